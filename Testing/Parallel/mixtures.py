"""Runs on every rank, and gives a programmable source its piece of a mixture."""
import numpy as np
from vtkmodules.numpy_interface.dataset_adapter import WrapDataObject

from pieces import rank_and_count
from reference import lattice

WATER = lattice(10, jitter=0.05) / 10
HALO, STARS = np.split(np.random.default_rng(1).normal(size=(700, 3)), [400])
DENSITY = np.where(WATER[:, 2] < 0, 1000, 1.2)


def fill(algorithm, scene):
    """In "phases", the last rank has ghost copies of the water alone. In "types", it has all the stars."""
    rank, count = rank_and_count(algorithm)
    if scene == "phases":
        rows = np.r_[:len(WATER), np.flatnonzero(DENSITY > 2)]
        position, arrays, last = WATER[rows], {"Rhop": DENSITY[rows]}, np.arange(len(rows)) >= len(WATER)
    else:
        position, last = np.r_[HALO, STARS], np.repeat([False, True], [400, 300])
        arrays = {"m": np.ones(700), "itype": np.where(last, 4, 1)}
    held = np.where(last, count - 1, 0) == rank
    output = WrapDataObject(algorithm.GetPolyDataOutput())
    output.Points = position[held]
    for name, values in arrays.items():
        output.PointData.append(values[held], name)
