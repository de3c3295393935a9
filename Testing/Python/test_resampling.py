"""SPHSlice, SPHGrid and SPHProbe give the direct sum of every array."""
import numpy as np
from paraview import simple as pv
from vtkmodules.vtkCommonDataModel import vtkTable

from filtering import output
from harness import Case, assign, blocks, data_set, source_of
from reference import KERNELS
from runs import TILT, gas, liquid
from summing import assert_close, data_of, points_of, probe, result_of, updated

RUNS = [gas(dimensions).but(period=period) for dimensions in (3, 2) for period in (0, 1)]
POINTS = np.random.default_rng(1).uniform(-0.6, 0.6, (300, 3))


class Sums(Case):
    def check(self, run, data, normalised=False):
        points = points_of(data) * (np.arange(3) < run.dimensions)
        self.assertEqual(set(data.PointData.keys()) - {"Normals", "SPHWeight"}, {"h", "m", "rho", "T", "v"})
        weight = run.field(points)
        if normalised:
            assert_close(data.PointData["SPHWeight"], weight)
        for name in "rho", "T", "v":
            found, expected = np.asarray(data.PointData[name]), run.field(points, name)
            np.testing.assert_array_equal(found[weight <= (5e-5 if normalised else 0)], 0)
            if normalised:
                assert_close(found[weight > 0.05], (expected[weight > 0.05].T / weight[weight > 0.05]).T,
                             1e-3)
            else:
                assert_close(found, expected)

    def check_everywhere(self, kind, settings):
        for run in RUNS:
            for normalised in 0, 1:
                with self.subTest(dimensions=run.dimensions, period=run.period, normalised=normalised):
                    self.check(run, result_of(kind, run, Normalize=normalised, **settings(run)), normalised)

    def test_a_slice_is_the_direct_sum(self):
        self.check_everywhere(pv.SPHSlice, lambda run: {
            "Resolution": [21, 13], "Normal": [1, 2, 2] if run.dimensions == 3 else [0, 0, -1]})

    def test_a_grid_is_the_direct_sum(self):
        self.check_everywhere(pv.SPHGrid, lambda run: {"Resolution": [9, 7, 5]})

    def test_a_probe_is_the_direct_sum(self):
        self.check_everywhere(pv.SPHProbe,
                              lambda run: {"Destination": pv.Sphere(Radius=0.55, ThetaResolution=30)})

    def test_every_kernel_is_right_in_space_and_in_a_plane(self):
        for dimensions in 2, 3:
            for kernel in KERNELS:
                run, points = gas(dimensions).but(kernel=kernel), POINTS * (np.arange(3) < dimensions)
                assert_close(probe(run, points)["rho"], run.field(points, "rho"))

    def test_many_bricks_and_thousands_of_neighbours_lose_no_particle(self):
        run = gas(count=5000)
        run.arrays["h"][::2] = 0.6
        grid = result_of(pv.SPHGrid, run, Resolution=[37, 20, 33], PointArrays=["rho"])
        rows = np.random.default_rng(0).integers(0, grid.GetNumberOfPoints(), 200)
        points = np.array([grid.GetPoint(row) for row in rows])
        assert_close(grid.PointData["rho"][rows], run.field(points, "rho"))

    def test_radii_may_have_any_ratio_and_any_units(self):
        run = gas()
        radii = np.geomspace(1e-9, 0.1, 150)
        run = run.having(h=radii, m=run.arrays["rho"] * radii**3)
        points = run.position + radii[:, None] * [0.3, 0.5, -0.4]
        for length, value in (1, 1), (1e25, 1e-60), (1e-20, 1e60):
            scaled = run.but(position=run.position * length).having(
                h=radii * length, m=run.arrays["m"] * length**3, T=run.arrays["rho"] * value)
            np.testing.assert_allclose(probe(scaled, points * length)["T"] / value, run.field(points, "rho"),
                                       rtol=1e-3)

    def test_gaps_in_one_array_leave_the_others_whole(self):
        run = gas()
        run.arrays["T"][:20] = np.nan
        lacking = data_of(run.only(slice(100, None)))
        lacking.GetPointData().RemoveArray("T")
        rest = run.only(slice(20, 100))
        points = rest.position
        found = probe(run, points, blocks(data_of(run.only(slice(100))), lacking), Normalize=1)
        self.assertOneMessage('add nothing to its field: 70 in "T"')
        assert_close(found["T"], rest.field(points, "T") / rest.field(points), 1e-3)
        assert_close(found["rho"], run.field(points, "rho") / run.field(points), 1e-3)

    def test_skipped_particles_do_not_shift_the_arrays(self):
        run = gas()
        rest = run.only(slice(9, None))
        run.arrays["h"][:9] = 0
        assert_close(probe(run, POINTS, PointArrays=["id"])["id"], rest.field(POINTS, "id"))
        self.assertOneMessage("9 of 150 particles are skipped")

    def test_a_derived_density_is_among_the_arrays(self):
        run = liquid()
        data = data_set(run.position, {name: run.arrays[name] for name in ("h", "m")})
        for settings in {}, {"PointArrays": []}:
            found = probe(run, [[0, 0, 0]], data, **settings)
            self.assertEqual(set(found.keys()), {"h", "m", "Density"})
            self.assertAlmostEqual(found["Density"][0], 1000, delta=10)


