"""Looks that suit all time steps of a run, a liquid's surface, and a periodic box."""
import numpy as np
from paraview import simple as pv

import likenesses
import reference
from harness import Case, aim, data_of, data_set, statistics
from likenesses import HINTS, lit
from reference import Eye
from series import block, dam_break_steps, ends_of, is_cut_off, water, write_steps


class WholeRun(Case):
    def series(self, steps):
        self.view.ViewTime = 0
        self.addCleanup(setattr, self.view, "ViewTime", 0)
        return pv.OpenDataFile([str(path) for path in write_steps(self.folder, steps)])

    def pictures(self, times):
        for self.view.ViewTime in times:
            yield self.picture()

    def test_a_look_at_the_first_step_suits_the_flow_that_follows(self):
        display = self.switch(self.series(dam_break_steps(5)), SPHLook="Auto")
        display.SPHFaceParticles()
        self.assertEqual((self.view.ViewTime, display.ColorArrayName[1]), (0, "Vel"))
        self.assertEqual(statistics(display)["particles"], 96)
        np.testing.assert_allclose(ends_of(display)[1], 0.04, rtol=0.01)
        for picture in self.pictures([0, 2, 4]):
            self.assertGreater(lit(picture), 0.03)
            self.assertFalse(is_cut_off(picture))

    def test_a_slice_runs_along_the_flow_and_not_along_the_block_at_rest(self):
        source = self.series([water(block(4, 8, 6)), water(block(20, 8, 2), 1)])
        display = self.switch(source, SPHLook="Slice")
        np.testing.assert_allclose(np.abs(display.SPHSlicePlaneNormal), [0, 1, 0])

    def test_zooming_and_a_look_for_one_step_keep_to_that_step(self):
        source = self.series(dam_break_steps(5))
        for whole, command in (0, "SPHFaceParticles"), (1, "SPHZoomToParticles"):
            self.view.ViewTime = 0
            display = self.switch(source, SPHWholeRun=whole, SPHLook="Auto")
            getattr(display, command)()
            self.assertEqual([is_cut_off(picture) for picture in self.pictures([0, 4])], [False, True])
            pv.Delete(display)

    def test_only_three_steps_are_read_and_the_camera_reads_none(self):
        source, read = self.series(dam_break_steps(21)), []
        source.UpdatePipeline(0)
        reader = source.GetClientSideObject()
        reader.AddObserver("EndEvent", lambda *_: read.append(self.view.ViewTime))
        self.switch(source, SPHLook="Auto").SPHFaceParticles()
        pv.Render(self.view)
        self.assertEqual(sorted(read), [0, 10, 20])

    def test_a_cloud_that_starts_with_one_density_is_seen_throughout_its_collapse(self):
        clouds = [likenesses.sphere(12, power) for power in (3, 1.5, 0.8)]
        display = self.switch(self.series([data_of(cloud, **HINTS) for cloud in clouds]), SPHLook="Auto")
        display.SPHFaceParticles()
        self.assertEqual((display.SPHBlendMode, display.SPHLeastWeight), ("Composite", 0))
        for picture in self.pictures([0, 1, 2]):
            self.assertGreater(np.mean(picture.max(axis=-1) > 0.15), 0.05)
            self.assertLess(np.mean(picture.min(axis=-1) > 0.5), 0.05)

    def test_a_warning_is_given_once_for_all_steps(self):
        steps = [water(block(4, 4, 4)) for _ in range(4)]
        for step, invalid in zip(steps, (1, 2, 0, 3)):
            for index in range(invalid):
                step.GetPointData().GetArray("h").SetValue(index, 0)
        display = self.switch(self.series(steps))
        list(self.pictures(range(4)))
        self.assertOneMessage("1 of 64")
        self.assertRegex(statistics(display)["warnings"][0], "3 of 64")


