"""What the lab of chapter 9 says about a shop and its plan, as HTML."""

import html

from pfsplab.files.reading import Reading
from pfsplab.problem.schedule import Schedule

_CHOICES = {
    'rows="jobs"': "Rows are: jobs",
    'rows="machines"': "Rows are: machines",
    "job_numbers=True": "Job numbers: yes",
    "job_numbers=False": "Job numbers: no",
    "decimal='.'": "Decimal mark: point",
    "decimal=','": "Decimal mark: comma",
}
_DOUBT = "<div style='border-left:4px solid #EE7733;padding:2px 8px;margin:4px 0'>{}</div>"


def describe_reading(reading: Reading, source: str) -> str:
    """The size, each assumption, and the table with a row for each job."""
    shop = reading.shop
    summary = f"<b>{html.escape(source)}</b> was read as "
    summary += f"<b>{_count(shop.n_jobs, 'job')} × {_count(shop.n_machines, 'machine')}</b>"
    if reading.rows == "machines":
        summary += ", from a row for each machine"
    if shop.best_known is not None:
        summary += f". It is the benchmark {html.escape(shop.name)}"
    if shop.n_jobs > 10 or shop.n_machines > 15:
        summary += ". Scroll the table to see more"
    doubts = "".join(_DOUBT.format(_for_menus(said)) for said in reading.assumptions)
    frame = shop.to_frame().rename_axis(index=None, columns="job \\ machine")
    table = frame.to_html(max_rows=100, max_cols=60, border=0, float_format="{:.15g}".format)
    return f"{summary}.{doubts}<div style='white-space:nowrap'>{table}</div>"


def scrolling(content: str, height: int, label: str) -> str:
    """`content` in a box of a fixed height, so that no file can make the lab taller."""
    style = f"height:{height}px;overflow:auto"
    return f"<div tabindex='0' aria-label='{label}' style='{style}'>{content}</div>"


def _for_menus(assumption: str) -> str:
    """The reader's warning, naming the lab's menus in place of the arguments of `load`."""
    text = html.escape(assumption[0].upper() + assumption[1:] + ".", quote=False)
    text = text.replace(" or pass encoding=", "")
    for argument, choice in _CHOICES.items():
        text = text.replace(f"Pass {argument}", f"Choose {argument}")
        text = text.replace(argument, f"<i>{choice}</i>")
    return text


def describe_plan(
    given: Schedule, plan: Schedule | None, bound: float, proved: bool, name: str
) -> str:
    """The plan, called `name`, between the order given and the lower bound."""
    text = f"Order given <b>{given.makespan}</b> · "
    if plan is None:
        return text + f"lower bound <b>{bound}</b><br>Press Solve, or drag the order given."
    text += f"{name} <b>{plan.makespan}</b> · lower bound <b>{bound}</b><br>"
    if plan.makespan < given.makespan:
        text += (
            f"The plan is {_percent(given.makespan, plan.makespan)} shorter than the order given. "
        )
    else:
        text += "It is no shorter than the order given. "
    if plan.makespan <= bound:
        text += "It meets the lower bound, so it is <b>optimal</b>."
    elif proved:
        text += "We have ruled out every shorter order, so it is <b>optimal</b>."
    else:
        text += f"The bound leaves room for at most {_percent(plan.makespan, bound)} more."
    one_line = "overflow:hidden;white-space:nowrap;text-overflow:ellipsis"
    return (
        text + f"<div style='{one_line}'><b>Order:</b> {html.escape(plan.describe_order())}</div>"
    )


def _percent(longer: float, shorter: float) -> str:
    percent = 100 * (longer - shorter) / longer
    return f"{percent:.1f}%" if percent >= 1 else f"{percent:.2g}%"


def _count(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'s' * (number != 1)}"
