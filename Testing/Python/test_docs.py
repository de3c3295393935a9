"""The Python examples of the README and docs/ run without a warning."""
import contextlib
import io
import os
import re
from pathlib import Path
from unittest import mock

from paraview import simple as pv

import snapshots
from harness import ROOT, Case


class Examples(Case):
    def test_each_page_runs_from_top_to_bottom(self):
        """With `paraview.simple` imported, beside the files that the pages name, in a small view."""
        self.enterContext(contextlib.chdir(self.folder))
        self.enterContext(contextlib.redirect_stdout(io.StringIO()))
        # The plugin is loaded already, and must not be loaded twice.
        self.enterContext(mock.patch.object(
            pv, "LoadPlugin",
            lambda path, ns: self.assertTrue(Path(path).samefile(os.environ["SPH_PLUGIN"]))))
        (self.folder / "build").symlink_to(Path(os.environ["SPH_PLUGIN"]).parents[2])
        for time, name in enumerate(["snap_010.0.hdf5", "snap_011.0.hdf5"]):
            snapshots.write_gadget(self.folder / name, snapshots.ball(), time)
        examples = {page: re.findall(r"^```python\n(.*?)^```", page.read_text(), re.MULTILINE | re.DOTALL)
                    for page in [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]}
        self.assertTrue(examples[ROOT / "docs" / "tutorial.md"])
        for page, blocks in examples.items():
            with self.subTest(page.name):
                view = pv.CreateRenderView(ViewSize=[48, 40])
                exec(compile("".join(blocks), page.name, "exec"), dict(vars(pv)))
                self.assertEqual(self.messages(), [])
            self.clear()
            if view in pv.GetViews():
                pv.Delete(view)
