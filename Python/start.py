"""Draws a map or a slice with the package sphvolume, and hands any other picture to ParaView."""
import importlib.util
import os
import signal
import sys
from pathlib import Path

sys.path.insert(1, str(Path(__file__).resolve().parents[2] / "lib" / "python"))
sys.dont_write_bytecode = True

from sphrender.arguments import map_mode_of, parse_arguments  # noqa: E402
from sphrender.failure import Failure, NeedsParaView, report  # noqa: E402


def main() -> int:
    for number in signal.SIGINT, signal.SIGTERM:
        signal.signal(number, lambda number, _: sys.exit(128 + number))
    # Nothing here needs them, and idle ones spin.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    arguments = parse_arguments(sys.argv[1:])
    try:
        if map_mode_of(arguments) and all(map(importlib.util.find_spec, ("numpy", "matplotlib"))):
            from sphrender.maps.job import run
            print(run(arguments), flush=True)
            return 0
    except NeedsParaView:
        pass
    except (Failure, OSError) as failure:
        return report(failure)
    except Exception as error:
        return report(f"the map failed with {type(error).__name__}: {error}")
    # Python ignores this signal, and other programs would inherit that.
    signal.signal(signal.SIGPIPE, signal.SIG_DFL)
    os.execv(Path(__file__).with_name("in-paraview.sh"), ["in-paraview.sh", *sys.argv[1:]])


if __name__ == "__main__":
    sys.exit(main())
