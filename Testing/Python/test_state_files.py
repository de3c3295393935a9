"""Every release adds a state file to states/, with this scene. None may be changed or removed."""
from pathlib import Path

from paraview import simple as pv

import reference
import snapshots
from harness import Case
from reference import Eye, Look


class StateFiles(Case):
    def test_those_of_all_releases_draw_their_scene(self):
        cloud = snapshots.ball()
        snapshots.write_gadget(self.folder / "snap_000", cloud)
        march = reference.March(cloud, Eye())
        expected = march.picture(Look(), visible=march.points()[..., 0] < 0.2)
        states = sorted(Path(__file__).with_name("states").glob("*.pvsm"))
        self.assertTrue(states)
        for state in states:
            with self.subTest(state.name):
                self.check(state, expected)

    def check(self, state, expected):
        own_views = pv.GetViews()
        pv.servermanager.LoadState(str(self.relocated(state)))
        (view,) = (view for view in pv.GetViews() if view not in own_views)
        try:
            self.assertMatches(self.picture(view, Eye().size), expected)
            display = pv.GetDisplayProperties(pv.FindSource("snapshot"), view)
            self.assertEqual((display.SPHPieces, display.SPHOrder, display.SPHIntegerBits), (3, 4, 96))
            self.assertEqual(pv.FindSource("sample").Seed, 7)
            self.assertEqual(pv.FindSource("estimate").Quanta, "Global")
            self.assertEqual(pv.FindSource("profile").Resolution, 17)
            self.assertEqual(pv.FindSource("projection").Axis, "Y")
        finally:
            self.clear()
            pv.Delete(view)

    def relocated(self, state):
        copy = self.folder / state.name
        copy.write_text(state.read_text().replace('value="snap_000"', f'value="{self.folder}/snap_000"'))
        return copy
