"""Pictures and maps by their definition, from a direct sum that shares nothing with the plugin."""
from __future__ import annotations

from typing import Any

import numpy as np

from scenes import Scene

VIEW_ANGLE = 30
KERNELS = {
    "Cubic Spline": lambda u: 16 / np.pi * ((1 - u)**3 - 4 * np.clip(0.5 - u, 0, None)**3),
    "Wendland C2": lambda u: 21 / (2 * np.pi) * (1 - u)**4 * (1 + 4 * u),
}


def field_along(scene: Scene, radii: Any, direction: Any, kernel: str) -> tuple[Any, Any]:
    """Distances from the eye, at least 24 to the radius of each particle there, and the field at them."""
    offsets = scene.position - scene.eye
    centres = offsets @ direction
    misses = np.einsum("ij,ij->i", offsets, offsets) - centres**2
    met = np.flatnonzero(misses < radii**2)
    if len(met) == 0:
        return np.zeros(1), np.zeros(1)
    centre, miss, radius = centres[met], misses[met], radii[met]
    half, step = np.sqrt(radius**2 - miss), np.exp2(np.floor(np.log2(radius / 24)))
    steps = np.floor((centre - half) / step)[:, None] + np.arange(99)
    places = np.unique(np.minimum(steps, np.ceil((centre + half) / step)[:, None]) * step[:, None])
    field = np.zeros(len(places))
    peaks = (scene.mass[met] * scene.value[met] / scene.density[met]) / radius**3
    spans: Any = np.searchsorted(places, np.stack([centre - half, centre + half], axis=1))
    for i, (first, last) in enumerate(spans):
        distance = np.sqrt(miss[i] + (places[first:last] - centre[i])**2)
        field[first:last] += peaks[i] * KERNELS[kernel](np.minimum(distance / radius[i], 1))
    return places, field


def colour_of(scene: Scene, places: Any, field: Any) -> Any:
    """Front to back, with each step cut in four."""
    fine = np.linspace(0, len(places) - 1, 4 * len(places) - 3)
    places, field = (np.interp(fine, np.arange(len(row)), row) for row in (places, field))
    nodes, colours, opacities = scene.shells()
    value = 0.5 * (field[1:] + field[:-1])
    if scene.logarithmic:
        nodes, value = np.log(nodes), np.log(np.maximum(value, 1e-300))
    passed = np.cumprod((1 - np.interp(value, nodes, opacities))**(np.diff(places) / scene.unit_distance))
    absorbed = -np.diff(passed, prepend=1)
    return [absorbed @ np.interp(value, nodes, channel) for channel in colours.T]


def pixels(scene: Scene, size: int, kernel: str, count: int = 400) -> tuple[Any, Any]:
    """The rows and columns of a seeded sample of a square picture, and their colours."""
    forward = -np.array(scene.eye) / np.linalg.norm(scene.eye)
    right = np.cross(forward, [0, 1, 0])
    axes = np.array([np.cross(right, forward), right]) / np.linalg.norm(right)
    chosen = np.random.default_rng(3).integers(size, size=(count, 2))
    rays = forward + ((2 * chosen + 1) / size - 1) * np.tan(np.radians(VIEW_ANGLE / 2)) @ axes
    radii = scene.radius
    colours = [
        colour_of(scene, *field_along(scene, radii, ray / np.linalg.norm(ray), kernel)) for ray in rays
    ]
    return tuple(chosen.T), np.array(colours)


def column_means(scene: Scene, corners: Any, side: float) -> Any:
    """The mean column density along z over squares, from the cubic spline's cumulative mass in x and y."""
    steps = 2000
    middles, rings = np.linspace(-1, 1, 2 * steps + 1)[1::2], np.linspace(0, 1, steps)
    column = KERNELS["Cubic Spline"](np.minimum(np.hypot.outer(rings, middles), 1)).sum(axis=1)
    below = np.zeros((steps + 2, steps + 2))
    below[1:-1, 1:-1] = np.interp(np.hypot.outer(middles, middles), rings, column).cumsum(0).cumsum(1)
    below /= below.max()
    plane, radii, means = scene.position[:, :2].T.copy(), scene.radius, []
    for corner in corners:
        near = np.flatnonzero((np.abs(plane - (corner + side / 2)[:, None]) < radii + side / 2).all(axis=0))
        share = np.zeros(len(near))
        for offset in np.array([(0, 0), (0, 1), (1, 0), (1, 1)]):
            place = steps / 2 * (1 + np.clip(
                ((corner + side * offset)[:, None] - plane[:, near]) / radii[near], -1, 1))
            (i, j), (u, v) = place.astype(int), place % 1
            lower, upper = ((1 - u) * below[i, k] + u * below[i + 1, k] for k in (j, j + 1))
            share += (-1)**offset.sum() * (lower + v * (upper - lower))
        means.append(share @ scene.mass[near] / side**2)
    return np.array(means)
