"""Find the size lines of a benchmark file, and the rows that belong to each."""

import re

from pfsplab.files.cells import counts_up, is_number
from pfsplab.files.roles import words
from pfsplab.files.sheet import SPACES, Row, Sheet

# Jobs and machines; perhaps seeds and two bounds; perhaps a name.
_SIZE_LINE = re.compile(
    r"(\d{1,40})(?: ?[x×*,;] ?| )(\d{1,40})((?: \d[\d.e+-]*){0,4})(?: ([^\W\d].*)| [#(].*)?"
)
_ANNOUNCEMENT = re.compile(r"\D*(?:jobs\D*machines|(machines)\D*jobs)\D*|\W*n\W+m\W*")
_DIGITS_OF_A_SEED = 6


class Section:
    """One instance: its size line, and the rows down to the next."""

    def __init__(self, size: re.Match[str], rows: list[Row], at: int, start: int) -> None:
        self.row, self.start, self.extras = rows[at], start, size[3].split()
        caption = "" if rows[at - 1].n_numbers else self.row.caption
        self.announced = _ANNOUNCEMENT.fullmatch(caption.lower())
        n, m = int(size[1]), int(size[2])
        self.size = (m, n) if self.announced and self.announced[1] else (n, m)
        above = "\n".join(row.text[:200] for row in rows[max(at - 3, 0) : at])
        named = re.search(r"(?im)^\W*(?:instance|name)[^\w\n]+(\S+)$", above)  # as in OR-Library
        self.name = size[4] or (named[1] if named else "")
        self.rows, self.body = list[Row](), list[Row]()  # all of them, and what may be times
        self.promised, self.n_numbers = n * m, 0

    def take(self, row: Row) -> None:
        if not row.is_comment:
            self.rows.append(row)
        if row.n_numbers and self._may_hold_times(row):
            self.body.append(row)
            self.n_numbers += row.n_numbers

    def _may_hold_times(self, row: Row) -> bool:
        if is_number(row.text.split(" ", 1)[0]):
            return row.n_numbers * 2 >= len(row.cells)
        if self.body:
            return self.body[0].is_labelled and row.n_numbers * 2 >= self.body[0].n_numbers
        is_header = words.heads_names(row.cells[0]) and counts_up(row.cells[1:])
        fits = len(row.cells) - 1 == row.n_numbers in (*self.size, 2 * self.size[1])
        return fits and not is_header and not words.clue_in(row.cells[0])

    @property
    def has_seed(self) -> bool:
        """Whether the third number is far too long to be one of the times."""
        if not self.extras or len(self.extras[0]) < _DIGITS_OF_A_SEED:
            return False
        return all(len(cell) + 1 < len(self.extras[0]) for row in self.body for cell in row.cells)

    @property
    def is_flexible(self) -> bool:
        """Whether there is a row for each job, of lengths that suggest a choice of machines."""
        (n, m), counts = self.size, {row.n_numbers for row in self.body}
        return len(self.body) == n and len(counts) > 1 and max(counts) > 2 * m + 1

    def rows_that_add_up(self, per_time: int) -> list[Row]:
        """The first rows, if they are just enough and nothing, text or a lone number follows."""
        left = self.promised * per_time
        for height, row in enumerate(self.body, 1):
            left -= len(row.cells) - (row.is_labelled and row.n_numbers + 1 == len(row.cells))
            if left == 0:
                below = self.body[height] if height < len(self.body) else None
                if not below or below.caption != row.caption:
                    return self.body[:height]
                return self.body[:height] if below.n_numbers == 1 < self.body[0].n_numbers else []
        return []


