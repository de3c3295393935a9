"""Frames of reference, steps in between, derivatives, profiles and temperatures."""
from __future__ import annotations

import operator
from collections.abc import Callable, Iterable, Mapping, Sequence
from types import SimpleNamespace
from typing import Any, TypeVar

import numpy as np
from numpy.typing import ArrayLike, NDArray

from sphvolume import _native
from sphvolume.base import OF_THE_FIELD, Base
from sphvolume.engineering import Table
from sphvolume.maps import Header, Map
from sphvolume.messages import Error, warn
from sphvolume.settings import all_checked, native_settings, numbers
from sphvolume.stores import width_of
from sphvolume.units import Units

Self = TypeVar("Self", bound="Astronomy")


def listed(names: str | Sequence[str] | None) -> list[str]:
    return [names] if isinstance(names, str) else list(names or ())


def binning(by: str, sides: ArrayLike, bins: int, logarithmic: bool) -> Any:
    return _native.Binning(by, numbers("range", sides, 2), *numbers("bins", [bins], 1, int), logarithmic)


def required(keyword: str, particles: Any) -> Astronomy:
    if not isinstance(particles, Astronomy):
        raise TypeError(f"{keyword} takes particles, not {type(particles).__name__}")
    return particles


class Astronomy(Base):
    """These hold the arrays that they need in memory. All but `profile` give new particles."""

    def frame(self: Self, origin: str = "Densest Point", orientation: str = "As Is", *, radius: float = 0,
              point: ArrayLike = (0, 0, 0), particle_id: int = 0, reference: Base | None = None,
              sinks: Base | None = None, velocity_array: str = "Auto", id_array: str = "Auto",
              **settings: Any) -> Self:
        """The particles with an origin at 0 and at rest. Vectors turn too. See SPH Frame.

        origin: "Densest Point", "Centre Of Mass", "Sink", "Particle" with `particle_id`, or "Point".
        orientation: "As Is", "Face On" with the angular momentum along +z, or "Edge On" with it along +y.
        radius: only particles this near to the origin count. 0 chooses it.
        reference: the particles that define the frame, if not these. The settings are then for those.
        sinks: the particles whose heaviest is the origin "Sink".
        """
        def host(particles: Astronomy, own: Mapping[str, Any], more: Iterable[str] = ()) -> Any:
            velocity, identifiers = particles._motion_arrays()
            ids = (identifiers, id_array) if origin == "Particle" else ()
            return particles._host(own, [velocity, velocity_array, *ids, *more])

        if not -2**63 <= operator.index(particle_id) < 2**64:
            raise Error(f"particle_id is {particle_id}. Give an integer of 64 bits.")
        if self.is_empty:
            return self
        turned = [name for name in self if self.components(name) == 3 and orientation != "As Is"]
        own = host(self, settings if reference is None else {}, turned)
        moved = self._amended(_native.frame(
            own, own if reference is None else host(required("reference", reference), settings),
            None if sinks is None else host(required("sinks", sinks), {}), origin, orientation, radius,
            numbers("point", point, 3), (particle_id + 2**63) % 2**64 - 2**63, velocity_array, id_array))
        # A box that was set is now where the description has it, or lost by a turn.
        lost = {"periodic", "repeat"} if moved._description.periodic_box is None else set()
        moved._settings = {
            key: value
            for key, value in self._settings.items() if key not in {"periodic_box", *lost}
        }
        return moved

    def in_between(self: Self, later: Base, time: float, *, times: Sequence[float] | None = None,
                   velocity_array: str = "Auto", id_array: str = "Auto", **settings: Any) -> Self:
        """The particles at a time between these and a later step, matched by their IDs. See SPH In Between.

        times: those of both steps, by default as their files state them.
        """
        steps: list[Astronomy] = [self, required("later", later)]
        stated = [step._description.time for step in steps] if times is None else times
        if None in stated:
            raise Error("these particles have no time. Give those of both steps as times.")
        first, last = numbers("times", stated, 2)
        if not (first <= time <= last and first < last):
            raise Error(f"the time {time} does not lie between the steps at {first} and {last}.")
        key = first, last, velocity_array, id_array, all_checked(settings)
        kept = self._findings.get("pair")
        if not kept or kept[0] is not later or kept[1] != key:
            hosts = [step._host({**self._settings, **settings}, step) for step in steps]
            kept = self._findings["pair"] = later, key, _native.StepPair(*hosts, (first, last),
                                                                         velocity_array, id_array)
        parts: list[tuple[Astronomy, Any]] = [(step, kept[2].rows(index)) for index, step in enumerate(steps)]
        parts = [part for part in parts if len(part[1])] or parts[:1]
        result = kept[2].at(time)
        result[0].setdefault("", np.empty((0, 3)))
        shared = [name for name in parts[0][0] if all(name in step for step, _ in parts)]

        def copied(name: str) -> NDArray[Any]:
            model = parts[0][0][name]
            return model if model.ndim == 0 else np.concatenate([step[name][rows] for step, rows in parts])

        widths = {
            name: step.components(name)
            for step, _ in parts
            for name in step._description.widths if name in shared
        }
        widths.update({name: width_of(array) for name, array in result[0].items() if name})
        return self._amended(result, copied, time=time, names=list(dict.fromkeys([*shared, *widths])),
                             widths=widths)

    def derivatives(self: Self, point_arrays: str | Sequence[str] | None = None, method: str = "Linear",
                    **settings: Any) -> Self:
        """With `NAME_gradient`, or for a vector `NAME_divergence` and `NAME_curl`. See SPH Derivatives.

        point_arrays: by default every floating-point array, and the density.
        method: "Linear" is exact for linear fields, and "Standard" is the simulation codes' own sum.
        """
        names = listed(point_arrays)
        return self._amended(_native.derivatives(self._host(settings, names or self), names, method))

    def temperature(self: Self, *, internal_energy_array: str = "Auto", energy_unit: str = "",
                    gamma: float = 5 / 3, molecular_weight: float = 0,
                    hydrogen_fraction: float = 0.76) -> Self:
        """With `Temperature` in kelvin, from the internal energy. See SPH Temperature.

        energy_unit: such as "km^2/s^2". By default it is the one that the file states.
        molecular_weight: in proton masses. 0 takes it from the electrons, or else from the energy.
        """
        host = self._host({}, [internal_energy_array, *_native.usual_thermal_arrays(self._as_wide_as(1))])
        return self._amended(
            _native.temperature(host, internal_energy_array, energy_unit, gamma, molecular_weight,
                                hydrogen_fraction))

    def profile(self, bin_by: str = "Radius", range: ArrayLike = (0, 0), bins: int = 64,
                logarithmic: bool = False, *, second_bin_by: str = "None", second_range: ArrayLike = (0, 0),
                second_bins: int = 64, second_logarithmic: bool = False,
                point_arrays: str | Sequence[str] | None = None, velocity_array: str = "Auto",
                **settings: Any) -> Any:
        """A Table of `Bin`, `Particles`, `Mass` and mass-weighted means. See SPH Profile.

        bin_by: "Radius" adds `ShellDensity`, and "Cylindrical Radius" `SurfaceDensity` and `ScaleHeight`.
            It may also be "Height" or an array.
        range: by default that of the particles.
        second_bin_by: gives a Map of the mass instead, whose extent is in log10 along a logarithmic side.
            With `point_arrays` it gives a dict of Maps.
        point_arrays: those that get a mean. A table has every floating-point array by default.
        """
        names, is_map = listed(point_arrays), second_bin_by != "None"
        binnings = [binning(bin_by, range, bins, logarithmic),
                    binning(second_bin_by, second_range, second_bins, second_logarithmic)]
        host = self._host(settings, [bin_by, second_bin_by, *(names if names or is_map else self.keys())])
        columns, rows, *used, warnings = _native.profile(host, *binnings, names, velocity_array)
        warn(warnings)
        if not is_map:
            return Table(SimpleNamespace(columns=columns, units=rows))
        (left, right), (bottom, top), units = used[0].sides, used[1].sides, Units(rows)
        spacing = (right - left) / bins, (top - bottom) / second_bins, 1
        first = left + spacing[0] / 2, bottom + spacing[1] / 2, 0
        maps = {name: Map.of(values.reshape(second_bins, bins, *values.shape[1:]), Header(
            first, spacing=spacing, counts=(bins, second_bins), unit=units._table.of(name), units=units,
            statistics={"particles": int(columns["Particles"].sum())})) for name, values in columns.items()}
        return maps if names else maps["Mass"]

    def _motion_arrays(self) -> tuple[str, str]:
        """The velocity and the IDs, where they have usual names."""
        velocity, identifiers = _native.usual_motion_arrays(self._as_wide_as(1), self._as_wide_as(2, 3))
        return velocity, identifiers

    def _as_wide_as(self, *widths: int) -> list[str]:
        return [name for name, width in self._description.widths.items() if width in widths]

    def _host(self, settings: Mapping[str, Any], arrays: Iterable[str]) -> Any:
        """With those of the arrays that there are, and the ones that the conventions need."""
        chosen, widths = {**self._settings, **all_checked(settings)}, self._description.widths
        needed = set(arrays)
        for own in (chosen, {"smoothing_length_array": "None", "density_array": "None"}) if widths else ():
            needed |= _native.Demand(native_settings(own), "", -1, "", [], False).arrays_in_use(widths)
        key = tuple(sorted(item for item in chosen.items() if item[0] not in OF_THE_FIELD))
        return _native.Host(self._data(needed), native_settings(chosen),
                            self._memories.setdefault(key, _native.Memory()))

    def _amended(self: Self, result: Any, others: Callable[[str], NDArray[Any]] | None = None,
                 **described: Any) -> Self:
        """Particles of the same run, which share what it has shown of its conventions."""
        arrays, units, kernel, support_factor, box, warnings = result
        warn(warnings)
        if kernel:
            described.update(kernel=kernel, support_factor=support_factor)
        if box:
            described["periodic_box"] = tuple(box) if any(box) else None
        changed = self._derived(arrays.pop("", None), arrays, others, units=Units(units), **described)
        changed._memories = self._memories
        return changed
