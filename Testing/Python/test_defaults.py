"""The first picture is informative, and a user's own choices stay."""
import numpy as np
from paraview import simple as pv
from vtkmodules import vtkCommonDataModel as model

import reference
from harness import VIRIDIS, Case, aim, assign, data_of, data_set, named_array, source_of
from likenesses import HINTS
from reference import Eye

CLOUD = reference.blobs()


class Defaults(Case):
    def galaxy(self):
        aim(self.view, Eye(position=(0, -10, 50), size=(64, 64)))
        return pv.SPHSample(NumberOfParticles=5000)

    def test_many_decades_get_a_logarithmic_map_that_shows_faint_and_dense_gas(self):
        display = self.switch(self.galaxy())
        picture = self.picture()
        self.assertEqual(list(display.ColorArrayName), ["POINTS", "Density"])
        self.assertEqual((display.LookupTable.UseLogScale, display.ScalarOpacityFunction.UseLogScale), (1, 1))
        self.assertGreater(np.mean(picture.max(axis=-1) > 0.05), 0.25)
        self.assertGreater((picture[..., 0] - picture[..., 2]).max(), 0.1)

    def test_a_constant_field_is_visible(self):
        aim(self.view, Eye(position=(2, 2, 3), target=(0.5, 0.5, 0.5)))
        display = self.switch(pv.SPHSample(Scene="Fluid Block", NumberOfParticles=1000))
        # ParaView's default colours differ in brightness between its versions.
        brightness = max(display.LookupTable.RGBPoints[1:4])
        self.assertGreater(self.picture()[14, 18].max() / brightness, 0.6)
        self.assertEqual(display.LookupTable.UseLogScale, 0)

    def test_a_signed_field_is_clear_at_zero(self):
        display = self.switch(data_of(CLOUD.but(value=CLOUD.value - 1), **HINTS))
        pv.ColorBy(display, ("POINTS", "Value"))
        pv.Render(self.view)
        opacity = display.ScalarOpacityFunction.GetClientSideObject().GetValue
        self.assertEqual(opacity(0), 0)
        self.assertGreater(min(opacity(-0.4), opacity(0.9)), 0.05)

    def test_solid_colour_draws_the_density_in_that_colour(self):
        display = self.switch(self.galaxy(), DiffuseColor=[0, 1, 0])
        pv.ColorBy(display, None)
        red, green, blue = self.picture().max(axis=(0, 1))
        self.assertEqual((red, blue), (0, 0))
        self.assertGreater(green, 0.5)

    def test_a_users_colour_map_is_never_changed(self):
        for change in (lambda colours, _: colours.ApplyPreset(VIRIDIS, True),
                       lambda colours, _: colours.RescaleTransferFunction(0.001, 0.01),
                       lambda colours, _: setattr(colours, "AutomaticRescaleRangeMode", "Never"),
                       lambda _, opacity: setattr(opacity, "Points", [0, 0.1, 0.5, 0, 1, 0.2, 0.5, 0])):
            for coloured_before in True, False:
                self.clear()
                source = self.galaxy()
                if coloured_before:
                    pv.ColorBy(pv.Show(source, self.view), ("POINTS", "Density"))
                colours, opacity = pv.GetColorTransferFunction("Density"), pv.GetOpacityTransferFunction(
                    "Density"
                )
                change(colours, opacity)
                before = np.reshape(colours.RGBPoints, (-1, 4)), np.reshape(opacity.Points, (-1, 4))
                ranged = colours.ScalarRangeInitialized
                self.switch(source)
                pv.Render(self.view)
                # A map that has never had a range may be given one.
                kept = slice(0 if ranged else 1, 4)
                np.testing.assert_array_equal(
                    np.reshape(colours.RGBPoints, (-1, 4))[:, kept], before[0][:, kept]
                )
                np.testing.assert_array_equal(
                    np.reshape(opacity.Points, (-1, 4))[:, kept], before[1][:, kept]
                )
                self.assertEqual(colours.UseLogScale, 0)

    def test_the_opacity_distance_scales_with_the_data_unless_it_is_set(self):
        for kind in model.vtkPolyData, model.vtkUnstructuredGrid:
            distances = []
            for scale in 1, 1000:
                cloud = CLOUD.but(
                    position=CLOUD.position * scale, h=CLOUD.h * scale, mass=CLOUD.mass * scale**3
                )
                display = self.switch(data_of(cloud, kind, **HINTS))
                pv.Render(self.view)
                distances.append(display.ScalarOpacityUnitDistance / scale)
            self.assertAlmostEqual(*distances)
            self.assertTrue(0.03 < distances[0] < 0.3, distances)

            display = pv.Show(
                source_of(data_of(CLOUD, kind, **HINTS)), self.view, ScalarOpacityUnitDistance=1
            )
            display.Representation = "SPH Volume"
            pv.Render(self.view)
            self.assertEqual(display.ScalarOpacityUnitDistance, 1)
        display.SPHScalarOpacityUnitDistance = 3
        self.assertEqual(display.ScalarOpacityUnitDistance, 3)

    def test_suggested_opacities_follow_the_blend_mode_until_the_user_changes_them(self):
        display = self.switch(self.galaxy())
        composite = self.picture()
        display.SPHBlendMode = "Maximum Intensity"
        self.assertGreater(self.picture().mean(), 1.2 * composite.mean())
        display.SPHBlendMode = "Composite"
        self.assertSame(self.picture(), composite)
        display.ScalarOpacityFunction.Points[5] = 0.123
        own = list(display.ScalarOpacityFunction.Points)
        display.SPHBlendMode = "Maximum Intensity"
        pv.Render(self.view)
        self.assertEqual(list(display.ScalarOpacityFunction.Points), own)

    def test_an_isosurface_starts_with_a_value_unless_it_has_one(self):
        aim(self.view, Eye(position=(0, 0, 3), half_height=0.5, size=(48, 48)))
        display = self.switch(data_of(reference.one_particle(0.25), **HINTS), SPHBlendMode="Isosurface")
        covered = np.mean(self.picture().max(axis=-1) > 0.2)
        # The density is 1 at the particle, and a cubic spline falls to half at 0.36118 of its radius.
        self.assertEqual(list(display.SPHIsoValues), [0.5])
        self.assertAlmostEqual(covered, np.pi * (0.36118 * 0.5) ** 2, delta=0.005)
        display.SPHIsoValues = []
        self.assertEqual(self.picture().max(), 0)
        self.assertOneMessage("Iso Values is empty")
        assign(display, SPHBlendMode="Composite", SPHIsoValues=[0.1])
        pv.Render(self.view)
        display.SPHBlendMode = "Isosurface"
        pv.Render(self.view)
        self.assertEqual(list(display.SPHIsoValues), [0.1])

    def test_a_constant_array_is_taken_only_if_all_are(self):
        ones = np.ones(60)
        for arrays, expected in (
            ({"Density": 1000 * ones, "Pressure": 0 * ones, "Speed": CLOUD.value}, "Speed"),
            ({"Density": 1000 * ones, "Pressure": 0 * ones}, "Density"),
            ({"Pressure": 0 * ones}, ""),
        ):
            self.clear()
            data = data_set(CLOUD.position, {"h": CLOUD.h, **arrays}, **HINTS)
            data.GetPointData().SetActiveScalars("Pressure")
            self.assertEqual(self.switch(data).ColorArrayName[1], expected)
            self.assertGreater(self.picture().max(), 0.2)
            if "Density" not in arrays:
                self.assertOneMessage("each mass is 1")

    def test_an_active_identifier_gives_way_to_the_density_but_a_chosen_array_stays(self):
        data = data_of(CLOUD, **HINTS)
        data.GetPointData().SetScalars(named_array("id", np.arange(60)))
        display = pv.Show(source_of(data), self.view)
        display.SetScalarBarVisibility(self.view, True)
        legend = pv.GetScalarBar(display.LookupTable, self.view)
        self.switch(display.Input)
        pv.Render(self.view)
        self.assertEqual((display.ColorArrayName[1], legend.Title, legend.Visibility), ("Density", "id", 0))
        display.Representation = "Points"
        pv.ColorBy(display, ("POINTS", "Mass"))
        display.Representation = "SPH Volume"
        self.assertEqual(display.ColorArrayName[1], "Mass")
