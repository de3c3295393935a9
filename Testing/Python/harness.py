"""Puts particles into a ParaView view, and reads back its pictures, statistics and messages."""
import json
import os
import re
import sys
import tempfile
import unittest
from pathlib import Path

import numpy as np
from paraview import simple as pv
from vtkmodules import vtkCommonCore, vtkCommonDataModel as model
from vtkmodules.numpy_interface.dataset_adapter import VTKNoneArray
from vtkmodules.util.numpy_support import numpy_to_vtk, vtk_to_numpy
from vtkmodules.vtkIOImage import vtkPNGReader

from reference import Eye, Look

ROOT = Path(__file__).resolve().parents[2]
sys.path.append(str(ROOT / "Examples"))
sys.path.append(str(Path(os.environ["SPH_PLUGIN"]).parents[1] / "python"))

from common import assign, matplotlib_preset  # noqa: E402

pv.LoadPlugin(os.environ["SPH_PLUGIN"], ns=vars(pv))
pv._DisableFirstRenderCameraReset()
vtkCommonCore.vtkLogger.SetStderrVerbosity(vtkCommonCore.vtkLogger.VERBOSITY_OFF)

EXACT = {"SPHKernel": "Cubic Spline", "SPHSupportFactor": 2, "SPHPixelTolerance": 0}
_manager = pv.servermanager.vtkSMProxyManager
VERSION = _manager.GetVersionMajor(), _manager.GetVersionMinor()
TRANSLATION = "Position" if VERSION < (5, 13) else "Translation"
VIRIDIS = matplotlib_preset("Viridis")
_views = []


def _refuse_missing_array(_):
    raise AssertionError("the data set lacks this array")


# VTK's stand-in for a missing array would otherwise be equal to, less than and greater than anything.
VTKNoneArray.__bool__ = _refuse_missing_array


def new_view():
    return pv.CreateRenderView(OrientationAxesVisibility=0, UseFXAA=0, UseColorPaletteForBackground=0,
                               Background=[0, 0, 0])


def close():
    """pvpython 5.11 crashes on exit while a view is alive."""
    while _views:
        pv.Delete(_views.pop())


def run(suite):
    """Runs the tests, and ends the program if one fails or there is none."""
    result = unittest.TextTestRunner(sys.__stderr__, verbosity=2).run(suite)
    close()
    # sys.exit skips MPI's finalisation, which mpirun takes for a failure even with a status of 0.
    if not (result.wasSuccessful() and result.testsRun):
        sys.exit(1)


def named_array(name, values):
    if isinstance(values, str):
        array = vtkCommonCore.vtkStringArray()
        array.InsertNextValue(values)
    else:
        array = numpy_to_vtk(np.ascontiguousarray(values), deep=True)
    array.SetName(name)
    return array


def data_set(position, arrays, kind=model.vtkPolyData, **fields):
    data, points = kind(), vtkCommonCore.vtkPoints()
    points.SetData(named_array("Points", position))
    data.SetPoints(points)
    for name, values in arrays.items():
        data.GetPointData().AddArray(named_array(name, values))
    for name, values in fields.items():
        data.GetFieldData().AddArray(named_array(name, values))
    return data


def data_of(cloud, kind=model.vtkPolyData, **fields):
    return data_set(cloud.position, cloud.arrays(), kind, **fields)


def blocks(*parts):
    data = model.vtkMultiBlockDataSet()
    for index, part in enumerate(parts):
        data.SetBlock(index, part)
    return data


def source_of(data):
    source = pv.TrivialProducer()
    source.GetClientSideObject().SetOutput(data)
    return source


def aim(view, eye):
    view.ViewSize = list(eye.size)
    view.CameraPosition, view.CameraFocalPoint = list(eye.position), list(eye.target)
    view.CameraViewUp, view.CameraViewAngle = list(eye.up), eye.angle
    view.CameraParallelProjection, view.CameraParallelScale = int(eye.half_height > 0), eye.half_height or 1


def set_opacity(function, look):
    function.Points = [
        x for value, opacity in zip(look.values, look.opacities) for x in (value, opacity, 0.5, 0)
    ]
    function.UseLogScale = int(look.log)


def paint(display, look, array="Value", *component):
    pv.ColorBy(display, ("POINTS", array, *component))
    paint_map(display, look, array)


