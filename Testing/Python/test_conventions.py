"""Auto finds the arrays, the kernel and whatever is missing."""
import numpy as np
from paraview import simple as pv

import reference
import simulations
from filtering import sampled
from harness import Case, aim, data_set, paint, source_of, statistics
from reference import Eye, Look

POSITION = reference.lattice(10, jitter=0.3)
MASS = np.full(1000, 1e-3)
H = 0.12 * (1 + 0.4 * POSITION[:, 0])


def clump(count=1500):
    """Positions whose spacing grows outwards, and the density of a unit mass there."""
    position = np.random.default_rng(6).normal(size=(count, 3)) * 0.2
    return position, np.exp(-np.sum(position**2, axis=1) / 0.08) / (0.08 * np.pi) ** 1.5


class Conventions(Case):
    def found(self, data, **settings):
        self.clear()
        display = self.switch(data, **settings)
        pv.Render(self.view)
        return statistics(display)

    def mean_of_constant(self, position, arrays):
        """The mean of the summed field of 1 in a cube at the centre, which should be near 1."""
        self.clear()
        aim(self.view, Eye(position=(0, 0, 3), half_height=0.15, size=(24, 24)))
        display = self.switch(data_set(position, {**arrays, "Value": np.ones(len(position))}), SPHCropToBox=1,
                              SPHCropBox=[-1, 1, -1, 1, -0.15, 0.15], SPHBlendMode="Column Integral")
        paint(display, Look(values=(0, 0.6), opacities=(1, 1), colours=[(0, 0, 0), (1, 1, 1)]))
        return 2 * self.picture().mean()

    def test_kernel_and_support_are_found_from_the_density(self):
        for kernel, factor, h, names in (
            ("Cubic Spline", 2, H, ("h", "m", "rho")),
            ("Cubic Spline", 1, 2 * H, ("HSML", "MASS", "RHO")),
            ("Quintic Spline", 3, 0.8 * H, ("smoothing_length", "Masses", "Rhop")),
            ("Wendland C2", 1.936492, H, ("SmoothingLengths", "masses", "Densities")),
            ("Wendland C4", 2, 1.2 * H, ("smoothlength", None, "density")),
        ):
            with self.subTest(kernel=kernel, factor=factor):
                density = reference.summed_density(POSITION, MASS, factor * h, kernel)
                found = self.found(data_set(POSITION, {n: v for n, v in zip(names, (h, MASS, density)) if n}))
                self.assertEqual(
                    (found["kernel"], found["support_factor"], found["guessed"]), (kernel, factor, False)
                )
                self.assertEqual(
                    [found[f"{role}_array"] or None for role in ("smoothing_length", "mass", "density")],
                    list(names),
                )
                if not names[1]:
                    self.assertAlmostEqual(found["estimated_mass"], 1e-3, delta=1e-6)

    def test_the_file_is_believed_untested_and_the_user_overrides_it(self):
        data = data_set(
            POSITION, {"h": H, "m": MASS, "rho": MASS}, SPHKernel="Wendland C6", SPHSupportFactor=[1.5]
        )
        for settings, expected in (({}, ("Wendland C6", 1.5)), ({"SPHKernel": "Gaussian"}, ("Gaussian", 1.5)),
                                   ({"SPHSupportFactor": 2}, ("Wendland C6", 2))):
            found = self.found(data, **settings)
            self.assertEqual(
                (found["kernel"], found["support_factor"], found["density_mismatch"]), (*expected, None)
            )

    def test_a_density_that_no_kernel_gives_is_reported(self):
        self.assertTrue(self.found(data_set(POSITION, {"h": H, "m": MASS, "rho": 50 + H}))["guessed"])
        self.assertOneMessage("contradicts the stored density")

    def test_without_a_density_the_support_is_guessed_from_the_neighbours(self):
        for h, factor in (H, 2), (2 * H, 1):
            self.assertEqual(self.found(data_set(POSITION, {"h": h, "m": MASS}))["support_factor"], factor)
            self.assertOneMessage("is a guess: no density is stored")

    def test_a_constant_support_and_mass_are_fitted_to_the_density(self):
        position = reference.lattice(10, jitter=0.15)
        # The radii fall on all phases of the search's steps, which are 2 % long.
        for radius in np.linspace(0.213, 0.217, 9):
            with self.subTest(radius):
                density = reference.summed_density(position, MASS, np.full(1000, radius), "Cubic Spline")
                found = self.found(data_set(position, {"density": density}))
                self.assertOneMessage("no smoothing-length array found among density. Using 0.10.*fitted")
                self.assertAlmostEqual(found["estimated_support_radius"], radius, delta=0.002)
                self.assertAlmostEqual(found["estimated_mass"], 1e-3, delta=1e-5)

    def test_even_spacing_gives_one_smoothing_length(self):
        found = self.found(data_set(reference.lattice(12, jitter=0.1), {}))
        self.assertAlmostEqual(found["estimated_support_radius"], 2.4 / 12, delta=0.02)
        self.assertOneMessage("estimated from the particle spacing")

    def test_whatever_is_missing_a_constant_sums_to_itself(self):
        position, density = clump()
        mass = np.full(len(position), 1 / len(position))
        arrays = {"h": 1.2 * np.cbrt(mass / density), "m": mass, "rho": density}
        for names in ("h", "m"), ("h", "rho"), ("m", "rho"), ("h",), ("m",), ("rho",), ():
            with self.subTest(names):
                self.assertAlmostEqual(
                    self.mean_of_constant(position, {name: arrays[name] for name in names}), 1, delta=0.2
                )
                messages = self.messages()
                self.assertEqual(len(messages), 2 if names == ("h",) else 1)
                self.assertRegex(messages[0], "guess|estimated")
                self.assertEqual("each mass is 1" in messages[-1], names in (("h",), ()))

    def test_constants_and_named_arrays_replace_auto(self):
        cloud = reference.blobs().but(h=np.full(60, 0.1), density=np.full(60, 2.0))
        data = data_set(cloud.position, {"h": 5 * cloud.h, "weight": cloud.mass, "Value": cloud.value})
        picture = self.picture_of(data, SPHSmoothingLengthArray="None", SPHSmoothingLength=0.1,
                                  SPHMassArray="weight", SPHDensity=2)
        self.assertMatches(picture, reference.picture(cloud))

    def test_estimates_do_not_depend_on_the_order_of_particles(self):
        for position in clump()[0], reference.lattice(10):
            order, pictures = np.random.default_rng(7).permutation(len(position)), []
            for points in position, position[order]:
                found = self.found(data_set(points, {"m": 2 + points[:, 0]}))
                pictures.append((self.picture(), found))
                self.assertOneMessage("estimated")
            self.assertSame(pictures[0][0], pictures[1][0])
            self.assertEqual(pictures[0][1], pictures[1][1])

    def test_few_or_coincident_particles_without_arrays_are_drawn(self):
        aim(self.view, Eye(size=(8, 8)))
        for position in POSITION[:1] * 0, reference.blobs(10).position, np.zeros((50_000, 3)):
            with self.subTest(len(position)):
                self.assertEqual(self.found(data_set(position, {}))["particles"], len(position))
                self.assertGreater(self.picture().max(), 0.2)
                self.assertOneMessage("no smoothing-length array")

    def test_a_table_of_text_is_drawn_through_table_to_points(self):
        density = reference.summed_density(POSITION, MASS, 2 * H, "Wendland C2")
        np.savetxt(self.folder / "p.csv", np.column_stack([POSITION, H, MASS, density]), delimiter=",",
                   header="x,y,z,H,M,Rho", comments="")
        points = pv.TableToPoints(
            pv.CSVReader(FileName=[str(self.folder / "p.csv")]), XColumn="x", YColumn="y", ZColumn="z"
        )
        display = self.switch(points)
        self.assertGreater(self.picture().max(), 0.2)
        self.assertEqual(statistics(display)["kernel"], "Wendland C2")
        self.assertEqual(display.SPHMassArray.Available, ["Auto", "None", "H", "M", "Rho"])

    def test_a_line_gets_a_message_and_no_picture(self):
        line = np.linspace(-0.4, 0.4, 144)[:, None] * [1, 0.3, 0.7]
        for arrays in {}, {"h": np.full(144, 0.01)}:
            self.found(data_set(line.astype("f4"), arrays))
            self.assertEqual(self.picture().max(), 0)
            self.assertOneMessage("one line.*one-dimensional")

    def test_separate_particles_are_drawn_wherever_they_lie(self):
        line, layer = np.linspace(-0.4, 0.4, 144)[:, None] * [1, 1, 0], reference.lattice(12)[::12]
        for position, h in (line, 0.002), (layer, 0.01):
            found = self.found(
                data_set(position, {}), SPHSmoothingLength=h, SPHSupportFactor=2, SPHKernel="Gaussian"
            )
            self.assertEqual(found["particles"], 144)
            self.assertOneMessage("each mass is 1")

    def test_the_density_is_tested_across_periodic_edges(self):
        for jitter, fields in (0.3, {"SPHPeriodicBox": [-0.5, 0.5] * 3}), (0, {}):
            position, random = reference.lattice(6, jitter), np.random.default_rng(1)
            mass, h = random.uniform(1, 2, 216), random.uniform(0.2, 0.24, 216)
            images = np.concatenate([position + shift - 1 for shift in np.ndindex(3, 3, 3)])
            density = [
                np.tile(mass, 27) @ reference.KERNELS["Wendland C2"](np.linalg.norm(images - p, axis=1) / r) /
                r**3 for p, r in zip(position, 2 * h)
            ]
            found = self.found(data_set(position, {"h": h, "m": mass, "rho": density}, **fields))
            self.assertEqual((found["kernel"], found["support_factor"], found["guessed"]),
                             ("Wendland C2", 2, False))

    def test_masses_in_other_units_do_not_hide_the_kernel(self):
        position, arrays = simulations.gas(1, kernel="Wendland C2")
        found = self.found(data_set(position, {**arrays, "m": 2e33 * arrays["m"]}))
        self.assertEqual((found["kernel"], found["guessed"]), ("Wendland C2", False))
        self.assertOneMessage(r"masses sum to 2e\+33 times the stored density")

    def test_a_splash_has_the_length_of_the_calm_liquid(self):
        for seed in range(3):
            position = simulations.splash(0.02, seed)
            ones = np.ones(len(position))
            for arrays in {}, {"rho": 1000 * ones}, {"m": 8e-3 * ones, "rho": 1000 * ones}:
                self.clear()
                source = source_of(data_set(position, {**arrays, "one": ones}))
                self.assertAlmostEqual(
                    Case.found(self, source)["estimated_support_radius"], 0.048, delta=0.003)
                self.assertAlmostEqual(
                    sampled(source, [[0.07, 0, 0]], ScalarArray=["POINTS", "one"])[0], 1, delta=0.06)
                self.assertOnlyMessages("estimated from the particle spacing")

    def test_a_shock_tube_is_no_splash(self):
        dense, thin = simulations.block((16, 12, 12), 0.02), simulations.block((8, 6, 6), 0.04) + [0.32, 0, 0]
        source = source_of(data_set(np.r_[dense, thin], {"m": np.ones(2592)}))
        np.testing.assert_allclose(sampled(source, [[0, 0, 0], [0.32, 0, 0]]), [0.02**-3, 0.04**-3], rtol=0.1)
        self.assertOnlyMessages("one for each particle")

    def test_rubbish_densities_give_no_huge_particles(self):
        position, arrays = simulations.gas(2)
        random, good = np.random.default_rng(3), arrays["rho"]
        memory = random.choice(np.array([0, np.nan, 1e-45, 1e-41, 3e-7], "f4"), 900)
        for name, density, message in (
            ("a few", np.where(arrays["lot"] < 0.02, 1e-30, good), "from its mass and density"),
            ("all", 10 ** random.uniform(-20, 5, 900), "contradicts the positions"),
            ("memory", memory, '"rho" holds zeros or rubbish'),
            ("zeros", 0 * good, '"rho" holds zeros or rubbish'),
        ):
            with self.subTest(name):
                self.clear()
                source = source_of(data_set(position, {
                    "m": arrays["m"],
                    "rho": density,
                    "one": np.ones(900)
                }))
                inside, outside = sampled(source, [[0, 0, 0], [2, 0, 0]], ScalarArray=["POINTS", "one"])
                self.assertAlmostEqual(inside, 1, delta=0.25)
                self.assertEqual(outside, 0)
                first, *others = self.messages()
                self.assertRegex(first, message)
                for other in others:
                    self.assertRegex(other, f"{message}|no smoothing-length array")
