"""Paints a map with its legend: on black for a screen, or between labelled axes for a journal."""
from __future__ import annotations

import argparse
import re
from pathlib import Path
from typing import Any

import matplotlib
import numpy as np
from matplotlib import colors, patheffects, ticker
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.cm import ScalarMappable
from matplotlib.figure import Figure

from sphrender.arguments import FEW_MARKERS, MARKER_COLOURS
from sphrender.maps.layers import Layers
from sphrender.maps.layout import Layout
from sphrender.maps.options import Options
from sphrender.maps.scale import Scale

JOURNAL = {"font.family": "STIXGeneral", "mathtext.fontset": "stix", "pdf.fonttype": 42,
           "xtick.direction": "in", "ytick.direction": "in", "xtick.top": True, "ytick.right": True}
COLOURS = 256
MOST_DRAWN_MARKERS = 5000  # a PDF gets more as pixels
LONGEST_ARROW = 0.9  # of the space between two, for all but the fastest tenth


def typeset(text: str) -> str:
    """A user's names stay text. Only a unit, in brackets at the end, gets its powers and symbols."""
    name, unit = [*re.split(r"( \[[^\[\]$\\]*\])$", text), ""][:2]
    unit = re.sub(r"\b([\d.]+)e\+?(-?)0*(\d+)", r"\1×10^\2\3", unit).replace("[1×", "[")
    unit = re.sub(r"\^(-?[\d.]+)", r"$^{\1}$", unit).replace("sun", r"$_\odot$")
    return name.replace("$", r"\$") + unit


def with_unit(name: str, unit: str) -> str:
    return typeset(f"{name} [{unit}]" if unit else name)


def style_for(points: float, ink: str) -> dict[str, Any]:
    """Lines and gaps follow the size of the type."""
    style = {"font.size": points, "axes.linewidth": points / 16, "axes.labelpad": points / 3,
             "axes.formatter.limits": (-3, 5), "axes.formatter.use_mathtext": True,
             "text.color": ink, "axes.edgecolor": ink, "axes.labelcolor": ink}
    for ticks in "xtick", "ytick":
        style[f"{ticks}.color"] = ink
        for kind, size in ("major", points), ("minor", 0.6 * points):
            style.update({f"{ticks}.{kind}.size": 0.4 * size, f"{ticks}.{kind}.width": size / 16,
                          f"{ticks}.{kind}.pad": 0.4 * size})
    return style


def norm_of(scale: Scale) -> Any:
    if scale.logarithmic:
        return colors.LogNorm(scale.low, scale.high)
    if scale.knee:
        return colors.AsinhNorm(scale.knee, scale.low, scale.high)
    return colors.Normalize(scale.low, scale.high)


def axis_of(direction: Any, centre: Any, other_name: str) -> tuple[str, float, float]:
    """The name of the coordinate along a direction, its value in the middle, and its sense."""
    axis = int(np.abs(direction).argmax())
    if abs(direction[axis]) > 1 - 1e-9:
        return f"${'xyz'[axis]}$", centre[axis], np.sign(direction[axis])
    return other_name, 0, 1


