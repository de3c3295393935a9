"""The Python package: against the filters, in pieces, and as a guest in its process."""
import json
from pathlib import Path

import numpy as np
from paraview import simple as pv

import reference
import snapshots
from filtering import apply, field_at, output
from harness import ROOT, data_set, source_of
from package import EXACT, Case, particles_of, sphvolume


def assert_close(found, expected, share=1e-6):
    """To a share of the greatest value."""
    expected = np.asarray(expected).reshape(found.shape)
    assert np.nanmax(np.abs(expected)) > 0
    np.testing.assert_allclose(found, expected, rtol=0, atol=share * np.nanmax(np.abs(expected)))


class AgainstTheFilters(Case):
    cloud = reference.blobs()
    box = [-0.5, 0.5] * 3

    def test_a_map(self):
        oblique = {"axis": "Normal", "normal": [1, 2, 3], "origin": [0.1, 0, 0], "size": [0.5, 0.4, 0.3]}
        for layout in ({"axis": "Y"}, {"axis": "X", "bounds": [0, 1, -0.3, 0.4, -0.2, 0.1]}, oblique,
                       {"weight_array": "Density"}, {"weight_array": "Mass"},
                       {"periodic": 1, "periodic_box": self.box}):
            with self.subTest(layout):
                properties = {key.title().replace("_", ""): value for key, value in layout.items()}
                image = output(apply(pv.SPHProjection, self.cloud, Resolution=[24, 16], **properties))
                found = particles_of(self.cloud).project(resolution=(24, 16), scalar_array="Value", **layout)
                self.assertEqual(found.shape, (16, 24))
                assert_close(found, image.CellData["Projection"])
                np.testing.assert_allclose(found.first - found.spacing[:2] @ found.axes[:2] / 2,
                                           image.VTKObject.GetOrigin(), atol=1e-12)

    def test_a_slice_a_grid_and_a_probe(self):
        gas, points = particles_of(self.cloud), reference.lattice(3, 0.3)
        data = data_set(self.cloud.position, {**self.cloud.arrays(), "Place": self.cloud.position})
        gas = gas.with_arrays(Place=self.cloud.position)
        for normalize in 0, 1:
            names, same = ["Value", "Place"], {"PointArrays": ["Value", "Place"], "Normalize": normalize}
            cut = apply(pv.SPHSlice, data, Origin=[0, 0.1, 0], Normal=[1, 1, 0], Resolution=[9, 7], **same)
            grid = apply(pv.SPHGrid, data, Resolution=[14, 15, 16], Bounds=self.box, CellMeans=normalize,
                         **same)
            probe = apply(pv.SPHProbe, data, Destination=source_of(data_set(points, {})), **same)
            own = {"point_arrays": names, "normalize": normalize}
            for filtered, found in ((cut, gas.slice([0, 0.1, 0], [1, 1, 0], resolution=(9, 7), **own)),
                                    (grid, gas.grid((14, 15, 16), self.box, cell_means=normalize, **own)),
                                    (probe, gas.probe(points, **own))):
                self.assertEqual(list(found), names + ["SPHWeight"] * normalize)
                for name, values in found.items():
                    assert_close(values, output(filtered).PointData[name])

    def test_the_velocity_along_the_line_of_sight_and_its_dispersion(self):
        arrays = {**self.cloud.arrays(), "Velocity": self.cloud.position[:, ::-1] ** 3}
        gas = sphvolume.Particles(self.cloud.position, **arrays).with_settings(**EXACT)
        for quantity in "Line Of Sight Velocity", "Velocity Dispersion":
            image = apply(pv.SPHProjection, data_set(self.cloud.position, arrays), Resolution=[9, 9],
                          Quantity=quantity)
            assert_close(gas.project(resolution=9, quantity=quantity), output(image).CellData["Projection"])

    def test_a_probe_is_the_sum_of_the_kernels(self):
        points = reference.lattice(3, 0.3)
        assert_close(
            particles_of(self.cloud).probe(points, scalar_array="Value"), field_at(self.cloud, points), 2e-4)

    def test_a_picture_is_the_integral_along_its_rays(self):
        look = reference.Look()
        for eye in reference.Eye(), reference.Eye(half_height=0.6):
            found = particles_of(self.cloud).render(
                eye.size, scalar_array="Value", camera_position=eye.position, camera_focal_point=eye.target,
                camera_view_up=eye.up, camera_view_angle=eye.angle, camera_parallel_scale=eye.half_height,
                values=look.values, opacities=look.opacities, colours=look.colours,
                unit_distance=look.distance, pixel_tolerance=0)
            self.assertMatches(found[..., :3], reference.picture(self.cloud, eye, look))

    def test_a_picture_on_its_defaults_shows_the_particles(self):
        for mode in "Composite", "Maximum Intensity", "Free Surface":
            picture = particles_of(snapshots.ball()).render((48, 32), blend_mode=mode)
            self.assertGreater(picture[12:20, 20:28, :3].max(), 0.3, mode)
            self.assertEqual(picture[:, 0].max(), 0)

    def test_conventions_and_estimates_are_those_of_the_plugin(self):
        ball = snapshots.ball()
        summed = reference.summed_density(ball.position, ball.mass, 2 * ball.h, "Wendland C2")
        wendland = ball.but(density=summed)
        found = sphvolume.open(snapshots.write_gadget(self.folder / "snap", wendland)).conventions
        self.assertEqual(found[:3], ("Wendland C2", 1, 3))
        image = pv.SPHProjection(Input=source_of(data_set(ball.position, {"m": ball.mass})),
                                 Resolution=[8, 8])
        image.UpdatePipeline()
        with self.assertWarns(sphvolume.SPHWarning) as heard:
            assert_close(sphvolume.Particles(ball.position, m=ball.mass).project(resolution=8),
                         output(image).CellData["Projection"])
        self.assertIn(str(heard.warning), self.messages()[0])
        self.assertEqual(heard.filename, __file__)

    def test_a_two_dimensional_run_keeps_its_mass(self):
        position = reference.lattice(20)[::20, :2]
        flat = sphvolume.Particles(position, h=0.06, mass=1 / 400, rho=1).with_settings(**EXACT)
        self.assertEqual(flat.conventions.dimensions, 2)
        found = flat.project(resolution=32)
        self.assertAlmostEqual(found.sum() * found.spacing[:2].prod(), 1, delta=1e-3)


