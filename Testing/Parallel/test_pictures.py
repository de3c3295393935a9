"""Several ranks draw what one does."""
from paraview import simple as pv

import ranks
from harness import TRANSLATION, aim, assign, statistics
from reference import Eye, Look

SIDES = [Eye(), Eye((-2, -0.5, -1)), Eye((0.1, 2.4, -0.3)), Eye((0, 0, -3), half_height=0.7, size=(37, 29))]
INSIDE = [Eye((0.05, 0.1, 0.15), (0.4, -0.3, -1), angle=80), Eye((-0.2, -0.2, -0.1), (1, 1, 0.5), angle=80)]
PROJECTIONS = {"Maximum Intensity": Look(), "Weighted Average": Look(),
               "Column Integral": Look(values=(0, 0.1, 0.3, 0.6))}


class Pictures(ranks.Case):
    def compare(self, display, eyes):
        for eye in eyes:
            aim(self.view, eye)
            self.assertPictureAgrees()
            found = statistics(display)
            self.assertEqual((found["backend"], found["unclosed_rays"]), (self.backend, 0))

    def add_geometry(self):
        """A ball among the particles, and a bar that reaches beyond them."""
        ball = pv.Sphere(Radius=0.22, Center=[0.1, 0, 0.1])
        for shape in ball, pv.Box(XLength=2, YLength=0.1, ZLength=0.1):
            pv.Show(shape, self.view, Ambient=1, Diffuse=0, AmbientColor=[0.9, 0.9, 0.9])


class Basics:
    def test_from_all_sides_and_from_inside(self):
        display = self.show(ranks.source("blobs"))
        self.compare(display, SIDES + INSIDE)
        self.assertEqual(statistics(display)["layered"], ranks.COUNT > 1)

    def test_with_opaque_geometry(self):
        self.add_geometry()
        self.compare(self.show(ranks.source("blobs", "last")), SIDES[:2])

    def test_with_a_particle_as_large_as_all(self):
        self.compare(self.show(ranks.source("giant", "ghosts")), [SIDES[1], INSIDE[0]])

    def test_of_projections_before_geometry(self):
        self.add_geometry()
        for mode, look in PROJECTIONS.items():
            display = self.show(ranks.source("blobs"), look, SPHBlendMode=mode)
            self.compare(display, [SIDES[0], INSIDE[1]])
            pv.Hide(display.Input, self.view)


class OnCpu(Basics, Pictures):
    backend = "CPU"


class OnOpenGl(Basics, Pictures):
    backend = "OpenGL"


class Translucent(Pictures):
    """For two ranks. On three or five, ParaView 5.13 itself loses parts of the geometry."""

    def test_the_volume_mixes_with_a_surface_that_other_ranks_draw(self):
        pv.Show(pv.Plane(Origin=[-1, -1, -0.7], Point1=[0.2, -1, -0.6], Point2=[-1, 1, -0.8]), self.view,
                Ambient=1, Diffuse=0, AmbientColor=[1, 0, 0], Opacity=0.5)
        display = self.show(ranks.source("blobs"))
        self.compare(display, SIDES[:2])
        self.add_geometry()
        self.compare(display, SIDES)


class Features(Pictures):
    def test_of_isosurfaces_and_shading(self):
        display = self.show(ranks.source("blobs"), SPHShade=1)
        self.compare(display, SIDES[:1])
        assign(display, SPHBlendMode="Isosurface", SPHIsoValues=[0.3, 0.8])
        display.SPHIsoOpacities = [0.4, 1]
        self.compare(display, SIDES[:2])

    def test_of_a_periodic_box(self):
        display = self.show(ranks.source("small"), SPHPeriodic=1, SPHPeriodicBox=[-0.1, 0.7] * 3)
        for mode in "Composite", "Column Integral":
            display.SPHBlendMode = mode
            self.compare(display, [Eye(target=(0.3, 0.3, 0.3))])

    def test_of_a_normalised_and_cropped_field(self):
        self.compare(self.show(ranks.source("blobs"), SPHNormalize=1, SPHCropByPlane=1), SIDES[:2])

    def test_of_fewer_particles_than_ranks(self):
        self.compare(self.show(ranks.source("lone")), SIDES[:2])

    def test_of_a_turned_volume(self):
        self.add_geometry()
        display = self.show(ranks.source("blobs"))
        self.compare(display, SIDES[:1])
        assign(display, Orientation=[20, 170, 40], Scale=[1, 1.3, 1], **{TRANSLATION: [0.1, 0, 0]})
        self.compare(display, SIDES + INSIDE)

    def test_of_two_volumes(self):
        self.show(ranks.source("small"))
        display = self.show(ranks.source("blobs"))
        self.compare(display, SIDES[:2])
        self.add_geometry()
        self.compare(display, SIDES[:1])

    def test_of_two_volumes_in_two_tiles(self):
        self.show(ranks.source("small"))
        self.compare(self.show(ranks.source("blobs")), [Eye(target=(0.3, 0.3, 0.3), angle=1, size=(400, 10))])

    def test_with_some_ranks_or_all_out_of_view(self):
        self.add_geometry()
        display = self.show(ranks.source("small"))
        for mode in "Composite", "Maximum Intensity":
            display.SPHBlendMode = mode
            self.compare(display, [Eye((0.4, 0.4, 2), (0.4, 0.4, 0), angle=6),
                                   Eye((0.9, 0, 2), (0.9, 0, 0), angle=8)])

    def test_from_deep_inside_the_bounds(self):
        self.add_geometry()
        self.compare(self.show(ranks.source("stray")), SIDES[:1])

    def test_of_a_larger_screenshot(self):
        self.show(ranks.source("blobs"), PROJECTIONS["Column Integral"], SPHBlendMode="Column Integral")
        self.assertPictureAgrees(size=(72, 56))

    def test_no_seam_where_rays_are_saved(self):
        self.compare(self.show(ranks.source("blobs"), SPHPixelTolerance=0.004), [Eye(size=(200, 160))])
