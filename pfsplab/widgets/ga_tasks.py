"""The things to try in `GaLab`. Chapter 7 explains what each one shows."""

from typing import NamedTuple


class Task(NamedTuple):
    """Its start is a run with seed 0, paused at `generation`."""

    text: str
    generation: int = 100
    changes: tuple[tuple[str, float], ...] = ()  # from the paper's settings
    shop: str = "ta053"
    tab: str = "Time line"


TASKS = {
    "1. Watch a run": Task(
        "Press <b>One generation</b> a few times, and follow each walk from parent to child. "
        "Then press <b>Run</b>. Which way do the pairs on the right drift?",
        generation=0,
        tab="Walk and pairs",
    ),
    "2. Warm one walk": Task(
        "Stay paused, and slide the <b>temperature</b> from 0 to 100. How high does the walk "
        "roam? At which temperatures does it still come back down to the dotted line?",
        generation=97,  # a local search: a guide would hold the walk down, or drive it up
        tab="Walk and pairs",
    ),
    "3. Heat the run": Task(
        "Set the <b>temperature</b> to 20 and press <b>Run</b>. Watch the rows under "
        "the chart: do any children get in? Go back to 3 after 100 generations."
    ),
    "4. Cool a hot run": Task(
        "This run has been at T = 20 from the start. Press <b>Run</b>, wait a moment, and lower "
        "the <b>temperature</b> to 3. What happens to the best makespan?",
        changes=(("temperature", 20),),
    ),
    "5. Mutate them all": Task(
        "Slide <b>d_min</b> until its red line has passed every pair, and press <b>Run</b>. "
        "Which row of the <b>Time line</b> fills up? How good are those children?",
        tab="Walk and pairs",
    ),
    "6. Sixty members": Task(
        "This run has 60 members. How many are still high in the valley? Under "
        "<b>Settings</b> make it 2, then <b>Reset</b>, <b>Run</b> and compare the diversity.",
        changes=(("population", 60),),
        tab="Valley",
    ),
    "7. A trap": Task(
        "On ta051 this run has stalled. Press <b>Run</b>, and try to free it with either slider. "
        "Look at the critical path under <b>Best schedule</b>. Then try other seeds.",
        shop="ta051",
    ),
}
