"""Operates the controls of the display, the sources and six filters in ParaView's window.

Each has an effect: that of the same line in a script.
"""
import pickle
import re
from xml.etree import ElementTree

import numpy as np
from paraview import simple as pv

import likenesses
import panel
import reference
import snapshots
import window
from filtering import output
from harness import Case, assign, data_of, statistics
from series import dam_break_steps, is_cut_off, write_steps

TABLE = str(window.HERE.parents[1] / "LUTGenerator/tables/wendland-c6.sphtable")

# The settings that the display and the filters share. The controls of one step act only together.
SHARED = [
    {"Kernel": "Custom", "TableFile": TABLE}, {"Kernel": "Cubic Spline"}, {"SupportFactor": 1.2},
    {"SmoothingLengthArray": "None", "SmoothingLength": 0.2}, {"MassArray": "None", "Mass": 0.002},
    {"DensityArray": "None", "Density": 0.8}, {"SmoothingLengthArray": "SmoothingLength"},
    {"Normalize": 1}, {"Normalize": 0},
    {"Periodic": 1, "PeriodicBox": [-0.4, 0.4] * 3}, {"Periodic": 0},
    {"TargetError": 0.05}, {"Pieces": 4}, {"Order": 4}, {"IntegerBits": 96}, {"Order": 3, "IntegerBits": 32},
    {"Quanta": "Global"}, {"Representative": "Mean"},
    {"Representative": "Region", "RegionOfInterest": [-1, 1, -1, 1, 0.2, 1]},
    {"VarianceRatio": 100}, {"ManualLengthQuantum": 0.03}, {"ManualValueQuantum": 1e-6},
]
OF_DISPLAY = [
    {"Look": "Gas"}, {"ScalarOpacityUnitDistance": 0.3}, {"Shade": 1},
    {"CropToBox": 1, "CropBox": [-1, 0.3, -1, 1, -1, 1]},
    {"CropByPlane": 1}, {"CropPlaneOrigin": [-0.2, 0, 0.1]}, {"CropPlaneNormal": [1, 1, 0]},
    {"PixelTolerance": 0}, {"Backend": "OpenGL"}, {"MemoryLimit": 1}, {"Backend": "CPU"},
    {"Sweep": "Sorted"}, {"Sweep": "Binned"},
    {"BlendMode": "Isosurface"}, {"IsoValues": [0.7]}, {"IsoOpacities": [0.4]},
    {"BlendMode": "Free Surface"}, {"SurfaceLevel": 0.2}, {"Smoothing": 1}, {"SurfaceLevel": 0.9},
    {"KeepDrops": 1}, {"LightElevation": 60}, {"TintDepth": 0.3},
    {"BlendMode": "Slice"}, {"SlicePlaneOrigin": [0, 0, 0.2]}, {"SlicePlaneNormal": [0, 1, 2]},
    {"Normalize": 1}, {"LeastWeight": 0.5}, {"Normalize": 0},
    {"BlendMode": "Column Integral"}, {"RescaleToProjection": None}, {"BlendMode": "Composite"},
    {"OpacityArray": "U"}, {"OpacityFunction": ("Low", 0.1)}, {"OpacityFunction": ("High", 3)},
    {"OpacityFunction": ("Logarithmic", "true")}, {"OpacityFunction": ("Editor", "(0.5,0.85,1,1,0)")},
]
OF_FILTERS = {
    "SPHProjection": [{"Resolution": [20, 10]}, {"Axis": "X"}, {"Bounds": [-1, 1, -1, 0, -1, 1]},
                      {"Axis": "Normal", "Normal": [1, 2, 3]}, {"Up": [1, 0, 0]}, {"WeightArray": "U"},
                      {"Origin": [0.1, 0, 0], "Size": [0.8, 0.4, 0.5]}, {"Quantity": "Velocity Dispersion"}],
    "SPHAccumulation": [{"Resolution": [8, 8, 20]}, {"Bounds": [-0.3, 0.3] * 3}, {"Slices": 3}],
    "SPHLineProfile": [{"Point1": [-0.3, 0, 0.1], "Point2": [0.4, 0.1, 0]}, {"Resolution": 50},
                       {"ScalarArray": ["POINTS", "VEL"]}, {"Component": 1}, *SHARED],
}
# These have a list of PointArrays in place of one ScalarArray.
OF_RESAMPLERS = {
    "SPHSlice": [{"Resolution": [20, 10]}, {"Origin": [0, 0.1, 0.2]}, {"Normal": [1, 2, 3]},
                 {"Up": [1, 0, 0]}, {"Size": [0.8, 0.5]}],
    "SPHGrid": [{"Resolution": [8, 8, 20]}, {"Proportions": [1, 2, 1]}, {"Bounds": [-0.3, 0.3] * 3},
                {"CellMeans": 1}],
    "SPHDerivatives": [{"Method": "Standard"}],
    "SPHSurface": [{"Level": 0.3}, {"CellSize": 0.1}, {"Smoothing": 1}, {"Level": 0.9, "KeepDrops": 1}],
}
# Of these, some controls are tried.
OF_ASTRONOMY = {
    "SPHFrame": [{"Origin": "Centre Of Mass"}, {"Radius": 0.2}, {"VelocityArray": "None"}],
    "SPHTemperature": [{"EnergyUnit": "erg/g"}, {"Gamma": 1.4}, {"HydrogenFraction": 0.5},
                       {"MolecularWeight": 2}],
}
SLIDERS = "SurfaceLevel", "Smoothing", "LightElevation", "LeastWeight"
GUESSED = "unknown, since the kernel is a guess. Set it under SPH Particles."
OF_SAMPLE = [{"NumberOfParticles": 300}, {"Seed": 2}, {"Scene": "Fluid Block"}]
STATISTICS = [
    "backend", "rays", "slabs", "particles", "kernel", "pieces", "order", "integer_bits", "combined_error",
    "sums"
]


