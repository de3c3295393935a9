"""Checks the filters on real snapshots and a cluster from outside the project. Skipped without them."""
import json
import sys
import unittest
from pathlib import Path

import numpy as np
from paraview import simple as pv

SHARED = Path(__file__).resolve().parents[3] / "shared"
if not (SHARED / "data" / "expected.json").is_file():
    print(f"Skipped: there is no {SHARED}")
    sys.exit(77)
sys.path[:0] = [str(Path(__file__).resolve().parent), str(SHARED / "checks")]

import workloads  # noqa: E402

import harness  # noqa: E402
from filtering import output  # noqa: E402
from test_projection import mass_of, project  # noqa: E402


def snapshot(name):
    reader = pv.SPHSnapshotReader(FileName=[str(SHARED / "data" / name)])
    reader.UpdatePipeline()
    return reader


class Shared(harness.Case):
    def test_the_profile_on_its_defaults_gives_the_summed_density(self):
        for name, expected in json.loads((SHARED / "data" / "expected.json").read_text()).items():
            with self.subTest(name):
                reader = snapshot(name)
                data = output(reader)
                self.assertEqual(data.GetNumberOfPoints(), expected["gas"])
                display = self.switch(reader)
                self.picture()
                chosen = harness.statistics(display)
                pv.Hide(reader, self.view)
                self.assertEqual(chosen["kernel"], expected["kernel"])
                np.testing.assert_allclose(
                    [np.sum(data.PointData["Mass"], dtype=float), chosen["support_factor"]],
                    [expected["total_mass"], expected["support_factor"]], rtol=1e-5)
                for probe in expected["probes"]:
                    start = probe["position"]
                    line = pv.SPHLineProfile(Input=reader, Point1=start,
                                             Point2=[start[0] + probe["support"], *start[1:]])
                    line.UpdatePipeline()
                    found = [output(line).PointData[array][0] for array in ("Approximation", "DirectSum")]
                    np.testing.assert_allclose(found, probe["summed"], rtol=0.01)

    def test_a_real_periodic_box_projects_flat(self):
        image = pv.SPHProjection(Input=snapshot("swift-box/g32_randB_withVP.hdf5"), Periodic=1,
                                 Resolution=[64, 64])
        image.UpdatePipeline()
        np.testing.assert_allclose(output(image).CellData["Projection"], 2 * np.pi, rtol=0.01)

    def test_the_mass_of_the_cluster_is_kept(self):
        scene = workloads.cluster(8192, 1)
        for side in 16, 128, 700:
            image = project(harness.data_set(scene.position, scene.arrays), Resolution=[side, side])
            print(f"The projected mass at {side} cells a side is {mass_of(image):.7f}", file=sys.__stderr__)
            self.assertAlmostEqual(mass_of(image), 1, delta=1e-3)


harness.run(unittest.defaultTestLoader.loadTestsFromTestCase(Shared))
