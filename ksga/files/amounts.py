"""The cells of an item table that must hold numbers."""

import math
import re
from itertools import chain, product

import numpy as np

from ksga import validate
from ksga.files import words
from ksga.files.grids import Row
from ksga.files.numerals import Cell, decimal_mark, readings
from ksga.files.table import Spot, Table
from ksga.validate import Array

CURRENCIES = re.compile("[$€£¥₹₩]")
# As accountants write it: (2), $(2), -$2, 2- or ▲2
LOSS = re.compile(r"[$€£¥]? *\((.+)\)(?: *€)?|[-−–▲△] *(.+)|(.*\d) *-")


def sign_losses(table: Table) -> None:
    """Give a plain minus sign to each negative profit."""
    for row in table.below:
        if loss := LOSS.fullmatch(str(row.at(table.profit))):
            amount = CURRENCIES.sub("", "".join(loss.groups(""))).strip()
            if any(readings(amount).values()) and row.numbers():
                row.cells[table.profit] = f"-{amount}"


def read(
    table: Table, limits: list[Spot], rows: list[Row], delimiter: str | None
) -> tuple[list[float], Array]:
    """Return the limits, and the rows' profits and weights. A blank is NaN."""
    numeric, mark = table.numeric, table.options.decimal
    first: dict[Cell, Spot] = {}  # profits come last: they may be negative
    amounts = product(rows, numeric[1:]), product(rows, numeric[:1])
    for row, column in chain(limits, *amounts):
        first.setdefault(row.at(column), (row, column))
    for column in numeric:
        _refuse_mixed_currencies(table, rows + table.rows["limit"], column)
    found = {cell: readings(cell) for cell in first}
    if mark is None:
        mark = decimal_mark(found, lambda v: table.place(*first[v]), delimiter)
    validate.one_of("--decimal", mark, (".", ","))
    values = {cell: found[cell].get(mark, math.nan) for cell in found}
    for cell, (row, column) in first.items():
        least = -math.inf if column == table.profit else 0
        if not values[cell] >= least and not words.BLANK.match(str(cell)):
            refuse_unsaved(table, row, column)
            text = words.text_of(cell)[:40]
            why = f"expected a number of at least 0, found {text!r}"
            table.refuse(why, row, column)
    body = np.fromiter((values[r.at(c)] for r in rows for c in numeric), float)
    return [values[r.at(c)] for r, c in limits], body.reshape(-1, len(numeric))


def is_unsaved(cell: Cell) -> bool:
    """Return whether a cell is a formula with no saved value."""
    return cell.startswith("=") if isinstance(cell, str) else math.isnan(cell)


def refuse_unsaved(table: Table, row: Row, column: int) -> None:
    """Refuse a formula that no spreadsheet has computed."""
    if is_unsaved(row.at(column)):
        cure = "open the file in a spreadsheet, and save it again"
        table.refuse(f"the formulas have no saved values: {cure}", row, column)


def _refuse_mixed_currencies(table: Table, rows: list[Row], at: int) -> None:
    """Refuse a column whose amounts cannot be added."""
    cells = [str(row.at(at)) for row in rows]
    signs = list(dict.fromkeys(CURRENCIES.findall("".join(cells))))
    for other in signs[1:]:
        row = next(row for row, cell in zip(rows, cells) if other in cell)
        why = f"this is in {other}, but others in the column are in {signs[0]}"
        table.refuse(why, row, at)
