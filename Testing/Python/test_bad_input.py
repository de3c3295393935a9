"""A bad setting gets one clear error and no picture, and the picture returns when it is mended."""
from paraview import simple as pv

import reference
from harness import Case, assign, data_of, statistics

CLOUD = reference.blobs()


class BadInput(Case):
    def test_each_bad_setting_is_named_once(self):
        (self.folder / "broken.sphtable").write_text("not a table")
        display = self.show(data_of(CLOUD.but(value=CLOUD.position + 1)))
        good = self.picture()
        for settings, message in (
            ({"SPHKernel": "Cubic"}, "Cubic Spline"),
            ({"SPHKernel": "Custom"}, "Table File is empty"),
            (
                {"SPHKernel": "Custom", "SPHTableFile": str(self.folder / "broken.sphtable")},
                "broken.sphtable",
            ),
            ({"SPHMassArray": "<b>m</b>"}, '"<b>m</b>".*Choose among Density, Mass'),
            ({"SPHDensityArray": "Value"}, "is a vector"),
            ({"SPHOpacityArray": "Nothing"}, 'Opacity Array is "Nothing"'),
            ({"SPHSupportFactor": -1}, "Support Factor is -1"),
            ({"SPHSmoothingLength": float("inf")}, "Smoothing Length is inf"),
            ({"SPHPieces": 5}, "Pieces is 5"),
            ({"SPHIntegerBits": 48}, 'Integer Bits is "48"'),
            ({"SPHQuanta": "Local"}, "Per Band, Global"),
            ({"SPHRepresentative": "Region"}, "Region Of Interest has no volume"),
            ({"SPHPeriodic": 1}, "Periodic Box has no volume"),
            ({"SPHCropByPlane": 1, "SPHCropPlaneNormal": [0, 0, 0]}, "crop plane has no direction"),
            ({"SPHBlendMode": "Sum"}, 'Blend Mode is "Sum"'),
            ({"SPHBlendMode": "Isosurface", "SPHIsoValues": list(range(17))}, "limit of 16 Iso Values"),
            ({"SPHBackend": "Vulkan"}, "Auto, OpenGL, CPU"),
            ({"SPHMemoryLimit": 0}, "Memory Limit is 0"),
            ({"SPHPixelTolerance": -1}, "Pixel Tolerance is -1"),
            ({"ScalarOpacityUnitDistance": -1}, "Unit Distance is -1"),
        ):
            with self.subTest(settings):
                before = {name: display.GetProperty(name).GetData() for name in settings}
                assign(display, **settings)
                pv.Render(self.view)
                picture, error = self.picture(), statistics(display)["error"]
                assign(display, **before)
                self.assertOneMessage("SPH Volume: .*" + message)
                self.assertRegex(error, message)
                self.assertEqual(picture.max(), 0)
                self.assertSame(self.picture(), good)

    def test_an_unknown_kernel_in_the_data_can_be_overridden(self):
        display = self.show(data_of(CLOUD, SPHKernel="Spiky"), SPHKernel="Auto")
        self.assertEqual(self.picture().max(), 0)
        self.assertOneMessage('"Spiky", which is not built in')
        display.SPHKernel = "Cubic Spline"
        self.assertMatches(self.picture(), reference.picture(CLOUD))

    def test_only_invalid_particles_draw_nothing(self):
        self.assertEqual(self.picture_of(data_of(CLOUD.but(h=-CLOUD.h))).max(), 0)
        self.assertOneMessage("60 of 60 particles are skipped")
