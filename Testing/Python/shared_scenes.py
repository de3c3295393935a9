"""Scores five scenes on both back ends with a check from outside the project. Skipped without it."""
import contextlib
import io
import json
import os
import runpy
import sys
from pathlib import Path

CHECK = Path(__file__).resolve().parents[3] / "shared" / "checks" / "picture.py"
if not CHECK.is_file():
    print(f"Skipped: there is no {CHECK}")
    sys.exit(77)

score = runpy.run_path(str(CHECK))["main"]
failed = False
for scene in "tank", "cluster", "zoom", "galaxy", "pour":
    for backend in "CPU", "OpenGL":
        sys.argv = [str(CHECK), scene, "--plugin", os.environ["SPH_PLUGIN"], "--set", f"SPHBackend={backend}"]
        with contextlib.redirect_stdout(io.StringIO()) as output:
            too_inexact = score()
        result = json.loads(output.getvalue().splitlines()[-1])
        found = result["statistics"]
        print(
            f"{scene} on {found['backend']}: {result['psnr_db']} dB, {found['unclosed_rays']} unclosed rays"
        )
        failed = failed or too_inexact or found["unclosed_rays"] or found["backend"] != backend
sys.exit(int(bool(failed)))
