"""Draws the sample scenes in each mode of SPH Volume, as one PNG each."""
from collections.abc import Callable
from typing import Any

import numpy as np
from paraview import simple as pv

from common import start

SIZE = [320, 240]
INFERNO, TURBO = "Inferno (matplotlib)", "Turbo"


def show(view: Any, scene: str, *array: str, **settings: Any) -> Any:
    galaxy = scene == "Spiral Galaxy"
    display = pv.Show(pv.SPHSample(Scene=scene, NumberOfParticles=100_000 if galaxy else 32**3), view)
    display.SetRepresentationType("SPH Volume")
    pv.ColorBy(display, ("POINTS", *array))
    pv.SetProperties(display, **settings)
    view.CameraFocalPoint = [0, -1, 0] if galaxy else [0.5, 0.5, 0.45]
    view.CameraPosition = [0, -28, 36] if galaxy else [2.7, -1.7, 2]
    view.CameraViewUp = [0, 0, 1]
    view.Update()
    return display


def colour(display: Any, preset: str, low: float, high: float, log: bool = False) -> None:
    table = display.LookupTable
    table.UseLogScale = 0
    table.ApplyPreset(preset, True)
    table.RescaleTransferFunction(low, high)
    if log:
        table.MapControlPointsToLogSpace()
        table.UseLogScale = 1


def opacity(array: str, nodes: dict[float, float], log: bool = False) -> None:
    function = pv.GetOpacityTransferFunction(array)
    function.Points = [number for node in nodes.items() for number in (*node, 0.5, 0)]
    function.UseLogScale = int(log)


def galaxy(view: Any, mode: str, low: float, high: float) -> None:
    display = show(view, "Spiral Galaxy", "Density", SPHBlendMode=mode, ScalarOpacityUnitDistance=0.25)
    colour(display, INFERNO, low, high, log=True)
    opacity("Density", {low: 0, np.sqrt(low * high): 0.15, high: 0.9} if mode == "Composite"
            else {low: 1, high: 1}, log=True)


def weighted_average(view: Any) -> None:
    colour(show(view, "Fluid Block", "Temperature", SPHBlendMode="Weighted Average"), TURBO, 8, 45)
    opacity("Temperature", {8: 1, 45: 1})


def isosurface(view: Any) -> None:
    colour(show(view, "Fluid Block", "Temperature", SPHBlendMode="Isosurface", SPHIsoValues=[25, 60],
                SPHIsoOpacities=[0.3, 1], SPHShade=1, Ambient=0.2, Diffuse=0.8, Specular=0.4), TURBO, 8, 80)


def block(view: Any, **settings: Any) -> None:
    colour(show(view, "Fluid Block", "Temperature", ScalarOpacityUnitDistance=0.05, **settings), TURBO, 0, 80)
    opacity("Temperature", {0: 0, 2: 0.9, 80: 0.9})


def periodic(view: Any) -> None:
    block(view, SPHPeriodic=1, SPHPeriodicBox=[0.5, 1.5, -0.5, 0.5, 0, 1])
    view.CameraFocalPoint, view.CameraPosition = [1, 0, 0.45], [3.2, -2.2, 2]


def shaded(view: Any) -> None:
    colour(show(view, "Fluid Block", "Temperature", ScalarOpacityUnitDistance=0.05, SPHShade=1, Ambient=0.25,
                Diffuse=0.8, Specular=0.3), TURBO, 8, 80)
    opacity("Temperature", {8: 0, 25: 0, 45: 0.8, 80: 0.9})


def opacity_array(view: Any) -> None:
    colour(show(view, "Spiral Galaxy", "Velocity", "Y", SPHOpacityArray="Density", SPHNormalize=1,
                ScalarOpacityUnitDistance=0.25), TURBO, -1, 1)
    opacity("Density", {2e-4: 0, 3e-3: 0.3, 5e-2: 0.9}, log=True)


def signed(view: Any) -> None:
    display = show(view, "Fluid Block", "Velocity", "Y", ScalarOpacityUnitDistance=0.1)
    colour(display, "Cool to Warm", -0.6, 0.6)
    opacity("Velocity", {-0.6: 0.9, -0.1: 0, 0.1: 0, 0.6: 0.9})


PICTURES: dict[str, Callable[[Any], None]] = {
    "composite": lambda view: galaxy(view, "Composite", 3e-5, 5e-2),
    "maximum-intensity": lambda view: galaxy(view, "Maximum Intensity", 5e-5, 5e-2),
    "column-integral": lambda view: galaxy(view, "Column Integral", 5e-5, 5e-2),
    "weighted-average": weighted_average,
    "isosurface": isosurface,
    "shade": shaded,
    "plain": block,
    "normalize": lambda view: block(view, SPHNormalize=1),
    "crop": lambda view: block(view, SPHNormalize=1, SPHCropByPlane=1, SPHCropPlaneOrigin=[0.5, 0.5, 0.5],
                               SPHCropPlaneNormal=[-0.3, 1, 0]),
    "periodic": periodic,
    "opacity-array": opacity_array,
    "signed": signed,
}


def main() -> None:
    folder = start(__doc__)
    pv._DisableFirstRenderCameraReset()
    view = pv.CreateRenderView(ViewSize=SIZE, OrientationAxesVisibility=0, UseColorPaletteForBackground=0,
                               Background=[0, 0, 0])
    for name, draw in PICTURES.items():
        draw(view)
        pv.SaveScreenshot(str(folder / f"{name}.png"), view, ImageResolution=SIZE, CompressionLevel=9)
        pv.Delete(pv.GetActiveSource())
    pv.Delete(view)  # pvpython 5.11 crashes on exit while a view is alive


if __name__ == "__main__":
    main()
