"""Gauges, flows and forces over the time steps of a run."""
from __future__ import annotations

import csv
import os
from collections.abc import Callable, Iterator, Sequence
from typing import Any, Union

import numpy as np
from numpy.typing import ArrayLike, NDArray

from sphvolume import _native
from sphvolume.base import Base
from sphvolume.messages import Error
from sphvolume.settings import numbers
from sphvolume.stores import FileStore
from sphvolume.units import Units

Mesh = Union[ArrayLike, Callable[[float], ArrayLike]]
Body = Union[Mesh, Base, Callable[[float], Base]]


class Table(dict[str, NDArray[np.float64]]):
    """Columns by their names, with a row for each time step. The first is "Time"."""

    def __init__(self, measured: Any) -> None:
        super().__init__(measured.columns)
        self.units = Units(measured.units)

    def save(self, path: str | os.PathLike[str]) -> None:
        """Writes a CSV file, with headings such as "Force_X [N]"."""
        columns = {name: values.reshape(len(values), -1) for name, values in self.items()}
        with open(path, "w", newline="", encoding="utf-8") as file:
            writer = csv.writer(file)
            writer.writerow(_native.heading(name, component, values.shape[1], self.units[name])
                            for name, values in columns.items() for component in range(values.shape[1]))
            writer.writerows(np.hstack(list(columns.values())).tolist())


def is_run(particles: Any) -> bool:
    """Particles with arrays of their own belong to one step alone."""
    return hasattr(particles, "times") and isinstance(particles._store, FileStore)


def at_time(thing: Any, time: float) -> Any:
    """Of a run, the last step that is not after the time, or else the first."""
    if is_run(thing):
        return thing.at(max(int(np.searchsorted(thing.times, time, "right")) - 1, 0))
    return thing(time) if callable(thing) else thing


def corners_of(label: str, mesh: ArrayLike) -> NDArray[np.float64]:
    corners = np.asarray(mesh, float) if not isinstance(mesh, Base) else np.empty(0)
    if corners.ndim != 3 or corners.shape[1:] not in ((3, 3), (2, 3)):
        raise Error(
            f"{label} has the shape {corners.shape}. Give x, y and z for each corner of each triangle, as "
            "points[triangles] does, or for each end of each line.")
    return corners


class Engineering(Base):
    """Each reads every step of a file once, or those in `steps`. Other particles give one row."""

    def gauges(self, points: ArrayLike, up: ArrayLike = (0, 0, 1), *,
               point_arrays: Sequence[str] | None = None, steps: Sequence[int] | None = None,
               **settings: Any) -> Table:
        """For the point i, `Level_i` and `NAME_i`, which are NaN where it is dry. See SPH Gauges.

        points: x, y and z of each gauge.
        up: the direction against gravity. A level is a coordinate along it.
        point_arrays: by default every floating-point array, and the density.
        """
        places, table = np.asarray(points, float), _native.MeasuredTable()
        if places.size % 3 or (places.ndim > 1 and places.shape[-1] != 3):
            raise Error(f"the points have the shape {places.shape}. Give x, y and z along the last axis.")
        for time, step in self._each_step(steps):
            names = [point_arrays] if isinstance(point_arrays, str) else list(point_arrays
                                                                              or step._usual_arrays())
            with step._supply(settings, arrays=[] if step.is_empty else list(dict.fromkeys(names))) as supply:
                table.add_gauges(time, supply, places, numbers("up", up, 3))
        return Table(table)

    def flow(self, surface: Mesh, *, velocity_array: str = "Auto", steps: Sequence[int] | None = None,
             **settings: Any) -> Table:
        """`VolumeFlow` and `MassFlow` along a mesh's normals, and the liquid's `Volume`. See SPH Flow.

        surface: triangles as `points[triangles]`, lines in a two-dimensional run, or a function of the time.
        """
        table = _native.MeasuredTable()
        for time, step in self._each_step(steps):
            vectors = [name for name in step if step.components(name) > 1]
            velocity = "Auto" if step.is_empty else _native.velocity_among(vectors, velocity_array)
            with step._supply(settings, velocity) as supply:
                table.add_flow(time, supply, corners_of("surface", at_time(surface, time)))
        return Table(table)

    def force(self, body: Body, point: ArrayLike = (0, 0, 0), *, markers: ArrayLike = (),
              marker_array: str = "Mk", pressure_array: str = "Auto", steps: Sequence[int] | None = None,
              **settings: Any) -> Table:
        """The `Force` of the pressure on a body, and its `Torque` about a point. See SPH Force.

        body: a mesh as for `flow`, boundary particles, or a function of the time that gives either.
        markers: only the boundary particles count that have one of these numbers in `marker_array`.
        """
        table, pivot = _native.MeasuredTable(), numbers("point", point, 3)
        chosen = np.asarray(markers, float).ravel().tolist()
        for time, step in self._each_step(steps):
            scalars = [name for name in step if step.components(name) == 1]
            pressure = "Auto" if step.is_empty else _native.pressure_among(scalars, pressure_array)
            if step.components(pressure) > 1:
                raise Error(
                    f'Pressure Array is "{pressure}", which is a vector. Choose an array of one component.')
            with step._supply(settings, pressure) as supply:
                if isinstance(now := at_time(body, time), Base):
                    data = now._data(name for name in now if now.components(name) == 1)
                    table.add_force_on_particles(time, supply, data, pivot, marker_array, chosen)
                elif chosen:
                    raise Error(
                        "markers choose among boundary particles, but the body is a mesh. Leave them out.")
                else:
                    table.add_force_on_mesh(time, supply, corners_of("body", now), pivot)
        return Table(table)

    def _each_step(self, steps: Sequence[int] | None) -> Iterator[tuple[float, Engineering]]:
        run: Any = self
        if not is_run(self):
            if steps is not None:
                raise Error("only the particles of a file have steps. Leave steps out.")
            yield getattr(self, "time", 0.0), self
            return
        if steps is not None and not len(steps):
            raise Error("steps is empty. Name some, or leave it out for all.")
        for index in range(len(run.times)) if steps is None else steps:
            step = run.at(index)
            yield step.time, step
