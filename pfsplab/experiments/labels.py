"""What an experiment's rows call a shop: "ta051", or "ta051 (flowtime, no-wait)".

The goal and the rules are part of the label, so that no grouping by instance can merge two
problems, and no look-up by name can bring the records of another.
"""

from itertools import product

from pfsplab.files.catalogue import load_named, names
from pfsplab.kernels.general.rules import WAITING
from pfsplab.problem.instance import Instance


def label_of(shop: Instance) -> str:
    return with_variant(shop.name, shop.variant)


def with_variant(text: str, variant: str) -> str:
    return f"{text} ({variant})" if variant else text


def bundled_shop(label: str) -> Instance | None:
    """The bundled shop with this label. None also if it would need data such as due dates."""
    name = label.partition(" (")[0]
    if name not in names():
        return None
    shop = load_named(name)
    if name == label:
        return shop
    mixes = product(("makespan", "flowtime"), WAITING)
    variants = (shop.replace(objective=goal, waiting=waiting) for goal, waiting in mixes)
    return next((variant for variant in variants if label_of(variant) == label), None)