class Layout(Case):
    def test_a_slice_is_centred_on_its_origin_and_turned_by_up(self):
        image = result_of(pv.SPHSlice, gas(), Origin=[0.1, 0, 0], Normal=[0, 2, 0], Up=[1, 1, 0], Size=[2, 1],
                          Resolution=[3, 2])
        np.testing.assert_allclose(points_of(image), [[x, 0, z] for x in (-0.4, 0.6) for z in (-1, 0, 1)],
                                   atol=1e-12)

    def test_the_defaults_cover_all_supports(self):
        run = gas().but(position=gas().position * [1, 0.5, 0.25] + 7)
        radius = 2 * run.arrays["h"][:, None]
        supports = np.c_[(run.position - radius).min(0), (run.position + radius).max(0)]
        grid, image = result_of(pv.SPHGrid, run,
                                PointArrays=["rho"]), result_of(pv.SPHSlice, run, PointArrays=["rho"])
        np.testing.assert_allclose(grid.GetBounds(), supports.ravel())
        np.testing.assert_allclose(grid.GetDimensions(), [128, 64, 32], atol=2)
        bounds = np.reshape(image.GetBounds(), (3, 2))
        self.assertTrue((np.abs(bounds - supports)[:2] < 0.15).all())
        self.assertTrue((bounds[:2] * [-1, 1] >= supports[:2] * [-1, 1] - 1e-9).all())
        np.testing.assert_allclose(bounds[2], (run.position[:, 2].min() + run.position[:, 2].max()) / 2)

    def test_the_defaults_come_from_an_input_that_a_script_has_not_run(self):
        def sheet():
            return pv.Plane(Origin=[1, 3, 5], Point1=[3, 3, 5], Point2=[1, 3, 9])

        self.assertEqual(list(pv.SPHSlice(Input=sheet(), Normal=[0, 1, 0]).Origin), [2, 3, 7])
        self.assertEqual(list(pv.SPHSlice(Input=sheet(), Origin=[2, 3, 6]).Normal), [0, 1, 0])
        self.assertEqual(list(pv.SPHGrid(Input=sheet()).Resolution), [256, 1, 512])
        line = pv.SPHLineProfile(Input=sheet())
        self.assertEqual([*line.Point1, *line.Point2], [1, 3, 5, 3, 3, 9])

    def test_the_defaults_find_the_plane_of_a_flat_run(self):
        run = gas(2).but(position=gas(2).position[:, [0, 2, 1]] + [0, 3, 0])
        for kind in pv.SPHSlice, pv.SPHGrid:
            image = result_of(kind, run, PointArrays=["rho"])
            np.testing.assert_allclose(image.GetBounds()[2:4], 3)
            area = np.prod(np.array(image.GetSpacing())[np.array(image.GetDimensions()) > 1])
            self.assertAlmostEqual(
                np.sum(image.PointData["rho"]) * area / run.arrays["m"].sum(), 1, delta=1e-4)

    def test_a_tilted_run_is_sliced_in_its_own_plane(self):
        run = gas(2).but(position=gas(2).position @ TILT + 0.3)
        image = result_of(pv.SPHSlice, run, Resolution=[15, 15])
        self.assertOneMessage("only in its own plane")
        np.testing.assert_allclose((points_of(image) - 0.3) @ TILT[2], 0, atol=1e-9)
        assert_close(image.PointData["T"], run.field(points_of(image), "T"))

    def test_a_probe_keeps_its_destination(self):
        run, wavelet = gas(), pv.Wavelet(WholeExtent=[-1, 1, -1, 1, 0, 0])
        image = result_of(pv.SPHProbe, run, Destination=wavelet, PointArrays=["T"])
        self.assertEqual((image.GetExtent(), set(image.PointData.keys())),
                         ((-1, 1, -1, 1, 0, 0), {"RTData", "T"}))
        assert_close(image.PointData["T"], run.field(points_of(image), "T"))
        self.assertEqual(output(wavelet).PointData.keys(), ["RTData"])

        points = np.r_[POINTS, [[np.nan, 0, 0]]]
        walls = blocks(data_set(points[:7], {}), None, data_set(points[:0], {}), data_set(points[7:], {}))
        found = result_of(pv.SPHProbe, run, Destination=source_of(walls)).PointData["v"].Arrays
        assert_close(np.concatenate([found[0], found[-1]]), np.r_[run.field(POINTS, "v"), [[0, 0, 0]]])
        self.assertEqual(walls.GetBlock(0).GetPointData().GetNumberOfArrays(), 0)

    def test_no_particles_give_zeros(self):
        run = gas(count=0)
        for kind, resolution in (pv.SPHGrid, [2, 2, 2]), (pv.SPHSlice, [4, 2]):
            np.testing.assert_array_equal(
                result_of(kind, run, Resolution=resolution).PointData["Density"], [0] * 8)


