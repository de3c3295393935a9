"""The volume takes its place among cameras, geometry, views and saved state."""
import numpy as np
from paraview import simple as pv
from vtkmodules import vtkCommonDataModel as model
from vtkmodules.vtkIOLegacy import vtkDataSetWriter

import harness
import reference
from harness import TRANSLATION, Case, aim, data_of
from reference import Eye, Look, March

CLOUD = reference.blobs()
FRONT = Eye(position=(0, 0, 2.5))


class View(Case):
    def wall(self, z, opacity=1):
        """A red wall over the left half of what FRONT sees."""
        plane = pv.Plane(Origin=[-3, -3, z], Point1=[0, -3, z], Point2=[-3, 3, z])
        return pv.Show(plane, self.view, AmbientColor=[1, 0, 0], Ambient=1, Diffuse=0, Opacity=opacity)

    def test_cameras_may_be_parallel_or_inside(self):
        self.show(data_of(CLOUD))
        for eye in (Eye(half_height=0.7), Eye(size=(20, 40)), Eye((0.1, 0, 0.1), (0, 0.2, -1), angle=80),
                    Eye((0.1, 0, 0.1), (1, 0, 0), half_height=0.5)):
            with self.subTest(eye):
                aim(self.view, eye)
                self.assertMatches(self.picture(), reference.picture(CLOUD, eye))

    def test_rays_end_at_opaque_geometry(self):
        aim(self.view, FRONT)
        march = March(CLOUD, FRONT, steps=1000)
        left = march.direction[..., :1] < 0
        for z in 1, 0.05, -1:
            with self.subTest(z=z):
                self.clear()
                self.show(data_of(CLOUD))
                self.wall(z)
                visible = ~left | (march.points()[..., 2] > z)
                self.assertMatches(self.picture(), march.picture(Look(), visible, left * [1, 0, 0]))

    def test_a_translucent_surface_shows_through_and_peeling_is_restored(self):
        aim(self.view, FRONT)
        display = self.show(data_of(CLOUD))
        self.wall(-1, opacity=0.5)
        march = March(CLOUD, FRONT)
        self.assertMatches(
            self.picture(), march.picture(Look(), behind=(march.direction[..., :1] < 0) * [0.5, 0, 0])
        )
        display.Visibility = 0
        self.assertTrue(self.view.GetRenderer().GetUseDepthPeelingForVolumes())

    def test_the_actor_can_be_moved_turned_and_scaled(self):
        x, y, z = CLOUD.position.T
        moved = CLOUD.but(position=np.stack([-y, x, z], axis=1) / 2 + [0.2, 0, 0.3], h=CLOUD.h / 2,
                          mass=CLOUD.mass / 8)
        picture = self.picture_of(
            data_of(CLOUD), Orientation=[0, 0, 90], Scale=[0.5] * 3, **{TRANSLATION: [0.2, 0, 0.3]}
        )
        self.assertMatches(picture, reference.picture(moved))

    def test_a_magnified_screenshot_is_the_picture_at_that_size(self):
        self.show(data_of(CLOUD))
        image = self.view.SMProxy.CaptureWindow(2)
        image.UnRegister(None)
        tiled = harness.vtk_to_numpy(image.GetPointData().GetScalars()).reshape(56, 72, -1)[..., :3] / 255
        expected = reference.picture(CLOUD, Eye(size=(72, 56)))
        self.assertMatches(tiled, expected)
        self.assertMatches(self.picture(size=(72, 56)), expected)

    def test_views_are_independent_and_outlive_each_other(self):
        first = self.show(data_of(CLOUD))
        other = harness.new_view()
        aim(other, FRONT)
        self.show(first.Input, view=other)
        for _ in range(2):
            self.assertMatches(self.picture(other), reference.picture(CLOUD, FRONT))
            self.assertMatches(self.picture(), reference.picture(CLOUD))
        pv.Delete(other)
        aim(self.view, FRONT)
        self.assertMatches(self.picture(), reference.picture(CLOUD, FRONT))

    def test_the_scalar_bar_shows_the_colour_map(self):
        aim(self.view, Eye(size=(300, 200), position=(0, 0, 30)))
        display = self.show(data_of(CLOUD))
        self.assertEqual(self.picture()[:, 170:].max(), 0)
        display.SetScalarBarVisibility(self.view, True)
        bar = self.picture()[:, 170:]
        display.SetScalarBarVisibility(self.view, False)
        self.assertLess(np.abs(bar - Look().colours[2]).max(axis=-1).min(), 0.1)

    def test_saved_state_gives_the_same_pixels(self):
        for kind in model.vtkPolyData, model.vtkUnstructuredGrid:
            writer = vtkDataSetWriter()
            writer.SetInputData(data_of(CLOUD, kind))
            writer.SetFileName(str(self.folder / "particles.vtk"))
            writer.Write()
            aim(self.view, Eye())
            self.show(pv.LegacyVTKReader(FileNames=[writer.GetFileName()]), SPHKernel="Wendland C2",
                      SPHOpacityArray="Density", SPHCropByPlane=1)
            before = self.picture()
            pv.SaveState(str(self.folder / "state.pvsm"))
            self.clear()
            harness.close()
            pv.LoadState(str(self.folder / "state.pvsm"))
            loaded, = pv.GetRenderViews()
            after = self.picture(loaded, size=Eye().size)
            self.clear()
            pv.Delete(loaded)
            self.assertSame(after, before)
