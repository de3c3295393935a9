"""Redraws the paper's error figure from the cubic spline's table, as errors.png."""
import math
from typing import Any

import numpy as np
from paraview import simple as pv
from vtkmodules.numpy_interface.dataset_adapter import WrapDataObject
from vtkmodules.vtkCommonDataModel import vtkTable

from common import assign, start

ORDERS = np.arange(1, 7)
COLOURS = {"K = 1": (0.1, 0.6, 0.2), "K = 2": (0.8, 0.1, 0.1), "K = 3": (0.1, 0.3, 0.8),
           "K = 4": (1, 0.55, 0), "Q": (0.6, 0.6, 0.6)}


def by_order(rows: Any, column: str, pieces: int) -> np.ndarray:
    """One column at 64 bits, and not a number where there is no such configuration."""
    chosen = (np.array(rows["Pieces"]) == pieces) & (np.array(rows["IntegerBits"]) == 64)
    values = dict(zip(rows["Order"][chosen], rows[column][chosen]))
    return np.array([values.get(order, np.nan) for order in ORDERS])


def chart(title: str, series: dict[str, np.ndarray]) -> Any:
    table = WrapDataObject(vtkTable())
    for name, values in {"D": ORDERS, **series}.items():
        table.RowData.append(values, name)
    source = pv.TrivialProducer()
    source.GetClientSideObject().SetOutput(table.VTKObject)
    view = pv.CreateXYPlotView(
        ChartTitle=title, BottomAxisTitle="Order D", LegendLocation="BottomLeft", LeftAxisLogScale=1,
        LeftAxisUseCustomRange=1, LeftAxisRangeMinimum=1e-6, LeftAxisRangeMaximum=1,
        BottomAxisUseCustomRange=1, BottomAxisRangeMinimum=0.5, BottomAxisRangeMaximum=6.5,
        ChartTitleFontSize=18, BottomAxisTitleFontSize=18, LegendFontSize=12,
        BottomAxisLabelFontSize=12, LeftAxisLabelFontSize=12,
        BottomAxisUseCustomLabels=1, BottomAxisLabels=[text for order in ORDERS for text in [str(order)] * 2])
    display = pv.Show(source, view)
    assign(display, UseIndexForXAxis=0, XArrayName="D", SeriesVisibility=list(series),
           SeriesColor=[str(item) for name in series for item in (name, *COLOURS[name])],
           SeriesMarkerStyle=[item for name in series for item in (name, "4")],
           SeriesMarkerSize=[item for name in series for item in (name, "8")])
    return view


def main() -> None:
    folder = start(__doc__)
    # The paper's ratio of 1e5 is to the particle's peak, which is its amplitude over pi.
    estimate = pv.SPHErrorEstimate(Input=pv.SPHSample(Scene="Fluid Block", NumberOfParticles=1000),
                                   Quanta="Global", VarianceRatio=1e5 / math.pi)
    estimate.UpdatePipeline()
    rows = WrapDataObject(pv.servermanager.Fetch(estimate, idx=1)).RowData
    approximation, combined = ({f"K = {pieces}": by_order(rows, column, pieces) for pieces in range(1, 5)}
                               for column in ("ApproximationError", "CombinedError"))
    views = [chart("Approximation error E", approximation),
             chart("Combined error at 64 bits", {**combined, "Q": by_order(rows, "QuantizationError", 4)})]
    layout = pv.CreateLayout("Errors")
    layout.SplitHorizontal(0, 0.5)
    for cell, view in enumerate(views, 1):
        layout.AssignView(cell, view)
    layout.SetSize(800, 420)
    pv.SaveScreenshot(str(folder / "errors.png"), layout)
    for view in views:
        pv.Delete(view)


if __name__ == "__main__":
    main()
