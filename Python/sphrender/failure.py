"""The exception that ends a run with a message."""


class Failure(Exception):
    """Its text is for the user."""
