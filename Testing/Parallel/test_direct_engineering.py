"""On several ranks, gauges, flows, forces and shaped surfaces are those of all the particles."""
import numpy as np
from paraview import simple as pv

import ranks
from runs import liquid
from summing import assert_close
from tanks import columns_of
from test_direct_sums import cases, gathered
from test_filters import fetch


def first_row(proxy):
    return {name: values[0] for name, values in columns_of(pv.servermanager.Fetch(proxy)).items()}


def open_cases():
    """The unit cube or square of liquid, whose array T is 3 + x, and whose velocity is T along x."""
    for run, common in cases(liquid):
        if not run.period:
            common["Input"] = pv.Calculator(Input=common["Input"], ResultArrayName="v", Function="T * iHat")
            yield run, common


class Engineering(ranks.Case):
    def test_gauges(self):
        for run, common in open_cases():
            found = first_row(pv.SPHGauges(Points=[0.1, 0, 0, 2, 0, 0], Up=[0, 1, 0], **common))
            self.assertAlmostEqual(run.field([[0.1, found["Level_0"], 0]])[0], 0.5, delta=1e-4)
            self.assertAlmostEqual(found["T_0"], 3.1, delta=1e-4)
            self.assertTrue(np.isnan([found["Level_1"], found["T_1"]]).all())
            self.clear()

    def test_a_flow(self):
        for _, common in open_cases():
            found = first_row(pv.SPHFlow(Surface=pv.Plane(Origin=[0.12, -1, -1], Point1=[0.12, 1, -1],
                                                          Point2=[0.12, -1, 1]), **common))
            np.testing.assert_allclose([found["VolumeFlow"], found["MassFlow"], found["Volume"]],
                                       [3.12, 3120, 1], rtol=3e-3)
            self.clear()

    def test_the_force_on_a_mesh_in_pieces_and_on_particles(self):
        for run, common in open_cases():
            ball = pv.Sphere(Radius=0.2, ThetaResolution=64, PhiResolution=65)
            content = 4 / 3 * np.pi * 0.2**3 if run.dimensions == 3 else np.pi * 0.2**2
            assert_close(first_row(pv.SPHForce(Body=ball, PressureArray="T", **common))["Force"],
                         [-content, 0, 0], 0.03)
            # Each particle feels minus its volume times the gradient of the pressure.
            inner = pv.Threshold(Input=pv.Calculator(Input=pv.MaskPoints(
                Input=common["Input"], OnRatio=1, GenerateVertices=1, SingleVertexPerCell=1),
                Function="max(abs(coordsX), max(abs(coordsY), abs(coordsZ)))"),
                Scalars=["POINTS", "Result"], LowerThreshold=0, UpperThreshold=0.2)
            assert_close(first_row(pv.SPHForce(Body=inner, PressureArray="T", **common))["Force"],
                         [-0.4**run.dimensions, 0, 0], 0.03)
            self.clear()

    def test_a_smoothed_surface_is_that_of_particles_on_one_rank(self):
        for run, common in cases(liquid):
            style = {"Smoothing": 1, "KeepDrops": 1}
            mesh = fetch(pv.SPHSurface(**style, **common))
            whole = fetch(
                pv.SPHSurface(**style, **{
                    **common, "Input": ranks.source(f"liquid {run.dimensions}", "last")
                }))
            np.testing.assert_allclose(mesh.Points, whole.Points, atol=1e-4)
            self.clear()

    def test_a_repeating_field_ends_at_its_least_weight(self):
        for run, common in cases(liquid):
            common.update(Periodic=1, Repeat=1, PeriodicBox=[-1, 1] * 3, Normalize=1, LeastWeight=0.5)
            found = gathered(pv.SPHGrid(Bounds=[1.02, 2.92, 0, 0, 0, 0], Resolution=[20, 1, 1], **common))
            places = np.asarray(found.Points) - [2, 0, 0]
            assert_close(found.PointData["SPHWeight"], run.but(period=0).field(places))
            assert_close(found.PointData["rho"], 1000 * (np.abs(places[:, 0]) < 0.5))
            self.clear()
