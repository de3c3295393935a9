"""SPHLineProfile and SPHAccumulation agree with a direct sum in NumPy."""
import numpy as np
from paraview import simple as pv

from filtering import apply, cluster, field_at, output, profile
from harness import Case, data_set, source_of
from reference import KERNELS, blobs


class LineProfile(Case):
    def test_every_polynomial_kernel_is_accurate_through_a_cluster(self):
        cloud = cluster()
        densest = cloud.position[np.argmax(cloud.density)]
        for name, kernel in KERNELS.items():
            line = profile(cloud, densest - [0.5, 0.2, 0.1], densest + [0.5, 0.2, 0.1], Resolution=200,
                           Kernel=name, Pieces=4, Order=4, IntegerBits=128)
            expected = field_at(cloud, line.Points, kernel)
            self.assertEqual(len(expected), 201)
            np.testing.assert_allclose(line.PointData["DirectSum"], expected, rtol=1e-5)
            error = abs(line.PointData["Approximation"] / expected - 1)
            self.assertLess(np.percentile(error, 90), 3e-3, name)

    def test_a_normalised_constant_is_that_constant(self):
        cloud = blobs()
        line = profile(cloud.but(value=np.full(60, -7.0)), [-1, 0, 0], [1, 0.1, 0], Normalize=1)
        weight = field_at(cloud.but(value=np.ones(60)), line.Points)
        self.assertTrue(np.any(weight > 0.1) and np.any(weight == 0))
        for name in "Approximation", "DirectSum":
            np.testing.assert_allclose(line.PointData[name][weight > 0.1], -7, rtol=0.01)
            np.testing.assert_array_equal(line.PointData[name][weight == 0], 0)

    def test_a_component_is_probed_at_one_point(self):
        cloud = blobs()
        data = data_set(cloud.position, {**cloud.arrays(), "V": np.outer(cloud.value, [3, -4, 0])})
        point = cloud.position[0]
        for component, factor in (-1, 5), (1, -4):
            line = profile(data, point, point, Resolution=1, ScalarArray=["POINTS", "V"], Component=component)
            np.testing.assert_allclose(line.PointData["Approximation"],
                                       factor * field_at(cloud, [point])[0], 0.01)

    def test_by_default_it_charts_the_density_across_the_data(self):
        cloud = blobs()
        source = source_of(data_set(cloud.position, {"Alpha": cloud.value, **cloud.arrays()},
                                    SPHKernel="Cubic Spline", SPHSupportFactor=[2.0]))
        result = pv.SPHLineProfile(Input=source)
        result.UpdatePipeline()
        line = output(result)
        np.testing.assert_allclose(line.Points[[0, -1]], [cloud.position.min(0), cloud.position.max(0)])
        np.testing.assert_allclose(line.PointData["DirectSum"],
                                   field_at(cloud.but(value=cloud.density), line.Points), atol=1e-5)
        controller = pv.servermanager.vtkSMParaViewPipelineControllerWithRendering()
        self.assertEqual(controller.GetPreferredViewType(result.SMProxy, 0), "XYChartView")
        chart = pv.CreateXYPlotView()
        display = pv.Show(result, chart)
        self.assertEqual((display.XArrayName, display.UseIndexForXAxis), ("arc_length", 0))
        pv.Delete(chart)

    def test_a_point_at_the_origin_is_kept(self):
        line = profile(blobs(), [0, 0, 0], [1, 1, 1], Resolution=1)
        np.testing.assert_allclose(line.Points, [[0, 0, 0], [1, 1, 1]])

    def test_a_bad_request_is_refused(self):
        for settings, message in [({"Resolution": 0}, "1 to 1,000,000"),
                                  ({"Resolution": 2**31 - 1}, "1,000,000"),
                                  ({"Point2": [np.inf, 0, 0]}, "not finite"),
                                  ({"ScalarArray": ["POINTS", "Absent"]}, '"Absent"')]:
            self.assertEqual(output(apply(pv.SPHLineProfile, blobs(), **settings)).GetNumberOfPoints(), 0)
            self.assertOneMessage(message)


class Accumulation(Case):
    def test_only_integers_return_to_zero_behind_the_particles(self):
        cloud = blobs()
        cells = output(apply(pv.SPHAccumulation, cloud, Pieces=4, Order=4, Resolution=[2, 2, 200],
                             Bounds=[-0.2, 0.2, -0.2, 0.2, -1, 9])).CellData
        z, y, x = np.meshgrid(np.arange(200) / 20 - 0.975, [-0.1, 0.1], [-0.1, 0.1], indexing="ij")
        expected = field_at(cloud, np.c_[x.ravel(), y.ravel(), z.ravel()])
        error = {name: abs(cells[name] - expected) / expected.max() for name in cells.keys()}
        inside, behind = z.ravel() < 0.3, z.ravel() > 1
        for name in "Floats", "SlicedFloats", "Integers":
            self.assertLess(error[name][inside].max(), 0.02, name)
        self.assertGreater(error["Floats"][behind].max(), 0.1)
        self.assertEqual((error["SlicedFloats"][behind].max(), error["Integers"][behind].max()), (0, 0))

    def test_a_bad_request_is_refused(self):
        for settings, message in ({"Resolution": [4096] * 3}, "Resolution"), ({"Slices": 0}, "Slices is 0"):
            apply(pv.SPHAccumulation, blobs(), **settings)
            self.assertOneMessage(message)