class Downstream(Case):
    def setUp(self):
        super().setUp()
        run = liquid()
        self.run_ = run.having(v=np.cross([0, 0.6, 0.8], run.position))
        self.images = [
            updated(pv.SPHGrid, self.run_, Resolution=[24] * 3, Normalize=1),
            updated(pv.SPHSlice, self.run_, Resolution=[48] * 2, Normal=[0, 0.6, 0.8], Normalize=1)
        ]

    def result(self, proxy):
        proxy.UpdatePipeline()
        return output(proxy)

    def test_a_stream_line_circles_a_vortex(self):
        for image in self.images:
            tracer = pv.StreamTracer(Input=image, Vectors=["POINTS", "v"], SeedType="Point Cloud",
                                     MaximumStreamlineLength=0.7)
            assign(tracer.SeedType, Center=[0.2, 0, 0], Radius=0, NumberOfPoints=1)
            points = self.result(tracer).Points
            np.testing.assert_allclose(np.linalg.norm(points, axis=1), 0.2, atol=0.005)
            self.assertLess(points[:, 0].min(), -0.19)

    def test_a_contour_lies_where_the_field_has_its_value(self):
        for image in *self.images, pv.Calculator(Input=self.images[1], Function="2 * T"):
            points = self.result(pv.Contour(Input=image, ContourBy=["POINTS", "T"], Isosurfaces=[3.1])).Points
            inner = np.asarray(points[np.abs(points).max(axis=1) < 0.4])
            self.assertGreater(len(inner), 10)
            np.testing.assert_allclose(inner[:, 0], 0.1, atol=0.005)
            if image is not self.images[0]:
                np.testing.assert_allclose(inner @ [0, 0.6, 0.8], 0, atol=1e-6)

    def test_a_slice_keeps_its_tilt_when_it_is_drawn_and_saved(self):
        image = self.images[1]
        np.testing.assert_allclose(
            self.result(pv.ExtractSurface(Input=image)).Points @ np.array([0, 0.6, 0.8]), 0, atol=1e-6)
        pv.SaveData(str(self.folder / "slice.vti"), image, DataMode="Ascii")
        saved = self.result(pv.OpenDataFile(str(self.folder / "slice.vti")))
        np.testing.assert_allclose(points_of(saved), points_of(output(image)), atol=1e-9)

    def test_glyphs_follow_the_vectors(self):
        glyphs = pv.Glyph(Input=self.images[1], GlyphType="Line", OrientationArray=["POINTS", "v"],
                          ScaleArray=["POINTS", "v"], ScaleFactor=0.1, GlyphMode="All Points")
        ends = np.asarray(self.result(glyphs).Points).reshape(48 * 48, -1, 3)[:, [0, -1]]
        inner = np.abs(ends).max(axis=(1, 2)) < 0.25
        assert_close((ends[:, 1] - ends[:, 0])[inner], 0.1 * np.cross([0, 0.6, 0.8],
                                                                      ends.mean(1)[inner]), 0.02)


