"""Runs on every rank, and gives a programmable source its piece of a scene."""
import numpy as np
from vtkmodules.numpy_interface.dataset_adapter import WrapDataObject
from vtkmodules.vtkCommonCore import vtkLogger, vtkStringArray

from reference import blobs, lattice, summed_density
from runs import gas, liquid


def cloud_scene(cloud):
    return cloud.position, cloud.arrays()


def run_scene(run):
    return run.position, run.arrays


def giant():
    cloud = blobs(300)
    cloud.position[0], cloud.h[0], cloud.mass[0] = (0.1, 0, -0.1), 0.6, cloud.density[0]
    return cloud_scene(cloud.but(mass=cloud.mass * np.r_[0.3, [0.15] * 299]))


def with_stray():
    """The last particle lies far behind the others."""
    cloud = blobs()
    cloud.position[-1] = 0, 0, -1e5
    return cloud_scene(cloud)


def small():
    cloud = blobs(1500)
    return cloud_scene(cloud.but(h=cloud.h / 3, mass=cloud.mass / 27))


def damaged():
    position, arrays = small()
    arrays["SmoothingLength"][::100] = 0
    return position, arrays


def summed():
    """Only the stored density tells the kernel, and its support of one smoothing length."""
    position = lattice(9, jitter=0.3)
    mass, radius = np.full(len(position), 1 / len(position)), np.full(len(position), 0.26)
    density = summed_density(position, mass, radius, "Wendland C2")
    return position, {"SmoothingLength": radius, "Mass": mass, "Density": density, "Value": density}


def bare():
    """Uneven points, whose smoothing lengths have to come from their neighbours."""
    position = np.random.default_rng(3).normal(0, 0.15, (900, 3))
    return position, {"Value": 1 + position[:, 0]}


SCENES = {"blobs": lambda: cloud_scene(blobs()), "lone": lambda: cloud_scene(blobs(1, seed=4)),
          "giant": giant, "small": small, "damaged": damaged, "summed": summed, "bare": bare,
          "stray": with_stray,
          "gas 2": lambda: run_scene(gas(2)), "gas 3": lambda: run_scene(gas(3)),
          "liquid 2": lambda: run_scene(liquid(2)), "liquid 3": lambda: run_scene(liquid(3))}


def rank_and_count(algorithm):
    request, keys = algorithm.GetOutputInformation(0), algorithm.GetExecutive()
    return request.Get(keys.UPDATE_PIECE_NUMBER()), request.Get(keys.UPDATE_NUMBER_OF_PIECES())


def fill_table(algorithm, last_columns):
    """A point at x = rank. Table To Points fails on the last rank if that lacks a column."""
    rank, count = rank_and_count(algorithm)
    columns = last_columns if rank == count - 1 else "xyz"
    if rank > 0:  # ParaView's own reports of that failure are not under test
        vtkLogger.SetStderrVerbosity(vtkLogger.VERBOSITY_INFO if "z" in columns else vtkLogger.VERBOSITY_OFF)
    for name, value in zip(columns, (rank, 0, 0)):
        WrapDataObject(algorithm.GetTableOutput()).RowData.append(np.array([value], float), name)


def fill(algorithm, scene, split, kernel):
    rank, count = rank_and_count(algorithm)
    position, arrays = SCENES[scene]()
    owner = np.full(len(position), count - 1) if split == "last" else np.arange(len(position)) % count
    held = np.full(len(position), True) if split == "ghosts" else owner == rank
    if split == "ghosts":
        arrays["vtkGhostType"] = (owner != rank).astype(np.uint8)
    if split == "faulty" and rank == count - 1:
        arrays["Mass"] = position
    if not held.any():
        return
    output = WrapDataObject(algorithm.GetPolyDataOutput())
    output.Points = position[held]
    output.PointData.append(np.flatnonzero(held), "Index")
    for name, values in arrays.items():
        output.PointData.append(values[held], name)
    if kernel:
        hint = vtkStringArray()
        hint.SetName("SPHKernel")
        hint.InsertNextValue(kernel)
        output.VTKObject.GetFieldData().AddArray(hint)


def keep_a_third(algorithm):
    """Of three ranks that were dealt to, two are left with nothing."""
    source, output = (WrapDataObject(data) for data in (algorithm.GetInput(), algorithm.GetOutput()))
    output.VTKObject.Initialize()  # ParaView has copied the points
    if source.GetNumberOfPoints() and (kept := np.asarray(source.PointData["Index"]) % 3 == 0).any():
        output.Points = np.asarray(source.Points)[kept]
        for name in source.PointData.keys():
            output.PointData.append(np.asarray(source.PointData[name])[kept], name)
