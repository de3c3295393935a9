"""Times SPHSlice, SPHGrid and SPHSurface beside swiftsimio and pysplashsurf, and gives the errors of each."""
from __future__ import annotations

import argparse
import time
from pathlib import Path
from typing import Any

import numpy as np
from paraview import simple as pv
from vtkmodules.numpy_interface.dataset_adapter import WrapDataObject
from vtkmodules.util.numpy_support import numpy_to_vtkIdTypeArray
from vtkmodules.vtkCommonDataModel import vtkCellArray, vtkPolyData

import timing
from exact import KERNELS
from peer_runs import REPEATS, by_peer
from scenes import SCENES

SIDE = 1.2  # of the square or the cube about the origin
DIMENSIONS = {"slice": 2, "grid": 3}
POUR_RADIUS, POUR_MASS = 0.04, 0.0064


def direct_sum(points: Any, position: Any, radius: Any, amount: Any, kernel: str) -> Any:
    x, sums = position[:, 0].copy(), []
    for point in points:
        near = np.flatnonzero(np.abs(x - point[0]) < radius)
        u = np.minimum(np.linalg.norm(position[near] - point, axis=1) / radius[near], 1)
        sums.append(KERNELS[kernel](u) @ (amount[near] / radius[near] ** 3))
    return np.array(sums)


def by_filter(proxy: Any) -> tuple[float, Any]:
    """The best time from the data set to the output, and that output."""
    proxy.UpdatePipelineInformation()
    algorithm, times = proxy.GetClientSideObject(), []
    for _ in range(REPEATS):
        algorithm.Modified()
        start = time.perf_counter()
        algorithm.Update()
        times.append(time.perf_counter() - start)
    return min(times), WrapDataObject(algorithm.GetOutputDataObject(0))


def source_of(position: Any, arrays: dict[str, Any], triangles: Any = None) -> Any:
    data = WrapDataObject(vtkPolyData())
    data.Points = position
    for name, values in arrays.items():
        data.PointData.append(values, name)
    if triangles is not None:
        cells = vtkCellArray()
        cells.SetData(3, numpy_to_vtkIdTypeArray(triangles.astype(np.int64).ravel(), deep=True))
        data.SetPolys(cells)
    return timing.producer_of(data.VTKObject)


def report(task: str, route: str, seconds: float, errors: Any) -> None:
    print(f"{task:26} {route:34} {seconds:6.3f} s, error: median {np.median(errors):.1e}, "
          f"99th percentile {np.percentile(errors, 99):.1e}", flush=True)


def compare_fields(name: str, dimensions: int, python: str) -> None:
    """The density, with swiftsimio's one kernel. Errors are relative, anywhere and near particles."""
    size = 1024 if dimensions == 2 else 256
    half, random = SIDE / 2 * (1 - 1 / size), np.random.default_rng(0)
    scene = SCENES[name](10**6)
    position, radius, mass = scene.position, scene.radius, scene.mass
    near = position[(np.abs(position) < 0.5).all(axis=1)
                    & ((np.abs(position[:, 2]) < radius) | (dimensions > 2))]
    places = np.r_[random.uniform(-0.5, 0.5, (400, 3)), near[random.integers(0, len(near), 400)]]
    nodes = ((places[:, :dimensions] / SIDE + 0.5) * size).astype(int)
    points = np.pad(nodes * SIDE / size - half, ((0, 0), (0, 3 - dimensions)))
    exact = direct_sum(points, position, radius, mass, "Wendland C2")
    task = f"{name}, {size}^{dimensions}"

    common = {"Input": timing.source_of(scene), "PointArrays": ["Density"], "Kernel": "Wendland C2",
              "SupportFactor": 2, "Resolution": [size] * dimensions}
    proxy = (pv.SPHSlice(Origin=[0, 0, 0], Normal=[0, 0, 1], Size=[2 * half] * 2, **common) if dimensions == 2
             else pv.SPHGrid(Bounds=[-half, half] * 3, **common))
    seconds, image = by_filter(proxy)
    field = np.reshape(image.PointData["Density"], [size] * dimensions).T
    report(task, proxy.GetXMLName(), seconds, np.abs(field[tuple(nodes.T)] / exact - 1))
    pv.Delete(proxy)
    for routine in ["slice"] if dimensions == 2 else ["nested", "scatter"]:
        found = by_peer(python, routine, position=position / SIDE + 0.5, radius=radius / SIDE, mass=mass,
                        size=size)
        report(task, f"swiftsimio {routine}", found["seconds"],
               np.abs(found["field"][tuple(nodes.T)] / SIDE**3 / exact - 1))


