"""Times a hundred gauges over a series of a sloshing tank, beside the reading of that series."""
from __future__ import annotations

import argparse
import tempfile
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

import h5py
import numpy as np
from paraview import simple as pv

REPEATS = 3


def write_series(folder: Path, side: int, steps: int) -> list[str]:
    """Water of 4 x 2 x 1 with the arrays of an engineering code, in the format that is read fastest."""
    position = (np.indices((4 * side, 2 * side, side)).reshape(3, -1).T + 0.5) / side
    random, ones = np.random.default_rng(0), np.ones(len(position), "f4")
    for step in range(steps):
        stretch = 1 + 0.1 * np.cos(np.pi * position[:, 0] / 4) * np.cos(step)
        moved = position * np.c_[ones, ones, stretch] + random.uniform(-0.1, 0.1, position.shape) / side
        with h5py.File(folder / f"tank_{step:03}.hdf5", "w") as file:
            counts = [len(ones), 0, 0, 0, 0, 0]
            file.create_group("Header").attrs.update(NumPart_ThisFile=counts, NumPart_Total=counts, Time=step,
                                                     MassTable=[0.0] * 6, NumFilesPerSnapshot=1)
            arrays = {"Coordinates": moved, "Velocities": np.sin(moved), "Density": 1000 * ones,
                      "Masses": 1000 * stretch / side**3, "SmoothingLength": 3 / side * ones,
                      "Pressure": 9810 * (stretch - moved[:, 2])}
            for name, values in arrays.items():
                file[f"PartType0/{name}"] = values.astype("f4")
            file["PartType0/ParticleIDs"] = np.arange(len(ones), dtype="u4")
    return sorted(map(str, folder.iterdir()))


def best_of(work: Callable[[], Any]) -> Any:
    """The seconds on the clock, and those of the CPU."""
    times = []
    for _ in range(REPEATS):
        start = np.array([time.perf_counter(), time.process_time()])
        work()
        times.append([time.perf_counter(), time.process_time()] - start)
    return np.min(times, axis=0)


def compare(name: str, reader: Any) -> None:
    places = [c for x in np.linspace(0.2, 3.8, 20) for y in np.linspace(0.2, 1.8, 5) for c in (x, y, 0.5)]
    reader.UpdatePipeline()
    gauges = pv.SPHGauges(Input=reader, Points=places, Kernel="Wendland C2", SupportFactor=1)

    def measure() -> None:
        gauges.GetClientSideObject().Modified()
        gauges.GetClientSideObject().Update()

    # Without the proxy, which would also survey each step's arrays for the window.
    algorithm, times = reader.GetClientSideObject(), list(reader.TimestepValues)
    algorithm.UpdateTimeStep(times[-1])
    reading = best_of(lambda: [algorithm.UpdateTimeStep(time) for time in times])
    measuring = best_of(measure)
    levels = gauges.GetClientSideObject().GetOutputDataObject(0).GetColumnByName("Level_0")
    error = max(abs(levels.GetValue(step) - 1 - 0.1 * np.cos(np.pi / 20) * np.cos(step))
                for step in range(len(times)))
    for clock, read, measured in zip(("wall", "CPU"), reading, measuring):
        print(f"{name:5} {clock:4} reading {read:.3f} s, with 100 gauges {measured:.3f} s, "
              f"{measured / read:.2f} times; a level is within {error:.1e}", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--particles", type=int, default=1_000_000)
    parser.add_argument("--steps", type=int, default=10)
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        side = round((arguments.particles / 8) ** (1 / 3))
        reader = pv.SPHSnapshotReader(FileName=write_series(folder, side, arguments.steps))
        compare("HDF5", reader)
        pv.SaveData(str(folder / "export.vtk"), reader, FileType="Binary", Writetimestepsasfileseries=1,
                    Filenamesuffix="_%03d")
        compare("VTK", pv.OpenDataFile(sorted(map(str, folder.glob("*.vtk")))))


if __name__ == "__main__":
    main()
