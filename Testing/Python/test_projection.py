"""SPHProjection gives the mean column over each cell, and keeps the mass."""
import numpy as np
from paraview import simple as pv
from vtkmodules.vtkCommonCore import vtkStringArray

from filtering import apply, cluster, field_at, output
from harness import Case, data_of
from reference import Cloud, blobs, lattice
from runs import liquid
from summing import assert_close, points_of, result_of


def project(data, **settings):
    return output(apply(pv.SPHProjection, data, **settings))


def mass_of(image):
    sides = np.diff(np.reshape(image.GetBounds(), (3, 2))).ravel()
    return np.mean(image.CellData["Projection"]) * np.prod(sides[sides > 0])


class Projection(Case):
    def test_the_mass_of_a_cluster_is_kept(self):
        cloud = cluster(2000)
        for axis, resolution in ("Z", [16, 16]), ("Z", [128, 128]), ("Z", [700, 700]), ("X", [3, 200]):
            self.assertAlmostEqual(mass_of(project(cloud, Axis=axis, Resolution=resolution)), 1, delta=1e-3)

    def test_each_cell_is_the_mean_of_the_field_within_the_bounds(self):
        cloud, bounds = blobs(20), np.array([[-0.5, 0.3], [-0.2, 0.45], [-0.3, 0.4]])
        steps = (np.arange(36) + 0.5) / 36
        z, y, x = np.meshgrid(*(low + steps * (high - low) for low, high in bounds[::-1]), indexing="ij")
        field = field_at(cloud, np.c_[x.ravel(), y.ravel(), z.ravel()]).reshape(x.shape)
        for index, axis in enumerate("XYZ"):
            column = field.mean(axis=2 - index) * np.diff(bounds[index])
            expected = column.reshape(3, 12, 4, 9).mean(axis=(1, 3)).ravel()
            image = project(cloud, Axis=axis, Resolution=[4, 3], Bounds=list(bounds.ravel()))
            np.testing.assert_allclose(image.CellData["Projection"], expected, atol=5e-3 * expected.max())
            flat = bounds.copy()
            flat[index] = bounds[index].mean()
            np.testing.assert_allclose(image.GetBounds(), flat.ravel(), atol=1e-12)

    def test_a_middle_and_a_size_place_a_layer_in_any_direction(self):
        ones = np.ones(14**3)
        cloud = Cloud(lattice(14), 1.2 / 14 * ones, ones / 14**3, ones, ones)
        for normal in [0, 0, 1], [1, 1, 1]:
            image = project(cloud, Axis="Normal", Normal=normal, Origin=[0.05, 0, -0.02],
                            Size=[0.3, 0.2, 0.1], Resolution=[3, 2])
            np.testing.assert_allclose(image.CellData["Projection"], 0.1, rtol=0.01)
            np.testing.assert_allclose(image.GetCenter(), [0.05, 0, -0.02], atol=1e-9)
            np.testing.assert_allclose(image.GetSpacing()[:2], 0.1)

    def test_a_window_across_a_periodic_edge_is_whole_with_repeat_and_warns_without(self):
        cloud = cluster(500)
        window = dict(Periodic=1, PeriodicBox=[0, 9] * 3, Bounds=[-4, 4, -4, 4, -99, 99], Resolution=[32, 32])
        whole = mass_of(project(cloud, Bounds=window["Bounds"]))
        self.assertAlmostEqual(mass_of(project(cloud, Repeat=1, **window)), whole, delta=2e-3)
        self.assertLess(mass_of(project(cloud, **window)), 0.9 * whole)
        self.assertOneMessage("Switch Repeat on")
        project(cloud, Repeat=1, **{**window, "Bounds": [0, 100] * 3})
        self.assertOneMessage("limit of 7 periods")

    def test_a_map_takes_the_unit_that_is_asked_for(self):
        cloud = cluster(200)
        data = data_of(cloud)
        rows = vtkStringArray()
        rows.SetName("SPHUnits")
        rows.SetNumberOfComponents(2)
        for text in "Length", "m", "Mass", "kg", "Density", "kg/m^3":
            rows.InsertNextValue(text)
        data.GetFieldData().AddArray(rows)
        self.assertAlmostEqual(mass_of(project(data, Unit="g/cm^2")), 0.1, delta=1e-4)
        project(data, Unit="km/s")
        self.assertOneMessage("km/s")

    def test_the_default_bounds_hold_all_supports(self):
        cloud = blobs()
        image = project(cloud, Resolution=[64, 64])
        radius = 2 * cloud.h[:, None]
        expected = np.c_[(cloud.position - radius).min(0), (cloud.position + radius).max(0)]
        np.testing.assert_allclose(image.GetBounds()[:4], expected.ravel()[:4])
        self.assertEqual(image.CellData["Projection"][0], 0)

    def test_the_units_and_the_origin_do_not_matter(self):
        cloud = blobs()
        expected = project(cloud, Resolution=[8, 8]).CellData["Projection"]
        for scale, shift in (1, 5e6), (1e21, 0), (1e-9, 0):
            moved = cloud.but(position=cloud.position * scale + shift, h=cloud.h * scale,
                              mass=cloud.mass * scale**3)
            assert_close(project(moved, Resolution=[8, 8]).CellData["Projection"] / scale, expected, 1e-3)

    def test_a_periodic_box_is_flat_to_its_edges(self):
        position = np.concatenate([lattice(8), lattice(8) + [1, 0, 0]]) + 0.03
        ones = np.ones(len(position))
        cloud = Cloud(position, 0.15 * ones, ones / 512, ones, ones)
        for axis, depth in ("X", 2), ("Z", 1):
            image = project(cloud, Axis=axis, Resolution=[50, 30], Periodic=1,
                            PeriodicBox=[-0.5, 1.5, -0.5, 0.5, -0.5, 0.5])
            np.testing.assert_allclose(image.CellData["Projection"], depth, rtol=0.01)

    def test_tiny_particles_wrap_around_a_periodic_box(self):
        cloud = Cloud(np.array([[0, 0, 0.0]]), *np.array([[1e-6], [1], [1], [1]]))
        for top, mass in (1, 1), (0.5, 0.5):
            image = project(cloud, Resolution=[2, 2], Periodic=1, PeriodicBox=[0, 1] * 3,
                            Bounds=[0, 1, 0, 1, 0, top])
            np.testing.assert_allclose(image.CellData["Projection"], mass, rtol=1e-3)

    def test_any_direction_gives_the_map_of_the_turned_particles(self):
        cloud, normal = blobs(), np.array([1, 2, 2]) / 3
        across = np.cross([1, 0, 0], normal) / np.linalg.norm(np.cross([1, 0, 0], normal))
        turn = np.array([across, np.cross(normal, across), normal])
        image = project(cloud, Axis="Normal", Normal=list(5 * normal), Up=[1, 0, 0], Resolution=[9, 7])
        expected = project(cloud.but(position=cloud.position @ turn.T), Resolution=[9, 7])
        assert_close(image.CellData["Projection"], expected.CellData["Projection"])
        np.testing.assert_allclose(points_of(image) @ turn.T, points_of(expected), atol=1e-12)

    def test_an_oblique_map_is_cut_by_its_bounds_or_the_periodic_box(self):
        run = liquid(side=6).but(period=1)
        for settings, volume in ({}, 1), ({"Bounds": [-0.5, 0, -0.2, 0.3, -0.1, 0.3]}, 0.1):
            image = result_of(pv.SPHProjection, run, Axis="Normal", Normal=[1, 1, 1], Resolution=[33, 33],
                              **settings)
            mass = np.sum(image.CellData["Projection"]) * np.prod(image.GetSpacing()[:2])
            self.assertAlmostEqual(mass / (1000 * volume), 1, delta=5e-3)

    def test_a_weighted_map_is_the_ratio_of_two_columns(self):
        cloud = blobs()
        for name, weight in ("Density", cloud.density), ("SmoothingLength", cloud.h):
            above, below = (np.asarray(
                project(cloud.but(value=value), Resolution=[24, 24]).CellData["Projection"])
                            for value in (cloud.value * weight, weight))
            mean = np.asarray(project(cloud, WeightArray=name, Resolution=[24, 24]).CellData["Projection"])
            np.testing.assert_array_equal(np.isnan(mean), below == 0)
            self.assertTrue(np.isnan(mean[0]))
            assert_close(mean[below > 0], above[below > 0] / below[below > 0], 5e-3)

    def test_no_particles_project_to_zero(self):
        np.testing.assert_array_equal(project(blobs(0), Resolution=[2, 2]).CellData["Projection"], [0] * 4)

    def test_a_bad_request_is_refused(self):
        for settings, message in [({"Resolution": [0, 4]}, "1 to 8,192"),
                                  ({"Resolution": [2**31 - 1] * 2}, "8,192"),
                                  ({"Axis": "Normal", "Normal": [0, 0, 0]}, "Normal has no direction"),
                                  ({"WeightArray": "W"}, 'Weight Array is "W"'),
                                  ({"Axis": "W"}, "X, Y, Z"), ({"Bounds": [0, 1, 0, 1, 1, 0]}, "no volume"),
                                  ({"Bounds": [0, 1e-200, 0, 1e-200, 0, 1]}, "too small or too large")]:
            self.assertEqual(project(blobs(), **settings).GetNumberOfCells(), 0)
            self.assertOneMessage(message)

    def test_normalize_is_not_silently_ignored(self):
        cloud = blobs()
        image = project(cloud, Resolution=[8, 8], Normalize=1)
        self.assertOneMessage("never normalised")
        expected = np.sum(cloud.mass * cloud.value / cloud.density)
        self.assertAlmostEqual(mass_of(image) / expected, 1, delta=1e-3)
