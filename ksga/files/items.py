"""From a table, by the roles of its rows and columns, to a knapsack."""

from itertools import compress, product

import numpy as np

from ksga import validate
from ksga.files import amounts, capacities, limits, roles, totals, words
from ksga.files.grids import Row
from ksga.files.numerals import readings
from ksga.files.table import Table
from ksga.files.words import says
from ksga.problem.knapsack import Knapsack
from ksga.problem.units import as_written
from ksga.validate import Array

# For each role of a column: the marks that it may hold, and why no other.
MARKS = {
    "required": ((True, False), "expected yes or no, found {!r}"),
    "quantity": (
        (True,),
        "quantities are not part of eq. 2.1 of the paper: an item is packed "
        "once or not at all. List each copy as an item of its own; if this is a "
        "resource, give it a capacity",
    ),
    "condition": (
        (False,),
        "conditions on items are not part of eq. 2.1 of the paper. Delete an item "
        "that is ruled out, merge items that go together, and give rivals 1 each of a "
        "resource whose capacity is 1; if this is a resource, give it a capacity",
    ),
}


def to_knapsack(table: Table, title: str, delimiter: str | None) -> Knapsack:
    """Interpret the table, refusing whatever could be misread."""
    amounts.sign_losses(table)
    roles.assign_rows(table)
    if not table.rows["item"]:
        table.refuse("no items below the header", table.header)
    given = roles.assign_columns(table)
    resources, numeric = table.columns["resource"], table.numeric
    capacities.refuse_lower_limits(table)
    rows = [r for r in table.rows["item"] if _has_amounts(table, r, numeric)]
    limits.check_size(len(rows), len(resources))
    for row, column in product(rows[:2], numeric):  # before their capacities
        amounts.refuse_unsaved(table, row, column)
    wanted = [c for c in resources if c not in given]
    spots = capacities.find(table, wanted)
    stated, values = amounts.read(table, spots, rows, delimiter)
    given |= zip(wanted, stated)
    for column in resources:
        what = f"the capacity of {table.heading(column)}"
        capacity = as_written(given[column])
        table.capacities.append(validate.number(what, capacity, 0))
    if "none" not in map(words.folded, table.options.totals):
        kept = totals.item_rows(table, rows, values)
        rows, values = [rows[i] for i in kept], values[kept]
    _refuse_blanks(table, rows, values)
    _refuse_marks(table, rows)
    is_loss = values[:, 0] < 0
    _report_losses(table, list(compress(rows, is_loss)))
    items, values = list(compress(rows, ~is_loss)), values[~is_loss]
    if not items:
        table.refuse("no items with a profit of at least 0", table.profit)
    profits, weights = values[:, 0], np.nan_to_num(values[:, 1:])
    is_full = np.isclose(weights, table.capacities, rtol=1e-12, atol=0).all(1)
    if full := list(compress(items, is_full)):
        what = f"the capacities are repeated in {table.listed(full)}"
        limits.note(f"{what}; if that is no item, {table.leave_out(full[0])}")
    problem = Knapsack(
        profits,
        weights.T,
        table.capacities,
        name=title,
        item_names=[table.own_name(r) or table.where(r) for r in items],
        resource_names=[table.heading(c) for c in resources],
        required=table.marked(items, "required"),
    )
    table.accounted.update(rows)
    table.report_rest()
    return problem


def _has_amounts(table: Table, row: Row, numeric: list[int]) -> bool:
    """Leave out a row of units, a remark, or a total that was not computed."""
    if any(any(readings(row.at(c)).values()) for c in numeric):
        return True
    cells = [row.at(c) for c in numeric if row.at(c) != ""]
    names = [row.at(c) for c in table.columns["name"]]
    is_units = row is table.below[0] and says(words.UNITS, *names or [""])
    is_units &= not any(map(amounts.is_unsaved, cells))
    is_prose = says(words.NO_ITEM, *names) and not any(map(readings, cells))
    if is_units or is_prose or not cells:
        table.note(row, "has no numbers, and is left out")
        return False
    return True


def _report_losses(table: Table, losses: list[Row]) -> None:
    """Name the items that could only lower the profit."""
    for row in compress(losses, table.marked(losses, "required")):
        why = "a required item cannot have a negative profit; write 0 there"
        table.refuse(f"{why}, and subtract the loss later", row, table.profit)
    if losses:
        why = "an item with a negative profit is never packed"
        limits.note(f"{why}, so the problem leaves out {table.listed(losses)}")


def _refuse_blanks(table: Table, items: list[Row], values: Array) -> None:
    needed = values[:, :1] if table.options.blank_is_zero else values
    for i, j in np.argwhere(np.isnan(needed)):
        advice = f"an item needs a profit, or else {table.leave_out(items[i])}"
        if j:
            advice = "fill it in, or use --blank-is-zero if it means 0"
        why = f"the cell is empty or merged; {advice}"
        table.refuse(why, items[i], table.numeric[j])


def _refuse_marks(table: Table, items: list[Row]) -> None:
    for role, (allowed, why) in MARKS.items():
        for row, column in product(items, table.columns[role]):
            cell = row.at(column)
            if cell != "" and words.truth(cell) not in allowed:
                amounts.refuse_unsaved(table, row, column)
                advice = f"{why}; or ".format(words.text_of(cell))
                table.refuse(advice + table.leave_out(column), row, column)
