"""The example that renders a time series."""
import contextlib
import io
from pathlib import Path
from unittest import mock

import numpy as np
from paraview import simple as pv

import ranks
from harness import read_png
from snapshots import ball, write_gadget

import render_series  # the harness puts Examples on the path


class Series(ranks.Case):
    def render(self, folder):
        files = [write_gadget(self.folder / f"snap_{time}", ball(2 * time), time) for time in (1, 2, 3)]
        options = ["--array", "U", "--size", "40", "30"]
        try:
            with contextlib.redirect_stdout(io.StringIO()):
                return render_series.main([str(self.folder / folder), *files, *options])
        finally:
            self.clear()
            self.view.UseFXAA = 0  # a new view resets it in all

    def test_resumes_to_the_same_frames_and_leaves_no_half_of_one(self):
        def die_in_second_frame(path, *arguments, save=pv.SaveScreenshot, **settings):
            if path.endswith("frame-00001.png"):
                Path(path).write_bytes(b"\x89PNG")
                self.assertEqual([frame.name for frame in Path(path).parent.glob("frame-*")], names[:1])
                raise KeyboardInterrupt
            return save(path, *arguments, **settings)

        names = [f"frame-0000{index}.png" for index in range(3)]
        with mock.patch.object(pv, "SaveScreenshot", die_in_second_frame):
            self.assertRaises(KeyboardInterrupt, self.render, "resumed")
        first = (self.folder / "resumed" / names[0]).stat()
        self.assertEqual((self.render("resumed"), self.render("whole")), (0, 0))

        self.assertEqual(sorted(path.name for path in (self.folder / "resumed").iterdir()), names)
        self.assertEqual((self.folder / "resumed" / names[0]).stat().st_mtime_ns, first.st_mtime_ns)
        frames = [read_png(self.folder / "whole" / name) for name in names]
        for name, frame in zip(names, frames):
            self.assertSame(read_png(self.folder / "resumed" / name), frame)
        self.assertGreater(np.abs(frames[1] - frames[2]).max(), 0.1)
