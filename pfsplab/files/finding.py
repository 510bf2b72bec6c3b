"""Step 2: find the table in a sheet, without its titles, its footnotes and other tables."""

import copy
import re
from collections import Counter
from itertools import takewhile

from pfsplab.files.cells import is_number, is_permutation
from pfsplab.files.errors import ReadError, quoted
from pfsplab.files.headers import find_header, headed_table
from pfsplab.files.roles import LEFT_OUT, words
from pfsplab.files.sheet import SPACES, Row, Sheet
from pfsplab.files.table import Table

_WAYS_TO_COUNT = (
    r"(?P<what>jobs|machines|\b[nm](?=[ :=]))[\s:=]*\b(?P<count>\d{1,18})\b",
    r"\b(?P<count>\d{1,18}) (?P<what>jobs|machines)\b",
)


def find_table(sheet: Sheet) -> Table:
    """The table is as wide as most of its numbers say; the rest is judged against that."""
    stating = _size_statements(sheet)
    rows = [row for row in sheet.rows if not row.is_comment]
    rows = [row for row in rows if len(stating.get(row, ())) < (row.n_numbers or 2)]
    if not any(row.n_numbers for row in rows):
        odd = [quoted(row.cells[-1]) for row in rows[1:3] if re.search(r"\d", row.cells[-1])]
        why = f": {odd[0]} is not a number or a known duration" if odd else ""
        raise ReadError(f"it holds no processing times{why}" if rows else "it is empty")
    rows, other_tables = _choose_part(rows)
    widths: Counter[int] = Counter()
    for row in reversed(rows):  # on a tie the lower row wins, since titles come first
        widths[len(row.cells)] += row.n_numbers
    width = widths.most_common(1)[0][0]
    wide = [r for at, r in enumerate(rows) if len(r.cells) == width and (r.n_numbers or at < 50)]
    if margin := min(map(_indent, wide + rows[: sheet.starts_with_header])):
        rows, width = list(map(copy.copy, rows)), width - margin
        for row in rows:
            row.cells = row.cells[min(margin, _indent(row)) :]

    full = [row for row in rows if len(row.cells) == width and row.n_numbers]
    usual = Counter(row.n_numbers for row in reversed(full)).most_common(1)[0][0]
    first = rows.index(next(row for row in full if row.n_numbers * 2 >= usual))
    header, start = find_header(rows, first, sheet)
    while not header and start and _is_cut(rows[start - 1], rows[start], sheet):
        if rows[start - 1].cells in ([str(len(full))], [str(width)]):
            break  # it counts the rows or the columns
        start -= 1
    end = _find_end(rows, start, width, max([width, *map(len, header)]), sheet)
    if not any(row.n_numbers for row in rows[start:end]):
        raise ReadError(f"{sheet.place(rows[-1].line)}: there are no times under the header")

    table = headed_table(header, rows[start:end], sheet, margin)
    counts = {k: n for row in stating if row.line < rows[start].line for k, n in stating[row]}
    table.size = (counts["n"], counts["m"]) if len(counts) == 2 else None
    table.rest += [row for row in rows[end:] if _may_be_a_job(row, rows[end - 1])] + other_tables
    return table


def _size_statements(sheet: Sheet) -> dict[Row, list[tuple[str, int]]]:
    """The n and m in rows like "20 jobs, 5 machines" or "jobs: 20"."""
    found, width = {}, 0
    for row in sheet.rows[: 1 if sheet.is_frame else 200]:
        is_alike = sheet.separator != SPACES or len(row.cells) == width
        is_job = row.n_numbers > 2 or (len(row.cells[0]) == 1 and is_alike)  # it may be called N
        ways = (list(re.finditer(way, row.text[:200].lower())) for way in _WAYS_TO_COUNT)
        if not is_job and (counts := max(ways, key=len)):
            found[row] = [("m" if c["what"][0] == "m" else "n", int(c["count"])) for c in counts]
        width = len(row.cells) if row.n_numbers and row not in found else 0
    return found


def _indent(row: Row) -> int:
    return next(column for column, cell in enumerate(row.cells) if cell)


