"""What the parallel tests share: sources in pieces, and the comparison with one rank."""
import pickle
from pathlib import Path

import numpy as np
from paraview import simple as pv

import harness

COUNT = pv.servermanager.ActiveConnection.GetNumberOfDataPartitions()
FOLDERS = [str(Path(__file__).parent), str(Path(harness.__file__).parent)]
IN_PIECES = "self.GetOutputInformation(0).Set(self.CAN_HANDLE_PIECE_REQUEST(), 1)"


def call(function, *arguments):
    """A programmable source's script, which hands the source to a function of pieces.py."""
    return f"import sys\nsys.path[:0] = {FOLDERS!r}\nimport pieces\npieces.{function}(self, *{arguments!r})"


def source(scene, split="dealt", kernel=""):
    """A scene of pieces.py: "dealt" out in turn, all on the "last" rank, or everywhere as "ghosts"."""
    return pv.ProgrammableSource(OutputDataSetType="vtkPolyData", ScriptRequestInformation=IN_PIECES,
                                 Script=call("fill", scene, split, kernel))


class Case(harness.Case):
    records: Path
    worst = 0

    def setUp(self):
        super().setUp()
        self.view.Background = [0.1, 0.1, 0.2]
        self._recorded = 0

    def of_one_rank(self, value):
        """What one rank had at this place in this test."""
        self._recorded += 1
        path = self.records / f"{self.id()}.{self._recorded}"
        if COUNT == 1:
            path.write_bytes(pickle.dumps(value))
        return pickle.loads(path.read_bytes())

    def assertPictureAgrees(self, size=None):
        picture = self.picture(size=size)
        expected = self.of_one_rank(picture)
        self.assertGreater(np.ptp(expected, axis=(0, 1)).max(), 0.1, "the picture shows too little")
        difference = np.rint(255 * np.abs(picture - expected)).max()
        Case.worst = max(Case.worst, difference)
        self.assertLessEqual(difference, 5, f"in picture {self._recorded}")

    def assertNumbersAgree(self, values, share=0.0):
        """To a `share` of the largest."""
        expected = self.of_one_rank(np.array(values))
        self.assertGreater(np.nanmax(np.abs(expected)), 0)
        np.testing.assert_allclose(values, expected, rtol=0, atol=share * np.nanmax(np.abs(expected)))
