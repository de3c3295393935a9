"""The picture stays right on drivers that fail, or differ from Mesa's. The faulty driver is preloaded."""
import ctypes

import numpy as np
from paraview import simple as pv

import reference
from harness import Case, aim, data_of, new_view, statistics
from reference import Eye

CLOUD = reference.blobs()
EXPECTED = reference.picture(CLOUD)
DRIVER = ctypes.CDLL(None)
FAULTS = {
    "out of memory": lambda: DRIVER.sphFailAllocation(6),
    "OpenGL failed": lambda: DRIVER.sphFailDispatches(1)
}


class Drivers(Case):
    backend = "OpenGL"

    def new_frame(self, display):
        display.SPHMemoryLimit -= 1
        self.assertMatches(self.picture(), EXPECTED)
        return statistics(display)

    def test_the_context_is_as_old_as_on_nvidia(self):
        self.assertMatches(self.picture_of(data_of(CLOUD)), EXPECTED)
        self.assertRegex(self.view.GetRenderWindow().ReportCapabilities(), r"OpenGL version string: +3\.2")

    def test_a_picture_stays_on_the_device_and_is_drawn_again_from_there(self):
        display = self.show(data_of(CLOUD))
        self.picture()
        DRIVER.sphTakeReadBacks()
        self.assertEqual(self.new_frame(display)["backend"], "OpenGL")
        self.assertMatches(self.picture(), EXPECTED)
        self.assertTrue(statistics(display)["reused"])
        self.assertEqual(DRIVER.sphTakeReadBacks(), 1)

    def test_the_cpu_draws_a_frame_that_fails_and_opengl_the_next(self):
        display = self.show(data_of(CLOUD))
        for cause, inject in FAULTS.items():
            self.assertEqual(self.new_frame(display)["backend"], "OpenGL")
            inject()
            self.assertEqual(self.new_frame(display)["backend"], "CPU")
            self.assertOneMessage(f"drawing on the CPU.*{cause}")

    def test_auto_stays_with_the_cpu_after_a_frame_that_fails(self):
        DRIVER.sphPoseAsGpu(True)
        self.addCleanup(DRIVER.sphPoseAsGpu, False)
        for cause, inject in FAULTS.items():
            self.clear()
            display = self.show(data_of(CLOUD), SPHBackend="Auto")
            self.assertEqual(self.new_frame(display)["backend"], "OpenGL")
            inject()
            for _ in range(2):
                found = self.new_frame(display)
                self.assertEqual(found["backend"], "CPU")
                self.assertIn(cause, found["backend_reason"])

    def test_geometry_ends_the_rays_in_a_multisampled_view(self):
        view, eye = new_view(), Eye(position=(0, 0, 2.5))
        self.addCleanup(pv.Delete, view)
        view.GetRenderWindow().SetMultiSamples(4)
        aim(view, eye)
        pv.SetActiveView(view)
        self.addCleanup(pv.SetActiveView, self.view)
        self.show(data_of(CLOUD), view=view)
        pv.Show(pv.Plane(Origin=[-5, -5, 0], Point1=[5, -5, 0], Point2=[-5, 5, 0]), view, Diffuse=0)
        picture = self.picture(view)
        self.assertGreater(view.GetRenderWindow().GetRenderFramebuffer().GetMultiSamples(), 1)
        march = reference.March(CLOUD, eye, steps=1500)
        self.assertMatches(picture, march.picture(reference.Look(), march.points()[..., 2] > 0))
        self.assertGreater(np.abs(picture - reference.picture(CLOUD, eye)).max(), 0.2)
