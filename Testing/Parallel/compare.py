"""Runs test modules of this folder. One rank records its results, and several are compared with them."""
import os
import sys
import unittest
from pathlib import Path

from paraview import simple as pv

HERE = Path(__file__).resolve().parent
sys.path[:0] = [str(HERE), str(HERE.parent / "Python")]
if "SPH_SERVER_PORT" in os.environ:
    pv.Connect("127.0.0.1", int(os.environ["SPH_SERVER_PORT"]))
    pv.LoadPlugin(os.environ["SPH_PLUGIN"], remote=False)

import harness  # noqa: E402
import ranks  # noqa: E402

ranks.Case.records = Path(sys.argv[1])
ranks.Case.records.mkdir(exist_ok=True)
harness.run(unittest.defaultTestLoader.loadTestsFromNames(sys.argv[2:]))
print(f"The worst pixel is {ranks.Case.worst:.0f}/255 from that of one rank.", file=sys.__stderr__)
