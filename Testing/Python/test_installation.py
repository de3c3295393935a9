"""An installation, and its sph-render, which is also the README's first command."""
import os
import re
import subprocess
import tempfile
from pathlib import Path

import numpy as np

import reference
import snapshots
from harness import ROOT, Case, read_png

BUILD = Path(os.environ["SPH_PLUGIN"]).parents[2]


class Installation(Case):
    @classmethod
    def setUpClass(cls):
        folder = Path(cls.enterClassContext(tempfile.TemporaryDirectory()))
        subprocess.run(["cmake", "--install", BUILD, "--prefix", folder / "first", "--strip"], check=True,
                       capture_output=True)
        cls.prefix = (folder / "first").rename(folder / "moved here")

    def run_script(self, *arguments):
        return subprocess.run([self.prefix / "bin" / "sph-render", "--size", "96", "64", *arguments],
                              cwd=self.folder, capture_output=True, text=True)

    def test_no_file_names_the_source_or_build_folder(self):
        self.assertTrue((self.prefix / "bin" / "plugins" / "SPHVolume" / "SPHVolume.so").is_file())
        folders = [bytes(ROOT / name) for name in "Core Filters Plugin Readers Representation".split()]
        for file in filter(Path.is_file, self.prefix.rglob("*")):
            content = file.read_bytes()
            self.assertEqual([name for name in (*folders, bytes(BUILD)) if name in content], [], file)

    def test_its_python_package_is_where_debian_looks(self):
        python = re.search(r'python="(.*)"', (self.prefix / "bin" / "sph-render").read_text())[1]
        if not python:
            self.skipTest("the Python package was not built")
        script = "import sphvolume, sys; print(sphvolume.open(sys.argv[1]).project(resolution=8).max() > 0)"
        result = subprocess.run([python, "-B", "-c", script, self.write_series()[0]], capture_output=True,
                                env={"PYTHONPATH": self.prefix / "lib" / "python3" / "dist-packages"})
        self.assertEqual(result.stdout, b"True\n", result.stderr)

    def assertPicture(self, result, name):
        self.assertEqual(result.returncode, 0, result.stderr)
        picture = read_png(self.folder / name)
        self.assertEqual(picture.shape, (64, 96, 3))
        self.assertGreater(picture[24:40, 40:56].mean(), 0.15)

    def test_it_renders_the_sample(self):
        self.assertPicture(self.run_script(), "sph-volume.png")

    def test_it_renders_a_file(self):
        np.savetxt(
            self.folder / "día 1.csv", reference.lattice(8, 0.1), delimiter=",", header="X,Y,Z", comments=""
        )
        self.assertPicture(self.run_script("día 1.csv", "-o", "out.png"), "out.png")

    def test_it_takes_names_for_columns_and_colours_by_one(self):
        np.savetxt(self.folder / "run.dat", np.c_[np.full(512, 7), reference.lattice(8, 0.1)], delimiter=";")
        result = self.run_script("run.dat", "--columns", "rho x y z", "--array", "rho")
        self.assertPicture(result, "sph-volume.png")

    def write_series(self):
        """A ball whose value doubles, under names that a shell would sort wrongly."""
        ball = snapshots.ball()
        return [snapshots.write_gadget(self.folder / f"snap_{time}", ball.but(value=0 * ball.h + time), time)
                for time in (10, 5)]

    def test_a_series_gets_numbered_frames_with_the_same_colours_and_camera(self):
        result = self.run_script(*self.write_series(), "-o", "f-###.png", "--slice", "x=0", "--array", "U",
                                 "--colormap", "grayscale", "--axis", "-x", "--width", "3", "--no-time",
                                 "--centre", "0", "0.75", "0", "--set", "Background=0,0,1")
        self.assertEqual(result.returncode, 0, result.stderr)
        self.assertIn("2 of 2 frames", result.stderr)
        first, last = (read_png(self.folder / f"f-00{index}.png") for index in range(2))
        # From that side y points to the left, and a pixel is 1/32 wide.
        np.testing.assert_allclose([first[32, 72], last[32, 72], last[32, 24]], [[0] * 3, [1] * 3, [0, 0, 1]],
                                   atol=0.03)

    def test_a_series_becomes_a_video_with_the_time(self):
        result = self.run_script(*self.write_series(), "-o", "film.mp4", "--mode", "column", "--log",
                                 "--range", "1e3", "1e4")
        self.assertEqual(result.returncode, 0, result.stderr)
        subprocess.run(["ffmpeg", "-i", "film.mp4", "%d.png"], cwd=self.folder, check=True,
                       capture_output=True)
        first, last = map(read_png, sorted(self.folder.glob("*.png")))
        self.assertLess(first[:32].max(), 0.1)
        self.assertGreater(np.abs(first - last)[32:].max(), 0.4)

    def test_a_wrong_setting_gets_its_cause(self):
        result = self.run_script(self.write_series()[0], "--set", "Kernal=Gaussian")
        self.assertEqual((result.returncode, result.stderr.strip()),
                         (1, "No picture: there is no setting Kernal. Did you mean Kernel?"))

    def test_it_writes_nothing_for_a_file_of_another_kind(self):
        (self.folder / "notes").write_text("no particles here")
        result = self.run_script("notes")
        self.assertEqual(result.returncode, 1)
        self.assertIn("no particles could be read from notes: \"notes\" is not a snapshot", result.stderr)
        self.assertEqual(list(self.folder.glob("*.png")), [])
