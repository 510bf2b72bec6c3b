"""The roles that need no weighing: the label says so, or the cells hold no numbers."""

from pfsplab.files.cells import DASHES, SKIPS, looks_like_time
from pfsplab.files.roles import DUE, LEFT_OUT, RELEASE, SETUP, TIME, WEIGHT, words
from pfsplab.files.table import Strip, Table, having

_NO_TIME = ("?", "nan", "null", "none", *SKIPS)


def leave_out_the_obvious(strips: list[Strip], across: list[Strip]) -> None:
    """Summaries by name, and what is empty or all text."""
    across = [other for other in having(across, "", TIME) if not words.is_summary(other.label)]
    labels, is_apart = [other.label for other in across], False
    for strip in having(strips, "", TIME):
        cells, is_row, clue = strip.at(across), strip.kind == "row", words.clue_in(strip.label)
        is_header_again = is_row and cells == labels and words.heads_names(strip.label)
        if not strip.label and not any(cells):
            strip.give(LEFT_OUT)
            is_apart = not is_row
        elif is_header_again or words.is_summary(strip.label):
            strip.give(LEFT_OUT)
        elif any(map(looks_like_time, cells)):
            strip.after_gap, is_apart = strip.after_gap or is_apart, False
        elif not is_row and (not strip.label or words.is_remark(strip.label)):
            strip.give(LEFT_OUT)
        elif any(cell.lower() not in _NO_TIME and cell[0] != "#" for cell in cells):
            doubt = "the cells hold text or dates, not numbers"
            if clue and clue.role in (DUE, RELEASE):
                doubt += f". A {clue.role} must be a time, counted from the start of the plan"
            strip.give(LEFT_OUT, doubt, instead="")
        elif (is_row or clue or words.heads_names(strip.label)) and set(cells).isdisjoint(DASHES):
            strip.give(LEFT_OUT, "the cells are empty", instead="")  # any other lacks its times


def go_by_labels(table: Table, may_be_ours: bool) -> None:
    """A CSV file bears no mark of its writer, and in ours a machine may be called "Setup"."""
    is_grouped = len({column.context for column in having(table.columns, "")}) > 1  # "Run", "Setup"
    for column in having(table.columns, ""):
        clue = words.clue_in(column.label) or words.clue_in(column.context if is_grouped else "")
        can_decide = not may_be_ours or words.is_seldom_a_machine(column.label)
        if words.is_remark(column.label):
            column.give(LEFT_OUT)
        elif clue and clue.weight >= words.DECISIVE and can_decide:
            is_plain = clue.weight == words.PLAIN and clue.role != LEFT_OUT
            column.give(clue.role, "" if is_plain else clue.reason)
    if may_be_ours:
        _doubt_all_but_the_times(table)
    elif machines := having(table.columns, "", TIME):
        for row in having(table.rows, ""):
            _judge_row(row, row.at(machines))


def _judge_row(row: Strip, cells: list[str]) -> None:
    """A job may have almost any name. A machine has a setup or a cost, but no due date."""
    clue = None if any(map(str.isdecimal, row.label)) else words.clue_in(row.label)
    if clue and clue.weight == words.PLAIN and clue.role in (SETUP, LEFT_OUT):
        row.give(clue.role, clue.reason)
    elif not any(looks_like_time(cell) or cell in DASHES for cell in cells):
        row.give(LEFT_OUT, "there are no times in it", instead="")


def _doubt_all_but_the_times(table: Table) -> None:
    for strip in table.rows + table.columns[1:]:
        is_as_written = strip.label in (DUE, WEIGHT) and strip in table.columns[-2:]
        if strip.role and not (strip.doubt or strip.is_settled or is_as_written):
            strip.doubt = "the label suggests it, although the numbers could be times"
            if words.is_summary(strip.label) and not words.is_total_or_mean(strip.label):
                strip.role, strip.doubt = TIME, "the label is that of a summary"
