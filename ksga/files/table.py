"""A grid with its header found: its roles, and the names of its places."""

import re
from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import product
from typing import Any, NamedTuple, NoReturn

from ksga.files import limits, words
from ksga.files.grids import Row
from ksga.files.words import folded, gist, says

Line = Row | int  # a row, or a column by its index
Spot = tuple[Row, int]
FEW = 30  # names in one message
QUOTABLE = re.compile(r"(?!none$)\w[^']*$", re.I)  # as a command's argument


class Options(NamedTuple):
    """The arguments of :func:`ksga.read` that say how a table is laid out."""

    profit: str | None
    name: str | None
    capacity_row: str | None
    decimal: str | None
    layout: str | None
    capacities: Any
    blank_is_zero: bool
    resources: Sequence[str]
    ignore: Sequence[str]
    totals: Sequence[str]
    headings: Sequence[str]


@dataclass
class Table:
    """A row is an item here; places are named as they lie in the file."""

    above: list[Row]
    header: Row
    below: list[Row]
    profit: int
    is_across: bool
    options: Options

    def __post_init__(self) -> None:
        self.width = max(len(row.cells) for row in [self.header, *self.below])
        self.rows: dict[str, list[Row]] = defaultdict(list)  # by role
        self.columns: dict[str, list[int]] = defaultdict(list)
        self.among = range(0)  # the rows' numbers, from first item to last
        self.capacities: list[float] = []
        self.accounted: set[Line] = set()  # used, or else named in a note

    @property
    def numeric(self) -> list[int]:
        return [self.profit, *self.columns["resource"]]

    def is_above(self, line: Line) -> bool:
        return isinstance(line, Row) and line.number < self.header.number

    def heading(self, column: int) -> str:
        return words.text_of(self.header.at(column))

    def own_name(self, row: Row) -> str:
        cells = map(row.at, self.columns["name"])
        return "".join(words.text_of(v) for v in cells if v == v)  # not NaN

    def label(self, line: Line) -> str:
        """Return a line's name. "Total" may be typed in another column."""
        if not isinstance(line, Row):
            return self.heading(line)
        if (name := self.own_name(line)) or not line.texts():
            return name
        for c, cell in enumerate(line.cells):
            if says(words.ROLE if c <= self.profit else words.TOTAL, cell):
                return str(cell)
        return ""

    def names_a_limit(self, label: str) -> bool:
        """Tell "Max calories" and "Daily limit" from "Max Weber"."""
        rest = gist(label).partition(" ")[2]
        is_named = rest in map(gist, self.header.texts())
        return says(words.LIMIT if is_named else words.LIMIT_PHRASE, label)

    def where(self, line: Line) -> str:
        rest = number = line.number if isinstance(line, Row) else line + 1
        letters, is_column = "", isinstance(line, Row) == self.is_across
        while is_column and rest:
            rest, digit = divmod(rest - 1, 26)
            letters = chr(ord("A") + digit) + letters
        return f"column {letters}" if is_column else f"row {number}"

    def name(self, line: Line, with_label: bool = False) -> str:
        label = self.label(line) * (with_label or not isinstance(line, Row))
        return self.where(line) + f" ({label})" * bool(label)

    def listed(self, lines: Sequence[Line]) -> str:
        """Count and name lines, as in "2 rows: row 3 (Ash), row 5 (Elm)"."""
        kind = self.where(lines[0]).split()[0] + "s" * (len(lines) > 1)
        names = [self.name(line, with_label=True) for line in lines]
        return f"{len(lines)} {kind}: {_few(names)}"

    def flag(self, option: str, *lines: Line) -> str:
        """Return an option that names these lines and no others."""
        for line in lines:
            label = " ".join(self.label(line).split())
            is_safe = self._texts[gist(label)] == 1 and QUOTABLE.match(label)
            option += f" '{label if is_safe else '@' + self.where(line)}'"
        return option

    @cached_property
    def _texts(self) -> Counter[str]:
        rows = [*self.above, self.header, *self.below]
        return Counter(gist(text) for row in rows for text in row.texts())

    def leave_out(self, line: Line) -> str:
        option = "--totals" if isinstance(line, Row) else "--ignore"
        return f"leave it out with {self.flag(option, line)}"

    def place(self, *lines: Line) -> str:
        """Name a cell as in "row 3, column C (budget)", or a whole line."""
        return ", ".join(map(self.name, lines))

    def refuse(self, why: str, *lines: Line) -> NoReturn:
        """Refuse the table for what is in a cell or a line."""
        raise ValueError(f"{self.place(*lines)}: {why}")

    def note(self, line: Line, assumption: str) -> None:
        """Say what was assumed about a row or a column."""
        self.accounted.add(line)
        limits.note(f"{self.name(line)} {assumption}")

    def report_rest(self) -> None:
        """List the rows and columns that are not accounted for."""
        body, width = [self.header, *self.below], range(self.width)
        filled = [c for c in width if any(r.at(c) != "" for r in body)]
        lines: list[Line] = [*self.above, *self.below, *filled]
        if rest := [self.name(v) for v in lines if v not in self.accounted]:
            limits.mention(f"left out: {_few(rest)}")

    def marked(self, rows: list[Row], role: str) -> list[bool]:
        """Return which rows say yes in a column of that role."""
        columns = self.columns[role]
        return [any(words.truth(r.at(c)) for c in columns) for r in rows]

    def column(self, heading: str, option: str) -> int:
        """Return the one column that an option names."""
        at = [c for c in range(self.width) if heading == f"@{self.where(c)}"]
        found = at or columns_named(self.header, heading)
        if len(found) != 1:
            why = f"names {heading!r}, which {len(found) or 'no'} columns have"
            self.refuse(f"{option} {why}; {listing(self.header)}", self.header)
        return found[0]

    def labelled(self, label: str, option: str) -> list[Row]:
        """Return the rows that an option names, by the closest match."""
        for cells, rows, simplify in product(
            (lambda r: [f"@{self.where(r)}", self.label(r)], Row.texts),
            (self.below, self.above),
            (folded, gist),
        ):
            wanted = simplify(label)
            found = [r for r in rows if wanted in map(simplify, cells(r))]
            if wanted and found:
                is_sure = len(found) == 1 and cells is not Row.texts
                tell = limits.mention if is_sure else limits.note
                tell(f"{option} {label!r} takes out {self.listed(found)}")
                return found
        raise ValueError(f"{option} names '{label}', which no row has")


def columns_named(row: Row, heading: str) -> list[int]:
    """Return the columns with a heading, by the closest match."""
    wanted = folded(heading)
    exact = [c for c, v in enumerate(row.cells) if folded(v) == wanted]
    return exact or [c for c, v in enumerate(row.cells) if gist(v) == wanted]


def listing(row: Row) -> str:
    """Say what a row's headings are."""
    texts = [repr(words.text_of(cell)) for cell in row.cells if cell != ""]
    return f"the headings are {_few(texts)}"


def _few(texts: list[str]) -> str:
    more = f" and {len(texts) - FEW} more" * (len(texts) > FEW)
    return ", ".join(texts[:FEW]) + more
