"""Find the cell that limits each resource, and refuse any lower limit."""

import re
from collections.abc import Iterator

from ksga.files import words
from ksga.files.grids import Row
from ksga.files.numerals import is_number
from ksga.files.rules import COUNT_THEM, NO_MINIMUM
from ksga.files.table import Line, Spot, Table, columns_named
from ksga.files.words import says


def find(table: Table, wanted: list[int]) -> list[Spot]:
    """Return where the capacity of each wanted resource is."""
    lines: list[Line] = [*table.rows["limit"], *table.columns["limit"]]
    best: dict[int, tuple[Line, Spot]] = {}
    unused = []
    for line in sorted(lines, key=table.is_above):
        offers = list(_offers(table, line))
        if not offers and _contents(table, line)[1]:
            unused.append(line)
        for resource, (row, at) in (o for o in offers if o[0] in wanted):
            first, (other, c) = best.setdefault(resource, (line, (row, at)))
            if first is line or other.at(c) == row.at(at):
                table.accounted.update([line, at])
            elif table.is_above(line) != table.is_above(first):
                unused.append(line)
            else:
                raise ValueError(
                    f"{table.name(first)} and {table.name(line)} could both be "
                    f"the capacities. If the first is not, {table.leave_out(first)}"
                    f"; if the second is not, {table.leave_out(line)}"
                )
    for resource in (c for c in wanted if c not in best):
        last = table.rows["item"][-1]
        if says(words.CAPACITY, table.label(last)) and not lines:
            why = "the row of capacities has a profit; empty that cell, or use"
            why += table.flag(" --capacity-row", last)
            table.refuse(why, last, table.profit)
        kind = "column" if table.is_across else "row"
        given = table.flag("--capacities", resource)[:-1] + "=NUMBER'"
        where = f"in a {kind} labelled 'capacity' (or by --capacity-row)"
        why = f"no capacity; give one {where} or with {given}"
        table.refuse(f"{why}, or {table.leave_out(resource)}", resource)
    for line in dict.fromkeys(unused):
        _account_for(table, line)
    return [_taken(table, c, *best[c][1]) for c in wanted]


def _account_for(table: Table, line: Line) -> None:
    """Refuse a limit that is not used, unless it may be only for show."""
    label, options = _contents(table, line)[0], table.options
    is_told = bool(options.resources or options.ignore)
    is_told |= options.capacities is not None
    if not (is_told or table.is_above(line) or says(words.SUM, label)):
        why = f"a limit on none of the resources; {COUNT_THEM}"
        table.refuse(f"{why}; or {table.leave_out(line)}", line)
    why = "has another limit that is left out; see --capacity-row and --capacities"
    table.note(line, why)


def _taken(table: Table, resource: int, row: Row, column: int) -> Spot:
    if column != resource or says(words.TOTAL, _contents(table, row)[0]):
        source = f"takes its capacity from {table.place(row, column)}"
        table.note(resource, f"{source}; --capacities gives another")
    if signed := words.SIGNED.match(str(row.at(column))):  # "<= 75" is 75
        row = Row(row.number, [*row.cells[:column], signed[2] or signed[1]])
    return row, column


def _offers(table: Table, line: Line) -> Iterator[tuple[int, Spot]]:
    """Yield each resource that a line limits, with the cell that does."""
    label, spots = _contents(table, line)
    resources, named = table.columns["resource"], _named(table, label)
    sole = resources if len(resources) == 1 else []
    if not isinstance(line, Row) or words.AT_MOST.intersection(line.cells):
        yield from ((c, spot) for c in named or sole for spot in spots[-1:])
        return
    numbers, is_above = line.numbers(), table.is_above(line)
    is_in_place = says(words.PLAIN_LIMIT, label) and not is_above
    is_in_place &= numbers != [table.profit]
    is_pair = len(numbers) == 1 and not is_in_place
    if is_pair and (named or numbers[0] not in resources):
        yield from ((resource, spots[0]) for resource in named or sole)
        return
    places = _own_headings(table, line)
    if places or not (is_above and table.profit in numbers):  # or it slipped
        for resource, c in zip(resources, places or resources):
            if not words.BLANK.match(str(line.at(c))):
                yield resource, (line, c)


