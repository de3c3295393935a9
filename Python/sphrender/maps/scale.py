"""The unit, the range and the colours of all frames."""
from __future__ import annotations

import argparse
from dataclasses import dataclass
from typing import Any

import numpy as np

from sphrender.arguments import asked_range
from sphrender.maps.layers import Layers, Summer
from sphvolume import Map, looks

LEAST_CONTRAST = 1.05  # a narrower scale would show the errors of the sum
MOST_LINEAR = 5


@dataclass
class Scale:
    unit: str  # empty for the file's
    low: float
    high: float
    logarithmic: bool
    knee: float  # if above 0, the scale is logarithmic for magnitudes beyond it
    opacities: Any  # at even steps along the scale
    colour_map: str
    speed: float = 0  # of the longest arrow, but for the fastest tenth


def without_rim(columns: list[Map]) -> looks.Look | None:
    """The plugin's linear scale starts at 0, for the rim of the particles. A window inside them has none."""
    low, high = min(one.min() for one in columns), max(one.max() for one in columns)
    if not 0 < LEAST_CONTRAST * low < high:
        return None
    return looks.Look("Logarithmic" if high > MOST_LINEAR * low else "Linear", [low, high], [1, 1])


def usual_speed(steps: list[Layers]) -> float:
    lengths = [np.linalg.norm(layers.arrows, axis=-1) for layers in steps if layers.arrows is not None]
    return max((float(np.quantile(one[one > 0], 0.9)) for one in lengths if (one > 0).any()), default=0)


def scale_for(steps: list[tuple[Any, Map]], summer: Summer, arguments: argparse.Namespace) -> Scale:
    """It suits the particles and maps of some steps, of which the first is the typical one."""
    unit, first = arguments.unit or "", steps[0][1]
    if not (unit or arguments.range):
        pixels = looks.pixels_of(first, summer.mode) or [1]
        unit = first.customary_unit(max(abs(value) for value in pixels))
    mode = summer.mode if summer.quantity == "Field" else "Slice"  # whose scale follows the pixels alone
    typical = looks.look_of(steps, mode, unit, summer.array, summer.component)
    typical = typical if typical.values else looks.Look("Linear", [0, 1], [1, 1])
    if mode == "Column Integral" and typical.kind == "Linear":
        typical = without_rim([values.to(unit) for _, values in steps]) or typical
    low, high, logarithmic = asked_range(arguments, typical.values[0], typical.values[-1],
                                         typical.kind == "Logarithmic")
    glows = mode == "Column Integral" or typical.kind == "Logarithmic"
    colour_map = "coolwarm" if typical.kind == "Diverging" else "inferno" if glows else "viridis"
    knee = typical.knee if not arguments.range and arguments.log is None else 0
    return Scale(unit, low, high, logarithmic, knee, typical.opacities, colour_map)
