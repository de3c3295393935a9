"""Runs in ParaView's window before the playback. Each click on Loop notes its views, and photographs it."""
import os
import pickle
import subprocess
from pathlib import Path

from paraview import simple as pv
from vtkmodules.util.numpy_support import vtk_to_numpy

notes = []


def shown_in(view):
    """In the order in which their sources were made."""
    displays = [
        display for display in view.Representations if hasattr(display, "Input") and display.Visibility
    ]
    return sorted(displays, key=lambda display: display.Input.GetGlobalID())


def note(*_):
    seen = {"time": pv.GetAnimationScene().AnimationTime, "displays": [], "curves": {}}
    for view in pv.GetViews():
        for display in shown_in(view):
            data = display.Input.GetClientSideObject().GetOutputDataObject(0)
            if data.IsA("vtkTable"):
                corners = dict(zip(display.SeriesPlotCorner[::2], display.SeriesPlotCorner[1::2]))
                for name in display.SeriesVisibility:
                    column, _, axis = name.partition("_") if name.startswith("Force") else (name, "", "")
                    values = vtk_to_numpy(data.GetColumnByName(column)).copy()
                    seen["curves"][name] = corners[name], values[:, "XYZ".index(axis)] if axis else values
            else:
                seen["displays"].append((display.Representation.GetData(), data.GetBounds()))
    notes.append(seen)
    Path("notes").write_bytes(pickle.dumps(notes))
    if folder := os.environ.get("SPH_TEST_SCREENSHOTS"):
        subprocess.run(["import", "-window", "root", f"{folder}/window_{len(notes)}.png"], check=True)


pv.GetAnimationScene().SMProxy.GetProperty("Loop").AddObserver("ModifiedEvent", note)
