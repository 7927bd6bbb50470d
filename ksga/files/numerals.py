"""Numbers as people write them: 1234.5, 1,234.5, 1.234,5 or 1 234,5."""

import math
import re
import unicodedata
from collections.abc import Callable, Mapping
from functools import lru_cache

from ksga.files.limits import note

Cell = str | float  # "" is empty, and NaN a formula with no saved value


def _pattern(decimal: str, thousands: str) -> re.Pattern[str]:
    grouped = rf"[1-9]\d{{0,2}}(?:[{thousands} '’]\d{{3}})+"
    lakhs = rf"[1-9]\d?(?:[{thousands}]\d\d)+[{thousands}]\d{{3}}"
    mantissa = rf"(?:{grouped}|{lakhs}|\d+)(?:[{decimal}]\d*)?|[{decimal}]\d+"
    return re.compile(rf"[+-]?(?:{mantissa})(?:[eE][+-]?\d+)?", re.ASCII)


PATTERNS = {".": _pattern(".", ","), ",": _pattern(",", ".")}
PLAIN = re.compile(r"\d{1,15}(?:\.\d\d?|\.\d{4,})?", re.ASCII)
# Shift-JIS shows a backslash as a yen sign.
CURRENCY = re.compile(r"^'?[$€£¥₹₩\\]? ?| ?[$€£¥₹₩円]$")


@lru_cache(maxsize=2**14)
def readings(cell: Cell) -> dict[str, float]:
    """Return the cell's value under each decimal mark that it allows."""
    if not isinstance(cell, str):
        return dict.fromkeys(PATTERNS, cell) if math.isfinite(cell) else {}
    if cell[:1].isalpha():  # most names
        return {}
    if PLAIN.fullmatch(cell):  # most numbers
        return dict.fromkeys("." if "." in cell else ".,", float(cell))
    text = unicodedata.normalize("NFKC", cell).replace("−", "-")
    text = re.sub(r"(?<=\d[.,])-$", "0", CURRENCY.sub("", text))  # 1.200,-
    values = {
        mark: float(re.sub(rf"[^\deE+\-{mark}]", "", text).replace(",", "."))
        for mark, pattern in PATTERNS.items()
        if pattern.fullmatch(text)
    }
    return {mark: v for mark, v in values.items() if math.isfinite(v)}


def is_number(cell: Cell) -> bool:
    """Return whether a cell holds a number, or a formula that should."""
    return not isinstance(cell, str) or bool(readings(cell))


def decimal_mark(
    cells: Mapping[Cell, dict[str, float]],
    place: Callable[[Cell], str],
    delimiter: str | None,
) -> str:
    """Infer the mark from the cells' readings, or say why we cannot."""
    proofs: dict[str, Cell] = {}
    for cell, values in cells.items():
        if len(values) == 1:
            proofs.setdefault(next(iter(values)), cell)
    doubtful = [v for v in cells if len(set(cells[v].values())) > 1]
    if len(proofs) == 2:
        point, comma = (f"{place(proofs[m])} has {proofs[m]!r}" for m in ".,")
        why = "the decimal marks differ, so correct one"
        raise ValueError(f"{point} but {comma}: {why}")
    if proofs or not doubtful:
        return next(iter(proofs), ".")
    in_euros = [v for v in doubtful if {"€", "."} <= set(str(v))]
    cell = (in_euros or doubtful)[0]
    both = " or ".join(f"{value:.12g}" for value in readings(cell).values())
    doubt = f"{place(cell)}: {cell!r} may be {both}"
    # Where commas part the cells, the decimal mark is hardly ever a comma.
    if delimiter != "," or in_euros:
        raise ValueError(f"{doubt}: settle it with --decimal . or --decimal ,")
    note(f"{doubt}; the first is taken, and --decimal , takes the other")
    return "."
