"""Runs in a plane are found by themselves, and get the plane kernels and their own conventions."""
import numpy as np
from paraview import simple as pv

from filtering import output, sampled
from harness import Case, data_set, source_of
from reference import KERNELS
from runs import IN_PLANE, TILT, gas, liquid
from summing import assert_close, data_of, probe, result_of, updated


def sheet(jitter=0.25):
    position = liquid(2, 24).position
    return position + np.random.default_rng(4).uniform(-jitter, jitter, position.shape) * [1, 1, 0] / 24


def summed(position, radius, kernel):
    """The density as a code forms it, for masses of 1."""
    distances = np.linalg.norm(position[:, None] - position, axis=2)
    return IN_PLANE[kernel] * KERNELS[kernel](distances / radius).sum(axis=1) / radius**2


class Conventions(Case):
    def in_use(self, data, **settings):
        source = data if isinstance(data, pv.servermanager.Proxy) else source_of(data)
        proxy = pv.SPHParticleArrays(Input=source, **settings)
        proxy.UpdatePipeline()
        fields = output(proxy).GetFieldData()
        self.arrays = output(proxy).PointData
        return (fields["SPHDimensions"][0], fields.GetAbstractArray("SPHKernel").GetValue(0),
                fields["SPHSupportFactor"][0]) if fields.GetNumberOfArrays() else None

    def test_the_density_test_finds_each_code_in_any_plane(self):
        position, radius, ones = sheet(), 2.6 / 24, np.ones(24**2)
        for kernel, factor, turn in [("Cubic Spline", 2, np.eye(3)),
                                     ("Cubic Spline", 1, np.eye(3)[[0, 2, 1]]),
                                     ("Cubic Spline", 1.778002, TILT),
                                     ("Quartic Spline", 1.977173, np.eye(3)[::-1]),
                                     ("Quintic Spline", 3, TILT), ("Quintic Spline", 2.158131, TILT),
                                     ("Wendland C2", 2, TILT), ("Wendland C2", 1.897367, TILT),
                                     ("Wendland C4", 2.171239, TILT), ("Wendland C6", 2.415230, TILT)]:
            arrays = {"h": radius / factor * ones, "m": ones, "rho": summed(position, radius, kernel)}
            self.assertEqual(self.in_use(data_set((position @ turn + 1).astype("f4"), arrays)),
                             (2, kernel, factor))

    def test_a_thin_periodic_box_adds_no_images_across_the_plane(self):
        position, ones = sheet(), np.ones(24**2)
        arrays = {"h": 0.05 * ones, "m": ones, "rho": summed(position, 0.1, "Wendland C2")}
        data = data_set(position, arrays, SPHPeriodicBox=np.array([-1, 1, -1, 1, 0, 0.01]))
        self.assertEqual(self.in_use(data), (2, "Wendland C2", 2))
        self.assertAlmostEqual(
            sampled(source_of(data), position[300:301], Periodic=1)[0] / arrays["rho"][300], 1, delta=5e-3)

    def test_a_missing_length_and_mass_are_fitted_to_the_density(self):
        position = sheet(0.1)
        self.assertEqual(self.in_use(data_set(position, {"rho": 3 * summed(position, 0.11, "Wendland C2")})),
                         (2, "Wendland C2", 2))
        self.assertOneMessage("fitted to the stored density")
        np.testing.assert_allclose(self.arrays["SmoothingLength"], 0.055, rtol=2e-3)
        np.testing.assert_allclose(self.arrays["Mass"], 3, rtol=5e-3)

    def test_a_missing_length_follows_mass_and_density(self):
        position = np.random.default_rng(1).normal(size=(2000, 3)) * [1, 0, 1]
        density = 2000 * np.exp(-np.sum(position**2, axis=1) / 2) / (2 * np.pi)
        self.assertEqual(self.in_use(data_set(position, {"m": np.ones(2000), "rho": density}))[0], 2)
        self.assertOneMessage("estimated from its mass and density")
        np.testing.assert_allclose(self.arrays["SmoothingLength"][density > 1],
                                   1.2 / np.sqrt(density[density > 1]))

    def test_the_conventional_support_follows_the_neighbours(self):
        for spacings, factor in (1.3, 2), (1.7, 2), (2.4, 1):
            self.assertEqual(self.in_use(data_set(sheet(0), {"h": np.full(24**2, spacings / 24)}))[2], factor)
            guess, mass = self.messages()
            self.assertIn("is a guess", guess)
            self.assertIn("each mass is 1", mass)

    def test_settings_come_before_the_data_and_the_data_before_the_positions(self):
        run = gas(2)
        hinted = data_set(run.position, run.arrays, SPHDimensions=np.array([3]))
        for data, settings, dimensions in [(data_of(run), {}, 2), (data_of(run), {"Dimensions": 3}, 3),
                                           (data_of(run), {"AllowFlatData": 1}, 3), (hinted, {}, 3),
                                           (hinted, {"Dimensions": 2}, 2),
                                           (data_of(run.only(slice(3))), {}, 3),
                                           (data_of(run.only(slice(1))), {"Dimensions": 2}, 2)]:
            self.assertEqual(self.in_use(data, **run.settings(), **settings)[0], dimensions)

    def test_a_few_particles_of_a_run_stay_in_its_plane(self):
        run = gas(2).but(position=gas(2).position @ TILT)
        for count in 1, 2, 9:
            few = pv.ExtractSelection(Input=source_of(data_of(run)), Selection=pv.IDSelectionSource(
                FieldType="POINT", IDs=[number for index in range(count) for number in (-1, index)]))
            points = run.position[:count] + 0.05 * TILT[0] + 0.03 * TILT[1]
            found = pv.SPHProbe(Input=few, Destination=source_of(data_set(points, {})), **run.settings())
            found.UpdatePipeline()
            part = run.having(m=run.arrays["m"] * (run.arrays["id"] < count))
            assert_close(output(found).PointData["rho"], part.field(points, "rho"))

    def test_a_saved_layer_of_a_three_dimensional_run_is_not_silently_wrong(self):
        run = liquid(3, 40, lambda x: x[:, 2] > 0.48)
        self.assertEqual(self.in_use(data_of(run), **run.settings())[0], 2)
        self.assertOneMessage(r"mass over density is 0\.025\d* times the area.*Set Dimensions to 3")

    def test_what_cannot_be_two_dimensional_is_refused(self):
        tilted = gas(2).but(position=gas(2).position @ TILT)
        for run, settings, message in [(gas(), {"Dimensions": 2}, "from any plane"),
                                       (gas(2), {"Dimensions": 1}, "Dimensions is .1.*0, 2, 3"),
                                       (tilted.but(period=2), {}, "tilted against the periodic box")]:
            self.assertIsNone(self.in_use(data_of(run), **run.settings(), **settings))
            self.assertOneMessage(message)


