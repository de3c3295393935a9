"""Renders SPH particles to pictures or a video, inside ParaView with the plugin loaded. See start.py."""
import signal
import sys
from pathlib import Path

sys.path[:0] = [str(Path(__file__).resolve().parent / folder) for folder in (".", "../../lib/python")]
sys.dont_write_bytecode = True

from sphrender.arguments import parse_arguments  # noqa: E402
from sphrender.failure import Failure, report  # noqa: E402


def main() -> int:
    # pvpython sends these through VTK's messages, which are collected.
    sys.stdout, sys.stderr = sys.__stdout__, sys.__stderr__
    # A handler in Python would have to wait for the end of a frame.
    for number in signal.SIGINT, signal.SIGTERM:
        signal.signal(number, signal.SIG_DFL)
    arguments = parse_arguments(sys.argv[1:])
    try:
        from sphrender.job import run  # ParaView takes seconds to start, which --help need not wait for
        print(run(arguments), flush=True)
        return 0
    except (Failure, OSError) as failure:
        return report(failure)
    except Exception as error:
        return report(f"ParaView failed with {type(error).__name__}: {error}")


if __name__ == "__main__":
    sys.exit(main())