def draw(meshes: list[Any], path: Path) -> None:
    """Side by side, by speed."""
    pv._DisableFirstRenderCameraReset()
    view = pv.CreateRenderView(ViewSize=[1600, 640], OrientationAxesVisibility=0, CameraParallelProjection=1,
                               CameraParallelScale=0.68, CameraFocalPoint=[0.05, 0.3, 0],
                               CameraPosition=[3, 2, 0])
    for mesh, shift in zip(meshes, (0.8, -0.8)):
        moved = pv.Transform(Input=mesh)
        moved.Transform.Translate = [0, 0, shift]
        pv.ColorBy(pv.Show(moved, view, Specular=0.4), ("POINTS", "velocity", "Magnitude"))
    pv.GetColorTransferFunction("velocity").RescaleTransferFunction(0, 3)
    pv.SaveScreenshot(str(path), view)
    pv.Delete(view)


def compare_surfaces(path: Path, cell: float, python: str, picture: Path | None) -> None:
    """The error is how far the direct sum of (m / density) W at a vertex misses 0.5."""
    reader = pv.OpenDataFile(str(path))
    reader.UpdatePipeline()
    data = WrapDataObject(reader.GetClientSideObject().GetOutputDataObject(0))
    position = np.asarray(data.Points, float)
    arrays = {name: np.asarray(data.PointData[name]) for name in ("velocity", "density")}
    radius = np.full(len(position), POUR_RADIUS)

    def errors(points: Any) -> Any:
        some = np.asarray(points, float)[np.random.default_rng(0).integers(0, len(points), 1000)]
        return np.abs(direct_sum(some, position, radius, POUR_MASS / arrays["density"], "Cubic Spline") - 0.5)

    surface = pv.SPHSurface(Input=reader, CellSize=cell, Kernel="Cubic Spline", SupportFactor=1,
                            SmoothingLength=POUR_RADIUS, Mass=POUR_MASS)
    seconds, mesh = by_filter(surface)
    task = f"pour, cells of {cell}"
    report(task, f"SPHSurface, {mesh.GetNumberOfCells():,}", seconds, errors(mesh.Points))
    for name in "mesh", "mesh with arrays":
        found = by_peer(python, name, position=position, radius=POUR_RADIUS, cell=cell, **arrays)
        report(task, f"pysplashsurf {name}, {len(found['triangles']):,}", found["seconds"],
               errors(found["points"]))
    if picture:
        theirs = source_of(found["points"], {"velocity": found["velocity"]}, found["triangles"])
        draw([surface, pv.GenerateSurfaceNormals(Input=theirs, Splitting=0)], picture)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("python", help="a Python that has swiftsimio and pysplashsurf")
    parser.add_argument("--pour", type=Path, help="a VTK file of SPlisHSPlasH with a particle radius of 0.01")
    parser.add_argument("--tasks", nargs="*", choices=DIMENSIONS, default=list(DIMENSIONS))
    parser.add_argument("--picture", type=Path, help="a PNG for both surfaces, ours on the left")
    arguments = parser.parse_args()
    for task in arguments.tasks:
        for name in SCENES:
            compare_fields(name, DIMENSIONS[task], arguments.python)
    for cell in (0.005, 0.008) if arguments.pour else ():
        compare_surfaces(arguments.pour, cell, arguments.python, arguments.picture)


if __name__ == "__main__":
    main()
