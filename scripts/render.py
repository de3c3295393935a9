"""Renders SPH particles to a PNG through ParaView. sph-render runs this with the plugin loaded."""
from __future__ import annotations

import argparse
import json
import sys
from pathlib import Path
from typing import Any

import numpy as np
from paraview import simple as pv
from vtkmodules.numpy_interface import dataset_adapter


class Failure(Exception):
    """Its text is for the user."""


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="sph-render", description="Renders SPH particles to a PNG.")
    parser.add_argument(
        "file",
        nargs="?",
        type=Path,
        help="a snapshot, or any file of points that ParaView opens; by default a sample galaxy",
    )
    parser.add_argument("-o", "--output", type=Path, default=Path("sph-volume.png"), metavar="PNG",
                        help="by default %(default)s")
    parser.add_argument("--array", help="the point array to colour by; by default the density")
    parser.add_argument("--size", type=int, nargs=2, default=[1280, 720], metavar=("WIDTH", "HEIGHT"))
    arguments = parser.parse_args()
    if arguments.file and not arguments.file.is_file():
        parser.error(f"there is no file {arguments.file}")
    if arguments.output.suffix.lower() != ".png" or not arguments.output.resolve().parent.is_dir():
        parser.error(f"{arguments.output} must end in .png, and its folder must exist")
    if not all(16 <= side <= 8192 for side in arguments.size):
        parser.error("each side of --size must be from 16 to 8192")
    return arguments


def table_to_points(table: Any) -> Any:
    rows = table.GetDataInformation().GetRowDataInformation()
    names = [rows.GetArrayInformation(index).GetName() for index in range(rows.GetNumberOfArrays())]
    columns = {name.strip().lower(): name for name in names}
    for axes in ("x", "y", "z"), ("points:0", "points:1", "points:2"):
        if all(axis in columns for axis in axes):
            x, y, z = (columns[axis] for axis in axes)
            return pv.TableToPoints(Input=table, XColumn=x, YColumn=y, ZColumn=z)
    raise Failure(f"the table has no columns x, y and z among {', '.join(names)}")


def open_particles(path: Path | None) -> Any:
    if path is None:
        return pv.SPHSample()
    factory = pv.servermanager.vtkSMProxyManager.GetProxyManager().GetReaderFactory()
    factory.UpdateAvailableReaders()
    if factory.CanReadFile(str(path), pv.servermanager.ActiveConnection.Session):
        source = pv.OpenDataFile(str(path))
    else:
        source = pv.SPHSnapshotReader(FileName=[str(path)])
    source.UpdatePipeline()
    if source.GetDataInformation().DataInformation.DataSetTypeIsA("vtkTable"):
        source = table_to_points(source)
        source.UpdatePipeline()
    if source.GetDataInformation().GetNumberOfPoints() == 0:
        raise Failure(f"no particles could be read from {path}")
    return source


def aim_camera(view: Any, source: Any) -> None:
    """Looks obliquely at where most particles are, since a few strays can make the bounds huge."""
    points = dataset_adapter.WrapDataObject(source.GetClientSideObject().GetOutputDataObject(0)).Points
    blocks = [block for block in getattr(points, "Arrays", [points]) if isinstance(block, np.ndarray)]
    position = np.concatenate(blocks) if blocks else np.empty((0, 3))
    position = position[np.isfinite(position).all(axis=1)]
    low, high = np.percentile(position, [10, 90], axis=0) if len(position) else np.zeros((2, 3))
    if not (high > low).any():
        pv.ResetCamera(view)
        return
    up = np.argmin(high - low)
    size = 1.35 * np.linalg.norm(high - low)
    direction = np.roll([0.74, 0.32, -0.59], up) * size / 2 / np.tan(np.radians(view.CameraViewAngle / 2))
    view.CameraFocalPoint = list((low + high) / 2)
    view.CameraPosition = list((low + high) / 2 + direction * max(1, view.ViewSize[1] / view.ViewSize[0]))
    view.CameraViewUp = list(np.eye(3)[up])


def render(arguments: argparse.Namespace, view: Any) -> dict[str, Any]:
    source = open_particles(arguments.file)
    if arguments.array and arguments.array not in source.PointData.keys():
        raise Failure(f"there is no array {arguments.array} among {', '.join(source.PointData.keys())}")
    display = pv.Show(source, view)
    if not display.SetRepresentationType("SPH Volume"):
        raise Failure(f"{arguments.file} holds a grid, not particles")
    if arguments.array:
        pv.ColorBy(display, ("POINTS", arguments.array))
    aim_camera(view, source)
    view.Update()  # fits the colour map to the data, which it would not do to one with a preset
    if arguments.file is None:
        display.ScalarOpacityUnitDistance /= 3.5  # the sample's disc is thin
    if display.LookupTable:
        preset = "Inferno" if display.LookupTable.UseLogScale else "Viridis"
        display.LookupTable.ApplyPreset(f"{preset} (matplotlib)", True)
        display.SetScalarBarVisibility(view, True)
        pv.SetProperties(
            pv.GetScalarBar(display.LookupTable, view),
            ScalarBarLength=0.5,
            ScalarBarThickness=10,
            LabelFontSize=12,
            TitleFontSize=14,
            AutomaticLabelFormat=0,
            LabelFormat="%.3g",
            RangeLabelFormat="%.3g",
            WindowLocation="Any Location",
            Position=[max(0.6, 1 - 128 / arguments.size[0]), 0.25],
        )
    pv.Render(view)
    display.UpdatePropertyInformation()
    statistics: dict[str, Any] = json.loads(display.GetProperty("SPHStatistics").GetData())
    if statistics["error"] or not statistics["particles"]:
        raise Failure(statistics["error"] or "there is no valid particle")
    if not pv.SaveScreenshot(str(arguments.output), view, ImageResolution=arguments.size):
        raise Failure(f"{arguments.output} could not be written")
    return statistics


def main() -> int:
    arguments = parse_arguments()
    pv._DisableFirstRenderCameraReset()
    view = pv.CreateRenderView(ViewSize=arguments.size, OrientationAxesVisibility=0,
                               UseColorPaletteForBackground=0, Background=[0, 0, 0])
    try:
        statistics = render(arguments, view)
    except Failure as failure:
        print(f"No picture: {failure}", file=sys.stderr)
        return 1
    finally:
        pv.Delete(view)  # pvpython 5.11 crashes on exit while a view is alive
    print(f"Wrote {arguments.output}: {statistics['particles']:,} particles, {statistics['kernel']}, "
          f"{statistics['backend']} back end.")
    return 0


if __name__ == "__main__":
    sys.exit(main())
