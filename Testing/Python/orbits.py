"""Particles whose motion is known, and a source that gives them at any time step, in pieces."""
from pathlib import Path

import numpy as np
from vtkmodules.numpy_interface.dataset_adapter import WrapDataObject

from runs import TILT, gas, liquid

CENTRE, DRIFT = np.array([5, -3, 2]), np.array([7, 0, -4])
FIRST_ID = 2**60 + 1  # doubles cannot tell these apart


def flat_disc(time=0, count=600):
    """Rings from 1 to 2 that turn at their Keplerian rates. Each particle has its like on the other side."""
    random = np.random.default_rng(1)
    radius, angle = np.tile(random.uniform(1, 2, count // 2), 2), random.uniform(0, np.pi, count // 2)
    angle = np.r_[angle, angle + np.pi] + time * radius**-1.5
    position = radius[:, None] * np.c_[np.cos(angle), np.sin(angle), 0 * angle]
    return position, np.cross([0, 0, 1], position) * radius[:, None]**-1.5


def disc(time=0):
    """That disc with the third row of TILT as its axis, adrift. Each step has another order."""
    position, velocity = flat_disc(time)
    turn = TILT * np.linalg.det(TILT)
    order = np.random.default_rng(int(10 * time)).permutation(len(position))
    arrays = {"Velocity": velocity @ turn + DRIFT, "B": np.tile(turn[2], (len(order), 1)),
              "Mass": np.full(len(order), 2.0), "u": np.linalg.norm(position, axis=1) + time,
              "id": FIRST_ID + np.arange(len(order))}
    return (position @ turn + CENTRE +
            time * DRIFT)[order], {name: one[order]
                                   for name, one in arrays.items()}


def stream(time=0):
    """It falls through a periodic box of side 1. After time 0 the first ten have gone, and twenty come."""
    random = np.random.default_rng(2)
    start, velocity, pull = random.uniform(0, 1, (200, 3)), random.normal([0.7, 0, 0], 0.1,
                                                                          (200, 3)), [0, 0, -0.2]
    kept = np.arange(180) if time == 0 else np.arange(10, 200)[::-1]
    position = start + time * velocity + time**2 / 2 * np.array(pull)
    arrays = {"Velocity": velocity + time * np.array(pull), "Mass": np.full(200, 3.0), "id": np.arange(200),
              "h": np.full(200, 0.1 * 4**time), "rho": np.full(200, 600 / 64**time)}
    return position[kept] % 1, {name: one[kept] for name, one in arrays.items()}


def spreading(time):
    """A cube that grows longer and flatter."""
    run = liquid(3, 8)
    return run.position * [1 + time, 1, 1 / (1 + time)], run.arrays


def wavy(time, dimensions):
    """Gas with a field that is not linear."""
    run = gas(dimensions, 400)
    waves = np.sin(2 * np.pi * run.position[:, [1, 0, 0]] + time)
    return run.position, {**run.arrays, "h": run.arrays["h"] + 0.09, "v": waves}


def announce(algorithm, times):
    information, keys = algorithm.GetOutputInformation(0), algorithm.GetExecutive()
    information.Set(algorithm.CAN_HANDLE_PIECE_REQUEST(), 1)
    information.Set(keys.TIME_STEPS(), times, len(times))
    information.Set(keys.TIME_RANGE(), [times[0], times[-1]], 2)


asked = []  # the times that sources have given


def fill(algorithm, scene, pace, *arguments):
    request, keys = algorithm.GetOutputInformation(0), algorithm.GetExecutive()
    asked.append(request.Get(keys.UPDATE_TIME_STEP()))
    position, arrays = globals()[scene](pace * asked[-1], *arguments)
    own = slice(request.Get(keys.UPDATE_PIECE_NUMBER()), None, request.Get(keys.UPDATE_NUMBER_OF_PIECES()))
    output = WrapDataObject(algorithm.GetPolyDataOutput())
    output.Points = np.ascontiguousarray(position[own])
    for name, values in arrays.items():
        output.PointData.append(np.ascontiguousarray(values[own]), name)
    output.VTKObject.GetInformation().Set(output.VTKObject.DATA_TIME_STEP(), asked[-1])


def source(scene, *arguments, times=(0, 1, 2), pace=1):
    """A function of this module, whose own time is `pace` times the stated one."""
    from paraview import simple as pv
    start = f"import sys\nsys.path.insert(0, {str(Path(__file__).parent)!r})\nimport orbits\norbits."
    return pv.ProgrammableSource(OutputDataSetType="vtkPolyData",
                                 ScriptRequestInformation=f"{start}announce(self, {list(times)})",
                                 Script=f"{start}fill(self, {scene.__name__!r}, {pace}, *{arguments!r})")


def standard_gradients(run, values):
    """Price (2012), equations 28 and 79, with the cubic spline: [particle, component, axis]."""
    dimensions, h, m = run.dimensions, run.arrays["h"][:, None], run.arrays["m"]
    offset = run.position[:, None] - run.position
    offset -= run.period * np.round(offset / run.period) if run.period else 0
    distance = np.linalg.norm(offset, axis=2)

    def kernel(r, h):
        return (np.clip(2 - r / h, 0, None)**3 - 4 * np.clip(1 - r / h, 0, None)**3) / h**dimensions

    step = 1e-6
    density = kernel(distance, h) @ m
    omega = 1 + h[:, 0] / (dimensions * density) * (
        (kernel(distance, h + step) - kernel(distance, h - step)) @ m) / (2 * step)
    slope = (kernel(distance + step, h) - kernel(distance - step, h)) / (2 * step) / (distance + 1e-30)
    sums = np.einsum("j,ijc,ij,ija->ica", m, values - values[:, None], slope, offset)
    return sums / (omega * density)[:, None, None]
