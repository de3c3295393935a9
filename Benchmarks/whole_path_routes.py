"""What a user's script does with one library, from snapshots to PNGs. whole_path.py times it.

    python whole_path_routes.py LIBRARY JOB OUTPUT FILE...
"""
from __future__ import annotations

import os
import sys
from pathlib import Path
from typing import Any

import numpy as np
from PIL import Image

SIDE, KNOT, GAMMA = 64.0, 26.0, 1.825742  # as in web_snapshots.py, whose import would cost time
PIXELS, THREADS = 1024, len(os.sched_getaffinity(0))


def window_of(job: str) -> tuple[float, float]:
    """Its middle and its width. The zoom shows 1 % of the box."""
    return (KNOT, SIDE / 10) if job == "zoom" else (SIDE / 2, SIDE)


def by_sphvolume(job: str, path: str) -> Any:
    import sphvolume
    middle, width = window_of(job)
    particles = sphvolume.open(path, "Dark Matter" if job == "dark" else "Gas")
    return particles.project("Z", PIXELS, [middle - width / 2, middle + width / 2] * 2 + [-SIDE, 2 * SIDE])


def arrays_of(job: str, path: str, with_density: bool) -> list[Any]:
    """Positions, masses, and for gas the support radii and densities. A zoom reads only the cells near it."""
    if job == "gadget":
        from web_snapshots import gadget_blocks
        blocks = gadget_blocks(Path(path), int(np.fromfile(path, "u4", 2)[1]))
        return [np.array(blocks[name]) for name in ("POS", "MASS", "HSML", "RHO")[:3 + with_density]]
    import h5py
    with h5py.File(path) as file:
        if job == "dark":
            return [file[f"PartType1/{name}"][:] for name in ("Coordinates", "Masses")]
        gas, spans = file["PartType0"], [(0, None)]
        if job == "zoom":
            middle, width = window_of(job)
            low, high, first, count = (file[f"Cells/{name}/PartType0"][:] for name in
                                       ("MinPositions", "MaxPositions", "OffsetsInFile", "Counts"))
            near = ((high > middle - width / 2 - 1) & (low < middle + width / 2 + 1))[:, :2].all(axis=1)
            starts, ends = first[near], (first + count)[near]
            spans = list(zip(np.setdiff1d(starts, ends), np.setdiff1d(ends, starts)))
        parts = [[gas[name][start:end] for start, end in spans]
                 for name in ("Coordinates", "Masses", "SmoothingLengths", "Densities")[:3 + with_density]]
    arrays = [part[0] if len(part) == 1 else np.concatenate(part) for part in parts]
    arrays[2] *= GAMMA
    return arrays


def by_sphviewer2(job: str, path: str) -> Any:
    import sphviewer2
    (middle, width), (position, mass, *radius) = window_of(job), arrays_of(job, path, False)
    # Its one kernel is scaled to the cubic spline's width.
    h = 0.725 * (radius[0] if radius else sphviewer2.estimate_h(*position.T, SIDE, 32, THREADS))
    return sphviewer2.render(*position.T, h, mass, SIDE, extent=width, xc=middle, yc=middle, periodic=False,
                             r_max=PIXELS.bit_length() - 1, num_threads=THREADS)[0].T


def by_pynbody(job: str, path: str) -> Any:
    import pynbody
    pynbody.config["number_of_threads"] = THREADS
    (middle, width), (position, mass, *stored) = window_of(job), arrays_of(job, path, True)
    particles = pynbody.new(gas=len(mass))
    given = [position - middle, mass, *([stored[0] / 2, stored[1]] if stored else [])]
    units = {"pos": "kpc", "mass": "Msol", "smooth": "kpc", "rho": "Msol kpc^-3"}
    for (name, unit), values in zip(units.items(), given):
        particles[name] = values
        particles[name].units = unit
    return pynbody.sph.render_image(particles, "rho", width, PIXELS, out_units="Msol kpc^-2")


def main(library: str, job: str, output: str, *paths: str) -> None:
    for index, path in enumerate(paths):
        column = np.asarray(globals()[f"by_{library}"](job, path), "f4")
        levels = 255 + 255 / 4 * np.log10(np.clip(column / column.max(), 1e-4, 1))
        Image.fromarray(levels[::-1].astype("u1")).save(f"{output}-{index}.png", compress_level=1)


if __name__ == "__main__":
    main(*sys.argv[1:])
