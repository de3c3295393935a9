"""The command line."""
from __future__ import annotations

import argparse
import math
import re
from collections.abc import Callable
from pathlib import Path

from sphrender.output import VIDEO_OPTIONS

LOOKS = ["Auto", "Gas", "Column Density", "Liquid", "Slice"]
MODES = ["Composite", "Maximum Intensity", "Column Integral", "Weighted Average", "Isosurface", "Slice",
         "Free Surface"]
LOOK_OF_MODE = {"Composite": "Gas", "Column Integral": "Column Density", "Free Surface": "Liquid",
                "Slice": "Slice"}


def look_of(arguments: argparse.Namespace) -> str:
    return arguments.look or LOOK_OF_MODE.get("Slice" if arguments.slice else arguments.mode, "Auto")


def folded(name: str) -> str:
    return re.sub(r"[\W_]", "", name.lower())


def matching(text: str, names: list[str]) -> list[str]:
    """The name that is `text`, or else those that start with it, in any case and with any punctuation."""
    return ([name for name in names if name == text]
            or [name for name in names if folded(name) == folded(text)]
            or [name for name in names if folded(name).startswith(folded(text))])


def one_of(names: list[str]) -> Callable[[str], str]:
    def choose(text: str) -> str:
        if len(found := matching(text, names)) != 1:
            raise argparse.ArgumentTypeError(f"{text!r} is not one of {', '.join(names)}")
        return found[0]
    return choose


def number(text: str) -> float:
    if not math.isfinite(value := float(text)):
        raise ValueError
    return value


def positive(text: str) -> float:
    if (value := number(text)) <= 0:
        raise ValueError
    return value


def plane(text: str) -> tuple[int, float | None]:
    """An axis, and a place along it."""
    axis, given, place = text.lower().partition("=")
    return ["x", "y", "z"].index(axis), number(place) if given else None


def assignment(text: str) -> tuple[str, str]:
    name, given, value = text.partition("=")
    if not (name and given):
        raise argparse.ArgumentTypeError(f"{text!r} is not of the form NAME=VALUE")
    return name.strip(), value


def make_parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="sph-render", description="Renders SPH particles to a picture, numbered frames or a video.",
        usage="%(prog)s [FILE ...] [-o OUTPUT] [option ...]")
    # Otherwise -1e-3 and -x would be taken for options.
    setattr(parser, "_negative_number_matcher", re.compile(r"-\.?\d|-[xyzXYZ]$"))
    add = parser.add_argument
    add("files", nargs="*", type=Path, metavar="FILE",
        help="snapshots or their folders, tables of text, or any files of points that ParaView opens; "
        "by default a sample galaxy")
    add("-o", "--output", type=Path, default=Path("sph-volume.png"),
        help="a PNG, by default %(default)s; frames, as in frame-####.png; or a video, ending in "
        + ", ".join(VIDEO_OPTIONS))
    add("--size", type=int, nargs=2, default=[1280, 720], metavar=("WIDTH", "HEIGHT"))
    add("--set", type=assignment, action="append", default=[], metavar="NAME=VALUE",
        help="any property of the display, the view or the reader, as in Kernel=Gaussian or Background=1,1,1")

    add = parser.add_argument_group("particles").add_argument
    add("--type", default="Gas", help="a snapshot's type of particles, or All; by default the gas or fluid")
    add("--columns", default="", metavar="NAMES", help='names for a table\'s columns, as in "x y z h m rho"')
    add("--step", type=int, help="the one time step to draw, counted from 0, or from -1 for the last")

    add = parser.add_argument_group("picture").add_argument
    add("--look", type=one_of(LOOKS), help=f"{', '.join(LOOKS)}; the first letters are enough")
    add("--mode", type=one_of(MODES), help=", ".join(MODES))
    add("--slice", type=plane, metavar="AXIS[=PLACE]", help="a slice across an axis, as in z or z=0.5")
    add("--array", help="the point array to colour by; by default the density, or a liquid's speed")
    add("--component", help="of a vector: X, Y, Z, a number from 0, or Magnitude")
    add("--colormap", "--colourmap", metavar="NAME", help="one of ParaView's presets, as in viridis or turbo")
    add("--range", type=number, nargs=2, metavar=("LOW", "HIGH"), help="the ends of the colour map")
    add("--log", action=argparse.BooleanOptionalAction, help="a logarithmic colour map, or a linear one")
    add("--no-legend", dest="legend", action="store_false", help="leave the legend out")

    group = parser.add_argument_group("camera")
    side = group.add_mutually_exclusive_group()
    side.add_argument("--axis", type=str.lower, choices=["x", "y", "z", "-x", "-y", "-z"],
                      help="the side to look from")
    side.add_argument("--angles", type=number, nargs=2, metavar=("AZIMUTH", "ELEVATION"),
                      help="degrees around the vertical and above the horizon; at 0 0, x points right")
    group.add_argument("--centre", "--center", type=number, nargs=3, metavar=("X", "Y", "Z"),
                       help="the point in the middle of the picture")
    group.add_argument("--width", type=positive, help="of the picture at its centre, in the data's units")

    add = parser.add_argument_group("series").add_argument
    add("--fps", type=positive, default=24, help="a video's frames in a second; by default %(default)s")
    add("--no-time", dest="time_label", action="store_false", help="leave the time label out")
    return parser


def parse_arguments(words: list[str]) -> argparse.Namespace:
    parser = make_parser()
    arguments = parser.parse_intermixed_args(words)
    output = arguments.output
    try:
        for file in arguments.files:
            if not file.exists():
                parser.error(f"there is no file {file}")
        if output.suffix.lower() not in (".png", *VIDEO_OPTIONS) or not output.resolve().parent.is_dir():
            parser.error(f"{output} must end in .png, {', '.join(VIDEO_OPTIONS)}, and its folder must exist")
    except (OSError, RuntimeError) as error:
        parser.error(str(error))
    if not all(16 <= side <= 8192 for side in arguments.size):
        parser.error("each side of --size must be from 16 to 8192")
    if arguments.range and not arguments.range[0] < arguments.range[1]:
        parser.error("the first number of --range must be below the second")
    if arguments.range and arguments.log and arguments.range[0] <= 0:
        parser.error("--log needs a --range above 0")
    if arguments.slice and arguments.mode not in (None, "Slice"):
        parser.error(f"--slice cannot be drawn in the mode {arguments.mode}")
    return arguments
