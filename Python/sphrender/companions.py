"""What ParaView adds to the particles: their frame of reference, frames in between, markers and arrows."""
from __future__ import annotations

import argparse
from typing import Any

import numpy as np
from vtkmodules.numpy_interface.dataset_adapter import NoneArray, WrapDataObject

from sphrender.arguments import FEW_MARKERS, MARKER_COLOURS, frame_of, type_named, type_of_sinks
from sphrender.failure import Failure
from sphrender.opening import Steps, array_named
from sphrender.session import Session

ARROWS = 400
USUAL_ARROW = 0.045  # of the picture's height, for the median speed
LONGEST_ARROW = 2  # times that


def median_magnitude(source: Any, name: str) -> float:
    """Of the vectors that are not 0, in this process."""
    vectors = WrapDataObject(source.GetClientSideObject().GetOutputDataObject(0)).PointData[name]
    blocks = [block for block in getattr(vectors, "Arrays", [vectors]) if block is not NoneArray]
    lengths = np.concatenate([[], *(np.linalg.norm(np.asarray(block), axis=1) for block in blocks)])
    return float(np.median(lengths[lengths > 0])) if (lengths > 0).any() else 0


class Companions:
    def __init__(self, session: Session, steps: Steps, arguments: argparse.Namespace) -> None:
        self.session, self.steps, self.arguments = session, steps, arguments
        listed = steps.source.GetProperty("ParticleTypeInfo")
        self.types = [] if listed is None else list(listed)
        self.frame = frame_of(arguments)
        if self.frame:
            self.frame["Periodic"] = int("SPHPeriodicBox" in steps.source.FieldData.keys())
        if self.frame.get("Origin") == "Sink":
            self.frame["Sinks"] = self.of_type(type_of_sinks(self.types))
        self.gas = self.in_between(steps.source)
        self.particles = self.in_frame(self.gas)
        self.particles.UpdatePipeline(steps.typical)
        if errors := session.take_errors():
            raise Failure(errors[0])

    def in_between(self, source: Any) -> Any:
        is_needed = self.arguments.between and len(self.steps.times) > 1
        return self.session.make("filters", "SPHInBetween", Input=source) if is_needed else source

    def in_frame(self, source: Any, **more: Any) -> Any:
        if not self.frame:
            return source
        return self.session.make("filters", "SPHFrame", Input=source, **self.frame, **more)

    def of_type(self, kind: str) -> Any:
        same = {
            name: getattr(self.steps.source, name)
            for name in ("ColumnNames", "FileName", "Units", "LengthUnit")}
        return self.in_between(self.session.make("sources", "SPHSnapshotReader", **same, ParticleType=kind))

    def show(self, height: float, scale: float) -> None:
        """In a picture that is `height` high in the data's units, with text of that `scale`."""
        for index, text in enumerate(self.arguments.points):
            marked = self.in_frame(self.of_type(type_named(text, self.types)), Reference=self.gas)
            marked.UpdatePipeline(self.steps.typical)
            few = marked.GetDataInformation().GetNumberOfPoints() <= FEW_MARKERS
            display = self.show_plainly(marked, MARKER_COLOURS[index % len(MARKER_COLOURS)])
            display.Representation, display.PointSize = "Points", scale * (9 if few else 2)
            display.RenderPointsAsSpheres = few
        if self.arguments.arrows:
            name = array_named(self.particles, self.arguments.arrows)
            vector = self.particles.PointData[name]
            if vector is None or vector.GetNumberOfComponents() != 3:
                raise Failure(f"{name} is no vector, and has no arrows. Give another array to --arrows")
            usual, quoted = median_magnitude(self.particles, name) or 1, f'"{name}"'
            capped = self.session.make("filters", "Calculator", Input=self.particles, ResultArrayName="Arrow",
                                       Function=f"{quoted}/max({usual!r}, mag({quoted})/{LONGEST_ARROW})")
            arrows = self.session.make("filters", "Glyph", Input=capped)
            arrows.OrientationArray = arrows.ScaleArray = ["POINTS", "Arrow"]
            arrows.ScaleFactor = USUAL_ARROW * height
            arrows.GlyphMode = "Every Nth Point"
            arrows.Stride = max(self.particles.GetDataInformation().GetNumberOfPoints() // ARROWS, 1)
            self.show_plainly(arrows, MARKER_COLOURS[0])

    def show_plainly(self, source: Any, colour: tuple[float, ...]) -> Any:
        display = self.session.show(source)
        display.ColorArrayName = ["POINTS", ""]
        display.Ambient, display.Diffuse, display.AmbientColor = 1, 0, list(colour)
        return display
