"""Volume pictures, by the method of the paper."""
from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from sphvolume import _native
from sphvolume.base import Base
from sphvolume.settings import numbers
from sphvolume.sums import counts_of

GLOW = (0.02, 0, 0.1), (0.35, 0.05, 0.45), (0.75, 0.2, 0.3), (0.98, 0.55, 0.05), (1, 1, 0.7)


class Pictures(Base):

    def render(self, resolution: int | Sequence[int] = (1280, 720), *, scalar_array: str = "Auto",
               component: int = -1, blend_mode: str = "Composite", camera_position: ArrayLike | None = None,
               camera_focal_point: ArrayLike | None = None, camera_view_up: ArrayLike | None = None,
               camera_view_angle: float = 30, camera_parallel_scale: float = 0, values: ArrayLike = (),
               opacities: ArrayLike = (), colours: ArrayLike = GLOW, log_scale: bool = False,
               unit_distance: float = 0, iso_values: ArrayLike = (), shade: bool = False,
               pixel_tolerance: float = 0.003, **settings: Any) -> NDArray[np.float32]:
        """A picture as [row, column, RGBA], with row 0 lowest. Its colours are those over a black background.

        It needs all particles in memory. What you leave out is chosen to suit them, as by the look "Gas".

        blend_mode: "Composite", "Maximum Intensity", "Isosurface" (with `iso_values`) or "Free Surface".
        camera_parallel_scale: above 0, the rays are parallel, and this is half the picture's height.
        values, opacities: ascending values, and at each the opacity of a layer `unit_distance` thick.
        colours: rows of red, green and blue from 0 to 1, one for each value or else at even steps.
        log_scale: whether colours and opacities follow the logarithm between `values`.
        """
        camera = [
            None if vector is None else numbers(f"camera_{name}", vector, 3)
            for name, vector in (("position", camera_position), ("focal_point", camera_focal_point),
                                 ("view_up", camera_view_up))]
        nodes, shares, levels = (np.asarray(given, float).ravel().tolist()
                                 for given in (values, opacities, iso_values))
        palette = [
            numbers("each of the colours", colour[:3], 3) for colour in np.atleast_2d(np.asarray(colours))]
        with self._supply(settings, scalar_array, component, sampled=True) as supply:
            return _native.render(supply, counts_of(resolution, 2), blend_mode, camera,
                                  camera_view_angle, camera_parallel_scale, nodes, shares, palette,
                                  bool(log_scale), unit_distance, levels, bool(shade), pixel_tolerance)
