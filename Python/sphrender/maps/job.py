"""One run that draws maps or slices, from the particles to what is written."""
from __future__ import annotations

import argparse
import sys
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import sphvolume
from sphrender import output
from sphrender.arguments import gives_numbers, map_mode_of, settle_lengths
from sphrender.failure import Failure
from sphrender.maps.layers import Layers, Summer
from sphrender.maps.layout import layout_for
from sphrender.maps.options import Options, options_of
from sphrender.maps.scale import scale_for, usual_speed
from sphrender.maps.series import Series, Steps, snapshot_steps
from sphrender.maps.window import window_for
from sphrender.timeline import Moment, Timeline, closing_line, from_the_middle


@contextmanager
def plain_messages() -> Iterator[None]:
    """Prints each of the package's warnings once, and makes its errors failures."""
    told = set()

    def show(message: Warning | str, category: type[Warning], *_: object) -> None:
        if issubclass(category, sphvolume.SPHWarning) and str(message) not in told:
            told.add(str(message))
            print(f"Warning: {message}", file=sys.stderr)
    with warnings.catch_warnings():
        warnings.simplefilter("always")
        warnings.showwarning = show  # type: ignore[assignment]
        try:
            yield
        except sphvolume.Error as error:
            raise Failure(str(error)) from error
        except MemoryError as error:
            raise Failure("there is not enough memory. Give a smaller --size or --width") from error


class Job:
    def __init__(self, steps: Steps, options: Options, arguments: argparse.Namespace) -> None:
        """The window and the colours suit the middle, first and last step, and then stay as they are."""
        self.arguments, self.series = arguments, Series(steps, arguments, options)
        self.timeline = Timeline(steps.times, arguments)
        surveyed = self.surveyed_moments()
        particles = [self.series.at(moment) for moment in surveyed]
        typical = particles[0][0]
        settle_lengths(arguments, typical.units.length_of)
        self.summer = Summer(typical, str(map_mode_of(arguments)), arguments)
        self.layout = layout_for(arguments)
        follows_subject = arguments.figure and not arguments.has_size
        aspect = None if follows_subject else self.layout.map[2] / self.layout.map[3]
        self.window = window_for([gas for gas, _ in particles], arguments, aspect)
        self.layout = layout_for(arguments, self.window.width / self.window.height)
        self.ready = {moment: self.layers_of(moment, *both) for moment, both in zip(surveyed, particles)}
        self.statistics = self.ready[surveyed[0]].map.statistics
        if not self.statistics["particles"] and not self.statistics["region"]:
            raise Failure(f"there is no valid particle at the time {surveyed[0].time:g}. "
                          "Choose another --step, or other arrays with --set")
        if not gives_numbers(arguments):
            from sphrender.maps.painting import Painter  # matplotlib takes longer to start than most maps
            maps = [(gas, self.ready[moment].map) for moment, (gas, _) in zip(surveyed, particles)]
            scale = scale_for(maps, self.summer, arguments)
            scale.speed = usual_speed(list(self.ready.values()))
            self.painter = Painter(self.layout, scale, options, arguments)

    def surveyed_moments(self) -> list[Moment]:
        moments = self.timeline.moments
        steps = [moment for moment in moments if moment.time in self.series.steps.times]

        def has_particles(moment: Moment) -> bool:
            return not self.series.step(moment.step, self.arguments.type).is_empty
        if (typical := next(filter(has_particles, from_the_middle(steps)), None)) is None:
            self.series.step(steps[0].step, self.arguments.type).positions  # which warns of the cause
            raise Failure(f"no particles could be read from {(self.arguments.files or ['the sample'])[0]}")
        return list(dict.fromkeys([typical, *filter(has_particles, [moments[0], moments[-1]])]))

    def layers_of(self, moment: Moment, gas: sphvolume.Particles,
                  marked: list[sphvolume.Particles]) -> Layers:
        return self.summer.layers(gas, marked, self.window.turned(moment.turn), self.layout.map[2:])

    def save(self, moment: Moment, path: Path) -> None:
        arguments, mode = self.arguments, self.summer.mode
        self.series.keep_only({moment.step, moment.step + 1} if arguments.between else {moment.step})
        layers = self.ready.pop(moment, None) or self.layers_of(moment, *self.series.at(moment))
        self.statistics = layers.map.statistics if layers.map.statistics["particles"] else self.statistics
        try:
            if gives_numbers(arguments):
                layers.map.to(arguments.unit or "").save(path)
                return
            # A table without a time is at 0.
            has_time = moment.time != 0 or "Time" in layers.map.units.rows
            labelled = arguments.time_label and (self.timeline.is_series or (arguments.figure and has_time))
            time = self.timeline.label(moment, layers.map.units) if labelled else ""
            title = self.summer.title(bool(layers.map.unit))
            self.painter.paint(layers, title, time, mode == "Column Integral")
            self.painter.save(path, quickly=output.is_video(arguments.output))
        except OSError as error:
            raise Failure(f"{arguments.output} could not be written. Check that its disk has room") from error


def draw(steps: Steps, options: Options, arguments: argparse.Namespace, folder: Path) -> str:
    with plain_messages():
        job = Job(steps, options, arguments)
        written = job.timeline.write(job.save, folder)
    return closing_line(written, job.statistics["particles"], job.statistics["kernel"])


def run(arguments: argparse.Namespace) -> str:
    """Says what was written. Raises NeedsParaView before anything is."""
    options = options_of(arguments)
    with plain_messages():
        steps = snapshot_steps(arguments, options)
    with output.prepared_scratch(arguments.output) as folder:
        return draw(steps, options, arguments, folder)
