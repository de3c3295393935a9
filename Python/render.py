"""Renders SPH particles to pictures or a video. sph-render runs this with the plugin loaded."""
import signal
import sys
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parent))
sys.dont_write_bytecode = True

from sphrender.arguments import parse_arguments  # noqa: E402
from sphrender.failure import Failure  # noqa: E402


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
        print(f"No picture: {failure}", file=sys.stderr)
    except Exception as error:
        print(f"No picture: ParaView failed with {type(error).__name__}: {error}", file=sys.stderr)
    return 1


if __name__ == "__main__":
    sys.exit(main())
