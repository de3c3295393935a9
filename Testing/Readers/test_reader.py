"""The reader as ParaView's users meet it. Usage: pvpython test_reader.py SPHVolume.so"""

import struct
import sys
import tempfile
import unittest
from pathlib import Path

from paraview import servermanager, simple
from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.vtkCommonCore import vtkOutputWindow, vtkStringOutputWindow


def record(data):
    return struct.pack("<I", len(data)) + data + struct.pack("<I", len(data))


def gadget(time, gas, stars=0):
    """Format 1, with particle i at (i, time, 0), masses in the header, density 10 + i and h = 20 + i."""
    counts, count = (gas, 0, 0, 0, stars, 0), gas + stars
    header = struct.pack("<6I8d2i6I2id", *counts, 0.5, 0, 0, 0, 2, 0, time, 0, 0, 0, *counts, 0, 1, 100)
    blocks = [[value for i in range(count) for value in (i, time, 0)], [0] * 3 * count, [0] * count]
    blocks += [range(start, start + gas) for start in (0, 10, 20)]
    return record(header.ljust(256, b"\0")) + b"".join(
        record(struct.pack(f"<{len(block)}f", *block)) for block in blocks)


def fetch(reader, time=None):
    reader.UpdatePipeline(time)
    return reader.GetClientSideObject().GetOutputDataObject(0)


def values(fields, name):
    return vtk_to_numpy(fields.GetArray(name)).tolist()


class Reader(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory(prefix="sph données ")
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)
        self.addCleanup(vtkOutputWindow.SetInstance, vtkOutputWindow.GetInstance())
        self.messages = vtkStringOutputWindow()
        vtkOutputWindow.SetInstance(self.messages)

    def tearDown(self):
        for source in simple.GetSources().values():
            simple.Delete(source)

    def write(self, name, data):
        (self.folder / name).write_bytes(data)
        return str(self.folder / name)

    def test_opens_by_content_whatever_the_name(self):
        for name in ("snap_000", "run.00100", "snap.gadget"):
            reader = simple.OpenDataFile(self.write(name, gadget(1, 3)))
            self.assertEqual(reader.GetXMLName(), "SPHSnapshotReader")
            output = fetch(reader)
            self.assertEqual(output.GetNumberOfVerts(), 3)
            self.assertEqual(values(output.GetPointData(), "Mass"), [0.5] * 3)
            self.assertEqual(values(output.GetPointData(), "Density"), [10, 11, 12])
            self.assertEqual(values(output.GetPointData(), "SmoothingLength"), [20, 21, 22])
            self.assertEqual(values(output.GetFieldData(), "SPHSupportFactor"), [1])
            self.assertEqual(values(output.GetFieldData(), "SPHPeriodicBox"), [0, 100] * 3)
        self.assertEqual(self.messages.GetOutput(), "")

    def test_leaves_other_files_to_their_readers(self):
        self.assertEqual(simple.OpenDataFile(self.write("a.csv", b"x,y\n1,2\n")).GetXMLName(), "CSVReader")

    def test_steps_through_the_stored_times(self):
        files = [self.write(f"snap_{i}", gadget(time, 2 + i)) for i, time in enumerate((0.25, 1 / 3, 8))]
        reader = simple.SPHSnapshotReader(FileName=files)
        self.assertEqual(list(reader.TimestepValues), [0.25, 1 / 3, 8])
        for time, count in ((8, 4), (0, 2), (0.333333, 3), (0.3, 2), (7, 3), (99, 4)):
            self.assertEqual(fetch(reader, time).GetNumberOfPoints(), count, time)

    def test_offers_types_that_appear_later(self):
        files = [self.write("early", gadget(0, 3)), self.write("late", gadget(1, 2, stars=1))]
        reader = simple.SPHSnapshotReader(FileName=files)
        self.assertEqual(reader.ParticleType.Available, ["Gas", "Stars"])
        reader.ParticleType = "Stars"
        self.assertEqual(fetch(reader, 1).GetPoint(0), (2, 1, 0))
        self.assertEqual(fetch(reader, 0).GetNumberOfPoints(), 0)
        self.assertIn('no particles of type "Stars"', self.messages.GetOutput())

    def test_keeps_the_selected_arrays_in_a_state_file(self):
        reader = simple.SPHSnapshotReader(FileName=[self.write("snap", gadget(1, 3, stars=2))])
        reader.UpdatePipeline()
        self.assertEqual(len(reader.PointData.keys()), 6)
        reader.PointArrays = ["Mass"]
        reader.ParticleType = "Stars"
        reader.UpdatePipeline()
        self.assertEqual(reader.PointData.keys(), ["Mass"])
        state = str(self.folder / "state.pvsm")
        servermanager.SaveState(state)
        simple.Delete(reader)
        servermanager.LoadState(state)
        (restored,) = simple.GetSources().values()
        self.assertEqual(values(fetch(restored).GetPointData(), "Mass"), [2, 2])
        self.assertEqual(restored.PointData.keys(), ["Mass"])

    def test_reads_by_piece(self):
        reader = simple.SPHSnapshotReader(FileName=[self.write("snap", gadget(1, 2))])
        algorithm = reader.GetClientSideObject()
        pieces = []
        for piece in range(3):
            algorithm.UpdatePiece(piece, 3, 0)
            pieces.append(values(algorithm.GetOutputDataObject(0).GetPointData(), "Density"))
        self.assertEqual(pieces, [[], [10], [11]])

    def test_reports_a_bad_file_and_keeps_nothing_of_the_last(self):
        good = self.write("good", gadget(1, 3))
        reader = simple.SPHSnapshotReader(FileName=[good])
        for data, cause in ((gadget(1, 3)[:-5], "is truncated"), (b"text", "is not a snapshot")):
            reader.FileName = [good]
            self.assertEqual(fetch(reader).GetNumberOfPoints(), 3)
            reader.FileName = [self.write("bad", data)]
            self.assertEqual(fetch(reader).GetNumberOfPoints(), 0)
            self.assertIn(f'bad" {cause}', self.messages.GetOutput())


if __name__ == "__main__":
    simple.LoadPlugin(sys.argv[1], ns=vars(simple))
    unittest.main(argv=sys.argv[:1], testRunner=unittest.TextTestRunner(stream=sys.__stderr__))
