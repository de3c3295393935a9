"""The exceptions that end a run with a message."""
import sys


class Failure(Exception):
    """Its text is for the user."""


class NeedsParaView(Failure):
    """Only ParaView can do what is asked. Its text is for a user who has asked for what ParaView cannot."""


def report(cause: object) -> int:
    """Returns the exit status."""
    print(f"No picture: {cause}", file=sys.stderr)
    return 1