def find_sections(sheet: Sheet) -> list[Section]:
    """The instances of a file with size lines. The list is empty for any other file."""
    rows = sheet.rows
    at = next((i for i, row in enumerate(rows) if _starts_with_numbers(row)), None)
    if sheet.is_frame or at is None or not (first := _section_at(rows, at)):
        return []
    above = next((row for row in reversed(rows[:at]) if not row.is_comment), None)
    sections, n_left = [first], sum(row.n_numbers for row in rows)
    for at, row in enumerate(rows):
        n_left -= row.n_numbers
        if at < sections[-1].start:
            continue
        may_begin = row.n_numbers <= len(first.row.cells)
        if may_begin and (new := _section_at(rows, at)) and _ends(sections[-1], new, n_left):
            sections.append(new)
        else:
            sections[-1].take(row)
    return sections if _is_size_line(sections, above, sheet) else []


def _starts_with_numbers(row: Row) -> bool:
    is_mostly_numbers = row.n_numbers * 2 > len(row.cells)
    return row.text[0].isdecimal() and (is_mostly_numbers or bool(_SIZE_LINE.fullmatch(row.text)))


def _section_at(rows: list[Row], at: int) -> Section | None:
    """The section whose size begins at that row, on one line or two."""
    text, start = rows[at].text, at + 1
    below = next((i for i in range(start, min(at + 4, len(rows))) if rows[i].n_numbers), at)
    if text.isdecimal() and below > at and rows[below].text.isdecimal():
        text, start = f"{text} {rows[below].text}", below + 1
    size = _SIZE_LINE.fullmatch(text)
    return Section(size, rows, at, start) if size else None


def _ends(section: Section, new: Section, n_left: int) -> bool:
    """Whether `new` is the next instance, rather than a row that looks like a size."""
    width, count = len(new.row.cells), section.n_numbers
    if not (section.body and new.promised) or len(new.extras) != len(section.extras):
        return False
    if new.announced and section.announced:
        return True
    if new.promised > n_left and width in (1, len(section.body[-1].cells)):
        return False
    if width == len(section.body[0].cells):
        return count in (section.promised, 2 * section.promised) and not section.announced
    return count >= section.promised and new.row.text.isdecimal() == section.row.text.isdecimal()


def _is_size_line(sections: list[Section], above: Row | None, sheet: Sheet) -> bool:
    """Whether the first section begins with a size, rather than with a row of a table."""
    first, width, is_spaced = sections[0], len(sections[0].row.cells), sheet.separator == SPACES
    if first.announced and (is_spaced or width == 2):
        return True
    if above and len(above.cells) >= max(width, 2):  # it may be a header, or a named row
        is_header = len(above.cells) == width and words.axis_of_most(above.cells)
        if not is_spaced or above.n_numbers == len(above.cells) - 1 > 1 or is_header:
            return False
    if not first.body or first.has_seed:
        return first.has_seed or (not first.extras and first.size[0] > 0)
    below = [row for section in sections for row in section.rows if row.n_numbers]
    below = below[:2] if width == 2 and min(first.size) > 2 else below  # two machines, and a note
    if width != first.row.n_numbers or any(len(row.cells) != width for row in below):
        if counts_up(first.row.cells) and len(first.body[0].cells) == width + 1:
            return bool(first.rows_that_add_up(1))  # otherwise it numbers the columns
        return not first.extras or first.is_flexible or any(map(first.rows_that_add_up, (1, 2)))
    # A size that looks like every other row can be told from times only by an exact count.
    if width == 1:  # perhaps after a seed and two bounds
        is_exact = bool(first.rows_that_add_up(1)) or first.n_numbers == first.promised + 3
        return min(first.size) > 1 and is_exact
    has_pairs = first.size[1] == 1 and {row.cells[0] for row in first.body} == {"0"}
    is_exact = all(section.rows_that_add_up(1) for section in sections) and 2 in first.size
    if not first.extras and (is_exact or has_pairs) and sheet.separator in (SPACES, "\t"):
        return True
    if first.row.cells[1:] == ["2"]:
        sheet.doubts.append(
            f"{sheet.place(first.row.line)}, '{first.row.text}', was read as two times. If it "
            f"is a size line, check that {first.size[0]} jobs follow and delete it"
        )
    return False