class Liquids(Case):
    def test_a_slice_of_a_liquid_ends_at_its_surface(self):
        self.switch(water(block(10, 4, 6), 1), SPHLook="Slice")
        aim(self.view, Eye(position=(0.5, -3, 0.3), target=(0.5, 0, 0.3), up=(0, 0, 1), half_height=1,
                           size=(100, 100)))
        np.testing.assert_allclose(4 * lit(self.picture()), 1 * 0.6, rtol=0.05)

    def test_a_liquid_keeps_a_drop_and_is_brightest_on_top(self):
        display = self.switch(water(np.r_[block(8, 8, 8), [[0.4, 0.4, 1.3]]]), SPHLook="Liquid")
        aim(self.view, Eye(position=(0.4, -2.6, 2.3), target=(0.4, 0.4, 0.8), up=(0, 0, 1), half_height=0.8,
                           size=(64, 64)))
        blue = self.picture()[:, 32, 2]
        front, top, drop = blue[12], blue[32], blue[50]
        self.assertTrue(top > 1.3 * front > 0.2 and drop > 0.2, (front, top, drop))
        display.SPHKeepDrops = 0
        self.assertEqual(self.picture()[50, 32, 2], 0)

    def test_water_lets_through_what_its_thickness_allows(self):
        aim(self.view, Eye(position=(0.4, 0.4, 3), target=(0.4, 0.4, 0), half_height=0.1, size=(8, 8)))
        display = self.switch(water(block(8, 8, 8)), SPHLook="Water")
        display.DiffuseColor, display.Specular = [0, 0, 1], 0
        floor = pv.Plane()
        shown = pv.Show(floor, self.view)
        shown.Ambient, shown.Diffuse, shown.AmbientColor = 1, 0, [1, 0, 0]
        for height in 0.6, 0.3, -1:
            floor.Origin, floor.Point1, floor.Point2 = [0, 0, height], [1, 0, height], [0, 1, height]
            red, green, _ = self.picture()[4, 4]
            passes = (1 - (0.333 / 2.333) ** 2) * np.exp(-(0.8 - max(height, 0)) / display.SPHTintDepth)
            self.assertAlmostEqual(red - green, passes, delta=0.012)

    def test_settings_out_of_range_are_errors(self):
        for name, value in ("Smoothing", 2), ("TintDepth", -1), ("LightElevation", 100):
            self.clear()
            display = self.switch(water(block(4, 4, 4)), SPHLook="Water")
            setattr(display, f"SPH{name}", value)
            pv.Render(self.view)
            self.assertOneMessage(f"{name[-5:]} is {value}")
            setattr(display, f"SPH{name}", 0)
            display.SPHFaceParticles()
            self.assertGreater(lit(self.picture()), 0.1)


class PeriodicBoxes(Case):
    def test_a_halo_on_a_corner_looks_as_it_does_in_the_middle(self):
        halo = likenesses.disc()
        halo.density[:] = reference.summed_density(halo.position, halo.mass, 2 * halo.h, "Cubic Spline")
        for look in "Gas", "Column Density", "Slice":
            pictures = []
            for centre in 20, 0:
                self.clear()
                data = data_of(halo.but(position=(halo.position + centre) % 40), **HINTS,
                               SPHPeriodicBox=[0.0, 40] * 3)
                display = self.switch(data, SPHLook=look)
                display.SPHFaceParticles()
                self.assertEqual(display.SPHRepeat, centre == 0)
                pictures.append(self.picture())
            with self.subTest(look):
                self.assertMatches(*pictures, 35)

    def test_the_column_of_an_even_box_is_even_up_to_its_edge(self):
        position = reference.lattice(8)
        ones = np.ones(len(position))
        data = data_set(position, {"h": ones * 0.15, "m": ones / 512, "rho": ones}, **HINTS,
                        SPHPeriodicBox=[-0.5, 0.5] * 3)
        self.switch(data, SPHLook="Column Density")
        aim(self.view, Eye(position=(0, 0, 3), half_height=1, size=(32, 32)))
        picture = self.picture()
        self.assertEqual(lit(picture), 0.25)
        np.testing.assert_allclose(picture[8:24, 8:24] - picture[16, 16], 0, atol=0.02)
