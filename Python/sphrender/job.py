"""One run, from the files to what is written."""
from __future__ import annotations

import argparse
import tempfile
from pathlib import Path
from typing import Any

from sphrender import output
from sphrender.failure import Failure
from sphrender.opening import open_particles
from sphrender.scene import Scene
from sphrender.session import Session


def chosen_times(times: list[float], arguments: argparse.Namespace) -> list[float]:
    if arguments.step is None:
        return times if len(arguments.files) > 1 or output.asks_for_series(arguments.output) else times[:1]
    if not -len(times) <= arguments.step < len(times):
        raise Failure(f"there is no step {arguments.step}. The steps run from 0 to {len(times) - 1}")
    return [times[arguments.step]]


def save(scene: Scene, path: Path) -> dict[str, Any]:
    written = scene.session.save(path)
    statistics = scene.check()
    if not written:
        raise Failure(f"{scene.arguments.output} could not be written")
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
    source, all_times = open_particles(session, arguments)
    times = chosen_times(all_times, arguments)
    scene = Scene(session, source, arguments, times)
    if len(times) > 1 or output.asks_for_series(arguments.output):
        written, statistics = save_series(scene, times, folder)
    else:
        statistics = save(scene, folder / "picture.png")
        (folder / "picture.png").replace(arguments.output)
        written = str(arguments.output)
        if len(all_times) > 1:
            written += f", step {all_times.index(times[0])} of 0 to {len(all_times) - 1}"
    return (f"Wrote {written}: {statistics['particles']:,} particles, {statistics['kernel']}, "
            f"{statistics['backend']} back end.")


def run(arguments: argparse.Namespace) -> str:
    """Says what was written."""
    if output.is_video(arguments.output):
        output.require_encoder()
    with tempfile.TemporaryDirectory(prefix=".sph-render-", dir=arguments.output.parent) as folder:
        session = Session()
        try:
            return render(session, arguments, Path(folder))
        finally:
            session.close()
