"""SPHFrame and SPHInBetween, on particles whose motion is known."""
import numpy as np
from numpy.testing import assert_allclose, assert_array_equal
from paraview import simple as pv
from vtkmodules.vtkCommonDataModel import vtkUnstructuredGrid

import orbits
from filtering import output
from harness import Case, blocks, data_set, source_of
from orbits import CENTRE, DRIFT, FIRST_ID, disc, flat_disc, stream
from runs import TILT, liquid

UNIT_BOX = [0, 1] * 3


def at(proxy, time=0):
    proxy.UpdatePipeline(time)
    return output(proxy)


def by_id(data, name=None):
    return np.asarray(data.PointData[name] if name else data.Points)[np.argsort(data.PointData["id"])]


def framed(position, arrays, fields={}, **settings):
    return at(pv.SPHFrame(Input=source_of(data_set(position, arrays, **fields)), **settings))


def clumps():
    """A heavy, wide clump at 0, and a light, dense one at (3, 0, 0) that moves along y."""
    ball = liquid(3, 10, lambda position: np.linalg.norm(position, axis=1) < 0.5).position
    ball = ball * np.linalg.norm(ball, axis=1)[:, None]**0.5
    is_small = np.repeat([False, True], len(ball))
    radius = np.tile(np.linalg.norm(ball, axis=1), 2)
    position = np.r_[4 * ball, ball / 4 + [3, 0, 0]]
    return position, {
        "m": np.where(is_small, 1.0, 20), "h": np.where(is_small, 0.02, 0.32), "rho":
        np.where(is_small, 200, 1) / (0.1 + radius), "vel": np.outer(is_small, [0, 2.0, 0])
    }


