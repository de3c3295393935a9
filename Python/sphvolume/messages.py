"""The package's exception and warning."""
from __future__ import annotations

import sys
import warnings
from collections.abc import Iterable
from types import FrameType

from sphvolume._native import Error

__all__ = ["Error", "SPHWarning", "warn"]
Error.__module__, Error.__doc__ = "sphvolume", "A failure whose message names the cause and the way out."


class SPHWarning(UserWarning):
    """Something was guessed, left out or changed, and the message says how to settle it."""


def warn(texts: Iterable[str]) -> None:
    """From the line outside the package that led here."""
    frame: FrameType | None = sys._getframe()
    level = 1
    while frame and frame.f_globals.get("__name__", "").partition(".")[0] in ("sphvolume", "contextlib"):
        frame, level = frame.f_back, level + 1
    for text in texts:
        warnings.warn(text, SPHWarning, level)
