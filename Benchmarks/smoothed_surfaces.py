"""Puts SPHSurface with KeepDrops and Smoothing beside pysplashsurf's smoothed mesh."""
from __future__ import annotations

import argparse
from pathlib import Path
from typing import Any

import numpy as np
from paraview import simple as pv
from vtkmodules.numpy_interface.dataset_adapter import WrapDataObject
from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.vtkCommonDataModel import vtkStaticPointLocator
from vtkmodules.vtkFiltersCore import vtkConnectivityFilter, vtkPolyDataNormals

from against_peers import by_filter, source_of
from peer_runs import by_peer

CELLS_IN_SUPPORT = 5


def describe(route: str, seconds: float, mesh: Any, position: Any, support: float) -> None:
    """Roughness is the median turn of the normal over a quarter of a support: half a particle's spacing."""
    normals = vtkPolyDataNormals()
    normals.SetInputData(mesh)
    normals.SplittingOff()
    normals.ConsistencyOff()
    pieces, locator = vtkConnectivityFilter(), vtkStaticPointLocator()
    pieces.SetInputData(mesh)
    pieces.SetExtractionModeToAllRegions()
    for algorithm in normals, pieces:
        algorithm.Update()
    locator.SetDataSet(mesh)
    locator.BuildLocator()
    points = vtk_to_numpy(mesh.GetPoints().GetData()).astype(float)
    outwards = vtk_to_numpy(normals.GetOutput().GetPointData().GetNormals())

    def nearest(places: Any) -> Any:
        return np.array([locator.FindClosestPoint(place) for place in places])

    random = np.random.default_rng(0)
    some = position[random.permutation(len(position))[:5000]]
    closest = nearest(some)
    heights = np.einsum("ij,ij->i", some - points[closest], outwards[closest])
    # A lost particle lies outside, by more than its own radius.
    lost = np.mean(heights > support / 4)
    starts = random.integers(0, len(points), 5000)
    aside = np.cross(outwards[starts], random.normal(size=(len(starts), 3)))
    ends = nearest(points[starts] + support / 4 * aside / np.linalg.norm(aside, axis=1)[:, None])
    turns = np.degrees(np.arccos(np.clip(np.einsum("ij,ij->i", outwards[starts], outwards[ends]), -1, 1)))
    corners = points[vtk_to_numpy(mesh.GetPolys().GetConnectivityArray()).reshape(-1, 3)]
    volume = np.linalg.det(corners).sum() / 6 / (len(position) * 0.8 * (support / 2) ** 3)
    print(
        f"{route:26} {seconds:6.3f} s {len(corners):8,} triangles "
        f"{pieces.GetNumberOfExtractedRegions():4} pieces, "
        f"outside {np.mean(heights > 0):5.1%}, lost {lost:5.1%}, roughness {np.median(turns):4.1f} degrees, "
        f"volume {volume:.2f}", flush=True)


def draw(meshes: list[Any], path: Path) -> None:
    """From left to right, each with its own normals."""
    pv._DisableFirstRenderCameraReset()
    bounds = np.reshape(meshes[0].GetDataInformation().GetBounds(), (3, 2))
    middle, size = bounds.mean(axis=1), np.linalg.norm(np.ptp(bounds, axis=1))
    view = pv.CreateRenderView(ViewSize=[900 * len(meshes),
                                         800], OrientationAxesVisibility=0, CameraParallelProjection=1,
                               CameraParallelScale=0.4 * size, CameraFocalPoint=list(middle),
                               CameraPosition=list(middle + [3 * size, 2 * size, 0]))
    for place, mesh in enumerate(meshes):
        moved = pv.Transform(Input=mesh)
        moved.Transform.Translate = [0, 0, 0.9 * size * ((len(meshes) - 1) / 2 - place)]
        pv.Show(moved, view, Specular=0.5, DiffuseColor=[0.4, 0.65, 0.9]).ColorArrayName = ["POINTS", ""]
    pv.SaveScreenshot(str(path), view)
    pv.Delete(view)


def compare(path: Path, support: float, python: str, pictures: Path | None) -> None:
    reader = pv.OpenDataFile(str(path))
    reader.UpdatePipeline()
    data = WrapDataObject(reader.GetClientSideObject().GetOutputDataObject(0))
    position, cell = np.asarray(data.Points, float), support / CELLS_IN_SUPPORT
    print(f"{path.name}, {len(position):,} particles")
    for name, drops, smoothing in ("plain", 0, 0), ("drops", 1, 0), ("smoothing", 0, 1), ("both", 1, 1):
        ours = pv.SPHSurface(Input=reader, Kernel="Cubic Spline", SupportFactor=1, SmoothingLength=support,
                             PointArrays=["velocity"], CellSize=cell, KeepDrops=drops, Smoothing=smoothing,
                             Mass=800 * (support / 2) ** 3)
        seconds, mesh = by_filter(ours)
        describe(f"SPHSurface, {name}", seconds, mesh.VTKObject, position, support)
    found = by_peer(python, "mesh smoothed", position=position, radius=support, cell=cell,
                    velocity=np.asarray(data.PointData["velocity"]))
    theirs = source_of(found["points"], {"Normals": found["normals"]}, found["triangles"])
    theirs.GetClientSideObject().GetOutputDataObject(0).GetPointData().SetActiveNormals("Normals")
    describe("pysplashsurf, smoothed", found["seconds"], theirs.GetClientSideObject().GetOutputDataObject(0),
             position, support)
    if pictures:
        pictures.mkdir(parents=True, exist_ok=True)
        ours.UpdatePipeline()
        draw([ours, theirs], pictures / f"{path.stem}.png")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("python", help="a Python that has pysplashsurf")
    parser.add_argument("--scene", nargs=2, action="append", metavar=("FILE", "SUPPORT"), required=True,
                        help="a VTK file with a velocity, and its support radius: four particle radii")
    parser.add_argument("--pictures", type=Path,
                        help="a folder for both surfaces of each scene, ours on the left")
    arguments = parser.parse_args()
    for path, support in arguments.scene:
        compare(Path(path), float(support), arguments.python, arguments.pictures)


if __name__ == "__main__":
    main()