class Painter:
    """One figure serves all frames, so that nothing but their content moves."""

    def __init__(self, layout: Layout, scale: Scale, options: Options, arguments: argparse.Namespace) -> None:
        self.layout, self.scale, self.is_figure = layout, scale, arguments.figure
        self.background = options.background or ([1, 1, 1] if self.is_figure else [0, 0, 0])
        points = layout.points
        matplotlib.rcdefaults()
        matplotlib.rcParams.update(style_for(points, "black" if sum(self.background) > 1.5 else "white"))
        matplotlib.rcParams.update(JOURNAL if self.is_figure else {})
        # A trace more, since matplotlib rounds the pixels down.
        self.figure = Figure((np.array(layout.size) + 1e-6) / layout.dpi, layout.dpi,
                             facecolor=self.background)
        FigureCanvasAgg(self.figure)
        self.colours = ScalarMappable(norm_of(scale), self.colour_map(options.colour_map or scale.colour_map))
        self.axes = self.figure.add_axes(layout.shares(layout.map), facecolor="none")
        blank, self.has_pixels = np.zeros((1, 1, 3)), arguments.output.suffix.lower() != ".pdf"
        if self.has_pixels:  # which imshow would resample, and shift by up to one
            self.image = self.figure.figimage(blank, *layout.map[:2], origin="lower", zorder=-1)
        else:
            self.image = self.axes.imshow(blank, origin="lower", aspect="auto", interpolation="none")
        self.axes.set_autoscale_on(False)
        if self.is_figure:
            self.axes.minorticks_on()
            self.axes.locator_params(nbins=6, steps=[1, 2, 5, 10])
        else:
            self.axes.set_axis_off()
        self.bar = layout.bar and self.add_bar()
        if self.is_figure:
            self.label = self.axes.annotate("", (0, 1), (0, 0.45 * points), "axes fraction", "offset points")
        else:
            outline = patheffects.withStroke(linewidth=points / 6, foreground=self.background)
            self.label = self.axes.annotate("", (0, 1), (points, -points), "axes fraction", "offset points",
                                            va="top", size=1.1 * points, path_effects=[outline])
        self.overlays: list[Any] = []

    def colour_map(self, name: str) -> Any:
        """On a screen, a column fades into the background as it does in ParaView."""
        table = matplotlib.colormaps[name](np.linspace(0, 1, COLOURS))[:, :3]
        opacities = np.interp(np.linspace(0, 1, COLOURS), np.linspace(0, 1, len(self.scale.opacities)),
                              self.scale.opacities)[:, None]
        faded = opacities * table + (1 - opacities) * self.background
        return colors.ListedColormap(table if self.is_figure else faded)

    def add_bar(self) -> Any:
        bar = self.figure.colorbar(self.colours, self.figure.add_axes(self.layout.shares(self.layout.bar)))
        bar.ax.tick_params(which="both", direction="out")
        bar.ax.yaxis.set_offset_position("left")
        if self.scale.knee:
            bar.locator = ticker.SymmetricalLogLocator(base=10, linthresh=3 * self.scale.knee)
            bar.formatter = ticker.LogFormatterSciNotation()
        elif self.scale.logarithmic and self.scale.high < 100 * self.scale.low:
            is_narrow = self.scale.high < 4 * self.scale.low
            bar.locator = ticker.MaxNLocator(5) if is_narrow else ticker.LogLocator(subs=(1, 2, 5))
            bar.formatter, bar.minorformatter = ticker.ScalarFormatter(), ticker.NullFormatter()
        elif not self.scale.logarithmic:
            bar.locator = ticker.MaxNLocator(7, steps=[1, 2, 5, 10])
        return bar

    def pixels_of(self, values: Any, is_column: bool) -> Any:
        """Where there is nothing, a figure has a column's lowest colour, and all else has the background."""
        empty = np.isnan(values) | ((values == 0) & (is_column and not self.is_figure))
        shares = self.colours.norm(np.clip(np.nan_to_num(values), self.scale.low, self.scale.high))
        indices = np.where(empty, COLOURS,
                           np.clip(np.asarray(shares) * COLOURS, 0, COLOURS - 1).astype(np.int32))
        return np.rint(255 * np.vstack([self.colours.cmap.colors, self.background])).astype(np.uint8)[indices]

    def paint(self, layers: Layers, title: str, time: str, is_column: bool) -> None:
        values, window = layers.map.to(self.scale.unit), layers.window
        factor, length_unit = values.units.customary_length(window.width)
        extent, self.middle, self.senses = [], np.zeros(2), np.zeros(2)
        for side, axis, size in (0, self.axes.xaxis, window.width), (1, self.axes.yaxis, window.height):
            name, middle, sense = axis_of(window.axes[side], window.centre, f"${'xy'[side]}$′")
            self.middle[side], self.senses[side] = factor * middle, factor * sense
            extent += [factor * (middle - sense * size / 2), factor * (middle + sense * size / 2)]
            axis.set_label_text(name + with_unit("", length_unit))
        pixels = self.pixels_of(np.asarray(values), is_column)
        self.image.set_data(pixels)
        if not self.has_pixels:
            self.image.set_extent(extent)
        self.axes.axis(extent)
        rim = np.concatenate([pixels[0], pixels[-1], pixels[:, 0], pixels[:, -1]])
        self.axes.tick_params(which="both", color="black" if rim.mean() > 128 else "white")
        if self.bar:
            self.bar.set_label(with_unit(title, values.unit))
        self.label.set_text(re.sub(r"^([tz]) =", r"$\1$ =", time.replace("$", r"\$")))
        while self.overlays:
            self.overlays.pop().remove()
        if layers.arrows is not None:
            self.add_arrows(layers, np.asarray(values), is_column)
        for index, places in enumerate(layers.markers):
            self.add_markers(places, MARKER_COLOURS[index % len(MARKER_COLOURS)])

    def add_markers(self, places: Any, colour: tuple[float, ...]) -> None:
        few, points = len(places) <= FEW_MARKERS, self.layout.points
        dot = max(0.25 * points * (FEW_MARKERS / max(len(places), 1)) ** 0.2, 72 / self.layout.dpi)
        self.overlays += self.axes.plot(
            *(self.middle + self.senses * places).T, "o", color=colour, markeredgecolor="black", zorder=3,
            markersize=0.45 * points if few else dot, markeredgewidth=points / 16 * few,
            rasterized=len(places) > MOST_DRAWN_MARKERS)

    def add_arrows(self, layers: Layers, values: Any, is_column: bool) -> None:
        rows, columns, _ = layers.arrows.shape
        shares = np.meshgrid(*((np.arange(count) + 0.5) / count for count in (columns, rows)))
        under = values[(shares[1] * values.shape[0]).astype(int), (shares[0] * values.shape[1]).astype(int)]
        speeds = np.hypot(*np.moveaxis(layers.arrows, -1, 0))
        shown = (speeds > 0) & (under >= self.scale.low if is_column else np.isfinite(under))
        if not (shown.any() and self.scale.speed):
            return
        places = (np.stack(shares, -1)[shown] - 0.5) * [layers.window.width, layers.window.height]
        per_width = self.scale.speed * columns / LONGEST_ARROW
        arrows = self.axes.quiver(*(self.middle + self.senses * places).T, *layers.arrows[shown].T,
                                  pivot="middle", color="white", scale=per_width,
                                  scale_units="width", units="inches", zorder=2,
                                  width=self.layout.points / 72 / 14, headwidth=4, edgecolor="black",
                                  linewidth=self.layout.points / 70)
        self.overlays.append(arrows)
        if self.is_figure:
            unit = layers.arrow_map.customary_unit(self.scale.speed)
            factor = layers.arrow_map.factor_to(unit)
            usual = float(f"{self.scale.speed * factor:.1g}")
            self.overlays.append(self.axes.quiverkey(
                arrows, 0.9, 1 + 0.7 * self.layout.em / self.layout.map[3], usual / factor,
                f"{usual:g} " + with_unit("", layers.arrow_map.to(unit).unit).strip(" []"), labelpos="W",
                color=matplotlib.rcParams["text.color"], labelsep=self.layout.points / 200))

    def save(self, path: Path, quickly: bool) -> None:
        options = {"pil_kwargs": {"compress_level": 1 if quickly else 4}} if path.suffix == ".png" else {}
        self.figure.savefig(path, dpi=self.layout.dpi, **options)
