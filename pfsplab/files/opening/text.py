"""From text to rows of cells: find the separator, and set comments aside."""

import csv
import re
from collections import Counter
from collections.abc import Iterator

from pfsplab.files.cells import DASHES, UNITS, counts_up, is_number, looks_like_time
from pfsplab.files.errors import MOST_CELLS, MOST_LINES, ReadError, check_limit
from pfsplab.files.roles.words import heads_names, is_time
from pfsplab.files.sheet import SPACES, Row, Sheet

_SEPARATORS = "\t;|，、,"  # the comma is last because it may be a decimal mark
_INVISIBLE = re.compile(r"[\ufeff\u200b\u200e\u200f\u2060\x1a\0]|\x1b\[[\d;]{0,20}m")
_RULE = re.compile(r"[-+=*_|:;~`\s]*|sep=.*|```\w+", re.IGNORECASE)  # Markdown's, and Excel's hint
_RUN_TOGETHER = re.compile(r"[\d.]+[\s;|,]+\d[\d.\s;|,]*")
_SPACED_NUMBERS = re.compile(r"(\d++ ++){2,}\d++ *")
_LONG_UNITS = "|".join(unit for unit in UNITS if len(unit) > 1)
_DURATION = rf"\d[\d.,]* (?:{_LONG_UNITS}|[hs](?!.{{0,80}} \d+$))(?!\S)"  # in "8 h 40", h is a name
_WORD = re.compile(rf'"([^"]*)"|({_DURATION}|[^\s:]{{0,80}}[^\d\s:]\d*:(?=\d)|\S+)')
_NAME_AND_COLON = re.compile(r"^ *([^\W\d][\w ]{0,40}): *(?=\d[\d.]*[,;\t|])")  # M1: 14, 7, 3
# A heading may have two words, as "Due date" has.
_GAPS_IN_A_HEADER = r"\s{2,}", r"(?i)\s++(?!(?:date|no|by)\b|[(\[])", r"(?i)\s++(?!time|date)"
_LIST = r"[\[({]([-+\d\s.,e]++)[\])}]"
_BETWEEN = r"[\s,.]*+(?:#.{0,200}+[\s,.]*+){0,5}+"
# The end is optional, or a list that is never closed would be searched again from every bracket.
_MATRIX = re.compile(
    rf"[\[({{]{_BETWEEN}(?:{_LIST}{_BETWEEN})++(?P<end>[\])}}].*)?|(?P<flat>\[[\d\s.,;|]++\];?)"
)


def split_text(text: str) -> Sheet:
    is_like_ours = bool(re.match(r'\ufeff?"?job"?[,\t].*\r\n', text))
    text = _INVISIBLE.sub("", text).replace("\r\n", "\n").replace("\r", "\n")
    text = _MATRIX.sub(_as_lines, text)
    text = re.sub(r"(?m)^ *param +\w+ *:(?!=)(.*):=", r"id \1", text)  # the header of AMPL's table
    check_limit(text.count("\n"), MOST_LINES, "lines")
    check_limit(max(map(text.count, _SEPARATORS)), MOST_CELLS, "cells")
    lines = ["" if _RULE.fullmatch(line) else line.rstrip(";") for line in text.split("\n")]
    separator = _find_separator(lines)
    if separator != SPACES:
        return Sheet(list(_split_at(separator, lines)), separator, may_be_ours=is_like_ours)
    check_limit(len(text.split(maxsplit=MOST_CELLS)), MOST_CELLS, "cells")
    return Sheet(_split_at_spaces(lines), separator)


def _as_lines(matrix: re.Match[str]) -> str:
    """A matrix as Python, numpy or MATLAB writes it, with a line for each row."""
    if not matrix["end"] and not matrix["flat"]:
        return matrix[0]
    text = re.sub("#.*", "", matrix[0])
    if "..." in text:
        raise ReadError("numpy has left out part of this matrix (...). Paste its .tolist() instead")
    rows = re.findall(_LIST, text[1:]) or re.split(r"[;|\n]", text.strip("[];"))
    before = matrix.string[max(matrix.start() - 80, 0) : matrix.start()].rpartition("\n")[2]
    if len(rows) == 1 and before.strip() and not re.search(r"[=:(] *$", before):
        return matrix[0]  # a reference such as [3]
    lines = ("\t".join(row.replace(",", " ").split()) for row in rows)
    return (":\n" if before.strip() else "") + "\n".join(filter(None, lines))


