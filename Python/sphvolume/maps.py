"""The result of a sum: an array that knows its place and its unit."""
from __future__ import annotations

import os
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from sphvolume import _native
from sphvolume.messages import Error
from sphvolume.units import Units


@dataclass(frozen=True)
class Header:
    first: tuple[float, float, float] = (0, 0, 0)
    axes: tuple[tuple[float, float, float], ...] = ((1, 0, 0), (0, 1, 0), (0, 0, 1))
    spacing: tuple[float, float, float] = (1, 1, 1)
    counts: tuple[int, ...] = ()
    unit: _native.Unit | None = None
    units: Units = field(default_factory=Units)
    statistics: dict[str, Any] = field(default_factory=dict)
    time: float | None = None


class Map(np.ndarray[Any, Any]):
    """A NumPy array, indexed [row, column] with row 0 lowest, or [z, y, x]. A vector's components come last.

    What you compute or cut from it has neither its place nor its unit.
    """

    _own: Header | None = None

    @classmethod
    def of(cls, values: NDArray[Any], header: Header) -> Map:
        made = values.view(cls)
        made._own = header
        return made

    def __array_wrap__(self, array: Any, context: Any = None, return_scalar: bool = False) -> Any:
        return np.asarray(array)[()]

    @property
    def _header(self) -> Header:
        if self._own is None:
            raise AttributeError("only the whole of a map, as it was returned, knows its place and its unit")
        return self._own

    @property
    def axes(self) -> NDArray[np.float64]:
        """The unit vectors along a row, along a column, and across the map."""
        return np.array(self._header.axes, float)

    @property
    def spacing(self) -> NDArray[np.float64]:
        """Between neighbouring values along each of the axes."""
        return np.array(self._header.spacing)

    @property
    def first(self) -> NDArray[np.float64]:
        """The point of the first value, or the middle of its cell."""
        return np.array(self._header.first)

    @property
    def extent(self) -> tuple[float, ...]:
        """Left, right, bottom and top along the axes, as `imshow` takes it with `origin="lower"`."""
        return tuple(
            float(start + end * step)
            for start, step, count in zip(self.axes @ self.first, self.spacing, self._header.counts)
            for end in (-0.5, count - 0.5))

    @property
    def units(self) -> Units:
        """Those of the particles, and so of the map's lengths."""
        return self._header.units

    @property
    def unit(self) -> str:
        """That of the values, as a legend would give it. It is empty if it is unknown."""
        return self.units._table.label(self._header.unit) if self._header.unit else ""

    @property
    def statistics(self) -> dict[str, Any]:
        """The `kernel`, `support_factor`, valid `particles` met, and whether only a `region` was read."""
        return self._header.statistics

    def customary_unit(self, typical: float) -> str:
        """The one in which people would give a `typical` value of this map. It is empty if there is none."""
        return self.units._table.customary(self._header.unit, typical).name if self._header.unit else ""

    def factor_to(self, unit: str) -> float:
        """What turns the values into a unit. Raises Error if that cannot be met."""
        table, own = self.units._table, self._header.unit
        asked = table.asked(own, unit, "the map") if unit else None
        return table.factor(own, asked) if own and asked else 1

    def to(self, unit: str) -> Map:
        """The same in a unit such as "g/cm^2", which is physical unless the particles are comoving."""
        if not unit or (self._header.unit is None and not self.statistics["particles"]):
            return self
        asked = self.units._table.asked(self._header.unit, unit, "the map")
        return Map.of(np.asarray(self) * self.factor_to(unit), replace(self._header, unit=asked))

    def save(self, path: str | os.PathLike[str]) -> None:
        """Writes a `.fits` file, with the coordinates and the units, or the bare numbers as `.npy`."""
        header, suffix = self._header, os.path.splitext(path)[1].lower()
        if suffix == ".npy":
            with open(path, "wb") as file:
                np.save(file, np.asarray(self))
        elif suffix == ".fits" and header.counts:
            rows = np.asarray(self).reshape(np.prod(header.counts), -1)
            _native.write_fits(os.fsencode(path), rows, header.first, header.axes, header.spacing,
                               (*header.counts, 1)[:3], header.unit, self.units._table, header.time)
        else:
            raise Error(f"{path} has to end in .npy, or for a map, a slice or a grid in .fits.")
