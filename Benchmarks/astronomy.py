"""Times derivatives and profiles beside pynbody's, and measures what ten times the particles cost.

Run it with a Python that has pynbody, and with the package sphvolume on its path.
"""
from __future__ import annotations

import argparse
import ctypes
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np
import pynbody

import sphvolume
from scenes import SCENES, Scene

BINS, REACH, WAVE = 100, 0.5, 3


def flow(scene: Scene) -> tuple[Any, Any]:
    """A velocity, and its divergence."""
    return np.sin(WAVE * scene.position), WAVE * np.cos(WAVE * scene.position).sum(axis=1)


def ours(scene: Scene) -> Any:
    particles = sphvolume.Particles(scene.position, h=scene.radius / 2, mass=scene.mass, rho=scene.density,
                                    vel=flow(scene)[0], temp=scene.value)
    return particles.with_settings(kernel="Cubic Spline", support_factor=2)


def theirs(scene: Scene) -> Any:
    """With the smoothing lengths and densities, so that it has to find neither."""
    snapshot = pynbody.new(gas=len(scene.mass))
    for name, values in [("pos", scene.position), ("vel", flow(scene)[0]), ("mass", scene.mass),
                         ("rho", scene.density), ("smooth", scene.radius / 2), ("temp", scene.value)]:
        snapshot[name] = values
    return snapshot


def their_profile(snapshot: Any) -> Any:
    profile = pynbody.analysis.profile.Profile(snapshot, ndim=3, nbins=BINS, rmin=0, rmax=REACH)
    return profile["density"], profile["temp"]


def our_profile(particles: Any) -> Any:
    profile = particles.profile("Radius", (0, REACH), BINS, point_arrays="temp")
    return profile["ShellDensity"], profile["temp"]


def our_derivatives(particles: Any) -> Any:
    found = particles.derivatives("vel")
    return found["vel_divergence"], found["vel_curl"]


# pynbody is asked only for the divergence, where we also give the curl.
TASKS: dict[str, tuple[Callable[[Any], Any], Callable[[Any], Any]]] = {
    "derivatives": (our_derivatives, lambda snapshot: [snapshot["v_div"]]),
    "profile": (our_profile, their_profile),
}


def mebibytes(key: str) -> float:
    return int(Path("/proc/self/status").read_text().partition(key + ":")[2].split()[0]) / 1024


def cost(make: Callable[[Scene], Any], work: Callable[[Any], Any], scene: Scene) -> tuple[Any, Any]:
    """The least seconds, CPU seconds and added MiB of two runs on fresh objects, and the result."""
    costs = []
    for _ in range(2):
        particles = make(scene)
        ctypes.CDLL(None).malloc_trim(0)
        before = mebibytes("VmRSS")
        Path("/proc/self/clear_refs").write_text("5")  # starts the peak again
        start = time.perf_counter(), time.process_time()
        result = work(particles)
        costs.append(
            (time.perf_counter() - start[0], time.process_time() - start[1], mebibytes("VmHWM") - before))
    return np.min(costs, axis=0), result


def text(costs: Any) -> str:
    return "{:.3f} s ({:.3f} CPU), {:.0f} MiB".format(*costs)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("particles", nargs="?", type=int, default=10**6)
    count = parser.parse_args().particles
    np.seterr(invalid="ignore")  # empty bins
    for name, make in SCENES.items():
        few, many = make(count), make(10 * count)
        for task, (our_work, their_work) in TASKS.items():
            (own, own_result), (peer, peer_result) = cost(ours, our_work, few), cost(theirs, their_work, few)
            if task == "derivatives":
                errors = [
                    np.median(np.abs(result[0] - flow(few)[1])) / WAVE for result in (own_result, peer_result)
                ]
                remark = f"median error {errors[0]:.1e}, pynbody {errors[1]:.1e}"
            else:
                difference = float(np.nanmax(np.abs(np.divide(own_result, peer_result) - 1)))
                remark = f"results differ by {difference:.1e}"
            ratios = cost(ours, our_work, many)[0] / np.maximum(own, [0, 0, 1])
            growth = "time x {:.1f}, CPU x {:.1f}, memory x {:.1f}".format(*ratios)
            print(f"{name} {task}: {text(own)}; pynbody {text(peer)}; {remark}; 10 x particles: {growth}")


if __name__ == "__main__":
    main()
