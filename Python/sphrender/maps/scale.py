"""The unit, the range and the colours of all frames."""
from __future__ import annotations

import argparse
from dataclasses import dataclass
from typing import Any

from sphrender.arguments import asked_range
from sphrender.maps.layers import Summer
from sphvolume import Map, looks


@dataclass
class Scale:
    unit: str  # empty for the file's
    low: float
    high: float
    logarithmic: bool
    knee: float  # if above 0, the scale is logarithmic for magnitudes beyond it
    opacities: Any  # at even steps along the scale
    colour_map: str


def scale_for(steps: list[tuple[Any, Map]], summer: Summer, arguments: argparse.Namespace) -> Scale:
    """It suits the particles and maps of some steps, of which the first is the typical one."""
    unit, first = arguments.unit or "", steps[0][1]
    if not (unit or arguments.range):
        pixels = looks.pixels_of(first, summer.mode) or [1]
        unit = first.customary_unit(max(abs(value) for value in pixels))
    mode = summer.mode if summer.quantity == "Field" else "Slice"  # whose scale follows the pixels alone
    typical = looks.look_of(steps, mode, unit, summer.array, summer.component)
    typical = typical if typical.values else looks.Look("Linear", [0, 1], [1, 1])
    low, high, logarithmic = asked_range(arguments, typical.values[0], typical.values[-1],
                                         typical.kind == "Logarithmic")
    glows = typical.opacities[0] == 0 or typical.kind == "Logarithmic"
    colour_map = "coolwarm" if typical.kind == "Diverging" else "inferno" if glows else "viridis"
    knee = typical.knee if not arguments.range and arguments.log is None else 0
    return Scale(unit, low, high, logarithmic, knee, typical.opacities, colour_map)
