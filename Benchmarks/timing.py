"""What the benchmarks that run in pvpython share."""
from __future__ import annotations

import json
import time
from typing import Any

from paraview import simple as pv


def sample(scene: str, count: int) -> Any:
    source = pv.SPHSample(Scene=scene, NumberOfParticles=count)
    source.UpdatePipeline()
    return source


def new_view(source: Any, size: list[int]) -> Any:
    """A rendered, empty view that the particles will fill obliquely."""
    pv._DisableFirstRenderCameraReset()
    view = pv.CreateRenderView(ViewSize=size, OrientationAxesVisibility=0, UseFXAA=0)
    view.UseColorPaletteForBackground, view.Background = 0, [0, 0, 0]
    view.CameraPosition, view.CameraViewUp = [1.3, 0.9, 1.8], [0, 0, 1]
    view.ResetCamera(source.GetDataInformation().GetBounds())
    view.GetActiveCamera().Dolly(1.4)
    pv.Render(view)
    return view


def show_particles(source: Any, view: Any, array: str, backend: str) -> Any:
    display = pv.Show(source, view)
    display.SetRepresentationType("SPH Volume")
    display.SPHBackend = backend
    pv.ColorBy(display, ("POINTS", array))
    return display


def timed_frame(view: Any, interactive: bool = False) -> float:
    """Turns the camera, so that nothing is reused, and returns the seconds until the pixels exist."""
    view.GetActiveCamera().Azimuth(5)
    start = time.perf_counter()
    if interactive:
        view.InteractiveRender()
    else:
        view.StillRender()
    view.GetRenderWindow().WaitForCompletion()
    return time.perf_counter() - start


def statistics(display: Any) -> dict[str, Any]:
    display.UpdatePropertyInformation()
    found: dict[str, Any] = json.loads(display.GetProperty("SPHStatistics").GetData())
    return found
