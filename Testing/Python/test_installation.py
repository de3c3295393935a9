"""An installation, and its sph-render, which is also the README's first command."""
import os
import subprocess
import tempfile
from pathlib import Path

import numpy as np

import reference
from harness import Case, read_png

SOURCE = Path(__file__).resolve().parents[2]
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
        folders = [bytes(SOURCE / name) for name in "Core Filters Plugin Readers Representation".split()]
        for file in filter(Path.is_file, self.prefix.rglob("*")):
            content = file.read_bytes()
            self.assertEqual([name for name in (*folders, bytes(BUILD)) if name in content], [], file)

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

    def test_it_writes_nothing_for_a_file_of_another_kind(self):
        (self.folder / "notes").write_text("no particles here")
        result = self.run_script("notes")
        self.assertEqual(result.returncode, 1)
        self.assertIn("no particles could be read from notes: \"notes\" is not a snapshot", result.stderr)
        self.assertEqual(list(self.folder.glob("*.png")), [])
