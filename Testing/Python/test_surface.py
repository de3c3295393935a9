"""SPHSurface is closed, faces outwards, and lies where the direct sum has its level."""
import re

import numpy as np
from paraview import simple as pv
from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.vtkFiltersModeling import vtkSelectEnclosedPoints

from filtering import output
from harness import Case, data_set
from runs import TILT, Run, gas, liquid
from summing import assert_close, result_of, updated


def ball(dimensions=3):
    return liquid(dimensions, 10 if dimensions == 3 else 20, lambda x: np.linalg.norm(x, axis=1) < 0.5)


def cells_of(mesh):
    cells = mesh.GetPolys() if mesh.GetNumberOfPolys() else mesh.GetLines()
    return vtk_to_numpy(cells.GetConnectivityArray()).reshape(mesh.GetNumberOfCells(), -1).astype(np.int64)


def content_of(mesh):
    """The volume inside, or the area seen from above. It is negative if the mesh faces inwards."""
    corners = np.asarray(mesh.Points, float)[cells_of(mesh)]
    corners -= corners[0, 0].copy()
    return np.linalg.det(corners).sum() / 6 if corners.shape[1] == 3 else np.linalg.det(
        corners[..., :2]).sum() / 2


def enclosed(mesh, points):
    selection = vtkSelectEnclosedPoints()
    selection.SetInputData(data_set(points, {}))
    selection.SetSurfaceData(mesh.VTKObject)
    selection.Update()
    return vtk_to_numpy(selection.GetOutput().GetPointData().GetArray("SelectedPoints"))