def _contents(table: Table, line: Line) -> tuple[str, list[Spot]]:
    """Return a line's label, and where its numbers are."""
    if isinstance(line, Row):
        texts = [text for text in line.texts() if text not in words.SIGNS]
        plain = [text for text in texts if says(words.PLAIN_LIMIT, text)]
        return [*plain, *texts, ""][0], [(line, c) for c in line.numbers()]
    rows = [row for row in table.rows["item"] if is_number(row.at(line))]
    label = table.heading(line) or str(rows[-1].at(line - 1))
    return label, [(row, line) for row in rows]


def _named(table: Table, label: str) -> list[int]:
    """Return the column that a label such as "Cash limit" names, if any."""
    columns = [*table.columns["ignored"], *table.columns["resource"]]
    names = {words.gist(table.heading(c)): c for c in columns}
    for name in sorted(names, key=len, reverse=True):
        pattern = rf"(?<![a-z\d]){re.escape(name)}(?![a-z\d])"
        if re.search(pattern, words.gist(label)):
            return [names[name]]
    return []


def _own_headings(table: Table, row: Row) -> list[int]:
    """Return each resource's column, if a block of limits has a header."""
    headings = list(map(table.heading, table.columns["resource"]))
    for over in table.above + table.below:
        if 0 < row.number - over.number <= 3 and not over.numbers():
            found = [columns_named(over, heading) for heading in headings]
            if all(found):
                return [columns[0] for columns in found]
    return []


def refuse_lower_limits(table: Table) -> None:
    """Refuse a heading, a sign or a line that asks for at least so much."""
    rows, resources = table.rows, table.columns["resource"]
    heading = words.folded(table.heading(table.profit))
    if re.match(r"objective.*\bmin", heading):
        table.refuse("profits are maximised, never minimised", table.profit)
    others = [table.header, *rows["signs"], *rows["limit"], *rows["used"]]
    others += [r for r in rows["item"] if not is_number(r.at(table.profit))]
    for column in resources:
        # Above the header, a long text is a title.
        short = [r for r in rows["aside"] if str(r.at(column)).count(" ") < 2]
        for row in others + short:
            _check_cell(table, row, column)
    lines: list[Line] = [*rows["lower"], *table.columns["lower"]]
    for line in lines:
        label, spots = _contents(table, line)
        if table.is_above(line) and not _named(table, label):
            spots = [(row, c) for row, c in spots if c in resources]
        if any(words.truth(row.at(c)) is not False for row, c in spots):
            advice = table.leave_out(line)
            if isinstance(line, Row) and says(words.LIMIT, label):
                told = table.flag("--capacity-row", line)
                advice += f"; if it holds upper limits, use {told}"
            what = f"{table.name(line)} ({label or '>='}) is a minimum"
            raise ValueError(f"{what}, {NO_MINIMUM} {advice}")


def _check_cell(table: Table, row: Row, column: int) -> None:
    text, heading = words.folded(row.at(column)), table.heading(column)
    signed, asks = words.SIGNED.match(text), words.LOWER.findall(text)
    if not asks and (not signed or signed[1] in words.AT_MOST):
        return
    is_unit = asks == ["min"] and (text == "min" or not text.startswith("min"))
    advice, is_listed = table.leave_out(column), table.options.resources
    if is_unit and (is_listed or says(words.TIME, heading)):
        return
    if is_unit and says(words.TIMED, heading) and "hour" not in text:
        return table.note(column, "is taken to be in minutes; see --resources")
    if is_listed and row is table.header:
        return table.note(column, "is held to at most its capacity, as listed")
    if is_unit or row is table.header:
        every = table.flag("--resources", *table.columns["resource"])
        advice += f"; if it is minutes, or is capped, use {every}"
    what = f"{table.place(row, column)} says {text!r}"
    raise ValueError(f"{what}, {NO_MINIMUM} {advice}")
