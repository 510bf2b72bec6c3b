"""From text to rows of cells: find the separator, and set comments aside."""

import csv
import re
from collections.abc import Iterator

from pfsplab.files.errors import ReadError
from pfsplab.files.limits import MOST_CELLS, MOST_LINES, check_limit
from pfsplab.files.numerals import is_number
from pfsplab.files.sheet import SPACES, Row, Sheet, looks_like_time
from pfsplab.files.vocabulary import heads_names, is_time

_SEPARATORS = "\t;|,"  # the comma is last because it may be a decimal mark
_INVISIBLE = re.compile(r"[\ufeff\u200b\u200e\u200f\u2060\x1a\0]|\x1b\[[\d;]{0,20}m")
_RULE = re.compile(r"[-+=*_|:~`\s]*")  # a line drawn across the page, as in a Markdown table
_RUN_TOGETHER = re.compile(r"[\d.]+[\s;|,]+\d[\d.\s;|,]*")
_WORD = re.compile(r'"([^"]*)"|([^\s:]*[^\d\s:]\d*:(?=\d)|\S+)')
_NAME_AND_COLON = re.compile(r"^ *([^\W\d][\w ]{0,40}): *(?=\d[\d.]*[,;\t|])")  # M1: 14, 7, 3
_SAMPLE_LINES, _SAMPLE_LENGTH = 200, 1000


def split_text(text: str) -> Sheet:
    """Divide `text` into rows of cells."""
    text = _unbracket(_INVISIBLE.sub("", text)).replace("\r\n", "\n").replace("\r", "\n")
    check_limit(text.count("\n"), MOST_LINES, "lines")
    check_limit(max(map(text.count, _SEPARATORS)), MOST_CELLS, "cells")
    lines = ["" if _is_rule(line) else line for line in text.split("\n")]
    separator = _find_separator(lines)
    if separator == SPACES:
        check_limit(len(text.split(maxsplit=MOST_CELLS)), MOST_CELLS, "cells")
        rows = _split_at_spaces(lines)
    else:
        rows = list(_split_at(separator, lines))
    return Sheet([row for row in rows if row.cells], separator)


def _is_rule(line: str) -> bool:
    return bool(_RULE.fullmatch(line)) or line[:4].lower() == "sep="  # Excel's hint


def _unbracket(text: str) -> str:
    """Turn a pasted list of lists, [[3, 2], [1, 4]], into a line for each inner list."""
    if not re.match(r"\s*\[\s*\[", text):
        return text
    inner = text.replace("[", "").split("]")
    return "\n".join(" ".join(row.split()).strip(", ") for row in inner)


def _find_separator(lines: list[str]) -> str:
    """The separator that frees the most numbers. Spaces count only where it frees none."""
    lines = [line for line in lines if re.search(r"\d", line) and not _is_comment(line, ",")]
    sample = [line[:_SAMPLE_LENGTH] for line in lines[:: len(lines) // _SAMPLE_LINES + 1]]
    freed = {mark: [_numbers_freed(line, mark) for line in sample] for mark in _SEPARATORS}
    best = max(_SEPARATORS, key=lambda mark: sum(freed[mark]))
    by_spaces = 0
    for line, count in zip(sample, freed[best], strict=True):
        words = line.split()
        numbers = sum(map(is_number, words))
        if not count and numbers > max(2, len(words) / 2) - (numbers == len(words)):
            by_spaces += numbers
    return best if sum(freed[best]) >= max(by_spaces, 1) else SPACES


def _numbers_freed(line: str, separator: str) -> int:
    cells = [cell.strip() for cell in next(csv.reader([line], delimiter=separator))]
    run_together = any(_RUN_TOGETHER.fullmatch(cell) and not is_number(cell) for cell in cells[:-1])
    if run_together or sum(map(bool, cells)) < 2:
        return 0
    return sum(map(looks_like_time, cells))


def _is_comment(line: str, separator: str) -> bool:
    line = line.lstrip()
    if separator == SPACES or not any(mark in line for mark in _SEPARATORS):
        return line.startswith(("#", "//", "%"))
    # In a table, "#" may head the first column and "#1042" may be an order.
    return bool(re.match(r"(#|%) +[^\s,;|]|##|//", line))


def _split_at(separator: str, lines: list[str]) -> Iterator[Row]:
    comments = {n for n, line in enumerate(lines, 1) if _is_comment(line, separator)}
    # A comment is kept from the CSV reader, which would act on a stray quote in it.
    kept = ["\n" if n in comments else line + "\n" for n, line in enumerate(lines, 1)]
    timed = [line for line in kept if line.rstrip()[-1:].isdecimal() and separator in line]
    if all(map(_NAME_AND_COLON.match, timed)):
        kept = [_NAME_AND_COLON.sub(rf"\1{separator}", line) for line in kept]
    reader = csv.reader(kept, delimiter=separator, skipinitialspace=True)
    line = 1
    try:
        for cells in reader:
            if line in comments:
                yield Row(line, [lines[line - 1]], is_comment=True)
            elif any(cell.count("\n") > 1 and separator in cell for cell in cells):
                raise csv.Error
            elif cells:
                yield Row(line, cells)
            line = reader.line_num + 1
    except csv.Error:
        raise ReadError(f"line {line}: a cell is very long, or a quote is never closed") from None


def _split_at_spaces(lines: list[str]) -> list[Row]:
    rows, has_two_names = [], False
    for number, line in enumerate(lines, 1):
        if _is_comment(line, SPACES):
            rows.append(Row(number, [line], is_comment=True))
        elif line:
            line = re.split(r"\s(?:#\s|//)", line, maxsplit=1)[0]
            words = [in_quotes or bare for in_quotes, bare in _WORD.findall(line)]
            rows.append(Row(number, words if has_two_names else _join_names(words)))
            has_two_names = has_two_names or _heads_operations(words)
    rows = [row for row in rows if row.cells]
    return rows if has_two_names else _join_numbered_names(rows)


def _heads_operations(words: list[str]) -> bool:
    """Whether the line is the like of "job machine time"."""
    return 2 < len(words) < 6 and all(map(heads_names, words[:2])) and is_time(words[-1])


def _join_names(words: list[str]) -> list[str]:
    """Rejoin "Oak table 4 5" to one name and two times, and "Stage 1 Stage 2" to two names."""
    first = next((i for i, word in enumerate(words) if is_number(word)), 0)
    if first and all(map(is_number, words[first:])):
        return [" ".join(words[:first]).rstrip(" :="), *words[first:]]
    corner, names, numbers = words[: first - 1], words[first - 1 :: 2], words[first::2]
    if first and len(names) == len(numbers) and len(set(names)) == 1:
        return corner + [f"{names[0]} {number}" for number in numbers]
    return words


def _join_numbered_names(rows: list[Row]) -> list[Row]:
    """Where rows begin "Book 1", "Book 2", …, the number belongs to the name."""

    def follows(above: Row, below: Row) -> bool:
        return (
            min(above.n_numbers, below.n_numbers) > 1
            and above.is_labelled
            and above.cells[0] == below.cells[0]
            and above.cells[1] != below.cells[1]
        )

    alike = [follows(above, below) for above, below in zip(rows, rows[1:], strict=False)]
    if len({row.cells[0] for row, same in zip(rows, alike, strict=False) if same}) != 1:
        return rows  # several names repeat when there is a row for each operation
    return [
        Row(row.line, [" ".join(row.cells[:2]), *row.cells[2:]]) if before or after else row
        for row, before, after in zip(rows, [False, *alike], [*alike, False], strict=True)
    ]
