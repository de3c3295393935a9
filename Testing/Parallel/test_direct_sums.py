"""On several ranks, the resampling filters give the direct sum over the particles of all."""
import itertools

import numpy as np
from paraview import simple as pv

import ranks
from runs import gas, liquid
from summing import assert_close, points_of
from test_filters import fetch


def cases(make):
    """Runs in a plane and in space, open and periodic, with the settings that give a filter their pieces."""
    for dimensions, (period, split) in itertools.product((2, 3), [(0, "dealt"), (1, "ghosts"), (0, "last")]):
        run = make(dimensions).but(period=period)
        yield run, {"Input": ranks.source(f"{make.__name__} {dimensions}", split), **run.settings()}


def gathered(proxy):
    """The points of all pieces, with their arrays."""
    return fetch(pv.MaskPoints(Input=proxy, OnRatio=1, MaximumNumberofPoints=10**6))


class DirectSums(ranks.Case):
    def test_slices_grids_and_probes(self):
        for run, common in cases(gas):
            normal = [1, 2, 2] if run.dimensions == 3 else [0, 0, 1]
            wavelet = pv.Transform(Input=pv.Wavelet(WholeExtent=[-2, 2] * 3))
            wavelet.Transform.Scale = [0.2] * 3
            for proxy, count in [(pv.SPHSlice(Normal=normal, Resolution=[9, 12], **common), 108),
                                 (pv.SPHGrid(Resolution=[5, 4, 7], **common), 140),
                                 (pv.SPHProbe(Destination=wavelet, **common), 125)]:
                found = gathered(proxy)
                self.assertEqual(len(np.unique(np.round(found.Points, 5), axis=0)), count)
                points = np.asarray(found.Points, float) * (np.arange(3) < run.dimensions)
                for name in "rho", "v":
                    assert_close(found.PointData[name], run.field(points, name))
            self.clear()

    def test_a_probe_of_an_image_is_normalised_by_the_weights_of_all_ranks(self):
        run, common = next(cases(gas))
        image = pv.SPHGrid(Resolution=[6, 5, 1], Bounds=[-0.4, 0.4, -0.4, 0.4, 0, 0], PointArrays=["m"],
                           **common)
        found = gathered(pv.SPHProbe(Destination=image, Normalize=1, PointArrays=["T"], **common))
        self.assertEqual(len(np.unique(found.Points, axis=0)), 30)
        assert_close(found.PointData["T"], run.field(found.Points, "T") / run.field(found.Points), 1e-3)

    def test_a_surface(self):
        for run, common in cases(liquid):
            mesh = fetch(pv.SPHSurface(**common))
            # Euler's formula holds for one closed curve, and for one closed mesh without handles.
            self.assertEqual(
                mesh.GetNumberOfPoints(),
                mesh.GetNumberOfCells() if run.dimensions == 2 else mesh.GetNumberOfCells() / 2 + 2)
            points = points_of(mesh)[::29]
            if run.period:  # the liquid fills the box
                np.testing.assert_allclose(np.abs(points).max(axis=1), run.period / 2, atol=1e-9)
            else:
                np.testing.assert_allclose(run.field(points), 0.5, atol=5e-3)
            assert_close(mesh.PointData["T"][::29], run.field(points, "T") / run.field(points))
            self.clear()

    def test_a_weighted_oblique_projection(self):
        for run, common in cases(liquid):
            common.update(Axis="Normal", Normal=[0, 0, 1] if run.dimensions == 2 else [0, 1, 1], Up=[1, 0, 0])
            centres = [
                fetch(pv.CellCenters(Input=pv.SPHProjection(Resolution=[20, 20], **settings, **common)))
                for settings in ({}, {"ScalarArray": ["POINTS", "T"], "WeightArray": "m"})
            ]
            area = np.prod(np.ptp(centres[0].Points, axis=0)[:2] / 19) * np.sqrt(run.dimensions - 1)
            self.assertAlmostEqual(np.sum(centres[0].PointData["Projection"]) * area, 1000, delta=3)
            inner = np.abs(centres[1].Points).max(axis=1) < 0.25
            assert_close(centres[1].PointData["Projection"][inner], 3 + centres[1].Points[inner, 0], 2e-3)
            self.clear()

    def test_a_derived_density_weights_a_projection(self):
        for _, common in cases(liquid):
            centres = fetch(pv.CellCenters(Input=pv.SPHProjection(
                Resolution=[20, 20], ScalarArray=["POINTS", "T"], DensityArray="None", WeightArray="Density",
                **common)))
            inner = np.abs(centres.Points).max(axis=1) < 0.25
            assert_close(centres.PointData["Projection"][inner], 3 + centres.Points[inner, 0], 2e-3)
            self.clear()

    def test_estimated_particle_arrays(self):
        for run, common in cases(liquid):
            found = fetch(pv.SPHParticleArrays(DensityArray="None", **common)).PointData["Density"]
            found = np.asarray(found)[np.isfinite(found)]
            self.assertEqual(len(found), len(run.position))
            np.testing.assert_allclose(found, 1000, rtol=0.01)
            self.clear()
