"""The package's frames, steps in between, derivatives, profiles and temperatures equal the filters'."""
import numpy as np
from numpy.testing import assert_allclose, assert_array_equal
from paraview import simple as pv

import orbits
from harness import data_set, source_of
from package import EXACT, Case, sphvolume
from snapshots import ball, write_gadget
from test_particle_analyses import applied, wavy_run
from test_reference_frame import UNIT_BOX, at, clumps

KERNEL = {"Kernel": "Cubic Spline", "SupportFactor": 2}


def particles_of(scene):
    return sphvolume.Particles(scene[0], **scene[1])


class EqualsTheFilters(Case):
    def assertIsOutput(self, particles, data):
        assert_array_equal(particles.positions, data.Points)
        self.assertEqual(set(particles), set(data.PointData.keys()))
        for name in particles:
            assert_array_equal(particles[name], data.PointData[name], name)

    def test_frames(self):
        for scene, keywords, properties in [
                (clumps(), EXACT, KERNEL),
                (orbits.disc(), {"origin": "Particle", "particle_id": orbits.FIRST_ID + 3},
                 {"Origin": "Particle", "ParticleID": orbits.FIRST_ID + 3}),
                (orbits.disc(), {"origin": "Centre Of Mass", "orientation": "Edge On", "radius": 1.5},
                 {"Origin": "Centre Of Mass", "Orientation": "Edge On", "Radius": 1.5})]:
            self.assertIsOutput(
                particles_of(scene).frame(**keywords), applied(pv.SPHFrame, data_set(*scene), **properties))

    def test_a_frame_of_other_particles(self):
        sink, gas = (np.array([orbits.CENTRE + 0.1]), {"m": np.ones(1)}), orbits.disc()
        found = particles_of(clumps()).frame("Sink", "Face On", reference=particles_of(gas),
                                             sinks=particles_of(sink))
        self.assertIsOutput(
            found,
            applied(pv.SPHFrame, data_set(*clumps()), Origin="Sink", Orientation="Face On",
                    Reference=source_of(data_set(*gas)), Sinks=source_of(data_set(*sink))))

    def test_a_box_that_was_set_moves_along(self):
        particles = particles_of(orbits.stream()).with_settings(periodic=True, periodic_box=UNIT_BOX, **EXACT)
        column = particles.frame("Point", point=(0.9, 0.2, 0.3)).project(resolution=8)
        assert_allclose(column.extent, [-0.5, 0.5] * 2)
        assert_allclose(column.mean(), 540, 1e-3)
        self.assertIsNone(particles.frame("Point", "Face On").conventions.periodic_box)

    def test_steps_in_between(self):
        first, last = (particles_of(orbits.stream(time)) for time in (0, 1))
        between = pv.SPHInBetween(Input=orbits.source(orbits.stream), PeriodicBox=UNIT_BOX)
        for time in 0.3, 0.8:
            self.assertIsOutput(first.in_between(last, time, times=(0, 1), periodic_box=UNIT_BOX),
                                at(between, time))
        self.assertRaisesRegex(sphvolume.Error, "no time", first.in_between, last, 0.5)
        self.assertRaisesRegex(sphvolume.Error, "does not lie between", first.in_between, last, 2,
                               times=(0, 1))

    def test_derivatives(self):
        run = wavy_run(3)
        self.assertIsOutput(
            particles_of((run.position, run.arrays)).derivatives(["T", "v"], "Standard", **EXACT),
            applied(pv.SPHDerivatives, data_set(run.position, run.arrays), PointArrays=["T", "v"],
                    Method="Standard", **KERNEL))

    def test_profiles(self):
        scene = orbits.disc()
        table = particles_of(scene).profile("Cylindrical Radius", bins=5)
        expected = applied(pv.SPHProfile, data_set(*scene), BinBy="Cylindrical Radius", Bins=5).RowData
        self.assertEqual(set(table), set(expected.keys()))
        for name in table:
            assert_allclose(table[name], expected[name], 1e-12)
        mass = particles_of(scene).profile("u", bins=4, logarithmic=True, second_bin_by="Height",
                                           second_bins=3)
        image = applied(pv.SPHProfile, data_set(*scene), BinBy="u", Bins=4, Logarithmic=1,
                        SecondBinBy="Height", SecondBins=3)
        assert_array_equal(mass, image.CellData["Mass"].reshape(3, 4))
        assert_allclose(mass.extent, image.GetBounds()[:4], atol=1e-12)

    def test_a_file_is_read_as_far_as_each_needs(self):
        path = write_gadget(self.folder / "snap", ball())
        gas = sphvolume.open(path).frame("Centre Of Mass").temperature(energy_unit="km^2/s^2",
                                                                       molecular_weight=1)
        reader = pv.SPHSnapshotReader(FileName=[path])
        hot = pv.SPHTemperature(Input=pv.SPHFrame(Input=reader, Origin="Centre Of Mass"),
                                EnergyUnit="km^2/s^2", MolecularWeight=1)
        self.assertIsOutput(gas.derivatives("Temperature"),
                            at(pv.SPHDerivatives(Input=hot, PointArrays=["Temperature"])))
        self.assertEqual(gas.units["Temperature"], "K")
