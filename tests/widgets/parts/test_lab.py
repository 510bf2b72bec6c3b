import inspect

import ipywidgets
import pytest

from pfsplab import widgets


@pytest.mark.parametrize("name", widgets.__all__)
def test_no_method_hides_one_that_ipywidgets_calls(name):
    own = {method for method in vars(getattr(widgets, name)) if not method.startswith("__")}
    inherited = dict(inspect.getmembers_static(ipywidgets.VBox, inspect.isfunction))
    assert not own & inherited.keys()
