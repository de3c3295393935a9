"""Units, the periodic box and the constants of a run stay true through any filter."""
import numpy as np
from paraview import simple as pv

from filtering import output, sampled, with_units
from harness import Case, assign, source_of
from simulations import block, particles, series, write
from test_populations import between, completed, kernel_of

KNOWN = {"SPHKernel": "Cubic Spline", "SPHSupportFactor": [2.0]}
UNITS = {"Length": "m", "h": "m", "m": "kg", "rho": "kg/m^3", "T": "K", "v": "m/s"}


def medium(units=UNITS, h=0.12, m=1.0, **fields):
    """A lattice of 1.2 x 1 x 0.8 around the origin, with a density of 1000."""
    position = block((12, 10, 8), 0.1, jitter=0)
    ones = np.ones(len(position))
    data = particles(position, {"h": h * ones, "m": m * ones, "rho": 1000 * ones, "T": 300 + position[:, 0],
                                "v": position[:, ::-1] + 1}, **KNOWN, **fields)
    return with_units(data, **units)


def moved(source, **settings):
    result = pv.Transform(Input=source)
    assign(result.Transform, **settings)
    return result


def calculated(source, name, formula):
    return pv.Calculator(Input=source, ResultArrayName=name, Function=formula)


def without_field_data(source):
    return pv.ProgrammableFilter(Input=source, Script=(
        "output.ShallowCopy(inputs[0].VTKObject)\noutput.GetFieldData().VTKObject.Initialize()"))


class Units(Case):
    def units_of(self, source):
        rows = completed(source).VTKObject.GetFieldData().GetAbstractArray("SPHUnits")
        found = {rows.GetValue(i): rows.GetValue(i + 1) for i in range(0, rows.GetNumberOfValues(), 2)}
        return {key: unit for key, unit in found.items() if key in UNITS}

    def test_only_what_a_filter_changed_loses_its_unit(self):
        whole = source_of(medium())
        part, doubled = between(whole, "T", 300, 400), calculated(whole, "T", "2*T")
        for name, source, lost in (
            ("selected", part, []),
            ("dropped", without_field_data(part), []),
            ("regrouped", pv.MergeBlocks(Input=pv.GroupDatasets(Input=[part])), []),
            ("turned", moved(part, Rotate=[20, 30, 40], Translate=[100, 0, 0]), []),
            ("shifted by a spacing", moved(whole, Translate=[0.1, 0, 0]), []),
            ("added to", calculated(whole, "U", "2*T"), []),
            ("doubled", doubled, ["T"]),
            ("doubled and selected", between(doubled, "T", 600, 800), ["T"]),
            ("capped", calculated(whole, "T", "if(coordsX+coordsY+coordsZ>1.3, 0, T)"), ["T"]),
            ("mixed", pv.AppendDatasets(Input=[part, moved(doubled, Translate=[2, 0, 0])]), ["T"]),
            ("scaled", moved(whole, Scale=[2, 2, 2]), ["Length", "v"]),
        ):
            with self.subTest(name):
                self.assertEqual(self.units_of(source), {key: UNITS[key] for key in UNITS if key not in lost})

    def test_a_column_has_no_unit_once_the_masses_are_changed(self):
        heavier = calculated(source_of(medium()), "m", "2*m")
        pv.SPHProjection(Input=heavier, Unit="g/cm^2", Resolution=[4, 4]).UpdatePipeline()
        self.assertOneMessage('"g/cm\\^2" cannot be met')

    def test_sums_respect_mixed_units(self):
        source = source_of(medium({**UNITS, "h": "mm", "m": "g"}, h=120, m=1000))
        self.assertAlmostEqual(sampled(source, [[0, 0, 0]])[0], 1000, delta=10)
        image = pv.SPHProjection(Input=source, Unit="g/cm^2", Resolution=[2, 2],
                                 Bounds=[-0.2, 0.2] * 2 + [-9, 9])
        image.UpdatePipeline()
        np.testing.assert_allclose(output(image).CellData["Projection"], 80, rtol=0.01)
        arrays = completed(source).PointData
        np.testing.assert_allclose([arrays["SmoothingLength"][0], arrays["Mass"][0]], [0.12, 1000])

    def test_masses_that_were_computed_are_scaled_as_the_stored_ones(self):
        source = source_of(medium({**UNITS, "m": "g"}, m=1000))
        for name in "m", "metals":
            halved = calculated(source, name, "m/2")
            self.assertAlmostEqual(sampled(halved, [[0, 0, 0]], MassArray=name)[0], 500, delta=5)

    def test_they_hold_while_another_branch_is_at_another_time(self):
        steps = [medium(), medium()]
        steps[1].GetPointData().GetArray("T").Fill(500)
        reader = series(self.folder, steps)
        part, doubled = between(reader, "T", 300, 400), calculated(reader, "T", "2*T")
        part.UpdatePipeline(0)
        self.units_of(doubled)
        reader.UpdatePipeline(1)
        self.assertEqual(self.units_of(part), UNITS)
        self.assertEqual(set(UNITS) - set(self.units_of(doubled)), {"T"})

    def test_names_of_arrays_give_units_too(self):
        position = block((8, 8, 8), 10, jitter=0)
        ones = np.ones(len(position))
        data = particles(position, {"h [cm]": 12 * ones, "mass [kg]": ones, "rho (g/cm^3)": ones}, **KNOWN)
        self.assertAlmostEqual(sampled(source_of(data), [[0, 0, 0]])[0], 1, delta=0.01)


