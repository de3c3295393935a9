"""The colour array, its map and its legend."""
from __future__ import annotations

import argparse
from typing import Any

from paraview import servermanager as sm

from sphrender.arguments import asked_range, component_among, matching
from sphrender.failure import Failure
from sphrender.opening import array_named


def component_named(array: Any, name: str) -> int:
    count = array.GetNumberOfComponents() if array else 1
    return component_among(name, [array.GetComponentName(index) for index in range(count) if count > 1])


def choose_array(display: Any, arguments: argparse.Namespace) -> None:
    if not (arguments.array or arguments.component):
        return
    source = display.Input
    name = array_named(source, arguments.array) if arguments.array else display.ColorArrayName[1]
    array = source.GetDataInformation().GetPointDataInformation().GetArrayInformation(name)
    component = component_named(array, arguments.component) if arguments.component else -1
    display.SetScalarColoring(name, sm.ASSOCIATIONS["POINTS"], component)


def preset_named(text: str) -> str:
    presets = sm.vtkSMTransferFunctionPresets.GetInstance()
    names = [presets.GetPresetName(index) for index in range(presets.GetNumberOfPresets())
             if not presets.GetPresetHasIndexedColors(index)]
    if len(found := sorted(set(matching(text.removesuffix(" (matplotlib)"), names)))) != 1:
        raise Failure(f"there is no one colour map {text}. Choose among "
                      + ", ".join(found
                                  or ["Viridis", "Inferno", "Turbo", "Cool to Warm", "ParaView's others"]))
    return found[0]


def range_of(display: Any) -> tuple[float, float]:
    points = display.LookupTable.RGBPoints
    return points[0], points[-4]


def spread(display: Any, low: float, high: float, logarithmic: bool) -> None:
    for function in display.LookupTable, display.ScalarOpacityFunction:
        if function.UseLogScale:
            function.MapControlPointsToLinearSpace()
            function.UseLogScale = 0
        function.RescaleTransferFunction(low, high)
        if logarithmic:
            function.MapControlPointsToLogSpace()
            function.UseLogScale = 1


def adjust_map(display: Any, arguments: argparse.Namespace, fitted: tuple[float, float] | None) -> None:
    """Gives the fitted map what the command line asks, or else the range `fitted`."""
    table = display.LookupTable
    if not table:
        if arguments.colormap or arguments.range or arguments.log is not None:
            raise Failure("the particles have one colour, and no colour map to change. Give --array")
        return
    low, high, logarithmic = asked_range(arguments, *(fitted or range_of(display)), table.UseLogScale)
    if (low, high, logarithmic) != (*range_of(display), bool(table.UseLogScale)):
        spread(display, low, high, logarithmic)
    if arguments.colormap:
        table.ApplyPreset(preset_named(arguments.colormap), True)


def ink_for(view: Any) -> list[float]:
    return [0.0] * 3 if sum(view.Background) > 1.5 else [1.0] * 3


def show_legend(display: Any, view: Any, scale: float) -> None:
    if not display.LookupTable:
        return
    display.SetScalarBarVisibility(view, True)
    view.Update()  # gives it its title and its style
    bar = sm._getPyProxy(display.LookupTable.FindScalarBarRepresentation(view))
    for name in "ScalarBarThickness", "LabelFontSize", "TitleFontSize":
        bar.SetPropertyWithName(name, round(scale * getattr(bar, name)))
    bar.TitleColor = bar.LabelColor = ink_for(view)
