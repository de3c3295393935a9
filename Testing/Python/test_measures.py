"""SPHGauges, SPHFlow and SPHForce give what theory says, for each time step."""
import csv

import numpy as np
from paraview import simple as pv
from vtkmodules.vtkCommonDataModel import vtkPolyData

from harness import Case, data_set, named_array, source_of
from summing import data_of
from tanks import DEPTH, LENGTH, SPACING, WEIGHT, WIDTH, measured, section, table_of, tank, wave

UP, CONVENTIONS = [0, 1, 0], {"Kernel": "Cubic Spline", "SupportFactor": 2}
THRUST = WEIGHT * DEPTH**2 / 2  # on a metre of wall
MIDDLE = np.array([LENGTH, DEPTH, WIDTH]) / 2
ANY_TIME = "self.GetOutputInformation(0).Set(self.GetExecutive().TIME_RANGE(), (0, 9), 2)"
MOVING_LINE = """
from vtkmodules.vtkFiltersSources import vtkLineSource
x = self.GetOutputInformation(0).Get(self.GetExecutive().UPDATE_TIME_STEP()) / 3
line = vtkLineSource()
line.SetPoint1(x, -1, 0)
line.SetPoint2(x, 1, 0)
line.Update()
self.GetOutput().ShallowCopy(line.GetOutput())
"""


def outside(run, keep):
    return run.only(keep(run.position - MIDDLE * (np.arange(3) < run.dimensions)))


def box(size, centre=MIDDLE):
    return pv.Box(XLength=size[0], YLength=size[1], ZLength=size[2], Center=list(centre))


class Gauges(Case):
    def test_the_level_follows_a_wave(self):
        places = np.linspace(0.1, 0.7, 300)
        for dimensions in 3, 2:
            run, height = wave(0, dimensions)
            up = {"Up": UP} if dimensions == 3 else {}
            found = measured(pv.SPHGauges, run, Points=[c for x in places for c in (x, 5, 0.25)], **up)
            np.testing.assert_allclose([found[f"Level_{i}"] for i in range(300)], height(places),
                                       atol=0.05 * SPACING)

    def test_the_level_is_the_highest_place_where_the_direct_sum_is_a_half(self):
        run = tank()
        run = run.only((np.abs(run.position[:, 1] - 0.4) > 0.1) & (run.position[:, 0] < 0.3))
        up = np.array([0.1, 1, 0]) / np.hypot(0.1, 1)
        point = np.array([0.15, 0.1, 0.2])
        level = measured(pv.SPHGauges, run, Points=list(point), Up=list(3 * up))["Level_0"]
        place = point + (level - point @ up) * up
        self.assertAlmostEqual(place[1], DEPTH, delta=0.1 * SPACING)
        self.assertAlmostEqual(run.field([place])[0], 0.5, delta=1e-4)

    def test_fields_are_normalised_and_nan_where_it_is_dry(self):
        run, points = tank(), [[0.4, 0.2, 0.25], [0.4, 0.595, 0.25], [0.4, 0.605, 0.25], [2, 0.2, 0.25]]
        found = measured(pv.SPHGauges, run, Points=np.ravel(points).tolist(), Up=UP)
        for name in "p", "v":
            expected = (run.field(points[:2], name).T / run.field(points[:2])).T
            np.testing.assert_allclose([found[f"{name}_0"], found[f"{name}_1"]], expected, rtol=1e-4)
            self.assertTrue(np.isnan([found[f"{name}_2"], found[f"{name}_3"]]).all())
        self.assertEqual([np.isnan(found[f"Level_{i}"]) for i in range(4)], [False, False, False, True])

    def test_a_periodic_liquid_has_a_level_at_its_faces_and_with_repeat_beyond(self):
        common = {"Periodic": 1, "PeriodicBox": [0, LENGTH, 0, 1, 0, WIDTH], "Up": UP,
                  "Points": [0, 0.3, 0, -5, 0.3, 7]}
        for repeat, expected in (0, [DEPTH, np.nan]), (1, [DEPTH, DEPTH]):
            found = measured(pv.SPHGauges, tank(), Repeat=repeat, **common)
            np.testing.assert_allclose([found["Level_0"], found["Level_1"]], expected, atol=1e-3)

    def test_air_is_not_taken_for_water(self):
        for dimensions in 3, 2:
            run = tank(dimensions)
            share = np.where((run.position[:, 1] > 0.4) | (run.position[:, 0] > 0.6), 1.2e-3, 1)
            run = run.having(m=share * run.arrays["m"], rho=share * run.arrays["rho"])
            self.assertAlmostEqual(
                measured(pv.SPHGauges, run, Points=[0.2, 0, 0.2], Up=UP)["Level_0"], 0.4, delta=1e-3)
            self.assertTrue(np.isnan(measured(pv.SPHGauges, run, Points=[0.72, 0, 0.2], Up=UP)["Level_0"]))
            self.assertOneMessage("every gauge is dry")
            self.assertAlmostEqual(measured(pv.SPHFlow, run, Surface=section(0.3))["Volume"],
                                   0.6 * 0.4 * (WIDTH if dimensions == 3 else 1))

    def test_a_new_gauge_lies_amid_the_particles(self):
        np.testing.assert_allclose(pv.SPHGauges(Input=source_of(data_of(tank()))).Points, MIDDLE)


