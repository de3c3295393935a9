"""Runs in space and in a plane, and their direct sums."""
import itertools
from dataclasses import dataclass, replace

import numpy as np

from reference import KERNELS

TILT = np.linalg.qr(np.random.default_rng(8).normal(size=(3, 3)))[0]
# The published normalisations in a plane, over those in space (Dehnen and Aly 2012).
IN_PLANE = {"Cubic Spline": 80 / 7 / 16, "Quartic Spline": 46875 / 2398 / (15625 / 512),
            "Quintic Spline": 15309 / 478 / (2187 / 40), "Wendland C2": 7 / (21 / 2),
            "Wendland C4": 9 / (495 / 32), "Wendland C6": 78 / 7 / (1365 / 64)}


@dataclass
class Run:
    """Particles whose support is 2h. With a `period`, they repeat along each axis that they extend in."""
    position: np.ndarray
    arrays: dict
    dimensions: int = 3
    kernel: str = "Cubic Spline"
    period: float = 0

    def but(self, **changes):
        return replace(self, **changes)

    def having(self, **arrays):
        return self.but(arrays={**self.arrays, **arrays})

    def only(self, rows):
        return self.but(position=self.position[rows],
                        arrays={name: values[rows] for name, values in self.arrays.items()})

    def settings(self):
        box = [-self.period / 2, self.period / 2] * self.dimensions + [0, 0] * (3 - self.dimensions)
        return {
            "Kernel": self.kernel, "SupportFactor": 2, "Periodic": int(self.period > 0), "PeriodicBox": box
        }

    def field(self, points, name=None):
        """The direct sum of an array, or else of the weight."""
        radius = 2 * self.arrays["h"]
        scale = IN_PLANE[self.kernel] if self.dimensions == 2 else 1
        share = scale * self.arrays["m"] / self.arrays["rho"] / radius**self.dimensions
        amounts = (self.arrays[name].T * share).T if name else share
        steps = [(-1, 0, 1) if self.period and axis < self.dimensions else (0,) for axis in range(3)]
        points, total = np.asarray(points), 0
        for shift in itertools.product(*steps):
            offsets = points[:, None] - self.position - self.period * np.array(shift)
            total = total + KERNELS[self.kernel](np.linalg.norm(offsets, axis=2) / radius) @ amounts
        inside = np.abs(points).max(axis=1) <= self.period / 2 + 1e-9 if self.period else 1
        return (total.T * inside).T


def gas(dimensions=3, count=150):
    """Overlapping particles of several sizes in a cube or square of side 1, with arrays of each kind."""
    random = np.random.default_rng(dimensions)
    position = random.uniform(-0.5, 0.5, (count, 3)) * (np.arange(3) < dimensions)
    rho = random.uniform(1, 3, count)
    return Run(position, {"h": random.uniform(0.05, 0.15, count), "m": rho / count, "rho": rho,
                          "T": random.normal(size=count).astype("f4"), "id": np.arange(count),
                          "v": np.c_[-position[:, 1], position[:, 0], 0 * rho]}, dimensions)


def liquid(dimensions=3, side=10, keep=lambda position: slice(None)):
    """The nodes of a lattice in the cube or the square of side 1, with a density of 1000."""
    counts = [side] * dimensions + [1] * (3 - dimensions)
    position = (np.indices(counts).reshape(3, -1).T + 0.5 - np.divide(counts, 2)) / side
    position = position[keep(position)]
    ones = np.ones(len(position))
    return Run(position, {"h": 1.2 / side * ones, "m": 1000 / side**dimensions * ones, "rho": 1000 * ones,
                          "T": 3 + position[:, 0]}, dimensions)
