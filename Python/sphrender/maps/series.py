"""The particles of each frame."""
from __future__ import annotations

import argparse
from collections.abc import Callable
from dataclasses import dataclass

import sphvolume
from sphrender.arguments import frame_of, type_named, type_of_sinks
from sphrender.failure import NeedsParaView
from sphrender.maps.options import Options
from sphrender.timeline import Moment, in_counting_order
from sphvolume import Particles
from sphvolume.looks import subject_of

MOST_IN_MEMORY = 1 << 20  # particles of a step, about 40 MiB; they are gone through several times
TABLE_SUFFIXES = ".csv", ".tsv", ".txt", ".ascii", ".h5part"


@dataclass
class Steps:
    times: list[float]
    types: list[str]
    open: Callable[[int, str], Particles]  # by step and type


def snapshot_steps(arguments: argparse.Namespace, options: Options) -> Steps:
    if not arguments.files:
        raise NeedsParaView("the sample is one of ParaView's sources")
    names, first = in_counting_order(arguments.files), arguments.files[0]
    if not (arguments.columns or arguments.type != "Gas" or first.is_dir() or sphvolume.is_snapshot(first)
            or first.suffix.lower() in TABLE_SUFFIXES):
        raise NeedsParaView("the file may be for one of ParaView's readers")
    try:
        run = sphvolume.open(names, arguments.type, column_names=arguments.columns,
                             most_in_memory=MOST_IN_MEMORY, **options.reader)
        # Stars and sinks form late.
        types = [*run.types, *run.at(-1).types] if arguments.points or arguments.follow == "sink" else []
    except sphvolume.Error as error:
        raise NeedsParaView(str(error)) from error
    return Steps(run.times, list(dict.fromkeys(types)), run.at)


class Series:
    def __init__(self, steps: Steps, arguments: argparse.Namespace, options: Options) -> None:
        self.steps, self.type, self.settings = steps, arguments.type, options.settings
        self.marked = [type_named(text, steps.types) for text in arguments.points]
        frame = frame_of(arguments)
        self.frame = {key.lower().replace("id", "_id"): value for key, value in frame.items()}
        self.sinks = type_of_sinks(steps.types) if frame.get("Origin") == "Sink" else None
        self.has_window = bool(arguments.width or arguments.centre)
        self.seams: dict[str, bool] | None = None
        self.opened: dict[tuple[int, str], Particles] = {}

    def keep_only(self, steps: set[int]) -> None:
        """Lets go of the arrays of all other steps."""
        self.opened = {key: particles for key, particles in self.opened.items() if key[0] in steps}

    def step(self, step: int, kind: str) -> Particles:
        if (step, kind) not in self.opened:
            self.opened[step, kind] = self.steps.open(step, kind).with_settings(**self.settings)
        return self.opened[step, kind]

    def of_type(self, moment: Moment, kind: str) -> Particles:
        particles = self.step(moment.step, kind)
        if moment.time == self.steps.times[moment.step]:
            return particles
        times = self.steps.times[moment.step:moment.step + 2]
        return particles.in_between(self.step(moment.step + 1, kind), moment.time, times=times)

    def in_frame(self, moment: Moment) -> tuple[Particles, list[Particles]]:
        gas, marked = self.of_type(moment, self.type), [self.of_type(moment, kind) for kind in self.marked]
        if not self.frame or gas.is_empty:
            return gas, marked
        periodic = self.settings.get("periodic", gas.conventions.periodic_box is not None)
        frame = {**self.frame, "periodic": periodic}
        if self.sinks:
            frame["sinks"] = self.of_type(moment, self.sinks)
        marked = [one if one.is_empty else one.frame(**frame, reference=gas) for one in marked]
        return gas.frame(**frame), marked

    def at(self, moment: Moment) -> tuple[Particles, list[Particles]]:
        """Those that are summed, and those that are marked. The first call settles if they are periodic."""
        gas, marked = self.in_frame(moment)
        if self.seams is None:
            self.seams = {}
            if gas.conventions.periodic_box and (subject := subject_of(gas, rough=True)).meets_its_box:
                self.seams = {"periodic": True, "repeat": subject.is_cut_by_its_box or self.has_window}
        return gas.with_settings(**{**self.seams, **gas.settings}), marked
