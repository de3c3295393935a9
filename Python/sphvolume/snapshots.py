"""The particles of files."""
from __future__ import annotations

import copy
import dataclasses
import operator
import os
from collections.abc import Iterable
from typing import Any, Union

from numpy.typing import ArrayLike

from sphvolume import _native
from sphvolume.messages import warn
from sphvolume.particles import Particles
from sphvolume.settings import all_checked, numbers
from sphvolume.stores import FileStore
from sphvolume.sums import NOTHING

Path = Union[str, "os.PathLike[str]"]


class Snapshot(Particles):
    """One type of particles at one step of a run. `open` makes it."""

    _steps: list[_native.Step]
    _reader: dict[str, Any]
    _run: dict[str, Any]  # the memories of each type
    step: int
    particle_type: str
    types: list[str]  # all that occur at this step

    @property
    def times(self) -> list[float]:
        """Of all steps. They are numbered instead if the files state none, or repeat one."""
        return [step.time for step in self._steps]

    @property
    def time(self) -> float:
        """Of this step."""
        return self._steps[self.step].time

    def at(self, step: int, particle_type: str | None = None) -> Snapshot:
        """Another step, counted from 0 or from -1, or another type. The steps share their conventions."""
        if not -len(self._steps) <= operator.index(step) < len(self._steps):
            raise IndexError(f"there is no step {step}. The steps run from 0 to {len(self._steps) - 1}")
        other, reader = copy.copy(self), self._reader
        other.step, other.particle_type = step % len(self._steps), particle_type or self.particle_type
        file = _native.File(self._steps[step], reader["column_names"], other.particle_type, reader["units"],
                            reader["length_unit"], reader["region"])
        store = FileStore(file, reader["piece_size"], reader["most_in_memory"])
        other._start(store, dataclasses.replace(store.description, time=other.time))
        other.types, other._settings = file.types, self._settings
        other._memories = self._run.setdefault(other.particle_type, {})
        return other


def open(file_name: Path | Iterable[Path], particle_type: str = "Gas", *, step: int = 0,
         column_names: str = "", units: str = "File", length_unit: str = "Auto", region: ArrayLike = NOTHING,
         most_in_memory: int = 1 << 19, piece_size: int = 1 << 15, **settings: Any) -> Snapshot:
    """Opens a snapshot, a table, or a series of them, and reads no array until one is needed.

    file_name: any part of a snapshot, a folder, or several of these.
    particle_type: such as "Dark Matter" or "All". "Gas" also stands for the fluid.
    column_names: for a table that has none, as in "x y z h m rho".
    units, length_unit: "File", "Physical" or "Comoving", and with the last two a unit such as "kpc".
    region: xmin, xmax, ymin, ymax, zmin, zmax. Only particles whose support reaches that box are read.
    most_in_memory: the arrays of up to so many particles are read whole and kept. Sums take more in pieces.
    piece_size: the particles that a thread reads at once. The default fits a core's cache.
    settings: for all calculations, as in `kernel="Wendland C2"`.
    """
    if not 1 <= operator.index(piece_size) < 2**32 or most_in_memory < 0:
        raise ValueError("piece_size has to be from 1 to 2**32, and most_in_memory 0 or more")
    names = [file_name] if isinstance(file_name, (str, bytes, os.PathLike)) else file_name
    run = Snapshot.__new__(Snapshot)
    run._settings, run._run = all_checked(settings), {}
    run._reader = {"column_names": column_names, "units": units, "length_unit": length_unit,
                   "region": numbers("region", region, 6), "piece_size": piece_size,
                   "most_in_memory": most_in_memory}
    # Arrays are read later, perhaps from another working folder.
    paths = [os.path.join(os.getcwdb(), os.fsencode(name)) for name in names]
    run._steps, warnings = _native.time_series(paths)
    warn(warnings)
    return run.at(step, particle_type)


def is_snapshot(file_name: Path) -> bool:
    """Whether a file surely holds particles in a known format. `open` takes many other tables too."""
    return _native.is_snapshot(os.fsencode(file_name))
