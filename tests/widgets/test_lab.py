import ipywidgets
import pytest

from pfsplab import widgets


@pytest.mark.parametrize("name", widgets.__all__)
def test_no_method_hides_one_that_ipywidgets_calls(name):
    own = {method for method in vars(getattr(widgets, name)) if not method.startswith("__")}
    inherited = {m for m in dir(ipywidgets.VBox) if callable(getattr(ipywidgets.VBox, m, None))}
    assert not own & inherited
