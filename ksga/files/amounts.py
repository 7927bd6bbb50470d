"""The cells of an item table that must hold numbers."""

import math
import re
from collections import Counter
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
) -> tuple[Array, Array]:
    """Return the limits, and the rows' profits and weights. A blank is NaN."""

    def spot(cell: Cell) -> Spot:  # a profit, which may be negative, is last
        order = product(rows, numeric[1:]), product(rows, numeric)
        spots = chain(limits, *order)
        return next((row, c) for row, c in spots if row.at(c) in [cell])

    numeric, mark = table.numeric, table.options.decimal
    cells = [row.at(c) for row, c in chain(limits, product(rows, numeric))]
    weighed = Counter(cells) - Counter(row.at(table.profit) for row in rows)
    found = {cell: readings(cell) for cell in dict.fromkeys(cells)}
    for column in numeric:
        _refuse_mixed_currencies(table, rows + table.rows["limit"], column)
    if mark is None:
        mark = decimal_mark(found, lambda v: table.place(*spot(v)), delimiter)
    validate.one_of("--decimal", mark, (".", ","))
    values = {cell: found[cell].get(mark, math.nan) for cell in found}
    for cell, value in values.items():
        is_wrong = math.isnan(value) or (value < 0 and cell in weighed)
        if is_wrong and not words.BLANK.match(str(cell)):
            refuse_unsaved(table, *spot(cell))
            text = words.text_of(cell)[:40]
            why = f"expected a number of at least 0, found {text!r}"
            table.refuse(why, *spot(cell))
    first, rest = np.split(np.array([values[v] for v in cells]), [len(limits)])
    return first, rest.reshape(len(rows), len(numeric))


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
