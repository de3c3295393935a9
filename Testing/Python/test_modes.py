"""Each blend mode and each way to shape the field, against its definition."""
import numpy as np
from paraview import simple as pv

import reference
from harness import Case, aim, assign, data_of, named_array, set_opacity, statistics
from reference import Cloud, Eye, Look, March

CLOUD = reference.blobs()
MARCH = March(CLOUD, Eye(), steps=1000)
GREY = [(0, 0, 0), (1, 1, 1)]


def mean_columns(weights):
    """The integral of a sum along 4 by 4 rays of each pixel."""
    march = March(CLOUD, Eye(size=(4 * 36, 4 * 28)), steps=100)
    return (march.sum(weights).sum(axis=-1) * march.step).reshape(28, 4, 36, 4).mean(axis=(1, 3))


def grey_up_to(value):
    return Look(values=(0, value), opacities=(1, 1), colours=GREY)


COLUMNS = mean_columns(CLOUD.mass / CLOUD.density * CLOUD.value)


def periodic_slab():
    """A uniform field of 1 in a box of 1 by 0.5 by 0.75 about the origin."""
    position = reference.lattice(8)
    position = position[(np.abs(position) < [0.5, 0.25, 0.375]).all(axis=1)]
    ones = np.ones(len(position))
    return Cloud(position, ones * 1.2 / 8, ones / 8**3, ones, ones), [-0.5, 0.5, -0.25, 0.25, -0.375, 0.375]


