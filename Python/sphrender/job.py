"""One run, from the files to what is written."""
from __future__ import annotations

import argparse
from pathlib import Path
from typing import Any

from sphrender import output
from sphrender.failure import Failure
from sphrender.opening import chosen_times, open_particles
from sphrender.scene import Scene
from sphrender.session import Session


def save(scene: Scene, path: Path) -> dict[str, Any]:
    written = scene.session.save(path, quickly=output.is_video(scene.arguments.output))
    statistics = scene.check()
    if not (written and output.is_whole_png(path)):
        raise Failure(f"{scene.arguments.output} could not be written. Check that its disk has room")
    return statistics


def save_series(scene: Scene, times: list[float], folder: Path) -> tuple[str, dict[str, Any]]:
    arguments, progress = scene.arguments, output.ProgressBar(len(times))
    target = arguments.output
    for index, time in enumerate(times):
        scene.view.ViewTime = time
        if arguments.time_label:
            scene.show_time(time, times)
        statistics = save(scene, folder / f"{index}.png")
        if not output.is_video(target):
            (folder / f"{index}.png").replace(output.frame_name(target, index))
        progress.show(index + 1)
    if output.is_video(target):
        output.encode(folder, target, arguments.fps)
        return f"{target}, of {len(times)} frames", statistics
    return f"{output.frame_name(target, 0)} to {output.frame_name(target, len(times) - 1).name}", statistics


def render(session: Session, arguments: argparse.Namespace, folder: Path) -> str:
    steps = open_particles(session, arguments)
    all_times, times = steps.all_times, chosen_times(steps.all_times, arguments)
    is_series = len(times) > 1 or output.asks_for_series(arguments.output)
    output.spare_inputs(arguments.files, arguments.output, len(times) if is_series else 0)
    scene = Scene(session, steps, arguments)
    if is_series:
        written, statistics = save_series(scene, times, folder)
    else:
        statistics = save(scene, folder / "picture.png")
        (folder / "picture.png").replace(arguments.output)
        written = str(arguments.output)
        if len(all_times) > 1:
            written += f", step {all_times.index(times[0])} of 0 to {len(all_times) - 1}"
    backend = statistics["backend"] if "knots" in statistics["sums"] else "CPU"
    return (f"Wrote {written}: {statistics['particles']:,} particles, {statistics['kernel']}, "
            f"{backend} back end.")


def run(arguments: argparse.Namespace) -> str:
    """Says what was written."""
    with output.scratch_beside(arguments.output) as folder:
        if output.is_video(arguments.output):
            output.require_encoder(folder, arguments.output)
        session = Session()
        try:
            return render(session, arguments, folder)
        finally:
            session.close()
