"""The command line."""
from __future__ import annotations

import argparse
import math
import re
from collections.abc import Callable
from pathlib import Path
from typing import Any

from sphrender.failure import Failure
from sphrender.output import NUMBER_SUFFIXES, VIDEO_OPTIONS

LOOKS = ["Auto", "Gas", "Column Density", "Liquid", "Slice", "Water"]
MODES = ["Composite", "Maximum Intensity", "Column Integral", "Weighted Average", "Isosurface", "Slice",
         "Free Surface"]
LOOK_OF_MODE = {"Composite": "Gas", "Column Integral": "Column Density", "Free Surface": "Liquid",
                "Slice": "Slice"}
MAP_MODES = "Column Integral", "Weighted Average", "Slice"
ORIGINS = {"densest": "Densest Point", "mass": "Centre Of Mass", "sink": "Sink"}
MARKER_COLOURS = (1, 1, 1), (0.37, 0.89, 1), (0.55, 1, 0.48), (1, 0.61, 0.94)
FEW_MARKERS = 100  # more are a population, such as stars, and get dots
VELOCITIES = {"mean": "Line Of Sight Velocity", "dispersion": "Velocity Dispersion"}
USUAL_SIZE = [1280, 720]
MOST_BETWEEN = 1000


def look_of(arguments: argparse.Namespace) -> str:
    return arguments.look or LOOK_OF_MODE.get("Slice" if arguments.slice else arguments.mode, "Auto")


def gives_numbers(arguments: argparse.Namespace) -> bool:
    return arguments.output.suffix.lower() in NUMBER_SUFFIXES


def needs_map(arguments: argparse.Namespace) -> bool:
    """Whether it asks for what only the package can give."""
    return bool(arguments.figure or arguments.velocity or gives_numbers(arguments))


def map_mode_of(arguments: argparse.Namespace) -> str | None:
    """None unless the command line settles that the picture is a map or a slice."""
    if mode := "Slice" if arguments.slice else arguments.mode:
        return mode if mode in MAP_MODES else None
    if arguments.look in (None, "Auto") and needs_map(arguments):
        return "Weighted Average" if arguments.array or arguments.velocity else "Column Integral"
    return {"Column Density": "Column Integral", "Slice": "Slice"}.get(arguments.look)


def has_legend(arguments: argparse.Namespace) -> bool:
    return bool(arguments.legend and arguments.size[0] >= 240)


def text_scale(arguments: argparse.Namespace) -> float:
    """Text grows with the picture."""
    return float(max(0.7, min(side / usual for side, usual in zip(arguments.size, USUAL_SIZE))))


def frame_of(arguments: argparse.Namespace) -> dict[str, Any]:
    """The properties of SPHFrame, or none where the particles stay in their own frame."""
    if arguments.follow is None and not arguments.orientation:
        return {}
    frame: dict[str, Any] = {"Orientation": arguments.orientation or "As Is"}
    if isinstance(arguments.follow, int):
        return {**frame, "Origin": "Particle", "ParticleID": arguments.follow}
    return {**frame, "Origin": ORIGINS[arguments.follow or "densest"]}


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


def length(text: str, check: Callable[[str], float] = number) -> float | str:
    """One with a unit stays a text until the particles' own unit is known."""
    if with_unit := re.fullmatch(r"([-+]?[0-9.]+(?:[eE][-+]?[0-9]+)?) *(?![eE][-+0-9])[^\W\d].*", text):
        check(with_unit[1])
        return text
    return check(text)


def width(text: str) -> float | str:
    return length(text, positive)


def settle_lengths(arguments: argparse.Namespace, length_of: Callable[[str], float]) -> None:
    """Puts all lengths into the unit of the positions."""
    def settled(value: Any) -> Any:
        return length_of(value) if isinstance(value, str) else value
    arguments.width = settled(arguments.width)
    arguments.centre = arguments.centre and list(map(settled, arguments.centre))
    arguments.slice = arguments.slice and tuple(map(settled, arguments.slice))


def plane(text: str) -> tuple[int, float | str | None]:
    """An axis, and a place along it."""
    axis, given, place = text.partition("=")
    return ["x", "y", "z"].index(axis.lower()), length(place) if given else None


def followed(text: str) -> str | int:
    return int(text) if text.isdecimal() else one_of(list(ORIGINS))(text)


def array_among(name: str, names: list[str], original_names: dict[str, str]) -> str:
    """The array that has this name, or had it in the file."""
    for candidate in name, *(new for new, old in original_names.items() if old == name.strip()):
        if candidate in names or candidate == "Derived Density":
            return candidate
    raise Failure(f"there is no array {name} among {', '.join(names)}")


def component_among(name: str, components: list[str]) -> int:
    """-1 for the magnitude. A scalar has no `components`."""
    if name in map(str, range(len(components))):
        return int(name)
    names = ["Magnitude", *components]
    if len(found := matching(name, names)) != 1:
        raise Failure(f"the colour array has no component {name}. Choose among {', '.join(names)}")
    return names.index(found[0]) - 1


