"""Water whose levels, flows and forces are known, and the tables of the filters that measure it."""
import numpy as np
from paraview import simple as pv
from vtkmodules.util.numpy_support import vtk_to_numpy

from harness import source_of
from runs import Run
from summing import data_of

SPACING, WEIGHT = 0.025, 9810  # of a cubic metre
LENGTH, DEPTH, WIDTH = 0.8, 0.6, 0.5


def tank(dimensions=3, depth=DEPTH):
    """Water at rest from the origin on, with y upwards. It has a parabola of speeds along x."""
    counts = np.rint(np.divide([LENGTH, depth, WIDTH if dimensions == 3 else SPACING], SPACING)).astype(int)
    position = (np.indices(counts).reshape(3, -1).T + 0.5) * SPACING * (np.arange(3) < dimensions)
    ones, height = np.ones(len(position)), position[:, 1]
    return Run(position, {"h": 1.2 * SPACING * ones, "m": 1000 * SPACING**dimensions * ones,
                          "rho": 1000 * ones, "p": WEIGHT * (depth - height),
                          "v": np.outer(6 * height * (depth - height) / depth**2, [1, 0, 0])}, dimensions)


def wave(time, dimensions=3):
    """The tank under a standing wave, and that wave's height. The water keeps its density."""
    def height(x):
        return DEPTH + 0.05 * np.cos(np.pi * np.asarray(x) / LENGTH) * np.cos(time)

    run = tank(dimensions)
    stretch = height(run.position[:, 0]) / DEPTH
    run.position[:, 1] *= stretch
    return run.having(m=run.arrays["m"] * stretch), height


def section(x, margin=0.0, cells=1, top=0.9):
    """A rectangle across x, which faces along x."""
    return pv.Plane(Origin=[x, -margin, -margin], Point1=[x, top, -margin],
                    Point2=[x, -margin, WIDTH + margin], XResolution=cells, YResolution=cells)


def columns_of(table):
    return {table.GetColumnName(index): vtk_to_numpy(table.GetColumn(index))
            for index in range(table.GetNumberOfColumns())}


def table_of(proxy):
    proxy.UpdatePipeline()
    return columns_of(proxy.GetClientSideObject().GetOutputDataObject(0))


def measured(kind, run, **settings):
    """The first row."""
    table = table_of(kind(Input=source_of(data_of(run)), **{**run.settings(), **settings}))
    return {name: values[0] for name, values in table.items()}
