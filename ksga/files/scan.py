"""Take the numbers of a text in the order that a layout lists them."""

import re
from typing import Any, NoReturn

import numpy as np

from ksga.files import limits
from ksga.files.layouts import Layout
from ksga.validate import Array

COMMENT = re.compile(r"//.*|^[ \t]*(?:[-+]+[ \t]*|#.*)$", re.M)
NUMBER = re.compile(r"\+?(\d+\.?\d*|\.\d+)([eE][+-]?\d{1,2})?", re.ASCII)
SIZES = {
    "n": "item count",
    "m": "resource count",
    "count": "count of problems",
}
Fields = dict[str, Any]


class Numbers:
    """The words of a text, each with its value (or NaN) and its line."""

    def __init__(self, text: str, first_line: int = 1) -> None:
        text = COMMENT.sub("", text)
        self.words = text.split(maxsplit=2 * limits.CELLS)
        limits.at_most(len(self.words), 2 * limits.CELLS, "numbers or more")
        texts = [w if NUMBER.fullmatch(w) else "nan" for w in self.words]
        self.values = np.array(texts, float)
        counts = [len(line.split()) for line in text.split("\n")]
        lines = np.repeat(first_line + np.arange(len(counts)), counts)
        self.starts_line = np.diff(lines, prepend=0) > 0
        self.lines = np.append(lines, lines.max(initial=first_line))  # the end


class Scan:
    """One attempt to read the numbers by one layout."""

    def __init__(self, numbers: Numbers, layout: Layout) -> None:
        self.numbers, self.layout = numbers, layout
        self.taken, self.total = 0, len(numbers.words)
        self.tidy_until = self.total  # where the line breaks first disagree

    def problems(self, name: str) -> dict[str, Fields]:
        """Return the fields of each problem, which must use every number."""
        count = self._size("count", name) if self.layout.is_counted else None
        titles = (f"{name}-{k + 1}" for k in range(count)) if count else [name]
        found = {title: self._problem(title) for title in titles}
        end, self.taken = self.taken, self.total  # the layout held so far
        if left := self.total - end:
            why = f"expected nothing after problem {list(found)[-1]}, found"
            word = self.numbers.words[end][:40]
            self._refuse(f"{why} {left} left over, beginning {word!r}", end)
        return found

    def _problem(self, name: str) -> Fields:
        found: Fields = {"m": 1}
        is_single = "m+" not in self.layout.fields
        for line in self.layout.fields.split():
            parts, n = re.split("[+,]", line), found.get("n", 1)
            if "+" in line or "," in line:
                self._expect_lines(n if "," in line else 1, len(parts))
            elif is_single and line in ("profits", "weights"):
                self._expect_lines(1, n)
            elif not (is_single and self.taken == 1):  # "n c" may share one
                self._expect_lines(1, 1)
            if line == "weights" and "answer" in self.layout.fields:
                self._expect_no_lone_end(found["m"], n)
            if "," in line:
                block = self._take(n * len(parts), f"the items of {name}")
                found |= zip(parts, block.reshape(n, -1).T)
                self._check_items(found, len(block))
            elif line == "answer":
                found |= self._answer(n, name)
            else:
                for part in parts:
                    found[part] = self._field(part, found, name)
        return found

    def _field(self, part: str, found: Fields, name: str) -> Any:
        n, m = found.get("n", 1), found["m"]
        if part in SIZES:
            size = self._size(part, name)
            try:
                limits.check_size(*((size, m) if part == "n" else (n, size)))
            except ValueError as error:
                self._refuse(str(error), self.taken - 1)
            return size
        count = {"profits": n, "weights": m * n, "capacities": m}.get(part, 1)
        return self._take(count, f"the {part} of {name}")

    def _answer(self, n: int, name: str) -> Fields:
        rest = self.numbers.values[self.taken :]
        word = self.numbers.words[-1]
        if len(rest) == 1 and len(word) == n > 4 and set(word) <= {"0", "1"}:
            self.taken += 1
            return {"bag": np.array(list(word), float)}
        if len(rest) == 1:
            return {"optimum": self._take(1, f"the optimum of {name}")}
        for bag, optimum in (rest[-n:], rest[:-n]), (rest[:n], rest[n:]):
            if len(bag) == n and len(optimum) < 2 and set(bag) <= {0, 1}:
                self._take(len(rest), f"the answer of {name}")
                return {"bag": bag, "optimum": optimum}
        return {}

    def _check_items(self, found: Fields, taken: int) -> None:
        numbers = found.get("numbers", np.zeros(1))
        expected = min(numbers[0], 1) + np.arange(len(numbers))
        is_marked = np.isin(found.get("bag", 0), (0, 1))
        for i in np.flatnonzero((numbers != expected) | ~is_marked):
            self.taken += i * taken // len(numbers) - taken
            why = f"expected item number {expected[i]:g}"
            marks = ", marked 0 or 1" if "bag" in found else ""
            self._refuse(why + marks, self.taken)

    def _size(self, part: str, name: str) -> int:
        what = f"the {SIZES[part]} of {name}"
        (value,) = self._take(1, what)
        if value < 1 or not value.is_integer():
            why = f"{what} must be a whole number of at least 1, not {value:g}"
            self._refuse(why, self.taken - 1)
        return int(value)

    def _take(self, count: int, what: str) -> Array:
        start = self.taken
        values = self.numbers.values[start : start + count]
        self.taken += len(values)
        for at in start + np.flatnonzero(np.isnan(values)):
            why = f"expected a non-negative number in {what}"
            self._refuse(f"{why}, found {self.numbers.words[at][:40]!r}", at)
        if len(values) < count:
            why = f"expected {count} number{'s' * (count > 1)} for {what}"
            self._refuse(f"cut short: {why}, found {len(values)}", self.total)
        return values

    def _expect_lines(self, count: int, width: int) -> None:
        actual = self.numbers.starts_line[self.taken :][: count * width]
        expected = np.arange(len(actual)) % width == 0
        for at in np.flatnonzero(actual != expected)[:1]:
            self.tidy_until = min(self.tidy_until, self.taken + int(at))

    def _expect_no_lone_end(self, m: int, n: int) -> None:
        """A last weight alone on a line is the optimum, and one is missing."""
        ends = self.numbers.starts_line[self.taken + n - 1 :: n][:m]
        if self.taken + m * n == self.total and ends[-1] and not ends[0]:
            self.tidy_until = min(self.tidy_until, self.total - 1)

    def _refuse(self, why: str, at: int) -> NoReturn:
        raise ValueError(f"line {self.numbers.lines[at]}: {why}")
