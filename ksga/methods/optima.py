"""What ``find_optima`` returns, and how it is printed."""

import math
import textwrap
from dataclasses import dataclass, field
from html import escape

from ksga.validate import Array

MOST_ROWS = 20


@dataclass(frozen=True, eq=False, repr=False)
class Optima:
    """The best points of a function in a box. Its length is their number.

    Attributes:
        x: A row for each optimum, best first. It has no rows if the search
            stopped before its first climb ended.
        values: The function's value at each.
        best_x: The best point evaluated, even if it is no optimum. It is
            None if no value was finite.
        best_value: Its value.
        evaluations: How many points were evaluated.
        seconds: How long the search took.
        seed: The seed that repeats it.
        stopped: "finished", "time limit" or "interrupted".
        minimize: Whether lower values are better.
        low: The least value of each coordinate.
        high: The greatest.
        notes: Sentences about anything that limits the answer.
    """

    x: Array
    values: Array
    best_x: Array | None
    best_value: float | None
    evaluations: int
    seconds: float
    seed: int
    stopped: str
    minimize: bool
    low: Array
    high: Array
    notes: tuple[str, ...]
    _seen: Array = field(kw_only=True)  # rows of a point and its value

    def __len__(self) -> int:
        return len(self.values)

    def __repr__(self) -> str:
        rows = self._rows()
        widths = [max(map(len, column)) for column in zip(*rows)]
        table = ["  ".join(map(str.rjust, row, widths)) for row in rows]
        notes = [textwrap.fill(note, 79) for note in self._remarks()]
        return "\n".join([self._heading(), *table, *notes])

    def _repr_html_(self) -> str:
        rows = "".join(
            f"<tr>{''.join(f'<{tag}>{cell}</{tag}>' for cell in row)}</tr>"
            for row, tag in zip(self._rows(), ["th"] + ["td"] * MOST_ROWS)
        )
        notes = "".join(f"<p>{escape(note)}</p>" for note in self._remarks())
        return f"<p><b>{self._heading()}</b></p><table>{rows}</table>{notes}"

    @property
    def _counted(self) -> str:
        stem = "minim" if self.minimize else "maxim"
        return f"{len(self)} {stem}{'um' if len(self) == 1 else 'a'}"

    def _heading(self) -> str:
        why = "" if self.stopped == "finished" else f", {self.stopped}"
        return (
            f"{self._counted} in {self.evaluations:,} evaluations "
            f"(seed {self.seed}{why})"
        )

    def _rows(self) -> list[list[str]]:
        if not len(self):
            return []
        # A climb fixes a coordinate to about a millionth of its range.
        places = [
            max(3, int(6 - math.log10(span))) if span else 400
            for span in (self.high - self.low).tolist()
        ]
        return [["value", *(f"x[{i}]" for i in range(len(places)))]] + [
            [f"{value + 0:.10g}"]
            + [f"{round(c, n) + 0:.15g}" for c, n in zip(x.tolist(), places)]
            for value, x in zip(self.values[:MOST_ROWS], self.x)
        ]

    def _remarks(self) -> list[str]:
        more = len(self) - MOST_ROWS
        return [f"{more} more are in .x and .values."] * (more > 0) + [
            *self.notes
        ]
