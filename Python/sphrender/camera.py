"""Aims the camera."""
from __future__ import annotations

import argparse
from dataclasses import dataclass
from typing import Any

import numpy as np

from sphrender.arguments import frame_of
from sphrender.failure import Failure

AXES = np.eye(3)


@dataclass
class Shot:
    focus: Any
    half_height: float
    distance: float


def shot_of(view: Any) -> Shot:
    focus = np.array(view.CameraFocalPoint)
    return Shot(focus, view.CameraParallelScale, float(np.linalg.norm(np.array(view.CameraPosition) - focus)))


def back_of(view: Any) -> Any:
    """The direction from the scene to the camera."""
    back = np.array(view.CameraPosition) - np.array(view.CameraFocalPoint)
    return back / np.linalg.norm(back)


def asked_side(arguments: argparse.Namespace, y_is_up: bool = False) -> tuple[Any, Any]:
    """The directions to the camera and upwards that --axis or --angles ask for."""
    up, front = (AXES[1], AXES[2]) if y_is_up else (AXES[2], -AXES[1])
    if arguments.axis:
        back = AXES["xyz".index(arguments.axis[-1])] * (-1 if arguments.axis.startswith("-") else 1)
        return back, -front if back @ up else up
    azimuth, elevation = np.radians(arguments.angles)
    level = np.cos(azimuth) * front + np.sin(azimuth) * AXES[0]
    return (np.cos(elevation) * level + np.sin(elevation) * up,
            np.cos(elevation) * up - np.sin(elevation) * level)


def side_of_frame() -> tuple[Any, Any]:
    """The one that SPHFrame turns a disc for."""
    return AXES[2], AXES[1]


def refuse_edge_on(back: Any, normal: Any, is_flat: bool, arguments: argparse.Namespace) -> None:
    if abs(back @ normal) < 1e-3:
        raise Failure(f"the {'two-dimensional run' if is_flat else 'slice'} is edge-on from that side, and "
                      f"would not be seen. Change {'--axis' if arguments.axis else '--angles'}, "
                      "or leave it out")


def turned(back: Any, up: Any, degrees: float) -> Any:
    """The direction to a camera that has moved to its right."""
    return np.cos(np.radians(degrees)) * back + np.sin(np.radians(degrees)) * np.cross(up, back)


def turn(display: Any, view: Any, arguments: argparse.Namespace, is_flat: bool) -> None:
    """Looks from the side that was asked for, or else from the one that shows most."""
    display.SPHFaceParticles()
    if arguments.axis or arguments.angles:
        # Only a liquid shows which way is up.
        _, y, z = np.abs(view.CameraViewUp)
        back, up = asked_side(arguments, display.SPHBlendMode == "Free Surface" and y > z)
        if is_flat or display.SPHBlendMode == "Slice":
            refuse_edge_on(back, back_of(view), is_flat, arguments)
    elif arguments.orientation and not (is_flat or arguments.slice):
        back, up = side_of_frame()
    else:
        return
    view.CameraFocalPoint, view.CameraPosition, view.CameraViewUp = [0, 0, 0], list(back), list(up)
    display.SPHZoomToParticles()


def frame(view: Any, shots: list[Shot], arguments: argparse.Namespace) -> None:
    """Shows all that the shots show, all taken from the camera's side, unless the user has said what."""
    back, up = back_of(view), np.array(view.CameraViewUp)
    aspect = arguments.size[0] / arguments.size[1]
    axes, reach = np.array([np.cross(up, back), up, back]), np.array([aspect, 1, 0])
    corners = np.array([axes @ shot.focus + sign * shot.half_height * reach for shot in shots
                        for sign in (-1, 1)])
    low, high = corners.min(axis=0), corners.max(axis=0)
    focus = np.array(arguments.centre) if arguments.centre else (low + high) / 2 @ axes
    if frame_of(arguments) and not arguments.centre:
        focus, high = np.zeros(3), np.maximum(high, -low)
        low = -high
    half_height = (arguments.width / aspect if arguments.width else max((high - low)[:2] / reach[:2])) / 2
    if view.CameraParallelProjection:
        distance = max(shot.distance + abs((shot.focus - focus) @ back) for shot in shots)
    else:
        distance = half_height / np.tan(np.radians(view.CameraViewAngle / 2))
    view.CameraFocalPoint, view.CameraPosition = list(focus), list(focus + distance * back)
    view.CameraParallelScale = half_height
