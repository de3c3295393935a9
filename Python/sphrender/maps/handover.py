"""Gives the package the particles that only ParaView can read."""
from __future__ import annotations

from typing import Any

from vtkmodules.util.numpy_support import vtk_to_numpy

from sphrender import opening
from sphrender.failure import Failure
from sphrender.maps.series import Steps
from sphrender.session import Session
from sphvolume import Particles

HINTS = {
    "SPHSupportFactor": "support_factor", "SPHPeriodicBox": "periodic_box", "SPHDimensions": "dimensions"}


def copies_of(arrays: Any) -> dict[str, Any]:
    numeric = (arrays.GetArray(index) for index in range(arrays.GetNumberOfArrays()))
    return {array.GetName(): vtk_to_numpy(array).copy() for array in numeric if array and array.GetName()}


def particles_of(data: Any, units: dict[str, str]) -> Particles:
    if not data.IsA("vtkPointSet"):
        raise Failure("the file holds a grid, not particles. Give a file of points")
    if not data.GetNumberOfPoints():
        return Particles([])
    fields, kernel = copies_of(data.GetFieldData()), data.GetFieldData().GetAbstractArray("SPHKernel")
    settings = {
        keyword: fields.pop(name).squeeze().tolist() for name, keyword in HINTS.items() if name in fields}
    if kernel:
        settings["kernel"] = kernel.GetValue(0)
    arrays = {name: values.item() for name, values in fields.items() if values.size == 1}
    if data.GetNumberOfCells() == data.GetNumberOfPoints():
        arrays.update(copies_of(data.GetCellData()))
    arrays.update(copies_of(data.GetPointData()))
    positions = vtk_to_numpy(data.GetPoints().GetData()).copy()
    return Particles(positions, **arrays).with_units(**units).with_settings(**settings)


def steps_of(session: Session, steps: opening.Steps) -> Steps:
    source = steps.source
    if source.GetDataInformation().DataInformation.IsCompositeDataSet():
        source = session.make("filters", "MergeBlocks", Input=source, MergePoints=0)

    def read(step: int, _: str) -> Particles:
        source.UpdatePipeline(steps.all_times[step])
        if errors := session.take_errors():
            raise Failure(errors[0])
        return particles_of(source.GetClientSideObject().GetOutputDataObject(0),
                            opening.noted(source, "SPHUnits"))
    return Steps(steps.all_times, [], read)
