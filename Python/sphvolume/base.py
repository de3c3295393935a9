"""What all calculations know of particles: their arrays, units and settings."""
from __future__ import annotations

import copy
import dataclasses
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import Any, NamedTuple, TypeVar

from numpy.typing import ArrayLike, NDArray

from sphvolume import _native
from sphvolume.messages import warn
from sphvolume.settings import all_checked, native_settings, numbers
from sphvolume.stores import Description, Store, plain_arrays, plain_positions, width_of
from sphvolume.units import Units

Self = TypeVar("Self", bound="Base")
# These change no convention, so that one search for neighbours serves with and without them.
OF_THE_FIELD = {"normalize", "least_weight", "periodic", "repeat"}


class Conventions(NamedTuple):
    kernel: str
    support_factor: float  # the support radius over the smoothing length
    dimensions: int
    normal: tuple[float, float, float] | None  # of a two-dimensional run
    periodic_box: tuple[float, ...] | None  # as the file or the settings state it


class Base:
    _store: Store
    _description: Description
    _settings: dict[str, Any]
    _memories: dict[Any, _native.Memory]  # what the run has shown, for each set of settings
    _findings: dict[str, Any]  # of these very particles

    def _start(self, store: Store, description: Description) -> None:
        self._store, self._description = store, description
        self._settings, self._memories, self._findings = {}, {}, {}

    def __repr__(self) -> str:
        return f"<{type(self).__name__} with {', '.join(self) or 'no arrays'}>"

    def __len__(self) -> int:
        """The number of particles, for which a file's positions are read."""
        return len(self.positions)

    def __iter__(self) -> Iterator[str]:
        return iter(self._description.names)

    def __getitem__(self, name: str) -> NDArray[Any]:
        """An array, with a row for each particle. That of a file is read once, and cannot be changed."""
        if name not in self._description.names:
            raise KeyError(f"there is no array {name} among {', '.join(self) or 'none'}")
        self._store.load([name], False)
        return self._store.arrays[name]

    def keys(self) -> list[str]:
        """The names of the arrays."""
        return list(self._description.names)

    def components(self, name: str) -> int:
        """The number of an array's components, without reading it."""
        return self._description.widths.get(name, 1)

    @property
    def positions(self) -> NDArray[Any]:
        """A row of x, y and z for each particle."""
        self._store.load([], True)
        assert self._store.positions is not None
        return self._store.positions

    @property
    def is_empty(self) -> bool:
        """Unlike `len`, it reads no large file."""
        return self._store.is_empty()

    @property
    def units(self) -> Units:
        """As the file or `with_units` states them."""
        return self._description.units

    @property
    def original_names(self) -> dict[str, str]:
        """The file's own name for each array that has got a standard one."""
        return dict(self._description.original_names)

    @property
    def settings(self) -> dict[str, Any]:
        """Those that hold for all calculations."""
        return dict(self._settings)

    @property
    def conventions(self) -> Conventions:
        """The kernel, the support and the dimensions, as they are given or else found."""
        if "conventions" not in self._findings:
            box = self._settings.get("periodic_box", ())
            with self._supply({}, in_pieces=True) as supply:
                self._findings["conventions"] = Conventions(
                    *supply.conventions, box if any(box) else self._description.periodic_box)
        found: Conventions = self._findings["conventions"]
        return found

    def with_settings(self: Self, **settings: Any) -> Self:
        """The same particles, with settings such as `kernel="Wendland C2"` for all their calculations."""
        changed = copy.copy(self)
        changed._settings, changed._findings = {**self._settings, **all_checked(settings)}, {}
        return changed

    def with_units(self: Self, /, **units: str) -> Self:
        """The same particles with units, by array, as in `with_units(Length="kpc", mass="Msun")`."""
        changed = copy.copy(self)
        changed._description = dataclasses.replace(self._description,
                                                   units=Units({**self.units.rows, **units}))
        changed._memories, changed._findings = {}, {}
        return changed

    def with_arrays(self: Self, /, **arrays: ArrayLike) -> Self:
        """The same particles with more arrays, or others of the same names, which then have no unit."""
        return self._derived(arrays=arrays)

    def _derived(self: Self, positions: ArrayLike | None = None, arrays: Mapping[str, ArrayLike] = {},
                 others: Callable[[str], NDArray[Any]] | None = None, **described: Any) -> Self:
        """Particles like these. Other arrays come when they are needed, from `others` or else from these.

        `described` replaces members of the Description. Unless it has the units, the new arrays have none.
        """
        places = self.positions if positions is None else plain_positions(positions)
        new, old = plain_arrays(arrays, len(places)), self._description
        rows = {name: unit for name, unit in old.units.rows.items() if name not in new}
        description = dataclasses.replace(old, **{
            "names": list(dict.fromkeys([*old.names, *new])), "units": Units(rows),
            "widths": {**old.widths, **{name: width_of(array) for name, array in new.items()}}, **described})
        changed = copy.copy(self)
        changed._start(Store(places, new, others or self.__getitem__), description)
        changed._settings = self._settings
        return changed

    def _usual_arrays(self) -> list[str]:
        """Every floating-point array, and the density."""
        self._store.load(list(self._description.widths), False)
        names = [name for name in self._description.widths if self[name].dtype.kind == "f"]
        return names if any(map(_native.names_density, names)) else [*names, "Density"]

    def _data(self, names: Iterable[str]) -> _native.Data:
        """An ArraySet with the positions, and those of the arrays that there are."""
        description = self._description
        known = [name for name in names if name in description.widths]
        self._store.load(known, True)
        # Constants are told from arrays by their values.
        held = {name: array for name, array in self._store.arrays.items() if name in description.widths}
        return _native.Data(self.positions, held, description.widths, description.hints,
                            description.units._table)

    @contextmanager
    def _supply(self, settings: Mapping[str, Any], field: str = "Auto", component: int = -1, weight: str = "",
                arrays: Sequence[str] = (), sampled: bool = False,
                in_pieces: bool = False) -> Iterator[_native.Supply]:
        """Complete particles for one calculation, whose warnings follow it. See Native/Supply.h."""
        chosen, description = {**self._settings, **all_checked(settings)}, self._description
        is_density = field == "Auto" or (field == "Density" and field not in description.widths)
        demand = _native.Demand(native_settings(chosen), "" if is_density else field,
                                numbers("component", [component], 1, int)[0], weight, list(arrays), sampled)
        needed = {*demand.arrays_in_use(description.widths), *arrays} & {*description.widths} \
            if description.widths or not self.is_empty else set()
        key = tuple(sorted(item for item in chosen.items() if item[0] not in OF_THE_FIELD))
        memory = self._memories.setdefault(key, _native.Memory())
        supply = self._store.in_pieces(description, demand, needed, memory) if in_pieces else None
        supply = supply or _native.Supply(self._data(needed), demand, memory)
        yield supply
        warn(supply.warnings)
