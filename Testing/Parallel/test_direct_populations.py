"""Ranks that hold different populations find the estimates of each."""
import numpy as np
from paraview import simple as pv

import mixtures
import ranks
from test_filters import fetch


class Populations(ranks.Case):
    def completed(self, scene):
        source = pv.ProgrammableSource(
            OutputDataSetType="vtkPolyData", ScriptRequestInformation=ranks.IN_PIECES,
            Script=f"import sys\nsys.path[:0] = {ranks.FOLDERS!r}\n"
                   f"import mixtures\nmixtures.fill(self, {scene!r})")
        return fetch(pv.SPHParticleArrays(Input=pv.Transform(Input=source))).PointData

    def test_phases_with_ghost_copies_on_another_rank(self):
        found = self.completed("phases")
        np.testing.assert_allclose(found["Mass"], 1e-6 * found["Rhop"], rtol=0.02)
        self.assertRegex(" ".join(self.messages()), "(?s)from the particle spacing.*ghost copies")

    def test_a_type_takes_its_lengths_from_its_own_neighbours(self):
        found = self.completed("types")
        for number, position in (1, mixtures.HALO), (4, mixtures.STARS):
            reach = np.sort(np.linalg.norm(position[:, None] - position, axis=2), axis=1)[:, 32]
            lengths = np.asarray(found["SmoothingLength"])[np.asarray(found["itype"]) == number]
            np.testing.assert_allclose(lengths, 1.2 * reach * np.cbrt(4 * np.pi / 3 / 32), rtol=1e-5)
        self.assertOnlyMessages("nearest neighbours")
