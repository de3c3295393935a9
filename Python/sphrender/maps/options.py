"""What --set and --colormap mean for a map."""
from __future__ import annotations

import argparse
from dataclasses import dataclass, field
from typing import Any

from sphrender.arguments import folded, matching, needs_map
from sphrender.failure import Failure, NeedsParaView
from sphrender.properties import numbers_in
from sphvolume.settings import SETTINGS

# ParaView's presets that matplotlib has too.
PRESETS = {"Viridis": "viridis", "Inferno": "inferno", "Magma": "magma", "Plasma": "plasma", "Turbo": "turbo",
           "Cividis": "cividis", "Grayscale": "gray", "Cool to Warm": "coolwarm"}


@dataclass
class Options:
    settings: dict[str, Any] = field(default_factory=dict)  # of the package
    reader: dict[str, Any] = field(default_factory=dict)
    background: list[float] | None = None
    colour_map: str | None = None  # matplotlib's name


def numbers_for(name: str, text: str, kind: type, count: int) -> list[Any]:
    numbers = numbers_in(text, kind)
    if numbers is None or len(numbers) != count:
        raise NeedsParaView(f"{name} cannot be {text!r}. It takes {count} number{'s' * (count > 1)}")
    return numbers


def choice_for(name: str, text: str, choices: list[str]) -> str:
    if len(found := matching(text, choices)) != 1:
        raise NeedsParaView(f"{name} cannot be {text!r}. Choose among {', '.join(choices)}")
    return found[0]


def setting_for(keyword: str, text: str) -> Any:
    _, default, choices = SETTINGS[keyword]
    if isinstance(default, str):
        return choice_for(keyword, text, choices) if choices else text
    if isinstance(default, tuple):
        return tuple(numbers_for(keyword, text, float, len(default)))
    return numbers_for(keyword, text, type(default), 1)[0]


def colour_map_for(arguments: argparse.Namespace) -> str:
    text = arguments.colormap.removesuffix(" (matplotlib)")
    if presets := [name for preset, name in PRESETS.items() if folded(preset) == folded(text)]:
        return presets[0]
    if not needs_map(arguments):
        raise NeedsParaView("the colour map is one of ParaView's")
    from matplotlib import colormaps
    if len(found := matching(text, list(colormaps))) != 1:
        raise Failure(f"there is no one colour map {text}. Choose among "
                      + ", ".join(found or [*PRESETS, "matplotlib's others"]))
    return found[0]


def options_of(arguments: argparse.Namespace) -> Options:
    options, keywords = Options(), {folded(keyword): keyword for keyword in SETTINGS}
    for name, text in arguments.set:
        key = folded(name).removeprefix("sph")
        if key in keywords:
            options.settings[keywords[key]] = setting_for(keywords[key], text)
        elif key == "units":
            options.reader["units"] = choice_for(name, text, ["File", "Physical", "Comoving"])
        elif key == "lengthunit":
            options.reader["length_unit"] = text
        elif key == "region":
            options.reader["region"] = numbers_for(name, text, float, 6)
        elif key == "background":
            options.background = [min(max(part, 0), 1) for part in numbers_for(name, text, float, 3)]
        else:
            raise NeedsParaView(f"a figure or a map's numbers have no setting {name}. Leave it out")
    options.colour_map = arguments.colormap and colour_map_for(arguments)
    return options