class Flow(Case):
    def test_a_parabola_of_speeds_gives_its_flow_however_the_mesh_is_divided(self):
        run, expected = tank(), DEPTH * WIDTH
        tilted = pv.Plane(Origin=[-499.6, -1000, -1000], Point1=[500.4, 1000, -1000],
                          Point2=[-499.6, -1000, 1000])
        disc = pv.Transform(Input=pv.Disk(InnerRadius=0, OuterRadius=0.7, CircumferentialResolution=500))
        disc.Transform.Rotate, disc.Transform.Translate = [0, 90, 0], list(MIDDLE)
        for mesh in *(section(0.41, 0.1, cells) for cells in (1, 7, 150)), tilted, disc:
            found = measured(pv.SPHFlow, run, Surface=mesh)
            np.testing.assert_allclose([found["VolumeFlow"], found["MassFlow"], found["Volume"]],
                                       [expected, 1000 * expected, LENGTH * expected], rtol=3e-3)

    def test_its_sign_follows_the_normals_and_parts_add(self):
        run = tank()
        lower = measured(pv.SPHFlow, run, Surface=section(0.4, 0.1, top=DEPTH / 2))["VolumeFlow"]
        self.assertAlmostEqual(lower / (DEPTH * WIDTH), 0.5, delta=2e-3)
        turned = section(0.4, 0.1)
        turned.Point1, turned.Point2 = list(turned.Point2), list(turned.Point1)
        self.assertAlmostEqual(
            measured(pv.SPHFlow, run, Surface=turned)["VolumeFlow"] / lower, -2, delta=0.01)
        self.assertAlmostEqual(measured(pv.SPHFlow, run, Surface=box([0.3] * 3))["VolumeFlow"], 0, delta=1e-4)

    def test_in_two_dimensions_a_line_or_a_crossing_mesh_gives_the_flow_of_a_unit_of_depth(self):
        run = tank(2)
        upright = run.but(position=run.position[:, [0, 2, 1]])
        for liquid, mesh in [(run, pv.Line(Point1=[0.4, -1, 0], Point2=[0.4, 1, 0])),
                             (run, section(0.4, 0.1, 3)),
                             (upright, pv.Line(Point1=[0.4, 0, -1], Point2=[0.4, 0, 1], Resolution=1))]:
            self.assertAlmostEqual(
                measured(pv.SPHFlow, liquid, Surface=mesh)["VolumeFlow"] / DEPTH, 1, delta=3e-3)