class Surface(Case):
    def assertClosed(self, mesh):
        """Each edge is run along once in each direction, or each point of a curve left and reached once."""
        cells, count = cells_of(mesh), mesh.GetNumberOfPoints()
        following = np.roll(cells, 1, axis=1)
        forth, back = cells.T if cells.shape[1] == 2 else (cells * count + following,
                                                           following * count + cells)
        np.testing.assert_array_equal(np.unique(forth), np.sort(back, axis=None))
        self.assertEqual(len(np.unique(cells)), count)

    def test_points_normals_and_arrays_are_those_of_the_direct_sum(self):
        for run, level in (ball(), 0.5), (ball(2), 0.5), (ball().but(kernel="Wendland C2"), 0.2):
            mesh = result_of(pv.SPHSurface, run, Level=level)
            self.assertClosed(mesh)
            self.assertGreater(content_of(mesh), 0)
            rows = slice(None, None, 1 + mesh.GetNumberOfPoints() // 200)
            points = np.asarray(mesh.Points[rows])
            np.testing.assert_allclose(run.field(points), level, atol=2e-3)
            assert_close(mesh.PointData["T"][rows], run.field(points, "T") / run.field(points))
            falls = np.array(
                [run.field(points - step) - run.field(points + step) for step in 1e-5 * np.eye(3)]).T
            assert_close(mesh.PointData["Normals"][rows],
                         falls / np.linalg.norm(falls, axis=1)[:, None], 3e-3)

    def test_it_holds_the_volume_of_the_liquid(self):
        for dimensions, side in (3, 20), (2, 40):
            self.assertAlmostEqual(content_of(result_of(pv.SPHSurface, liquid(dimensions, side))), 1,
                                   delta=0.015)

    def test_foam_on_coarse_cells_is_closed(self):
        for dimensions, count in (3, 20_000), (2, 5000):
            run = gas(dimensions, count)
            spacing = count ** (-1 / dimensions)
            mesh = result_of(pv.SPHSurface, run.having(h=np.full(count, 0.6 * spacing)), CellSize=spacing,
                             Level=0.8)
            self.assertGreater(mesh.GetNumberOfPoints(), count / 2)
            self.assertClosed(mesh)

    def test_a_periodic_box_wraps_the_liquid_and_closes_it(self):
        for dimensions in 3, 2:
            run = ball(dimensions)
            shifted = run.but(position=run.position + [0.7, 0, 0], period=1.5)
            mesh = result_of(pv.SPHSurface, shifted)
            self.assertClosed(mesh)
            np.testing.assert_allclose(mesh.GetBounds()[:2], [-0.75, 0.75], atol=1e-9)
            self.assertAlmostEqual(
                content_of(mesh) / content_of(result_of(pv.SPHSurface, run)), 1, delta=0.01)
            points = np.asarray(mesh.Points)
            on_face = np.abs(points[:, 0]) > 0.75 - 1e-9
            np.testing.assert_allclose(shifted.field(points[~on_face][::40]), 0.5, atol=2e-3)
            np.testing.assert_allclose(mesh.PointData["Normals"][on_face, 0], np.sign(points[on_face, 0]))
            assert_close(mesh.PointData["rho"], np.full(len(points), 1000))

    def test_the_surface_of_a_repeating_liquid_is_open_and_its_copies_join(self):
        for dimensions in 3, 2:
            run = ball(dimensions)
            shifted = run.but(position=run.position + [0.7, 0, 0], period=1.5)
            mesh = result_of(pv.SPHSurface, shifted, Repeat=1)
            points = np.asarray(mesh.Points)
            np.testing.assert_allclose(mesh.GetBounds()[:2], [-0.75, 0.75], atol=1e-9)
            np.testing.assert_allclose(shifted.field(points[::7]), 0.5, atol=2e-3)
            self.assertEqual(len(np.unique(cells_of(mesh))), len(points))
            low, high = (points[side * points[:, 0] > 0.75 - 1e-9, 1:] for side in (-1, 1))
            self.assertEqual(len(low), len(high))
            self.assertLess(np.linalg.norm(low[:, None] - high, axis=2).min(axis=1).max(), 1e-4)
            # Joined, the parts are one ball or one ring, for which Euler's formula holds.
            self.assertEqual(len(points) - len(low),
                             mesh.GetNumberOfCells() / 2 + 2 if dimensions == 3 else mesh.GetNumberOfCells())

    def test_a_tilted_run_has_its_curve_in_its_plane(self):
        run = ball(2).but(position=ball(2).position @ TILT + 5)
        mesh = result_of(pv.SPHSurface, run)
        self.assertClosed(mesh)
        np.testing.assert_allclose((mesh.Points - 5) @ TILT[2], 0, atol=1e-9)
        np.testing.assert_allclose(run.field(mesh.Points), 0.5, atol=2e-3)

    def test_the_space_between_drops_costs_nothing(self):
        one = ball()
        both = Run(np.r_[one.position, one.position + 1e6],
                   {name: np.tile(values, 2) for name, values in one.arrays.items()})
        mesh = result_of(pv.SPHSurface, both)
        self.assertClosed(mesh)
        self.assertAlmostEqual(mesh.GetNumberOfPoints() / result_of(pv.SPHSurface, one).GetNumberOfPoints(),
                               2, delta=0.1)

    def test_it_is_saved_as_ply_and_obj(self):
        surface = updated(pv.SPHSurface, ball())
        for name in "liquid.ply", "liquid.obj":
            pv.SaveData(str(self.folder / name), surface)
            reader = pv.OpenDataFile(str(self.folder / name))
            reader.UpdatePipeline()
            self.assertAlmostEqual(content_of(output(reader)), content_of(output(surface)), places=4)
            self.assertIsNotNone(output(reader).GetPointData().GetNormals())

    def test_a_ply_file_carries_the_velocity_beside_its_colours(self):
        run = ball()
        surface = updated(pv.SPHSurface, run.having(Vel=run.position * [1, -2, 3]))
        mesh, path = output(surface), self.folder / "liquid.ply"
        for settings in {}, {"FileType": "Ascii"}, {"EnableColoring": 1, "ColorArrayName": ["POINTS", "T"],
                                                    "LookupTable": pv.GetColorTransferFunction("T")}:
            pv.SaveData(str(path), surface, **settings)
            header, _, body = path.read_bytes().partition(b"end_header\n")
            kinds = [(name, {"float": "<f4", "uchar": "u1"}[kind])
                     for kind, name in re.findall(r"property (float|uchar) (\w+)", header.decode())]
            count = mesh.GetNumberOfPoints()
            vertices = (np.loadtxt(body.splitlines()[:count], kinds) if "FileType" in settings
                        else np.frombuffer(body, kinds, count))
            self.assertEqual("red" in vertices.dtype.names, "LookupTable" in settings)
            for prefix, expected in ("", mesh.Points), ("velocity_", mesh.PointData["Vel"]):
                assert_close(np.transpose([vertices[prefix + axis] for axis in "xyz"]), expected)
            reader = pv.OpenDataFile(str(path))
            reader.UpdatePipeline()
            self.assertAlmostEqual(content_of(output(reader)), content_of(mesh), places=4)

    def test_huge_and_faint_particles_do_not_coarsen_the_mesh(self):
        run = liquid()
        plain = result_of(pv.SPHSurface, run).GetNumberOfPoints()
        run.arrays["h"][:3] = 10, 100, 1000
        self.assertAlmostEqual(result_of(pv.SPHSurface, run).GetNumberOfPoints() / plain, 1, delta=0.02)

    def test_drops_and_sheets_are_kept_at_about_their_true_size(self):
        random = np.random.default_rng(0)
        block = liquid(3, 10)
        drops = block.only(slice(8)).but(position=np.arange(8)[:, None] + random.uniform(0, 0.1, (8, 3)))
        sheet = block.only(np.abs(block.position[:, 2] - 0.05) < 0.01)
        sheet = sheet.but(position=1.3 * sheet.position)
        for run, pieces in (drops, 8), (sheet, 1):
            self.assertEqual(result_of(pv.SPHSurface, run, Dimensions=3).GetNumberOfPoints(), 0)
            self.assertOneMessage("no surface")
            for smoothing in 0, 1:
                mesh = result_of(pv.SPHSurface, run, KeepDrops=1, Smoothing=smoothing, Dimensions=3)
                self.assertClosed(mesh)
                self.assertEqual(mesh.GetNumberOfPoints(), mesh.GetNumberOfCells() / 2 + 2 * pieces)
                self.assertTrue(enclosed(mesh, run.position).all())
                self.assertLess(abs(np.log2(content_of(mesh) / (1e-3 * len(run.position)))), 1.5)
                assert_close(mesh.PointData["rho"], np.full(mesh.GetNumberOfPoints(), 1000))

    def test_smoothing_calms_a_rough_top_and_keeps_the_volume(self):
        for dimensions, side in (3, 20), (2, 60):
            run, slopes = liquid(dimensions, side), []
            jitter = np.random.default_rng(0).uniform(-0.2, 0.2, run.position.shape) / side
            run = run.but(position=run.position + jitter * (np.arange(3) < dimensions))
            for settings in {}, {"Smoothing": 1}, {"Smoothing": 1, "KeepDrops": 1}:
                mesh = result_of(pv.SPHSurface, run, **settings)
                self.assertAlmostEqual(content_of(mesh), 1, delta=0.025)
                points = np.asarray(mesh.Points)
                top = (points[:, 1] > 0.4) & (np.abs(points[:, [0, 2]]).max(axis=1) < 0.3)
                slopes.append(np.std(np.asarray(mesh.PointData["Normals"])[top, 0]))
            self.assertLess(max(slopes[1:]), 0.5 * slopes[0])

    def test_an_empty_surface_says_why(self):
        self.assertEqual(result_of(pv.SPHSurface, ball(), Level=2).GetNumberOfPoints(), 0)
        self.assertOneMessage("no surface.*reaches only 1")
        self.assertEqual(result_of(pv.SPHSurface, gas(count=0)).GetNumberOfPoints(), 0)

    def test_a_bad_request_is_refused(self):
        far = ball()
        far.position[0] = 1e9
        for run, settings, message in [(ball(), {"Level": 0}, "Level is 0"),
                                       (ball(), {"CellSize": -1}, "Cell Size is -1"),
                                       (ball(), {"Smoothing": 2}, "Smoothing is 2. Set it from 0 to 1"),
                                       (ball(), {"CellSize": 1e-5}, r"2\^38.*Set it above"),
                                       (far, {}, r"2\^30 cells")]:
            self.assertEqual(result_of(pv.SPHSurface, run, **settings).GetNumberOfPoints(), 0)
            self.assertOneMessage(message)