class InPieces(Case):
    def setUp(self):
        super().setUp()
        ball = snapshots.ball()
        offsets = 1.5 * np.indices((4, 3, 2)).reshape(3, -1).T
        self.cloud = ball.but(
            position=(ball.position + offsets[:, None]).reshape(-1, 3),
            **{name: np.tile(getattr(ball, name), 24) for name in ("h", "mass", "density", "value")})
        self.path = snapshots.write_gadget(self.folder / "snap", self.cloud)

    def results(self, gas):
        return [
            gas.project(resolution=(40, 30)),
            gas.project("X", 20, scalar_array="U", weight_array="Density"),
            gas.slice([2, 1.5, 0], resolution=30, scalar_array="U", normalize=True),
            gas.slice([2, 1, 0.1], [0, 1, 1]),
            gas.grid(12, cell_means=True),
            gas.probe(self.cloud.position[::50], point_arrays="U")]

    def test_pieces_of_any_size_give_the_result_of_the_whole(self):
        whole = self.results(sphvolume.open(self.path))
        for size in 7, 1000, 10**6:
            gas = sphvolume.open(self.path, most_in_memory=0, piece_size=size)
            for found, expected in zip(self.results(gas), whole):
                assert_close(found, expected, 1e-5)
                self.assertEqual(found.statistics["kernel"], "Cubic Spline")
            self.assertIsNone(gas._store.positions)

    def test_the_map_of_a_region_is_that_of_the_whole(self):
        window = {"resolution": 32, "bounds": [1, 2.2, 1.2, 2, -9, 9]}
        whole = sphvolume.open(self.path).project(**window)
        for gas in (sphvolume.open(self.path, most_in_memory=0, piece_size=500),
                    sphvolume.open(self.path, region=window["bounds"], kernel="Cubic Spline")):
            found = gas.project(**window)
            assert_close(found, whole, 1e-5)
            self.assertLess(found.statistics["particles"], whole.statistics["particles"] / 5)

    def test_invalid_particles_are_counted_once_even_where_they_fill_a_piece(self):
        dead = self.cloud.but(h=np.where(np.arange(len(self.cloud.h)) < 300, 0, self.cloud.h))
        gas = sphvolume.open(snapshots.write_gadget(self.folder / "dead", dead), most_in_memory=0,
                             piece_size=100, column_names="POS VEL ID MASS U RHO HSML", kernel="Cubic Spline",
                             support_factor=1)
        with self.assertWarnsRegex(sphvolume.SPHWarning, f"^300 of {len(dead.h):,} particles are skipped"):
            found = gas.project(resolution=64)
        self.assertAlmostEqual(found.sum() * found.spacing[:2].prod() / dead.mass[300:].sum(), 1, delta=1e-4)

    def test_a_file_in_pieces_gives_the_map_of_the_filter(self):
        """Where the kernel has to be tested, where the units are mixed, and where two types overlap."""
        cloud = self.cloud
        summed = reference.summed_density(cloud.position[:280], cloud.mass[:280], 2 * cloud.h[:280],
                                          "Wendland C4")
        wendland = cloud.but(density=np.tile(summed, 24))
        rows = np.column_stack([wendland.position, wendland.h, wendland.mass, wendland.density])
        np.savetxt(self.folder / "mixed.csv", rows * [1, 1, 1, 1, 1, 1e-12], delimiter=",", comments="",
                   header="x [km],y [km],z [km],h [km],mass [kg],density [g/cm^3]")
        both = np.r_[np.c_[rows, 0 * cloud.h + 1], np.c_[rows + [0.03, 0, 0, 0, 0, 0], 0 * cloud.h + 2]]
        np.savetxt(self.folder / "types.csv", both, delimiter=",", comments="",
                   header="x,y,z,h,mass,density,itype")
        snapshots.write_gadget(self.folder / "wendland", wendland)
        for name, streams in ("wendland", True), ("mixed.csv", True), ("types.csv", False):
            with self.subTest(name):
                image = pv.SPHProjection(Input=pv.SPHSnapshotReader(FileName=[str(self.folder / name)]),
                                         Resolution=[40, 30])
                image.UpdatePipeline()
                gas = sphvolume.open(self.folder / name, most_in_memory=0, piece_size=300)
                found = gas.project(resolution=(40, 30))
                assert_close(found, output(image).CellData["Projection"], 1e-5)
                self.assertEqual((found.statistics["kernel"], gas._store.positions is None),
                                 ("Wendland C4", streams))

    def test_memory_does_not_grow_with_the_file(self):
        """Whole, the larger file would take 24 bytes for each of its particles."""
        peaks = []
        for count in 1_100_000, 3_100_000:
            ones, position = np.ones(count, "f4"), np.random.default_rng(1).random((count, 3), "f4")
            snapshots.write_gadget(self.folder / "large",
                                   reference.Cloud(position, ones / 100, ones / count, ones, ones))
            peaks.append(int(self.run_alone(
                "import re, sphvolume\n"
                "gas = sphvolume.open('large', kernel='Cubic Spline', support_factor=1)\n"
                "gas.project(resolution=64, bounds=[-1, 2] * 3), gas.probe([[0.1] * 3, [0.9] * 3])\n"
                "print(re.search(r'VmHWM:\\s*(\\d+)', open('/proc/self/status').read())[1])")))
        self.assertLess(1024 * (peaks[1] - peaks[0]) / 2_000_000, 8)


