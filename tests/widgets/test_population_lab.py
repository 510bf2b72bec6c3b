import json
from itertools import combinations
from statistics import mean

import pytest

import pfsplab as pf
from pfsplab.widgets import PopulationLab
from tests import oracles


def ask_for(lab, frame):
    """Do as the page does on Step, or for frame 0 on Restart."""
    lab.picture._handle_custom_msg({"kind": "frame", "number": frame}, [])
    lab.wait()
    return lab.picture.state


def test_every_frame_tells_the_truth_about_the_run_that_msxf_ga_makes():
    settings = {"seed": 2, "steps": 60, "d_min": 30, "temperature": 4}
    lab = PopulationLab("ta012", **settings)
    history = pf.msxf_ga(lab.shop, generations=100, **settings).history.set_index("generation")
    survivors, seen = None, set()
    for frame in range(1, 90):
        state = ask_for(lab, frame)
        breeding = state["breeding"]
        members, child, walk = breeding["members"], breeding["child"], breeding["walk"]
        row = history.loc[breeding["generation"]]
        assert (walk["operator"], child["outcome"]) == (row.operator, row.outcome)
        assert child["cost"] == row.child == pf.makespan(lab.shop, child["order"])
        assert walk["costs"][walk["child"]] == child["cost"]

        orders, guide = [member["order"] for member in members], members[breeding["guide"]]
        assert survivors in (None, orders)
        for member in members:
            assert member["cost"] == pf.makespan(lab.shop, member["order"])
            assert member["distance"] == pf.precedence_distance(member["order"], guide["order"])
        parent = members[breeding["parent"]]
        assert (walk["costs"][0], walk["distances"][0]) == (parent["cost"], parent["distance"])
        if walk["operator"] != "local search":
            assert (walk["operator"] == "MSMF") == (parent["distance"] < 30)

        survivors, rank = orders, child["rank"]
        if child["outcome"] == "inserted":
            survivors = [*orders[:rank], child["order"], *orders[rank:-1]]
        elif child["outcome"] == "duplicate":
            assert members[rank]["cost"] == child["cost"]
        apart = mean(pf.precedence_distance(*pair) for pair in combinations(survivors, 2))
        assert state["diversity"][1] == pytest.approx(apart, abs=0.051)
        seen |= {walk["operator"], child["outcome"]}
    assert seen == {"MSXF", "MSMF", "local search", "inserted", "duplicate", "too long"}


def test_a_paused_slider_previews_the_walk_and_steers_only_the_next_generation():
    lab = PopulationLab("ta012", steps=50)
    before = lab.picture.state
    assert before["preview"] is None and before["breeding"]["walk"]["operator"] == "MSXF"
    lab.temperature.value, lab.d_min.value = 20, 190
    lab.wait()
    state = lab.picture.state
    assert state["breeding"] == before["breeding"] and state["axes"] == before["axes"]
    assert state["preview"]["walk"]["operator"] == "MSMF"
    state = ask_for(lab, 1)
    assert state["preview"] is None and state["breeding"]["walk"]["temperature"] == 20
    assert [text for _, text in state["record"]["changes"]] == ["T = 20", "d_min = 190"]


def test_a_frame_asked_for_twice_is_made_once_and_restart_gives_the_same_run():
    lab = PopulationLab("ta012", steps=20)
    first, second = lab.picture.state, ask_for(lab, 1)
    assert second != first and ask_for(lab, 1) == second
    assert ask_for(lab, 0) == first and ask_for(lab, 1) == second


def test_the_story_that_chapter_7_tells():
    def after_thirty(generations, temperature):
        lab = PopulationLab("ta012", steps=100, d_min=30)
        lab.advance(29)
        lab.temperature.value = temperature
        lab.advance(generations)
        return lab.result.history.iloc[31:]

    usual, frozen, hot = (after_thirty(70, temperature) for temperature in (3, 0, 20))
    got_in = [sum(run.outcome == "inserted") for run in (usual, frozen, hot)]
    assert got_in[0] > 2 * max(got_in[1:])
    assert usual.diversity.iloc[-1] < 30
    assert sum(usual.operator == "MSMF") > 2 * sum(usual.operator == "MSXF")


@pytest.mark.parametrize("times", oracles.AWKWARD_TIMES)
def test_awkward_shops(times):
    lab = PopulationLab(pf.Instance(times), steps=5)
    lab.advance(3)
    assert json.loads(json.dumps(lab.picture.state, allow_nan=False))["frame"] == 3


@pytest.mark.parametrize("bad", [{"steps": 0}, {"temperature": -1}, {"d_min": "x"}, {"seed": -1}])
def test_bad_settings_are_named(bad):
    with pytest.raises(ValueError, match=next(iter(bad))):
        PopulationLab("ta012", **bad)
