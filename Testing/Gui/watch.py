"""Runs in ParaView's window before the playback. Each click on Loop notes what the window shows."""
import json
import os
import pickle
from pathlib import Path

from paraview import simple as pv
from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.vtkRenderingCore import vtkWindowToImageFilter

view = pv.GetActiveView()
view.OrientationAxesVisibility = view.UseFXAA = view.UseColorPaletteForBackground = 0
view.Background = [0, 0, 0]
pv.GetLayout().PreviewMode = [int(side) for side in os.environ["SPH_VIEW_SIZE"].split()]  # small is quick
notes, last = [], {}


def keep_picture(*_):
    """Only frames that the window draws by itself count."""
    grab = vtkWindowToImageFilter()
    grab.SetInput(view.GetRenderWindow())
    grab.ShouldRerenderOff()
    grab.ReadFrontBufferOff()
    grab.Update()
    width, height, _ = grab.GetOutput().GetDimensions()
    pixels = vtk_to_numpy(grab.GetOutput().GetPointData().GetScalars())
    last["picture"] = pixels.reshape(height, width, 3) / 255


def outputs_of(source):
    data = source.GetClientSideObject().GetOutputDataObject(0)
    arrays = [
        part.GetArray(index) for part in (data.GetPointData(), data.GetCellData())
        for index in range(part.GetNumberOfArrays())
    ]
    return {array.GetName(): vtk_to_numpy(array).copy() for array in arrays}


def note(*_):
    source = pv.GetActiveSource()
    display = pv.servermanager.GetRepresentation(source, view)
    seen = {
        "picture": last["picture"],
        "output": outputs_of(source),
        "camera": {f"Camera{name}": view.GetProperty(f"Camera{name}")[:] for name in
                   ("Position", "FocalPoint", "ViewUp", "ViewAngle", "ParallelProjection", "ParallelScale")}
    }
    if display and display.Representation == "SPH Volume":
        display.UpdatePropertyInformation()
        seen["statistics"] = json.loads(display.GetProperty("SPHStatistics").GetData())
        seen["on top"] = display.SPHGeometryOnTop
        seen["mode"] = display.SPHBlendMode.GetData()
        seen["range"] = display.LookupTable and (display.LookupTable.RGBPoints[0],
                                                 display.LookupTable.RGBPoints[-4])
        seen["legends"] = [bar.Title for bar in view.Representations
                           if bar.GetXMLName() == "ScalarBarWidgetRepresentation" and bar.Visibility]
        if function := display.SPHOpacityFunction:
            seen["opacity"] = {"Points": list(function.Points), "UseLogScale": function.UseLogScale}
    notes.append(seen)
    Path("notes").write_bytes(pickle.dumps(notes))


view.SMProxy.AddObserver("EndEvent", keep_picture)
pv.GetAnimationScene().SMProxy.GetProperty("Loop").AddObserver("ModifiedEvent", note)
