"""What the lab of chapter 9 says about a shop and its plan, as HTML."""

import html
import re

from pfsplab.files.catalogue import benchmarks
from pfsplab.plots.schedules.gantt_dates import written
from pfsplab.problem.checks import counted, size_in_words
from pfsplab.problem.instance import Instance
from pfsplab.problem.rules import FOR_EACH_JOB
from pfsplab.problem.schedule import Schedule
from pfsplab.widgets.parts.exported import instruction

_CHOICES = {
    'rows="jobs"': "Rows are: jobs",
    'rows="machines"': "Rows are: machines",
    "job_numbers=True": "Job numbers: yes",
    "job_numbers=False": "Job numbers: no",
    "decimal='.'": "Decimal mark: point",
    "decimal=','": "Decimal mark: comma",
    'blanks="zero"': "Blanks are: zero",
    'clock="h:mm"': "1:30 is: h:mm",
    'clock="m:ss"': "1:30 is: m:ss",
}
_DOUBT = "<div style='border-left:4px solid #EE7733;padding:2px 8px;margin:4px 0'>{}</div>"


def describe_reading(shop: Instance, source: str) -> str:
    """The size and each doubt. A shop that came whole, and not from a table, brings its numbers."""
    summary = f"<b>{html.escape(source)}</b> was read as "
    summary += f"<b>{size_in_words(shop.n_jobs, shop.n_machines)}</b>"
    if (reading := shop.reading) and reading.unit:
        summary += f", in {reading.unit}"
    if reading and reading.rows != "jobs":
        summary += f", from a row for each {reading.rows[:-1]}"
    if shop.variant:
        summary += f" ({shop.variant})"
    if shop.best_known is not None and shop.name in benchmarks():
        summary += f". It is the benchmark {html.escape(shop.name)}"
    if shop.n_jobs > 10 or shop.n_machines > 12:
        summary += ". Scroll the table to see more"
    if reading:
        doubts = (
            html.escape(f"{said[0].upper()}{said[1:]}.", quote=False) for said in reading.doubts
        )
        return f"{summary}." + "".join(_DOUBT.format(for_menus(d, "<i>{}</i>")) for d in doubts)
    frame = shop.to_frame().rename_axis(index=None, columns="job \\ machine")
    for field, word in FOR_EACH_JOB.items():
        if (values := getattr(shop, field)) is not None:
            frame.insert(frame.shape[1], word, values, allow_duplicates=True)
    table = frame.to_html(max_rows=100, max_cols=60, border=0, float_format="{:.15g}".format)
    scrolls_sideways = "contain:inline-size;overflow-x:auto;white-space:nowrap"
    return f"{summary}.<div style='{scrolls_sideways}'>{table}</div>"


def scrolling(content: str, height: int, label: str) -> str:
    """`content` in a box of a fixed height, so that no file can make the lab taller."""
    style = f"height:{height}px;overflow:auto"
    return f"<div tabindex='0' aria-label='{label}' style='{style}'>{content}</div>"


def for_menus(message: str, marked: str) -> str:
    """A reader's message, naming the lab's menus in place of the arguments of `load`."""
    text = message.replace(" or pass encoding=", "").replace("columns= ", "The menus ")
    text = text.replace("with columns=", "in its menu")
    text = re.sub(r"columns=\{.*?: '([a-z ]+)'\}", marked.format(r"\1") + " in its menu", text)
    text = re.sub(r"(, or (?:else|another role, such as) .*?) in its menu", r"\1", text)
    for argument, choice in _CHOICES.items():
        text = text.replace(argument, marked.format(choice))
    return re.sub(r"\bpass ", "choose ", re.sub(r"\. Pass ", ". Choose ", text))


def describe_given(given: Schedule, bound: float, can_drag: bool) -> str:
    """What is known before there is a plan."""
    advice = instruction("Press Solve, or drag the order given." if can_drag else "Press Solve.")
    if given.cost <= bound:
        advice = "That is <b>optimal</b> already." + instruction(" Press Solve for the downloads.")
    return f"{_costs(given, '', bound)}<div>{advice}</div>{_late(given, 'in the order given')}"


def describe_plan(given: Schedule, plan: Schedule, bound: float, proved: bool, name: str) -> str:
    """The plan, called `name`, between the order given and the lower bound."""
    text = _costs(given, f" · {name} <b>{plan.cost}</b>", bound) + "<br>"
    better = "shorter" if plan.shop.objective == "makespan" else "better"
    if plan.cost < given.cost:
        text += f"The plan is {_percent(given.cost, plan.cost)} {better} than the order given. "
    else:
        text += f"It is no {better} than the order given. "
    if plan.cost <= bound:
        reason = "It meets the lower bound" if bound or plan.shop.is_plain else "No cost is below 0"
        text += f"{reason}, so it is <b>optimal</b>."
    elif proved:
        text += f"We have ruled out every {better} order, so it is <b>optimal</b>."
    elif bound:
        text += f"The bound leaves room for at most {_percent(plan.cost, bound)} more."
    else:
        text += "It has not been proved to be the best."
    one_line = "contain:inline-size;overflow:hidden;white-space:nowrap;text-overflow:ellipsis"
    text += f"<div style='{one_line}'><b>Order:</b> {html.escape(plan.describe_order())}</div>"
    return text + _late(plan, "in the plan")


def _costs(given: Schedule, of_plan: str, bound: float) -> str:
    shop = given.shop
    lead = "Order" if shop.is_plain else f"{shop.objective.capitalize()}: order"
    of_bound = f" · lower bound <b>{bound}</b>" * bool(bound or shop.is_plain)
    return f"{lead} given <b>{given.cost}</b>{of_plan}{of_bound}"


def _late(schedule: Schedule, where: str) -> str:
    if schedule.shop.due_dates is None:
        return ""
    if not (jobs := schedule.late_jobs):
        return f"No job is late {where}."
    amounts = schedule.tardiness[schedule.tardiness > 0].tolist()
    names = schedule.shop.job_names or range(schedule.shop.n_jobs)
    each = (f"{names[job]} (by {written(by)})" for job, by in zip(jobs, amounts, strict=True))
    return f"<b>{counted(len(jobs), 'job')} late {where}:</b> {html.escape(', '.join(each))}"


def _percent(longer: float, shorter: float) -> str:
    percent = 100 * (longer - shorter) / longer
    return f"{percent:.1f}%" if percent >= 1 else f"{percent:.2g}%"
