"""Whatever has happened to a display, it shows what a new one with its settings shows."""
import os
import shutil

import numpy as np
from paraview import simple as pv

import snapshots
from harness import ROOT, Case, aim, assign, data_of, new_view, source_of, statistics
from reference import Eye

TABLES = next(ROOT.glob("LUTGenerator/**/wendland-c4.sphtable")).parent
SETTINGS = {"SPHBlendMode": ["Composite", "Column Integral", "Maximum Intensity", "Slice"],
            "SPHKernel": ["Auto", "Wendland C2"], "SPHNormalize": [0, 1], "SPHShade": [0, 1],
            "SPHCropByPlane": [0, 1], "SPHSupportFactor": [0, 1.3], "SPHLook": ["Gas", "Column Density"]}
CAMERA = ["CameraPosition", "CameraFocalPoint", "CameraViewUp", "CameraViewAngle", "CameraParallelScale",
          "CameraParallelProjection", "Background", "UseColorPaletteForBackground"]


def pipeline(files, function):
    reader = pv.SPHSnapshotReader(FileName=files)
    return reader, pv.Calculator(Input=reader, ResultArrayName="f", Function=function)


class Fresh(Case):
    def runs(self):
        """Two of two steps each, with other sizes and numbers of particles."""
        small = [snapshots.ball(phase) for phase in (0, 2)]
        large = [ball.but(position=3 * ball.position, h=3 * ball.h, density=ball.density / 27)[20:]
                 for ball in small]
        return [[snapshots.write_gadget(self.folder / f"{name}_{time}", ball, time)
                 for time, ball in enumerate(balls)] for name, balls in (("small", small), ("large", large))]

    def fresh_picture(self, reader, calculator, display):
        view = new_view()
        assign(view, ViewSize=list(self.view.ViewSize), ViewTime=self.view.ViewTime)
        other_reader, other = pipeline(list(reader.FileName), calculator.Function)
        twin = self.switch(other, view)
        for name in [*SETTINGS.keys() - {"SPHLook"}, "ColorArrayName", "LookupTable", "ScalarOpacityFunction",
                     "ScalarOpacityUnitDistance", "SPHSlicePlaneOrigin", "SPHSlicePlaneNormal", "Opacity",
                     "SPHCropPlaneOrigin", "SPHCropPlaneNormal",
                     "Ambient", "Diffuse", "Specular", "SpecularPower"]:
            twin.GetProperty(name).SMProperty.Copy(display.GetProperty(name).SMProperty)
        twin.UpdateVTKObjects()
        for name in CAMERA:
            view.GetProperty(name).SMProperty.Copy(self.view.GetProperty(name).SMProperty)
        view.UpdateVTKObjects()
        picture, expected_range = self.picture(view), other.PointData["f"].GetRange()
        for proxy in other, other_reader, view:
            pv.Delete(proxy)
        return picture, expected_range

    def test_after_any_sequence_of_events(self):
        runs, lit = self.runs(), 0
        for seed in range(8):
            random, story = np.random.default_rng(seed), []
            self.clear()
            aim(self.view, Eye())
            self.view.ViewTime = 0
            reader, calculator = pipeline(runs[0], "U")
            display = self.switch(calculator)
            pv.ColorBy(display, ("POINTS", "f"))
            events = [*((display, name, values) for name, values in SETTINGS.items()),
                      *2 * [(reader, "FileName", runs), (calculator, "Function", ["U", "U/2", "U*U"]),
                            (self.view, "ViewTime", [0, 1])]]
            for _ in range(10):
                proxy, name, values = events[random.integers(len(events))]
                story.append((name, values[random.integers(len(values))], random.integers(4)))
                assign(proxy, **{name: story[-1][1]})
                if story[-1][2] == 0:
                    display.SPHFaceParticles()
                elif story[-1][2] == 1:
                    pv.Render(self.view)
            with self.subTest(seed=seed, story=story):
                pv.HideUnusedScalarBars(self.view)
                display.SetScalarBarVisibility(self.view, False)
                picture, shown_range = self.picture(), calculator.PointData["f"].GetRange()
                expected, expected_range = self.fresh_picture(reader, calculator, display)
                np.testing.assert_allclose(picture, expected, atol=1.5 / 255)
                self.assertEqual(shown_range, expected_range)
                lit += np.ptp(expected) > 0.2
            self.messages()
        self.assertGreaterEqual(lit, 6)

    def test_a_kernel_table_that_was_replaced_gives_its_own_support(self):
        path, particles = self.folder / "kernel.sphtable", source_of(data_of(snapshots.ball()))
        for name, factor in ("cubic-spline", 2), ("quintic-spline", 3):
            shutil.copy(TABLES / f"{name}.sphtable", path)
            display = self.switch(particles, SPHKernel="Custom", SPHTableFile=str(path))
            pv.Render(self.view)
            self.assertEqual(statistics(display)["support_factor"], factor)
            pv.Delete(display)
        self.messages()

    def test_a_step_keeps_the_files_of_all_ranks_when_they_have_changed(self):
        def write(steps):
            head = "ITEM: NUMBER OF ATOMS\n1\nITEM: BOX BOUNDS ff ff ff\n0 1\n0 1\n0 1\nITEM: ATOMS id x y z"
            for rank in 0, 1:
                (self.folder / f"dump.{rank}").write_text(
                    "".join(f"ITEM: TIMESTEP\n{step}\n{head}\n{rank} {step} 0 0\n" for step in steps))
        write([1, 2])
        for path in self.folder.iterdir():
            os.utime(path, (0, 0))
        reader = pv.SPHSnapshotReader(FileName=[str(self.folder / "dump.0")])
        reader.UpdatePipeline(1)
        write([2, 3])
        reader.UpdatePipeline(2)
        found = reader.GetDataInformation()
        self.assertEqual((found.GetNumberOfPoints(), found.GetBounds()[:2]), (2, (2, 2)))
