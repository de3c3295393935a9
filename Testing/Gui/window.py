"""Plays events in ParaView's window."""
import os
import subprocess
from pathlib import Path
from xml.etree import ElementTree

HERE = Path(__file__).resolve().parent


def play(case, events, script, size=(96, 80), seconds=400):
    """`events` is the root of a test script, and `script` runs in the window before it."""
    (case.folder / "session.xml").write_bytes(ElementTree.tostring(events))
    result = subprocess.run(
        [os.environ["SPH_PARAVIEW"], "--dr", f"--script={HERE / script}",
         f"--test-directory={case.folder}", "--test-script=session.xml", "--exit"],
        cwd=case.folder, capture_output=True, text=True, timeout=seconds,
        env={**os.environ, "SPH_VIEW_SIZE": "%d %d" % size,
             "PV_PLUGIN_PATH": str(Path(os.environ["SPH_PLUGIN"]).parent)})
    case.assertEqual(result.returncode, 0, (result.stdout + result.stderr)[-3000:])
