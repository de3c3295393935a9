"""Times one routine of swiftsimio, py-sphviewer2 or pysplashsurf, in the Python that has them."""
from __future__ import annotations

import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from typing import Any

import numpy as np

REPEATS = 3


def by_peer(python: str, name: str, **given: Any) -> dict[str, Any]:
    """The results of the routine `name`, and its best `seconds`."""
    with tempfile.TemporaryDirectory() as folder:
        path = f"{folder}/run.npz"
        np.savez(path, **given)
        environment = {key: value for key, value in os.environ.items() if not key.startswith("PYTHON")}
        subprocess.run([python, __file__, name, path], check=True, env=environment)
        return dict(np.load(path))


def sphviewer_routine(_: str, given: Any) -> Callable[[], dict[str, Any]]:
    """A column map about the origin, indexed [x, y]. Its one kernel is scaled to the cubic spline's width."""
    import sphviewer2

    box, size, side = 18, int(given["size"]), float(given["side"])
    x, y = np.ascontiguousarray(given["position"].T[:2]) + box / 2
    particles = x, y, np.full_like(x, box / 2), 0.725 * given["radius"], given["mass"]
    options = {"periodic": False, "r_max": size.bit_length() - 1, "num_threads": len(os.sched_getaffinity(0))}
    return lambda: {"field": sphviewer2.render(*particles, box, side, **options)[0].T}


def swiftsimio_routine(name: str, given: Any) -> Callable[[], dict[str, Any]]:
    """On the unit square or cube, at the centres of its cells."""
    from swiftsimio.visualisation.slice_backends.sph import kernel_gamma, slice_scatter_parallel
    from swiftsimio.visualisation.volume_render_backends import backends_parallel

    x, y, z = np.ascontiguousarray(given["position"].T)
    particles = x, y, z, given["mass"].astype("f4"), (given["radius"] / kernel_gamma).astype("f4")
    size = int(given["size"])
    if name == "slice":
        return lambda: {"field": slice_scatter_parallel(*particles, 0.5, size, size)}
    return lambda: {"field": backends_parallel[name](*particles, size)}


def pysplashsurf_routine(name: str, given: Any) -> Callable[[], dict[str, Any]]:
    """The bare mesh, or the same work as SPHSurface: with normals and arrays, and perhaps smoothed."""
    import pysplashsurf

    position, radius, cell = given["position"].astype("f4"), float(given["radius"]) / 4, float(given["cell"])
    arrays = {key: given[key].astype("f4") for key in ("velocity", "density") if key in given}
    # Both routines take lengths in particle radii, although the first one's documentation says otherwise.
    common: dict[str, Any] = {"particle_radius": radius, "smoothing_length": 2.0, "cube_size": cell / radius,
                              "iso_surface_threshold": 0.5}
    # The smoothing is that of the example in pysplashsurf's README.
    finish: dict[str, Any] = {
        "sph_normals": True
    } if name != "mesh smoothed" else {
        "iso_surface_threshold": 0.6,
        "mesh_cleanup": True,
        "mesh_smoothing_weights": True,
        "mesh_smoothing_iters": 25,
        "normals_smoothing_iters": 10
    }

    def run() -> dict[str, Any]:
        if name == "mesh":
            mesh = pysplashsurf.reconstruct_surface(position, **common).mesh
            return {"points": mesh.vertices, "triangles": mesh.triangles}
        whole, _ = pysplashsurf.reconstruction_pipeline(
            position, attributes_to_interpolate=arrays, compute_normals=True, **{**common, **finish})
        return {"points": whole.mesh.vertices, "triangles": whole.mesh.triangles, **whole.point_attributes}
    return run


def main() -> None:
    name, path = sys.argv[1:]
    makers = {"mesh": pysplashsurf_routine, "column": sphviewer_routine}
    routine = makers.get(name.split()[0], swiftsimio_routine)(name, np.load(path))
    times = []
    for _ in range(REPEATS):  # the first includes compiling
        start = time.perf_counter()
        result = routine()
        times.append(time.perf_counter() - start)
    np.savez(path, seconds=min(times), **result)


if __name__ == "__main__":
    main()
