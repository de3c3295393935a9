"""Looks, ranges and cameras that suit the data with no setting touched."""
import numpy as np
from paraview import simple as pv

import reference
import likenesses
import snapshots
from harness import VIRIDIS, Case, aim, assign, data_of, data_set, source_of
from reference import Eye
from likenesses import HINTS, lit
from series import ends_of, with_units

CLOUD = reference.blobs()


class Looks(Case):
    def looked_at(self, data, look="Auto", size=(48, 40)):
        self.clear()
        aim(self.view, Eye(size=size))
        display = self.switch(data, SPHLook=look)
        display.SPHFaceParticles()
        return display

    def test_auto_chooses_from_the_data_and_fills_the_view(self):
        disc = likenesses.disc()
        for data, mode, array in ((data_of(disc, **HINTS), "Composite", "Density"),
                                  (likenesses.dam_break(), "Free Surface", "Velocity"),
                                  (data_of(likenesses.planet(), **HINTS), "Slice", "Density"),
                                  (data_set(disc.position, {"Mass": disc.mass, "Velocity": disc.position}),
                                   "Column Integral", "Derived Density")):
            with self.subTest(mode):
                display = self.looked_at(data)
                self.assertEqual((display.SPHBlendMode, display.ColorArrayName[1]), (mode, array))
                self.assertTrue(0.15 < lit(self.picture()) < 0.9, lit(self.picture()))
        self.assertOneMessage("no smoothing-length array")

    def test_gas_is_neither_black_nor_saturated_in_any_units(self):
        for cloud in likenesses.disc(), likenesses.collapse():
            pictures = []
            for length, mass in (1, 1), (1e18, 1e33):
                self.looked_at(data_of(cloud.but(position=cloud.position * length, h=cloud.h * length,
                                                 mass=cloud.mass * mass,
                                                 density=cloud.density * mass / length**3), **HINTS), "Gas")
                pictures.append(self.picture())
            brightness = pictures[0].max(axis=-1)
            self.assertGreater(brightness.max(), 0.6)
            self.assertGreater(np.mean((brightness > 0.1) & (brightness < 0.6)), 0.05)
            self.assertLess(np.mean(brightness > 0.9), 0.05)
            self.assertMatches(*pictures, 35)

    def test_the_envelope_of_a_collapsed_core_is_seen(self):
        envelope, core = likenesses.sphere(14, 3), likenesses.sphere(10, 1.5)
        self.looked_at(data_of(likenesses.with_density(np.r_[envelope.position, 0.1 * core.position],
                                                       np.r_[envelope.density, 300 * core.density]), **HINTS))
        brightness = self.picture().max(axis=-1)
        usual = np.median(brightness[brightness > 0])
        self.assertTrue(0.15 < usual < brightness.max() / 2, (usual, brightness.max()))

    def test_a_planet_is_no_dot_beside_far_moonlets_or_a_body_that_has_passed(self):
        planet = likenesses.planet()
        moonlets = 5 * np.r_[np.eye(3), -np.eye(3)]
        for others in moonlets, planet.position[::2] * 0.8 + [60, 0, 0]:
            density = np.r_[planet.density, np.full(len(others), planet.density.max())]
            self.looked_at(data_of(likenesses.with_density(np.r_[planet.position, others], density), **HINTS))
            self.assertTrue(0.3 < lit(self.picture()) < 0.9, lit(self.picture()))

    def test_a_planet_amid_debris_is_cut_open(self):
        planet, debris = likenesses.planet(), likenesses.disc(150)
        cloud = likenesses.with_density(np.r_[planet.position, 4 * debris.position],
                                        np.r_[planet.density, debris.density / 400])
        display = self.looked_at(data_of(cloud, **HINTS))
        self.assertEqual((display.SPHBlendMode, display.LookupTable.UseLogScale), ("Slice", 1))

    def test_a_liquid_stands_upright_whichever_axis_is_vertical(self):
        for up in 1, 2:
            self.looked_at(likenesses.dam_break(up))
            self.assertGreater(self.view.CameraViewUp[up], 0.8)

    def test_a_look_is_set_once_and_leaves_a_chosen_array_and_the_camera(self):
        display = self.switch(data_of(likenesses.disc(), **HINTS))
        pv.ColorBy(display, ("POINTS", "Value"))
        display.SPHLook = "Gas"
        display.ScalarOpacityUnitDistance = 0.123
        display.LookupTable.RescaleTransferFunction(1, 2)
        pv.Render(self.view)
        self.assertEqual((display.ColorArrayName[1], display.ScalarOpacityUnitDistance), ("Value", 0.123))
        np.testing.assert_allclose(ends_of(display), (1, 2))
        np.testing.assert_allclose(self.view.CameraPosition, Eye().position)
        display.SPHBlendMode = "Isosurface"
        pv.Render(self.view)
        self.assertEqual((display.SPHLook, display.SPHShade), ("Custom", 1))

    def test_only_paraviews_own_background_turns_black(self):
        palette = pv.GetSettingsProxy("ColorPalette")
        usual = list(palette.Background)
        self.addCleanup(setattr, palette, "Background", usual)
        self.addCleanup(setattr, self.view, "UseColorPaletteForBackground", 0)
        for background, corner in (usual, 0), ([1, 1, 1], 1):
            palette.Background, self.view.UseColorPaletteForBackground = background, 1
            self.looked_at(data_of(likenesses.disc(), **HINTS))
            np.testing.assert_allclose(self.picture()[0, -1], corner, atol=0.02)

    def test_another_palette_brings_its_background_after_a_look(self):
        palette = pv.GetSettingsProxy("ColorPalette")
        usual = list(palette.Background)
        self.addCleanup(setattr, self.view, "UseColorPaletteForBackground", 0)
        self.view.UseColorPaletteForBackground = 1
        self.looked_at(data_of(likenesses.disc(), **HINTS))
        for background, corner in ([1, 1, 1], 1), (usual, 0):
            palette.Background = background
            np.testing.assert_allclose(self.picture()[0, -1], corner, atol=0.02)

    def test_the_first_render_of_a_script_keeps_the_camera(self):
        self.addCleanup(pv._DisableFirstRenderCameraReset)
        # Its module differs between versions of ParaView.
        pv._DisableFirstRenderCameraReset.__globals__["_funcs_internals"].first_render = True
        self.looked_at(data_of(likenesses.disc(), **HINTS), "Column Density")
        aimed = self.view.CameraParallelScale
        pv.Render(self.view)
        self.assertEqual(self.view.CameraParallelScale, aimed)

    def test_the_look_of_many_particles_has_the_range_of_their_column(self):
        # An even ball of mass 1 and radius 1 has a central column of 3 / (2 pi).
        position = reference.lattice(80) * 2
        position = position[np.linalg.norm(position, axis=1) < 1]
        ones = np.ones(len(position))
        arrays = {"h": 0.03 * ones, "m": ones / len(ones), "rho": ones * 3 / (4 * np.pi)}
        display = self.looked_at(data_set(position, arrays, **HINTS), "Column Density")
        self.assertGreater(len(ones), 200000)
        np.testing.assert_allclose(ends_of(display)[1], 3 / (2 * np.pi), rtol=0.05)

    def test_a_look_waits_for_particles(self):
        source = source_of(data_of(CLOUD, **HINTS))
        part = pv.Threshold(Input=pv.ConvertToPointCloud(Input=source, CellGenerationMode="Vertex cells"),
                            Scalars=["POINTS", "Value"], LowerThreshold=9, UpperThreshold=10)
        display = self.switch(part, SPHLook="Column Density")
        pv.Render(self.view)
        part.LowerThreshold = 0
        pv.Render(self.view)
        self.assertEqual((display.SPHLook, display.SPHBlendMode), ("Column Density", "Column Integral"))

    def test_a_command_after_an_edit_upstream_sees_the_edit(self):
        for command in (lambda display: display.SPHFaceParticles(),
                        lambda display: setattr(display, "SPHLook", "Gas")):
            pictures = []
            for first in "Density", "Density*1e-6":
                self.clear()
                scaled = pv.Calculator(Input=source_of(data_of(CLOUD, **HINTS)), ResultArrayName="f",
                                       Function=first)
                display = self.switch(scaled)
                pv.ColorBy(display, ("POINTS", "f"))
                display.SPHFaceParticles()
                pv.Render(self.view)
                scaled.Function = "Density*1e-6"
                command(display)
                self.assertAlmostEqual(scaled.PointData["f"].GetRange()[1] / CLOUD.density.max(), 1e-6, 12)
                pictures.append(self.picture())
            self.assertMatches(*pictures)

    def test_another_file_in_the_reader_looks_as_it_does_alone(self):
        ball = snapshots.ball()
        large = ball.but(position=1e3 * ball.position, h=1e3 * ball.h, density=1e-9 * ball.density)
        files = [snapshots.write_gadget(self.folder / name, cloud)
                 for name, cloud in (("a", ball), ("b", large))]
        for first, last in files, files[::-1]:
            pictures = []
            for name in first, last:
                self.clear()
                display = self.switch(pv.SPHSnapshotReader(FileName=[name]))
                pv.Render(self.view)
                display.Input.FileName = [last]
                display.SPHFaceParticles()
                pictures.append(self.picture())
            self.assertMatches(*pictures)

    def test_a_saved_look_is_neither_applied_nor_fitted_again(self):
        def points_of(display):
            return list(display.LookupTable.RGBPoints), list(display.ScalarOpacityFunction.Points)
        for preset in None, "Turbo":
            self.clear()
            display = self.switch(pv.SPHSample(NumberOfParticles=1000), SPHLook="Column Density")
            display.SPHFaceParticles()
            self.view.GetActiveCamera().Elevation(70)  # from where a new fit would give another range
            if preset:
                display.LookupTable.ApplyPreset(preset, True)
            expected, points, own = self.picture(), points_of(display), pv.GetViews()
            pv.servermanager.SaveState(str(self.folder / "state.pvsm"))
            self.clear()
            pv.servermanager.LoadState(str(self.folder / "state.pvsm"))
            loaded = [view for view in pv.GetViews() if view not in own]
            self.assertSame(self.picture(loaded[0], Eye().size), expected)
            (source,) = pv.GetSources().values()
            for found, saved in zip(points_of(pv.GetDisplayProperties(source, loaded[0])), points):
                np.testing.assert_allclose(found, saved, rtol=1e-15)
            pv.Delete(loaded[0])


