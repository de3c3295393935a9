"""What the benchmarks that run in pvpython share."""
from __future__ import annotations

import json
import time
from collections.abc import Callable
from typing import Any

import numpy as np
from paraview import simple as pv
from vtkmodules.util.numpy_support import numpy_to_vtk
from vtkmodules.vtkCommonCore import vtkPoints
from vtkmodules.vtkCommonDataModel import vtkPolyData

from scenes import Scene


def sample(scene: str, count: int) -> Any:
    source = pv.SPHSample(Scene=scene, NumberOfParticles=count)
    source.UpdatePipeline()
    return source


def source_of(scene: Scene) -> Any:
    data = vtkPolyData()
    data.SetPoints(vtkPoints())
    data.GetPoints().SetData(numpy_to_vtk(scene.position))
    arrays = {
        "SmoothingLength": scene.radius / 2,
        "Mass": scene.mass,
        "Density": scene.density,
        "Value": scene.value
    }
    for name, numbers in arrays.items():
        array = numpy_to_vtk(numbers)
        array.SetName(name)
        data.GetPointData().AddArray(array)
    return producer_of(data)


def producer_of(data: Any) -> Any:
    producer = pv.TrivialProducer()
    producer.GetClientSideObject().SetOutput(data)
    producer.UpdatePipeline()
    return producer


def view_of(scene: Scene, size: list[int]) -> Any:
    """A rendered, empty view from the scene's eye."""
    pv._DisableFirstRenderCameraReset()
    view = pv.CreateRenderView(ViewSize=size, OrientationAxesVisibility=0, UseFXAA=0)
    view.UseColorPaletteForBackground, view.Background = 0, [0, 0, 0]
    view.CameraPosition, view.CameraViewUp = list(scene.eye), [0, 1, 0]
    pv.Render(view)
    return view


def paint(display: Any, scene: Scene, logarithms: bool = False) -> None:
    """Colours by the scene's shells. With `logarithms`, the data hold those of the values."""
    nodes, colours, opacities = scene.shells()
    nodes = np.log10(nodes) if logarithms else nodes
    pv.ColorBy(display, ("POINTS", "Value"))
    colour_map, opacity = pv.GetColorTransferFunction("Value"), pv.GetOpacityTransferFunction("Value")
    colour_map.AutomaticRescaleRangeMode, colour_map.ColorSpace = "Never", "RGB"
    colour_map.UseLogScale = opacity.UseLogScale = 0
    colour_map.RGBPoints = np.column_stack([nodes, colours]).ravel().tolist()
    opacity.Points = [float(x) for node in zip(nodes, opacities) for x in (*node, 0.5, 0)]
    colour_map.UseLogScale = opacity.UseLogScale = int(scene.logarithmic and not logarithms)


def show_scene(source: Any, view: Any, scene: Scene, backend: str = "Auto") -> Any:
    display = pv.Show(source, view)
    display.SetRepresentationType("SPH Volume")
    paint(display, scene)
    display.SPHBackend, display.SPHKernel, display.SPHSupportFactor = backend, "Cubic Spline", 2
    display.ScalarOpacityUnitDistance = scene.unit_distance
    return display


def seconds(work: Callable[[], object]) -> float:
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def draw(view: Any, interactive: bool = False) -> None:
    """Returns once the pixels exist."""
    (view.InteractiveRender if interactive else view.StillRender)()
    view.GetRenderWindow().WaitForCompletion()


def timed_frame(view: Any, interactive: bool = False) -> float:
    """Turns the camera, so that nothing is reused, and returns the seconds until the pixels exist."""
    view.GetActiveCamera().Azimuth(5)
    return seconds(lambda: draw(view, interactive))


def drawn(display: Any) -> dict[str, Any]:
    """The last frame's statistics. Raises if it failed or took another back end, as its time would lie."""
    display.UpdatePropertyInformation()
    found: dict[str, Any] = json.loads(display.GetProperty("SPHStatistics").GetData())
    if found["error"] or not found["particles"]:
        raise RuntimeError(f"the frame was not drawn: {found['error'] or 'there are no particles'}")
    if display.SPHBackend == "OpenGL" and found["backend"] != "OpenGL":
        raise RuntimeError(f"the CPU drew the frame in place of OpenGL: {found['backend_reason']}")
    return found
