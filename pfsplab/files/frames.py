"""From a DataFrame to rows of cells."""

import pandas as pd

from pfsplab.files import vocabulary
from pfsplab.files.limits import MOST_CELLS, check_limit
from pfsplab.files.sheet import Row, Sheet, cell_text


def split_frame(frame: pd.DataFrame) -> Sheet:
    """Lay out `frame` as it is displayed. Rows count from 0, as for `iloc`."""
    check_limit(frame.size, MOST_CELLS, "cells")
    headings = [_label(column) for column in frame.columns]
    columns = [_texts(column) for _, column in frame.items()]
    rows_are = vocabulary.opposite(vocabulary.axis_of(cell_text(frame.columns.name)))
    has_index = bool(rows_are) or not _is_default(frame.index)
    if has_index:
        levels = [frame.index.get_level_values(level) for level in range(frame.index.nlevels)]
        headings = [cell_text(level.name) or rows_are or "id" for level in levels] + headings
        columns = [_texts(level.to_series()) for level in levels] + columns
    rows = [Row(line, cells) for line, cells in enumerate(zip(*columns, strict=True))]
    # pandas calls a column "Unnamed: 2" when it took a title for the header.
    has_header = has_index or not _is_default(frame.columns)
    is_title = sum(map(bool, headings)) * 2 < len(headings)
    rows = [row for row in [Row(-1, headings)] * has_header + rows if row.cells]
    return Sheet(rows, is_frame=True, starts_with_header=has_header and not is_title)


def _texts(column: pd.Series) -> list[str]:
    values = zip(column.array, column.isna(), strict=True)
    return ["" if is_missing else cell_text(value) for value, is_missing in values]


def _label(column: object) -> str:
    text = cell_text(column[-1] if isinstance(column, tuple) else column)
    return "" if text.startswith("Unnamed: ") else text


def _is_default(index: pd.Index) -> bool:
    return index.name is None and list(index) == list(range(len(index)))
