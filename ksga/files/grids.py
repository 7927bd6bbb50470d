"""Delimited text and DataFrames as numbered rows of cells."""

import csv
import io
import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import zip_longest
from numbers import Real
from typing import Any

import numpy as np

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
    lines: list[list[Cell]] = [[]] * max((r.number for r in rows), default=0)
    for row in rows:
        lines[max(row.number - 1, 0)] = row.cells[:width]
    size = len(lines) * max(map(len, lines), default=0)
    limits.at_most(size, limits.CELLS, "cells, counting empty ones")
    return list(rows_of(zip_longest(*lines, fillvalue="")))


def from_text(text: str, delimiter: str) -> Iterator[Row]:
    """Yield the rows of delimited text."""
    lines = io.StringIO(text + "\n")
    reader = csv.reader(lines, delimiter=delimiter, skipinitialspace=True)
    amounts = re.compile(rf"(?:{re.escape(delimiter)} *[\d.]+){{2}}.*\n")

    def whole_rows() -> Iterator[list[str]]:
        end = 0
        for cells in reader:
            start, end = end + 1, reader.line_num
            # An open quote swallows the rows after it into one cell.
            suspects = cells if end > start else cells[-1:]
            if any(amounts.search(cell) for cell in suspects):
                raise ValueError(f"line {start}: a quote is left open")
            yield cells

    try:
        yield from rows_of(whole_rows())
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
    for column, dtype in enumerate(frame.dtypes):
        if dtype.kind == "f" and getattr(dtype, "itemsize", 8) < 8:
            narrow = frame.iloc[:, column].fillna(0)
            body[:, column] = as_written(narrow.to_numpy(f"f{dtype.itemsize}"))
    body[frame.isna().to_numpy(bool)] = None
    header = [] if is_numbered and has_headings else map(str, frame.columns)
    return list(rows_of([header, *body]))


def widened(value: Any) -> Any:
    """Return a float of few bits as the decimal that it prints as."""
    is_narrow = isinstance(value, np.float32 | np.float16)
    return as_written(np.array([value])).item() if is_narrow else value


def _cell(value: Any) -> Cell:
    if isinstance(value, Real) and not isinstance(value, bool):
        return float(widened(value))
    return "" if value is None else str(value).strip()
