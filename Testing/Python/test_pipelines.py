"""Conventions are those of the whole simulation, whatever filters and time steps make of it."""
import numpy as np
from paraview import simple as pv
from vtkmodules import vtkCommonDataModel as model

import reference
import simulations
from filtering import field_at, output, sampled
from harness import Case, aim, assign, blocks, source_of, statistics
from reference import Eye
from simulations import block, gas, only, particles, series, splash

SETTLED = ["kernel", "support_factor", "estimated_support_radius", "estimated_mass", "guessed"]


def conventions(found):
    return {key: found[key] for key in SETTLED}


def threshold(source, share):
    result = pv.Threshold(Input=source)
    assign(result, Scalars=["POINTS", "lot"], LowerThreshold=0, UpperThreshold=share)
    return result


def moved(source, scale=1):
    result = pv.Transform(Input=source)
    assign(result.Transform, Translate=[3, 1, 2], Rotate=[20, 40, 10], Scale=[scale] * 3)
    return result


def selections(whole, share):
    yield "threshold", threshold(whole, share)
    yield "mask", pv.MaskPoints(Input=whole, OnRatio=7, GenerateVertices=1, SingleVertexPerCell=1)
    clip = pv.Clip(Input=whole)
    assign(clip.ClipType, Origin=[-0.15, 0, 0], Normal=[1, 0.2, 0])
    yield "clip", clip
    yield "chain", pv.Calculator(Input=moved(threshold(whole, share)), Function="2*lot")
    yield "two selections", pv.AppendDatasets(Input=[threshold(whole, share / 2), clip])
    yield "group", pv.MergeBlocks(Input=threshold(pv.GroupDatasets(Input=[whole]), share))


def liquid(position, **arrays):
    return particles(position, {"lot": np.random.default_rng(0).uniform(size=len(position)), **arrays})


class Pipeline(Case):
    def setUp(self):
        super().setUp()
        aim(self.view, Eye(size=(8, 8)))
        self.addCleanup(setattr, self.view, "ViewTime", 0)

    def tearDown(self):
        self.assertOnlyMessages("guess|estimated|fitted", at_least=0)
        super().tearDown()


