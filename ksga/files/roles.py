"""Give each row and column its role, by the options and then the rules."""

from itertools import islice, product
from typing import Any

import numpy as np

from ksga.files import limits, rules, words
from ksga.files.grids import Row
from ksga.files.numerals import is_number, readings
from ksga.files.survey import ColumnSurvey, RowSurvey
from ksga.files.table import Line, Table, listing
from ksga.files.words import says

# What a column can still be when --resources has left it out
UNLISTED = ("required", "chosen", "limit", "unheaded")


def assign_rows(table: Table) -> None:
    """Fill in ``table.rows``."""
    options = table.options
    # The rows that plainly are items show where the labels are.
    plain = [row for row in table.below if _is_plain(table, row)]
    table.rows["item"] = plain
    table.columns["name"] = _names(table, _surveys(table))
    table.rows.clear()
    table.among = range(_first(table, plain), _first(table, plain[::-1]))
    told = dict.fromkeys(plain, "item")
    for label in options.totals:
        if words.folded(label) != "none":
            told |= dict.fromkeys(table.labelled(label, "--totals"), "ignored")
    if options.capacity_row is not None:
        found = table.labelled(options.capacity_row, "--capacity-row")
        told |= dict.fromkeys(found, "limit")
    rows = [*table.above, *table.below]
    signs = {at for at, row in enumerate(rows) if _holds_signs(row)}
    for at, row in enumerate(rows):
        role = told.get(row, "")
        if not role or (role == "item" and signs):
            survey = RowSurvey(table, row, signs, at)
            role = _obey(table, row, rules.first_met(rules.ROWS, survey))
            if role == "limit" and options.capacity_row is not None:
                role = "aside" if survey.is_above else "item"
            elif role == "limit" and survey.is_odd:
                table.note(row, "is taken to hold limits, and not an item")
        table.rows[role].append(row)
    table.accounted.update(table.rows["ignored"], table.rows["signs"])


def _first(table: Table, rows: list[Row]) -> int:
    sure = (r.number for r in rows if not says(words.ROLE, table.label(r)))
    return next(sure, 0)


def _holds_signs(row: Row) -> bool:
    count = sum(cell in words.SIGNS for cell in row.cells)
    return count > 0 and count >= len(row.numbers())


def _is_plain(table: Table, row: Row) -> bool:
    """Spare most rows of a large table the rules, which would agree."""
    has_profit = any(readings(row.at(table.profit)).values())
    is_pair = len(list(islice(filter(is_number, row.cells), 2))) < 2
    return has_profit and not is_pair and words.SIGNS.isdisjoint(row.cells)


def assign_columns(table: Table) -> dict[int, Any]:
    """Fill in ``table.columns``, and return any capacities that were given."""
    options, columns = table.options, table.columns
    listed = [table.column(h, "--resources") for h in options.resources]
    columns["ignored"] = [table.column(h, "--ignore") for h in options.ignore]
    given, in_order = _capacities_given(table)
    told = {*columns["ignored"], *(listed or given)}
    free = [column for column in _surveys(table) if column.index not in told]
    columns["name"] = _names(table, free)
    free = [c for c in free if c.index not in columns["name"]]
    # A capacity for every column of amounts makes resources of them all.
    amounts = [c for c in free if c.is_numeric and not c.is_identifier]
    amounts = [column for column in amounts if column.heading]
    for column in free:
        apt = rules.WITH_A_LIMIT if column.has_limit else rules.WITHOUT
        rule = rules.first_met(apt, column)
        if column in amounts and len(amounts) == len(in_order):
            rule = rules.Rule("resource", words.ANY)
        if not listed or rule.role in UNLISTED:
            columns[_obey(table, column.index, rule)].append(column.index)
    _refuse_strays(table)
    resources = listed or sorted({*columns["resource"], *given})
    resources = columns["resource"] = list(dict.fromkeys(resources))
    table.accounted.update(table.numeric, columns["name"], columns["required"])
    if not resources:
        why = f"no column of amounts for a resource; {listing(table.header)}"
        table.refuse(why, table.header)
    if in_order and len(in_order) != len(resources):
        why = f"--capacities has {len(in_order)} numbers for the resources"
        raise ValueError(f"{why} {[table.heading(c) for c in resources]}")
    return given or dict(zip(resources, in_order))


def _surveys(table: Table) -> list[ColumnSurvey]:
    limits.at_most(table.width, 2 * limits.RESOURCES, "columns")
    others = (c for c in range(table.width) if c != table.profit)
    return [ColumnSurvey(table, column) for column in others]


def _capacities_given(table: Table) -> tuple[dict[int, Any], list[Any]]:
    """Return those given by heading, and those given in order."""
    given = table.options.capacities
    if hasattr(given, "keys"):  # a dict or a Series
        columns = [table.column(h, "--capacities") for h in dict(given)]
        return dict(zip(columns, dict(given).values())), []
    kind = None if hasattr(given, "dtype") else object
    return {}, [] if given is None else [*np.ravel(np.asarray(given, kind))]


def _obey(table: Table, line: Line, rule: rules.Rule) -> str:
    if rule.role == "refused":
        table.refuse(f"{rule.message}; or {table.leave_out(line)}", line)
    if rule.message:
        table.note(line, rule.message)
    return rule.role


def _refuse_strays(table: Table) -> None:
    """Refuse a number under no heading, unless a sign accounts for it."""
    rows = [r for r in table.rows["limit"] if words.SIGNS.isdisjoint(r.cells)]
    rows = table.rows["item"] + ([] if table.rows["signs"] else rows)
    for column, row in product(table.columns["unheaded"], rows):
        if is_number(row.at(column)) and not table.is_above(row):
            table.refuse(rules.UNHEADED, row, column)


def _names(table: Table, columns: list[ColumnSurvey]) -> list[int]:
    """Prefer a heading such as "item", then any text, then an identifier."""
    if table.options.name is not None:
        return [table.column(table.options.name, "--name")]
    text = [c for c in columns if c.is_text]
    headed = [c for c in columns if says(words.NAME, c.heading)]
    headed += [c for c in text if says(words.NAME_OF, c.heading)]
    ids = [c for c in columns if c.is_identifier]
    choices = [c for c in headed if c.is_text]
    choices += [c for c in text if _could_be_names(c) and not c.is_identifier]
    return [c.index for c in choices + headed + ids][:1]


def _could_be_names(column: ColumnSurvey) -> bool:
    heading, rows = column.heading, column.table.rows["item"][:1000]
    filled = sum(row.at(column.index) != "" for row in rows)
    count = sum(is_number(row.at(column.table.profit)) for row in rows)
    if says(words.MUST, heading) or says(words.CONDITION, heading):
        return False
    is_marks = column.is_marks and (column.repeats or filled < count)
    if column.limits or is_marks:
        return column.labels_limits
    is_remark = says(words.REMARK, heading) and not column.labels_limits
    return filled >= count or (2 * filled >= count and not is_remark)
