"""Seeded particles as simulations leave them, and time series of them in files."""
import numpy as np
from paraview import simple as pv
from vtkmodules import vtkCommonDataModel as model
from vtkmodules.vtkIOLegacy import vtkDataSetWriter
from vtkmodules.vtkIOXML import vtkXMLDataSetWriter

import reference
from harness import data_set


def gas(seed, count=900, kernel="Cubic Spline", factor=2, neighbours=48):
    """Positions and arrays of a cloud of mass 1, whose density is the sum of its kernels."""
    random = np.random.default_rng(seed)
    position = random.normal(size=(count, 3)) * [0.2, 0.16, 0.12]
    radius = np.sort(np.linalg.norm(position[:, None] - position, axis=2), axis=1)[:, neighbours]
    mass = np.full(count, 1 / count)
    density = reference.summed_density(position, mass, radius, kernel)
    return position, {"h": radius / factor, "m": mass, "rho": density, "u": 2 + np.sin(6 * position[:, 0]),
                      "lot": random.uniform(size=count)}


def block(counts, spacing, seed=0, jitter=0.05):
    """A liquid at rest, centred on the origin."""
    cells = np.indices(counts).reshape(3, -1).T + 0.5 - np.divide(counts, 2)
    return (cells + np.random.default_rng(seed).uniform(-jitter, jitter, cells.shape)) * spacing


def splash(spacing, seed=0):
    """A shallow pool, a sheet that rises from it, and a quarter of all particles as spray."""
    pool, sheet = block((18, 4, 18), spacing, seed), block((1, 14, 18), spacing, seed) + [0, 9 * spacing, 0]
    spray = np.random.default_rng(seed).uniform([-12, 3, -12], [12, 30, 12], (500, 3)) * spacing
    return np.r_[pool, sheet, spray]


def with_vertices(data, order=None):
    cells = model.vtkCellArray()
    for point in range(data.GetNumberOfPoints()) if order is None else order:
        cells.InsertNextCell(1, [point])
    if data.IsA("vtkPolyData"):
        data.SetVerts(cells)
    else:
        data.SetCells(model.VTK_VERTEX, cells)
    return data


def particles(position, arrays, kind=model.vtkPolyData, **fields):
    """With a cell for each, which most of ParaView's filters need."""
    return with_vertices(data_set(position, arrays, kind, **fields))


def only(arrays, names, rows=slice(None)):
    return {name: arrays[name][rows] for name in names}


def write(path, data):
    writer = vtkDataSetWriter() if path.suffix == ".vtk" else vtkXMLDataSetWriter()
    if path.suffix == ".vtk":
        writer.SetFileTypeToBinary()
    else:
        writer.SetDataModeToBinary()
    writer.SetInputData(data)
    writer.SetFileName(str(path))
    writer.Write()
    return str(path)


def series(folder, steps, suffix=".vtp"):
    return pv.OpenDataFile([write(folder / f"step_{time}{suffix}", data) for time, data in enumerate(steps)])