class Filters(Case):
    def test_a_line_profile_and_a_probe_take_the_nearest_point_of_the_plane(self):
        for run in gas(2), gas(2).but(period=1):
            line = result_of(pv.SPHLineProfile, run, Point1=[-0.49, -0.4, -3], Point2=[0.49, 0.3, 2],
                             Resolution=50)
            expected = run.field(line.Points * [1, 1, 0], "rho")
            assert_close(line.PointData["DirectSum"], expected)
            assert_close(line.PointData["Approximation"], expected, 5e-3)
            assert_close(probe(run, line.Points)["rho"], expected)

    def test_a_projection_is_the_mean_field_of_each_cell(self):
        x, y = np.meshgrid(*[(np.arange(48) + 0.5) / 48 - 0.5] * 2)
        for run in gas(2), gas(2).but(period=1):
            field = run.field(np.c_[x.ravel(), y.ravel(), 0 * x.ravel()], "rho").reshape(4, 12, 6, 8)
            image = result_of(pv.SPHProjection, run, Resolution=[6, 4], Bounds=[-0.5, 0.5, -0.5, 0.5, 0, 0])
            assert_close(image.CellData["Projection"], field.mean(axis=(1, 3)).ravel(), 3e-3)
            np.testing.assert_allclose(image.GetBounds(), [-0.5, 0.5, -0.5, 0.5, 0, 0], atol=1e-12)

    def test_a_projection_along_the_plane_turns_to_its_normal(self):
        run = gas(2).but(position=gas(2).position @ TILT)
        image = result_of(pv.SPHProjection, run, Axis="X", Resolution=[40, 30])
        self.assertOneMessage("only be projected along its normal")
        self.assertAlmostEqual(np.dot(image.GetPoint(77), TILT[2]), 0)
        self.assertAlmostEqual(np.sum(image.CellData["Projection"]) * np.prod(image.GetSpacing()[1:]),
                               run.arrays["m"].sum(), delta=1e-3)

    def test_what_concerns_rays_gets_a_message(self):
        self.assertEqual(result_of(pv.SPHAccumulation, gas(2)).GetNumberOfCells(), 0)
        self.assertOneMessage("two-dimensional run has no rays")
        self.assertTrue(0 < updated(pv.SPHErrorEstimate, gas(2)).MeasuredError < 5e-3)
        self.assertOneMessage("drawn without knots")
