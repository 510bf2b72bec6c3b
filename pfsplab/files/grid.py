"""A rectangle of times as it stood in the file, before it is known which way round it is."""

from dataclasses import dataclass, field

from pfsplab.files.numerals import to_number


@dataclass
class Grid:
    """What every layout is reduced to. The times are still text."""

    cells: list[list[str]]
    places: list[list[str]]  # of each cell, for messages
    row_names: list[str] | None = None
    column_names: list[str] | None = None
    corner: str = ""  # the heading over the row names
    usual_rows: str | None = None  # "jobs" or "machines", where the layout has a custom
    is_fixed: bool = False  # each time came with its machine, so there is no other way round
    is_unbroken: bool = False  # line breaks do not show where its rows end
    has_rules: bool = False  # they are from a shop with rules, so no benchmark's records apply
    size: tuple[int, int] | None = None  # jobs and machines, where the file states them
    name: str = ""
    assumptions: list[str] = field(default_factory=list)

    @property
    def shape(self) -> tuple[int, int]:
        return len(self.cells), len(self.cells[0]) if self.cells else 0

    def transpose(self) -> None:
        """Swap rows and columns, so that a rule for rows can serve for both."""
        self.cells = [list(column) for column in zip(*self.cells, strict=True)]
        self.places = [list(column) for column in zip(*self.places, strict=True)]
        self.row_names, self.column_names = self.column_names, self.row_names

    def drop_rows(self, unwanted: set[int]) -> None:
        kept = [row for row in range(len(self.cells)) if row not in unwanted]
        self.cells = [self.cells[row] for row in kept]
        self.places = [self.places[row] for row in kept]
        self.row_names = self.row_names and [self.row_names[row] for row in kept]


def counts_up(cells: list[str], starts: tuple[int, ...] | None = (0, 1)) -> bool:
    """Whether `cells` are consecutive whole numbers, from one of `starts` if those are given."""
    first = to_number(cells[0]) if cells else None
    if first is None or first % 1 or (starts is not None and first not in starts):
        return False
    return all(to_number(cell) == first + step for step, cell in enumerate(cells))