class Force(Case):
    def assertLoad(self, found, force, torque, share=0.015):
        np.testing.assert_allclose(found["Force"], force, atol=share * np.linalg.norm(force))
        np.testing.assert_allclose(found["Torque"], torque, atol=share * np.linalg.norm(force) * DEPTH / 3)

    def test_a_wall_bears_the_hydrostatic_force_and_torque_however_it_is_divided(self):
        force = THRUST * WIDTH
        for x, sign in (0, -1), (LENGTH, 1):
            for margin, cells in (0, 1), (0, 9), (0, 120), (0.2, 1), (0.2, 13):
                found = measured(pv.SPHForce, tank(), Body=section(x, margin, cells), Point=[x, 0, WIDTH / 2])
                self.assertLoad(found, [sign * force, 0, 0], [0, 0, -sign * force * DEPTH / 3])

    def test_a_gap_that_boundary_particles_leave_does_not_dry_a_wall(self):
        found = measured(pv.SPHForce, tank(), Body=section(-SPACING), Point=[0, DEPTH / 3, WIDTH / 2])
        self.assertLoad(found, [-THRUST * WIDTH, 0, 0], [0, 0, 0], 0.03)

    def test_a_face_that_a_mesh_holds_twice_counts_once(self):
        found = measured(pv.SPHForce, tank(), Body=pv.AppendDatasets(Input=[section(0), section(0)]))
        self.assertAlmostEqual(found["Force"][0] / (THRUST * WIDTH), -1, delta=0.015)

    def test_noise_leaves_the_lift_unbiased_and_much_of_it_warns(self):
        run = outside(tank(), lambda x: np.abs(x).max(axis=1) > 0.15)
        noise = np.random.default_rng(0).normal(size=len(run.position))
        found = measured(pv.SPHForce, run.having(p=run.arrays["p"] * (1 + 0.05 * noise)), Body=box([0.3] * 3))
        self.assertAlmostEqual(found["Force"][1] / (WEIGHT * 0.027), 1, delta=0.04)
        measured(pv.SPHForce, run.having(p=run.arrays["p"] * (1 + noise)), Body=box([0.3] * 3))
        self.assertOneMessage("scatters.*boundary particles")

    def test_markers_choose_among_boundary_particles(self):
        run = tank(2)
        walls = run.only(np.abs(run.position[:, 0] - LENGTH / 2) > LENGTH / 2 - 2 * SPACING)
        is_left = walls.position[:, 0] < LENGTH / 2
        walls.position[:, 0] += np.where(is_left, -2, 2) * SPACING
        body = source_of(data_of(walls.having(Mk=np.where(is_left, 7, 21))))
        for markers, share in ("7", -1), ("21, 3", 1), (" 7 21", 0), ("", 0):
            found = measured(pv.SPHForce, run, Body=body, Markers=markers)
            self.assertAlmostEqual(found["Force"][0] / THRUST, share, delta=0.05)
        for settings, message in [({
                "Markers": "8"
        }, "Choose among 7, 21"), ({
                "Markers": "7-x"
        }, "whole numbers"), ({
                "Markers": "7",
                "MarkerArray": "kind"
        }, 'no array "kind"'), ({
                "Markers": "7",
                "Body": pv.Line()
        }, "Body is a mesh")]:
            self.assertEqual(measured(pv.SPHForce, run, **{"Body": body, **settings}), {})
            self.assertOneMessage(message)

    def test_a_gate_bears_the_difference_of_its_two_sides(self):
        run = tank()
        beyond = run.position[:, 0] > 0.4
        run = run.having(p=run.arrays["p"] - beyond * WEIGHT * DEPTH / 2)
        found = measured(pv.SPHForce, run.only(run.arrays["p"] > 0), Body=section(0.4))
        self.assertAlmostEqual(found["Force"][0] / (THRUST * WIDTH), 3 / 4, delta=0.01)

    def test_a_closed_mesh_is_lifted_by_the_weight_of_the_water_that_it_displaces(self):
        ball = pv.Sphere(Center=list(MIDDLE), Radius=0.15, ThetaResolution=60, PhiResolution=60)
        lift = WEIGHT * 4 / 3 * np.pi * 0.15**3
        for run in outside(tank(), lambda x: np.linalg.norm(x, axis=1) > 0.15), tank():
            self.assertLoad(measured(pv.SPHForce, run, Body=ball, Point=list(MIDDLE - [0.1, 0, 0])),
                            [0, lift, 0], [0, 0, 0.1 * lift])
        size, centre = np.array([0.2, 0.3, 0.2]), MIDDLE + [0, DEPTH / 2, 0]
        run = outside(tank(), lambda x: (np.abs(x + MIDDLE - centre) > size / 2).any(axis=1))
        for body in box(size, centre), pv.Delaunay3D(Input=box(size, centre)):
            self.assertLoad(measured(pv.SPHForce, run, Body=body, Point=list(centre)),
                            [0, WEIGHT * size.prod() / 2, 0], [0, 0, 0])

    def test_a_closed_tank_bears_the_weight_of_its_water(self):
        found = measured(pv.SPHForce, tank(), Body=box([LENGTH, 1, WIDTH], MIDDLE + [0, 0.2, 0]),
                         Point=list(MIDDLE))
        self.assertLoad(found, [0, -WEIGHT * LENGTH * DEPTH * WIDTH, 0], [0, 0, 0])

    def test_in_two_dimensions_lines_outlines_and_cuts_bear_the_force_on_a_unit_of_depth(self):
        wall = pv.Line(Point1=[LENGTH, 0, 0], Point2=[LENGTH, 1, 0])
        self.assertLoad(measured(pv.SPHForce, tank(2), Body=wall), [THRUST, 0, 0],
                        [0, 0, -THRUST * DEPTH / 3])
        run = outside(tank(2), lambda x: np.abs(x).max(axis=1) > 0.1)
        square = pv.Plane(Origin=[0.3, 0.2, 0], Point1=[0.5, 0.2, 0], Point2=[0.3, 0.4, 0], XResolution=3)
        for body in square, box([0.2, 0.2, 1]), box([0.2, 0.2, WIDTH]):
            self.assertLoad(measured(pv.SPHForce, run, Body=body), [0, WEIGHT * 0.04, 0],
                            [0, 0, WEIGHT * 0.016])

    def test_boundary_particles_bear_the_hydrostatic_force_with_or_without_arrays(self):
        for dimensions, width in (3, WIDTH), (2, 1):
            water = tank(dimensions)
            counts = [3, 34, 26 if dimensions == 3 else 1]
            wall = (np.indices(counts).reshape(3, -1).T - [2.5, 2.5, 2.5]) * SPACING * (np.arange(3)
                                                                                        < dimensions)
            arrays = {name: np.full(len(wall), water.arrays[name][0]) for name in ("m", "rho")}
            for body in {**arrays, "p": WEIGHT * np.maximum(DEPTH - wall[:, 1], 0)}, {}:
                found = measured(pv.SPHForce, water, Body=source_of(data_set(wall, body)),
                                 Point=[0, 0, WIDTH / 2])
                self.assertLoad(found, [-THRUST * width, 0, 0], [0, 0, THRUST * width * DEPTH / 3], 0.03)
            self.assertOneMessage("store no mass and density")


