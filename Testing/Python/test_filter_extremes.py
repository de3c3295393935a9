"""The filters keep their answers on unusual inputs, in unusual units and at the ends of their ranges."""
import numpy as np
from paraview import simple as pv

from filtering import output
from harness import Case
from runs import Run, gas, liquid
from summing import assert_close, points_of, probe, result_of, updated


class Pipelines(Case):
    def test_the_size_of_an_image_does_not_cut_particles_that_come_from_a_structured_grid(self):
        settings = {"Kernel": "Cubic Spline", "SupportFactor": 2, "SmoothingLength": 1.2, "Mass": 1,
                    "Density": 1}
        for cells in 2, 30:
            grid = pv.Transform(Input=pv.Wavelet(WholeExtent=[-4, 4] * 3))
            for particles in grid, pv.MaskPoints(Input=grid, OnRatio=1):
                image = pv.SPHProjection(Input=particles, Resolution=[cells] * 2, Bounds=[-8, 8] * 3,
                                         **settings)
                image.UpdatePipeline()
                mass = np.mean(output(image).CellData["Projection"]) * 16**2
                self.assertAlmostEqual(mass / 9**3, 1, delta=1e-3)

    def test_a_contour_of_a_probed_slice_lies_in_its_plane(self):
        tilted = updated(pv.SPHSlice, gas(), Origin=[0, 0, 0], Normal=[1, 1, 0], Resolution=[20, 20])
        contour = pv.Contour(Input=updated(pv.SPHProbe, gas(), Destination=tilted),
                             ContourBy=["POINTS", "rho"], Isosurfaces=[1])
        contour.UpdatePipeline()
        points = points_of(output(contour))
        self.assertGreater(len(points), 20)
        np.testing.assert_allclose(points @ [1, 1, 0], 0, atol=1e-6)

    def test_the_pipeline_learns_the_whole_of_a_long_image(self):
        cells = 2**20 + 1
        algorithm = updated(pv.SPHAccumulation, gas(), Resolution=[1, 1, cells]).GetClientSideObject()
        extent = algorithm.GetOutputInformation(0).Get(algorithm.GetExecutive().WHOLE_EXTENT())
        self.assertEqual(extent, (0, 1, 0, 1, 0, cells))


class Weights(Case):
    def test_a_normalised_profile_does_not_depend_on_the_unit_of_mass(self):
        run = liquid()
        for unit in 1, 1e-9:
            line = result_of(pv.SPHLineProfile, run.having(m=unit * run.arrays["m"]), Normalize=1,
                             ScalarArray=["POINTS", "T"], Point1=[0, 0, 0], Point2=[0.4, 0, 0], Resolution=4)
            for name in "DirectSum", "Approximation":
                assert_close(line.PointData[name], run.field(line.Points, "T") / run.field(line.Points), 0.01)

    def test_density_weights_by_the_one_in_use_unless_another_array_has_that_name(self):
        # Both particles have the same m / rho, and lie one behind the other.
        run = Run(np.array([[0, 0, 0], [0, 0, 1.0]]),
                  {"h": np.full(2, 0.1), "m": np.array([1, 3.0]), "rho": np.array([1, 3.0]),
                   "T": np.array([0, 4.0])})
        for given, array, mean in ((run, "rho", 3), (run, "None", 3),
                                   (run.having(Density=np.array([3, 1.0])), "rho", 1)):
            image = result_of(pv.SPHProjection, given, DensityArray=array, WeightArray="Density",
                              ScalarArray=["POINTS", "T"], Resolution=[1, 1])
            assert_close(image.CellData["Projection"], [mean])


class Sizes(Case):
    def test_cells_far_longer_than_a_periodic_rod_is_wide_give_a_closed_surface(self):
        position = (np.indices((4, 4, 400)).reshape(3, -1).T + 0.5) / 4
        ones = np.ones(len(position))
        rod = Run(position, {"h": 0.24 * ones, "m": ones / 64, "rho": ones})
        mesh = result_of(pv.SPHSurface, rod, Periodic=1, PeriodicBox=[0, 1, 0, 1, 0, 100], CellSize=20)
        # Euler's formula for a closed mesh without handles.
        self.assertEqual(mesh.GetNumberOfPoints(), mesh.GetNumberOfCells() / 2 + 2)
        np.testing.assert_allclose(mesh.GetBounds(), [0, 1, 0, 1, 0, 100], atol=1e-9)

    def test_a_distant_point_of_a_probe_leaves_the_others_right(self):
        run = gas()
        points = np.random.default_rng(0).uniform(-0.4, 0.4, (50, 3))
        for distance in np.geomspace(1e14, 1e17, 20):
            values = probe(run, [*points, [distance] * 3])["rho"]
            assert_close(values, [*run.field(points, "rho"), 0])

    def test_distances_that_overflow_are_named(self):
        run = gas()
        run.position[0] = 1e200
        self.assertEqual(result_of(pv.SPHGrid, run, Resolution=[2, 2, 2]).GetNumberOfPoints(), 0)
        self.assertOneMessage("further apart than the limit of 1e154")
