"""The Python package, as the build has made it. A test that imports this is skipped if there is none."""
import os
import re
import subprocess
import sys
import warnings
from pathlib import Path

import harness

BUILD = Path(os.environ["SPH_PLUGIN"]).parents[2]
FOLDER = BUILD / "lib" / "python"
if not (FOLDER / "sphvolume").is_dir():
    sys.exit(77)
sys.path.append(str(FOLDER))

import sphvolume  # noqa: E402

PYTHON = re.search(r'python="(.*)"', (BUILD / "bin" / "sph-render").read_text())[1]
EXACT = {"kernel": "Cubic Spline", "support_factor": 2}


def particles_of(cloud):
    return sphvolume.Particles(cloud.position, **cloud.arrays()).with_settings(**EXACT)


class Case(harness.Case):
    """A warning of the package that a test does not expect fails it."""

    def setUp(self):
        super().setUp()
        self.enterContext(warnings.catch_warnings())
        warnings.simplefilter("error", sphvolume.SPHWarning)

    def run_alone(self, script):
        """What a script prints in a plain Python, with no display."""
        result = subprocess.run([PYTHON, "-c", script], cwd=self.folder, capture_output=True, text=True,
                                env={"PYTHONPATH": str(FOLDER), "PYTHONDONTWRITEBYTECODE": "1"})
        self.assertEqual(result.returncode, 0, result.stderr)
        return result.stdout
