"""Which frames a run draws, and where they go. Both ways of drawing share this."""
from __future__ import annotations

import argparse
import re
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from sphrender import output
from sphrender.failure import Failure

DEGREES_IN_A_FRAME = 2  # a full turn then takes 7.5 seconds
MOST_TURNS = 100


@dataclass(frozen=True)
class Moment:
    time: float
    step: int  # the last one that is not after that time
    turn: float = 0  # degrees about the picture's vertical


def in_counting_order(paths: list[Path]) -> list[str]:
    """A shell puts step_10 before step_2."""
    def key(name: str) -> list[Any]:
        return [int(part) if index % 2 else part for index, part in enumerate(re.split(r"([0-9]+)", name))]
    return sorted(map(str, paths), key=key)


def chosen_steps(count: int, arguments: argparse.Namespace) -> list[int]:
    if arguments.step is None or count == 1:
        is_series = len(arguments.files) > 1 or arguments.between or output.asks_for_series(arguments.output)
        return list(range(count if is_series else 1))
    if not -count <= arguments.step < count:
        raise Failure(f"there is no step {arguments.step}. The steps run from 0 to {count - 1}")
    return [arguments.step % count]


def from_the_middle(items: list[Any]) -> list[Any]:
    return [items[index] for index in sorted(range(len(items)), key=lambda at: abs(at - len(items) // 2))]


def moments_of(times: list[float], arguments: argparse.Namespace) -> list[Moment]:
    steps, parts, orbit = chosen_steps(len(times), arguments), arguments.between + 1, arguments.orbit
    if abs(orbit) > 360 * MOST_TURNS:
        raise Failure(f"--orbit is beyond the limit of {MOST_TURNS} turns")
    if len(steps) == 1 and orbit:
        count = parts + 1 if arguments.between else max(round(abs(orbit) / DEGREES_IN_A_FRAME), 2)
        places = [(times[steps[0]], steps[0])] * count
    elif len(steps) == 1 and arguments.between:
        raise Failure("--between needs two time steps or more, or --orbit. Give more files")
    else:
        places = [(times[step] + part / parts * (times[step + 1] - times[step]), step)
                  for step in steps[:-1] for part in range(parts)] + [(times[steps[-1]], steps[-1])]
    # Whole turns leave out their end, so that the film can repeat.
    intervals = max(len(places) - (orbit % 360 != 0), 1)
    return [Moment(time, step, orbit * index / intervals) for index, (time, step) in enumerate(places)]


class Timeline:
    def __init__(self, times: list[float], arguments: argparse.Namespace) -> None:
        self.steps, self.arguments, self.moments = len(times), arguments, moments_of(times, arguments)
        self.is_series = len(self.moments) > 1 or output.asks_for_series(arguments.output)
        output.spare_inputs(arguments.files, arguments.output, len(self.moments) if self.is_series else 0)
        shown = {moment.time for moment in self.moments}
        self.digits = next(count for count in range(3, 18)
                           if len({f"{t:.{count}g}" for t in shown}) == len(shown))
        self.longest = max(abs(time) for time in shown) or 1

    def label(self, moment: Moment, units: Any) -> str:
        """With the digits that tell the frames apart, and a unit that all of them share."""
        return str(units.time_label(moment.time, self.longest, self.digits))

    def write(self, save: Callable[[Moment, Path], None], folder: Path) -> str:
        """Has each frame saved in `folder`, gives it its name, and says what was written."""
        target, count = self.arguments.output, len(self.moments)
        is_video, progress = output.is_video(target), output.ProgressBar(count)
        for index, moment in enumerate(self.moments):
            path = folder / f"{index}{'.png' if is_video else target.suffix.lower()}"
            save(moment, path)
            if not is_video:
                path.replace(output.frame_name(target, index) if self.is_series else target)
            if self.is_series:
                progress.show(index + 1)
        if is_video:
            output.encode(folder, target, self.arguments.fps)
            return f"{target}, of {count} frames"
        if self.is_series:
            return f"{output.frame_name(target, 0)} to {output.frame_name(target, count - 1).name}"
        step = f", step {self.moments[0].step} of 0 to {self.steps - 1}"
        return f"{target}{step if self.steps > 1 else ''}"


def closing_line(written: str, particles: int, kernel: str, backend: str = "CPU") -> str:
    return f"Wrote {written}: {particles:,} particles, {kernel}, {backend} back end."
