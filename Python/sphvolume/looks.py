"""The framing, array, scale and title that suit a map, as the plugin chooses them."""
from __future__ import annotations

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from sphvolume import _native
from sphvolume.base import Base
from sphvolume.maps import Map


class Subject(NamedTuple):
    bulk: NDArray[np.float64]  # some positions, without strays and without a thin halo
    margin: float  # the usual support radius among them
    centre: NDArray[np.float64]
    right: tuple[float, float, float]  # of a camera that faces its broadest side
    up: tuple[float, float, float]
    is_liquid: bool
    has_even_density: bool
    ends_at_half_weight: bool
    meets_its_box: bool  # supports reach beyond a face of the periodic box
    is_cut_by_its_box: bool


class Look(NamedTuple):
    kind: str  # "Linear", "Logarithmic" or "Diverging"
    values: list[float]  # at even steps along the scale; empty if there is nothing to see
    opacities: list[float]

    @property
    def knee(self) -> float:
        """Above 0, the magnitude beyond which a diverging scale is logarithmic."""
        if self.kind != "Diverging" or np.allclose(np.diff(self.values, 2) / self.values[-1], 0):
            return 0
        # The nodes are the knee times the sinh of even steps.
        first, second = self.values[len(self.values) // 2 + 1:][:2]
        return float(first / np.sqrt((second / first / 2) ** 2 - 1))


def subject_of(particles: Base, rough: bool = False) -> Subject:
    """It is kept. Unless it is `rough`, it takes a pass over a large file."""
    if (key := f"subject {rough}") not in particles._findings:
        with particles._supply({}, sampled=True, in_pieces=True) as supply:
            bulk, margin, centre, *rest = _native.subject(supply, rough)
        particles._findings[key] = Subject(bulk, margin, np.array(centre), *rest)
    found: Subject = particles._findings[key]
    return found


def array_for_slice(particles: Base) -> str:
    """The density, unless that tells little."""
    subject = subject_of(particles, rough=True)
    if subject.is_liquid or subject.has_even_density:
        velocities = [name for name in particles
                      if _native.names_velocity(name) and (len(name) > 1 or particles.components(name) > 1)]
        for name in *velocities, *filter(_native.names_pressure, particles):
            if np.ptp(particles[name], axis=0).max() > 1e-6 * np.abs(particles[name]).max():
                return name
    return "Auto"


def component_names(count: int) -> list[str]:
    return [] if count == 1 else list("XYZ"[:count]) if count <= 3 else [str(index) for index in range(count)]


def title_of(array: str, mode: str, component: str, has_unit: bool) -> str:
    """Without the unit. The `component` of a scalar is empty."""
    title = _native.title("Density" if array == "Auto" else array, component == "Magnitude", mode, has_unit)
    return title if title.endswith("Speed") else f"{title} {component}".strip()


def pixels_of(values: Map, mode: str) -> list[float]:
    """About as many as a trial frame has, of those that met a particle."""
    step = max(min(*values.shape, max(values.shape) // _native.TRIAL_SIDE), 1)
    rows, columns = (side // step for side in values.shape)
    blocks = np.asarray(values)[:rows * step, :columns * step].reshape(rows, step, columns, step)
    # Means would blur the rim of a slice into values that it does not have.
    pixels = blocks.mean(axis=(1, 3)) if mode == "Column Integral" else blocks[:, step // 2, :, step // 2]
    return list(pixels[np.isfinite(pixels) & ((pixels != 0) | (mode == "Weighted Average"))])


def look_of(steps: list[tuple[Base, Map]], mode: str, unit: str, array: str, component: int) -> Look:
    """The scale for the maps of some steps, of which the first is the typical one."""
    found = []
    for particles, values in steps:
        pixels = pixels_of(values.to(unit), mode)
        if mode == "Weighted Average":
            with particles._supply({}, array, component, sampled=True, in_pieces=True) as supply:
                found.append(_native.average_look(pixels, supply, values.factor_to(unit)))
        else:
            is_liquid = mode == "Slice" and subject_of(steps[0][0], rough=True).is_liquid
            found.append(_native.look(pixels, mode, is_liquid))
    look = _native.look_throughout(found, mode)
    return Look(["Linear", "Logarithmic", "Diverging"][look.kind], look.values, look.opacities)
