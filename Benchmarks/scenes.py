"""The two seeded scenes of the benchmarks. Their kernel has a support radius of 2 h."""
from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import numpy as np

SPACINGS_PER_H = 1.2  # about 58 neighbours
SHELL_COLOURS = np.array([(0.1, 0.2, 1), (0, 0.9, 0.9), (0.2, 1, 0.1), (1, 0.9, 0), (1, 0.2, 0.1), (1, 1, 1)])


@dataclass
class Scene:
    """Particles, seen from `eye` through six thin shells of colour between the values `low` and `high`."""
    position: Any
    mass: Any
    density: Any
    value: Any
    eye: tuple[float, float, float]
    low: float
    high: float
    logarithmic: bool
    unit_distance: float

    @property
    def radius(self) -> Any:
        return 2 * SPACINGS_PER_H * np.cbrt(self.mass / self.density)

    def shells(self) -> tuple[Any, Any, Any]:
        """The values, colours and opacities of the transfer function's nodes."""
        index = np.arange(13)
        ends = self.low, self.high, len(index)
        values = np.geomspace(*ends) if self.logarithmic else np.linspace(*ends)
        opacities = np.where(index % 2 == 1, 0.11 + 0.04 * index, 0.02) * (index > 0)
        return values, SHELL_COLOURS[np.minimum(index // 2, 5)], opacities


def tank(count: int) -> Scene:
    """A cube of fluid with one smoothing length and a wavy temperature."""
    random, side = np.random.default_rng(11), round(np.cbrt(count))
    position = np.stack(np.unravel_index(np.arange(side**3), (side,) * 3), axis=1).astype(float)
    position = (position + random.uniform(0.4, 0.6, position.shape)) / side - 0.5
    waves = sum(np.sin(position @ random.normal(0, 9, 3) + random.uniform(0, 2 * np.pi)) for _ in range(12))
    density = np.ones(side**3)
    return Scene(position, density / side**3, density, np.exp(waves / 5), (1.3, 0.9, 1.8), 0.5, 2.9, False,
                 0.12)


def cluster(count: int) -> Scene:
    """A Plummer sphere with half its mass in 24 smaller ones, so that h spans three decades."""
    random, inner_mass = np.random.default_rng(11), 0.9  # each sphere is cut off around this share of itself
    spheres = [(np.zeros(3), 0.25, count - count // 48 * 24)]
    spheres += [(random.normal(0, 0.2, 3), size, count // 48) for size in np.geomspace(0.06, 0.0006, 24)]
    pieces = []
    for centre, size, members in spheres:
        enclosed = np.cbrt(random.uniform(0, inner_mass, (members, 1)))
        direction = random.normal(size=(members, 3))
        direction /= np.linalg.norm(direction, axis=1, keepdims=True)
        pieces.append(centre + size * enclosed / np.sqrt(1 - enclosed**2) * direction)
    position, density = np.concatenate(pieces), np.zeros(count)
    for centre, size, members in spheres:
        central = members / count / inner_mass / (4 / 3 * np.pi * size**3)
        density += central / (1 + np.sum((position - centre)**2, axis=1) / size**2)**2.5
    return Scene(position, np.full(count, 1 / count), density, density, (1.1, 0.75, 1.6), 0.03, 300, True,
                 0.08)


SCENES = {"tank": tank, "cluster": cluster}
