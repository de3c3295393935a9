"""XML files with appended data open, whatever Expat's guard against slow parsing makes it put off."""
import os
import subprocess
from pathlib import Path

import numpy as np
from paraview import simple as pv
from vtkmodules import vtkCommonDataModel as model
from vtkmodules.vtkIOXML import vtkXMLDataSetWriter, vtkXMLMultiBlockDataWriter

import reference
from filtering import output
from harness import Case, blocks, data_of, named_array, read_png

CLOUD = reference.blobs()
LIBRARIES = Path(os.environ["SPH_PLUGIN"]).parents[1]


def write(writer, data, path, raw=True):
    writer.SetInputData(data)
    writer.SetFileName(str(path))
    writer.SetEncodeAppendedData(not raw)
    writer.Write()
    return str(path)


class XmlFiles(Case):
    def test_particles_are_read_wherever_the_tag_falls_in_the_parsers_buffer(self):
        for padding in [0, 1, *range(2600, 3300, 7)]:
            for kind, suffix in (model.vtkPolyData, "vtp"), (model.vtkUnstructuredGrid, "vtu"):
                data = data_of(CLOUD, kind)
                data.GetPointData().AddArray(named_array("x" * (padding + 1), CLOUD.h))
                reader = pv.OpenDataFile(
                    write(vtkXMLDataSetWriter(), data, self.folder / f"a.{suffix}", padding % 2))
                reader.UpdatePipeline()
                np.testing.assert_array_equal(output(reader).PointData["Value"], CLOUD.value)
                self.clear()

    def test_sph_render_reads_blocks(self):
        file = write(vtkXMLMultiBlockDataWriter(), blocks(data_of(CLOUD[:30]), data_of(CLOUD[30:])),
                     self.folder / "a.vtm")
        result = subprocess.run(
            [LIBRARIES.parent / "bin/sph-render", file, "-o", self.folder / "a.png", "--size", "64", "64"],
            capture_output=True, text=True, timeout=300)
        self.assertEqual(result.returncode, 0, result.stderr)
        self.assertIn("60 particles", result.stdout, result.stderr)
        self.assertGreater(read_png(self.folder / "a.png")[:, :36].max(), 0.2)

    def test_nothing_can_switch_the_guard_off(self):
        for library in Path(os.environ["SPH_PLUGIN"]), LIBRARIES / "libsph-xml-repair.so":
            self.assertNotIn(b"XML_SetReparseDeferralEnabled", library.read_bytes())
