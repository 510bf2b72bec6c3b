"""Every public callable documents the parameters that it has, and no others."""

import dataclasses
import inspect
import re

import pytest

import pfsplab as pf
from pfsplab import exercises, experiments, landscape, plots, widgets
from pfsplab.search.methods import METHODS

IN_A_SENTENCE = 2  # a method with at most this many parameters may name them in backticks


def methods_of(cls):
    """Its public methods, with those inherited from the package's own classes."""
    for base in cls.__mro__:
        for name, member in vars(base).items():
            function = getattr(member, "__func__", member)
            ours = inspect.isfunction(function) and function.__module__.startswith("pfsplab.")
            if ours and not name.startswith("_"):
                yield function


def public_callables():
    found = {}
    for module in pf, exercises, experiments, landscape, plots, widgets:
        for thing in (getattr(module, name) for name in module.__all__):
            found[thing] = None
            found |= dict.fromkeys(methods_of(thing) if inspect.isclass(thing) else ())
    return list(found)


def parameters_of(thing):
    if inspect.isclass(thing):
        thing = thing.__new__ if issubclass(thing, tuple) else thing.__init__
    if not inspect.isfunction(thing):  # an exception with Python's own constructor
        return set()
    return set(inspect.signature(thing).parameters) - {"self", "cls", "_cls"}


def listed_under(heading, thing):
    """The names in one section of a numpy-style docstring. `__doc__` is never inherited."""
    _, *parts = re.split(r"^(\w[\w ]*)\n-{3,}$", inspect.cleandoc(thing.__doc__ or ""), flags=re.M)
    section = dict(zip(parts[::2], parts[1::2], strict=True)).get(heading, "")
    entries = re.findall(r"^[^\s:][^:\n]*", section, flags=re.M)
    return {name.strip("* ") for entry in entries for name in entry.split(",")} - {""}


def faults(thing):
    real, listed = parameters_of(thing), listed_under("Parameters", thing)
    invented = listed - real
    is_method = inspect.isfunction(thing) and "." in thing.__qualname__
    if dataclasses.is_dataclass(thing) or hasattr(thing, "_fields"):
        listed |= listed_under("Attributes", thing)
        invented |= {name for name in listed - real if not hasattr(thing, name)}
    elif is_method and len(real) <= IN_A_SENTENCE:
        listed |= set(re.findall(r"`\**(\w+)`", thing.__doc__ or ""))
    missing = [f"{name} is not documented" for name in sorted(real - listed)]
    return missing + [f"{name} does not exist" for name in sorted(invented)]


@pytest.mark.parametrize("thing", public_callables(), ids=lambda thing: thing.__qualname__)
def test_the_parameters_are_documented(thing):
    assert faults(thing) == []


@pytest.mark.parametrize("method", [m for m in METHODS if not hasattr(pf, m.replace("-", "_"))])
def test_a_method_with_no_function_documents_its_parameters_on_its_class(method):
    search = METHODS[method]
    own = {field.name for field in dataclasses.fields(search.parameter_type)}
    assert listed_under("Parameters", search) == own | {"shop", "seed"}


def test_missing_invented_and_inherited_entries_are_caught():
    class Parent:
        """`size` is named only in passing.

        Parameters
        ----------
        shop, colour : str
            size
        **options
        """

        def __init__(self, shop, size, **options): ...

    class Child(Parent):
        def __init__(self, shop): ...

    assert faults(Parent) == ["size is not documented", "colour does not exist"]
    assert faults(Child) == ["shop is not documented"]
