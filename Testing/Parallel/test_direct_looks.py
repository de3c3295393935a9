"""On several ranks, a clear liquid, a repeated box and geometry on a map have their right values."""
import numpy as np
from paraview import simple as pv

import ranks
from harness import EXACT, aim, assign
from reference import Eye


class Looks(ranks.Case):
    def setUp(self):
        super().setUp()
        self.view.Background = [0, 0, 0]

    def add_square(self, height, half, colour):
        square = pv.Plane(Origin=[-half, -half, height], Point1=[half, -half, height],
                          Point2=[-half, half, height], XResolution=4, YResolution=4)
        assign(pv.Show(square, self.view), Ambient=1, Diffuse=0, AmbientColor=colour)

    def test_water_tints_by_its_whole_thickness_from_any_side(self):
        display = self.switch(ranks.source("liquid 3"), **EXACT, SPHLook="Water")
        assign(display, SPHTintDepth=1, Specular=0, DiffuseColor=[0, 0, 1])
        for position, up in ((3, 0, 0), (0, 0, 1)), ((0, 3, 0), (0, 0, 1)), ((0, 0, 3), (0, 1, 0)):
            aim(self.view, Eye(position=position, up=up, half_height=0.15, size=(8, 8)))
            picture = self.picture()
            tint = (1 - (0.333 / 2.333) ** 2) * (1 - np.exp(-1))
            np.testing.assert_allclose(picture[..., 2] - picture[..., 0], tint, atol=0.012)

    def test_a_repeated_field_is_that_of_a_box_around_the_focus(self):
        display = self.switch(ranks.source("gas 3"), **EXACT, SPHPeriodic=1,
                              SPHPeriodicBox=[0, 1, -0.5, 0.5, -0.5, 0.5])
        aim(self.view, Eye(position=(0.5, 0, 3), target=(0.5, 0, 0), half_height=0.4, size=(24, 24)))
        expected = self.picture()
        assign(display, SPHPeriodicBox=[-0.5, 0.5] * 3, SPHRepeat=1)
        for x, z in (0.5, 0), (-1.5, 4):
            aim(self.view, Eye(position=(x, 0, z + 3), target=(x, 0, z), half_height=0.4, size=(24, 24)))
            self.assertMatches(self.picture(), expected, 45)

    def test_geometry_lies_on_a_map_that_it_does_not_change(self):
        aim(self.view, Eye(position=(0, 0, 3), half_height=0.5, size=(16, 16)))
        self.switch(ranks.source("gas 3"), **EXACT, SPHLook="Column Density")
        expected = self.picture()
        expected[4:12, 4:12] = 0, 1, 0
        self.add_square(-0.3, 0.25, [0, 1, 0])
        np.testing.assert_allclose(self.picture(), expected, atol=0.01)