def _choose_part(rows: list[Row]) -> tuple[list[Row], list[Row]]:
    """Of tables one above another, the rows of the likeliest, and the numbers of the others."""
    parts, texts, seen = [list[Row]()], list[Row](), set[object]()
    for row in rows:
        if not row.n_numbers:
            texts.append(row)
            continue
        if parts[-1] and texts and _begins_a_table(texts, row, seen):
            parts.append([])
            seen = set()
        parts[-1] += [*texts, row]
        seen |= {len(row.cells), row.cells[0], *(text.text for text in texts)}
        texts = []
    parts[-1] += texts
    sizes = {part[0]: sum(row.n_numbers for row in part) for part in parts}
    most = max(sizes.values())

    def merit(part: list[Row]) -> tuple[bool, ...]:
        above = takewhile(lambda row: not row.n_numbers, part)
        caption = ["", *(row.text for row in above if len(row.cells) < 3)][-1]
        is_of_data = (clue := words.clue_in(caption)) and clue.weight >= words.STRONG
        is_table, is_large = sum(row.n_numbers > 1 for row in part) > 1, sizes[part[0]] * 2 > most
        return is_table, not is_of_data, words.heads_times(caption), is_large

    best = max(parts, key=merit)
    others = [part for part in parts if part is not best and sizes[part[0]] > 2]
    return best, [row for part in others for row in part if row.n_numbers]


def _begins_a_table(texts: list[Row], first: Row, seen: set[object]) -> bool:
    """After a caption: other data, another width or header, or a job for the second time."""
    clue = words.clue_in(texts[0].text)  # "Due dates" is a caption; "Priority" may head some jobs
    if clue and clue.weight == words.PLAIN and clue.role != LEFT_OUT:
        return True
    headers = {r.text for r in texts if r.cells[1:] and len(r.text.split()) >= first.n_numbers}
    is_again = first.is_labelled and first.cells[0] in seen
    is_unlike = clue or is_again or not seen >= {len(first.cells), *headers}
    return bool(is_unlike) and any(row.after_gap or row.text[-1] in ":=" for row in texts)


def _find_end(rows: list[Row], start: int, width: int, widest: int, sheet: Sheet) -> int:
    """The index after the last row of the table. The header may be wider than the rows."""
    end = start + 1
    for at, row in enumerate(rows[end:], end):
        is_apart = (row.after_gap or at > end) and len(row.cells) > widest
        is_wordy = row.n_numbers < min(len(row.cells) / 2, rows[start].n_numbers)
        is_sentence = is_wordy and sheet.separator == SPACES
        is_full = row.n_numbers and len(row.cells) >= width and not is_apart and not is_sentence
        is_near = not row.after_gap or row.n_numbers == rows[at - 1].n_numbers > 1
        is_cut = at == end and is_near and _is_cut(row, rows[at - 1], sheet)
        if (is_full or is_cut) and not _is_note(row, end - start, widest):
            end = at + 1
    return end


def _is_note(row: Row, n_rows: int, width: int) -> bool:
    """Whether `row` is an order of the `n_rows` jobs, or a wide remark with numbers in it."""
    if len(row.cells) == width or not row.is_labelled:
        return False
    is_order = len(row.cells) - 1 == n_rows > 3 and is_permutation(row.cells[1:])
    has_words = all(row.cells[:width]) and not all(map(is_number, row.cells[1:width]))
    return is_order or (len(row.cells) > width + 1 and is_number(row.cells[-1]) and has_words)


def _is_cut(row: Row, neighbour: Row, sheet: Sheet) -> bool:
    """Whether a row that is not as wide as the table is a faulty row, and not a title or note."""
    is_spaced, is_below = sheet.separator == SPACES, row.line > neighbour.line
    if not row.is_labelled:
        return row.n_numbers * 2 >= len(row.cells) + is_spaced
    if not row.n_numbers or not neighbour.is_labelled:
        return is_below and not is_spaced and len(row.cells) == len(neighbour.cells) > 1
    if is_spaced:
        fewest = 1 if is_below and neighbour.n_numbers <= 2 else 2
        return row.n_numbers >= fewest and any(map(is_number, row.cells[1:2]))
    return row.n_numbers > 1 or abs(row.line - neighbour.line) == 1


def _may_be_a_job(note: Row, last: Row) -> bool:
    is_closing = note.text.lower() in ("end", "eof") or words.is_total(note.cells[0])
    return not is_closing and (note.n_numbers > 0 or (last.is_labelled and not note.after_gap))
