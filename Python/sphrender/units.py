"""The units of a source in ParaView. The package sphvolume does the converting, and loads only for that."""
from __future__ import annotations

from functools import cached_property
from typing import Any

from sphrender.failure import Failure
from sphrender.opening import noted


class Units:
    def __init__(self, source: Any) -> None:
        self.source = source

    @cached_property
    def table(self) -> Any:
        try:
            import sphvolume
        except ImportError:
            return None
        return sphvolume.Units(noted(self.source, "SPHUnits"))

    def length_of(self, text: str) -> float:
        if self.table is None:
            raise Failure(f"the length {text} needs the Python package sphvolume. Give a bare number")
        try:
            return float(self.table.length_of(text))
        except RuntimeError as error:
            raise Failure(str(error)) from error

    def time_label(self, time: float, longest: float, digits: int) -> str:
        return str(self.table.time_label(time, longest, digits)) if self.table else f"t = {time:.{digits}g}"
