"""Small likenesses of what users simulate."""
import numpy as np

import reference
from harness import data_set

HINTS = {"SPHKernel": "Cubic Spline", "SPHSupportFactor": [2.0]}


def lit(picture):
    return np.mean(picture.max(axis=-1) > 0.04)


def with_density(position, density):
    mass = np.full(len(position), 1 / len(position))
    return reference.Cloud(position, 1.3 * np.cbrt(mass / density), mass, density, 2 + position[:, 0] / 10)


def disc(count=1500):
    """Gaussian, with a width of 1 and a height of 0.15."""
    normal = np.random.default_rng(3).normal(size=(count, 3))
    return with_density(normal * [1, 1, 0.15],
                        np.exp(-np.sum(normal**2, axis=1) / 2) / (2 * np.pi) ** 1.5 / 0.15)


def sphere(side, power):
    """Of radius 1 and mass 1, with the mass within r growing as r to `power`."""
    position = 2 * reference.lattice(side, 0.1)
    position = position[np.linalg.norm(position, axis=1) < 1]
    radius = np.linalg.norm(position, axis=1) ** (3 / power)
    return with_density(position * radius[:, None] ** (1 - power / 3),
                        power / (4 * np.pi) * radius ** (power - 3))


def collapse():
    return sphere(14, 0.8)


def planet():
    return sphere(12, 2.4)


def dam_break(up=2):
    """Water in a tank of 2 by 0.6 by 1, whose tongue is at its fastest."""
    position = (np.indices((25, 8, 10)).reshape(3, -1).T + 0.5) * 0.08
    position = position[position[:, 2] < 0.25 + 0.55 * np.exp(-position[:, 0] ** 2 * 2)]
    ones = np.ones(len(position))
    arrays = {"h": 0.1 * ones, "m": 1000 * 0.08**3 * ones, "rho": 1000 * ones,
              "Velocity": position * [1, 0, 0]}
    return data_set(position[:, [0, 1, 2] if up == 2 else [0, 2, 1]], arrays, **HINTS)
