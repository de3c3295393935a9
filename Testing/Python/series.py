"""Small runs of several time steps, and their units."""
import numpy as np
from vtkmodules.vtkIOLegacy import vtkPolyDataWriter

from harness import data_set, named_array
from likenesses import HINTS, lit


def with_units(data, *rows):
    """`rows` are names and their units in turn."""
    units = named_array("SPHUnits", rows[0])
    for text in rows[1:]:
        units.InsertNextValue(text)
    data.GetFieldData().AddArray(units)
    return data


def water(position, speed=0.0, spacing=0.1):
    ones = np.ones(len(position))
    arrays = {"h": 1.2 * spacing * ones, "m": 1000 * spacing**3 * ones, "rho": 1000 * ones,
              "Vel": np.outer(speed * position[:, 0] / position[:, 0].max(), [1, 0, 0])}
    return data_set(position, arrays, **HINTS)


def block(*counts):
    return (np.indices(counts).reshape(3, -1).T + 0.5) / 10


def is_cut_off(picture):
    return lit(picture[[0, -1]]) + lit(picture[:, [0, -1]]) > 0


def dam_break_steps(count, *units):
    """It starts at rest, is fastest in the middle of the run, at 0.04, and longest at its end."""
    steps = [water(block(4 + round(16 * share), 4, 6 - round(4 * share)),
                   0.04 * np.sin(2.5 * share) / np.sin(1.25)) for share in np.linspace(0, 1, count)]
    return [with_units(step, *units) if units else step for step in steps]


def write_steps(folder, steps):
    paths = [folder / f"step_{index}.vtk" for index in range(len(steps))]
    for path, data in zip(paths, steps):
        writer = vtkPolyDataWriter()
        writer.SetFileName(str(path))
        writer.SetInputData(data)
        writer.Write()
    return paths


def ends_of(display):
    return np.array([display.LookupTable.RGBPoints[0], display.LookupTable.RGBPoints[-4]])
