"""Prints the mean seconds of a frame of the sample galaxy. Benchmarks/ranks.sh runs it in pvbatch."""
import argparse
import statistics
import time

from paraview import simple as pv

import timing

parser = argparse.ArgumentParser(description=__doc__)
parser.add_argument("--particles", type=int, default=1_000_000)
parser.add_argument("--size", type=int, default=512)
parser.add_argument("--frames", type=int, default=6, help="from evenly spaced sides")
arguments = parser.parse_args()

view = pv.CreateRenderView(ViewSize=[arguments.size] * 2, OrientationAxesVisibility=0, UseFXAA=0)
display = pv.Show(pv.SPHSample(NumberOfParticles=arguments.particles), view, Representation="SPH Volume")
pv.ColorBy(display, ("POINTS", "Density"))
display.SPHBackend = "CPU"
pv.Render(view)
camera = view.GetActiveCamera()
camera.Elevation(-40)
camera.OrthogonalizeViewUp()
camera.Zoom(1.6)

seconds = []
for _ in range(arguments.frames):
    camera.Azimuth(360 / arguments.frames)
    start = time.perf_counter()
    pv.Render(view)
    seconds.append(time.perf_counter() - start)
    found = timing.drawn(display)
    if found["reused"] or not found["pairs"] or found["threads"] != 1:
        raise RuntimeError(f"the frame was not drawn anew on one thread a rank: {found}")
print(f"{statistics.mean(seconds):.3f} s a frame; particles by rank {found['particles_by_rank']}")
pv.Delete(view)