class Arrays(Case):
    def test_arrays_of_any_type_and_stride_are_viewed_and_not_copied(self):
        cloud = reference.blobs()
        table = np.asfortranarray(np.c_[cloud.position, cloud.h].astype("f4"))[::-1]
        counts = np.arange(60, dtype="u2")
        gas = sphvolume.Particles(table[:, :3], h=table[:, 3], mass=cloud.mass.astype(">f8")[::-1],
                                  rho=cloud.density[::-1], count=counts).with_settings(**EXACT)
        self.assertTrue(np.shares_memory(gas.positions, table) and gas["count"] is counts)
        points = reference.lattice(3)
        counts[:] = 2
        assert_close(gas.probe(points, scalar_array="count"), field_at(cloud.but(value=2), points), 2e-4)

    def test_a_file_gives_its_arrays_steps_and_types(self):
        balls = [snapshots.ball(phase) for phase in (0, 1)]
        run = sphvolume.open([
            Path(snapshots.write_gadget(self.folder / f"snap_{step}", balls[step], 2.5 * step))
            for step in (1, 0)])
        self.assertEqual((run.times, run.types, run._store.arrays), ([0, 2.5], ["Gas"], {}))
        np.testing.assert_array_equal(run.at(-1)["U"], balls[1].value.astype("f4"))
        self.assertEqual((len(run), run.components("VEL")), (len(balls[0].h), 3))

    def test_a_unit_scales_the_map_and_one_that_cannot_be_met_is_refused(self):
        gas = particles_of(reference.blobs()).with_units(Length="km", SmoothingLength="km", Mass="kg",
                                                         Density="kg/km^3")
        found = gas.project(resolution=8, unit="g/m^2")
        assert_close(found, 1e-3 * gas.project(resolution=8))
        self.assertEqual((found.unit, gas.units.length_of("200 m")), ("g/m^2", 0.2))
        self.assertRaisesRegex(sphvolume.Error, "km/s", gas.project, unit="km/s")
        self.assertFalse(hasattr(2 * found, "unit") or hasattr(found[1:], "extent"))

    def test_bad_input_names_its_cause(self):
        gas = particles_of(reference.blobs())
        for kind, pattern, call in (
                (sphvolume.Error, "nowhere", lambda: sphvolume.open(b"nowhere\xff")),
                (sphvolume.Error, "has 2 rows for 60", lambda: gas.with_arrays(t=[1, 2])),
                (sphvolume.Error, r"shape \(5,\)", lambda: sphvolume.Particles(np.ones(5))),
                (sphvolume.Error, "Choose among .*Value", lambda: gas.project(scalar_array="T")),
                (sphvolume.Error, "Choose among .*Value", lambda: gas.grid(4, point_arrays=["T"])),
                (sphvolume.Error, "Resolution", lambda: gas.project(resolution=0)),
                (sphvolume.Error, "Resolution", lambda: gas.grid(10**6)),
                (sphvolume.Error, "Resolution", lambda: gas.render(-1)),
                (sphvolume.Error, "Normal", lambda: gas.slice(normal=[0, 0, 0])),
                (sphvolume.Error, "ascend", lambda: gas.render(8, values=[2, 1], opacities=[0, 1])),
                (TypeError, "Did you mean kernel", lambda: gas.project(kernal="Gaussian")),
                (TypeError, "bounds takes 6 numbers", lambda: gas.project(bounds=[0, 1])),
                (KeyError, "among .*Value", lambda: gas["T"])):
            with self.subTest(pattern):
                self.assertRaisesRegex(kind, pattern, call)

    def test_no_particles_give_an_empty_map(self):
        self.assertEqual(sphvolume.Particles([]).project(resolution=4).tolist(), [[0] * 4] * 4)


