"""Properties of seeded simulations: on default settings, how they are written down changes nothing."""
import numpy as np
from paraview import simple as pv

import reference
import simulations
import snapshots
from filtering import sampled
from harness import Case, aim, blocks, data_set, source_of
from reference import Eye
from simulations import only

PROBES = np.array([[0.02, 0.01, 0.0], [0.15, -0.1, 0.05]])


def cases():
    """Clouds that store more or less, and a liquid. The seeds choose their sizes and kernels."""
    for seed, names in enumerate(("h m rho", "h m", "m rho", "m", "h rho")):
        random = np.random.default_rng(seed)
        kernel = random.choice(["Cubic Spline", "Wendland C2", "Wendland C4"])
        position, arrays = simulations.gas(seed, random.integers(500, 900), kernel)
        yield names, position, only(arrays, [*names.split(), "u"]), random
    position = simulations.block((10, 9, 8), 0.06, seed=7)
    yield "liquid", position, {"u": 2 + position[:, 0]}, np.random.default_rng(7)


class Invariance(Case):
    def outcome(self, data, length=1.0, origin=(0, 0, 0), array="u"):
        """The default picture, from a camera that follows the units, and the field."""
        self.clear()
        aim(self.view, Eye(position=(0, 0, 1)))  # a camera below 1e-20 keeps its last direction
        self.view.CameraFocalPoint = list(origin)
        self.view.CameraPosition = list(np.add(origin, [0, 0, 1.8 * length]))
        source = data() if callable(data) else source_of(data)
        display = self.switch(source)
        pv.ColorBy(display, ("POINTS", array))
        picture = self.picture()
        field = sampled(source, PROBES * length + origin, ScalarArray=["POINTS", array])
        self.assertOnlyMessages("guess|estimated|units", at_least=0)
        return picture, field

    def assertAlike(self, outcome, expected, scale=1.0, tolerance=1e-3):
        self.assertGreater(np.mean(expected[0].max(axis=-1) > 0.1), 0.1)
        # Every case has values from 1 to 3.
        self.assertTrue(np.all((expected[1] > 1) & (expected[1] < 4)), expected[1])
        self.assertLessEqual(np.rint(255 * np.abs(outcome[0] - expected[0]).max()), 2)
        np.testing.assert_allclose(outcome[1] / scale, expected[1], rtol=tolerance)

    def test_units_change_nothing(self):
        for name, position, arrays, random in cases():
            expected = self.outcome(data_set(position, arrays))
            for length, mass, value in (1e30, 1e-30, 1e30), (1e-30, 1e30,
                                                             1e-30), 10**random.uniform(-30, 30, 3):
                with self.subTest(name, length=length, mass=mass, value=value):
                    units = {"h": length, "m": mass, "rho": mass / length**3, "u": value}
                    data = data_set(position * length, {key: arrays[key] * units[key] for key in arrays})
                    self.assertAlike(self.outcome(data, length), expected, value)

    def test_units_that_disagree_scale_the_field_and_keep_the_picture(self):
        for name, position, arrays, random in cases():
            if "m rho" not in name:
                continue
            expected = self.outcome(data_set(position, arrays))
            for key in "m", "rho", "length":
                unit = 10.0 ** random.choice([-30, -11, -2, 3, 17, 30])
                with self.subTest(name, key=key, unit=unit):
                    length = unit if key == "length" else 1
                    units = {"h": length, "m": 1, "rho": 1, "u": 1, key: unit}
                    data = data_set(position * length, {key: arrays[key] * units[key] for key in arrays})
                    scale = units["m"] / units["rho"] / length**3
                    self.assertAlike(self.outcome(data, length), expected, scale)

    def test_translation_order_and_blocks_change_nothing(self):
        for name, position, arrays, random in cases():
            expected = self.outcome(data_set(position, arrays))
            origin, order = random.normal(size=3) * 1e3, random.permutation(len(position))
            with self.subTest(name, change="translation"):
                self.assertAlike(self.outcome(data_set(position + origin, arrays), origin=origin), expected)
            for change, parts in {
                "order": [order],
                "dealt blocks": np.array_split(order, 3),
                "slabs": np.array_split(np.argsort(position[:, 1]), [len(order) // 8, len(order) // 2]),
                "shells": np.array_split(np.argsort(np.linalg.norm(position, axis=1)), 2),
            }.items():
                with self.subTest(name, change=change):
                    data = blocks(*(data_set(position[rows], only(arrays, arrays, rows)) for rows in parts))
                    self.assertAlike(self.outcome(data), expected, tolerance=1e-9)

    def test_the_format_changes_nothing(self):
        for seed in 1, 2:
            position, arrays = simulations.gas(seed)
            arrays = {"U": arrays["u"], **only(arrays, ["h", "m", "rho"])}
            cloud = reference.Cloud(position, *only(arrays, ["h", "m", "rho", "U"]).values())
            expected = self.outcome(data_set(position, arrays), array="U")
            table = self.folder / "table.csv"
            np.savetxt(table, np.c_[(position, *arrays.values())], "%.8g", ",", header="x,y,z,U,h [m],M,Rho",
                       comments="")
            data = simulations.particles(position, arrays)
            for name, source in (
                ("Gadget", lambda: pv.OpenDataFile(snapshots.write_gadget(self.folder / "snap", cloud))),
                ("legacy", lambda: pv.OpenDataFile(simulations.write(self.folder / "a.vtk", data))),
                ("XML", lambda: pv.OpenDataFile(simulations.write(self.folder / "a.vtp", data))),
                ("text", lambda: pv.TableToPoints(pv.OpenDataFile(str(table)),
                                                  XColumn="x", YColumn="y", ZColumn="z")),
            ):
                with self.subTest(name, seed=seed):
                    self.assertAlike(self.outcome(source, array="U"), expected)
