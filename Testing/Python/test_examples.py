"""The scripts of Examples/ draw the pictures that the gallery shows, or say why they cannot."""
import contextlib
import io
import runpy
import sys
from unittest import mock

import numpy as np
from paraview import simple as pv

from harness import ROOT, Case, read_png
import render_series  # from the folder that the harness adds to the path

GALLERY = ROOT / "docs" / "images" / "gallery"


def lasting_part(path):
    """What is the same on every system."""
    picture = read_png(path)
    if path.name == "sprinkling.png":  # the speckles of floats are rounding errors
        return np.hsplit(picture, 3)[2]
    if path.name == "errors.png":  # versions of ParaView place a chart's markers a pixel apart
        return picture.reshape(-1, 10, picture.shape[1] // 10, 10, 3).mean(axis=(1, 3))
    return picture


class Gallery(Case):
    def test_every_picture_is_up_to_date(self):
        self.enterContext(mock.patch.object(pv, "LoadPlugin"))  # it must not be loaded twice
        for script in "gallery", "error_figure", "sprinkling":
            with mock.patch.object(sys, "argv", [script, str(self.folder)]):
                runpy.run_module(script, run_name="__main__")
            self.clear()
        names = sorted(path.name for path in self.folder.iterdir())
        self.assertEqual(names, sorted(path.name for path in GALLERY.iterdir()))
        for name in names:
            with self.subTest(name):
                self.assertMatches(lasting_part(self.folder / name), lasting_part(GALLERY / name), 40)
        floats, _, integers = np.hsplit(read_png(self.folder / "sprinkling.png"), 3)
        self.assertGreater(np.abs(floats - integers).max(), 0.5)


class Series(Case):
    def failure(self):
        with contextlib.redirect_stderr(io.StringIO()) as errors:
            self.assertEqual(render_series.main([str(self.folder), str(self.folder / "absent")]), 1)
        return errors.getvalue()

    def test_without_the_plugin_it_says_how_to_load_it(self):
        with mock.patch.dict(vars(pv)):
            del pv.SPHSnapshotReader
            self.assertIn("the plugin is not loaded. Set PV_PLUGIN_PATH", self.failure())

    def test_a_missing_file_is_not_taken_for_a_missing_array(self):
        self.assertIn("no particles could be read", self.failure())
        self.assertOnlyMessages('absent" cannot be opened')