class PeriodicBox(Case):
    BOX = [-0.6, 0.6, -0.5, 0.5, -0.4, 0.4]

    def test_it_follows_the_particles(self):
        whole = source_of(medium(SPHPeriodicBox=self.BOX))
        shifted = moved(whole, Translate=[5, 0, -1])
        for source, box in (
            (shifted, [4.4, 5.6, -0.5, 0.5, -1.4, -0.6]),
            (between(without_field_data(shifted), "T", 300, 400), [4.4, 5.6, -0.5, 0.5, -1.4, -0.6]),
            (moved(shifted, Rotate=[0, 0, 90]), [-0.5, 0.5, 4.4, 5.6, -1.4, -0.6]),
            (moved(whole, Scale=[2, -1, 0.5]), [-1.2, 1.2, -0.5, 0.5, -0.2, 0.2]),
            (pv.Calculator(Input=whole, CoordinateResults=1, Function="coords+sin(9*coordsY)*iHat/99"),
             self.BOX),
        ):
            np.testing.assert_allclose(completed(source).FieldData["SPHPeriodicBox"], box, atol=1e-6)
        self.assertAlmostEqual(sampled(shifted, [[5.59, 0.49, -0.61]], Periodic=1)[0], 1000, delta=10)

    def test_it_is_dropped_with_a_message_once_it_is_turned(self):
        turned = moved(source_of(medium(SPHPeriodicBox=self.BOX)), Rotate=[0, 0, 30])
        for source in turned, pv.SPHParticleArrays(Input=turned):
            np.testing.assert_array_equal(sampled(source, [[0.5, 0.1, 0]], Periodic=1),
                                          sampled(source, [[0.5, 0.1, 0]]))
            self.assertOneMessage("turned the particles against their periodic box")


class Exports(Case):
    def test_an_export_finds_the_log_of_its_run(self):
        (self.folder / "Run.out").write_text(
            'CaseName="Tank"\nKernel="Wendland"\nDp=0.01\nKernelH=0.017321\nRhopZero=1000\nMassFluid=0.001\n')
        (self.folder / "particles").mkdir()
        position = block((6, 6, 2), 0.01)
        data = particles(position, {"Rhop": 1000 + position[:, 0], "Idp": np.arange(72, dtype="u4")})
        export = pv.OpenDataFile(write(self.folder / "particles/PartFluid_0003.vtk", data))
        for source in export, between(export, "Idp", 0, 20):
            found = completed(source)
            self.assertEqual(kernel_of(found), "Wendland C2")
            np.testing.assert_allclose(found.PointData["SmoothingLength"], 0.017321)
            np.testing.assert_allclose(found.PointData["Mass"], 1e-3)
        self.assertEqual(self.found(export, SPHSmoothingLength=0.02)["smoothing_length_array"], "")


class Warnings(Case):
    def test_a_filter_repeats_a_warning_after_an_edit_but_not_at_another_step(self):
        steps = []
        for dead in 1, 2, 30:
            steps.append(medium())
            for row in range(dead):
                steps[-1].GetPointData().GetArray("h").SetValue(row, 0)
        grid = pv.SPHGrid(Input=series(self.folder, steps), Resolution=[12, 12, 12])
        for time in range(3):
            grid.UpdatePipeline(time)
        self.assertOneMessage("1 of 960 particles are skipped")
        grid.Resolution = [13, 13, 13]
        grid.UpdatePipeline(2)
        self.assertOneMessage("30 of 960 particles are skipped")
