"""Volumes lie in their true order, in views of several tiles."""
import numpy as np
from paraview import simple as pv

import reference
from harness import Case, aim, assign, data_of, data_set, new_view, paint
from likenesses import HINTS
from reference import Eye, Look

CLOUD = reference.blobs()
RED, BLUE, GREEN = np.array([(1, 0.2, 0), (0, 0.4, 1), (0, 1, 0)])
STRIPS = [Eye(angle=0.5, size=(300, 6)), Eye((0, 0, 3), half_height=0.5, size=(6, 270))]


def fog(colour, opacities=(0, 0.3, 0.7, 0.9)):
    return Look(opacities=opacities, colours=[tuple(colour)] * 4)


class Mixing(Case):
    def add(self, cloud, name, look, **settings):
        data = data_set(cloud.position, {**cloud.arrays(), name: cloud.value}, **HINTS)
        display = self.switch(data, SPHPixelTolerance=0, **settings)
        paint(display, look, name)
        return display

    def test_three_volumes_mix_as_one_medium(self):
        looks = [fog(RED), fog(BLUE, (0, 0.9, 0.99, 0.999)), fog(GREEN)]
        for index, look in enumerate(looks):
            self.add(CLOUD[index::3], f"Part{index}", look)
        for eye in STRIPS:
            aim(self.view, eye)
            march = reference.March(CLOUD, eye, 1000)
            depths = [-np.log1p(-look.opacity(march.field(CLOUD.value * (np.arange(60) % 3 == index))))
                      for index, look in enumerate(looks)]
            colour = sum(depth[..., None] * look.colours[0] for depth, look in zip(depths, looks))
            total = sum(depths)
            expected = march.composite(colour / (total[..., None] + 1e-99), -np.expm1(-total), 0.2)
            self.assertMatches(self.picture(), expected)

    def test_of_two_surfaces_that_cross_the_nearer_shows(self):
        eye = Eye((0, 0, 3), half_height=0.004, size=(300, 6))
        aim(self.view, eye)
        for name, x, colour in ("Left", -0.12, RED), ("Right", 0.12, BLUE):
            ball = reference.one_particle(0.25, 2).but(position=np.array([[x, 0, 0]]))
            self.add(ball, name, fog(colour), SPHBlendMode="Isosurface", SPHIsoValues=[0.5],
                     SPHIsoOpacities=[1], Ambient=1, Diffuse=0)
        self.assertMatches(self.picture(), np.where(eye.rays()[0][..., :1] < 0, RED, BLUE))

    def test_a_slice_hides_the_part_of_a_volume_behind_it(self):
        self.add(CLOUD, "Gas", Look())
        normal = np.array([1, 0.5, 2])
        self.add(reference.one_particle(2), "Cut", fog(BLUE), SPHBlendMode="Slice",
                 SPHSlicePlaneOrigin=[0, 0, 0], SPHSlicePlaneNormal=list(normal))
        for eye in STRIPS:
            aim(self.view, eye)
            march = reference.March(CLOUD, eye, 1000)
            self.assertMatches(self.picture(), march.picture(Look(), march.points() @ normal > 0, BLUE))

    def test_a_mixture_follows_each_of_its_parts(self):
        first = self.show(data_of(CLOUD[:30]), fog(RED))
        alone = self.picture()
        second = self.add(CLOUD[30:], "Dust", fog(BLUE))
        wall = pv.Show(pv.Plane(), self.view, Opacity=0.4)
        mixed = self.picture()
        edits = (second, "Opacity", 0.3), (wall, "Opacity", 0.8), (first, "Visibility", 0)
        for display, name, value in edits:
            before = getattr(display, name)
            assign(display, **{name: value})
            self.assertGreater(np.abs(self.picture() - mixed).max(), 0.05)
            assign(display, **{name: before})
            self.assertSame(self.picture(), mixed)
        pv.Delete(second.Input)
        wall.Visibility = 0
        self.assertSame(self.picture(), alone)

    def test_each_view_mixes_its_own_volumes(self):
        self.show(data_of(CLOUD[:30]), fog(RED))
        alone = self.picture()
        other = new_view()
        self.addCleanup(pv.Delete, other)
        aim(other, Eye())
        for part in CLOUD[:30], CLOUD[30:]:
            self.show(data_of(part), fog(RED), other)
        self.assertGreater(np.abs(self.picture(other) - alone).max(), 0.2)
        self.assertSame(self.picture(), alone)
