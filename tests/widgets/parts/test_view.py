import copy
import json

from hypothesis import given, settings
from hypothesis import strategies as st

from pfsplab.plots.theme import figure
from pfsplab.widgets.parts.plot import Plot
from pfsplab.widgets.parts.view import differences

VALUES = st.recursive(
    st.none() | st.integers(0, 2),
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(st.sampled_from("abc"), inner),
    max_leaves=8,
)


def patched(state, changes):
    holder = [copy.deepcopy(state)]
    for keys, value in changes:
        *route, last = [0, *keys]
        place = holder
        for key in route:
            place = place[key]
        if isinstance(place, list) and last == len(place):
            place.append(None)
        place[last] = value
    return holder[0]


@settings(derandomize=True, max_examples=300, deadline=None)
@given(VALUES, VALUES)
def test_the_differences_turn_one_state_into_the_other(old, new):
    assert patched(old, differences(old, new, [])) == new


def test_only_what_changed_is_sent_until_most_has():
    def show(cloud, mark):
        plot.show(figure([{"y": list(range(cloud, cloud + 2000))}, {"y": [mark]}]))
        return json.loads(plot.base), json.loads(plot.changes)

    plot = Plot()
    first, _ = show(0, 1)
    base, latest = show(0, 2)
    assert base == first
    assert latest == {"version": base["version"], "changes": [[["data", 1, "y"], [2]]]}
    base, latest = show(5, 2)
    assert base["version"] > latest["version"]
    assert base["state"]["data"][0]["y"][0] == 5


def test_plotly_itself_is_in_no_widgets_state():
    plot = Plot()
    assert len(str([part.get_state() for part in (plot, *plot.children)])) < 20_000
