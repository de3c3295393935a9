"""Where the arrays of particles come from: the user's memory, a file, or other particles."""
from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from sphvolume import _native
from sphvolume.messages import Error, warn
from sphvolume.units import Units


@dataclass(frozen=True)
class Description:
    """All that is known of particles without their values."""
    names: list[str]
    widths: dict[str, int]  # of the numeric arrays
    kernel: str = ""
    support_factor: float = 0
    periodic_box: tuple[float, ...] | None = None
    units: Units = field(default_factory=Units)
    original_names: dict[str, str] = field(default_factory=dict)
    time: float | None = None
    is_periodic: bool = False  # whether the run is known to repeat beyond its box

    @property
    def hints(self) -> _native.Hints:
        return _native.Hints(self.kernel, self.support_factor, self.periodic_box, self.is_periodic)


def plain(name: str, values: ArrayLike) -> NDArray[Any]:
    """It copies only numbers that C++ has no type for, such as those of the other byte order."""
    array = np.asarray(values)
    if array.dtype.kind not in "biuf" or array.ndim > 2 or 0 in array.shape[1:]:
        raise TypeError(f"{name} has to be a number, or have a row of real numbers for each particle")
    if array.dtype.kind == "f" and array.itemsize not in (4, 8):
        return array.astype(float)
    if array.dtype.kind == "b":
        return array.view(np.uint8)
    return array.astype(array.dtype.newbyteorder("="), copy=False)


def plain_positions(values: ArrayLike) -> NDArray[Any]:
    array = plain("positions", values)
    array = array.reshape(0, 3) if array.size == 0 else array
    if array.ndim != 2 or array.shape[1] not in (2, 3):
        raise Error(f"the positions have the shape {array.shape}. Give x, y and z for each particle.")
    return array


def plain_arrays(arrays: Mapping[str, ArrayLike], count: int) -> dict[str, NDArray[Any]]:
    found = {name: plain(name, values) for name, values in arrays.items()}
    for name, array in found.items():
        if array.ndim and len(array) != count:
            raise Error(f'"{name}" has {len(array):,} rows for {count:,} particles. Give one for each.')
    return found


def width_of(array: NDArray[Any]) -> int:
    return int(array.shape[1]) if array.ndim == 2 else 1


class Store:
    """Arrays in memory. It asks `fetch` for one that it lacks, and keeps that."""

    def __init__(self, positions: NDArray[Any] | None, arrays: dict[str, NDArray[Any]],
                 fetch: Callable[[str], NDArray[Any]] | None = None) -> None:
        self.positions, self.arrays, self.fetch = positions, arrays, fetch

    def load(self, names: Iterable[str], with_positions: bool) -> None:
        if self.fetch:
            self.arrays.update({name: self.fetch(name) for name in names if name not in self.arrays})

    def is_empty(self) -> bool:
        self.load([], True)
        return self.positions is None or len(self.positions) == 0

    def in_pieces(self, description: Description, demand: _native.Demand, needed: set[str],
                  memory: _native.Memory) -> _native.Supply | None:
        """None if the particles are to be taken as a whole."""
        return None


class FileStore(Store):
    def __init__(self, file: _native.File, piece_size: int, most_in_memory: int) -> None:
        super().__init__(None, {})
        self.file, self.piece_size, self.most_in_memory = file, piece_size, most_in_memory
        self.rows, names, widths, kernel, factor, box, repeats, units, old, self.warnings = file.describe()
        self.description = Description(names, widths, kernel, factor, box and tuple(box), Units(units),
                                       old, is_periodic=repeats)

    def warn_once(self) -> None:
        texts, self.warnings = self.warnings, []
        warn(texts)

    def load(self, names: Iterable[str], with_positions: bool) -> None:
        lacking, with_positions = set(names) - set(self.arrays), with_positions and self.positions is None
        if not (lacking or with_positions):
            return
        self.warn_once()
        contents = self.file.read(lacking, with_positions)
        for name, texts in contents["labels"].items():
            numbers = contents["arrays"][name]
            labels = np.array([*(text.decode(errors="replace") for text in texts), ""])
            known = (numbers >= 0) & (numbers < len(texts))
            contents["arrays"][name] = labels[np.where(known, numbers, len(texts)).astype(int)]
        # A sum that takes the file in pieces would not see a change.
        for array in *contents["arrays"].values(), contents.get("positions", np.empty(0)):
            array.flags.writeable = False
        self.arrays.update(contents["arrays"])
        self.positions = contents.get("positions", self.positions)

    def is_empty(self) -> bool:
        return self.rows <= self.most_in_memory and super().is_empty()

    def in_pieces(self, description: Description, demand: _native.Demand, needed: set[str],
                  memory: _native.Memory) -> _native.Supply | None:
        is_loaded = self.positions is not None and needed <= set(self.arrays)
        if is_loaded or self.rows <= self.most_in_memory:
            return None
        self.warn_once()
        return _native.Supply.in_pieces(self.file, self.piece_size, description.hints,
                                        description.units._table, demand, memory)