class Selections(Pipeline):
    def test_a_selection_has_the_conventions_of_the_whole(self):
        calm = block((11, 10, 9), 0.06, jitter=0.15)
        summed = reference.summed_density(calm, np.full(990, 0.2), np.full(990, 0.15), "Wendland C2")
        for seed, (data, kernel, factor) in enumerate((
            (particles(*gas(1, kernel="Wendland C4", neighbours=100)), "Wendland C4", 2),
            (particles(*gas(2, factor=1)), "Cubic Spline", 1),
            (liquid(calm, density=summed), "Wendland C2", 2),
            (liquid(calm), "Cubic Spline", 2),
        )):
            self.clear()
            whole = source_of(data)
            share = np.random.default_rng(seed).uniform(0.1, 0.8)
            parts = {name: self.found(part) for name, part in selections(whole, share)}
            expected = conventions(self.found(whole))
            self.assertEqual((expected["kernel"], expected["support_factor"]), (kernel, factor))
            for name, found in parts.items():
                with self.subTest(name, seed=seed):
                    self.assertTrue(0 < found["particles"] < data.GetNumberOfPoints())
                    self.assertEqual(conventions(found), expected)

    def test_the_field_of_a_selection_is_the_sum_of_its_particles(self):
        position, arrays = gas(3, kernel="Wendland C2")
        rows = arrays["lot"] <= 0.3
        cloud = reference.Cloud(position[rows],
                                *only(arrays, ["h", "m", "rho"], rows).values(), arrays["rho"][rows])
        np.testing.assert_allclose(
            sampled(threshold(source_of(particles(position, arrays)), 0.3), position[:3]),
            field_at(cloud, position[:3], reference.KERNELS["Wendland C2"]), rtol=5e-3)

    def test_the_kernel_outlives_a_filter_that_drops_or_converts_the_density(self):
        part = threshold(source_of(particles(*gas(4, kernel="Wendland C2"))), 0.4)
        for changed in (pv.PassArrays(Input=part, PointDataArrays=["h", "m"]),
                        pv.Calculator(Input=part, Function="1000*m", ResultArrayName="Mass")):
            found = self.found(changed)
            self.assertEqual((found["kernel"], found["guessed"]), ("Wendland C2", False))

    def test_lengths_that_a_filter_changes_are_judged_anew(self):
        whole = source_of(liquid(block((10, 10, 10), 0.05)))
        radii = [self.found(source)["estimated_support_radius"] for source in (whole, moved(whole, 3))]
        self.assertAlmostEqual(radii[1] / radii[0], 3, delta=0.05)
        doubled = pv.Calculator(Input=source_of(particles(*gas(5))), Function="2*h", ResultArrayName="hsml")
        self.assertEqual(self.found(threshold(doubled, 0.3))["support_factor"], 1)

    def test_field_data_outlive_a_filter_that_drops_them(self):
        position = block((8, 8, 8), 0.05)
        data = particles(position, {"density": 1000 + position[:, 0]}, smoothing_length=[0.07],
                         SPHKernel="Wendland C6", SPHSupportFactor=[2.0])
        bare = pv.ProgrammableFilter(Input=source_of(data), Script=(
            "output.ShallowCopy(inputs[0].VTKObject)\noutput.GetFieldData().VTKObject.Initialize()"))
        found = self.found(bare)
        self.assertEqual(list(output(bare).FieldData.keys()), [])
        self.assertEqual((found["kernel"], found["estimated_support_radius"], found["guessed"]),
                         ("Wendland C6", 0, False))

    def test_one_layer_of_a_liquid_is_not_a_two_dimensional_run(self):
        position = block((10, 10, 10), 0.05, jitter=0)
        found = self.found(threshold(source_of(particles(position, {"lot": position[:, 2] + 0.23})), 0.01))
        self.assertEqual((found["particles"], found["error"]), (100, ""))

    def test_a_saved_selection_gets_the_conventional_kernel_and_says_so(self):
        for seed, factor in (1, 2), (2, 2), (3, 1), (4, 1):
            position, arrays = gas(seed, factor=factor)
            for share in 0.8, 0.55, 0.3:
                rows = arrays["lot"] < share
                found = self.found(particles(position[rows], only(arrays, arrays, rows)))
                self.assertEqual((found["kernel"], found["support_factor"], found["guessed"]),
                                 ("Cubic Spline", factor, True))
                self.assertOneMessage("is a guess: .* conventional choice")


class Blocks(Pipeline):
    def test_a_fluid_keeps_its_density_beside_a_finer_wall(self):
        fluid, tank = block((14, 12, 10), 0.01), block((32, 28, 32), 0.005, jitter=0) + [0, 0, 0.02]
        wall = tank[(tank == tank.min(axis=0)).any(axis=1)]
        for on_wall in {}, {"Rhop": np.full(len(wall), 1000.0)}:
            self.clear()
            parts = liquid(fluid, Rhop=np.full(len(fluid), 1000.0)), liquid(wall, **on_wall)
            group = source_of(blocks(*parts))
            regrouped = pv.GroupDatasets(Input=[source_of(part) for part in parts])
            for source in group, regrouped, threshold(group, 1):
                inside, at_wall = sampled(source, [[0, 0, 0], [0, tank[:, 1].min(), 0.08]])
                self.assertAlmostEqual(inside, 1000, delta=40)
                self.assertAlmostEqual(at_wall, 1000, delta=100)

    def test_gas_and_dust_are_summed_apart(self):
        parts = [particles(*gas(seed, count, "Wendland C2")) for seed, count in ((1, 900), (2, 400))]
        found = self.found(blocks(*parts))
        self.assertEqual((found["kernel"], found["guessed"]), ("Wendland C2", False))

    def test_hiding_a_block_changes_no_convention(self):
        position, arrays = gas(6, kernel="Wendland C2")
        data = blocks(*(particles(position[rows], only(arrays, arrays, rows))
                        for rows in (slice(0, 300), slice(300, None))))
        found = self.found(data, BlockSelectors=["/Root/Block0"])
        self.assertEqual((found["particles"], found["kernel"], found["guessed"]), (300, "Wendland C2", False))


