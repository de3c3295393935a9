"""The package's gauges, flows and forces are those of the filters."""
import csv

import numpy as np
from paraview import simple as pv

from harness import source_of
from package import Case, EXACT, sphvolume
from summing import data_of
from tanks import LENGTH, SPACING, WIDTH, section, table_of, tank, wave

CONVENTIONS = {"Kernel": "Cubic Spline", "SupportFactor": 2}
POINTS = [[0.1, 0.2, 0.2], [0.6, 0.9, 0.2]]


def triangles_at(x):
    """Those of `section(x)`."""
    corners = np.array([[x, 0, 0], [x, 0.9, 0], [x, 0.9, WIDTH], [x, 0, WIDTH]], "f4")
    return corners[[[0, 1, 2], [0, 2, 3]]]


class Measures(Case):
    def assertEqualTables(self, table, proxy, share=1e-9):
        expected = table_of(proxy)
        self.assertEqual((list(table)[0], set(table)), ("Time", set(expected)))
        for name, values in expected.items():
            np.testing.assert_allclose(table[name], values, atol=share * np.nan_to_num(np.abs(values)).max())

    def test_arrays_give_the_row_of_each_filter(self):
        for dimensions in 3, 2:
            run = tank(dimensions)
            water = sphvolume.Particles(run.position, **run.arrays).with_settings(**EXACT)
            common = {"Input": source_of(data_of(run)), **CONVENTIONS}
            wall = run.only(run.position[:, 0] < 2 * SPACING)
            wall = wall.but(position=wall.position + [LENGTH, 0, 0]).having(Mk=np.arange(len(wall.position)) %
                                                                            3)
            self.assertEqualTables(water.gauges(POINTS, up=(0, 1, 0)),
                                   pv.SPHGauges(Points=np.ravel(POINTS).tolist(), Up=[0, 1, 0], **common))
            self.assertEqualTables(water.flow(triangles_at(0.4)), pv.SPHFlow(Surface=section(0.4), **common),
                                   1e-3)
            self.assertEqualTables(water.force(triangles_at(0), point=(0, 0.1, 0)),
                                   pv.SPHForce(Body=section(0), Point=[0, 0.1, 0], **common), 3e-3)
            self.assertEqualTables(
                water.force(sphvolume.Particles(wall.position, **wall.arrays), markers=[0, 2]),
                pv.SPHForce(Body=source_of(data_of(wall)), Markers="0 2", **common))

    def test_a_run_gives_a_row_for_each_step_and_a_csv_file_with_units(self):
        files = [str(self.folder / f"wave_{step}.csv") for step in range(3)]
        for step, path in enumerate(files):
            run = wave(step, 2)[0]
            np.savetxt(path, np.c_[run.position,
                                   *(run.arrays[name] for name in ("h", "m", "rho", "p"))], delimiter=",",
                       comments="", header="x [m],y [m],z [m],h [m],m [kg/m],rho [kg/m^3],p [Pa]")
        water, reader = sphvolume.open(files, **EXACT), pv.SPHSnapshotReader(FileName=files)
        table = water.gauges(POINTS[0])
        self.assertEqualTables(table, pv.SPHGauges(Input=reader, Points=POINTS[0], **CONVENTIONS))
        np.testing.assert_allclose(table["Level_0"], [wave(step)[1](0.1) for step in range(3)], atol=1e-3)
        force = water.force(lambda time: [[[time * LENGTH / 2, 0, 0], [time * LENGTH / 2, 1, 0]]],
                            steps=[0, -1])
        np.testing.assert_array_equal(np.sign(force["Force"][:, 0]), [-1, 1])
        force.save(self.folder / "force.csv")
        with open(self.folder / "force.csv") as file:
            heading, *rows = csv.reader(file)
        self.assertEqual(heading[1], "Force_X [N/m]")
        np.testing.assert_array_equal(np.array(rows, float), np.column_stack(list(force.values())))

    def test_bad_requests_name_their_cause(self):
        run = tank(depth=0.1)
        water = sphvolume.Particles(run.position, **run.arrays).with_settings(**EXACT)
        dry = sphvolume.Particles(run.position, h=0.03, m=1, rho=1)
        for call, message in [(lambda: dry.force(triangles_at(0)), "no pressure"),
                              (lambda: dry.flow(triangles_at(0)), "no vector of velocity"),
                              (lambda: water.flow(np.zeros((4, 3))), r"shape \(4, 3\)"),
                              (lambda: water.gauges([[1, 2]] * 3), "x, y and z"),
                              (lambda: water.gauges([]), "0 gauges"),
                              (lambda: water.gauges(POINTS, steps=[1]), "only the particles of a file")]:
            self.assertRaisesRegex(sphvolume.Error, message, call)
        self.assertWarnsRegex(sphvolume.SPHWarning, "no mass and density", water.force,
                              sphvolume.Particles(run.position[:5]))