def controls_of(proxy):
    """The properties that the panel offers for editing."""
    iterator, names = proxy.SMProxy.NewPropertyIterator(), set()
    iterator.UnRegister(None)
    iterator.Begin()
    while not iterator.IsAtEnd():
        prop = iterator.GetProperty()
        shown = prop.GetPanelVisibility() != "never" and not prop.GetInformationOnly()
        if shown and iterator.GetKey() != "Input":
            names.add(iterator.GetKey())
        iterator.Next()
    return names


def names_in(steps):
    return {name for step in steps for name in step}


def on_display(step):
    return {
        name if name == "ScalarOpacityUnitDistance" else f"SPH{name}": value
        for name, value in step.items()
    }


def arrays_of(source):
    source.UpdatePipeline()
    data = output(source)
    return {name: np.array(part[name]) for part in (data.PointData, data.CellData) for name in part.keys()}


def same_arrays(a, b):
    return a.keys() == b.keys() and all(np.array_equal(a[name], b[name], equal_nan=True) for name in a)


class Controls(Case):
    def open(self, file, script=True):
        self.events = panel.Events()
        self.events.add(f"{panel.PANEL}/SearchBox/AdvancedButton", "set_boolean", "true")
        self.events.add(f"{panel.WINDOW}/menubar/menu_File", "activate", "actionFileOpen")
        self.events.add(f"{panel.WINDOW}/FileOpenDialog", "filesSelected", file)
        self.events.apply()
        return pv.OpenDataFile(file) if script else None

    def switch_in_window(self):
        self.events.add(f"{panel.WINDOW}/representationToolbar/displayRepresentation/comboBox", "activated",
                        "SPH Volume")
        self.hide_legend()
        self.events.note()

    def hide_legend(self):
        self.events.add(panel.WINDOW, "pause", 300)
        self.events.add(f"{panel.WINDOW}/variableToolbar/actionScalarBarVisibility", "set_boolean", "false")

    def notes(self):
        window.play(self, self.events.root, "watch.py")
        return iter(pickle.loads((self.folder / "notes").read_bytes()))

    def operate_display(self, display, name, value):
        widget, events = f"{panel.DISPLAY}/{name}", self.events
        if name == "SPHRescaleToProjection":
            events.add(f"{widget}/Button")
        elif plane := re.fullmatch(r"(\w+Plane)(Origin|Normal)", name):
            for axis, number in zip("XYZ", value):
                events.type(f"{panel.DISPLAY}/{plane[1]}Origin/Handles/{plane[2].lower()}{axis}", number)
        elif name == "SPHCropBox":
            events.set(f"{widget}/Bounds", display.SMProxy.GetProperty(name), value)
        elif name.removeprefix("SPH") in SLIDERS:
            events.type(f"{widget}/DoubleRangeWidget/DoubleLineEdit", value)
        elif name != "SPHOpacityFunction":
            events.set(widget, display.SMProxy.GetProperty(name), value)
        else:
            events.add(panel.WINDOW, "pause", 300)  # the editor follows the frames with a delay
            part, text = value
            if part == "Editor":
                events.add(f"{widget}/Editor/1QVTKWidget0", "mousePress", text)
                events.add(f"{widget}/Editor/1QVTKWidget0", "mouseRelease", text.replace("1,1,0", "1,0,0"))
            elif part == "Logarithmic":
                events.add(f"{widget}/{part}", "set_boolean", text)
            else:
                events.type(f"{widget}/{part}", text)

    def operate_source(self, source, steps):
        self.events.note()
        for step in steps:
            for name, value in step.items():
                if name.startswith("Point"):
                    for axis, number in zip("XYZ", value):
                        self.events.type(f"{panel.SOURCE}/InteractiveLine/{name.lower()}{axis}", number)
                elif source.GetXMLName() == "SPHSlice" and name in ("Origin", "Normal"):
                    for axis, number in zip("XYZ", value):
                        self.events.type(f"{panel.SOURCE}/InteractivePlane/{name.lower()}{axis}", number)
                elif name in SLIDERS:
                    self.events.type(f"{panel.SOURCE}/{name}/DoubleRangeWidget/DoubleLineEdit", value)
                else:
                    self.events.set(f"{panel.SOURCE}/{name}", source.SMProxy.GetProperty(name), value)
            self.events.apply()
            self.events.note()

    def check_source(self, source, steps, notes):
        before = next(notes)["output"]
        for step in steps:
            with self.subTest(source.GetXMLName(), **step):
                seen = next(notes)["output"]
                assign(source, **step)
                self.assertTrue(seen)
                self.assertFalse(same_arrays(seen, before))
                self.assertTrue(same_arrays(seen, arrays_of(source)))
            before = seen

    def test_each_control_of_the_display_draws_what_a_script_does(self):
        display = self.switch(self.open(snapshots.write_gadget(self.folder / "snap_000", snapshots.ball())),
                              SPHBackend="Auto", SPHUnit="Auto", SPHLook="Auto")
        steps = [on_display(step) for step in OF_DISPLAY + SHARED]
        ours = {name for name in controls_of(display) if name.startswith(("SPH", "ScalarOpacityUnit"))}
        elsewhere = {"SPHAllowFlatData", "SPHDimensions", "SPHZoomToParticles", "SPHFaceParticles",
                     "SPHUnit", "SPHWholeRun", "SPHRepeat", "SPHGeometryOnTop"}
        self.assertEqual(names_in(steps) | elsewhere, ours | {"SPHSlicePlaneNormal", "SPHCropPlaneNormal"})
        self.switch_in_window()
        for step in steps:
            for name, value in step.items():
                self.operate_display(display, name, value)
            if "SPHLook" in step:
                self.hide_legend()
            self.events.note()
        # The volume goes when its source does. watch.py needs a source, which is not applied.
        self.events.add(f"{panel.PANEL}/Delete")
        self.events.add(f"{panel.WINDOW}/menubar", "activate", "menuSources")
        self.events.add(f"{panel.WINDOW}/menubar/menuSources/Alphabetical", "activate", "SPHSample")
        self.events.note()

        notes = self.notes()
        before = next(notes)
        assign(self.view, ViewSize=before["picture"].shape[1::-1], **before["camera"])
        self.assertSame(before["picture"], self.picture())
        for step, seen in zip(steps, notes):
            with self.subTest(**step):
                assign(self.view, **seen["camera"])
                if "SPHRescaleToProjection" in step:
                    display.SPHRescaleToProjection()
                elif "SPHOpacityFunction" in step:
                    assign(display.SPHOpacityFunction, **seen["opacity"])
                else:
                    assign(display, **step)
                self.assertSame(seen["picture"], self.picture())
                compared = seen["statistics"], before["statistics"], statistics(display)
                found, earlier, expected = ([one[key] for key in STATISTICS] for one in compared)
                self.assertEqual(found, expected)
                self.assertTrue(found != earlier or (seen["picture"] != before["picture"]).any())
            before = seen
        self.assertEqual(next(notes)["picture"].max(), 0)
        self.messages()

    def test_a_run_is_seen_whole_and_in_customary_units(self):
        write_steps(self.folder, dam_break_steps(3, "Length", "m", "Vel", "cm/s"))
        self.open(str(self.folder / "step_..vtk"), script=False)
        self.events.add(f"{panel.WINDOW}/representationToolbar/displayRepresentation/comboBox", "activated",
                        "SPH Volume")
        self.events.add(panel.WINDOW, "pause", 300)
        self.events.note()
        self.events.type(f"{panel.DISPLAY}/SPHUnit/SPHUnit", "mm/s")
        self.events.note()
        self.hide_legend()
        self.events.add(f"{panel.WINDOW}/VCRToolbar/actionVCRLastFrame")
        self.events.note()
        self.events.add(f"{panel.DISPLAY}/SPHWholeRun/CheckBox", "set_boolean", "false")
        self.events.add(f"{panel.WINDOW}/VCRToolbar/actionVCRFirstFrame")
        self.events.add(f"{panel.DISPLAY}/SPHFaceParticles/Button")
        self.events.add(f"{panel.WINDOW}/VCRToolbar/actionVCRLastFrame")
        self.events.note()

        first, converted, last, narrow = self.notes()
        for seen, title, top in (first, "Speed [m/s]", 4e-4), (converted, "Speed [mm/s]", 0.4):
            self.assertEqual((seen["legends"], seen["statistics"]["particles"]), ([title], 96))
            np.testing.assert_allclose(seen["range"][1], top, rtol=0.01)
        self.assertGreater(likenesses.lit(last["picture"]), 0.05)
        self.assertEqual((is_cut_off(last["picture"]), is_cut_off(narrow["picture"])), (False, True))

    def test_a_halo_repeats_and_geometry_lies_on_its_map(self):
        halo = likenesses.disc()
        data = data_of(halo.but(position=halo.position % 40), **likenesses.HINTS,
                       SPHPeriodicBox=[0.0, 40] * 3)
        self.open(str(write_steps(self.folder, [data])[0]), script=False)
        self.switch_in_window()
        self.events.add(f"{panel.DISPLAY}/SPHLook/ComboBox", "activated", "Column Density")
        self.hide_legend()
        self.events.note()
        self.events.add(f"{panel.DISPLAY}/SPHRepeat/CheckBox", "set_boolean", "false")
        self.events.add(f"{panel.DISPLAY}/SPHGeometryOnTop/CheckBox", "set_boolean", "false")
        self.events.note()
        _, whole, cut = self.notes()
        self.assertEqual((whole["on top"], cut["on top"]), (1, 0))
        np.testing.assert_allclose(likenesses.lit(cut["picture"]) / likenesses.lit(whole["picture"]), 0.25,
                                   atol=0.08)

    def test_the_buttons_bring_the_camera_back_to_the_particles(self):
        self.open(snapshots.write_gadget(self.folder / "snap_000", snapshots.ball()))
        self.switch_in_window()
        self.events.add(f"{panel.WINDOW}/cameraToolbar/actionPositiveX")
        self.events.note()
        for name in "SPHZoomToParticles", "SPHFaceParticles":
            self.events.add(f"{panel.DISPLAY}/{name}/Button")
            self.events.note()

        faced, turned, zoomed, faced_again = (seen["camera"] for seen in self.notes())
        self.assertNotEqual(zoomed["CameraPosition"], turned["CameraPosition"])
        # A ball is as large from every side.
        np.testing.assert_allclose(zoomed["CameraParallelScale"], faced["CameraParallelScale"], rtol=0.1)
        back = np.subtract(zoomed["CameraPosition"], zoomed["CameraFocalPoint"])
        np.testing.assert_allclose(back / np.linalg.norm(back), [-1, 0, 0], atol=1e-9)
        np.testing.assert_allclose(faced_again["CameraPosition"], faced["CameraPosition"], atol=1e-9)

    def test_one_undo_takes_back_one_look_or_one_camera_command(self):
        self.open(snapshots.write_gadget(self.folder / "snap_000", likenesses.disc()))
        self.events.add(f"{panel.WINDOW}/representationToolbar/displayRepresentation/comboBox", "activated",
                        "SPH Volume")
        self.events.add(panel.WINDOW, "pause", 300)
        self.events.note()

        def do(*event):
            self.events.add(*event)
            self.events.add(panel.WINDOW, "pause", 200)
            self.events.note()

        def edit(action):
            do(f"{panel.WINDOW}/menubar/menu_Edit", "activate", f"actionEdit{action}")

        looks = "Column Density", "Liquid", "Slice"
        for look in looks:
            do(f"{panel.DISPLAY}/SPHLook/ComboBox", "activated", look)
        for action in 3 * ["Undo"] + 3 * ["Redo"] + 2 * ["Undo"]:
            edit(action)
        for command in "SPHZoomToParticles", "SPHFaceParticles":
            do(f"{panel.WINDOW}/cameraToolbar/actionPositiveX")
            do(f"{panel.DISPLAY}/SPHLook/ComboBox", "activated", "Gas")  # which leaves a moved camera alone
            do(f"{panel.DISPLAY}/{command}/Button")
            edit("Undo")
            edit("Undo")

        notes = list(self.notes())
        self.assertEqual([seen["mode"] for seen in notes[:4]],
                         ["Composite", "Column Integral", "Free Surface", "Slice"])
        for turned in 13, 18:
            self.assertNotEqual(notes[turned]["camera"], notes[turned + 1]["camera"])
        same = {4: 2, 5: 1, 6: 0, 7: 1, 8: 2, 9: 3, 10: 2, 11: 1, 15: 13, 16: 12, 20: 18, 21: 17}
        for later, earlier in same.items():
            with self.subTest(later):
                for key in "mode", "range", "legends":
                    self.assertEqual(notes[later][key], notes[earlier][key])
                for key, value in notes[earlier]["camera"].items():
                    np.testing.assert_allclose(notes[later]["camera"][key], value, atol=1e-12)
                self.assertSame(notes[later]["picture"], notes[earlier]["picture"])

    def test_the_controls_of_the_sources_and_of_flat_data_take_effect(self):
        cloud = snapshots.ball()
        layer = reference.lattice(9)[::9] * [1, 1, 0]
        gas = [cloud.value, cloud.density, 2 * cloud.h]
        position = np.r_[cloud.position, layer]
        blocks = [position, 0 * position, position[:, 0], *gas]
        (self.folder / "snap").write_bytes(
            snapshots.gadget_bytes(blocks, (len(cloud.h), 81, 0, 0, 0, 0), 0, (1 / 512, 1, 0, 0, 0, 0)))
        reader = self.open(str(self.folder / "snap"))
        self.assertEqual(controls_of(reader),
                         {"ParticleType", "ColumnNames", "PointArrays", "Units", "LengthUnit", "Region"})
        self.events.add(f"{panel.SOURCE}/PointArrays/ArraySelectionWidget", "setCheckState", "0.0,0")
        self.events.apply()
        in_parsecs = {"Units": "Physical", "LengthUnit": "pc", "Region": [-9, 9] * 3}
        as_stored = {"LengthUnit": "Auto", "Units": "File", "Region": [0] * 6}
        self.operate_source(
            reader, [in_parsecs, {**as_stored, "ParticleType": "Dark Matter", "ColumnNames": "x y z"}])
        self.switch_in_window()
        ElementTree.SubElement(self.events.root, "pqcheck", property="text", arguments=GUESSED,
                               object=f"{panel.DISPLAY}/SPHStatistics/FieldError")
        for allowed in "true", "false":
            self.events.add(f"{panel.DISPLAY}/SPHAllowFlatData/CheckBox", "set_boolean", allowed)
            self.events.note()
        self.events.type(f"{panel.DISPLAY}/SPHDimensions/LineEdit0", 3)
        self.events.note()
        self.events.menu("menuSources", "Alphabetical", "SPHSample")
        sample = pv.SPHSample()
        self.assertEqual(controls_of(sample), names_in(OF_SAMPLE))
        self.operate_source(sample, OF_SAMPLE)

        notes = self.notes()
        gas, region, dark, *drawn = (next(notes) for _ in range(7))
        self.assertEqual(set(gas["output"]), {"ID", "Mass", "SmoothingLength", "U", "VEL"})
        self.assertLess(len(region["output"]["Mass"]), len(cloud.h))
        np.testing.assert_allclose(region["output"]["Mass"].mean(), 1e10 / 512, rtol=1e-3)
        self.assertEqual(len(dark["output"]["Mass"]), 81)
        self.assertEqual([seen["statistics"]["dimensions"] for seen in drawn], [2, 3, 2, 3])
        self.assertGreater(min(seen["picture"].max() for seen in drawn), 0.1)
        self.check_source(sample, OF_SAMPLE, notes)

    def test_each_control_of_a_filter_gives_the_output_of_a_script(self):
        cloud = snapshots.ball()
        blocks = [
            cloud.position, cloud.position + 1, cloud.h, cloud.mass, cloud.value, cloud.density, 2 * cloud.h
        ]
        (self.folder / "snap").write_bytes(snapshots.gadget_bytes(blocks, (len(cloud.h), 0, 0, 0, 0, 0), 0))
        reader = self.open(str(self.folder / "snap"))
        # The line profile opens a chart, so it comes last.
        tried = {**OF_ASTRONOMY, **OF_RESAMPLERS, **OF_FILTERS}
        filters = {name: getattr(pv, name)(Input=reader) for name in tried}
        common = names_in(SHARED) | {"AllowFlatData", "Dimensions", "ScalarArray", "Component", "LeastWeight",
                                     "Repeat"}
        for name, steps in tried.items():
            if name in OF_FILTERS:
                self.assertEqual(controls_of(filters[name]) - {"Unit"}, common | names_in(steps))
            elif name in OF_RESAMPLERS:
                self.assertEqual(controls_of(filters[name]) - common, names_in(steps) | {"PointArrays"})
            self.events.menu("menuFilters", "SPH", name)
            self.operate_source(filters[name], steps)
            self.events.add(f"{panel.PANEL}/Delete")
        notes = self.notes()
        for name, steps in tried.items():
            self.check_source(filters[name], steps, notes)
        self.messages()
