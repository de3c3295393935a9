"""Times the whole path from a file to a map of 1024 x 1024 in a PNG, in a fresh process, beside the peers.

It runs in a Python with h5py, pillow, py-sphviewer2 and pynbody, of the version that the package was
built for. The peers get their arrays from h5py, which is their quickest way. Only sph-render draws a legend.
"""
from __future__ import annotations

import argparse
import os
import subprocess
import sys
import tempfile
import time
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

from whole_path_routes import PIXELS, window_of

HERE = Path(__file__).resolve().parent
ROUTES = "sphvolume", "sph-render", "sphviewer2", "pynbody"
JOBS = {"column": "SWIFT", "gzip": "SWIFT, compressed", "gadget": "Gadget", "zoom": "SWIFT, 1 % of the box",
        "series": "10 steps of an eighth", "dark": "A quarter as dark matter, without h"}


def files_for(job: str, folder: Path, count: int) -> list[Path]:
    """Writes those that are lacking."""
    from web_snapshots import write_gadget, write_swift
    name = "column" if job == "zoom" else job
    paths = [folder / f"{name}-{count}-{step}" for step in range(10 if job == "series" else 1)]
    for step, path in enumerate(paths):
        if not path.exists():
            if job == "gadget":
                write_gadget(folder / "part", count)
            else:
                write_swift(folder / "part", count // {"series": 8, "dark": 4}.get(job, 1), step / 10,
                            job == "dark", job == "gzip")
            (folder / "part").rename(path)
    return paths


def command_for(route: str, job: str, files: list[Path], build: Path, output: Path) -> list[str]:
    if route != "sph-render":
        return list(map(str, [sys.executable, HERE / "whole_path_routes.py", route, job, output, *files]))
    middle, width = window_of(job)
    options = f"--look column --axis z --width {width} --centre {middle} {middle} 0 --size {PIXELS} {PIXELS}"
    return [f"{build}/bin/sph-render", *map(str, files), *options.split(), "-o", f"{output}.png",
            "--type", "Dark Matter" if job == "dark" else "Gas"]


def measured(command: list[str], build: Path) -> tuple[float, float, int]:
    """Wall seconds, CPU seconds and the peak in MiB."""
    environment = {**os.environ, "PYTHONPATH": f"{build / 'lib' / 'python'}"}
    with tempfile.TemporaryFile("w+") as messages:
        start = time.perf_counter()
        process = subprocess.Popen(command, stdout=messages, stderr=messages, env=environment)
        _, status, usage = os.wait4(process.pid, 0)
        seconds, process.returncode = time.perf_counter() - start, status
        if status:
            messages.seek(0)
            raise RuntimeError(f"{' '.join(command)} failed:\n{messages.read()}")
    return seconds, usage.ru_utime + usage.ru_stime, usage.ru_maxrss >> 10


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path, help="keeps the snapshots and the pictures")
    parser.add_argument("--count", type=int, default=8_000_000)
    parser.add_argument("--jobs", nargs="+", choices=JOBS, default=list(JOBS))
    parser.add_argument("--routes", nargs="+", choices=ROUTES, default=ROUTES)
    parser.add_argument("--repeats", type=int, default=3, help="the quickest counts")
    parser.add_argument("--build", type=Path, default=HERE.parent / "build")
    arguments = parser.parse_args()
    arguments.folder.mkdir(parents=True, exist_ok=True)
    print(f"| {arguments.count:,} particles: s (CPU s), MiB | {' | '.join(arguments.routes)} |")
    print("|---|" + "--:|" * len(arguments.routes))
    for job in arguments.jobs:
        # In another process, since a child's peak of memory starts at its parent's.
        with ProcessPoolExecutor(1) as writer:
            files = writer.submit(files_for, job, arguments.folder, arguments.count).result()
        commands = [command_for(route, job, files, arguments.build, arguments.folder / f"{job}-by-{route}")
                    for route in arguments.routes]
        rounds = [[measured(command, arguments.build) for command in commands]
                  for _ in range(arguments.repeats)]
        cells = ["{:.2f} ({:.2f}), {:,}".format(*min(runs)) for runs in zip(*rounds)]
        print(f"| {JOBS[job]} | {' | '.join(cells)} |", flush=True)


if __name__ == "__main__":
    main()
