"""How a shop was read: the role of each row and column, and what is in doubt."""

from collections import defaultdict

from pfsplab.files.roles import LEFT_OUT, MACHINE, ON_REQUEST, TIME
from pfsplab.files.table import Strip, Table, having
from pfsplab.problem.checks import size_in_words

_MOST_NAMED, _MOST_ADVISED = 12, 100


class Reading:
    """`shop.reading`, for a shop that came from a table. Print it.

    `roles` has the role of each column, and of each row that is not simply a job, as `columns=`
    takes them. `rows` is "jobs", "machines" or "operations", `unit` that of the times if the table
    gives it, and `doubts` are the warnings.
    """

    def __init__(self, table: Table, shape: tuple[int, ...], unit: str | None) -> None:
        self.rows = "operations" if having(table.columns, MACHINE) else str(table.rows_were)
        strips = table.columns + [row for row in table.rows if row.role != TIME or row.doubt]
        self.unit, self.roles = unit, {strip.key: strip.role for strip in strips}
        by_role, by_doubt = defaultdict(list), defaultdict(list)
        for strip in strips:
            if strip.role != TIME or strip in table.columns:
                by_role[strip.shown_role].append(strip)
            if strip.is_waiting or strip.doubt:
                by_doubt[strip.role, strip.is_waiting or strip.doubt].append(strip)
        self.doubts = table.doubts + list(map(_warning, by_doubt.values()))
        size = size_in_words(*shape) + (f", in {unit}" if unit else "")
        self._text = f"Read as {size}, from a row for each {self.rows[:-1]}"
        for role, alike in by_role.items():
            self._text += f"\n  {role:{max(map(len, by_role))}}  {_listed(alike)}"

    def __repr__(self) -> str:
        return self._text


def _listed(strips: list[Strip]) -> str:
    names = list(dict.fromkeys(map(str, strips)))
    return ", ".join([*names[:_MOST_NAMED], f"… {names[-1]}"] if names[_MOST_NAMED:] else names)


def _warning(alike: list[Strip]) -> str:
    """One for all the strips that are in the same doubt."""
    first, listed = alike[0], _listed(alike)
    other = LEFT_OUT if first.is_waiting or first.role == TIME else first.instead
    same, changed = ({s.key: role for s in alike[:_MOST_ADVISED]} for role in (first.role, other))
    verdicts = {TIME: "read as times, though", LEFT_OUT: "left out:"}
    verdict = f"{verdicts.get(first.role, f'taken as the {first.role}:')} {first.doubt}"
    if first.is_waiting:
        verdict = f"taken as the {first.role}, but not applied"
    otherwise = ", or another role, such as" if other == LEFT_OUT else ", or else"
    return (
        f"{listed} {'was' if listed == str(first) else 'were'} {verdict}. Pass columns={same} "
        + ON_REQUEST.get(first.role, "to confirm")
        + (f"{otherwise} columns={changed}" if other else "")
    )
