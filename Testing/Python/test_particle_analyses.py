"""SPHDerivatives, SPHProfile and SPHTemperature, against theory and sums in NumPy."""
import numpy as np
from numpy.testing import assert_allclose, assert_array_equal
from paraview import simple as pv

from filtering import output, with_units
from harness import Case, blocks, data_set, source_of
from orbits import flat_disc, standard_gradients, wavy
from runs import TILT, Run, liquid
from summing import assert_close, data_of, result_of


def units_of(data):
    rows = data.VTKObject.GetFieldData().GetAbstractArray("SPHUnits")
    return {rows.GetValue(i): rows.GetValue(i + 1) for i in range(0, rows.GetNumberOfValues(), 2)}


def applied(kind, data, **settings):
    proxy = kind(Input=source_of(data), **settings)
    proxy.UpdatePipeline()
    return output(proxy)


def wavy_run(dimensions):
    return Run(*wavy(0, dimensions), dimensions)


class Derivatives(Case):
    def test_linear_fields_are_exact_in_space_and_in_a_tilted_plane(self):
        for dimensions in 3, 2:
            run = wavy_run(dimensions)
            slope = np.array([1, -2, 3]) * (np.arange(3) < dimensions)
            flow = np.cross([0, 0, 1.5], run.position) + 0.5 * run.position
            turn = TILT * np.linalg.det(TILT)
            run = run.having(T=run.position @ slope, v=flow @ turn).but(position=run.position @ turn + 1e3)
            found = result_of(pv.SPHDerivatives, run, Dimensions=dimensions).PointData
            assert_allclose(found["T_gradient"] - slope @ turn, 0, atol=1e-8)
            assert_allclose(found["v_divergence"], 0.5 * dimensions)
            assert_allclose(found["v_curl"] - 3 * turn[2], 0, atol=1e-8)

    def test_the_standard_sum_has_the_term_for_a_varying_h(self):
        for dimensions, period in (3, 0), (3, 1), (2, 1):
            run = wavy_run(dimensions).but(period=period)
            found = result_of(pv.SPHDerivatives, run, Method="Standard", PointArrays=["v"]).PointData
            d = standard_gradients(run, run.arrays["v"])
            assert_close(found["v_divergence"], np.trace(d, axis1=1, axis2=2))
            assert_close(found["v_curl"], d[:, [2, 0, 1], [1, 2, 0]] - d[:, [1, 2, 0], [2, 0, 1]])

    def test_a_gap_in_one_array_harms_no_other_particle_or_array(self):
        run = liquid()
        run = run.having(gappy=np.where(np.arange(1000) % 7 == 0, np.nan, run.arrays["T"]))
        data = blocks(data_of(run.only(slice(300))), None, data_of(run.only(slice(300, None))))
        found = result_of(pv.SPHDerivatives, run, data, PointArrays=["gappy", "T"]).PointData
        for name in "gappy", "T":
            parts = found[f"{name}_gradient"].Arrays
            assert_allclose(np.r_[parts[0], parts[-1]], np.outer(1 + 0 * run.arrays[name], [1, 0, 0]),
                            atol=1e-10)

    def test_a_lone_pair_has_a_slope_only_along_its_line(self):
        run = liquid()
        run.position[:2] = [5, 0, 0], [5.1, 0.1, 0]
        found = result_of(pv.SPHDerivatives, run.having(T=run.position[:, 0]), PointArrays=["T"]).PointData
        self.assertOneMessage("2 particles have too few neighbours")
        assert_allclose(found["T_gradient"][:3], [[0.5, 0.5, 0], [0.5, 0.5, 0], [1, 0, 0]], atol=1e-5)

    def test_has_units_and_limits(self):
        run = liquid()
        found = result_of(pv.SPHDerivatives, run, with_units(data_of(run), Length="m", T="K"))
        self.assertEqual(units_of(found)["T_gradient"], "K/m")
        for settings, message in [({"PointArrays": ["U"]}, '"U"'),
                                  ({"Periodic": 1, "PeriodicBox": [0, 0.01] * 3}, "limit of 4")]:
            self.assertEqual(result_of(pv.SPHDerivatives, run, **settings).GetNumberOfPoints(), 0)
            self.assertOneMessage(message)


