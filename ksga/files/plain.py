"""Read plain numbers by the layout that the evidence favours."""

import re
from typing import NamedTuple

from ksga.files import evidence
from ksga.files.layouts import COMMON, LAYOUTS, titled
from ksga.files.limits import note
from ksga.files.scan import Fields, Numbers, Scan
from ksga.problem.knapsack import Knapsack

# Pisinger's labels; and commas, which elsewhere might be decimal marks.
PUNCTUATION = re.compile(r"^[ \t]*(?:[cz]\b|time\b.*)|[,;]", re.I | re.M)


class Reading(NamedTuple):
    """What one layout makes of a text, and what speaks for and against it."""

    layout: str
    problems: list[Knapsack]
    is_tidy: bool  # the lines break where the layout has them
    objection: str  # to a stated optimum or bag

    @property
    def is_confirmed(self) -> bool:
        return not self.objection and any(p.optimum for p in self.problems)

    @property
    def credit(self) -> tuple[bool, bool, bool]:
        """A stated answer that fails outweighs tidy lines; one that holds, not."""
        return not self.objection, self.is_tidy, self.is_confirmed

    @property
    def is_sure(self) -> bool:
        """OR-Library's yields only to mknap2, whose first profit is its optimum."""
        first = self.problems[0]
        is_standard = LAYOUTS[self.layout].is_standard and not self.objection
        return is_standard and (first.n == 1 or not first.optimum)


def parse(text: str, stem: str, layout: str | None) -> list[Knapsack]:
    """Return the problems, by the layout given or else the one that fits."""
    name = layout or titled(text)
    if name is None:
        return _accepted(_best_reading(Numbers(text), stem), is_named=False)
    problems = []
    for title, block, line in _blocks(text, name, stem):
        if not LAYOUTS[name].is_standard:
            block = PUNCTUATION.sub(" ", block)
        reading = _read(name, Scan(Numbers(block, line), LAYOUTS[name]), title)
        problems += _accepted(reading, is_named=layout is not None)
    return problems


def _blocks(text: str, layout: str, stem: str) -> list[tuple[str, str, int]]:
    """Return each problem's name, its text and its first line."""
    title = LAYOUTS[layout].title
    if title is None:
        return [(stem, text, 1)]
    found, blocks, line, start = list(title.finditer(text)), [], 1, 0
    if not found:
        raise ValueError(f"no problem begins as in --layout {layout}")
    ends = [match.start() for match in found[1:]] + [len(text)]
    for k, (match, end) in enumerate(zip(found, ends), 1):
        line += text.count("\n", start, match.end())
        start = match.end()
        blocks.append((match[1] or f"{stem}-{k}", text[start:end], line))
    return blocks


def _best_reading(numbers: Numbers, stem: str) -> Reading:
    readings, failures, untidy = [], [], []
    for name, layout in LAYOUTS.items():
        if layout.title is not None:
            continue
        scan = Scan(numbers, layout)
        try:
            reading = _read(name, scan, stem)
        except ValueError as error:
            progress = min(scan.taken, scan.tidy_until) * (name in COMMON)
            failures.append((progress, f"{error} (read as --layout {name})"))
            continue
        if reading.is_tidy or reading.is_confirmed or layout.is_standard:
            readings.append(reading)
        elif not reading.objection and not name.endswith("weight-first"):
            untidy.append(name)
    if not readings:
        _, failure = max(failures, key=lambda pair: pair[0])
        other = f"the numbers, but not the lines, fit {' or '.join(untidy)}: "
        advice = f"{other if untidy else ''}choose with --layout"
        raise ValueError(f"{failure}; {advice}")
    best = max(readings, key=lambda reading: (reading.is_sure, reading.credit))
    equals = [reading for reading in readings if reading.credit >= best.credit]
    rivals = [r.layout for r in equals if _numbers(r) != _numbers(best)]
    if not (best.is_tidy or best.is_confirmed):
        rivals += untidy
    if rivals and not best.objection:
        fields = re.sub("[+,]| ", ", ", LAYOUTS[best.layout].fields)
        said = f"--layout {best.layout} ({fields.removesuffix(', answer')})"
        note(f"read as {said}, but --layout {' or '.join(rivals)} fits too")
    return best


def _read(layout: str, scan: Scan, name: str) -> Reading:
    problems, objections = [], []
    for title, fields in scan.problems(name).items():
        problems.append(problem := _knapsack(title, fields))
        if problem.optimum or "bag" in fields:
            is_sure = scan.layout.title is not None
            if why := evidence.objection(problem, fields.get("bag"), is_sure):
                where = f"in {title}, read as --layout {layout}"
                objections.append(f"{where}, {why}")
    is_tidy = scan.tidy_until == scan.total
    return Reading(layout, problems, is_tidy, "; ".join(objections[:3]))


def _knapsack(name: str, fields: Fields) -> Knapsack:
    optimum: float = sum(fields.get("optimum", []))
    if not optimum and "bag" in fields:
        optimum = float(f"{fields['profits'] @ fields['bag']:.15g}")
    weights = fields["weights"].reshape(fields["m"], fields["n"])
    arrays = fields["profits"], weights, fields["capacities"]
    return Knapsack(*arrays, name=name, optimum=optimum or None)


def _accepted(reading: Reading, is_named: bool) -> list[Knapsack]:
    layout = LAYOUTS[reading.layout]
    is_clear = layout.is_standard and (reading.is_tidy or layout.title)
    if reading.objection and not (is_named or is_clear):
        advice = "correct the file, or say which layout it is with --layout"
        raise ValueError(f"{reading.objection}: {advice}")
    if reading.objection:
        note(reading.objection)
    return reading.problems


def _numbers(reading: Reading) -> list[list[float]]:
    parts = ((p.profits, p.weights, p.capacities) for p in reading.problems)
    return [array.tolist() for arrays in parts for array in arrays]
