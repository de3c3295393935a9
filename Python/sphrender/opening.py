"""Finds the reader for the files."""
from __future__ import annotations

import argparse
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from paraview import servermanager as sm

from sphrender import properties
from sphrender.arguments import MAP_MODES, array_among, folded, frame_of, look_of, map_mode_of
from sphrender.failure import Failure
from sphrender.session import Session
from sphrender.timeline import chosen_steps, from_the_middle, in_counting_order

# Settings that move the particles in the view, or widen their supports.
MOVING = {
    prefix + name for prefix in ("", "sph")
    for name in ("position", "translation", "scale", "orientation", "supportfactor", "smoothinglength",
                 "smoothinglengtharray", "kernel", "periodic", "periodicbox")}


@dataclass
class Steps:
    source: Any
    all_times: list[float]  # at least one
    times: list[float]  # to be drawn
    typical: float  # the one nearest their middle that has particles, which the source holds


def times_of(source: Any) -> list[float]:
    times = source.GetProperty("TimestepValues")
    return [times.GetElement(index) for index in range(len(times))] if times is not None else []


def read_typical(source: Any, arguments: argparse.Namespace) -> Steps:
    all_times = times_of(source) or [0]
    times = [all_times[step] for step in chosen_steps(len(all_times), arguments)]
    for time in from_the_middle(times):
        source.UpdatePipeline(time)
        if source.GetDataInformation().GetNumberOfPoints() or source.GetDataInformation().GetNumberOfRows():
            break
    return Steps(source, all_times, times, time)


def select_arrays(reader: Any, arguments: argparse.Namespace) -> None:
    """Leaves out the arrays that are not in use, unless a message may have to offer them all."""
    reader.UpdatePropertyInformation()
    texts = list(reader.GetProperty("ArrayRoleInfo"))
    roles = dict(zip(texts[::2], texts[1::2]))
    settings = {folded(name).removeprefix("sph"): text for name, text in arguments.set}
    named = {
        arguments.array, arguments.arrows,
        *(text for name, text in settings.items() if name.endswith("array"))}
    if (named - {*roles, None, "Auto", "None", "Derived Density"} or "Smoothing Length" not in roles.values()
            or settings.keys() & {"look", "colorarrayname", *map(folded, properties.settable(reader))}):
        return
    if arguments.between or isinstance(arguments.follow, int):
        return  # they need the IDs, whose name only the filters know
    by_motion = frame_of(arguments) or (not arguments.array
                                        and look_of(arguments) in ("Auto", "Liquid", "Slice"))
    unused = ["Other"] if by_motion else ["Other", "Motion"]
    reader.PointArrays = [name for name, role in roles.items() if name in named or role not in unused]


def select_region(reader: Any, arguments: argparse.Namespace) -> None:
    """A zoom with parallel rays along an axis reads only the column that it shows."""
    lengths = [arguments.width, *(arguments.centre or [None])]
    mode = map_mode_of(arguments) or arguments.mode
    if (mode not in (*MAP_MODES, "Maximum Intensity") or not arguments.axis or arguments.orbit
            or arguments.between or frame_of(arguments)
            or not all(isinstance(length, float) for length in lengths)
            or any(folded(name).startswith("camera") or folded(name) in MOVING for name, _ in arguments.set)):
        return
    half = arguments.width / 2 * max(1, arguments.size[1] / arguments.size[0])
    reaches = [1e300 if name == arguments.axis[-1] else half for name in "xyz"]
    reader.Region = [
        middle + side * reach for middle, reach in zip(arguments.centre, reaches) for side in (-1, 1)]


def open_with_paraview(session: Session, names: list[str]) -> Any:
    """What one of ParaView's own readers makes of the files, or None where the snapshot reader knows more."""
    first = Path(names[0])
    factory = sm.vtkSMProxyManager.GetProxyManager().GetReaderFactory()
    factory.UpdateAvailableReaders()
    if not first.is_file() or not factory.CanReadFile(names[0], session.connection.Session):
        return None
    group, name = factory.GetReaderGroup(), factory.GetReaderName()
    if name in ("SPHSnapshotReader", "CSVReader", "H5PartReader"):
        return None
    if first.suffix.lower() == ".dat":
        with first.open("rb") as file:
            if b"VARIABLES" not in file.read(4096).upper():  # then it is not Tecplot's
                return None
    prototype = sm.ProxyManager().GetPrototypeProxy(group, name)
    key = sm.vtkSMCoreUtilities.GetFileNameProperty(prototype)
    if len(names) > 1 and not prototype.GetProperty(key).GetRepeatable():
        raise Failure(f"ParaView's {name} takes one file at a time. Give only one")
    return session.make(group, name, **{key: names if len(names) > 1 else names[0]})


def table_to_points(session: Session, table: Any) -> Any:
    rows = table.GetDataInformation().GetRowDataInformation()
    names = [rows.GetArrayInformation(index).GetName() for index in range(rows.GetNumberOfArrays())]
    columns = {name.strip().lower(): name for name in names}
    for axes in ("x", "y", "z"), ("points:0", "points:1", "points:2"):
        if all(axis in columns for axis in axes):
            x, y, z = (columns[axis] for axis in axes)
            return session.make("filters", "TableToPolyData", Input=table, XColumn=x, YColumn=y, ZColumn=z)
    raise Failure(f"the table has no columns x, y and z among {', '.join(names)}. Rename its positions")


def open_particles(session: Session, arguments: argparse.Namespace) -> Steps:
    if not arguments.files:
        return read_typical(session.make("sources", "SPHSample"), arguments)
    names = in_counting_order(arguments.files)
    source = None if arguments.columns or arguments.type != "Gas" else open_with_paraview(session, names)
    session.take_errors(quietly=True)  # of the readers that were only asked
    if source is not None:
        steps = read_typical(source, arguments)
    causes = session.take_errors()
    # The snapshot reader adds the constants of their run to DualSPHysics's exports.
    if source is None or (names[0].endswith(".vtk") and "Idp" in source.PointData.keys()):
        # The files are scanned as soon as they are named, and again for new ColumnNames.
        reader = session.make("sources", "SPHSnapshotReader", ColumnNames=arguments.columns, FileName=names,
                              ParticleType=arguments.type)
        select_arrays(reader, arguments)
        select_region(reader, arguments)
        reader.GetProperty("KeepSteps").SetData(1)  # the survey's, for their frames
        snapshot = read_typical(reader, arguments)
        refusals = session.take_errors()
        if source is None or not refusals:
            steps, causes = snapshot, refusals
    if steps.source.GetDataInformation().DataInformation.DataSetTypeIsA("vtkTable"):
        steps.source = table_to_points(session, steps.source)
        steps.source.UpdatePipeline(steps.typical)
    if causes or (steps.source.GetDataInformation().GetNumberOfPoints() == 0 and len(steps.all_times) == 1):
        raise Failure(": ".join([f"no particles could be read from {names[0]}", *causes[:1]]))
    return steps


def noted(source: Any, field: str) -> dict[str, str]:
    """One of the reader's tables in the field data, of which ParaView's own summary keeps only three rows."""
    rows = source.GetClientSideObject().GetOutputDataObject(0).GetFieldData().GetAbstractArray(field)
    count = rows.GetNumberOfValues() if rows and rows.IsA("vtkStringArray") else 0
    texts = [rows.GetValue(index) for index in range(count)]
    return dict(zip(texts[::2], texts[1::2]))


def array_named(source: Any, name: str) -> str:
    """The point array that has this name, or had it in the file."""
    return array_among(name, source.PointData.keys(), noted(source, "SPHOriginalNames"))
