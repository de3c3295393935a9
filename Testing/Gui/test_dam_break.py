"""The walk of docs/engineering.md in ParaView's window, on a real run.

SPH_TEST_SCREENSHOTS may name a folder for pictures of the window.
"""
import pickle
import sys

import numpy as np

import panel
import test_walks
import window
from harness import ROOT, Case
from panel import WINDOW

RUN = ROOT.parent / "shared" / "data" / "dualsphysics-dambreak"
if not RUN.is_dir():
    sys.exit(77)
STEPS = np.arange(0, 37, 4)


def click(view, row):
    return (view, "mousePress", f"1,1,0,60,8,/0:0/{row}:0"), (view, "mouseRelease",
                                                              f"1,0,0,60,8,/0:0/{row}:0")


def opening(path, *names_beside):
    return ((f"{WINDOW}/menubar/menu_File", "activate", "actionFileOpen"),
            (f"{WINDOW}/FileOpenDialog", "filesSelected", ";".join([str(path), *names_beside])))


def choosing(name):
    return (f"{WINDOW}/menubar", "activate", "menuFilters"), (f"{WINDOW}/menubar/menuFilters/SPH", "activate",
                                                              name)


class DamBreak(Case):
    def test_twelve_actions_play_it_and_plot_a_gauge_and_a_force(self):
        user, dialog = test_walks.User(), f"{WINDOW}/SelectInputDialog"
        browser, apply = f"{WINDOW}/pipelineBrowserDock/pipelineBrowser", (f"{panel.PANEL}/Accept",)
        user.act(
            *opening(RUN / "boundary" / "Float_..vtk"),
            (f"{WINDOW}/pqSelectReaderDialog/listWidget", "currentChangedbyItemName", "SPH Snapshot Reader"),
            (f"{WINDOW}/pqSelectReaderDialog/okButton", ))
        user.act(*opening(RUN / "data" / "Part_..bi4"))
        user.act((f"{panel.SOURCE}/ParticleType/ComboBox", "activated", "Fixed"))
        user.act(*opening(RUN / "data" / "Part_..bi4"))
        user.act(apply)
        user.choose_volume()
        user.note()
        user.note()  # a note toggles Loop, with which Play would never end
        user.act((f"{WINDOW}/VCRToolbar/actionVCRPlay",))
        user.act(*choosing("SPHGauges"))
        user.note()
        user.act(*click(browser, 2))
        user.act(*choosing("SPHForce"), (f"{dialog}/buttonFrame/Body", "set_boolean", "true"),
                 *click(f"{dialog}/pipelineView", 1), (f"{dialog}/buttonBox/1QPushButton0",))
        user.act((f"{panel.SOURCE}/Markers/Markers", "set_string", "21"))
        user.act(apply)
        user.note()
        self.assertLessEqual(user.actions, 12)
        window.play(self, user.root, "report.py", seconds=200)
        first, _, played, plotted = pickle.loads((self.folder / "notes").read_bytes())

        self.assertEqual([kind for kind, _ in first["displays"]], ["Surface", "Surface", "SPH Volume"])
        self.assertEqual((first["time"], round(played["time"], 2)), (0, 0.9))
        (_, afloat), (_, tank), (_, water) = played["displays"]
        self.assertGreater(water[1], 0.95 * tank[1])
        self.assertTrue(afloat[0] > 0.5 and water[4] < afloat[4] < water[5], "the float drifts on the water")

        curves = plotted["curves"]
        self.assertEqual(set(curves), {"Level_0", "Force_X", "Force_Y", "Force_Z"})
        self.assertEqual({curves["Level_0"][0], curves["Force_X"][0]}, {"0", "1"},
                         "each has an axis of its own")
        level = curves["Level_0"][1]
        self.assertTrue(
            np.isnan(level[:2]).all() and (level[3:] > 0.05).all() and (level[3:] < 0.3).all(), level)
        computed = np.genfromtxt(RUN / "measure" / "F.csv", delimiter=";", skip_header=1)[STEPS, 3]
        np.testing.assert_allclose(curves["Force_X"][1], computed, atol=0.04 * computed.max())