class Process(Case):
    def test_it_loads_neither_paraview_nor_a_display(self):
        loaded = self.run_alone("import sphvolume; print(open('/proc/self/maps').read())")
        self.assertIn("_native", loaded)
        self.assertNotRegex(loaded, "vtk|libGL|libOpenGL|libQt")

    def test_pip_gives_it_the_version_of_the_project(self):
        self.assertIn(f'\nversion = "{sphvolume.__version__}"\n', (ROOT / "pyproject.toml").read_text())

    def test_other_threads_run_during_a_sum_and_ctrl_c_ends_it(self):
        """Each sum would take minutes. The timer's thread can only fire while the GIL is free."""
        seconds = json.loads(self.run_alone(
            "import os, signal, threading, time, numpy, sphvolume\n"
            "signal.signal(signal.SIGINT, signal.default_int_handler)\n"
            "gas = sphvolume.Particles(numpy.random.rand(200000, 3), h=0.3, m=1, rho=2e5)\n"
            "gas, seconds = gas.with_settings(kernel='Cubic Spline', support_factor=2), []\n"
            "for work in lambda: gas.grid(200), lambda: gas.render(2000, pixel_tolerance=0):\n"
            "    threading.Timer(0.3, os.kill, [os.getpid(), signal.SIGINT]).start()\n"
            "    start = time.process_time()\n"
            "    try:\n"
            "        work()\n"
            "    except KeyboardInterrupt:\n"
            "        seconds.append((time.process_time() - start) / os.cpu_count())\n"
            "print(seconds)"))
        self.assertEqual([taken < 3 for taken in seconds], [True, True], seconds)
