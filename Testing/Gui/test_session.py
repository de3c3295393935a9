"""Plays session.xml in ParaView's window, and replays its Python trace."""
import os
import runpy
import subprocess
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
from paraview import simple as pv

import reference
import snapshots
from harness import Case, read_png

HERE = Path(__file__).resolve().parent


class Session(Case):
    def play(self, cloud):
        snapshots.write_gadget(self.folder / "snap_000", cloud)
        events = (HERE / "session.xml").read_text().replace("@PARTICLES@", str(len(cloud.h)))
        # This expands the entities, which ParaView's player would not.
        (self.folder / "session.xml").write_bytes(ElementTree.tostring(ElementTree.fromstring(events)))
        result = subprocess.run(
            [os.environ["SPH_PARAVIEW"], "--dr", f"--script={HERE / 'record.py'}",
             f"--test-directory={self.folder}", "--test-script=session.xml", "--exit"],
            cwd=self.folder, capture_output=True, text=True, timeout=600,
            env={**os.environ, "PV_PLUGIN_PATH": str(Path(os.environ["SPH_PLUGIN"]).parent)})
        self.assertEqual(result.returncode, 0, result.stdout + result.stderr)
        return read_png(self.folder / "window.png")

    def expected_picture(self, cloud, display):
        view = self.view
        march = reference.March(
            cloud, reference.Eye(tuple(view.CameraPosition), tuple(view.CameraFocalPoint),
                                 angle=view.CameraViewAngle, size=(48, 40)))
        colour = np.vectorize(display.LookupTable.GetClientSideObject().GetColor, otypes=[float] * 3)
        values = np.linspace(0, 2, 2001)
        look = reference.Look(values=values, colours=np.transpose(colour(values)))
        points = np.reshape(list(display.SPHOpacityFunction.Points), (-1, 4))
        opacity = np.interp(march.field(cloud.density), *points.T[:2])
        return march.composite(look.colour(march.field()), opacity, display.ScalarOpacityUnitDistance)

    def test_the_window_and_its_trace_draw_the_particles_as_they_were_set(self):
        cloud = snapshots.ball()
        picture = self.play(cloud)

        (self.folder / "window.png").unlink()
        pv.SetActiveView(self.view)
        pv.AssignViewToLayout(self.view)
        runpy.run_path(str(self.folder / "trace.py"))
        self.assertSame(read_png(self.folder / "window.png"), picture)

        display = pv.GetDisplayProperties(pv.FindSource("snap_000"), self.view)
        self.assertEqual(display.ColorArrayName[1], "InternalEnergy")
        self.assertAlmostEqual(display.SPHOpacityFunction.Points[-4], 1.25)
        self.assertEqual((display.SPHPieces, display.SPHOrder), (4, 6))
        self.assertMatches(picture, self.expected_picture(cloud, display))
