"""The rectangle of space that a map shows."""
from __future__ import annotations

import argparse
import itertools
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from sphrender.arguments import frame_of
from sphrender.camera import AXES, asked_side, refuse_edge_on, side_of_frame, turned
from sphrender.failure import Failure, NeedsParaView
from sphvolume import Particles
from sphvolume.looks import subject_of

FILL = 0.92  # of the picture, as the window's own camera has it
VISIBLE_SHARE = 0.6  # of a support radius, beyond which a kernel is faint
FILLED_SHARE = 0.7  # of each side of a periodic box; a planet in a wide one is framed by itself
MOST_OBLONG = 3  # of a figure that follows its subject


@dataclass(frozen=True)
class Window:
    centre: Any
    back: Any  # from the scene to the viewer
    up: Any
    width: float
    height: float

    @property
    def axes(self) -> Any:
        return np.array([np.cross(self.up, self.back), self.up, self.back])

    def turned(self, degrees: float) -> Window:
        return replace(self, back=turned(self.back, self.up, degrees)) if degrees else self


def direction_of(particles: Particles, arguments: argparse.Namespace) -> tuple[Any, Any]:
    """The directions to the viewer and upwards."""
    normal = particles.conventions.normal
    fixed = normal if normal is not None else AXES[arguments.slice[0]] if arguments.slice else None
    if arguments.orbit and fixed is not None:
        raise Failure("--orbit would turn the two-dimensional run edge-on. Leave it out")
    if arguments.axis or arguments.angles:
        back, up = asked_side(arguments)
        if fixed is not None:
            refuse_edge_on(back, fixed, normal is not None, arguments)
            if abs(back @ fixed) < 1 - 1e-9:
                raise NeedsParaView("a figure shows a plane only from straight ahead. Leave out the side")
        return back, up
    if normal is None and arguments.orientation and not arguments.slice:
        return side_of_frame()
    if normal is None and arguments.slice:
        return [(AXES[0], AXES[2]), (-AXES[1], AXES[2]), (AXES[2], AXES[1])][arguments.slice[0]]
    subject = subject_of(particles)
    return np.cross(subject.right, subject.up), np.array(subject.up)


def periodic_corners(particles: Particles) -> Any:
    """Those of the box of a run that fills it, or None."""
    if (box := particles.conventions.periodic_box) is None or not len(bulk := subject_of(particles).bulk):
        return None
    corners = np.array(list(itertools.product(box[:2], box[2:4], box[4:])))
    filled = np.ptp(bulk, axis=0) > FILLED_SHARE * np.ptp(corners, axis=0)
    return corners if filled.sum() >= particles.conventions.dimensions else None


def reach_of(steps: list[Particles], axes: list[Any]) -> tuple[Any, Any, bool]:
    """The least and greatest coordinates of what there is to see, and whether that is a periodic box."""
    ends, is_box = [], True
    for particles in steps:
        corners, subject = periodic_corners(particles), subject_of(particles)
        is_box &= corners is not None
        points, margin = (subject.bulk, VISIBLE_SHARE * subject.margin) if corners is None else (corners, 0)
        for one in axes:
            ends += [(points @ one.T).min(axis=0) - margin, (points @ one.T).max(axis=0) + margin]
    return np.min(ends, axis=0), np.max(ends, axis=0), is_box


def window_for(steps: list[Particles], arguments: argparse.Namespace, aspect: float | None) -> Window:
    """It suits all steps, the first being the typical one. Without an aspect, it follows the subject."""
    back, up = direction_of(steps[0], arguments)
    window = Window(np.zeros(3), back, up, 1, 1)
    centre = np.array(arguments.centre) if arguments.centre else np.zeros(3) if frame_of(arguments) else None
    if centre is None and arguments.orbit:
        low, high, _ = reach_of(steps, [AXES])
        centre = (low + high) / 2
    size = np.array([arguments.width, arguments.width / (aspect or 1)]) if arguments.width else None
    if centre is None:
        low, high, is_box = reach_of(steps, [window.axes])
        depth = window.axes[2] @ subject_of(steps[0]).centre
        centre, needed = np.array([*(low + high)[:2] / 2, depth]) @ window.axes, (high - low)[:2]
    elif size is None:
        sides = [
            window.turned(turn).axes
            for turn in np.linspace(0, arguments.orbit, 13 if arguments.orbit else 1)]
        reaches = [(reach_of(steps, [axes]), axes @ centre) for axes in sides]
        needed = 2 * np.max([np.maximum(high - at, at - low)[:2] for (low, high, _), at in reaches], axis=0)
        is_box = reaches[0][0][2]
    if size is None:
        aspect = aspect or float(np.clip(needed[0] / needed[1], 1 / MOST_OBLONG, MOST_OBLONG))
        size = max(needed / [aspect, 1]) * np.array([aspect, 1]) / (1 if is_box else FILL)
    if arguments.slice:
        axis, place = arguments.slice
        centre[axis] = centre[axis] if place is None else place
    return Window(centre, back, up, *size)
