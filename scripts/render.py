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
from vtkmodules.util.misc import calldata_type
from vtkmodules.util.vtkConstants import VTK_STRING


class Failure(Exception):
    """Its text is for the user."""


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="sph-render", description="Renders SPH particles to a PNG.")
    parser.add_argument(
        "file",
        nargs="?",
        type=Path,
        help="a snapshot or its folder, a table of text, or any file of points that ParaView opens; "
        "by default a sample galaxy",
    )
    parser.add_argument("-o", "--output", type=Path, default=Path("sph-volume.png"), metavar="PNG",
                        help="by default %(default)s")
    parser.add_argument("--array", help="the point array to colour by; by default the density")
    parser.add_argument("--type", default="Gas",
                        help="a snapshot's type of particles, or All; by default the gas or fluid")
    parser.add_argument("--columns", default="", metavar="NAMES",
                        help='names for a table\'s columns, as in "x y z h m rho"')
    parser.add_argument("--size", type=int, nargs=2, default=[1280, 720], metavar=("WIDTH", "HEIGHT"))
    arguments = parser.parse_args()
    if arguments.file and not arguments.file.exists():
        parser.error(f"there is no file {arguments.file}")
    if arguments.output.suffix.lower() != ".png" or not arguments.output.resolve().parent.is_dir():
        parser.error(f"{arguments.output} must end in .png, and its folder must exist")
    if not all(16 <= side <= 8192 for side in arguments.size):
        parser.error("each side of --size must be from 16 to 8192")
    return arguments


def open_with_paraview(path: Path) -> Any:
    """What one of ParaView's own readers makes of the file, or None where the snapshot reader knows more."""
    factory = pv.servermanager.vtkSMProxyManager.GetProxyManager().GetReaderFactory()
    factory.UpdateAvailableReaders()
    if not path.is_file() or not factory.CanReadFile(str(path), pv.servermanager.ActiveConnection.Session):
        return None
    if factory.GetReaderName() in ("SPHSnapshotReader", "CSVReader", "H5PartReader"):
        return None
    if path.suffix.lower() == ".dat":
        with path.open("rb") as file:
            if b"VARIABLES" not in file.read(4096).upper():  # then it is not Tecplot's
                return None
    source = pv.OpenDataFile(str(path))
    source.UpdatePipeline()
    if source.GetDataInformation().DataInformation.DataSetTypeIsA("vtkTable"):
        source = table_to_points(source)
        source.UpdatePipeline()
    return source


def table_to_points(table: Any) -> Any:
    rows = table.GetDataInformation().GetRowDataInformation()
    names = [rows.GetArrayInformation(index).GetName() for index in range(rows.GetNumberOfArrays())]
    columns = {name.strip().lower(): name for name in names}
    for axes in ("x", "y", "z"), ("points:0", "points:1", "points:2"):
        if all(axis in columns for axis in axes):
            x, y, z = (columns[axis] for axis in axes)
            return pv.TableToPoints(Input=table, XColumn=x, YColumn=y, ZColumn=z)
    raise Failure(f"the table has no columns x, y and z among {', '.join(names)}")


def read_snapshot(arguments: argparse.Namespace, causes: list[str]) -> Any:
    """Adds to `causes` why the file could not be read."""
    def note(_reader: Any, _event: str, message: str | bytes | None) -> None:
        text = message.decode(errors="replace") if isinstance(message, bytes) else message or ""
        causes.append(text.rpartition("SPH Snapshot Reader: ")[2].strip())

    reader = pv.SPHSnapshotReader(FileName=[str(arguments.file)], ColumnNames=arguments.columns,
                                  ParticleType=arguments.type)
    reader.GetClientSideObject().AddObserver("ErrorEvent", calldata_type(VTK_STRING)(note))
    reader.UpdatePipeline()
    return reader


def open_particles(arguments: argparse.Namespace) -> Any:
    path = arguments.file
    if path is None:
        return pv.SPHSample()
    source = None if arguments.columns or arguments.type != "Gas" else open_with_paraview(path)
    causes: list[str] = []
    # The snapshot reader adds the constants of their run to DualSPHysics's exports.
    if source is None or (path.suffix == ".vtk" and "Idp" in source.PointData.keys()):
        snapshot = read_snapshot(arguments, causes)
        source = snapshot if source is None or not causes else source
    if source.GetDataInformation().GetNumberOfPoints() == 0:
        raise Failure(": ".join([f"no particles could be read from {path}", *causes]))
    return source


def array_named(source: Any, name: str) -> str:
    """The point array that has this name, or had it in the file."""
    names = source.PointData.keys()
    if name in names:
        return name
    fields = source.GetClientSideObject().GetOutputDataObject(0).GetFieldData()
    renamed = fields.GetAbstractArray("SPHOriginalNames")
    for index in range(0, renamed.GetNumberOfValues() if renamed else 0, 2):
        if renamed.GetValue(index + 1) == name.strip() and renamed.GetValue(index) in names:
            return str(renamed.GetValue(index))
    raise Failure(f"there is no array {name} among {', '.join(names)}")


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
    source = open_particles(arguments)
    array = arguments.array and array_named(source, arguments.array)
    display = pv.Show(source, view)
    if not display.SetRepresentationType("SPH Volume"):
        raise Failure(f"{arguments.file} holds a grid, not particles")
    if array:
        pv.ColorBy(display, ("POINTS", array))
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
