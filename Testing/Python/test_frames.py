"""What is drawn again, what is kept, and what the statistics say."""
import numpy as np
from paraview import simple as pv

import reference
from harness import ROOT, TRANSLATION, Case, aim, assign, data_of, statistics, vtk_to_numpy
from reference import Eye

CLOUD = reference.blobs()
TABLES = ROOT / "LUTGenerator" / "tables"


class Frames(Case):
    def rendered(self, display):
        pv.Render(self.view)
        return statistics(display)

    def shown(self):
        """What the window holds, without drawing again."""
        (width, height), pixels = self.view.ViewSize, pv.servermanager.vtk.vtkUnsignedCharArray()
        self.view.GetRenderWindow().GetPixelData(0, 0, width - 1, height - 1, 1, pixels, 0)
        return vtk_to_numpy(pixels).reshape(height, width, 3) / 255

    def test_a_picture_is_reused_until_anything_changes(self):
        display = self.show(data_of(CLOUD))
        ball = pv.Show(pv.Sphere(Radius=0.1), self.view)
        for change in (lambda: None,
                       lambda: self.view.GetActiveCamera().Azimuth(1),
                       lambda: setattr(self.view, "ViewSize", [30, 30]),
                       lambda: setattr(ball, TRANSLATION, [0.1, 0, 0]),
                       lambda: display.LookupTable.RescaleTransferFunction(0, 2),
                       lambda: display.ScalarOpacityFunction.RescaleTransferFunction(0, 2),
                       lambda: setattr(display, "ScalarOpacityUnitDistance", 0.3),
                       lambda: setattr(display, "SPHCropByPlane", 1),
                       lambda: setattr(display, "SPHSupportFactor", 1.9),
                       lambda: setattr(display, "SPHBackend", "OpenGL")):
            change()
            self.assertFalse(self.rendered(display)["reused"])
            self.assertTrue(self.rendered(display)["reused"])
        ball.DiffuseColor = [1, 0, 0]
        self.assertTrue(self.rendered(display)["reused"])

    def test_a_moving_camera_gets_a_small_frame_and_then_the_full_one(self):
        eye = Eye(size=(120, 100))
        aim(self.view, eye)
        display = self.show(data_of(CLOUD))
        self.view.InteractiveRender()
        found = statistics(display)
        self.assertTrue(found["preview"])
        self.assertLessEqual(found["rays"], 120 * 100 / 10)
        expected = reference.picture(CLOUD, eye)
        self.assertMatches(self.shown(), expected, 25)
        self.assertMatches(self.picture(), expected)
        self.assertFalse(statistics(display)["preview"])

    def test_many_particles_are_merged_while_the_camera_moves(self):
        aim(self.view, Eye(position=(2, 1.5, 2.5), target=(0.5, 0.5, 0.5), size=(400, 400)))
        for mode in "Composite", "Column Integral", "Weighted Average", "Slice":
            with self.subTest(mode):
                pairs = []
                for count in 250_000, 1_000_000:
                    self.clear()
                    block = pv.SPHSample(Scene="Fluid Block", NumberOfParticles=count)
                    display = self.switch(block, SPHBlendMode=mode, SPHSlicePlaneOrigin=[0.5] * 3)
                    pv.ColorBy(display, ("POINTS", "Temperature"))
                    self.view.InteractiveRender()
                    pairs.append(statistics(display)["pairs"])
                if mode != "Slice":  # which counts no pairs, and has a test of its own
                    self.assertTrue(0 < pairs[1] <= 2 * pairs[0], pairs)
                # Merged particles reach further, which shows wherever a rim is opaque.
                decibels = 20 if mode in ("Weighted Average", "Slice") else 25
                self.assertMatches(self.shown(), self.picture(), decibels)

    def test_a_moving_slice_merges_only_many_particles(self):
        """Coincident ones show it: merged, they take the room of them all."""
        aim(self.view, Eye(position=(0, 0, 3), half_height=1, size=(16, 16)))
        white, disc = reference.Look(colours=[(1, 1, 1)] * 4), np.pi * 0.5**2 / 4
        for count, covered in (150_000, disc), (250_000, 1):
            self.clear()
            self.show(data_of(reference.one_particle(0.25)[np.zeros(count, int)]), white,
                      SPHBlendMode="Slice", SPHSlicePlaneOrigin=[0, 0, 0])
            self.view.InteractiveRender()
            self.assertAlmostEqual(self.shown().mean(), covered, delta=0.02)
            self.assertAlmostEqual(self.picture().mean(), disc, delta=0.02)

    def test_a_frame_reports_progress_and_can_be_aborted(self):
        display = self.show(data_of(CLOUD))
        self.view.Update()
        representation = display.GetClientSideObject().GetActiveRepresentation()
        shares = []

        def abort(*_):
            shares.append(representation.GetProgress())
            representation.SetAbortExecute(1)

        observer = representation.AddObserver("ProgressEvent", abort)
        self.assertTrue(self.rendered(display)["aborted"])
        representation.RemoveObserver(observer)
        self.assertTrue(shares and all(0 <= share < 1 for share in shares), shares)
        self.assertMatches(self.picture(), reference.picture(CLOUD))

    def test_accuracy_settings_reach_the_field(self):
        display = self.show(data_of(CLOUD), SPHPieces=3, SPHOrder=5, SPHIntegerBits=96)
        found = self.rendered(display)
        self.assertEqual([found[key] for key in ("pieces", "order", "integer_bits")], [3, 5, 96])
        self.assertGreater(found["bands"], 1)
        errors = set()
        for settings in ({"SPHQuanta": "Global", "SPHIntegerBits": 64, "SPHOrder": 4, "SPHPieces": 4},
                         {"SPHRepresentative": "Weakest"}, {"SPHRepresentative": "Mean"},
                         {"SPHRepresentative": "Region", "SPHRegionOfInterest": [0, 1, 0, 1, 0, 1]},
                         {"SPHVarianceRatio": 1e4}, {"SPHManualLengthQuantum": 2e-4},
                         {"SPHManualValueQuantum": 1e-13}):
            assign(display, **settings)
            found = self.rendered(display)
            self.assertEqual(found["bands"], 1)
            self.assertNotIn(found["combined_error"], errors, settings)
            errors.add(found["combined_error"])
        self.assertOnlyMessages("cannot represent these particles", at_least=0)

    def test_the_target_error_is_met(self):
        display = self.show(data_of(CLOUD), SPHTargetError=0.05)
        self.assertTrue(5e-4 < self.rendered(display)["combined_error"] <= 0.05)
        display.SPHTargetError = 5e-4
        self.assertLessEqual(self.rendered(display)["combined_error"], 5e-4)

    def test_a_custom_table_is_used(self):
        custom = self.picture_of(
            data_of(CLOUD), SPHKernel="Custom", SPHTableFile=str(TABLES / "wendland-c4.sphtable")
        )
        self.assertSame(custom, self.picture_of(data_of(CLOUD), SPHKernel="Wendland C4"))
        self.assertGreater(np.abs(custom - reference.picture(CLOUD)).max(), 0.05)

    def test_auto_takes_the_cpu_where_opengl_is_software(self):
        found = self.rendered(self.show(data_of(CLOUD), SPHBackend="Auto"))
        if "llvmpipe" not in self.view.GetRenderWindow().ReportCapabilities():
            self.skipTest("OpenGL is not llvmpipe here")
        self.assertEqual(found["backend"], "CPU")
        self.assertIn("software", found["backend_reason"])
