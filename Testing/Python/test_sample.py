"""SPHSample makes consistent, seeded particles."""
import numpy as np
from paraview import simple as pv
from vtkmodules.numpy_interface.dataset_adapter import WrapDataObject

import reference
from harness import Case, aim, paint
from reference import Cloud, Eye, Look


def cloud_of(source, piece=0, pieces=1):
    algorithm = source.GetClientSideObject()
    algorithm.UpdatePiece(piece, pieces, 0)
    data = WrapDataObject(algorithm.GetOutputDataObject(0))
    arrays = (data.PointData[name] for name in ("SmoothingLength", "Mass", "Density", "Temperature"))
    return Cloud(*(np.array(array, float) for array in (data.Points, *arrays)))


class Sample(Case):
    def test_the_seed_alone_decides_the_particles(self):
        for scene in "Spiral Galaxy", "Fluid Block":
            first, again, other = (
                pv.SPHSample(Scene=scene, NumberOfParticles=500, Seed=seed) for seed in (4, 4, 5)
            )
            whole = cloud_of(first).position
            self.assertEqual(len(whole), 500)
            np.testing.assert_array_equal(
                np.concatenate([cloud_of(again, i, 3).position for i in range(3)]), whole
            )
            self.assertFalse(np.array_equal(cloud_of(other).position, whole))

    def test_the_stored_density_is_near_the_summed_one(self):
        for scene in "Spiral Galaxy", "Fluid Block":
            cloud = cloud_of(pv.SPHSample(Scene=scene, NumberOfParticles=50_000))
            probes = cloud[::499]
            summed = [np.sum(cloud.mass * reference.KERNELS["Cubic Spline"](
                np.linalg.norm(cloud.position - position, axis=1) / (2 * h))) / (2 * h) ** 3
                for position, h in zip(probes.position, probes.h)]
            self.assertAlmostEqual(np.median(summed / probes.density), 1, delta=0.15)

    def test_it_renders_with_the_kernel_that_it_names(self):
        source = pv.SPHSample(Scene="Fluid Block", NumberOfParticles=125)
        eye, look = Eye(position=(2, 2, 3), target=(0.5, 0.5, 0.5)), Look(values=(0, 8, 20, 50), distance=0.5)
        aim(self.view, eye)
        paint(self.switch(source, SPHPixelTolerance=0), look, "Temperature")
        self.assertMatches(self.picture(), reference.picture(cloud_of(source), eye, look))

    def test_a_bad_request_is_refused(self):
        for settings, message in [({"Scene": "Cube"}, 'no scene "Cube"'),
                                  ({"NumberOfParticles": 2**31 - 1}, "100,000,000")]:
            pv.SPHSample(**settings).UpdatePipeline()
            self.assertOneMessage(message)