def asked_range(arguments: argparse.Namespace, low: float, high: float,
                logarithmic: bool) -> tuple[float, float, bool]:
    """What --range and --log make of a fitted scale."""
    low, high = arguments.range or (low, high)
    if arguments.log and low <= 0:
        if high <= 0 or low < -0.1 * high:
            raise Failure(f"--log needs values above 0, not {low:.3g} to {high:.3g}. Give --range")
        low = high / 1000
    return low, high, bool(logarithmic and low > 0 if arguments.log is None else arguments.log)


def type_named(text: str, types: list[str]) -> str:
    if len(found := matching(text, types)) != 1:
        raise Failure(f"there is no one type of particles {text}. Choose among {', '.join(types)}" if types
                      else f"there are no particles of the type {text}, since only snapshots have types")
    return found[0]


def type_of_sinks(types: list[str]) -> str:
    for name in "Sinks", "Black Holes":
        if name in types:
            return name
    raise Failure("there are no sinks or black holes to follow. Give --follow densest, mass or an ID")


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
        help="a PNG, by default %(default)s; frames, as in frame-####.png; a video, ending in "
        f"{', '.join(VIDEO_OPTIONS)}; a figure as .pdf; or a map's numbers, as .fits or .npy")
    add("--size", type=int, nargs=2, metavar=("WIDTH", "HEIGHT"), help="by default 1280 720")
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
    add("--velocity", type=one_of(list(VELOCITIES)), metavar="mean|dispersion",
        help="a map of the velocity along the line of sight, or of its dispersion")
    add("--colormap", "--colourmap", metavar="NAME", help="one of ParaView's presets, as in viridis or turbo")
    add("--range", type=number, nargs=2, metavar=("LOW", "HIGH"), help="the ends of the colour map")
    add("--log", action=argparse.BooleanOptionalAction, help="a logarithmic colour map, or a linear one")
    add("--no-legend", dest="legend", action="store_false", help="leave the legend out")
    add("--unit", help="of the colours, as in g/cm^2; by default a customary one, or with --range the file's")
    add("--figure", action="store_true", help="a map or a slice with labelled axes, for a journal")
    add("--points", metavar="TYPE", action="append", default=[], help="marks the particles of a type")
    add("--arrows", metavar="ARRAY", help="draws arrows of a vector")

    group = parser.add_argument_group("frame of reference")
    group.add_argument("--follow", type=followed, metavar="densest|mass|sink|ID",
                       help="what lies at 0 and at rest in each step")
    side = group.add_mutually_exclusive_group()
    for name in "Face On", "Edge On":
        side.add_argument(f"--{name.lower().replace(' ', '-')}", dest="orientation", action="store_const",
                          const=name, help=f"turns a disc {name.lower()}")

    group = parser.add_argument_group("camera")
    side = group.add_mutually_exclusive_group()
    side.add_argument("--axis", type=str.lower, choices=["x", "y", "z", "-x", "-y", "-z"],
                      help="the side to look from")
    side.add_argument("--angles", type=number, nargs=2, metavar=("AZIMUTH", "ELEVATION"),
                      help="degrees around the vertical and above the horizon; at 0 0, x points right")
    group.add_argument("--centre", "--center", type=length, nargs=3, metavar=("X", "Y", "Z"),
                       help="the point in the middle of the picture")
    group.add_argument("--width", type=width,
                       help="of the picture at its centre, in the data's unit or as in 200au")

    add = parser.add_argument_group("series").add_argument
    add("--fps", type=positive, default=24, help="a video's frames in a second; by default %(default)s")
    add("--between", type=int, default=0, metavar="N", help="frames between each two steps")
    add("--orbit", type=number, default=0, metavar="DEGREES", help="turns the camera during the series")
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
        suffixes = ".png", *VIDEO_OPTIONS, ".pdf", *NUMBER_SUFFIXES
        if output.suffix.lower() not in suffixes or not output.resolve().parent.is_dir():
            parser.error(f"{output} must end in {', '.join(suffixes)}, and its folder must exist")
    except (OSError, RuntimeError) as error:
        parser.error(str(error))
    arguments.figure |= output.suffix.lower() == ".pdf"
    if arguments.velocity and (map_mode_of(arguments) != "Weighted Average" or arguments.component):
        parser.error("--velocity is a map of its own. Leave out --look, --mode, --slice and --component")
    if needs_map(arguments) and not map_mode_of(arguments):
        parser.error("--figure, .pdf, .fits and .npy are for maps and slices. Give --look column or --slice")
    if not 0 <= arguments.between <= MOST_BETWEEN:
        parser.error(f"--between must be from 0 to {MOST_BETWEEN}")
    if arguments.orbit and arguments.slice:
        parser.error("--orbit would turn the plane of --slice edge-on. Give --look slice instead")
    arguments.has_size = arguments.size is not None
    arguments.size = arguments.size or USUAL_SIZE
    if not all(16 <= side <= 8192 for side in arguments.size):
        parser.error("each side of --size must be from 16 to 8192")
    if arguments.range and not arguments.range[0] < arguments.range[1]:
        parser.error("the first number of --range must be below the second")
    if arguments.range and arguments.log and arguments.range[0] <= 0:
        parser.error("--log needs a --range above 0")
    if arguments.slice and arguments.mode not in (None, "Slice"):
        parser.error(f"--slice cannot be drawn in the mode {arguments.mode}")
    return arguments