def paint_map(display, look, array="Value"):
    colours = pv.GetColorTransferFunction(array)
    colours.ColorSpace = "RGB"
    colours.RGBPoints = [x for value, colour in zip(look.values, look.colours) for x in (value, *colour)]
    colours.UseLogScale = int(look.log)
    set_opacity(pv.GetOpacityTransferFunction(array), look)
    display.ScalarOpacityUnitDistance = look.distance


def read_png(path):
    """RGB from 0 to 1, as [row from the bottom, column]."""
    reader = vtkPNGReader()
    reader.SetFileName(str(path))
    reader.Update()
    width, height, _ = reader.GetOutput().GetDimensions()
    return (
        vtk_to_numpy(reader.GetOutput().GetPointData().GetScalars()).reshape(height, width, -1)[..., :3] / 255
    )


def statistics(display):
    display.UpdatePropertyInformation()
    return json.loads(display.GetProperty("SPHStatistics").GetData())


class Case(unittest.TestCase):
    """A test fails if ParaView gives a warning or an error that the test did not take with `messages`."""

    backend = "CPU"

    @property
    def view(self):
        if not _views:
            _views.append(new_view())
        return _views[0]

    def setUp(self):
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        self._listen()
        aim(self.view, Eye())

    def tearDown(self):
        self.clear()
        self.assertEqual(self.messages(), [])

    def _listen(self):
        self._output = vtkCommonCore.vtkStringOutputWindow()
        vtkCommonCore.vtkOutputWindow.SetInstance(self._output)

    def messages(self):
        """The warnings and errors since the last call."""
        text = self._output.GetOutput()
        self._listen()
        return [
            part.strip() for part in re.split(r"(?:Generic )?(?:Warning|ERROR): In ", text) if part.strip()
        ]

    def assertOneMessage(self, pattern):
        messages = self.messages()
        self.assertEqual(len(messages), 1, messages)
        self.assertRegex(messages[0], pattern)

    def assertOnlyMessages(self, pattern, at_least=1):
        messages = self.messages()
        self.assertGreaterEqual(len(messages), at_least, messages)
        for message in messages:
            self.assertRegex(message, pattern)

    def clear(self):
        for _, source in sorted(pv.GetSources().items(), key=lambda item: -int(item[0][1])):
            pv.Delete(source)
        manager = pv.servermanager.ProxyManager()
        for group in "lookup_tables", "piecewise_functions", "transfer_2d_functions":
            for (name, _), proxy in manager.GetProxiesInGroup(group).items():
                manager.UnRegisterProxy(group, name, proxy)

    def switch(self, data, view=None, **settings):
        """Shows a data set or a source as "SPH Volume", with nothing else set."""
        source = data if isinstance(data, pv.servermanager.Proxy) else source_of(data)
        display = pv.Show(source, view or self.view)
        self.assertTrue(display.SetRepresentationType("SPH Volume"))
        assign(display, **{"SPHBackend": self.backend, **settings})
        return display

    def show(self, data, look=Look(), view=None, **settings):
        """Shows the array Value, with the conventions of `reference.Cloud` and a ray for every pixel."""
        display = self.switch(data, view, **{**EXACT, **settings})
        paint(display, look)
        return display

    def found(self, data, **settings):
        """The statistics of a data set or a source on default settings."""
        display = self.switch(data, **settings)
        pv.Render(self.view)
        pv.Hide(display.Input, self.view)
        return statistics(display)

    def picture(self, view=None, size=None):
        view, path = view or self.view, self.folder / "picture.png"
        path.unlink(missing_ok=True)  # or a failure would give the last picture again
        pv.SaveScreenshot(str(path), view, ImageResolution=list(size or view.ViewSize))
        return read_png(path)

    def picture_of(self, data, look=Look(), **settings):
        self.clear()
        display = self.show(data, look, **settings)
        picture = self.picture()
        found = statistics(display)
        self.assertEqual((found["backend"], found["unclosed_rays"]), (self.backend, 0))
        if renderer := os.environ.get("SPH_TEST_RENDERER"):
            self.assertRegex(self.view.GetRenderWindow().ReportCapabilities(),
                             f"renderer string: .*{renderer}")
        return picture

    def assertMatches(self, picture, expected, decibels=48):
        self.assertGreater(expected.max(), 0.2, "the expected picture is too dark to tell anything")
        self.assertGreaterEqual(-10 * np.log10(np.mean((picture - expected) ** 2) + 1e-20), decibels)

    def assertSame(self, picture, other):
        self.assertGreater(other.max(), 0.2, "the pictures are too dark to tell anything")
        np.testing.assert_array_equal(picture, other)
