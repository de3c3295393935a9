"""A selection of a mixture has the conventions of its own population."""
import numpy as np
from paraview import simple as pv

from filtering import output
from harness import Case, assign, source_of
from simulations import block, gas, only, particles, series


def between(source, name, low, high):
    result = pv.Threshold(Input=source)
    assign(result, Scalars=["POINTS", name], LowerThreshold=low, UpperThreshold=high)
    return result


def completed(source, time=0):
    arrays = pv.SPHParticleArrays(Input=source)
    arrays.UpdatePipeline(time)
    return output(arrays)


def kernel_of(data):
    return data.VTKObject.GetFieldData().GetAbstractArray("SPHKernel").GetValue(0)


def water_and_air(level=0, seed=0):
    position = block((12, 12, 14), 0.01, seed)
    return particles(position, {"Rhop": np.where(position[:, 2] < level, 1000, 1.2)})


class Selections(Case):
    def tearDown(self):
        self.assertOnlyMessages("guess|estimated|fitted", at_least=0)
        super().tearDown()

    def test_each_phase_keeps_its_mass_in_a_layer_that_could_not_tell_it(self):
        whole = source_of(water_and_air(level=-0.06))
        for density in 1000, 1.2:
            phase = between(whole, "Rhop", density / 2, 2 * density)
            np.testing.assert_allclose(completed(phase).PointData["Mass"], 1e-6 * density, rtol=0.02)
            self.assertAlmostEqual(self.found(phase)["estimated_mass"] / density, 1e-6, delta=2e-8)

    def test_a_phase_that_comes_later_gets_its_own_mass(self):
        steps = series(self.folder, [water_and_air(-1), water_and_air(), water_and_air(0.02, seed=1)])
        found = [completed(steps, time).PointData for time in range(3)]
        for data in found:
            np.testing.assert_allclose(data["Mass"], 1e-6 * data["Rhop"], rtol=0.02)
        self.assertEqual(set(found[1]["Mass"]), set(found[2]["Mass"]))

    def test_a_type_has_the_lengths_and_densities_that_it_has_alone(self):
        halo, stars = gas(1)[0], gas(2, 500)[0] / 2
        alone = completed(source_of(particles(stars, {"m": np.ones(500)}))).PointData
        whole = source_of(particles(np.r_[halo, stars], {
            "m": np.repeat([20.0, 1], [900, 500]), "ParticleType": np.repeat([1, 4], [900, 500])}))
        chosen = between(whole, "ParticleType", 4, 4)
        for source in whole, chosen, pv.PassArrays(Input=chosen, PointDataArrays=["m"]):
            for name in "SmoothingLength", "Density":
                np.testing.assert_allclose(completed(source).PointData[name][-500:], alone[name], rtol=0.02)

    def test_a_liquid_is_freed_of_dust_that_no_known_array_names(self):
        water, dust = block((11, 11, 11), 0.01), np.random.default_rng(1).uniform(-0.05, 0.05, (2500, 3))
        whole = source_of(particles(np.r_[water, dust], {
            "Rhop": np.repeat([1000.0, 990], [1331, 2500]), "flag": np.repeat([0, 1], [1331, 2500])}))
        np.testing.assert_allclose(completed(between(whole, "flag", 0, 0)).PointData["Mass"], 1e-3, rtol=0.02)

    def test_a_gas_that_no_known_array_names_proves_its_kernel_once_it_is_chosen(self):
        (a, of_a), (b, of_b) = (gas(seed, 700, "Wendland C4", neighbours=80) for seed in (1, 2))
        arrays = {name: np.r_[of_a[name], of_b[name]] for name in of_a}
        whole = source_of(particles(np.r_[a, b], {**arrays, "flag": np.repeat([0, 1], 700)}))
        self.assertEqual(kernel_of(completed(between(whole, "flag", 1, 1))), "Wendland C4")

    def test_ghost_copies_are_reported_until_they_are_removed(self):
        position, arrays = gas(1, kernel="Wendland C2")
        rows = np.r_[:900, :900:2]
        arrays = {**only(arrays, arrays, rows), "halo": np.repeat([0, 1], [900, 450])}
        whole = source_of(particles(position[rows], arrays))
        self.assertEqual(kernel_of(completed(whole)), "Wendland C2")
        self.assertOneMessage("ghost copies.*Threshold")
        self.assertEqual(kernel_of(completed(between(whole, "halo", 0, 0))), "Wendland C2")
        self.assertEqual(self.messages(), [])
