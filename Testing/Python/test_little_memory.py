"""Under any cap on memory a job works, or is refused with the setting that would help."""
import ctypes
import resource
from contextlib import contextmanager
from pathlib import Path

import numpy as np
from paraview import simple as pv

import reference
from harness import Case, data_of, source_of

MIB = 2**20


@contextmanager
def sparing(size):
    ctypes.CDLL(None).malloc_trim(0)  # or what earlier jobs have freed would come on top
    usual = resource.getrlimit(resource.RLIMIT_AS)
    used = int(Path("/proc/self/statm").read_text().split()[0]) * resource.getpagesize()
    resource.setrlimit(resource.RLIMIT_AS, (used + size, usual[1]))
    try:
        yield
    finally:
        resource.setrlimit(resource.RLIMIT_AS, usual)


class LittleMemory(Case):
    def assertRefusedUntilItFits(self, proxy, remedy):
        """The cap rises by less than the job's large arrays take, so each of them fails once."""
        job, refusals = proxy.GetClientSideObject(), 0
        for spare in range(16 * MIB, 1024 * MIB, 24 * MIB):
            job.Modified()
            with sparing(spare):
                job.Update()
            if job.GetOutputDataObject(0).GetNumberOfPoints() > 0:
                break
            refusals += 1
            self.assertOneMessage(f"not enough memory.*{remedy}")
        self.assertIn(refusals, range(1, 40))

    def test_filters(self):
        particles = source_of(data_of(reference.one_particle()))
        for kind, remedy, settings in ((pv.SPHProjection, "Resolution", {"Resolution": [3000, 3000]}),
                                       (pv.SPHSlice, "Resolution", {"Resolution": [3000, 3000]}),
                                       (pv.SPHGrid, "Resolution", {"Resolution": [210] * 3}),
                                       (pv.SPHAccumulation, "Resolution", {"Resolution": [30, 30, 10000]})):
            with self.subTest(kind.__name__):
                known = {"Input": particles, "Kernel": "Cubic Spline", "SupportFactor": 2}
                pv.SPHProjection(Resolution=[200, 200], **known).UpdatePipeline()  # starts the threads
                self.assertRefusedUntilItFits(kind(**known, **settings), remedy)

    def test_a_surface(self):
        drops = reference.one_particle(0.008)[np.zeros(16**3, int)].but(position=reference.lattice(16))
        known = {"Input": source_of(data_of(drops)), "Kernel": "Cubic Spline", "SupportFactor": 2}
        pv.SPHProjection(Resolution=[200, 200], **known).UpdatePipeline()
        self.assertRefusedUntilItFits(pv.SPHSurface(CellSize=0.002, **known), "Cell Size")

    def test_the_sample(self):
        self.assertRefusedUntilItFits(pv.SPHSample(NumberOfParticles=3_000_000), "fewer particles")
