"""Maps, slices, grids and probes. They take a large file in pieces, and only where they need it."""
from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from sphvolume import _native
from sphvolume.base import Base
from sphvolume.maps import Header, Map
from sphvolume.messages import Error
from sphvolume.settings import numbers
from sphvolume.units import Units

NOTHING = (0.0,) * 6


def counts_of(resolution: int | Sequence[int], count: int) -> tuple[int, ...]:
    return numbers("resolution", [resolution] * count if np.ndim(resolution) == 0 else resolution, count, int)


class Sums(Base):
    def project(self, axis: str = "Z", resolution: int | Sequence[int] = 256, bounds: ArrayLike = NOTHING, *,
                normal: ArrayLike = (0, 0, 1), up: ArrayLike = (0, 0, 0), origin: ArrayLike = (0, 0, 0),
                size: ArrayLike = (0, 0, 0), scalar_array: str = "Auto", component: int = -1,
                weight_array: str = "None", quantity: str = "Field", unit: str = "", **settings: Any) -> Map:
        """The integral of a field along parallel rays, as the mean over each cell. See SPH Projection.

        axis: "X", "Y" or "Z", or "Normal" to go by `normal` and `up`.
        resolution: the columns and the rows.
        bounds: xmin, xmax, ymin, ymax, zmin, zmax, which also cut the field. By default it covers all.
        origin, size: the middle of the map, and its width, height and depth. A depth of 0 cuts nothing.
        scalar_array, component: the field, by default the density. A component of -1 is the magnitude.
        weight_array: gives the mean that is weighted by this array, such as "Density", and NaN where it is 0.
        quantity: "Field", or the mass-weighted "Line Of Sight Velocity" or "Velocity Dispersion".
        unit: such as "g/cm^2". By default the numbers are in the file's units.
        """
        density_array = {**self._settings, **settings}.get("density_array", "Auto")
        by_density = _native.weights_by_density(weight_array, density_array, weight_array in self)
        weighted = weight_array not in ("None", "")
        if quantity != "Field" and scalar_array == "Auto":
            scalar_array = _native.velocity_to_map(self._description.widths)
        weight = weight_array if weighted and not by_density else ""
        directions = axis.capitalize(), numbers("normal", normal, 3), numbers("up", up, 3)
        window = numbers("bounds", bounds, 6), numbers("origin", origin, 3), numbers("size", size, 3)
        velocity = [] if quantity == "Field" else [scalar_array]
        with self._supply(settings, scalar_array, component, weight, velocity, in_pieces=True) as supply:
            sums = _native.project(supply, *directions, counts_of(resolution, 2), *window, quantity, weighted,
                                   unit)
            return self._maps(supply, sums, 2)[""].to(unit)

    def slice(self, origin: ArrayLike | None = None, normal: ArrayLike | None = None,
              up: ArrayLike = (0, 0, 0), size: ArrayLike = (0, 0), resolution: int | Sequence[int] = 512, *,
              scalar_array: str = "Auto", component: int = -1,
              point_arrays: str | Sequence[str] | None = None, unit: str = "", **settings: Any) -> Any:
        """A field at points in a plane, from edge to edge. See SPH Slice.

        origin, normal, up: by default the middle of the particles, across z or in the plane of a flat run.
        size: the width and the height. 0 covers all.
        scalar_array, component: the field of the Map that is returned, by default the density.
        point_arrays: a name gives a Map with all its components, and a list gives a dict of them. With
            `normalize` or `least_weight`, that also has "SPHWeight". The name "" is that of `scalar_array`.
        """
        def sums(supply: _native.Supply) -> dict[str, Map]:
            place = np.mean(_native.centres(supply), axis=0) if origin is None else origin
            across = (supply.conventions[3] or (0, 0, 1)) if normal is None else normal
            return self._maps(supply, _native.slice(
                supply, numbers("origin", place, 3), numbers("normal", across, 3), numbers("up", up, 3),
                numbers("size", size, 2), counts_of(resolution, 2)), 2)
        return self._sampled(sums, scalar_array, component, point_arrays, unit, settings)

    def grid(self, resolution: int | Sequence[int] = 128, bounds: ArrayLike = NOTHING, *,
             cell_means: bool = False, scalar_array: str = "Auto", component: int = -1,
             point_arrays: str | Sequence[str] | None = None, unit: str = "", **settings: Any) -> Any:
        """A field at the points of a grid, indexed [z, y, x]. See SPH Grid, and `slice` for the arrays.

        resolution: the points along x, y and z.
        bounds: xmin, xmax, ymin, ymax, zmin, zmax. By default the periodic box, or else that of all supports.
        cell_means: each value is the mean over the cell around its point, so that the grid keeps the mass.
        """
        def sums(supply: _native.Supply) -> dict[str, Map]:
            layout = numbers("bounds", bounds, 6), counts_of(resolution, 3), bool(cell_means)
            return self._maps(supply, _native.grid(supply, *layout), 3)
        return self._sampled(sums, scalar_array, component, point_arrays, unit, settings)

    def probe(self, points: ArrayLike, *, scalar_array: str = "Auto", component: int = -1,
              point_arrays: str | Sequence[str] | None = None, unit: str = "", **settings: Any) -> Any:
        """A field at points, whose last axis is x, y and z. See SPH Probe, and `slice` for the arrays."""
        places = np.asarray(points, float)
        if places.shape[-1:] != (3,):
            raise Error(f"the points have the shape {places.shape}. Give x, y and z along the last axis.")
        return self._sampled(
            lambda supply: self._maps(supply, _native.probe(supply, places), 0, places.shape[:-1]),
            scalar_array, component, point_arrays, unit, settings)

    def _sampled(self, sums: Callable[[_native.Supply], dict[str, Map]], field: str, component: int,
                 point_arrays: str | Sequence[str] | None, unit: str, settings: dict[str, Any]) -> Any:
        wanted = "" if point_arrays is None else point_arrays
        names = [wanted] if isinstance(wanted, str) else list(wanted) or self._usual_arrays()
        if "" not in names and field != "Auto":
            raise TypeError("give scalar_array or point_arrays, and not both")
        chosen = {**self._settings, **settings}
        with self._supply(settings, field, component, arrays=list(dict.fromkeys(names)), in_pieces=True,
                          sampled=bool(chosen.get("normalize") or chosen.get("least_weight"))) as supply:
            maps = {name: one.to(unit) if name in names else one for name, one in sums(supply).items()}
        return maps[names[0]] if isinstance(wanted, str) else maps

    def _maps(self, supply: _native.Supply, sums: Any, sides: int,
              shape: tuple[int, ...] | None = None) -> dict[str, Map]:
        """With the first `sides` of the lattice as their own, or else in a `shape`."""
        (first, axes, spacing, counts), fields = sums
        kernel, factor, *_ = supply.conventions
        statistics = {"kernel": kernel, "support_factor": factor, "particles": supply.count,
                      "region": supply.has_read_region}
        header = Header(first, tuple(axes), spacing, tuple(counts[:sides]), None, Units(supply.units.rows),
                        statistics, self._description.time)
        shape = header.counts[::-1] if shape is None else shape
        return {name: Map.of(values.reshape(shape + values.shape[1:] * (values.shape[1] > 1)),
                             replace(header, unit=unit)) for name, values, unit in fields}
