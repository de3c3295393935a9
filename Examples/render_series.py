"""Renders each time step of SPH snapshots to a PNG. Run it again to go on after an interruption.

    PV_PLUGIN_PATH=build/lib/SPHVolume mpirun -np 8 pvbatch -- Examples/render_series.py frames snap_*.hdf5
"""
from __future__ import annotations

import argparse
import json
import os
import sys
from pathlib import Path
from typing import Any

from paraview import simple as pv


class Failure(Exception):
    """Its text is for the user."""


def parse_arguments(words: list[str]) -> argparse.Namespace:
    parser = argparse.ArgumentParser(description="Renders each time step of SPH snapshots to a PNG.")
    parser.add_argument("folder", type=Path, help="for frame-00000.png and so on; those in it are kept")
    parser.add_argument("snapshots", nargs="+", help="one file of each snapshot")
    parser.add_argument("--array", default="Density", help="the point array to colour by")
    parser.add_argument("--size", type=int, nargs=2, default=[1280, 720], metavar=("WIDTH", "HEIGHT"))
    return parser.parse_args(words)


def check(display: Any) -> None:
    display.UpdatePropertyInformation()
    statistics = json.loads(display.GetProperty("SPHStatistics").GetData())
    if statistics["error"] or not statistics["particles"]:
        raise Failure(statistics["error"] or "no particles could be read")


def show(reader: Any, view: Any, array: str) -> Any:
    """Camera and colours come from the view's time step alone, so a resumed run continues the same film."""
    reader.UpdatePipeline(view.ViewTime)
    if not reader.GetDataInformation().GetNumberOfPoints():
        raise Failure("no particles could be read from the first snapshot")
    if array not in reader.PointData.keys():
        raise Failure(f"there is no array {array} among [{', '.join(reader.PointData.keys())}]")
    display = pv.Show(reader, view, Representation="SPH Volume")
    pv.ColorBy(display, ("POINTS", array))
    view.Update()
    check(display)
    view.ResetCamera()
    return display


def save(view: Any, display: Any, frame: Path, size: list[int]) -> None:
    """A frame gets its name only once it is whole and on the disk."""
    partial = frame.with_name(f".partial-{frame.name}")
    try:
        if not pv.SaveScreenshot(str(partial), view, ImageResolution=size):
            raise Failure(f"{frame} could not be written")
        check(display)
        with partial.open("rb") as file:
            os.fsync(file.fileno())
        partial.replace(frame)
    finally:
        partial.unlink(missing_ok=True)


def render(arguments: argparse.Namespace, view: Any) -> None:
    if not hasattr(pv, "SPHSnapshotReader"):
        raise Failure("the plugin is not loaded. Set PV_PLUGIN_PATH to the folder of SPHVolume.so")
    arguments.folder.mkdir(parents=True, exist_ok=True)
    reader = pv.SPHSnapshotReader(FileName=arguments.snapshots)
    times = reader.GetProperty("TimestepValues")[:] or [0.0]
    view.ViewTime = times[0]
    display = show(reader, view, arguments.array)
    for index, time in enumerate(times):
        frame = arguments.folder / f"frame-{index:05}.png"
        if not frame.exists():
            view.ViewTime = time
            save(view, display, frame, arguments.size)
            print(f"Wrote {frame}", flush=True)


def main(words: list[str]) -> int:
    arguments = parse_arguments(words)
    pv._DisableFirstRenderCameraReset()
    view = pv.CreateRenderView(ViewSize=arguments.size, OrientationAxesVisibility=0,
                               UseColorPaletteForBackground=0, Background=[0, 0, 0])
    try:
        render(arguments, view)
    except (Failure, OSError) as failure:
        print(f"Stopped: {failure}", file=sys.stderr)
        return 1
    finally:
        pv.Delete(view)  # ParaView 5.11 crashes on exit while a view is alive
    return 0


# sys.exit skips MPI's finalisation, which mpirun takes for a failure even with a status of 0.
if __name__ == "__main__" and main(sys.argv[1:]) != 0:
    sys.exit(1)
