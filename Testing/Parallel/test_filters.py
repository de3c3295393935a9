"""The filters answer on several ranks as on one."""
import numpy as np
from paraview import simple as pv
from vtkmodules.numpy_interface.dataset_adapter import WrapDataObject

import ranks

# Each rank bounds the field from its own particles, which moves the quanta a little.
ROUNDING = 1e-3


def apply(kind, scene="small", split="dealt", **settings):
    result = kind(Input=ranks.source(scene, split), Kernel="Cubic Spline", SupportFactor=2, **settings)
    result.ScalarArray = ["POINTS", "Value"]
    result.UpdatePipeline()
    return result


def fetch(proxy, port=0):
    return WrapDataObject(pv.servermanager.Fetch(proxy, idx=port))


def cells_of(image, name):
    """In an order that does not depend on the pieces."""
    centres = fetch(pv.CellCenters(Input=image))
    return centres.PointData[name][np.lexsort(np.round(centres.Points, 5).T)]


class Estimate(ranks.Case):
    def test_the_properties(self):
        estimate = apply(pv.SPHErrorEstimate)
        for name, share in {"OrderInUse": 0, "ApproximationError": 0, "CombinedError": 0.02,
                            "MeasuredError": 0.02}.items():
            self.assertNumbersAgree([estimate.GetProperty(name).GetData()], share)


class Outputs(ranks.Case):
    def test_the_estimate_counts_each_particle_once(self):
        estimate = apply(pv.SPHErrorEstimate, "damaged")
        self.assertOneMessage("15 of 1,500 particles are skipped")
        points, bands = fetch(estimate).PointData, fetch(estimate, 2).RowData
        self.assertEqual(sum(bands["Particles"]), 1485)
        self.assertNumbersAgree(bands["Particles"])
        self.assertNumbersAgree(points["SPHBand"][np.argsort(points["Index"])])
        self.assertNumbersAgree(points["SPHCombinedError"][np.argsort(points["Index"])], 0.02)

    def test_the_profile(self):
        for settings in {}, {"Normalize": 1}, {"Periodic": 1, "PeriodicBox": [-0.45, 0.45] * 3}:
            line = fetch(apply(pv.SPHLineProfile, Point1=[-0.44, -0.4, -0.3], Point2=[0.44, 0.3, 0.4],
                               Resolution=200, **settings))
            self.assertNumbersAgree(line.PointData["DirectSum"], 1e-5)
            self.assertNumbersAgree(line.PointData["Approximation"], ROUNDING)

    def test_the_projection(self):
        image = apply(pv.SPHProjection, "blobs", "last", Axis="Y", Resolution=[12, 9])
        self.assertEqual(image.GetDataInformation().GetNumberOfCells(), 12 * 9)
        self.assertNumbersAgree(cells_of(image, "Projection"), ROUNDING)

    def test_the_accumulation(self):
        image = apply(pv.SPHAccumulation, "blobs", Resolution=[7, 6, 9])
        self.assertNumbersAgree(cells_of(image, "Integers"), ROUNDING)

    def test_a_failure_on_one_rank_is_one_message(self):
        image = apply(pv.SPHProjection, "blobs", "faulty", MassArray="Mass")
        self.assertOneMessage("Mass Array .* is a vector")
        self.assertEqual(image.GetDataInformation().GetNumberOfCells(), 0)

    def test_a_source_that_fails_on_one_rank_leaves_none_waiting(self):
        table = pv.ProgrammableSource(OutputDataSetType="vtkTable", ScriptRequestInformation=ranks.IN_PIECES,
                                      Script=ranks.call("fill_table", "xy"))
        points = pv.TableToPoints(Input=table, XColumn="x", YColumn="y", ZColumn="z")
        line = pv.SPHLineProfile(Input=points, Kernel="Cubic Spline", SupportFactor=2, SmoothingLength=0.25,
                                 Mass=1, Density=1, Point1=[0, 0, 0], Point2=[0, 1, 0])
        line.UpdatePipeline()
        (message,) = (message for message in self.messages() if "SPH Line Profile: " in message)
        self.assertIn(f"its input failed on rank {ranks.COUNT - 1}", message)
        self.assertEqual(line.GetDataInformation().GetNumberOfPoints(), 0)
        table.Script = ranks.call("fill_table", "xyz")
        self.assertAlmostEqual(fetch(line).PointData["DirectSum"][0], 1 / (np.pi * 0.25**3), places=3)