class Ranges(Case):
    def coloured(self, value, **settings):
        cloud = reference.blobs(400)
        display = self.switch(data_of(cloud.but(h=cloud.h / 2, mass=cloud.mass / 27, value=value(cloud)),
                                      **HINTS),
                              SPHNormalize=1, **settings)
        pv.ColorBy(display, ("POINTS", "Value"))
        pv.Render(self.view)
        return display

    def test_spikes_at_either_end_are_left_out(self):
        display = self.coloured(lambda cloud: np.r_[1e7, 2e7, -1e5, cloud.value[3:]])
        np.testing.assert_allclose(ends_of(display), (0.5, 2), rtol=0.03)
        pv.ColorBy(display, ("POINTS", "Mass"))
        pv.Render(self.view)
        pv.ColorBy(display, ("POINTS", "Value"))
        pv.Render(self.view)
        np.testing.assert_allclose(ends_of(display), (0.5, 2), rtol=0.03)

    def test_signed_values_are_centred_and_logarithmic_if_they_span_decades(self):
        colour = [0.0] * 3
        for power, tint in (1, (0, 0.1)), (9, (0.15, 1)):
            self.clear()
            display = self.coloured(lambda cloud: (cloud.position[:, 0] + 0.1) ** power)
            low, high = ends_of(display)
            self.assertAlmostEqual(low / high, -1)
            display.LookupTable.GetClientSideObject().GetColor(high / 50, colour)
            self.assertTrue(tint[0] <= colour[0] - colour[2] < tint[1], colour)

    def test_the_range_of_a_mean_holds_the_values_of_most_of_the_mass(self):
        """A cold core has nearly all of it, and fills few pixels of a hot halo."""
        cloud = likenesses.collapse()
        cold = np.linalg.norm(cloud.position, axis=1) < 0.05
        cloud = cloud.but(value=np.where(cold, 1, 1e5), mass=np.where(cold, 1e3, 1) * cloud.mass)
        display = self.switch(data_of(cloud, **HINTS), SPHBlendMode="Weighted Average")
        pv.ColorBy(display, ("POINTS", "Value"))
        pv.Render(self.view)
        np.testing.assert_allclose(ends_of(display), (1, 1e5), rtol=0.05)

    def test_gas_at_rest_is_opaque_in_an_average(self):
        self.coloured(lambda cloud: cloud.position[:, 0], SPHBlendMode="Weighted Average")
        self.assertGreater(self.picture()[14, 14:22].max(axis=-1).min(), 0.7)

    def test_colours_follow_a_column_until_the_user_sets_them(self):
        aim(self.view, Eye(position=(0, 0, 30)))
        display = self.switch(data_of(reference.one_particle(5), **HINTS))
        pv.Render(self.view)
        display.SPHBlendMode = "Column Integral"
        pv.Render(self.view)
        # A cubic spline with a peak of 1 has a central column of 1.5 h.
        np.testing.assert_allclose(ends_of(display)[1], 7.5, rtol=0.02)
        display.LookupTable.RescaleTransferFunction(1, 3)
        display.SPHBlendMode = "Composite"
        pv.Render(self.view)
        np.testing.assert_allclose(ends_of(display), (1, 3))

    def test_zooming_leaves_strays_out_and_room_for_the_legend(self):
        aim(self.view, Eye(size=(400, 120)))
        position = np.r_[reference.lattice(6) * [8, 1, 1], 300 * np.eye(3)]
        ones = np.ones(len(position))
        display = self.switch(data_set(position, {"h": 0.3 * ones, "m": ones / 27, "rho": ones}, **HINTS))
        self.view.CameraPosition = [0, 0, 1000]
        display.SPHZoomToParticles()
        columns = np.flatnonzero(self.picture().max(axis=(0, 2)) > 0.1)
        self.assertTrue(0 < columns[0] < 40 and 250 < columns[-1] < 290, columns[[0, -1]])

    def test_the_map_of_deleted_particles_does_not_hide_the_next(self):
        self.switch(data_of(CLOUD, **HINTS))
        expected = self.picture()
        for representation in "SPH Volume", "Points":
            self.clear()
            first = source_of(data_of(CLOUD.but(density=1e6 * CLOUD.density, mass=1e6 * CLOUD.mass), **HINTS))
            pv.ColorBy(pv.Show(first, self.view, Representation=representation), ("POINTS", "Density"))
            pv.Render(self.view)
            pv.Delete(first)
            self.switch(data_of(CLOUD, **HINTS))
            self.assertSame(self.picture(), expected)


