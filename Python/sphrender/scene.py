"""Turns the command line into a view that is ready to be saved."""
from __future__ import annotations

import argparse
import json
from typing import Any

import numpy as np

from sphrender import camera, colours, properties
from sphrender.arguments import has_legend, look_of, settle_lengths, text_scale
from sphrender.companions import Companions
from sphrender.failure import Failure
from sphrender.opening import Steps
from sphrender.session import Session
from sphrender.timeline import Moment
from sphrender.units import Units

# The settings that say what the particles are, on which the look depends.
OF_PARTICLES = {f"SPH{name}" for name in (
    "SmoothingLengthArray", "SmoothingLength", "MassArray", "Mass", "DensityArray", "Density", "Kernel",
    "TableFile", "SupportFactor", "Dimensions", "AllowFlatData", "Periodic", "PeriodicBox", "Unit")}


class Scene:
    def __init__(self, session: Session, steps: Steps, arguments: argparse.Namespace) -> None:
        """Camera and colours suit all the steps, and then stay as they are."""
        source, times = steps.source, steps.times
        self.session, self.arguments, self.view = session, arguments, session.view
        self.label: Any = None
        self.view.ViewTime = middle = steps.typical
        companions = Companions(session, steps, arguments)
        self.display = session.show(companions.particles)
        if not self.display or not self.display.SetRepresentationType("SPH Volume"):
            raise Failure(f"{arguments.files[0]} holds a grid, not particles. Give a file of points")
        self.display.SPHUnit = arguments.unit or ("" if arguments.range else "Auto")
        self.display.SPHWholeRun = 0  # `survey` takes its place
        self.settings = [(*properties.locate(name, [self.display, self.view, source]), text)
                         for name, text in arguments.set]
        for proxy, key, text in self.settings:
            if key in OF_PARTICLES or proxy == source:
                properties.assign(proxy, key, text)
        source.UpdatePipeline(middle)
        settle_lengths(arguments, Units(source).length_of)

        # Text grows with the picture, so the camera is aimed in a view where text has its usual size.
        width, height = arguments.size
        self.scale, legend = text_scale(arguments), has_legend(arguments)
        shrinkage = self.scale if legend else max(width / 320, 1)
        self.view.ViewSize = [round(width / shrinkage), max(round(height / shrinkage), 1)]
        self.dress(middle)
        statistics = self.check()
        if not statistics["particles"]:
            raise Failure(f"there is no valid particle at the time {middle:g}. Choose another --step, "
                          "or other arrays with --set")
        camera.turn(self.display, self.view, arguments, statistics["dimensions"] == 2)
        fitted = self.survey(middle, sorted({times[0], times[-1]} - {middle}))
        if len(times) > 1 and source.GetProperty("KeepSteps") is not None:
            source.GetProperty("KeepSteps").SetData(0)
        self.view.ViewSize = arguments.size
        if (arguments.width and not arguments.range and not fitted
                and self.display.SPHBlendMode in ("Column Integral", "Weighted Average",
                                                  "Maximum Intensity")):
            self.display.SPHRescaleToProjection()
        self.assign_settings(self.view)
        colours.adjust_map(self.display, arguments, fitted)
        self.shot, self.back = camera.shot_of(self.view), camera.back_of(self.view)
        companions.show(2 * self.shot.half_height, self.scale)
        if legend:
            colours.show_legend(self.display, self.view, self.scale)

    def assign_settings(self, target: Any) -> None:
        for proxy, key, text in self.settings:
            if proxy == target:
                properties.assign(proxy, key, text)

    def dress(self, time: float) -> None:
        display, arguments = self.display, self.arguments
        mode = "Slice" if arguments.slice else arguments.mode
        self.view.ViewTime = time
        if arguments.array and look_of(arguments) != "Column Density":
            colours.choose_array(display, arguments)  # or the look would first be fitted to its own
        display.SPHLook = "Custom"
        display.SPHLook = look_of(arguments)
        if mode:
            display.SPHBlendMode = mode
        if arguments.slice:
            axis, place = arguments.slice
            display.SPHSlicePlaneNormal = list(camera.AXES[axis])
            if place is not None:
                display.SPHSlicePlaneOrigin[axis] = place
        elif arguments.axis or arguments.angles:
            display.SPHSlicePlaneNormal = list(camera.asked_side(arguments)[0])
        colours.choose_array(display, arguments)
        self.assign_settings(display)
        self.assign_settings(self.view)
        self.view.Update()

    def survey(self, middle: float, others: list[float]) -> tuple[float, float] | None:
        """Frames all steps, and returns the range of colours that suits them, unless there is only one."""
        display, shots, ranges = self.display, [camera.shot_of(self.view)], []
        for time in [*others, middle] if others else []:
            self.dress(time)
            if self.check()["particles"]:
                display.SPHZoomToParticles()
                shots.append(camera.shot_of(self.view))
                if table := display.LookupTable:
                    kind = display.ColorArrayName[1], str(display.SPHBlendMode), table.UseLogScale
                    ranges.append((kind, *colours.range_of(display)))
        camera.frame(self.view, shots, self.arguments)
        if not (ranges and display.LookupTable):
            return None
        # A step at rest has only the range 0 to 1, which stands for none.
        alike = [ends for kind, *ends in ranges if kind == ranges[-1][0] and ends != [0, 1]] or [[0, 1]]
        return min(low for low, _ in alike), max(high for _, high in alike)

    def check(self) -> dict[str, Any]:
        """The statistics, unless there is an error."""
        self.display.UpdatePropertyInformation()
        statistics: dict[str, Any] = json.loads(self.display.GetProperty("SPHStatistics").GetData())
        errors = self.session.take_errors()
        if errors or statistics["error"]:
            raise Failure(errors[0] if errors else statistics["error"])
        return statistics

    def go_to(self, moment: Moment) -> None:
        view = self.view
        view.ViewTime = moment.time
        if self.arguments.orbit:
            back = camera.turned(self.back, np.array(view.CameraViewUp), moment.turn)
            view.CameraPosition = list(self.shot.focus + self.shot.distance * back)
            if self.display.SPHBlendMode == "Slice":
                self.display.SPHSlicePlaneNormal = list(back)
        view.Update()

    def show_time(self, label: str) -> None:
        if self.label is None:
            self.label = self.session.make("sources", "TextSource")
            text = self.session.show(self.label)
            text.FontSize, text.Color = round(20 * self.scale), colours.ink_for(self.view)
        self.label.Text = label
