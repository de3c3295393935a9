"""Where a map and its legend lie in the picture. The legend never covers the map."""
from __future__ import annotations

import argparse
from dataclasses import dataclass

from sphrender.arguments import gives_numbers, has_legend, text_scale

# A figure is as wide as a journal's column, with type of the size that its captions have.
COLUMN_INCHES, POINTS = 3.5, 9
FIGURE_WIDTH = 1540  # pixels, unless --size says otherwise
# In heights of the type: the left, bottom and top margins, and then the legend's gap, bar and labels.
MARGINS, LEGEND, WITHOUT_LEGEND = (4.3, 2.9, 1.7), (0.5, 0.9, 4.8), 1.2
SCREEN_TYPE = 18  # pixels, at 1280 by 720

Rectangle = tuple[float, float, float, float]  # left, bottom, width and height, in pixels


@dataclass
class Layout:
    size: tuple[int, int]
    em: float  # the height of the type, in pixels
    map: tuple[int, int, int, int]
    bar: Rectangle | None
    points: float = POINTS

    @property
    def dpi(self) -> float:
        return 72 * self.em / self.points

    def shares(self, part: Rectangle | None) -> list[float]:
        return [length / self.size[index % 2] for index, length in enumerate(part or ())]


def layout_for(arguments: argparse.Namespace, aspect: float = 1) -> Layout:
    """Without --size, a figure's height follows from the `aspect` of its map."""
    (width, height), gap, bar = arguments.size, *LEGEND[:2]
    if gives_numbers(arguments):
        return Layout((width, height), 1, (0, 0, width, height), None)
    if not arguments.figure:
        em = SCREEN_TYPE * text_scale(arguments)
        inner = width - round(em * (sum(LEGEND) + 0.8)) * has_legend(arguments)
        strip = (inner + 1.5 * gap * em, 0.15 * height, bar * em, 0.7 * height)
        return Layout((width, height), em, (0, 0, inner, height), strip if has_legend(arguments) else None)
    width = width if arguments.has_size else FIGURE_WIDTH
    em = POINTS / 72 * (min(width, 4 / 3 * height) if arguments.has_size else width) / COLUMN_INCHES
    left, bottom, top = (round(em * margin) for margin in MARGINS)
    inner = width - left - round(em * (sum(LEGEND) if arguments.legend else WITHOUT_LEGEND))
    height = height if arguments.has_size else bottom + round(inner / aspect) + top
    area = left, bottom, inner, height - bottom - top
    return Layout((width, height), em, area,
                  (left + inner + gap * em, bottom, bar * em, area[3]) if arguments.legend else None)
