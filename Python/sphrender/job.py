"""One run in ParaView, from the files to what is written."""
from __future__ import annotations

import argparse
from pathlib import Path
from typing import Any

from sphrender import output
from sphrender.arguments import needs_map
from sphrender.failure import Failure
from sphrender.opening import Steps, open_particles
from sphrender.scene import Scene
from sphrender.session import Session
from sphrender.timeline import Moment, Timeline, closing_line
from sphrender.units import Units


def render(session: Session, steps: Steps, arguments: argparse.Namespace, folder: Path) -> str:
    timeline = Timeline(steps.all_times, arguments)
    scene = Scene(session, steps, arguments)
    statistics: dict[str, Any] = {}

    def save(moment: Moment, path: Path) -> None:
        scene.go_to(moment)
        if timeline.is_series and arguments.time_label:
            scene.show_time(timeline.label(moment, Units(scene.display.Input)))
        written = session.save(path, quickly=output.is_video(arguments.output))
        statistics.update(scene.check())
        if not (written and output.is_whole_png(path)):
            raise Failure(f"{arguments.output} could not be written. Check that its disk has room")
    written = timeline.write(save, folder)
    return closing_line(written, statistics["particles"], statistics["kernel"],
                        statistics["backend"] if "knots" in statistics["sums"] else "CPU")


def hand_over(session: Session, steps: Steps, arguments: argparse.Namespace, folder: Path) -> str:
    """ParaView only reads the particles, for a figure or a map's numbers."""
    try:
        from sphrender.maps import handover, job, options
        return job.draw(handover.steps_of(session, steps), options.options_of(arguments), arguments, folder)
    except ImportError as error:
        raise Failure(f"this output needs the Python packages sphvolume and matplotlib: {error}") from error


def run(arguments: argparse.Namespace) -> str:
    """Says what was written."""
    with output.prepared_scratch(arguments.output) as folder:
        session = Session()
        try:
            draw = hand_over if needs_map(arguments) else render
            return draw(session, open_particles(session, arguments), arguments, folder)
        finally:
            session.close()
