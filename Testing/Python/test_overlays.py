"""Geometry that lies over a map or a slice."""
import numpy as np
from paraview import simple as pv

import reference
from harness import Case, aim, data_of
from likenesses import HINTS
from reference import Eye


class Overlays(Case):
    def test_a_marker_lies_on_a_map_that_it_does_not_change(self):
        aim(self.view, Eye(position=(0, 0, 5), half_height=1, size=(32, 32)))
        for look in "Column Density", "Slice":
            self.clear()
            display = self.switch(data_of(reference.blobs(), **HINTS), SPHLook=look)
            self.assertEqual(display.SPHGeometryOnTop, look == "Column Density")
            display.SPHGeometryOnTop, display.SPHSlicePlaneNormal = 1, [0, 0, 1]
            alone = self.picture()
            self.assertGreater(alone[12:20, 12:20].max(axis=-1).min(), 0.2)
            square = pv.Plane(Origin=[-0.25, -0.25, -0.6], Point1=[0.25, -0.25, -0.6],
                              Point2=[-0.25, 0.25, -0.6])
            marker = pv.Show(square, self.view)
            marker.Ambient, marker.Diffuse, marker.AmbientColor = 1, 0, [0, 1, 0]
            for marker.Opacity in 1, 0.4:
                expected = alone.copy()
                expected[12:20, 12:20] += marker.Opacity * ([0, 1, 0] - alone[12:20, 12:20])
                np.testing.assert_allclose(self.picture(), expected, atol=0.01)