class TimeSteps(Pipeline):
    def over_time(self, source, times):
        display, seen = self.switch(source), []
        for time in times:
            self.view.ViewTime = time
            pv.Render(self.view)
            seen.append(conventions(statistics(display)))
        pv.Hide(source, self.view)
        return seen

    def test_interpolated_steps_have_the_kernel_of_the_stored_ones(self):
        steps = series(self.folder, [particles(*gas(seed, kernel="Wendland C2")) for seed in (1, 2)])
        for found in self.over_time(pv.TemporalInterpolator(Input=steps), [0.5, 0.2, 1]):
            self.assertEqual((found["kernel"], found["support_factor"], found["guessed"]),
                             ("Wendland C2", 2, False))
        self.assertOneMessage("blends particles by their order.*SPH In Between")

    def test_a_liquid_keeps_its_estimates_as_it_splashes(self):
        steps = [block((12, 12, 12), 0.05), splash(0.05), 3 * splash(0.05, 1)]
        for suffix in ".vtp", ".vtk":
            seen = self.over_time(
                series(self.folder, [liquid(x, Rhop=np.full(len(x), 1e3)) for x in steps], suffix),
                [0, 1, 2, 0])
            self.assertAlmostEqual(seen[0]["estimated_support_radius"], 0.12, delta=0.006)
            self.assertEqual(seen, [seen[0]] * 4)

    def test_a_guess_gives_way_to_a_step_that_proves_the_kernel(self):
        position, arrays = gas(1, kernel="Wendland C2")
        start = particles(position, {**arrays, "rho": np.ones(len(position))})
        seen = self.over_time(series(self.folder, [start, particles(position, arrays)]), [0, 1, 0])
        self.assertEqual([(found["kernel"], found["guessed"]) for found in seen],
                         [("Cubic Spline", True), ("Wendland C2", False), ("Wendland C2", False)])

    def test_an_even_gas_loses_its_one_length_when_it_collapses(self):
        steps = [liquid(block((10, 10, 9), 0.1)), liquid(gas(1)[0] / 2)]
        seen = self.over_time(series(self.folder, steps), [0, 1])
        self.assertEqual([found["estimated_support_radius"] > 0 for found in seen], [True, False])

    def test_other_files_are_another_simulation(self):
        reader = series(self.folder, [liquid(block((9, 9, 9), 0.05))])
        before = self.found(reader)["estimated_support_radius"]
        self.assertAlmostEqual(before, 2.4 * 0.05, delta=0.006)
        reader.FileName = [simulations.write(self.folder / "other.vtp", liquid(block((9, 9, 9), 0.1)))]
        self.assertAlmostEqual(self.found(reader)["estimated_support_radius"], 2 * before)

    def test_a_series_that_starts_empty_is_drawn_as_its_later_steps_are(self):
        aim(self.view, Eye())
        position, arrays = gas(1)
        arrays = {**arrays, "m": 1e4 * arrays["m"], "rho": 1e4 * arrays["rho"]}
        for kind, suffix in (model.vtkPolyData, ".vtp"), (model.vtkUnstructuredGrid,
                                                          ".vtu"), (model.vtkPolyData, ".vtk"):
            for names in [], arrays:
                with self.subTest(suffix, arrays=bool(names)):
                    self.clear()
                    self.view.ViewTime = 0
                    filled = particles(position, arrays, kind)
                    self.switch(filled)
                    expected = self.picture()
                    self.clear()
                    self.switch(
                        series(self.folder,
                               [particles(position[:0], only(arrays, names, slice(0)), kind), filled],
                               suffix))
                    self.assertEqual(self.picture().max(), 0)
                    self.view.ViewTime = 1
                    self.assertSame(self.picture(), expected)
