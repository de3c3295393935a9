"""SPHParticleArrays gives the particles what is in use, so that a saved copy has the same field."""
import numpy as np
from paraview import simple as pv

from filtering import output
from harness import Case, blocks, data_set, source_of
from runs import Run, gas, liquid
from summing import assert_close, data_of, probe


def completed(data, **settings):
    proxy = pv.SPHParticleArrays(Input=source_of(data), **settings)
    proxy.UpdatePipeline()
    return proxy


class ParticleArrays(Case):
    def test_masses_alone_give_the_density_and_the_field(self):
        for dimensions in 3, 2:
            run = liquid(dimensions, 14)
            data = data_set(run.position, {"Masses": run.arrays["m"]})
            result = output(completed(data))
            self.assertOneMessage("no smoothing-length array")
            h, m, rho = (np.asarray(result.PointData[name])
                         for name in ("SmoothingLength", "Mass", "Density"))
            np.testing.assert_array_equal(m, run.arrays["m"])
            np.testing.assert_allclose(rho, 1000, rtol=0.02)
            np.testing.assert_allclose(h, 1.2 / 14, rtol=0.05)
            fields = result.GetFieldData()
            self.assertEqual((fields.GetAbstractArray("SPHKernel").GetValue(0), fields["SPHSupportFactor"][0],
                              fields["SPHDimensions"][0]), ("Cubic Spline", 2, dimensions))
            points = run.position[::37] * 1.1
            assert_close(probe(run, points, data)["Density"],
                         Run(run.position, {"h": h, "m": m, "rho": rho}, dimensions).field(points, "rho"))
            self.assertOneMessage("no smoothing-length array")
            self.assertEqual(
                data.GetPointData().GetNumberOfArrays() + data.GetFieldData().GetNumberOfArrays(), 1)

    def test_a_saved_copy_needs_no_settings(self):
        for dimensions in 3, 2:
            run = gas(dimensions).but(kernel="Wendland C4", period=1)
            path = str(self.folder / f"{dimensions}.vtk")
            pv.SaveData(path, completed(data_of(run), **run.settings()))
            points = np.clip(run.position[:50] * 1.05, -0.5, 0.5)
            found = pv.SPHProbe(Input=pv.OpenDataFile(path), Destination=source_of(data_set(points, {})),
                                Periodic=1)
            found.UpdatePipeline()
            assert_close(output(found).PointData["Density"], run.field(points, "rho"))

    def test_skipped_points_keep_their_place_in_their_block(self):
        run = gas()
        run.arrays["h"][[3, 120]] = -1
        result = output(
            completed(blocks(data_of(run.only(slice(100))), None, data_of(run.only(slice(100, None)))),
                      **run.settings()))
        self.assertOneMessage("2 of 150")
        lengths = result.PointData["SmoothingLength"].Arrays
        np.testing.assert_array_equal(np.r_[lengths[0], lengths[-1]],
                                      np.where(run.arrays["h"] > 0, run.arrays["h"], np.nan))
