"""Plays session.xml in ParaView's window, and replays its Python trace."""
import runpy
from xml.etree import ElementTree

import numpy as np
from paraview import simple as pv
from vtkmodules.numpy_interface.dataset_adapter import WrapDataObject

import reference
import snapshots
import window
from harness import Case, read_png


class Session(Case):
    def finest_configuration(self, file):
        estimate = pv.SPHErrorEstimate(Input=pv.OpenDataFile(file))
        estimate.UpdatePipeline()
        table = WrapDataObject(estimate.GetClientSideObject().GetOutputDataObject(1)).RowData
        best = np.argmin(np.where(table["Worthwhile"], table["CombinedError"], np.inf))
        row = {name: table[name][best] for name in table.keys()}
        self.assertFalse(row["InUse"])
        self.clear()
        return row

    def play(self, **texts):
        events = (window.HERE / "session.xml").read_text().format(**texts)
        # This expands the entities, which ParaView's player would not.
        window.play(self, ElementTree.fromstring(events), "record.py")
        return read_png(self.folder / "window.png")

    def expected_picture(self, cloud, display):
        view = self.view
        march = reference.March(
            cloud, reference.Eye(tuple(view.CameraPosition), tuple(view.CameraFocalPoint),
                                 angle=view.CameraViewAngle, size=(48, 40), up=tuple(view.CameraViewUp)))
        values = np.geomspace(1, 1e4, 2001)
        look = reference.Look(values=values, colours=[[0.0] * 3 for _ in values])
        for value, colour in zip(values, look.colours):
            display.LookupTable.GetClientSideObject().GetColor(value, colour)
        points = np.reshape(list(display.SPHOpacityFunction.Points), (-1, 4))
        opacity = np.interp(march.field(cloud.density), *points.T[:2])
        return march.composite(look.colour(march.field()), opacity, display.ScalarOpacityUnitDistance)

    def test_the_window_and_its_trace_draw_the_particles_as_they_were_set(self):
        cloud = snapshots.ball()
        cloud = cloud.but(value=100 ** cloud.value)
        choice = self.finest_configuration(snapshots.write_gadget(self.folder / "snap_000", cloud))
        picture = self.play(
            particles=len(cloud.h),
            choice=f"K = {choice['Pieces']}, D = {choice['Order']}, {choice['IntegerBits']} bits: "
                   f"{100 * choice['CombinedError']:.2g} %, cost {choice['RelativeCost']:.1f}")

        (self.folder / "window.png").unlink()
        pv.SetActiveView(self.view)
        pv.AssignViewToLayout(self.view)
        runpy.run_path(str(self.folder / "trace.py"))
        for view in pv.GetViews():
            if view != self.view:
                pv.Delete(view)
        self.assertSame(read_png(self.folder / "window.png"), picture)

        display = pv.GetDisplayProperties(pv.FindSource("snap_000"), self.view)
        self.assertEqual(display.ColorArrayName[1], "U")
        self.assertAlmostEqual(display.SPHOpacityFunction.Points[-4], 1.25)
        self.assertTrue(display.LookupTable.UseLogScale)
        for name in "Pieces", "Order", "IntegerBits":
            self.assertEqual(getattr(display, f"SPH{name}"), choice[name])
        self.assertMatches(picture, self.expected_picture(cloud, display))
