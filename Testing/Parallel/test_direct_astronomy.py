"""On several ranks, the filters of astronomy give what theory and NumPy give for all the particles."""
import numpy as np
from numpy.testing import assert_allclose, assert_array_equal
from paraview import simple as pv

import orbits
import ranks
from orbits import CENTRE, DRIFT, FIRST_ID
from runs import Run, gas
from summing import assert_close
from test_filters import fetch
from test_grids_and_maps import read_fits
from test_reference_frame import UNIT_BOX, by_id


def at(proxy, time=0):
    """Fetch would update the pipeline to a time of its own."""
    return fetch(pv.ForceTime(Input=proxy, ForcedTime=time))


class Astronomy(ranks.Case):
    def test_frames(self):
        radius = np.linalg.norm(orbits.flat_disc()[0], axis=1)
        disc = by_id(
            at(pv.SPHFrame(Input=orbits.source(orbits.disc), Origin="Centre Of Mass", Orientation="Face On"),
               1))
        assert_allclose(disc[:, 2], 0, atol=1e-12)
        assert_allclose(np.linalg.norm(disc, axis=1), radius)
        for index in 7, 8, 9:
            frame = pv.SPHFrame(Input=orbits.source(orbits.disc), Origin="Particle",
                                ParticleID=FIRST_ID + index)
            assert_array_equal(by_id(at(frame))[index], 0)

    def test_the_densest_point_wherever_its_particles_are(self):
        run = gas()
        places = [
            fetch(pv.SPHFrame(Input=ranks.source("gas 3", split), **run.settings())).Points[0] -
            run.position[0] for split in ("last", "dealt", "ghosts")
        ]
        assert_allclose(places[1:], places[:1] * 2, atol=1e-12)
        self.assertGreater(np.linalg.norm(places[0]), 0.01)

    def test_particles_change_their_rank_between_two_steps(self):
        data = at(pv.SPHInBetween(Input=orbits.source(orbits.stream), PeriodicBox=UNIT_BOX), 0.25)
        assert_allclose(by_id(data)[10:180], orbits.stream(0.25)[0][::-1][:170], atol=1e-12)
        assert_allclose(by_id(data, "Mass"), np.repeat([2.25, 3, 0.75], [10, 170, 20]))
        frame = pv.SPHFrame(
            Input=pv.SPHInBetween(Input=orbits.source(orbits.disc, times=(0, 100), pace=0.001)),
            Origin="Point", Point=list(CENTRE + 0.05 * DRIFT))
        assert_allclose(np.linalg.norm(by_id(at(frame, 50)), axis=1),
                        np.linalg.norm(orbits.flat_disc()[0], axis=1), 1e-3)

    def test_derivatives(self):
        for dimensions, period in (3, 0), (3, 1), (2, 1):
            run = Run(*orbits.wavy(0, dimensions), dimensions, period=period)
            found = at(pv.SPHDerivatives(Input=orbits.source(orbits.wavy, dimensions), PointArrays=["v"],
                                         Method="Standard", **run.settings()))
            assert_close(
                by_id(found, "v_curl")[:, 2],
                orbits.standard_gradients(run, run.arrays["v"])[:, [1, 0], [0, 1]] @ [1, -1])

    def test_a_rank_without_particles(self):
        run = gas(2)
        common = {"Input": ranks.source("liquid 2", "last"), **run.settings()}
        assert_allclose(
            fetch(pv.SPHDerivatives(PointArrays=["T"], **common)).PointData["T_gradient"] - [1, 0, 0], 0,
            atol=1e-10)
        assert_allclose(fetch(pv.SPHProfile(Bins=1, **common)).RowData["T"], 3)

    def test_profiles_and_temperatures(self):
        run = gas()
        hot = pv.SPHTemperature(Input=ranks.source("gas 3", "ghosts"), InternalEnergyArray="rho",
                                EnergyUnit="km^2/s^2", MolecularWeight=1)
        table = fetch(pv.SPHProfile(Input=hot, BinBy="Height", Bins=4)).RowData
        mass, energy = (np.histogram(run.position[:, 2], 4, weights=run.arrays["m"] * factor)[0]
                        for factor in (1, run.arrays["rho"]))
        assert_allclose(table["Mass"], mass)
        assert_allclose(table["Temperature"], 80.765 * energy / mass, 1e-5)

    def test_a_phase_diagram_is_saved_whole(self):
        run, path = gas(), self.folder / "phases.npy"
        pv.SaveData(
            str(path),
            pv.SPHProfile(Input=ranks.source("gas 3"), BinBy="rho", Bins=5, SecondBinBy="Height",
                          SecondBins=4))
        mass = np.histogram2d(run.arrays["rho"], run.position[:, 2], (5, 4), weights=run.arrays["m"])[0]
        assert_allclose(np.load(path), mass.T)

    def test_files_hold_all_pieces(self):
        run, path = gas().but(period=1), self.folder / "whole.fits"
        common = {"Input": ranks.source("gas 3"), **run.settings()}
        pv.SaveData(str(path), pv.SPHGrid(Resolution=[5, 4, 7], CellMeans=1, PointArrays=["rho"], **common))
        (header, grid), = read_fits(path)
        self.assertAlmostEqual(grid.mean(), run.arrays["m"].sum())
        self.assertAlmostEqual(float(header["CRVAL3"]), -3 / 7)
        path = self.folder / "whole.npy"
        pv.SaveData(str(path), pv.SPHProjection(Axis="Y", Resolution=[5, 7], **common))
        assert_close(np.load(path), grid.mean(axis=1), 2e-3)