class Frame(Case):
    def test_a_disc_comes_to_rest_face_on_and_edge_on_at_each_step(self):
        for orientation, axis in ("Face On", 2), ("Edge On", 1):
            frame = pv.SPHFrame(Input=orbits.source(disc), Origin="Centre Of Mass", Orientation=orientation)
            for time in 0, 2:
                data, up = at(frame, time), np.eye(3)[axis]
                position, radius = by_id(data), np.linalg.norm(flat_disc()[0], axis=1)[:, None]
                assert_allclose(position[:, axis], 0, atol=1e-12)
                assert_allclose(np.linalg.norm(position, axis=1), radius[:, 0])
                assert_allclose(by_id(data, "Velocity"), np.cross(up, position) * radius**-1.5, atol=1e-12)
                assert_allclose(by_id(data, "B") - up, 0, atol=1e-12)

    def test_a_disc_that_turns_backwards_is_flipped_and_not_mirrored(self):
        position, velocity = flat_disc()
        data = framed(position, {"m": np.ones(600), "v": -velocity}, Origin="Point", Orientation="Face On")
        assert_allclose(data.Points, position * [1, -1, -1], atol=1e-12)

    def test_the_densest_point_is_not_the_centre_of_mass(self):
        position, arrays = clumps()
        settings = {"Kernel": "Cubic Spline", "SupportFactor": 2}
        data = framed(position, arrays, **settings)
        assert_allclose(data.Points, position - [3, 0, 0], atol=2e-3)
        assert_allclose(data.PointData["vel"], arrays["vel"] - [0, 2, 0], atol=1e-12)
        assert_allclose(
            framed(position, arrays, Origin="Centre Of Mass").Points, position - [3 / 21, 0, 0], atol=1e-12)
        assert_allclose(
            framed(position, arrays, Origin="Centre Of Mass", Radius=1.5).Points, position, atol=1e-12)

    def test_follows_a_particle_whose_id_no_double_holds(self):
        frame = pv.SPHFrame(Input=orbits.source(disc), Origin="Particle", ParticleID=FIRST_ID + 77)
        for time in 0, 1:
            assert_array_equal(by_id(at(frame, time))[77], 0)
            assert_array_equal(by_id(at(frame, time), "Velocity")[77], 0)

    def test_stars_share_the_frame_of_gas_around_the_heaviest_sink(self):
        position, arrays = disc()
        axis = arrays["B"][0]
        sinks = source_of(
            data_set(np.array([CENTRE + 2 * axis, CENTRE], float),
                     {"Mass": np.array([1.0, 9]), "vxyz": np.array([DRIFT + 3 * axis, DRIFT], float)}))
        data = at(
            pv.SPHFrame(Input=sinks, Sinks=sinks, Reference=source_of(data_set(position, arrays)),
                        Origin="Sink", Orientation="Face On"))
        assert_allclose(data.Points, [[0, 0, 2], [0, 0, 0]], atol=1e-12)
        assert_allclose(data.PointData["vxyz"], [[0, 0, 3], [0, 0, 0]], atol=1e-12)

    def test_a_sink_among_the_gas_does_not_leave_the_axis_to_a_warped_rim(self):
        position, velocity = flat_disc()
        rim, fast = (vectors[np.r_[:40, 300:340]] @ TILT for vectors in (position / 3, velocity / 100))
        data = framed(np.r_[np.zeros((1, 3)), rim, position], {
            "m": np.r_[1e6, np.ones(680)], "v": np.r_[np.zeros((1, 3)), fast, velocity]},
            Origin="Sink", Orientation="Face On")
        assert_allclose(data.Points[81:], position, atol=0.01)

    def test_the_radius_ends_with_a_halo_in_a_heavier_medium(self):
        position, velocity = flat_disc()
        medium = 400 * liquid().position
        data = framed(np.r_[position, medium],
                      {"m": np.ones(1600), "v": np.r_[velocity, np.cross([1, 0, 0], medium)]}, Origin="Point",
                      Orientation="Face On")
        assert_allclose(data.Points[:600], position, atol=1e-12)

    def test_the_box_wraps_around_the_origin_and_is_lost_by_a_turn(self):
        position, velocity = flat_disc()
        arrays, fields = {"m": np.ones(600), "v":
                          velocity}, {"SPHPeriodicBox": np.array([0, 10, 0, 20, 0, 30.0])}
        wrapped = (position + [9.5, 0.5, 7]) % [10, 20, 30]
        data = framed(wrapped, arrays, fields, Origin="Centre Of Mass", Periodic=1)
        assert_allclose(data.Points, position, atol=1e-12)
        assert_array_equal(data.FieldData["SPHPeriodicBox"], [-5, 5, -10, 10, -15, 15])
        data = framed(wrapped, arrays, fields, Origin="Point", Point=[1, 2, 3])
        assert_array_equal(data.FieldData["SPHPeriodicBox"], [-1, 9, -2, 18, -3, 27])
        data = framed(wrapped, arrays, fields, Origin="Centre Of Mass", Periodic=1, Orientation="Edge On")
        assert_allclose(data.Points, position[:, [0, 2, 1]] * [1, 1, -1], atol=1e-12)
        assert_array_equal(data.FieldData["SPHPeriodicBox"], 0)
        data = framed(wrapped, arrays, {**fields, "SPHIsPeriodic": np.ones(1)}, Origin="Centre Of Mass",
                      Orientation="Face On")
        assert_allclose(data.Points, position, atol=1e-12)

    def test_conventions_survive_the_wrapping_of_a_part(self):
        run = liquid(3, 12)
        whole = source_of(data_set(run.position, {"m": run.arrays["m"], "T": run.arrays["T"]}))
        part = pv.Threshold(Input=pv.ConvertToPointCloud(Input=whole, CellGenerationMode="Vertex cells"),
                            Scalars=["POINTS", "T"], LowerThreshold=3.4, UpperThreshold=4)
        frame = pv.SPHFrame(Input=part, Origin="Point", Point=[0, 0.4, 0], Periodic=1,
                            PeriodicBox=[-0.5, 0.5] * 3)
        before, after = (at(pv.SPHParticleArrays(Input=one)).PointData["SmoothingLength"]
                         for one in (part, frame))
        self.assertOnlyMessages("no smoothing-length array")
        assert_array_equal(after, before)

    def test_keeps_blocks_precision_and_the_input(self):
        position, arrays = disc()
        halves = [data_set(position[rows].astype("f4"), {"Mass": arrays["Mass"][rows]}, vtkUnstructuredGrid)
                  for rows in (slice(100), slice(100, None))]
        parts = at(pv.SPHFrame(Input=source_of(blocks(halves[0], None, halves[1])),
                               Origin="Centre Of Mass")).Points.Arrays
        self.assertEqual(parts[0].dtype, "f4")
        assert_allclose(np.r_[parts[0], parts[-1]], position - CENTRE, atol=1e-6)
        assert_allclose(halves[0].GetPoint(0), position[0], rtol=1e-6)

    def test_names_what_is_wrong(self):
        position, arrays = disc()
        for without, settings, message in [
            ("", {"Origin": "Particle", "ParticleID": 5}, "no particle has the ID 5"),
            ("id", {"Origin": "Particle"}, "Set ID Array"), ("", {"Origin": "Sink"}, "give them as Sinks"),
            ("", {"Origin": "Point", "Radius": 0.1}, "no mass within 0.1"),
            ("", {"Origin": "Point", "Radius": -1}, "Radius is -1"),
            ("", {"Origin": "Point", "Periodic": 1}, "Periodic Box has no volume"),
            ("", {"Origin": "Point", "VelocityArray": "u"}, "a vector"),
            ("Velocity", {"Origin": "Point", "Orientation": "Face On"}, "no velocity"),
            ("", {"Origin": "Centre Of Mass", "Orientation": "Edge On", "VelocityArray":
                  "B"}, "no angular momentum")
        ]:
            data = framed(position, {name: one
                                     for name, one in arrays.items() if name != without}, **settings)
            self.assertOneMessage(message)
            self.assertEqual(data.GetNumberOfPoints(), 0)


