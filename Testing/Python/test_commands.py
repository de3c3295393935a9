"""What sph-render and the display's commands do where a request would show nothing."""
import os
import subprocess
from pathlib import Path

import numpy as np

import likenesses
import reference
import snapshots
from harness import Case, data_of, read_png

PROGRAM = Path(os.environ["SPH_PLUGIN"]).parents[2] / "bin" / "sph-render"


class Sides(Case):
    def setUp(self):
        super().setUp()
        snapshots.write_gadget(self.folder / "planet", likenesses.planet())

    def render(self, *arguments):
        return subprocess.run([PROGRAM, "--size", "64", "64", "-o", "out.png", *arguments], cwd=self.folder,
                              capture_output=True, text=True)

    def test_a_slice_whose_plane_is_not_given_faces_the_camera(self):
        for side in ["--axis", "x"], ["--angles", "40", "20"]:
            with self.subTest(side):
                result = self.render("planet", *side)
                self.assertEqual(result.returncode, 0, result.stderr)
                lit = read_png(self.folder / "out.png").max(axis=-1) > 0.04
                self.assertGreater(lit.mean(), 0.5)
                self.assertAlmostEqual(lit.any(axis=0).sum(), lit.any(axis=1).sum(), delta=4)

    def test_a_plane_that_would_be_edge_on_is_refused(self):
        np.savetxt(self.folder / "flat.csv", reference.lattice(12)[::12] * [1, 1, 0], delimiter=",",
                   header="x,y,z", comments="")
        for arguments, message in ((["planet", "--slice", "z", "--angles", "30", "0"], "slice .* --angles"),
                                   (["flat.csv", "--axis", "x"], "two-dimensional run .* --axis")):
            with self.subTest(arguments):
                result = self.render(*arguments)
                self.assertEqual(result.returncode, 1)
                self.assertRegex(result.stderr, "No picture: the " + message)
                self.assertFalse((self.folder / "out.png").exists())


class Rescaling(Case):
    def test_a_logarithmic_map_is_left_alone_if_no_value_is_positive(self):
        cloud = reference.blobs()
        display = self.show(data_of(cloud.but(value=-cloud.value)), SPHBlendMode="Column Integral")
        table = display.LookupTable
        table.RescaleTransferFunction(1, 2)
        table.UseLogScale = 1
        display.SPHRescaleToProjection()
        self.assertOneMessage("no projected value is above 0")
        self.assertEqual((table.RGBPoints[0], table.RGBPoints[-4]), (1, 2))
        self.assertNotEqual(table.AutomaticRescaleRangeMode, "Never")
