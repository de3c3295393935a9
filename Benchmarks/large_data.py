"""Measures the memory and the full and interactive frames of many particles at 1024 x 1024."""
from __future__ import annotations

import argparse
import re
from pathlib import Path
from statistics import median

from paraview import simple as pv

import timing
from scenes import SCENES


def mebibytes(entry: str) -> float:
    """One of the sizes that Linux reports for this process."""
    return int(re.findall(rf"{entry}:\s+(\d+)", Path("/proc/self/status").read_text())[0]) / 1024


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("count", type=int)
    parser.add_argument("--scene", choices=SCENES, default="cluster")
    parser.add_argument("--backend", default="Auto")
    arguments = parser.parse_args()
    scene = SCENES[arguments.scene](arguments.count)
    source = timing.source_of(scene)
    view = timing.view_of(scene, [1024, 1024])
    with_input = mebibytes("VmRSS")
    Path("/proc/self/clear_refs").write_text("5")  # starts the peak again

    display = timing.show_scene(source, view, scene, arguments.backend)
    first = timing.timed_frame(view)
    full = timing.timed_frame(view)
    found = timing.drawn(display)
    moving = [timing.timed_frame(view, interactive=True) for _ in range(7)]
    bytes_each = (mebibytes("VmHWM") - with_input) * 2**20 / arguments.count
    print(f"{arguments.count:,} particles on {found['backend']}: "
          f"{bytes_each:.0f} bytes each beyond the input, first frame {first:.2f} s, "
          f"full frame {full:.2f} s, "
          f"interactive frames {moving[0]:.3f} s at first and {median(moving):.3f} s in the median")
    pv.Delete(view)


if __name__ == "__main__":
    main()