class InBetween(Case):
    def test_orbits_stay_round_whatever_the_stated_times_count(self):
        for times, pace in ((0, 1, 2), 1), ((0, 50, 100), 0.02):
            between = pv.SPHInBetween(Input=pv.SPHFrame(Input=orbits.source(disc, times=times, pace=pace),
                                                        Origin="Centre Of Mass"))
            for time in 0.25, 0.5, 1, 1.7:
                data, (position, arrays) = at(between, time / pace), disc(time)
                order = np.argsort(arrays["id"])
                assert_array_equal(by_id(data, "id"), arrays["id"][order])
                # A straight line would be off by 0.12.
                assert_allclose(by_id(data), position[order] - CENTRE - time * DRIFT, atol=3e-3)
                assert_allclose(by_id(data, "Velocity"), arrays["Velocity"][order] - DRIFT, atol=0.01)
                assert_allclose(by_id(data, "u"), arrays["u"][order])

    def test_falls_across_the_box_and_fades_what_comes_or_goes(self):
        between = pv.SPHInBetween(Input=orbits.source(stream), PeriodicBox=UNIT_BOX)
        data, (position, arrays) = at(between, 0.25), stream(0.25)
        assert_array_equal(by_id(data, "id"), np.arange(200))
        assert_allclose(by_id(data)[10:180], position[::-1][:170], atol=1e-12)
        assert_allclose(by_id(data, "Mass"), np.repeat([2.25, 3, 0.75], [10, 170, 20]))
        for name in "h", "rho", "Velocity":
            assert_allclose(by_id(data, name)[10:180], arrays[name][::-1][:170], atol=1e-12)

    def test_a_mass_that_is_no_array_fades_too(self):
        between = pv.SPHInBetween(Input=orbits.source(stream), PeriodicBox=UNIT_BOX, MassArray="None", Mass=8,
                                  Kernel="Cubic Spline", SupportFactor=2)
        assert_allclose(by_id(at(between, 0.5), "Mass"), np.repeat([4, 8, 4], [10, 170, 20]))

    def test_a_film_reads_each_step_once(self):
        between = pv.SPHInBetween(Input=orbits.source(stream), PeriodicBox=UNIT_BOX, FramesBetween=1)
        self.assertEqual(list(between.TimestepValues), [0, 0.5, 1, 1.5, 2])
        orbits.asked.clear()
        counts = [at(between, time).GetNumberOfPoints() for time in (-1, 0, 0.3, 0.6, 1, 1.5, 2, 3)]
        self.assertEqual(counts, [180, 180, 200, 200, 190, 190, 190, 190])
        self.assertEqual([time for time in orbits.asked if time != 0], [1, 2])

    def test_steps_that_lie_orbits_apart_give_straight_lines(self):
        frame = pv.SPHFrame(Input=orbits.source(disc, times=(0, 40)), Origin="Centre Of Mass")
        radius = np.linalg.norm(at(pv.SPHInBetween(Input=frame), 20).Points, axis=1)
        self.assertOneMessage("go straight")
        self.assertLess(np.quantile(radius, 0.95), 2)

    def test_says_when_it_cannot_follow(self):
        for settings, message, count in [({"IDArray": "None"}, "180 become 190", 0),
                                         ({"IDArray": "Mass"}, "share their ID", 370),
                                         ({"IDArray": "Velocity"}, "one number", 0),
                                         ({"FramesBetween": -1}, "Frames Between is -1", 0)]:
            self.assertEqual(
                at(pv.SPHInBetween(Input=orbits.source(stream), **settings), 0.5).GetNumberOfPoints(), count)
            self.assertOnlyMessages(message)
