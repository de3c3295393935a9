"""The unit of a display, and its legend."""
import numpy as np
from paraview import simple as pv

import likenesses
import reference
from harness import Case, aim, data_of, source_of, statistics
from likenesses import HINTS
from reference import Eye
from series import ends_of, with_units

CLOUD = reference.blobs()


def star():
    """A density of 1 is 5e-7 g/cm^3, and a column of 1 is 5000 g/cm^2."""
    return with_units(data_of(CLOUD, **HINTS), "Length", "1e+10 cm", "Mass", "5e+23 g", "Density",
                      "5e-07 g/cm^3")


class Units(Case):
    def bar_of(self, display):
        display.SetScalarBarVisibility(self.view, True)
        self.view.Update()
        bar = pv.GetScalarBar(display.LookupTable, self.view)
        display.SetScalarBarVisibility(self.view, False)
        return bar

    def test_a_unit_changes_the_numbers_and_the_legend_but_not_the_picture(self):
        for mode, unit, factor, title in (("Composite", "kg/m^3", 5e-4, "Density [kg/m^3]"),
                                          ("Isosurface", "kg/m^3", 5e-4, "Density [kg/m^3]"),
                                          ("Slice", "Auto", 5e-7, "Density [g/cm^3]"),
                                          ("Column Integral", "Auto", 5e3, "Column density [g/cm^2]")):
            with self.subTest(mode):
                self.clear()
                display = self.switch(star(), SPHBlendMode=mode)
                expected, ends = self.picture(), ends_of(display)
                for at_once in False, True:
                    if at_once:
                        self.clear()
                        display = self.switch(star(), SPHBlendMode=mode)
                    display.SPHUnit = unit
                    self.assertMatches(self.picture(), expected, 45)
                    np.testing.assert_allclose(ends_of(display), factor * ends, rtol=1e-5)
                    self.assertEqual(self.bar_of(display).Title, title)

    def test_a_range_that_was_seen_is_converted_and_a_new_one_is_not(self):
        display = self.switch(star(), SPHLook="Column Density")
        display.LookupTable.RescaleTransferFunction(1, 2)
        pv.Render(self.view)
        display.SPHUnit = "g/cm^2"
        pv.Render(self.view)
        np.testing.assert_allclose(ends_of(display), [5e3, 1e4])
        display.SPHUnit = "kg/m^2"
        display.LookupTable.RescaleTransferFunction(3, 4)
        pv.Render(self.view)
        np.testing.assert_allclose(ends_of(display), [3, 4])

    def test_a_unit_that_cannot_be_met_is_an_error_until_it_is_mended(self):
        changed = pv.Calculator(Input=source_of(star()), ResultArrayName="Density", Function="2*Density")
        for source, unit, message in ((source_of(star()), "km/s", "km/s.*measures something else"),
                                      (source_of(star()), "furlongs of fog", "furlongs of fog"),
                                      (changed, "g/cm^3", "is unknown")):
            display = self.switch(source, SPHUnit=unit)
            self.assertEqual(self.picture().max(), 0)
            self.assertOneMessage(message)
            display.SPHUnit = "Auto"
            self.assertGreater(self.picture().max(), 0.2)
            self.assertEqual(statistics(display)["error"], "")
            self.assertEqual(self.bar_of(display).Title,
                             "Density" if source is changed else "Density [g/cm^3]")
            pv.Hide(source, self.view)

    def test_points_in_the_files_unit_keep_a_map_of_their_own(self):
        display = self.switch(star(), SPHUnit="g/cm^3")
        pv.Render(self.view)
        ends = ends_of(display)
        points = pv.Show(source_of(star()), self.view, Representation="Points")
        pv.ColorBy(points, ("POINTS", "Density"))
        pv.Render(self.view)
        np.testing.assert_allclose(ends_of(display), ends)
        np.testing.assert_allclose(ends_of(points), [CLOUD.density.min(), CLOUD.density.max()])

    def test_the_magnitude_of_a_velocity_is_called_speed(self):
        display = self.switch(with_units(likenesses.dam_break(), "Length", "m", "Velocity", "m/s"),
                              SPHLook="Auto", SPHUnit="km/h")
        bar = self.bar_of(display)
        self.assertEqual((bar.Title, bar.ComponentTitle), ("Speed [km/h]", ""))
        np.testing.assert_allclose(ends_of(display)[1], 1.96 * 3.6)
        pv.ColorBy(display, ("POINTS", "Velocity", "X"))
        self.assertEqual((self.bar_of(display).Title, bar.ComponentTitle), ("Velocity [km/h]", "X"))

    def test_a_legend_can_be_read_on_any_background(self):
        self.addCleanup(setattr, self.view, "Background", [0, 0, 0])
        display = self.switch(star(), SPHLook="Gas")
        for grey in 1, 0:
            self.view.Background = [grey] * 3
            bar = self.bar_of(display)
            self.assertEqual((list(bar.LabelColor), bar.BackgroundColor[:3]), ([1 - grey] * 3, [grey] * 3))

    def test_a_legend_is_the_same_over_a_map_as_over_nothing(self):
        aim(self.view, Eye(position=(0, 0, 3), half_height=0.1, size=(300, 300)))
        display = self.switch(star(), SPHLook="Column Density")
        display.SetScalarBarVisibility(self.view, True)
        over_map = self.picture()
        display.Opacity = 0
        alone = self.picture()
        rows, columns = np.nonzero(alone.max(axis=-1))
        legend = np.s_[rows.min():rows.max(), columns.min():columns.max()]
        self.assertGreater(over_map[:, 0].max(axis=-1).min(), 0.2)
        self.assertSame(over_map[legend], alone[legend])
