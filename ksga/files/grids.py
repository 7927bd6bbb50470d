"""Delimited text and DataFrames as numbered rows of cells."""

import csv
import io
import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import zip_longest
from numbers import Real
from typing import Any

from ksga.files import limits
from ksga.files.numerals import Cell, is_number
from ksga.problem.units import as_written


@dataclass(eq=False, slots=True)
class Row:
    """A row that is not empty, numbered as a spreadsheet would show it."""

    number: int
    cells: list[Cell]

    def at(self, column: int) -> Cell:
        return self.cells[column] if 0 <= column < len(self.cells) else ""

    def numbers(self) -> list[int]:
        """Return the columns that hold numbers."""
        return [c for c, cell in enumerate(self.cells) if is_number(cell)]

    def texts(self) -> list[str]:
        return [str(v) for v in self.cells if v != "" and not is_number(v)]


def rows_of(lines: Iterable[Iterable[Any]]) -> Iterator[Row]:
    """Yield the lines that hold anything, trimmed and numbered."""
    count = 0
    for number, line in enumerate(lines, 1):
        cells = [v.strip() if type(v) is str else _cell(v) for v in line]
        while cells and cells[-1] == "":
            cells.pop()
        count += len(cells)
        limits.at_most(count, limits.CELLS, f"cells by row {number}")
        if cells:
            yield Row(number, cells)


def turned(rows: list[Row], width: int | None = None) -> list[Row]:
    """Return the columns as rows, or only the first few of them."""
    cells = {row.number: row.cells[:width] for row in rows}
    lines = [cells.get(k + 1, []) for k in range(max(cells, default=0))]
    size = len(lines) * max(map(len, lines), default=0)
    limits.at_most(size, limits.CELLS, "cells, counting empty ones")
    return list(rows_of(zip_longest(*lines, fillvalue="")))


def split(text: str, delimiter: str) -> Iterator[list[str]]:
    """Yield the cells of each line of delimited text."""
    lines, end = io.StringIO(text + "\n"), 0
    reader = csv.reader(lines, delimiter=delimiter, skipinitialspace=True)
    amount = rf"{re.escape(delimiter)}(?: *|[$€£¥])[\d.]+(?:,\d+)?(?: ?€)?"
    row = re.compile(rf'(?:{amount}){{2}}.*(?:\n|"$|{re.escape(delimiter)}$)')
    try:
        for cells in reader:
            start, end = end + 1, reader.line_num
            # An open quote swallows the rows after it into one cell.
            if any(row.search(cell) for cell in cells if "\n" in cell):
                raise ValueError(f"line {start}: a quote is left open")
            yield cells
    except csv.Error:
        why = "a cell is too long; is a quote left open?"
        raise ValueError(f"line {reader.line_num}: {why}") from None


def from_frame(frame: Any, has_headings: bool) -> list[Row]:
    """Return a DataFrame's rows, with its index first if that says anything."""
    limits.at_most(frame.size, limits.CELLS, "cells")
    is_numbered = list(frame.columns) == list(range(frame.shape[1]))
    if frame.index.name is not None or frame.index.dtype.kind not in "iu":
        names = [name or "" for name in frame.index.names]
        frame = frame.reset_index(names=names, allow_duplicates=True)
    body = frame.astype(object).to_numpy(copy=True)
    for c, (_, column) in enumerate(frame.items()):
        dtype = getattr(column.dtype, "numpy_dtype", None)
        if (values := column.dropna().to_numpy(dtype)).dtype.kind == "f":
            body[column.notna().to_numpy(), c] = as_written(values)
    body[frame.isna().to_numpy(bool)] = None
    header = [] if is_numbered and has_headings else map(str, frame.columns)
    return list(rows_of([header, *body]))


def _cell(value: Any) -> Cell:
    if isinstance(value, Real) and not isinstance(value, bool):
        return float(as_written(value))
    return "" if value is None else str(value).strip()
