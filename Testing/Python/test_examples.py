"""The scripts of Examples/ draw the pictures that the gallery shows."""
import runpy
import sys
from pathlib import Path
from unittest import mock

from paraview import simple as pv

from harness import Case, read_png

ROOT = Path(__file__).resolve().parents[2]
GALLERY = ROOT / "docs" / "images" / "gallery"


class Gallery(Case):
    def test_every_picture_is_up_to_date(self):
        self.enterContext(mock.patch.object(pv, "LoadPlugin"))  # it must not be loaded twice
        self.enterContext(mock.patch.object(sys, "path", [str(ROOT / "Examples"), *sys.path]))
        for script in "gallery", "error_figure", "sprinkling":
            with mock.patch.object(sys, "argv", [script, str(self.folder)]):
                runpy.run_module(script, run_name="__main__")
            self.clear()
        names = sorted(path.name for path in self.folder.iterdir())
        self.assertEqual(names, sorted(path.name for path in GALLERY.iterdir()))
        for name in names:
            with self.subTest(name):
                self.assertMatches(read_png(self.folder / name), read_png(GALLERY / name), 40)