class Refusals(Case):
    def test_a_bad_request_names_its_cause(self):
        wide = gas().having(many=np.ones((150, 9)))
        for kind, settings, message in [
                (pv.SPHSlice, {"Resolution": [0, 4]}, "Resolution is 0 by 4"),
                (pv.SPHSlice, {"Resolution": [2**31 - 1] * 2}, r"2\^28"),
                (pv.SPHSlice, {"Normal": [0, 0, 0]}, "Normal has no direction"),
                (pv.SPHSlice, {"Normal": [0, 1, 0], "Up": [0, -2, 0]}, "Up runs along Normal"),
                (pv.SPHSlice, {"Size": [-1, 1]}, "width in Size is -1"),
                (pv.SPHSlice, {"Origin": [np.inf, 0, 0]}, "Origin is not finite"),
                (pv.SPHSlice, {"PointArrays": ["rho", "P"]}, '"P".*Choose among T, h'),
                (pv.SPHGrid, {"Resolution": [1024] * 3}, r"2\^28"),
                (pv.SPHGrid, {"Resolution": [512] * 3}, r"16 components each.*2\^30"),
                (pv.SPHGrid, {"Bounds": [0, 1, 0, 0, 0, 1]}, "no room for the points along y"),
                (pv.SPHProbe, {"Destination": source_of(vtkTable())}, "Destination has no points")]:
            with self.subTest(**settings):
                self.assertEqual(updated(kind, wide, **settings).GetDataInformation().GetNumberOfPoints(), 0)
                self.assertOneMessage(message)

    def test_progress_rises_and_an_abort_leaves_nothing(self):
        run = liquid()
        for kind, settings in [(pv.SPHSlice, {}), (pv.SPHGrid, {"Resolution": [64] * 3}),
                               (pv.SPHSurface, {"CellSize": 0.025}),
                               (pv.SPHProbe, {"Destination": pv.Plane(XResolution=300, YResolution=300)})]:
            proxy = updated(kind, run, **settings)
            algorithm, shares = proxy.GetClientSideObject(), []
            algorithm.AddObserver("ProgressEvent", lambda *_: shares.append(algorithm.GetProgress()))
            algorithm.Modified()
            algorithm.Update()
            self.assertEqual(shares, sorted(shares))
            self.assertTrue(any(0 < share < 1 for share in shares))
            algorithm.AddObserver("ProgressEvent", lambda *_: algorithm.SetAbortExecute(1))
            algorithm.Modified()
            algorithm.Update()
            self.assertOneMessage("aborted")
            self.assertEqual(output(proxy).GetNumberOfPoints(), 0)
