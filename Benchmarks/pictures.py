"""Times a picture beside the route without the plugin: swiftsimio sums a grid, which ParaView draws."""
from __future__ import annotations

import argparse
import time
from typing import Any

import numpy as np
from paraview import simple as pv
from vtkmodules.util.numpy_support import numpy_to_vtk, vtk_to_numpy
from vtkmodules.vtkCommonDataModel import vtkImageData

import exact
import timing
from peer_runs import by_peer
from scenes import SCENES, Scene

ROUTES = ["Grid", "CPU", "OpenGL"]
GRID_CELLS = {"tank": 128, "cluster": 224}  # finer ones cost more and gain little


def summed_grid(scene: Scene, cells: int, python: str) -> tuple[float, Any]:
    """The peer's seconds, and its grid. ParaView's mapper is linear, so it gets logarithms where need be."""
    low = scene.position.min(axis=0) - np.median(scene.radius)
    side = np.ptp(scene.position, axis=0).max() + 2 * np.median(scene.radius)
    run = by_peer(python, "nested", position=(scene.position - low) / side, radius=scene.radius / side,
                  mass=scene.mass * scene.value / scene.density / side**3, size=cells)
    field = np.log10(np.maximum(run["field"], scene.low / 30)) if scene.logarithmic else run["field"]
    values = numpy_to_vtk(field.astype(np.float32).ravel(order="F"))
    values.SetName("Value")
    grid = vtkImageData()
    grid.SetDimensions(field.shape)
    grid.SetSpacing([side / cells] * 3)
    grid.SetOrigin(low + side / (2 * cells))
    grid.GetPointData().SetScalars(values)
    return float(run["seconds"]), grid


def measure(scene: Scene, route: str, cells: int, size: int, python: str) -> tuple[float, float, Any]:
    """The seconds to the first picture and to the next, and the first one."""
    view = timing.view_of(scene, [size, size])
    summing, grid = summed_grid(scene, cells, python) if route == "Grid" else (0, None)
    source = timing.producer_of(grid) if grid else timing.source_of(scene)
    start = time.perf_counter() - summing
    if grid:
        display = pv.Show(source, view)
        timing.paint(display, scene, scene.logarithmic)
        display.SetRepresentationType("Volume")
        display.ScalarOpacityUnitDistance = scene.unit_distance
    else:
        display = timing.show_scene(source, view, scene, route)
    timing.draw(view)
    first = time.perf_counter() - start
    if not grid:
        timing.drawn(display)
    image = view.SMProxy.CaptureWindow(1)
    picture = vtk_to_numpy(image.GetPointData().GetScalars())[:, :3].reshape(size, size, 3) / 255
    image.UnRegister(None)
    following = timing.timed_frame(view)
    pv.Delete(view)
    return first, following, picture


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("python", help="a Python that has swiftsimio")
    parser.add_argument("--count", type=int, default=262144)
    parser.add_argument("--size", type=int, default=512)
    parser.add_argument("--routes", nargs="+", choices=ROUTES, default=ROUTES)
    arguments = parser.parse_args()
    measure(SCENES["tank"](512), "CPU", 0, 32, "")  # pays for what ParaView loads only once
    print("| Scene | Route | First picture, s | Next camera, s | dB |\n|---|---|--:|--:|--:|")
    for name, make in SCENES.items():
        scene = make(arguments.count)
        for route in arguments.routes:
            first, following, picture = measure(scene, route, GRID_CELLS[name], arguments.size,
                                                arguments.python)
            # Each route is scored by its own kernel.
            chosen, colours = exact.pixels(scene, arguments.size,
                                           "Wendland C2" if route == "Grid" else "Cubic Spline")
            decibels = -10 * np.log10(np.mean((picture[chosen] - colours)**2))
            print(f"| {name} | {route} | {first:.2f} | {following:.2f} | {decibels:.1f} |", flush=True)


if __name__ == "__main__":
    main()
