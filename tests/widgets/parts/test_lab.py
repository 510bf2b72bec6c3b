import inspect

import ipywidgets
import pytest

import pfsplab.widgets
from pfsplab import widgets


@pytest.mark.parametrize("name", widgets.__all__)
def test_no_method_hides_one_that_ipywidgets_calls(name):
    own = {method for method in vars(getattr(widgets, name)) if not method.startswith("__")}
    inherited = dict(inspect.getmembers_static(ipywidgets.VBox, inspect.isfunction))
    assert not own & inherited.keys()


@pytest.mark.parametrize("name", [lab for lab in pfsplab.widgets.__all__ if lab != "ShopLab"])
def test_a_lab_that_was_refused_does_not_spoil_the_next(name):
    kind, refusals = getattr(pfsplab.widgets, name), []
    more = {"SearchLab": ["neh"], "ComparisonLab": ["neh", "tabu"]}.get(name, [])
    for _ in range(2):
        with pytest.raises(ValueError) as caught:
            kind("ta999", *more)
        refusals.append(caught)  # as Jupyter keeps the last error, and the half-made lab with it
    assert str(refusals[0].value) == str(refusals[1].value)
