"""Every release adds a state file to states/, with the last one's scene and its own new proxies and modes.

None may be changed or removed.
"""
from pathlib import Path

import numpy as np
from paraview import simple as pv

import reference
import snapshots
from filtering import field_at, output
from harness import Case
from reference import Eye, Look
from summing import assert_close, points_of

CLOUD = snapshots.ball()
WEIGHT = CLOUD.but(value=np.ones_like(CLOUD.h))
MARCH = reference.March(CLOUD, Eye(), steps=1000)


class StateFiles(Case):
    def test_those_of_all_releases_draw_their_scene(self):
        snapshots.write_gadget(self.folder / "snap_000", CLOUD)
        states = sorted(Path(__file__).with_name("states").glob("*.pvsm"))
        self.assertGreaterEqual(len(states), 2)
        for state in states:
            own_views = pv.GetViews()
            pv.servermanager.LoadState(str(self.relocated(state)))
            (view,) = (view for view in pv.GetViews() if view not in own_views)
            with self.subTest(state.name):
                self.check_first_scene(view)
                if state.stem != "0.1.0":
                    self.check_resampling()
                    self.check_surface_modes(view)
            self.clear()
            pv.Delete(view)

    def check_first_scene(self, view):
        expected = MARCH.picture(Look(), visible=MARCH.points()[..., 0] < 0.2)
        self.assertMatches(self.picture(view, Eye().size), expected)
        display = pv.GetDisplayProperties(pv.FindSource("snapshot"), view)
        self.assertEqual((display.SPHPieces, display.SPHOrder, display.SPHIntegerBits), (3, 4, 96))
        self.assertEqual(pv.FindSource("sample").Seed, 7)
        self.assertEqual(pv.FindSource("estimate").Quanta, "Global")
        self.assertEqual(pv.FindSource("profile").Resolution, 17)
        self.assertEqual(pv.FindSource("projection").Axis, "Y")

    def result(self, name):
        pv.FindSource(name).UpdatePipeline()
        return output(pv.FindSource(name))

    def check_resampling(self):
        for name, count in ("slice", 9 * 7), ("grid", 6 * 5 * 4), ("probe", 50):
            data = self.result(name)
            self.assertEqual(data.GetNumberOfPoints(), count)
            assert_close(data.PointData["U"], field_at(CLOUD, points_of(data)), 1e-3)
        np.testing.assert_allclose(field_at(WEIGHT, points_of(self.result("surface"))), 0.4, atol=0.02)
        np.testing.assert_allclose(self.result("arrays").PointData["Mass"], CLOUD.mass)
        tilted = pv.FindSource("tilted projection")
        self.assertEqual((tilted.Axis, *tilted.Normal, tilted.WeightArray), ("Normal", 1, 2, 2, "Density"))

    def picture_of_only(self, name, view):
        pv.HideAll(view)
        pv.GetDisplayProperties(pv.FindSource(name), view).Visibility = 1
        return self.picture(view, Eye().size)

    def check_surface_modes(self, view):
        origin, direction = Eye().rays()
        on_plane = origin + direction * ((0.1 - origin[..., 2]) / direction[..., 2])[..., None]
        value = field_at(CLOUD, on_plane.reshape(-1, 3)).reshape(origin.shape[:2])
        expected = Look().colour(value) * (value > 0)[..., None]
        self.assertMatches(self.picture_of_only("as a slice", view), expected)

        # This display was given the look "Liquid" and was then edited, which loading must not undo.
        weight = MARCH.field(WEIGHT.value)
        first = np.argmax(weight > 0.4, axis=-1)[..., None]
        value = np.take_along_axis(MARCH.field() / np.maximum(weight, 1e-9), first, axis=-1)[..., 0]
        clear = np.abs(weight.max(axis=-1) - 0.4) > 0.02
        expected = Look().colour(value) * (first > 0)
        self.assertMatches(self.picture_of_only("as a liquid", view)[clear], expected[clear], 45)

    def relocated(self, state):
        copy = self.folder / state.name
        copy.write_text(state.read_text().replace('value="snap_000"', f'value="{self.folder}/snap_000"'))
        return copy
