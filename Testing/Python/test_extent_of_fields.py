"""Where the samplers' fields end: at a liquid's surface with LeastWeight, and nowhere with Repeat."""
import numpy as np
from paraview import simple as pv

from filtering import output
from harness import Case, data_set, source_of
from runs import gas, liquid
from summing import assert_close, data_of, points_of, probe, result_of, updated


class LeastWeight(Case):
    def test_a_normalised_field_fills_the_liquid_and_no_more(self):
        for dimensions in 3, 2:
            run, ends = liquid(dimensions, 16), {"Normalize": 1, "LeastWeight": 0.5}
            cut = result_of(pv.SPHSlice, run, Size=[2, 2], Resolution=[161, 161], **ends).PointData
            np.testing.assert_array_equal(cut["rho"] > 0, cut["SPHWeight"] > 0.5)
            self.assertAlmostEqual(np.sum(cut["rho"] > 0) / 80**2, 1, delta=0.03)
            points = [[0.48, 0, 0], [0.52, 0, 0]]
            np.testing.assert_allclose(probe(run, points, **ends)["rho"], [1000, 0], rtol=1e-4)
            line = result_of(pv.SPHLineProfile, run, Point1=points[0], Point2=points[1], Resolution=1, **ends)
            for name in "Approximation", "DirectSum":
                np.testing.assert_allclose(line.PointData[name], [1000, 0], rtol=1e-3)
            assert_close(line.PointData["SPHWeight"], run.field(points))

    def test_streamlines_stay_in_the_liquid(self):
        run = liquid().having(v=np.tile([1.0, 0, 0], (1000, 1)))
        grid = updated(pv.SPHGrid, run, Resolution=[80, 9, 9], Normalize=1, LeastWeight=0.5)
        lines = pv.StreamTracerWithCustomSource(Input=grid, Vectors=["POINTS", "v"],
                                                SeedSource=source_of(data_set(np.zeros((1, 3)), {})))
        lines.UpdatePipeline()
        np.testing.assert_allclose(output(lines).GetBounds()[:2], [-0.5, 0.5], atol=0.04)


class Repeat(Case):
    def assertRepeats(self, run, points, values):
        images = ((np.asarray(points) + 0.5) % 1 - 0.5) * (np.arange(3) < run.dimensions)
        assert_close(values, run.field(images, "rho"))

    def test_the_field_goes_on_beyond_the_box(self):
        for dimensions in 3, 2:
            run = gas(dimensions).but(period=1)
            normal = [1, 2, 2] if dimensions == 3 else [0, 0, 1]
            for kind, settings in [
                (pv.SPHSlice, {"Normal": normal, "Origin": [0.5, 7, -3], "Size": [3, 0.4],
                               "Resolution": [900, 100]}),
                (pv.SPHSlice, {"Normal": [0, 0, 1], "Origin": [2, 1, 3], "Size": [0.5, 0.5]}),
                (pv.SPHGrid, {"Bounds": [-0.5, 1.5, 0.3, 0.7, -40, 40], "Resolution": [9, 5, 7]}),
                (pv.SPHProbe, {"Destination": pv.Sphere(Center=[1e3, 0, 0], Radius=2)}),
                (pv.SPHLineProfile, {"Point1": [-2.5, 0.5, 0], "Point2": [3.5, 1.5, 0], "Resolution": 96})
            ]:
                data = result_of(kind, run, Repeat=1, **settings)
                rows = range(0, data.GetNumberOfPoints(), 1 + data.GetNumberOfPoints() // 300)
                values = data.PointData["DirectSum" if kind is pv.SPHLineProfile else "rho"]
                self.assertRepeats(run, [data.GetPoint(row) for row in rows], np.asarray(values)[rows])

    def test_without_it_a_window_that_a_face_cuts_warns(self):
        run = gas().but(period=1)
        for kind, settings in [(pv.SPHSlice, {"Origin": [0.5, 0, 0], "Size": [1, 1], "Resolution": [8, 8]}),
                               (pv.SPHProbe, {"Destination": pv.Sphere(Center=[0.45, 0, 0], Radius=0.2)}),
                               (pv.SPHLineProfile, {"Point1": [0, 0, 0], "Point2": [0.9, 0, 0]})]:
            data = result_of(kind, run, **settings)
            self.assertOneMessage("face of the periodic box.*Repeat")
            values = np.asarray(data.PointData["DirectSum" if kind is pv.SPHLineProfile else "rho"])
            np.testing.assert_array_equal(values[points_of(data)[:, 0] > 0.501], 0)


class Probe(Case):
    def test_without_a_destination_one_error_names_it(self):
        lacking = pv.SPHProbe(Input=source_of(data_of(liquid())), **liquid().settings())
        lacking.UpdatePipeline()
        self.assertOneMessage("SPH Probe: it has no Destination")
        lacking.Destination = pv.Sphere(Radius=0.1)
        lacking.UpdatePipeline()
        np.testing.assert_allclose(output(lacking).PointData["rho"], 1000, rtol=0.01)
