"""`load`: the one way in for a shop."""

from pfsplab.files.catalogue import load_named
from pfsplab.problem.instance import Instance


def load(source: str) -> Instance:
    """The bundled shop called `source`."""
    return load_named(source)
