"""How the readers refuse a file, and how they say what they assumed."""


class ReadError(ValueError):
    """The source cannot be a flowshop. The message gives the file, the place and the cause."""


class TooLarge(ReadError):
    """The shop in the source is beyond the limits."""


class ReadWarning(UserWarning):
    """The source could be read in more than one way. The message says how to settle it."""


def quoted(text: str) -> str:
    """A piece of the file, short enough for a message."""
    return repr(text if len(text) <= 40 else text[:39] + "…")
