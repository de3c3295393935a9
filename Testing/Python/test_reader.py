"""The reader as ParaView's users meet it."""
import io
import os
import pickle
import resource
import struct
import zipfile
from pathlib import Path

import numpy as np
from paraview import servermanager, simple as pv
from vtkmodules.util.numpy_support import vtk_to_numpy

import harness
from snapshots import gadget_bytes


def gadget(time, gas, stars=0):
    """Format 1, with particle i at (i, time, 0), masses in the header, density 10 + i and h = 20 + i."""
    index = np.arange(gas + stars)
    position = np.stack([index, 0 * index + time, 0 * index], axis=1)
    blocks = [position, 0 * position, 0 * index, *(start + index[:gas] for start in (0, 10, 20))]
    return gadget_bytes(blocks, (gas, 0, 0, 0, stars, 0), time, masses=(0.5, 0, 0, 0, 2, 0), box=100)


def fetch(reader, time=None):
    reader.UpdatePipeline(time)
    return reader.GetClientSideObject().GetOutputDataObject(0)


def values(fields, name):
    return vtk_to_numpy(fields.GetArray(name)).tolist()


def texts(fields, name):
    array = fields.GetAbstractArray(name)
    return [array.GetValue(index) for index in range(array.GetNumberOfValues())]


class Reader(harness.Case):
    def setUp(self):
        super().setUp()
        self.folder /= "sph données"
        self.folder.mkdir()

    def write(self, name, data):
        (self.folder / name).write_bytes(data)
        return str(self.folder / name)

    def test_opens_by_content_whatever_the_name(self):
        for name in ("snap_000", "run.00100", "snap.gadget"):
            reader = pv.OpenDataFile(self.write(name, gadget(1, 3)))
            self.assertEqual(reader.GetXMLName(), "SPHSnapshotReader")
            output = fetch(reader)
            self.assertEqual(output.GetNumberOfVerts(), 3)
            self.assertEqual(values(output.GetPointData(), "Mass"), [0.5] * 3)
            self.assertEqual(values(output.GetPointData(), "Density"), [10, 11, 12])
            self.assertEqual(values(output.GetPointData(), "SmoothingLength"), [20, 21, 22])
            self.assertEqual(values(output.GetFieldData(), "SPHSupportFactor"), [1])
            self.assertEqual(values(output.GetFieldData(), "SPHPeriodicBox"), [0, 100] * 3)

    def test_the_stored_ranges_and_bounds_are_those_that_vtk_finds(self):
        position = np.random.default_rng(1).normal(size=(70000, 3))
        velocity, energy = -np.abs(position), position[:, 0].copy()
        position[5, 1], velocity[69999, 2], energy[:3] = np.nan, np.inf, (np.nan, -np.inf, np.inf)
        blocks = [position, velocity, np.arange(70000), energy]
        file = self.write("snap", gadget_bytes(blocks, (70000, 0, 0, 0, 0, 0), 0, masses=(1, 0, 0, 0, 0, 0)))
        reader = pv.SPHSnapshotReader(FileName=[file], ColumnNames="POS VEL ID U").GetClientSideObject()
        reader.Update()  # and not through ParaView, which would ask for the ranges
        output = reader.GetOutputDataObject(0)
        self.assertTrue(output.GetPointData().GetArray("VEL").HasInformation())
        position = position.astype("f4")
        self.assertEqual(list(output.GetBounds()),
                         [end(position[:, axis]) for axis in range(3) for end in (np.nanmin, np.nanmax)])
        for array in output.GetPoints().GetData(), *map(output.GetPointData().GetArray, ("VEL", "ID", "U")):
            fresh = harness.named_array("", vtk_to_numpy(array))
            for component in range(-1, array.GetNumberOfComponents()):
                for name in "GetRange", "GetFiniteRange":
                    np.testing.assert_allclose(getattr(array, name)(component),
                                               getattr(fresh, name)(component), rtol=1e-12)

    def test_want_of_memory_is_an_error(self):
        count = 30_000_000
        path = self.write("snap", gadget_bytes([], (count, 0, 0, 0, 0, 0), 0, masses=(1, 0, 0, 0, 0, 0)))
        with open(path, "r+b") as file:
            file.seek(0, io.SEEK_END)
            for size in 12 * count, 12 * count, 4 * count:
                file.write(size.to_bytes(4, "little"))
                file.seek(size, io.SEEK_CUR)  # a hole, which takes no room on the disk
                file.write(size.to_bytes(4, "little"))
        reader, usual = pv.SPHSnapshotReader(FileName=[path]), resource.getrlimit(resource.RLIMIT_AS)
        self.addCleanup(resource.setrlimit, resource.RLIMIT_AS, usual)
        used = int(Path("/proc/self/statm").read_text().split()[0]) * resource.getpagesize()
        resource.setrlimit(resource.RLIMIT_AS, (used + 8 * count, usual[1]))
        self.assertEqual(fetch(reader).GetNumberOfPoints(), 0)
        self.assertOneMessage("does not fit in memory")

    def test_a_step_is_found_anew_in_a_file_that_was_replaced(self):
        def dump(*steps):
            head = "ITEM: NUMBER OF ATOMS\n1\nITEM: BOX BOUNDS ff ff ff\n0 1\n0 1\n0 1\nITEM: ATOMS id x y z"
            return self.write("dump", "".join(f"ITEM: TIMESTEP\n{step}\n{head} stamp\n1 0 0 0 {step}\n"
                                              for step in steps).encode())
        os.utime(dump(100, 200, 300), (0, 0))
        reader = pv.SPHSnapshotReader(FileName=[str(self.folder / "dump")])
        fetch(reader, 100)
        dump(300, 600, 700)
        self.assertEqual(values(fetch(reader, 300).GetPointData(), "stamp"), [300])
        self.assertEqual(fetch(reader, 200).GetNumberOfPoints(), 0)
        self.assertOneMessage("no longer holds this time step")

    def test_leaves_other_files_to_their_readers(self):
        self.assertEqual(pv.OpenDataFile(self.write("a.csv", b"x,y\n1,2\n")).GetXMLName(), "CSVReader")
        for name in "b.csv", "b.txt":
            reader = pv.OpenDataFile(self.write(name, b"x,y,z,h\n1,2,3,4\n"))
            self.assertEqual(reader.GetXMLName(), "CSVReader")

    def test_reads_a_table_with_texts_units_and_the_users_names(self):
        path = self.write("a.csv", "1;2;3;0,5;glace\n4;5;6;1,5;névé\n".encode("utf-16"))
        reader = pv.SPHSnapshotReader(FileName=[path])
        self.assertEqual(fetch(reader).GetPoint(1), (4, 5, 6))
        self.assertOneMessage("first three are taken as the position")
        reader.ColumnNames = "z [cm], y [cm], x [cm], h [mm], material"
        output = fetch(reader)
        self.assertEqual(output.GetPoint(1), (6, 5, 4))
        self.assertEqual(values(output.GetPointData(), "SmoothingLength"), [0.5, 1.5])
        self.assertEqual(texts(output.GetPointData(), "material"), ["glace", "névé"])
        self.assertEqual(texts(output.GetFieldData(), "SPHUnits"), ["Length", "cm", "SmoothingLength", "mm"])

    def test_reads_what_numpy_pickles_for_pysph(self):
        x = np.linspace(-3, 200, 5)
        arrays = {"x": x, "y": x.astype(">f4"), "z": 0 * x, "h": x + 4, "tag": np.arange(5)}
        contents = {"particles": {"fluid": {"arrays": arrays}},
                    "solver_data": {"t": np.float64(0.25), "count": 2**40}}
        header = io.BytesIO()
        np.lib.format.write_array_header_1_0(header, {"descr": "|O", "fortran_order": False, "shape": ()})
        for protocol in 2, 3, 4:
            path = self.folder / f"drop_{protocol}.npz"
            with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
                for name, content in contents.items():
                    pickled = pickle.dumps(np.array(content), protocol)
                    archive.writestr(name + ".npy", header.getvalue() + pickled)
            reader = pv.OpenDataFile(str(path))
            output = fetch(reader)
            self.assertEqual(np.ravel(reader.TimestepValues).tolist(), [0.25])
            self.assertEqual(output.GetPoint(4), (200, 200, 0))
            self.assertEqual(values(output.GetPointData(), "SmoothingLength"), list(x + 4))
            self.assertEqual(values(output.GetPointData(), "tag"), list(range(5)))

    def test_reads_all_types_of_a_folder_and_reports_progress(self):
        self.write("snap", gadget(1, 2, stars=1))
        reader, shares = pv.SPHSnapshotReader(FileName=[str(self.folder)], ParticleType="All"), []
        reader.GetClientSideObject().AddObserver(
            "ProgressEvent", lambda algorithm, _: shares.append(algorithm.GetProgress()))
        output = fetch(reader)
        self.assertEqual(values(output.GetPointData(), "ParticleType"), [0, 0, 4])
        self.assertEqual(texts(output.GetFieldData(), "SPHParticleTypes"), ["0", "Gas", "4", "Stars"])
        self.assertTrue(any(0 < share < 1 for share in shares), shares)

    def test_steps_through_the_stored_times(self):
        files = [self.write(f"snap_{i}", gadget(time, 2 + i)) for i, time in enumerate((0.25, 1 / 3, 8))]
        reader = pv.SPHSnapshotReader(FileName=files)
        self.assertEqual(list(reader.TimestepValues), [0.25, 1 / 3, 8])
        for time, count in ((8, 4), (0, 2), (0.333333, 3), (0.3, 2), (7, 3), (99, 4)):
            self.assertEqual(fetch(reader, time).GetNumberOfPoints(), count, time)

    def test_offers_types_that_appear_later(self):
        files = [self.write("early", gadget(0, 3)), self.write("late", gadget(1, 2, stars=1))]
        reader = pv.SPHSnapshotReader(FileName=files)
        self.assertEqual(reader.ParticleType.Available, ["Gas", "Stars", "All"])
        reader.ParticleType = "Stars"
        self.assertEqual(fetch(reader, 1).GetPoint(0), (2, 1, 0))
        self.assertEqual(fetch(reader, 0).GetNumberOfPoints(), 0)
        self.assertOneMessage('no particles of type "Stars"')

    def test_warns_once_for_a_series(self):
        reader = pv.SPHSnapshotReader(FileName=[self.write(f"snap_{i}", gadget(i, 3)) for i in range(3)],
                                      Units="Physical")
        for time in range(3):
            self.assertEqual(fetch(reader, time).GetNumberOfPoints(), 3)
        self.assertOneMessage("usual ones are assumed")

    def test_lists_no_gas_and_no_column_names_where_a_file_has_none(self):
        table = pv.SPHSnapshotReader(FileName=[self.write("water.csv", b"x,y,z,h\n1,2,3,4\n")])
        self.assertEqual(table.ParticleType.Available, ["Auto", "All"])
        self.assertEqual(table.GetPropertyValue("TakesColumnNamesInfo"), 1)
        for name in "Auto", "Gas":
            table.ParticleType = name
            self.assertEqual(fetch(table).GetNumberOfPoints(), 1)
        tipsy = struct.pack(">d6i9f", 0, 1, 3, 0, 1, 0, 0, *range(1, 10))
        binary = pv.SPHSnapshotReader(FileName=[self.write("dark.std", tipsy)])
        self.assertEqual(binary.GetPropertyValue("TakesColumnNamesInfo"), 0)

    def test_reads_a_region_in_the_unit_that_is_asked_for(self):
        rows = "".join(f"{x},0,0,10\n" for x in range(0, 1000, 100))
        path = self.write("line.csv", f"x [cm],y [cm],z [cm],h [cm]\n{rows}".encode())
        reader = pv.SPHSnapshotReader(FileName=[path], Units="Physical", LengthUnit="m",
                                      Region=[2.25, 4.5, 0, 0, 0, 0])
        output = fetch(reader)
        np.testing.assert_allclose(vtk_to_numpy(output.GetPoints().GetData())[:, 0], [2, 3, 4])
        np.testing.assert_allclose(values(output.GetPointData(), "SmoothingLength"), 0.1)
        reader.LengthUnit = "furlong"
        self.assertEqual(fetch(reader).GetNumberOfPoints(), 0)
        self.assertOneMessage('"furlong" is no unit')

    def test_the_map_of_a_region_is_that_of_the_whole_across_a_periodic_edge(self):
        random = np.random.default_rng(1)
        position, ones = random.uniform(0, 10, (4000, 3)), np.ones(4000)
        blocks = [position, position, ones, ones, 4 * ones, random.uniform(1, 1.6, 4000)]
        path = self.write("snap", gadget_bytes(blocks, (4000, 0, 0, 0, 0, 0), 0, (1, 0, 0, 0, 0, 0), box=10))
        box, counts, maps = [0, 2, 8.5, 10, 3, 6], [], []
        for region in [0] * 6, box:
            reader = pv.SPHSnapshotReader(FileName=[path], Region=region, ColumnNames="POS VEL ID U RHO HSML")
            counts.append(fetch(reader).GetNumberOfPoints())
            self.assertEqual(values(fetch(reader).GetFieldData(), "SPHIsPeriodic"), [1])
            image = fetch(pv.SPHProjection(Input=reader, Bounds=box, Resolution=[8, 6], Periodic=1,
                                           Kernel="Cubic Spline"))
            maps.append(values(image.GetCellData(), "Projection"))
        self.messages()  # the stored density is not the sum of these kernels
        self.assertLess(counts[1], counts[0] / 8)
        self.assertAlmostEqual(np.mean(maps[0]), 4 * 3, delta=3)
        np.testing.assert_allclose(maps[1], maps[0], rtol=1e-4)

    def test_opens_a_mesh_with_its_polygons(self):
        data = (b"# vtk DataFile Version 3.0\nvtk output\nBINARY\nDATASET POLYDATA\nPOINTS 3 float\n"
                + np.eye(3, dtype=">f4").tobytes() + b"\nPOLYGONS 1 4\n" + struct.pack(">4i", 3, 0, 1, 2)
                + b"\nCELL_DATA 1\nSCALARS Mk int\nLOOKUP_TABLE default\n" + struct.pack(">i", 7))
        reader = pv.SPHSnapshotReader(FileName=[self.write("Gate_0000.vtk", data)])
        output = fetch(reader)
        self.assertEqual((output.GetNumberOfVerts(), output.GetNumberOfPolys()), (0, 1))
        self.assertEqual(values(output.GetCellData(), "Mk"), [7])
        reader.GetClientSideObject().UpdatePiece(1, 2, 0)
        self.assertEqual(reader.GetClientSideObject().GetOutputDataObject(0).GetNumberOfCells(), 0)

    def test_keeps_the_selected_arrays_in_a_state_file(self):
        reader = pv.SPHSnapshotReader(FileName=[self.write("snap", gadget(1, 3, stars=2))])
        reader.UpdatePipeline()
        self.assertEqual(len(reader.PointData.keys()), 6)
        reader.PointArrays = ["Mass"]
        reader.ParticleType = "Stars"
        reader.UpdatePipeline()
        self.assertEqual(reader.PointData.keys(), ["Mass"])
        state = str(self.folder / "state.pvsm")
        harness.close()
        servermanager.SaveState(state)
        pv.Delete(reader)
        servermanager.LoadState(state)
        (restored,) = pv.GetSources().values()
        self.assertEqual(values(fetch(restored).GetPointData(), "Mass"), [2, 2])
        self.assertEqual(restored.PointData.keys(), ["Mass"])

    def test_reads_by_piece(self):
        reader = pv.SPHSnapshotReader(FileName=[self.write("snap", gadget(1, 2))])
        algorithm = reader.GetClientSideObject()
        pieces = []
        for piece in range(3):
            algorithm.UpdatePiece(piece, 3, 0)
            pieces.append(values(algorithm.GetOutputDataObject(0).GetPointData(), "Density"))
        self.assertEqual(pieces, [[], [10], [11]])

    def test_reports_a_bad_file_and_keeps_nothing_of_the_last(self):
        good = self.write("good", gadget(1, 3))
        reader = pv.SPHSnapshotReader(FileName=[good])
        for data, cause in ((gadget(1, 3)[:-5], "is truncated"), (b"text", "is not a snapshot")):
            reader.FileName = [good]
            self.assertEqual(fetch(reader).GetNumberOfPoints(), 3)
            reader.FileName = [self.write("bad", data)]
            self.assertEqual(fetch(reader).GetNumberOfPoints(), 0)
            self.assertOneMessage(f'bad" {cause}')
