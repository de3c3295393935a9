"""Slices, free surfaces, and what lies before what."""
import numpy as np
from paraview import simple as pv

import reference
from harness import Case, aim, assign, data_of, data_set, paint, statistics
from likenesses import HINTS
from reference import Eye, Look

CLOUD = reference.blobs()
GREY = Look(values=(0, 2), opacities=(0, 0), colours=[(0.2, 0.2, 0.2), (1, 1, 1)])


def summed(cloud, points, weights):
    radius = 2 * cloud.h
    distance = np.linalg.norm(points[..., None, :] - cloud.position, axis=-1)
    return (reference.KERNELS["Cubic Spline"](distance / radius) / radius**3) @ weights


class Slices(Case):
    def test_a_slice_is_the_field_on_its_plane_and_ends_where_the_filters_do(self):
        origin, direction = Eye().rays()
        volume = CLOUD.mass / CLOUD.density
        display = self.show(data_of(CLOUD), GREY, SPHBlendMode="Slice")
        for centre, normal, normalise in ([0, 0, 0.1], [0, 0, 1], 0), ([0.1, 0, 0], [1, 1, 2], 1):
            assign(display, SPHSlicePlaneOrigin=centre, SPHSlicePlaneNormal=normal,
                   SPHNormalize=normalise)
            points = origin + direction * ((centre - origin) @ normal / (direction @ normal))[..., None]
            weight = summed(CLOUD, points, volume)
            value = summed(CLOUD, points, volume * CLOUD.value) / (np.maximum(weight, 1e-99)
                                                                   if normalise else 1)
            self.assertMatches(self.picture(), GREY.colour(value) * (weight > 1e-4 * normalise)[..., None])
        display.SPHSlicePlaneOrigin = [9, 9, 9]
        pv.Render(self.view)
        self.assertOneMessage("misses all particles")

    def test_two_dimensions_are_a_slice_in_every_mode(self):
        position = reference.lattice(20)[::20] * [1, 1, 0]
        ones = np.ones(400)
        sheet = reference.Cloud(position, 0.065 * ones, ones / 400, ones, 1 + position[:, 0])
        eye = Eye(position=(0, 0, 3), half_height=0.35, size=(20, 20))
        aim(self.view, eye)
        display = self.show(data_of(sheet), GREY)
        for mode in "Composite", "Column Integral", "Free Surface", "Isosurface":
            display.SPHBlendMode = mode
            self.assertMatches(self.picture(), GREY.colour(1 + eye.rays()[0][..., 0]))
        self.assertEqual(statistics(display)["dimensions"], 2)

    def test_a_free_surface_lies_at_its_level_and_has_the_particles_colour(self):
        aim(self.view, Eye(position=(0, 0, 3), half_height=0.5, size=(48, 48)))
        display = self.show(data_of(reference.one_particle(0.25, 2)), GREY, SPHBlendMode="Free Surface",
                            Ambient=1, Diffuse=0)
        # The spline is half of its peak at 0.36118 of its radius, and a quarter at half of it.
        for level, radius in (0.5, 0.36118 * 0.5), (0.25, 0.25):
            display.SPHSurfaceLevel = level
            self.assertAlmostEqual(self.picture().mean(), np.pi * radius**2, delta=0.005)


class Depth(Case):
    def test_two_volumes_mix_along_the_ray(self):
        gas, dust = CLOUD[:30], CLOUD[30:]
        looks = [Look(opacities=(0, 0.3, 0.7, 0.9), colours=[colour] * 4)
                 for colour in ((1, 0.2, 0), (0, 0.4, 1))]
        self.show(data_of(gas), looks[0])
        paint(self.switch(data_set(dust.position, {**dust.arrays(), "Dust": dust.value}, **HINTS)), looks[1],
              "Dust")
        march = reference.March(CLOUD, Eye())
        fields = [march.field(CLOUD.value * part) for part in (np.arange(60) < 30, np.arange(60) >= 30)]
        depths = [-np.log1p(-look.opacity(field))[..., None] for look, field in zip(looks, fields)]
        colour = sum(depth * look.colours[0] for depth, look in zip(depths, looks)) / (sum(depths) + 1e-99)
        self.assertMatches(self.picture(), march.composite(colour, -np.expm1(-sum(depths)[..., 0]), 0.2), 45)

    def test_translucent_walls_lie_before_within_and_behind_the_volume(self):
        self.show(data_of(CLOUD))
        march, walls = reference.March(CLOUD, Eye()), {-1: (0, 1, 0), 0: (1, 1, 1), 1: (0, 0, 1)}
        height, field = march.points()[..., 2], march.field()
        expected = np.zeros(3)
        for (z, colour), front in zip(walls.items(), [0, 1, 9]):
            wall = pv.Plane(Origin=[-9, -9, z], Point1=[9, -9, z], Point2=[-9, 9, z])
            pv.Show(wall, self.view, Ambient=1, Diffuse=0, AmbientColor=colour, Opacity=0.4)
            opacity = Look().opacity(field) * ((height > z) & (height <= front))
            expected = march.composite(Look().colour(field), opacity, 0.2,
                                       0.4 * np.array(colour) + 0.6 * expected)
        self.assertMatches(self.picture(), expected, 45)