class Profile(Case):
    def test_rings_of_a_disc(self):
        position, velocity = flat_disc()
        radius, random = np.linalg.norm(position, axis=1), np.random.default_rng(0)
        mass, height, gappy = random.uniform(1, 2,
                                             600), random.normal(3, 0.1,
                                                                 600), np.where(radius < 1.4, np.nan, 5)
        data = data_set(position + np.outer(height, [0, 0, 1]),
                        {"m": mass, "v": velocity + 0.1 * position, "g": gappy})
        table = applied(pv.SPHProfile, with_units(data, Length="m", m="kg", v="km/s"),
                        BinBy="Cylindrical Radius", Range=[1, 2.5], Bins=6)
        edges = np.linspace(1, 2.5, 7)

        def total(values):
            return np.histogram(radius, edges, weights=mass * values)[0]

        def mean(values):
            return np.r_[total(values)[:4] / total(1)[:4], np.nan, np.nan]

        expected = {
            "Bin": edges[1:] - 0.125, "Particles": np.histogram(radius, edges)[0], "Mass": total(1),
            "SurfaceDensity": total(1) / np.diff(np.pi * edges**2), "ScaleHeight":
            np.sqrt(mean(height**2) - mean(height)**2), "RadialVelocity": mean(0.1 * radius),
            "RotationVelocity": mean(radius**-0.5), "g": [np.nan, 5, 5, 5, np.nan, np.nan]
        }
        self.assertEqual(set(table.RowData.keys()), {"v", *expected})
        for name, values in expected.items():
            assert_allclose(table.RowData[name], values, err_msg=name)
        self.assertEqual([units_of(table)[name] for name in ("Bin", "SurfaceDensity", "RotationVelocity")],
                         ["m", "kg/m^2", "km/s"])

    def test_shells_of_a_uniform_medium_in_a_periodic_box(self):
        for dimensions, side in (3, 30), (2, 150):
            run = liquid(dimensions, side)
            table = applied(pv.SPHProfile, data_of(run.but(position=run.position % 1)), Range=[0.125, 0.5],
                            Bins=2, Logarithmic=1, Periodic=1, PeriodicBox=[0, 1] * 3).RowData
            assert_allclose(table["Bin"], [2**-2.5, 2**-1.5])
            assert_allclose(table["ShellDensity"], 1000, rtol=0.02)

    def test_a_phase_diagram_holds_all_mass_and_becomes_a_table_again(self):
        run = wavy_run(3)
        proxy = pv.SPHProfile(Input=source_of(data_of(run)), BinBy="rho", Bins=5, Logarithmic=1,
                              SecondBinBy="v", SecondBins=3)
        proxy.UpdatePipeline()
        mass, x, y = np.histogram2d(np.log10(run.arrays["rho"]), np.linalg.norm(run.arrays["v"], axis=1),
                                    (5, 3), weights=run.arrays["m"])
        assert_allclose(output(proxy).CellData["Mass"], mass.T.ravel())
        assert_allclose(output(proxy).GetBounds(), [x[0], x[-1], y[0], y[-1], 0, 0], atol=1e-12)
        proxy.SecondBinBy = "None"
        proxy.UpdatePipeline()
        assert_allclose(output(proxy).RowData["Mass"], mass.sum(axis=1))

    def test_dead_particles_do_not_count_and_stars_do(self):
        data = data_set(np.eye(3), {"m": np.array([1.0, 2, 4]), "h": np.array([1, np.nan, -1])})
        assert_array_equal(applied(pv.SPHProfile, data, Bins=1).RowData["Mass"], [3])

    def test_names_what_is_wrong(self):
        run = liquid().having(cold=np.zeros(1000))
        for settings, message in [({"Bins": 0}, "Bins is 0"), ({"Range": [2, 1]}, "Range is 2 to 1"),
                                  ({"Range": [0, 1], "Logarithmic": 1}, "above 0"),
                                  ({"BinBy": "U"}, 'Bin By is "U"'),
                                  ({"BinBy": "cold", "Logarithmic": 1}, "no particle has a positive cold"),
                                  ({"Bins": 4096, "SecondBinBy": "T", "SecondBins": 4096}, "limit")]:
            self.assertEqual(applied(pv.SPHProfile, data_of(run), **settings).GetNumberOfElements(0), 0)
            self.assertOneMessage(message)


