"""The maps, figures, frames of reference and films of sph-render."""
import os
import signal
import subprocess

import numpy as np

import reference
import snapshots
from harness import read_png
from package import BUILD, Case, sphvolume

PROGRAM = BUILD / "bin" / "sph-render"
ALONG_Z = ["--look", "column", "--axis", "z", "--centre", "0", "0", "0"]


def middle_of(values):
    """From the picture's middle, in pixels to the right and upwards."""
    rows, columns = np.indices(values.shape) + 0.5
    return np.array([np.average(columns, weights=values),
                     np.average(rows, weights=values)]) - np.flip(values.shape) / 2


class Maps(Case):
    def render(self, *arguments, status=0, **environment):
        result = subprocess.run([PROGRAM, *map(str, arguments)], cwd=self.folder, capture_output=True,
                                text=True, env={**os.environ, **environment})
        self.assertEqual(result.returncode, status, result.stderr)
        return result

    def table(self, name, cloud, velocity=0):
        """In au, solar masses and km/s, with IDs."""
        names = "x [au],y [au],z [au],h [au],mass [Msun],density [Msun/au^3],vx [km/s],vy [km/s],vz [km/s],id"
        names += ",A [kg],B [kg],C [kg]"  # so that the unit of length is not among the first
        columns = [
            cloud.position, cloud.h, cloud.mass, cloud.density, velocity + 0 * cloud.position,
            range(len(cloud.h)), cloud.position]
        np.savetxt(self.folder / name, np.column_stack(columns), "%.10g", ",", header=names, comments="")
        return name

    def test_a_map_needs_no_paraview_and_its_legend_lies_beside_it(self):
        (self.folder / "pvpython").write_text("#!/bin/sh\nexit 9\n")
        (self.folder / "pvpython").chmod(0o755)
        name, path = self.table("ball.csv", snapshots.ball()), f"{self.folder}:{os.environ['PATH']}"
        result = self.render(name, *ALONG_Z, "--width", 0.2, "--size", 400, 200, "--range", 0, 1e-3, "-o",
                             "a.png", PATH=path)
        self.assertEqual(result.stdout,
                         f"Wrote a.png: {len(snapshots.ball().h)} particles, Cubic Spline, CPU back end.\n")
        picture = read_png(self.folder / "a.png")
        filled = (picture == picture[0, 0]).all(axis=(0, 2))
        self.assertEqual((picture.shape, filled[:300].all(), filled[330:].any()),
                         ((200, 400, 3), True, False))
        self.assertGreater(picture[40:160, 330:].max(), 0.9)

    def test_paraview_draws_the_same_map_when_a_setting_needs_it(self):
        cloud = reference.blobs()
        options = [
            self.table("blobs.csv", cloud), "--look", "column", "--angles", 30, 20, "--centre", 0.1, 0, 0,
            "--width", "1.5au", "--size", 96, 64, "--range", 0, 0.5, "--no-log", "--colormap", "viridis"]
        self.render(*options, "-o", "package.png")
        self.render(*options, "-o", "paraview.png", "--set", "UseFXAA=0")
        self.assertMatches(*(read_png(self.folder / f"{name}.png") for name in ("package", "paraview")), 30)

    def test_numbers_are_in_the_unit_that_is_asked_and_so_are_lengths(self):
        ball = snapshots.ball()
        self.render(self.table("ball.csv", ball), *ALONG_Z, "--width", "2.99195741e8km", "--size", 32, 32,
                    "--unit", "g/cm^2", "-o", "map.npy")
        grams = np.load(self.folder / "map.npy").mean() * (2 * 1.49597871e13) ** 2
        self.assertAlmostEqual(grams / (1.98841e33 * ball.mass.sum()), 1, delta=1e-3)
        refusal = self.render("ball.csv", "--look", "column", "--unit", "km/s", status=1)
        self.assertRegex(refusal.stderr, '^No picture: The unit "km/s" cannot be met')

    def test_a_slice_is_saved_as_fits_with_its_coordinates(self):
        self.render(self.table("ball.csv", snapshots.ball()), "--slice", "z=0.1", "--centre", 0, 0, 0,
                    "--width", 0.4, "--size", 20, 16, "-o", "cut.fits")
        raw = (self.folder / "cut.fits").read_bytes()
        cards = {
            raw[at:at + 8].strip(): raw[at + 10:at + 80].split(b" /")[0].strip(b" '")
            for at in range(0, 2880, 80)}
        self.assertEqual((int(cards[b"NAXIS1"]), cards[b"CUNIT1"].lower()), (20, b"au"))
        self.assertAlmostEqual(float(cards[b"CDELT2"]), 0.02)
        expected = sphvolume.open(self.folder / "ball.csv").slice((0, 0, 0.1), size=(0.38, 0.3),
                                                                  resolution=(20, 16), normalize=1)
        np.testing.assert_allclose(np.frombuffer(raw, f">f{-int(cards[b'BITPIX']) // 8}", 320, 2880),
                                   expected.ravel(), 1e-6)

    def test_a_figure_has_axes_in_customary_units_and_users_names_stay_text(self):
        name = self.table("ball.csv", snapshots.ball(), [3, 0, 0])
        text = (self.folder / name).read_text()
        (self.folder / name).write_text(text.replace(",id", r",$\oops{$"))
        self.render(name, "--array", r"$\oops{$", "--arrows", "v", "-o", "figure.pdf")
        self.assertTrue((self.folder / "figure.pdf").read_bytes().startswith(b"%PDF"))
        labels = self.run_alone(
            f"import sys; sys.path.insert(0, '{BUILD}/share/sphvolume')\n"
            "from sphrender.arguments import parse_arguments\n"
            "from sphrender.maps import job, painting\n"
            "save = painting.Painter.save\n"
            "def tell(self, *rest, **more):\n"
            "    print(self.axes.get_xlabel(), *self.axes.get_xlim(), self.bar.ax.get_ylabel())\n"
            "    save(self, *rest, **more)\n"
            "painting.Painter.save = tell\n"
            "job.run(parse_arguments('ball.csv --figure --axis -z --centre 1 0 0 --width 4'.split()))")
        self.assertEqual(labels, "$x$ [au] 3.0 -1.0 Column density [g/cm$^{2}$]\n")

    def test_a_figure_of_a_file_that_only_paraview_reads(self):
        self.render("--figure", "--size", 400, 300, "-o", "sample.png")
        picture = read_png(self.folder / "sample.png")
        self.assertEqual((picture.shape, picture[0, 0].tolist()), ((300, 400, 3), [1, 1, 1]))
        self.assertGreater(np.ptp(picture[140:190, 160:210], axis=-1).mean(), 0.2)

    def test_gas_that_moves_away_has_a_positive_velocity(self):
        self.render(self.table("ball.csv", snapshots.ball(), [1, 2, -3]), "--velocity", "mean", "--axis", "z",
                    "--size", 16, 16, "--unit", "m/s", "-o", "v.npy")
        self.assertAlmostEqual(np.load(self.folder / "v.npy")[8, 8], 3000, delta=1)

    def test_a_window_inside_the_particles_uses_the_whole_colour_map(self):
        self.render(self.table("ball.csv", snapshots.ball()), *ALONG_Z, "--width", 0.3, "--size", 64, 64,
                    "--colormap", "grayscale", "-o", "a.png")
        picture = read_png(self.folder / "a.png")
        self.assertEqual((picture.min(), picture.max()), (0, 1))

    def test_arrows_point_along_the_vector(self):
        options = [
            self.table("ball.csv", snapshots.ball(), [3, 3, 0]), *ALONG_Z, "--width", 0.5, "--size", 600, 600,
            "--no-legend", "--range", 0, 1e9]
        self.render(*options, "--arrows", "v", "-o", "a.png")
        white = read_png(self.folder / "a.png")[300:330, 300:330].min(axis=-1)
        spread = np.cov(np.indices(white.shape).reshape(2, -1), aweights=white.ravel())
        self.assertGreater(spread[0, 1] / spread[0, 0], 0.8)
        self.assertGreater(middle_of(white).min(), 0.5)  # where the head is

    def test_markers_lie_where_their_particles_are_by_both_routes(self):
        ball = snapshots.ball()
        position, count = np.r_[ball.position, [[0.6, -0.3, 0]]], len(ball.h)
        blocks = [
            position, 0 * position,
            np.zeros(count + 1), np.r_[ball.mass, 1], ball.value, ball.density, 2 * ball.h]
        (self.folder / "snap").write_bytes(snapshots.gadget_bytes(blocks, (count, 0, 0, 0, 0, 1), 0))
        options = [
            "snap", "--look", "column", "--axis", "z", "--width", 2, "--size", 100, 100, "--range", 0, 1e9,
            "--points", "black", "-o", "a.png"]
        for route in [], ["--set", "UseFXAA=0"]:
            for frame, expected in (["--centre", 0, 0, 0], [30, -15]), (["--follow", "sink"], [0, 0]):
                with self.subTest(route=route, frame=frame):
                    self.render(*options, *route, *frame)
                    np.testing.assert_allclose(middle_of(read_png(self.folder / "a.png").min(axis=-1)),
                                               expected, atol=1)

    def test_a_disc_is_turned_face_on_or_edge_on(self):
        ball, turn = snapshots.ball(), np.linalg.qr(np.random.default_rng(1).normal(size=(3, 3)))[0]
        position = (ball.position * [2, 2, 0.2]) @ turn
        name = self.table("disc.csv", ball.but(position=position + 5, h=ball.h / 2),
                          np.cross(turn[2], position))
        for side, ratio in ("--face-on", 1), ("--edge-on", 0.15):
            self.render(name, side, "--follow", "mass", "--width", 3, "--size", 48, 48, "-o", "disc.npy")
            values = np.load(self.folder / "disc.npy")
            spreads = np.sqrt(
                np.cov(np.indices(values.shape).reshape(2, -1), aweights=np.abs(values.ravel())).diagonal())
            np.testing.assert_allclose([spreads[0] / spreads[1], *middle_of(values)], [ratio, 0, 0],
                                       atol=0.06)

    def test_frames_between_steps_move_the_particles(self):
        ball = snapshots.ball()
        names = [
            self.table(f"step_{step}.csv", ball.but(position=ball.position + [step, 0, 0]))
            for step in (0, 1)]
        self.render(*names, *ALONG_Z, "--width", 4, "--size", 40, 40, "--between", 1, "-o", "f-##.npy")
        places = [middle_of(np.load(self.folder / f"f-0{frame}.npy"))[0] for frame in range(3)]
        np.testing.assert_allclose(np.diff(places), 5, atol=0.05)

    def test_a_film_has_one_scale_and_a_blank_frame_for_an_empty_step(self):
        ball = snapshots.ball()
        for step in 0, 2:
            snapshots.write_gadget(self.folder / f"snap_{step}", ball.but(value=0 * ball.h + 1 + step), step)
        (self.folder / "snap_1").write_bytes(snapshots.gadget_bytes([], (0,) * 6, 1))
        self.render("snap_0", "snap_1", "snap_2", "--mode", "weighted", "--array", "U", "--follow", "mass",
                    "--colormap", "grayscale", "--set", "Background=0,0,1", "--size", 48, 48, "--no-time",
                    "-o", "f-##.png")
        middles = [read_png(self.folder / f"f-0{step}.png")[24, 24] for step in range(3)]
        np.testing.assert_allclose(middles, [[0, 0, 0], [0, 0, 1], [1, 1, 1]], atol=0.03)

    def test_an_orbit_turns_the_camera_to_its_right_by_both_routes(self):
        name = self.table("one.csv", snapshots.ball().but(position=snapshots.ball().position + [0, 0, 1]))
        for route in [], ["--set", "UseFXAA=0"]:
            self.render(name, *ALONG_Z, "--width", 4, "--size", 40, 40, "--orbit", 360, "--between", 2,
                        "--no-time", "-o", "f-##.png", *route)
            places = [
                middle_of(read_png(self.folder / f"f-0{frame}.png").sum(axis=-1))[0] for frame in range(4)]
            np.testing.assert_allclose(places, [0, -10, 0, 10], atol=0.7)

    def test_what_cannot_be_drawn_is_refused(self):
        name = self.table("ball.csv", snapshots.ball())
        for options, status, message in ((["--look", "gas", "--figure"], 2, "are for maps and slices"),
                                         (["--width", "-2au"], 2, "--width"),
                                         (["--figure", "--width", "2kg"], 1, "kg"),
                                         (["--figure", "--between", 2], 1, "two time steps"),
                                         (["--figure", "--arrows", "Mass"], 1, "no vector"),
                                         (["--figure", "--follow", "sink"], 1, "no sinks")):
            with self.subTest(options):
                self.assertIn(message, self.render(name, *options, status=status).stderr)
        self.assertEqual(os.listdir(self.folder), [name])

    def test_a_signal_ends_a_film_and_leaves_nothing(self):
        name = self.table("ball.csv", snapshots.ball())
        for number in signal.SIGINT, signal.SIGTERM:
            with subprocess.Popen([PROGRAM, name, "--look", "column", "--orbit", "3600", "-o", "film.mp4"],
                                  cwd=self.folder, stderr=subprocess.PIPE) as process:
                self.assertIn(b"1 of 1800 frames", process.stderr.readline())
                process.send_signal(number)
                self.assertNotIn(b"Traceback", process.stderr.read())
            self.assertEqual((process.returncode, os.listdir(self.folder)), (128 + number, [name]))
