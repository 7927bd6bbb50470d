"""What a row or a column holds, as evidence of its role."""

import re
from itertools import islice

from ksga.files import words
from ksga.files.grids import Row
from ksga.files.numerals import Cell, is_number, readings
from ksga.files.table import Table, columns_named
from ksga.files.words import says


class Survey:
    """The labels of a line, and what its filled cells are like."""

    def __init__(self, labels: list[str], cells: list[Cell]) -> None:
        self.labels, self.cells = labels or [""], cells
        self.numbers = [cell for cell in cells if is_number(cell)]
        self.texts = [str(cell) for cell in cells if not is_number(cell)]
        self.sign = ""  # of a line that is one comparison, as in 45 <= 50
        for left, sign, right in zip(cells, cells[1:], cells[2:]):
            if sign in words.SIGNS and self.numbers == [left, right]:
                self.sign = str(sign)


class RowSurvey(Survey):
    """A row, and where it stands: Solver has used amounts, signs, limits."""

    def __init__(
        self, table: Table, row: Row, signs: set[int], at: int
    ) -> None:
        self.is_signs, self.is_above = at in signs, table.is_above(row)
        self.follows, self.precedes = at - 1 in signs, at + 1 in signs
        is_among, limits = row.number in table.among, table.rows["limit"]
        self.is_header = row.cells == table.header.cells
        profit, label = row.at(table.profit), table.label(row)
        # A label with one number, as in "Budget, 75", may be in any column.
        is_pair = len(row.numbers()) == 1 and not table.options.blank_is_zero
        is_pair &= not is_among
        named = (columns_named(table.header, text) for text in row.texts())
        self.names_column = is_pair and any(named)
        # Solver's total profit may share a row with the limits or the usage.
        is_said = says(words.LIMIT, label) or says(words.USED, label)
        is_total = says(words.TOTAL, label) if label else table.columns["name"]
        is_apart = self.is_above or is_pair or (is_total and self.precedes)
        is_apart = is_apart or (self.follows and (is_total or is_said))
        self.has_profit = is_number(profit) and not is_apart
        is_zero = self.has_profit and not any(_values([profit]))
        self.is_worthless = is_zero and not is_among
        is_name = says(words.ALSO_A_NAME, label)
        # Somebody called Min has every weight, and is not past the limits.
        is_past = any(limit.number > table.among.stop for limit in limits)
        is_whole = not is_past and _values(row.cells).count(0) == 1
        self.is_person = is_whole and is_name
        is_marked = is_said or signs or self.is_above or not label
        is_astray = is_among and not says(words.CAPACITY, label)
        is_astray |= is_name and not table.names_a_limit(label)
        self.is_odd = is_astray or not is_marked
        # Solver's "max" may head the amounts used.
        texts = [t for t in row.texts() if t != profit or not self.precedes]
        if self.has_profit or is_among:
            texts = [label]
        elif not self.is_above:  # "Bag, limit" is a label in two cells
            second = words.LOWER_ALONE if is_said else words.SECOND_LABEL
            texts = [t for t in texts if t == label or says(second, t)]
        # "Limit (min)" must keep its brackets.
        texts = [words.folded(text) for text in texts]
        labels = [t if words.LOWER.search(t) else words.gist(t) for t in texts]
        super().__init__(labels, [cell for cell in row.cells if cell != ""])


class ColumnSurvey(Survey):
    """A column, by its first 200 cells and by the rows of limits."""

    def __init__(self, table: Table, index: int) -> None:
        self.index, self.heading = index, words.gist(table.heading(index))
        filled = (row for row in table.rows["item"] if row.at(index) != "")
        self.rows = list(islice(filled, 200))
        cells = [row.at(index) for row in self.rows]
        super().__init__([self.heading], cells)
        self.is_text = len(self.texts) > len(self.numbers)
        self.is_numeric = bool(cells) and not self.is_text
        self.repeats = len(set(cells)) < len(cells)
        odd = sum(words.truth(cell) is None for cell in cells)
        self.is_marks = odd <= (len(cells) > 2)  # one odd cell may be a total
        # Solver leaves fractions if its cells were not declared binary.
        self.is_shares = self.is_marks or max(_values(cells)) <= 1
        has_units = all(map(words.MEASURE.match, self.texts))
        self.is_measure = bool(self.numbers) or has_units
        self.is_serial = _counts_up([r.at(index) for r in table.below[:200]])
        self.table, self.is_across = table, table.is_across
        self._survey_limits(table)
        self._add_labels(table)
        self.counts_items = self.limits and all(map(words.truth, cells))
        is_free = self.lacks_sign and not self.counts_items
        self.is_solvers_choice = is_free and self.is_marks and self.numbers[1:]
        # An index, as pandas writes it, or numbered projects
        is_index = index == 0 and not self.heading and bool(cells)
        if table.is_across:
            is_index = index < table.profit and not self.limits
            is_index &= len(self.numbers) > 1 and _counts_up(self.numbers)
            is_index &= not says(words.CHOSEN, self.heading)
        self.is_identifier = is_index or says(words.IDENTIFIER, self.heading)

    def _survey_limits(self, table: Table) -> None:
        at, rows, signs = self.index, table.rows["limit"], table.rows["signs"]
        filled = [r for r in rows if re.search(r"\d|^nan$", str(r.at(at)))]
        lone = [r for r in filled if table.is_above(r) and not r.numbers()[1:]]
        self.limits = [row for row in filled if row not in lone]
        is_said = says(words.PLAIN_LIMIT, *(row.at(at) for row in rows))
        self.labels_limits = is_said and not table.is_across
        # Where a sheet has signs, a number without one limits nothing.
        has_sign = any(row.at(at) in words.SIGNS for row in signs)
        self.lacks_sign = bool(signs) and not has_sign
        self.has_limit = bool(self.limits) and not self.lacks_sign
        self.is_single = len(self.numbers) == 1 and not self.limits
        self.is_aside = self.is_single and table.is_across
        # One capacity, filled down. Ones may be "at most 1 of each" instead.
        is_same = len(set(_values(self.numbers))) == 1
        is_same &= "capacit" in self.heading or not (rows or self.is_marks)
        self.is_filled_down = is_same and table.names_a_limit(self.heading)

    def _add_labels(self, table: Table) -> None:
        """Take words from brackets, from the marks, or from the next cell."""
        heading = words.folded(table.heading(self.index))
        self.labels += words.CHOSEN.findall(heading)
        if self.is_marks:
            marks = map(words.gist, self.texts)
            self.labels += filter(words.MUST.match, marks)
        if self.is_single and not heading:
            row = self.rows[self.cells.index(self.numbers[0])]
            self.labels.append(words.gist(row.at(self.index - 1)))


def _values(cells: list[Cell]) -> list[float]:
    """Return what cells may be worth; text is worth more than any number."""
    return [max(readings(v).values(), default=float("inf")) for v in cells]


def _counts_up(cells: list[Cell]) -> bool:
    first = readings(cells[0]).get(".", 0) if cells else 0
    return all(readings(v).get(".") == first + i for i, v in enumerate(cells))
