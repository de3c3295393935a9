"""Times the plugin beside the route without it: yt sums the particles onto a grid, which ParaView draws."""
from __future__ import annotations

import argparse
import time
from typing import Any

import numpy as np
from paraview import simple as pv
from vtkmodules.util.numpy_support import numpy_to_vtk, vtk_to_numpy
from vtkmodules.vtkCommonDataModel import vtkImageData
from yt.utilities.lib.pixelization_routines import pixelize_sph_kernel_arbitrary_grid

import timing

ARRAY = "Temperature"


def colour_by_shells(display: Any, low: float, high: float, unit_distance: float) -> None:
    pv.ColorBy(display, ("POINTS", ARRAY))
    colours = pv.GetColorTransferFunction(ARRAY)
    colours.AutomaticRescaleRangeMode = "Never"
    colours.ApplyPreset("Turbo", True)
    colours.RescaleTransferFunction(low, high)
    nodes = zip(np.linspace(low, high, 9), [0, 0.3, 0.02, 0.3, 0.02, 0.4, 0.02, 0.5, 0.02])
    pv.GetOpacityTransferFunction(ARRAY).Points = [float(x) for node in nodes for x in (*node, 0.5, 0)]
    display.ScalarOpacityUnitDistance = unit_distance


def deposit(source: Any, cells: int) -> Any:
    data = source.GetClientSideObject().GetOutputDataObject(0)
    position = vtk_to_numpy(data.GetPoints().GetData()).astype(float)
    h, mass, density, value = (vtk_to_numpy(data.GetPointData().GetArray(name)).astype(float)
                               for name in ("SmoothingLength", "Mass", "Density", ARRAY))
    low, high = position.min(axis=0) - 2 * np.median(h), position.max(axis=0) + 2 * np.median(h)
    sums = np.zeros((cells,) * 3)
    pixelize_sph_kernel_arbitrary_grid(sums, *np.ascontiguousarray(position.T), 2 * h, mass, density, value,
                                       np.stack([low, high], axis=1).ravel(), check_period=0,
                                       period=high - low)
    values = numpy_to_vtk(sums.astype(np.float32).ravel(order="F"), deep=True)
    values.SetName(ARRAY)
    grid = vtkImageData()
    grid.SetDimensions(sums.shape)
    grid.SetSpacing((high - low) / cells)
    grid.SetOrigin(low + (high - low) / (2 * cells))
    grid.GetPointData().SetScalars(values)
    producer = pv.TrivialProducer()
    producer.GetClientSideObject().SetOutput(grid)
    return producer


def run_route(source: Any, route: str, size: int) -> tuple[float, float, np.ndarray]:
    """The seconds to the first picture and to the next, and the last picture."""
    view = timing.new_view(source, [size, size])
    start = time.perf_counter()
    if route.startswith("grid"):
        display = pv.Show(deposit(source, int(route.split()[1])), view)
        pv.ColorBy(display, ("POINTS", ARRAY))
        display.SetRepresentationType("Volume")
    else:
        display = timing.show_particles(source, view, ARRAY, "CPU" if route == "exact" else route)
        if route == "exact":
            display.SPHPixelTolerance, display.SPHTargetError = 0, 5e-4
    highest = source.PointData[ARRAY].GetRange()[1]
    colour_by_shells(display, 0.3 * highest, highest, np.ptp(source.GetDataInformation().GetBounds()) / 8)
    timing.timed_frame(view)
    first, following = time.perf_counter() - start, timing.timed_frame(view)
    image = view.SMProxy.CaptureWindow(1)
    picture = vtk_to_numpy(image.GetPointData().GetScalars())[:, :3] / 255
    image.UnRegister(None)
    pv.Delete(view)
    return first, following, picture


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--count", type=int, default=262144)
    parser.add_argument("--size", type=int, default=512)
    parser.add_argument("--grids", type=int, nargs="+", default=[128])
    arguments = parser.parse_args()
    source = timing.sample("Fluid Block", arguments.count)
    # This run also pays for what ParaView loads only once.
    exact = run_route(source, "exact", arguments.size)[2]
    print("| Route | First picture, s | Next camera, s | dB |\n|---|--:|--:|--:|")
    for route in [f"grid {cells}" for cells in arguments.grids] + ["CPU", "OpenGL"]:
        first, following, picture = run_route(source, route, arguments.size)
        decibels = -10 * np.log10(np.mean((picture - exact) ** 2) + 1e-12)
        print(f"| {route} | {first:.2f} | {following:.2f} | {decibels:.1f} |", flush=True)


if __name__ == "__main__":
    main()
