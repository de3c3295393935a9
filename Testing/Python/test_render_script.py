"""The script behind the README's first command."""
import os
import subprocess
from pathlib import Path

import numpy as np

import reference
from harness import Case, read_png

SCRIPT = Path(__file__).resolve().parents[2] / "scripts" / "render.py"


class RenderScript(Case):
    def run_script(self, *arguments):
        return subprocess.run(
            [
                "pvpython",
                "--dr",
                "--force-offscreen-rendering",
                "--",
                SCRIPT,
                "--size",
                "96",
                "64",
                *arguments,
            ],
            cwd=self.folder,
            capture_output=True,
            text=True,
            env={**os.environ, "PV_PLUGIN_PATH": str(Path(os.environ["SPH_PLUGIN"]).parent)},
        )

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

    def test_it_writes_nothing_for_a_file_of_another_kind(self):
        (self.folder / "notes").write_text("no particles here")
        result = self.run_script("notes")
        self.assertEqual(result.returncode, 1)
        self.assertIn("no particles could be read from notes", result.stderr)
        self.assertEqual(list(self.folder.glob("*.png")), [])