class Pipeline(Case):
    def test_no_particles_give_no_message(self):
        for kind in pv.SPHFrame, pv.SPHInBetween, pv.SPHDerivatives, pv.SPHTemperature:
            self.assertEqual(applied(kind, data_set(np.empty((0, 3)), {})).GetNumberOfPoints(), 0)
        assert_array_equal(
            applied(pv.SPHProfile, data_set(np.empty((0, 3)), {}), Bins=2).RowData["Mass"], [0, 0])

    def test_progress_rises_and_an_abort_leaves_nothing(self):
        run = liquid(3, 20)
        for kind, data, settings in [
                (pv.SPHDerivatives, data_of(run), run.settings()),
                (pv.SPHGrid, data_of(run), {"CellMeans": 1, "Resolution": [8] * 3, **run.settings()}),
                (pv.SPHFrame, data_of(run), {"Origin": "Centre Of Mass", "Radius": 0.2}),
                (pv.SPHProfile, data_of(run), {})]:
            proxy = kind(Input=source_of(data), **settings)
            proxy.UpdatePipeline()
            algorithm, shares = proxy.GetClientSideObject(), []
            algorithm.AddObserver("ProgressEvent", lambda *_: shares.append(algorithm.GetProgress()))
            algorithm.Modified()
            algorithm.Update()
            self.assertEqual(shares, sorted(shares))
            self.assertTrue(any(0 < share < 1 for share in shares), kind)
            algorithm.AddObserver("ProgressEvent", lambda *_: algorithm.SetAbortExecute(1))
            algorithm.Modified()
            algorithm.Update()
            self.assertOneMessage("aborted")
            result = algorithm.GetOutputDataObject(0)
            self.assertEqual(
                result.GetNumberOfElements(result.POINT) + result.GetNumberOfElements(result.ROW), 0)


class Temperature(Case):
    # 2/3 of the proton's mass over Boltzmann's constant, times 1 km^2/s^2
    KELVIN = 80.7650

    def temperature(self, arrays, units={"u": "km^2/s^2"}, **settings):
        data = data_set(np.eye(3), {name: np.array(values, float) for name, values in arrays.items()})
        return applied(pv.SPHTemperature, with_units(data, **units), **settings)

    def test_the_electrons_give_the_molecular_weight(self):
        data = self.temperature({"u": [100] * 3, "ElectronAbundance": [0, 1, 1 + 0.12 / 0.76]})
        assert_allclose(data.PointData["Temperature"],
                        100 * self.KELVIN * np.array([1.21951, 0.632911, 0.588235]), 1e-5)
        self.assertEqual(units_of(data)["Temperature"], "K")

    def test_without_them_hot_gas_is_ionised(self):
        found = self.temperature({"u": [10, 150, 1000]}).PointData["Temperature"]
        self.assertOneMessage("Set Molecular Weight")
        assert_allclose(found, [12.1951 * self.KELVIN, 1e4, 588.235 * self.KELVIN], 1e-5)

    def test_a_given_gas_and_unit(self):
        data = self.temperature({"u": [1e10] * 3, "Temperature": [1] * 3}, {}, EnergyUnit="erg/g", Gamma=1.4,
                                MolecularWeight=2.38)
        self.assertOneMessage("is replaced")
        assert_allclose(data.PointData["Temperature"], 0.6 * 2.38 * self.KELVIN, 1e-5)

    def test_names_what_is_wrong(self):
        for name, units, settings, message in [("u", {}, {}, "Set Energy Unit"),
                                               ("u", {"u": "m/s"}, {}, "no energy"),
                                               ("T", {}, {}, "Set Internal Energy Array"),
                                               ("u", {}, {"Gamma": 1}, "Gamma is 1")]:
            self.assertEqual(self.temperature({name: [1] * 3}, units, **settings).GetNumberOfPoints(), 0)
            self.assertOneMessage(message)
