"""Finds the reader for the files."""
from __future__ import annotations

import argparse
import re
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from paraview import servermanager as sm

from sphrender import output, properties
from sphrender.arguments import folded, look_of
from sphrender.failure import Failure
from sphrender.session import Session


@dataclass
class Steps:
    source: Any
    all_times: list[float]  # at least one
    times: list[float]  # to be drawn
    typical: float  # the one nearest their middle that has particles, which the source holds


def in_counting_order(paths: list[Path]) -> list[str]:
    """A shell puts step_10 before step_2."""
    def key(name: str) -> list[Any]:
        return [int(part) if index % 2 else part for index, part in enumerate(re.split(r"([0-9]+)", name))]
    return sorted(map(str, paths), key=key)


def times_of(source: Any) -> list[float]:
    times = source.GetProperty("TimestepValues")
    return [times.GetElement(index) for index in range(len(times))] if times is not None else []


def chosen_times(times: list[float], arguments: argparse.Namespace) -> list[float]:
    if arguments.step is None:
        return times if len(arguments.files) > 1 or output.asks_for_series(arguments.output) else times[:1]
    if not -len(times) <= arguments.step < len(times):
        raise Failure(f"there is no step {arguments.step}. The steps run from 0 to {len(times) - 1}")
    return [times[arguments.step]]


def read_typical(source: Any, arguments: argparse.Namespace) -> Steps:
    all_times = times_of(source) or [0]
    times = chosen_times(all_times, arguments) if len(all_times) > 1 else all_times
    for index in sorted(range(len(times)), key=lambda index: abs(index - len(times) // 2)):
        source.UpdatePipeline(times[index])
        if source.GetDataInformation().GetNumberOfPoints() or source.GetDataInformation().GetNumberOfRows():
            break
    return Steps(source, all_times, times, times[index])


def select_arrays(reader: Any, arguments: argparse.Namespace) -> None:
    """Leaves out the arrays that are not in use, unless a message may have to offer them all."""
    reader.UpdatePropertyInformation()
    texts = list(reader.GetProperty("ArrayRoleInfo"))
    roles = dict(zip(texts[::2], texts[1::2]))
    settings = {folded(name).removeprefix("sph"): text for name, text in arguments.set}
    named = {arguments.array, *(text for name, text in settings.items() if name.endswith("array"))}
    if (named - {*roles, None, "Auto", "None", "Derived Density"} or "Smoothing Length" not in roles.values()
            or settings.keys() & {"look", "colorarrayname", *map(folded, properties.settable(reader))}):
        return
    by_motion = not arguments.array and look_of(arguments) in ("Auto", "Liquid", "Slice")
    unused = ["Other"] if by_motion else ["Other", "Motion"]
    reader.PointArrays = [name for name, role in roles.items() if name in named or role not in unused]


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
    """One of the snapshot reader's tables in the field data."""
    rows = source.GetDataInformation().GetFieldDataInformation().GetArrayInformation(field)
    texts = [rows.GetStringValue(index) for index in range(rows.GetNumberOfStringValues())] if rows else []
    return dict(zip(texts[::2], texts[1::2]))


def array_named(source: Any, name: str) -> str:
    """The point array that has this name, or had it in the file."""
    names = source.PointData.keys()
    renamed = [new for new, old in noted(source, "SPHOriginalNames").items() if old == name.strip()]
    for candidate in name, *renamed:
        if candidate in names or candidate == "Derived Density":
            return candidate
    raise Failure(f"there is no array {name} among {', '.join(names)}")
