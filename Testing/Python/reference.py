"""The picture by its definition: every particle summed at closely spaced points of every ray."""
from dataclasses import dataclass, field, replace

import numpy as np


def _ramp(x, power):
    return np.clip(x, 0, None) ** power


# Of u = r / support radius, with their closed-form normalisations.
KERNELS = {
    "Cubic Spline": lambda u: 16 / np.pi * (_ramp(1 - u, 3) - 4 * _ramp(1 / 2 - u, 3)),
    "Quartic Spline": lambda u: 15625 / (512 * np.pi) * (
        _ramp(1 - u, 4) - 5 * _ramp(3 / 5 - u, 4) + 10 * _ramp(1 / 5 - u, 4)),
    "Quintic Spline": lambda u: 2187 / (40 * np.pi) * (
        _ramp(1 - u, 5) - 6 * _ramp(2 / 3 - u, 5) + 15 * _ramp(1 / 3 - u, 5)),
    "Wendland C2": lambda u: 21 / (2 * np.pi) * _ramp(1 - u, 4) * (4 * u + 1),
    "Wendland C4": lambda u: 165 / (32 * np.pi) * _ramp(1 - u, 6) * (35 * u * u + 18 * u + 3),
    "Wendland C6": lambda u: 1365 / (64 * np.pi) * _ramp(1 - u, 8) * (1 + u * (8 + u * (25 + 32 * u))),
}


@dataclass
class Cloud:
    """Particles with a cubic spline of support 2h."""
    position: np.ndarray
    h: np.ndarray
    mass: np.ndarray
    density: np.ndarray
    value: np.ndarray

    def __getitem__(self, index):
        return Cloud(*(member[index] for member in vars(self).values()))

    def but(self, **changes):
        return replace(self, **changes)

    def arrays(self):
        return {"SmoothingLength": self.h, "Mass": self.mass, "Density": self.density, "Value": self.value}


def blobs(count=60, seed=1):
    """Overlapping particles of several sizes in the cube of side 1 about the origin."""
    random = np.random.default_rng(seed)
    h = random.uniform(0.06, 0.16, count)
    density = random.uniform(1, 3, count)
    return Cloud(random.uniform(-0.4, 0.4, (count, 3)), h, density * (1.2 * h) ** 3, density,
                 random.uniform(0.5, 2, count))


def one_particle(h=0.25, peak=1.0):
    return Cloud(np.zeros((1, 3)), *np.array([[h], [np.pi * h**3], [1], [peak]]))


def lattice(side, jitter=0.0):
    """Positions that fill the cube of side 1 about the origin."""
    cells = np.stack(np.meshgrid(*[np.arange(side)] * 3), axis=-1).reshape(-1, 3)
    return (cells + 0.5 + np.random.default_rng(2).uniform(-jitter, jitter, cells.shape)) / side - 0.5


def summed_density(position, mass, radius, kernel):
    """As a simulation code forms it, with each particle's own support radius."""
    return np.array([np.sum(mass * KERNELS[kernel](np.linalg.norm(position - p, axis=1) / r)) / r**3
                     for p, r in zip(position, radius)])


@dataclass
class Eye:
    position: tuple = (0.9, 0.7, 2.2)
    target: tuple = (0, 0, 0)
    half_height: float = 0  # above 0 for a parallel projection
    angle: float = 35
    size: tuple = (36, 28)
    up: tuple = (0, 1, 0)

    def rays(self):
        """Origins and unit directions, each [row from the bottom, column, 3]."""
        forward = np.subtract(self.target, self.position, dtype=float)
        forward /= np.linalg.norm(forward)
        right = np.cross(forward, self.up)
        right /= np.linalg.norm(right)
        width, height = self.size
        x, y = np.meshgrid(np.arange(width) - (width - 1) / 2, np.arange(height) - (height - 1) / 2)
        offset = (x[..., None] * right + y[..., None] * np.cross(right, forward)) * 2 / height
        if self.half_height:
            return self.position + offset * self.half_height, forward + 0 * offset
        direction = forward + offset * np.tan(np.radians(self.angle / 2))
        return self.position + 0 * offset, direction / np.linalg.norm(direction, axis=-1, keepdims=True)


@dataclass
class Look:
    values: tuple = (0, 0.3, 0.8, 1.6)
    opacities: tuple = (0, 0.1, 0.5, 0.8)
    distance: float = 0.2
    log: bool = False
    colours: list = field(default_factory=lambda: [(0, 0.3, 1), (0, 1, 0.4), (1, 0.8, 0), (1, 0.1, 0.6)])

    def _interpolate(self, value, table):
        if self.log:
            return np.interp(np.log(np.clip(value, 1e-300, None)), np.log(self.values), table)
        return np.interp(value, self.values, table)

    def colour(self, value):
        return np.stack([self._interpolate(value, channel) for channel in zip(*self.colours)], axis=-1)

    def opacity(self, value):
        return self._interpolate(value, self.opacities)

    def flat(self, value):
        """A projected value over black."""
        return self.colour(value) * self.opacity(value)[..., None]


class March:
    """Points along all rays of a picture, from the eye to beyond the cloud."""

    def __init__(self, cloud, eye, steps=320):
        self.cloud = cloud
        self.origin, self.direction = eye.rays()
        self.nearest = np.einsum("yxpk,yxk->yxp", cloud.position - self.origin[:, :, None], self.direction)
        start, end = max(0, (self.nearest - 2 * cloud.h).min()), (self.nearest + 2 * cloud.h).max()
        self.step = (end - start) / steps
        self.t = start + (np.arange(steps) + 0.5) * self.step

    def points(self):
        return self.origin[:, :, None] + self.t[:, None] * self.direction[:, :, None]

    def sum(self, weights):
        total = np.zeros(self.origin.shape[:2] + self.t.shape)
        for index, (centre, radius, weight) in enumerate(zip(self.cloud.position, 2 * self.cloud.h, weights)):
            along = self.nearest[:, :, index]
            miss = np.sum((centre - self.origin - along[..., None] * self.direction) ** 2, axis=-1)
            hit = miss < radius**2
            r = np.sqrt(miss[hit][:, None] + (self.t - along[hit][:, None]) ** 2)
            total[hit] += weight / radius**3 * KERNELS["Cubic Spline"](r / radius)
        return total

    def field(self, value=None):
        return self.sum(self.cloud.mass / self.cloud.density * (self.cloud.value if value is None else value))

    def composite(self, colour, opacity, distance, behind=0):
        """Front to back, over the colours `behind`."""
        passed = np.cumprod((1 - opacity) ** (self.step / distance), axis=-1)
        absorbed = -np.diff(passed, axis=-1, prepend=1)
        return np.einsum("yxs,yxsc->yxc", absorbed, colour) + passed[..., -1:] * behind

    def picture(self, look, visible=True, behind=0):
        value = self.field()
        return self.composite(look.colour(value), look.opacity(value) * visible, look.distance, behind)


def picture(cloud, eye=Eye(), look=Look()):
    return March(cloud, eye).picture(look)
