"""Runs test modules of this folder in one ParaView, which takes seconds to start."""
import argparse
import sys
import unittest
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parent))

import harness  # noqa: E402

parser = argparse.ArgumentParser(description=__doc__)
parser.add_argument("--backend", default="CPU")
parser.add_argument("tests", nargs="+", help="modules, or module.Class.test")
arguments = parser.parse_args()
harness.Case.backend = arguments.backend
harness.run(unittest.defaultTestLoader.loadTestsFromNames(arguments.tests))
