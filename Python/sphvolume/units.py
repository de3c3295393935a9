"""The units that a file states."""
from __future__ import annotations

from collections.abc import Mapping

from sphvolume import _native


class Units:
    """A unit for each array that has one, and for "Length" and "Time"."""

    def __init__(self, rows: Mapping[str, str] | None = None) -> None:
        self.rows = dict(rows or {})
        self._table = _native.UnitTable(self.rows)

    def __repr__(self) -> str:
        return f"Units({self.rows!r})"

    def __getitem__(self, name: str) -> str:
        """As a legend would give it, such as "22.6 g/cm^2". It is empty if it is unknown."""
        unit = self._table.of(name)
        return self._table.label(unit) if unit else ""

    @property
    def scale_factor(self) -> float | None:
        """Only a cosmological run has one."""
        return self._table.scale_factor

    @property
    def redshift(self) -> float | None:
        """Only a cosmological run has one."""
        return self._table.redshift

    @property
    def hubble_parameter(self) -> float | None:
        """H0 in 100 km/s/Mpc, if the file states it."""
        return self._table.hubble_parameter

    def length_of(self, text: str) -> float:
        """A physical length such as "200au", in the unit of the positions."""
        return self._table.length_of(text)

    def customary_length(self, size: float) -> tuple[float, str]:
        """The factor that turns positions into the unit that suits a thing of this size, and that unit."""
        if (own := self._table.of("Length")) is None:
            return 1, ""
        unit = self._table.customary(own, size)
        return self._table.factor(own, unit), self._table.label(unit)

    def time_label(self, time: float, longest: float, digits: int = 3) -> str:
        """Such as "z = 3" or "t = 1.25 Myr", in a unit that suits the time `longest`."""
        return self._table.time_label(time, longest, digits)
