"""Times a column-density map of a million particles at 1024 x 1024 beside py-sphviewer2, with the errors."""
from __future__ import annotations

import argparse
import time
from typing import Any

import numpy as np
from paraview import simple as pv
from vtkmodules.util.numpy_support import vtk_to_numpy

import exact
import timing
from peer_runs import by_peer
from scenes import SCENES, Scene

SIZE, SIDE = 1024, 1.2


def by_filter(scene: Scene) -> tuple[float, Any]:
    """The map is indexed [x, y]."""
    source = timing.source_of(scene)
    source.GetDataInformation()  # ParaView's look at the ranges belongs to the reading
    start = time.perf_counter()
    image = pv.SPHProjection(Input=source,
                             ScalarArray=["POINTS", "Density"],
                             Kernel="Cubic Spline",
                             SupportFactor=2,
                             Resolution=[SIZE, SIZE],
                             Bounds=[-SIDE / 2, SIDE / 2] * 2 + [-9, 9])
    image.UpdatePipeline()
    seconds = time.perf_counter() - start
    cells = image.GetClientSideObject().GetOutputDataObject(0).GetCellData()
    return seconds, vtk_to_numpy(cells.GetArray("Projection")).reshape(SIZE, SIZE).T


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("python", help="a Python that has py-sphviewer2")
    python = parser.parse_args().python
    print("| Scene | Route | Seconds | Median error | 99th percentile | Error of the mass |")
    print("|---|---|--:|--:|--:|--:|")
    for name, make in SCENES.items():
        scene = make(10**6)
        # Half of the cells lie anywhere on the data, and half where the mass is.
        random = np.random.default_rng(3)
        held = scene.position[np.abs(scene.position).max(axis=1) < 0.5, :2]
        places = np.concatenate([random.uniform(-0.5, 0.5, (200, 2)), random.choice(held, 200)])
        cells = np.floor((places / SIDE + 0.5) * SIZE).astype(int)
        means = exact.column_means(scene, (cells / SIZE - 0.5) * SIDE, SIDE / SIZE)
        whole = exact.column_means(scene, np.full((1, 2), -SIDE / 2), SIDE)[0]
        peer = by_peer(python, "column", position=scene.position, mass=scene.mass, radius=scene.radius,
                       size=SIZE, side=SIDE)
        routes = {"SPHProjection": by_filter(scene), "py-sphviewer2": (peer["seconds"], peer["field"])}
        for route, (seconds, image) in routes.items():
            errors: Any = np.percentile(np.abs(image[tuple(cells.T)] / means - 1), [50, 99])
            mass = abs(image.mean(dtype=float) / whole - 1)
            print(f"| {name} | {route} | {seconds:.2f} | {errors[0]:.1e} | {errors[1]:.1e} | {mass:.1e} |")


if __name__ == "__main__":
    main()
