"""Measures what ten times the particles, and ten times the output, cost each filter in time and memory."""
from __future__ import annotations

import argparse
import ctypes
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

from paraview import simple as pv

import timing
from large_data import mebibytes

ARRAYS = {"PointArrays": ["Density", "Velocity"]}


def points_in(source: Any, count: int) -> Any:
    bounds = source.GetDataInformation().GetBounds()
    points = pv.PointSource(NumberOfPoints=count, Radius=(bounds[1] - bounds[0]) / 2,
                            Center=[(bounds[axis] + bounds[axis + 1]) / 2 for axis in (0, 2, 4)])
    points.UpdatePipeline()
    return points


def sides(side: int, factor: int, dimensions: int) -> list[int]:
    return [round(side * factor ** (1 / dimensions))] * dimensions


# Each takes the particles, and a factor on the size of its output.
FILTERS: dict[str, Callable[[Any, int], Any]] = {
    "SPHSlice": lambda source, factor: pv.SPHSlice(Input=source, Resolution=sides(1024, factor, 2), **ARRAYS),
    "SPHGrid": lambda source, factor: pv.SPHGrid(Input=source, Resolution=sides(160, factor, 3), **ARRAYS),
    "SPHProbe": lambda source, factor: pv.SPHProbe(Input=source, Destination=points_in(
        source, 300_000 * factor), **ARRAYS),
    "SPHSurface": lambda source, factor: pv.SPHSurface(Input=source, CellSize=0.006 / factor**0.5, **ARRAYS),
    "SPHProjection": lambda source, factor: pv.SPHProjection(Input=source, Axis="Normal", Normal=[1, 2, 3],
                                                             WeightArray="Temperature", Resolution=sides(
                                                                 1024, factor, 2)),
    "SPHParticleArrays": lambda source, _: pv.SPHParticleArrays(Input=source),
}


def cost(proxy: Any) -> tuple[float, float]:
    """The seconds of the better of two runs, and the peak of memory beyond the inputs."""
    ctypes.CDLL(None).malloc_trim(0)
    before = mebibytes("VmRSS")
    Path("/proc/self/clear_refs").write_text("5")  # starts the peak again
    proxy.UpdatePipelineInformation()
    times, peaks = [], []
    for _ in range(2):
        proxy.GetClientSideObject().Modified()
        ctypes.CDLL(None).malloc_trim(0)  # or only small runs would find their pages ready
        start = time.perf_counter()
        proxy.GetClientSideObject().Update()
        times.append(time.perf_counter() - start)
        peaks.append(mebibytes("VmHWM") - before)
    if not proxy.GetClientSideObject().GetOutputDataObject(0).GetNumberOfPoints():
        raise RuntimeError(f"{proxy.GetXMLName()} gave no output, so its time means nothing")
    pv.Delete(proxy)
    return min(times), peaks[0]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("filters", nargs="*", default=list(FILTERS))
    names = parser.parse_args().filters
    if unknown := set(names) - set(FILTERS):
        parser.error(f"there is no filter {min(unknown)}. Choose among {', '.join(FILTERS)}")
    few, many = (timing.sample("Fluid Block", count) for count in (10**6, 10**7))
    for name in names:
        seconds, memory = cost(FILTERS[name](few, 1))
        text = f"{name:18} {seconds:5.2f} s, {memory:4.0f} MiB"
        for label, source, factor in [("particles", many, 1), ("output", few, 10)]:
            if factor == 1 or name != "SPHParticleArrays":
                longer, more = cost(FILTERS[name](source, factor))
                text += f"; 10 x {label}: time x {longer / seconds:.1f}, memory x {more / memory:.1f}"
        print(text, flush=True)


if __name__ == "__main__":
    main()