class Series(Case):
    TIMES = [0.0, 1.5, 2.0, 3.25]

    def series(self, empty=()):
        """A source of the wave, and the list of the times that it is asked for."""
        for index, time in enumerate(self.TIMES):
            data = vtkPolyData() if index in empty else data_of(wave(time, 2)[0])
            units = named_array("SPHUnits", "Length")
            for text in "m", "Time", "s", "p", "Pa", "v", "m/s", "rho", "kg/m^3", "m", "kg/m":
                units.InsertNextValue(text)
            data.GetFieldData().AddArray(units)
            pv.SaveData(str(self.folder / f"{index}.vtk"), source_of(data), FileType="Binary")
        files = ", ".join(f'{{"name": "{i}.vtk", "time": {time}}}' for i, time in enumerate(self.TIMES))
        (self.folder / "wave.vtk.series").write_text(f'{{"file-series-version": "1.0", "files": [{files}]}}')
        reader, reads = pv.OpenDataFile(str(self.folder / "wave.vtk.series")), []
        reader.UpdatePipeline()
        algorithm = reader.GetClientSideObject()
        tag = algorithm.AddObserver("EndEvent", lambda *_: reads.append(
            algorithm.GetOutputInformation(0).Get(algorithm.GetExecutive().UPDATE_TIME_STEP())))
        self.addCleanup(algorithm.RemoveObserver, tag)
        return reader, reads

    def test_each_step_is_read_once_and_playing_reads_none_again(self):
        reader, reads = self.series()
        gauges = pv.SPHGauges(Input=reader, Points=[0.1, 0, 0], **CONVENTIONS)
        table = table_of(gauges)
        np.testing.assert_array_equal(table["Time"], self.TIMES)
        np.testing.assert_allclose(table["Level_0"], [wave(time)[1](0.1) for time in self.TIMES], atol=1e-3)
        for time in self.TIMES:
            gauges.UpdatePipeline(time)
        self.assertIn(reads, [self.TIMES, self.TIMES[1:]])

    def test_a_mesh_moves_with_the_time_and_a_step_may_be_empty(self):
        reader, _ = self.series(empty=[0])
        table = table_of(pv.SPHGauges(Input=reader, Points=[0.1, 0.1, 0], PointArrays=["p"], **CONVENTIONS))
        np.testing.assert_array_equal(np.isnan([table["Level_0"], table["p_0"]]), [[1, 0, 0, 0]] * 2)
        wall = pv.ProgrammableSource(OutputDataSetType="vtkPolyData", ScriptRequestInformation=ANY_TIME,
                                     Script=MOVING_LINE)
        np.testing.assert_allclose(
            table_of(pv.SPHFlow(Input=reader, Surface=wall, **CONVENTIONS))["VolumeFlow"],
            [0, wave(1.5)[1](0.5), wave(2)[1](2 / 3), 0], rtol=0.01)

    def test_it_reports_progress_and_keeps_its_rows_when_it_is_stopped(self):
        gauges = pv.SPHGauges(Input=self.series()[0], Points=[0.1, 0, 0], **CONVENTIONS)
        algorithm, shares = gauges.GetClientSideObject(), []

        def watch(*_):
            shares.append(algorithm.GetProgress())
            if shares[-1] > 0.45:
                algorithm.SetAbortExecute(1)
        self.addCleanup(algorithm.RemoveObserver, algorithm.AddObserver("ProgressEvent", watch))
        np.testing.assert_array_equal(table_of(gauges)["Time"], self.TIMES[:2])
        self.assertOneMessage("stopped after 2 of 4 time steps")
        self.assertEqual(shares, sorted(shares))

    def test_a_warning_comes_once_for_all_steps(self):
        table_of(pv.SPHGauges(Input=self.series()[0], Points=[9, 0, 0], MassArray="None"))
        messages = self.messages()
        self.assertEqual(len({message.partition("SPH Gauges")[2][:30]
                              for message in messages}), len(messages))
        self.assertRegex(messages[-1], "every gauge is dry")

    def test_a_chart_shows_the_results_over_time_and_csv_has_the_units(self):
        reader, wall = self.series()[0], pv.Line(Point1=[0.7, -1, 0], Point2=[0.7, 1, 0])
        for proxy, shown, headings in [(pv.SPHGauges(Input=reader, Points=[0.1, 0.1, 0], PointArrays=["p"],
                                                     **CONVENTIONS), {"Level_0"}, ["Level_0 [m]",
                                                                                   "p_0 [Pa]"]),
                                       (pv.SPHFlow(Input=reader, Surface=wall, **CONVENTIONS), {"VolumeFlow"},
                                        ["VolumeFlow [m^2/s]", "MassFlow [kg/(m s)]", "Volume [m^2]"]),
                                       (pv.SPHForce(Input=reader, Body=wall,
                                                    **CONVENTIONS), {"Force_X", "Force_Y", "Force_Z"}, [
                                                        f"{name}_{axis} [{unit}]"
                                                        for name, unit in (("Force", "N/m"), ("Torque", "N"))
                                                        for axis in "XYZ"
                                                    ])]:
            view = pv.CreateView("XYChartView")
            chart = pv.Show(proxy, view)
            self.assertEqual((chart.UseIndexForXAxis, chart.XArrayName), (0, "Time"))
            visibility = [chart.SMProxy.GetProperty("SeriesVisibility").GetElement(index) for index in
                          range(chart.SMProxy.GetProperty("SeriesVisibility").GetNumberOfElements())]
            self.assertEqual({name
                              for name, on in zip(visibility[::2], visibility[1::2]) if on == "1"}, shown)
            pv.Delete(view)
            pv.SaveData(str(self.folder / "table.csv"), proxy, Precision=9)
            with open(self.folder / "table.csv") as file:
                heading, *rows = csv.reader(file)
            self.assertEqual(heading, ["Time [s]", *headings])
            np.testing.assert_allclose(np.array(rows, float), np.column_stack(list(table_of(proxy).values())),
                                       rtol=1e-8)