class Legends(Case):
    def test_a_map_keeps_its_steps_and_its_colours_beyond_the_range(self):
        march = reference.March(CLOUD, Eye())
        maxima = march.field().max(axis=-1)
        grey = reference.Look(values=(0.4, 1.2), opacities=(1, 1), colours=[(0, 0, 0), (1, 1, 1)])
        display = self.show(data_of(CLOUD), grey, SPHBlendMode="Maximum Intensity")
        assign(display.LookupTable, NumberOfTableValues=4, UseAboveRangeColor=1,
               UseBelowRangeColor=1,
               AboveRangeColor=[1, 0, 0], BelowRangeColor=[0, 0, 1])
        picture = self.picture()
        edges = [0.02, 0.4, 0.6, 0.8, 1, 1.2, np.inf]
        for low, high, colour in zip(edges, edges[1:], [(0, 0, 1), 0, 1 / 3, 2 / 3, 1, (1, 0, 0)]):
            pixels = picture[(maxima > low + 0.02) & (maxima < high - 0.02)]
            self.assertTrue(len(pixels))
            np.testing.assert_allclose(pixels - colour, 0, atol=1 / 255)
        self.assertEqual(len(np.unique(picture.reshape(-1, 3), axis=0)), 6)

    def test_a_preset_has_no_colours_beside_those_of_its_legend(self):
        aim(self.view, Eye(position=(0, 0, 3), half_height=0.3, size=(200, 200)))
        display = self.show(data_of(CLOUD), SPHBlendMode="Slice")
        display.LookupTable.ApplyPreset(VIRIDIS, True)
        legend = np.r_[np.reshape(display.LookupTable.RGBPoints, (-1, 4))[:, 1:], [[0, 0, 0]]]
        shown = np.unique(self.picture().reshape(-1, 3), axis=0)
        self.assertGreater(shown[:, 1].max(), 0.8)
        self.assertLess(np.abs(shown[:, None] - legend).max(axis=-1).min(axis=1).max(), 0.01)

    def test_categories_have_their_colours_and_others_that_of_no_number(self):
        position = reference.lattice(9)
        ones = np.ones(len(position))
        material = np.array([3, 100, 402])[np.digitize(position[:, 0], [-1 / 6, 1 / 6])]
        aim(self.view, Eye(position=(0, 0, 3), half_height=0.5, size=(30, 30)))
        display = self.switch(data_set(position,
                                       {"h": ones / 9, "m": ones / 729, "rho": ones, "kind": material},
                                       **HINTS))
        pv.ColorBy(display, ("POINTS", "kind"))
        assign(display.LookupTable, InterpretValuesAsCategories=1, NanColor=[0, 0, 1],
               Annotations=["402", "rock", "3", "ice"], IndexedColors=[1, 0, 0, 0, 1, 0])
        for mode in "Composite", "Slice":
            display.SPHBlendMode = mode
            np.testing.assert_allclose(self.picture()[15, [3, 15, 27]], np.eye(3)[[1, 2, 0]], atol=0.02)

    def test_the_title_names_the_column_with_its_unit_and_none_is_left_behind(self):
        data = with_units(data_of(CLOUD, **HINTS), "Length", "1e+10 cm", "Density", "5e-07 g/cm^3")
        display = self.switch(data, SPHBlendMode="Column Integral")
        display.SetScalarBarVisibility(self.view, True)
        bar = pv.GetScalarBar(display.LookupTable, self.view)
        for mode, title in ("Column Integral", "Column density [5e+03 g/cm^2]"), ("Composite", "Density"):
            display.SPHBlendMode = mode
            self.view.Update()
            self.assertEqual(bar.Title, title)
        bar.Title, display.SPHBlendMode = "Mine", "Column Integral"
        self.view.Update()
        self.assertEqual(bar.Title, "Mine")
        pv.ColorBy(display, ("POINTS", "Value"))
        self.view.Update()
        self.assertEqual(bar.Visibility, 0)

    def test_a_scale_of_many_decades_has_few_labels_until_the_user_chooses(self):
        display = self.switch(data_of(likenesses.collapse(), **HINTS), SPHLook="Gas")
        display.SetScalarBarVisibility(self.view, True)
        bar = pv.GetScalarBar(display.LookupTable, self.view)
        display.LookupTable.RescaleTransferFunction(2e-6, 5e2)
        pv.Render(self.view)
        np.testing.assert_allclose(list(bar.CustomLabels), [1e-4, 1e-2, 1, 1e2])
        bar.CustomLabels = [3]
        display.LookupTable.RescaleTransferFunction(1, 1e3)
        pv.Render(self.view)
        self.assertEqual((bar.UseCustomLabels, list(bar.CustomLabels)), (1, [3]))

    def test_a_name_is_not_taken_for_markup(self):
        for name, title in ("T|K", "T\u00A6K"), ("$a_b$", r"\$a_b\$"):
            self.clear()
            display = self.switch(data_set(CLOUD.position, {**CLOUD.arrays(), name: CLOUD.value}, **HINTS))
            pv.ColorBy(display, ("POINTS", name))
            display.SetScalarBarVisibility(self.view, True)
            pv.Render(self.view)
            self.assertEqual(pv.GetScalarBar(display.LookupTable, self.view).Title, title)
