"""The numbers of one frame: its map, its markers and its arrows."""
from __future__ import annotations

import argparse
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from sphrender.arguments import VELOCITIES, array_among, component_among, gives_numbers, look_of
from sphrender.failure import Failure
from sphrender.maps.window import Window
from sphvolume import Map, Particles, looks

ARROWS_ACROSS = 20  # a square
FAINTEST_WEIGHT = 1e-4  # at which a normalised field ends
SLAB = 0.05  # of the width: markers further from a slice are left out


@dataclass
class Layers:
    window: Window
    map: Map
    markers: list[Any] = field(default_factory=list)  # for each type, places from the window's centre
    arrows: Any = None  # [row, column, across or up]
    arrow_map: Any = None  # one of their components, for its unit


class Summer:
    """Makes the layers of any step, with the array that the typical step has settled."""

    def __init__(self, typical: Particles, mode: str, arguments: argparse.Namespace) -> None:
        self.mode = "Slice" if typical.conventions.dimensions == 2 else mode
        self.quantity = VELOCITIES.get(arguments.velocity, "Field")
        if arguments.velocity and self.mode == "Slice":
            raise Failure("a two-dimensional run has no velocity along the line of sight. Give --array")
        self.is_painted = not gives_numbers(arguments)
        self.array, self.component = "Auto", -1
        self.of_slices: dict[str, Any] = {}
        if self.mode == "Slice":
            ends = looks.subject_of(typical, rough=True).ends_at_half_weight
            self.of_slices = {"normalize": True, "least_weight": 0.5 * ends}
        if arguments.array:
            self.array = array_among(arguments.array, list(typical), typical.original_names)
        elif self.mode == "Slice" and look_of(arguments) != "Column Density":
            self.array = looks.array_for_slice(typical)
        self.array = "Auto" if self.array == "Derived Density" else self.array
        count = typical.components(self.array) if self.array != "Auto" else 1
        if arguments.component:
            self.component = component_among(arguments.component, looks.component_names(count))
        self.suffix = ["Magnitude", *looks.component_names(count)][self.component + 1] if count > 1 else ""
        self.vector = arguments.arrows and array_among(arguments.arrows, list(typical),
                                                       typical.original_names)
        if self.vector and typical.components(self.vector) != 3:
            raise Failure(f"{self.vector} is no vector, and has no arrows. Give another array to --arrows")

    def title(self, has_unit: bool) -> str:
        if self.quantity != "Field":
            return self.quantity.capitalize().replace(" of ", "-of-")
        return looks.title_of(self.array, self.mode, self.suffix, has_unit)

    def sum(self, particles: Particles, window: Window, resolution: tuple[int, int], mode: str, array: str,
            component: int, quantity: str = "Field") -> Map:
        chosen: dict[str, Any] = {"scalar_array": array, "component": component}
        if mode != "Slice":
            return particles.project(axis="Normal", normal=window.back, up=window.up, origin=window.centre,
                                     size=(window.width, window.height, 0), resolution=resolution,
                                     quantity=quantity,
                                     weight_array="Density" if mode == "Weighted Average" else "None",
                                     **chosen)
        chosen.update({key: value for key, value in self.of_slices.items() if key not in particles.settings})
        size = [side * (1 - 1 / count) for side, count in zip((window.width, window.height), resolution)]
        fields = particles.slice(window.centre, window.back, window.up, size, resolution, point_arrays=[""],
                                 **chosen)
        values: Map = fields[""]
        if self.is_painted:
            least = max({**particles.settings, **chosen}["least_weight"], FAINTEST_WEIGHT)
            values[(values == 0) & (fields.get("SPHWeight", 0) <= least)] = np.nan
        return values

    def arrows(self, particles: Particles, window: Window) -> tuple[Any, Map]:
        """Along a ray, the vector is weighted by the mass."""
        stretch = (window.width / window.height) ** 0.5
        resolution = max(round(ARROWS_ACROSS * stretch), 2), max(round(ARROWS_ACROSS / stretch), 2)
        mode = "Slice" if self.mode == "Slice" else "Weighted Average"
        parts = [(self.sum(particles, window, resolution, mode, self.vector, axis), shares)
                 for axis, shares in enumerate(window.axes[:2].T) if abs(shares).max() > 1e-9]
        return sum(np.asarray(part)[..., None] * shares for part, shares in parts), parts[0][0]

    def markers(self, particles: Particles, window: Window) -> Any:
        places = (particles.positions - window.centre) @ window.axes.T
        depth = SLAB * window.width if self.mode == "Slice" else np.inf
        return places[(np.abs(places) <= [window.width / 2, window.height / 2, depth]).all(axis=1), :2]

    def layers(self, particles: Particles, marked: list[Particles], window: Window,
               resolution: tuple[int, int]) -> Layers:
        values = self.sum(particles, window, resolution, self.mode, self.array, self.component, self.quantity)
        return Layers(window, values, [self.markers(one, window) for one in marked],
                      *(self.arrows(particles, window) if self.vector and not particles.is_empty else ()))