class Modes(Case):
    def test_maximum_intensity_is_the_greatest_value_on_each_ray(self):
        picture = self.picture_of(data_of(CLOUD), SPHBlendMode="Maximum Intensity")
        self.assertMatches(picture, Look().flat(MARCH.field().max(axis=-1)), 45)

    def test_the_sorted_sweep_draws_composites_and_maxima_with_a_ray_for_each_pixel(self):
        display = self.show(data_of(CLOUD), SPHSweep="Sorted")
        self.assertMatches(self.picture(), reference.picture(CLOUD))
        found = statistics(display)
        self.assertEqual((found["sums"], found["rays"], found["unclosed_rays"]), ("sorted knots", 36 * 28, 0))
        self.assertEqual(found["backend"], self.backend)
        display.SPHSweep = "Binned"
        self.picture()
        self.assertEqual((statistics(display)["sums"], statistics(display)["reused"]), ("knots", False))
        self.clear()
        picture = self.picture_of(data_of(CLOUD), SPHBlendMode="Maximum Intensity", SPHSweep="Sorted")
        self.assertMatches(picture, Look().flat(MARCH.field().max(axis=-1)), 45)

    def test_a_column_is_the_mean_integral_over_each_pixel_and_is_never_normalised(self):
        look = Look(values=(0, 0.1, 0.3, 0.6))
        picture = self.picture_of(data_of(CLOUD), look, SPHBlendMode="Column Integral", SPHNormalize=1)
        self.assertMatches(picture, look.flat(COLUMNS), 50)

    def test_an_average_is_weighted_by_mass_and_is_clear_beyond_the_supports(self):
        mass = mean_columns(CLOUD.mass)
        inside = mass > 0.01 * mass.max()
        average = mean_columns(CLOUD.mass * CLOUD.value)[inside] / mass[inside]
        picture = self.picture_of(data_of(CLOUD), SPHBlendMode="Weighted Average")
        self.assertMatches(picture[inside], Look().flat(average), 50)
        # A support that touches a pixel comes within half a diagonal of its middle.
        grown = CLOUD.but(h=CLOUD.h + 0.71 * 3 * 2 * np.tan(np.radians(35 / 2)) / 28 / 2)
        untouched = March(grown, Eye()).sum(grown.mass).sum(axis=-1) == 0
        self.assertEqual(picture[untouched].max(), 0)

    def test_particles_smaller_than_a_pixel_keep_their_mass_at_any_size_of_view(self):
        cloud = reference.blobs(400)
        cloud = cloud.but(h=cloud.h / 100, mass=np.full(400, 1 / 400), value=cloud.density)
        self.show(data_of(cloud), grey_up_to(8), SPHBlendMode="Column Integral")
        for side in 16, 40:
            aim(self.view, Eye(position=(0, 0, 3), half_height=1, size=(side, side)))
            self.assertAlmostEqual(self.picture().mean() * 8 * 2**2, 1, delta=0.02)

    def test_a_projection_is_summed_once_however_it_is_coloured(self):
        for mode in "Column Integral", "Weighted Average", "Maximum Intensity":
            display = self.show(data_of(CLOUD), grey_up_to(4), SPHBlendMode=mode)
            before = self.picture()
            display.LookupTable.RescaleTransferFunction(0, 8)
            pv.Render(self.view)
            self.assertTrue(statistics(display)["reused"])
            self.assertGreater(before.max(), 0.05)
            unsaturated = before < 1
            np.testing.assert_allclose(self.picture()[unsaturated], before[unsaturated] / 2, atol=1.1 / 255)
            display.Visibility = 0

    def test_one_action_rescales_the_map_to_the_projection(self):
        display = self.show(data_of(CLOUD), SPHBlendMode="Column Integral")
        display.SPHRescaleToProjection()
        greatest = COLUMNS.max()
        for points in display.LookupTable.RGBPoints, display.ScalarOpacityFunction.Points:
            np.testing.assert_allclose([points[0], points[-4]], [0, greatest], atol=0.01 * greatest)
        display.SPHBlendMode = "Composite"
        display.SPHRescaleToProjection()
        self.assertOneMessage("no projected values")

    def test_isosurfaces_are_spheres_with_their_own_opacities(self):
        eye = Eye(position=(0, 0, 3), half_height=0.5, size=(48, 48))
        aim(self.view, eye)
        # The spline is 1/4 of its peak at h, and 23/32 at h/2.
        look = Look(values=(0.25, 23 / 32), opacities=(1, 1), colours=[(1, 0, 0), (0, 0, 1)])
        picture = self.picture_of(data_of(reference.one_particle(0.25)), look, SPHBlendMode="Isosurface",
                                  SPHIsoValues=list(look.values), SPHIsoOpacities=[0.5])
        radius, margin = np.linalg.norm(eye.rays()[0][..., :2], axis=-1), 0.5 / 48
        for low, high, colour in (0, 0.125, (0.5, 0, 0.5)), (0.125, 0.25, (0.75, 0, 0)), (0.25, 1, (0, 0, 0)):
            ring = (radius > low + margin) & (radius < high - margin)
            np.testing.assert_allclose(picture[ring] - colour, 0, atol=2 / 255)

    def test_shading_takes_the_lighting_settings(self):
        eye = Eye(position=(0, 0, 3), half_height=0.3, size=(32, 32))
        aim(self.view, eye)
        look = Look(values=(0, 1), opacities=(1, 1), colours=[(1, 0.5, 0)] * 2)
        picture = self.picture_of(data_of(reference.one_particle(0.25)), look, SPHBlendMode="Isosurface",
                                  SPHIsoValues=[0.25], SPHShade=1, Ambient=0.2, Diffuse=0.5, Specular=0.25,
                                  SpecularPower=2)
        sine = np.linalg.norm(eye.rays()[0][..., :2], axis=-1) / 0.25
        cosine = np.sqrt(1 - sine[sine < 0.9, None] ** 2)
        expected = (0.2 + 0.5 * cosine) * (1, 0.5, 0) + 0.25 * cosine**2
        self.assertMatches(picture[sine < 0.9], expected, 45)

    def test_a_normalised_constant_keeps_its_colour_to_the_edge(self):
        look = Look(values=(0, 1, 2), opacities=(0.5, 0.5, 0.5), colours=[(1, 0, 0), (0, 1, 0), (1, 0, 0)])
        data = data_of(CLOUD.but(value=np.ones(60)))
        self.assertGreater(self.picture_of(data, look)[..., 0].max(), 0.5)
        picture = self.picture_of(data, look, SPHNormalize=1)
        self.assertGreater(picture[..., 1].max(), 0.5)
        self.assertLess(picture[..., 0].max(), 0.02)

    def test_another_array_can_drive_opacity_through_its_own_function(self):
        data, thickness = data_of(CLOUD), 10 * CLOUD.density
        data.GetPointData().AddArray(named_array("Thickness", thickness))
        self.show(data, SPHOpacityArray="Thickness")
        own = Look(values=(1, 10, 30), opacities=(0, 0.6, 0.2))
        set_opacity(pv.GetOpacityTransferFunction("Thickness"), own)
        expected = MARCH.composite(Look().colour(MARCH.field()), own.opacity(MARCH.field(thickness)), 0.2)
        self.assertMatches(self.picture(), expected, 45)

    def test_the_displays_opacity_scales_every_opacity(self):
        display = self.show(data_of(CLOUD))
        self.picture()
        display.Opacity = 0.25
        self.assertMatches(self.picture(), MARCH.picture(Look(opacities=np.divide(Look().opacities, 4))))
        picture = self.picture_of(data_of(reference.one_particle()), grey_up_to(0.1), Opacity=0.5,
                                  SPHBlendMode="Isosurface", SPHIsoValues=[0.25], SPHIsoOpacities=[0.8])
        self.assertAlmostEqual(picture.max(), 1 - (1 - 0.5 * 0.8) ** 2, delta=1 / 255)

    def test_cropping_cuts_the_field(self):
        points = MARCH.points()
        in_box = ((points > [-0.3, -0.2, -1]) & (points < [0.4, 1, 0.1])).all(axis=-1)
        display = self.show(data_of(CLOUD), SPHCropToBox=1, SPHCropBox=[-0.3, 0.4, -0.2, 1, -1, 0.1])
        self.assertMatches(self.picture(), MARCH.picture(Look(), in_box))
        assign(
            display, SPHCropByPlane=1, SPHCropPlaneOrigin=[0.1, 0, 0], SPHCropPlaneNormal=[-2, 1, 0]
        )
        self.assertMatches(
            self.picture(), MARCH.picture(Look(), in_box & ((points - [0.1, 0, 0]) @ [-2, 1, 0] > 0))
        )

    def test_a_periodic_box_projects_flat_to_its_edges_but_only_when_asked(self):
        cloud, box = periodic_slab()
        aim(self.view, Eye(position=(0, 0, 3), half_height=0.25, size=(32, 16)))
        data, settings = data_of(cloud, SPHPeriodicBox=box), {"SPHBlendMode": "Column Integral"}
        self.assertLess(self.picture_of(data, grey_up_to(1), **settings).min(), 0.5)
        np.testing.assert_allclose(
            self.picture_of(data, grey_up_to(1), SPHPeriodic=1, **settings), 0.75, rtol=0.01
        )
        by_hand = self.picture_of(
            data_of(cloud), grey_up_to(1), SPHPeriodic=1, SPHPeriodicBox=box, **settings
        )
        np.testing.assert_allclose(by_hand, 0.75, rtol=0.01)