def _find_separator(lines: list[str]) -> str:
    """The separator that frees the most numbers. Spaces count only where it frees none."""
    lines = [line for line in lines if re.search(r"\d", line) and not _is_comment(line, ",")]
    sample = [line[:1000] for line in lines[:: len(lines) // 200 + 1]]
    freed = {mark: [_numbers_freed(line, mark) for line in sample] for mark in _SEPARATORS}
    best = max(_SEPARATORS, key=lambda mark: sum(freed[mark]))
    by_spaces = 0
    for words, count in zip(map(str.split, sample), freed[best], strict=True):
        numbers = sum(map(is_number, words))
        is_mostly_numbers = numbers == len(words) > 1 or numbers > max(2, len(words) / 2)
        if is_mostly_numbers and not count:
            by_spaces += numbers
    return best if sum(freed[best]) >= max(by_spaces, 1) else SPACES


def _numbers_freed(line: str, separator: str) -> int:
    cells = [cell.strip() for cell in next(csv.reader([line], delimiter=separator))]
    run_together = any(_RUN_TOGETHER.fullmatch(cell) and not is_number(cell) for cell in cells[:-1])
    return 0 if run_together or sum(map(bool, cells)) < 2 else sum(map(looks_like_time, cells))


def _is_comment(line: str, separator: str) -> bool:
    if not (line := line.lstrip()).startswith(("#", "//", "%")):
        return False
    if separator == SPACES or not any(mark in line for mark in _SEPARATORS):
        return True
    # In a table, "#" may head the first column and "#1042" may be an order.
    return bool(re.match(r"(#|%) +[^\s,;|]|##|//", line))


def _split_at(separator: str, lines: list[str]) -> Iterator[Row]:
    comments = {n for n, line in enumerate(lines, 1) if _is_comment(line, separator)}
    # A comment is kept from the CSV reader, which would act on a stray quote in it.
    kept = ["\n" if n in comments else line + "\n" for n, line in enumerate(lines, 1)]
    timed = [line for line in kept if line.rstrip()[-1:].isdecimal() and separator in line]
    if all(map(_NAME_AND_COLON.match, timed)):
        kept = [_NAME_AND_COLON.sub(rf"\1{separator}", line) for line in kept]
    reader, line = csv.reader(kept, delimiter=separator, skipinitialspace=True), 1
    try:
        for cells in reader:
            if any(cell.count("\n") > 1 and separator in cell for cell in cells):
                raise csv.Error
            if len(cells) == 1 and _SPACED_NUMBERS.fullmatch(cells[0]):  # in a file that mixes both
                cells = cells[0].split()
            yield Row(line, [lines[line - 1]], True) if line in comments else Row(line, cells)
            line = reader.line_num + 1
    except csv.Error:
        raise ReadError(f"line {line}: a cell is very long, or a quote is never closed") from None


def _split_at_spaces(lines: list[str]) -> list[Row]:
    rows, has_two_names = [], False  # as under "job machine time"
    for number, line in enumerate(lines, 1):
        if _is_comment(line, SPACES):
            rows.append(Row(number, [line], is_comment=True))
        elif found := _WORD.findall(re.split(r"\s(?:#\s|//)", line, maxsplit=1)[0]):
            words = [in_quotes or bare for in_quotes, bare in found]
            if has_two_names and len(words) > len(rows[-1].cells):  # a name has a space in it
                aligned = re.split(r"\s{2,}", line.strip())
                words = aligned if len(aligned) == len(rows[-1].cells) > 2 else words
            rows.append(Row(number, words if has_two_names else _join_names(words)))
            if 2 < len(words) < 6 and all(map(heads_names, words[:2])) and is_time(words[-1]):
                has_two_names = has_two_names or len(words) == 3 or words[1].lower() != "no"
    rows = [row for row in rows if row.cells]
    if not has_two_names:
        _join_numbered_names([row for row in rows if row.is_labelled and row.n_numbers > 1])
    width = max((len(row.cells) for row in rows[-3:] if row.n_numbers), default=0)
    for row in (row for row in rows if len(row.cells) > width > 1 and not row.n_numbers):
        for gap in _GAPS_IN_A_HEADER:
            if len(cells := re.split(gap, lines[row.line - 1].strip()[:5000])) == width:
                row.cells = cells
    return rows


def _join_numbered_names(rows: list[Row]) -> None:
    """In "Book 1", "Book 2", … the number belongs to the name."""
    repeated = [label for label, n in Counter(row.cells[0] for row in rows).items() if n > 1]
    if len(repeated) != 1 or repeated[0][-1:].isdecimal():
        return
    top, *alike = [row for row in rows if row.cells[0] == repeated[0]]
    is_unlike = len(top.cells) < len(alike[0].cells) or top.n_numbers < len(top.cells) - 1
    is_header = is_unlike and (counts_up(top.cells[1:3]) or not is_number(top.cells[1]))
    if not is_header:
        alike.append(top)
    if len({row.cells[1] for row in alike}) == len(alike):
        for row in alike:
            row.cells[:2], row.n_numbers = [" ".join(row.cells[:2])], row.n_numbers - 1


def _join_names(words: list[str]) -> list[str]:
    """Rejoin "Oak table 4 5" to one name and two times, and "Stage 1 Stage 2" to two names."""
    timed = [is_number(word) or word in DASHES or ":" in word[1:-1] for word in words]
    first = timed.index(True) if any(map(looks_like_time, words)) and any(timed) else 0
    if first and all(timed[first:]):
        return [" ".join(words[:first]).rstrip(" :="), *words[first:]]
    corner, names, numbers = words[: first - 1], words[first - 1 :: 2], words[first::2]
    if first and len(names) == len(numbers) and len(set(names)) == 1:
        return corner + [f"{names[0]} {number}" for number in numbers]
    return words