class Refusals(Case):
    def test_each_bad_request_gives_one_error_that_names_its_cause(self):
        run, wall = tank(depth=0.1), section(0.4)
        bare = run.but(arrays={name: run.arrays[name] for name in ("h", "m", "rho")})
        nothing, vast = source_of(vtkPolyData()), pv.Plane(Origin=[0, 0, 0], Point1=[1e4, 0, 0],
                                                           Point2=[0, 0, 1e4])
        for kind, liquid, settings, message in [
            (pv.SPHForce, bare, {
                "Body": wall
            }, "no pressure among h, m, rho.*Calculator"),
            (pv.SPHForce, run, {
                "Body": wall,
                "PressureArray": "v"
            }, "is a vector"),
            (pv.SPHForce, run, {}, "no Body"),
            (pv.SPHForce, run, {
                "Body": nothing
            }, "Body has no points"),
            (pv.SPHForce, run, {
                "Body": wall,
                "Point": [np.nan, 0, 0]
            }, "Point is not finite"),
            (pv.SPHFlow, bare, {
                "Surface": wall
            }, "no vector of velocity"),
            (pv.SPHFlow, run, {
                "Surface": wall,
                "VelocityArray": "p"
            }, "no vector in space"),
            (pv.SPHFlow, run, {}, "no Surface"),
            (pv.SPHFlow, run, {
                "Surface": pv.Line()
            }, "Surface has no faces"),
            (pv.SPHFlow, run, {
                "Surface": vast,
                "Periodic": 1,
                "Repeat": 1,
                "PeriodicBox": [0, 1] * 3
            }, r"2\^26"),
            (pv.SPHGauges, run, {
                "Points": [0, np.inf, 0]
            }, "gauge 0 in Points is not finite"),
            (pv.SPHGauges, run, {
                "Points": [0] * 30003
            }, "10,001 gauges"),
            (pv.SPHGauges, run, {
                "Up": [0, 0, 0]
            }, "Up has no direction"),
        ]:
            self.assertEqual(measured(kind, liquid, **settings), {})
            self.assertOneMessage(message)
