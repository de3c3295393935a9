"""Times columns of a million particles at 1024 x 1024: in the filter, and in a view beside a composite."""
from __future__ import annotations

import time
from collections.abc import Callable

from paraview import simple as pv

import timing


def seconds(work: Callable[[], object]) -> float:
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def measure(scene: str) -> dict[str, float]:
    source = timing.sample(scene, 10**6)
    view = timing.new_view(source, [1024, 1024])
    image = pv.SPHProjection(Input=source, ScalarArray=["POINTS", "Density"], Resolution=[1024, 1024])
    times = {"filter": seconds(image.UpdatePipeline)}
    display = timing.show_particles(source, view, "Density", "CPU")
    for mode in "Composite", "Weighted Average", "Column Integral":
        display.SPHBlendMode = mode
        timing.timed_frame(view)
        times[mode] = timing.timed_frame(view)
    display.LookupTable.InvertTransferFunction()
    times["new colours"] = seconds(view.StillRender)
    pv.Delete(view)
    return times


def main() -> None:
    for scene in "Fluid Block", "Spiral Galaxy":
        print(f"{scene}:", ", ".join(f"{name} {value:.2f} s" for name, value in measure(scene).items()))


if __name__ == "__main__":
    main()
