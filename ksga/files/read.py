"""Read problems from a file or a DataFrame, whichever kind it is."""

import re
from collections.abc import Mapping, Sequence
from contextlib import suppress
from itertools import islice
from os import PathLike
from pathlib import Path
from typing import Any

from ksga import validate
from ksga.files import grids, header, layouts, limits, plain, workbook
from ksga.files.items import to_knapsack
from ksga.files.scan import COMMENT
from ksga.files.table import Options
from ksga.files.text import contents, decode
from ksga.problem.knapsack import Knapsack

DELIMITERS = (",", ";", "\t", "|")
LAYOUTS = (*header.DIRECTIONS, *sorted(layouts.LAYOUTS))


def read(
    source: str | PathLike[str] | Any,
    *,
    profit: str | None = None,
    name: str | None = None,
    resources: Sequence[str] | None = None,
    ignore: Sequence[str] | None = None,
    capacities: Mapping[str, float] | Sequence[float] | None = None,
    capacity_row: str | None = None,
    totals: Sequence[str] | None = None,
    blank_is_zero: bool = False,
    decimal: str | None = None,
    delimiter: str | None = None,
    encoding: str | None = None,
    sheet: str | None = None,
    headings: Sequence[str] | None = None,
    layout: str | None = None,
) -> list[Knapsack]:
    """Return the problems in a file or a DataFrame, always as a list.

    An error names an option as its flag: ``--capacity-row`` is
    ``capacity_row`` here. An assumption worth checking gives a warning.

    Args:
        source: An item table (CSV, TSV, xlsx or a pandas DataFrame), or a
            file of plain numbers, such as OR-Library's or Pisinger's.
        profit: The heading of the profits.
        name: The heading of the items' names.
        resources: The headings of the resources, if only some are wanted.
        ignore: Headings of columns to leave out.
        capacities: Capacities by heading, or all of them in order. They
            replace those in the table.
        capacity_row: The label of the row of capacities.
        totals: Rows to leave out, by label or as "@row 7"; with "none",
            no others are.
        blank_is_zero: Whether an empty weight means 0.
        decimal: The decimal mark, "." or ",".
        delimiter: The character between cells.
        encoding: The text's encoding, such as "cp932".
        sheet: The worksheet's name.
        headings: The headings, in order, of a table that has no header.
        layout: How the file is laid out, such as "pairs", "mknap2" or
            "items-across", where the file itself leaves that open.
    """
    texts = profit, name, capacity_row, decimal, layout
    blank_is_zero = validate.flag("blank_is_zero", blank_is_zero)
    lists = map(validate.listed, (resources, ignore, totals, headings))
    options = Options(*texts, capacities, blank_is_zero, *lists)
    if layout is not None:
        validate.one_of("--layout", layout, LAYOUTS)
    is_frame = hasattr(source, "columns")
    if not is_frame and not isinstance(source, str | PathLike):
        kind = type(source).__name__
        raise ValueError(f"source must be a path or a DataFrame, not a {kind}")
    title = "table" if is_frame else Path(source).stem
    where, separator = "DataFrame: " if is_frame else f"{source}: ", None
    try:
        if is_frame:
            grid = grids.from_frame(source, bool(options.headings))
        elif (data := contents(Path(source))).startswith(b"PK\x03\x04"):
            sheets = workbook.sheets(data)
            sheet = _sheet(sheets, sheet, options)
            grid, where = sheets[sheet], f"{where}sheet {sheet!r}, "
        else:
            text = decode(data, encoding)
            if _is_plain(Path(source), text, delimiter, options):
                return plain.parse(text, title, layout)
            separator = _delimiter(text, delimiter, options)
            grid = list(grids.rows_of(grids.split(text, separator)))
        return [to_knapsack(header.locate(grid, options), title, separator)]
    except ValueError as error:
        raise ValueError(f"{where}{error}") from None


def _is_plain(
    path: Path, text: str, delimiter: str | None, options: Options
) -> bool:
    """Return whether a text is plain numbers, rather than a table."""
    top = COMMENT.sub("", text[:10_000])
    # A tab-separated header may begin with "#", which is no comment.
    is_numbers = re.match(r"\s*\d[\d.\s]*?(\n|$)", top) and text[:2] != "#\t"
    has_delimiter = any(delimiter in text for delimiter in DELIMITERS)
    is_table = has_delimiter and not is_numbers
    if path.suffix.lower() in (".csv", ".tsv"):
        is_table = has_delimiter or not is_numbers
    is_table = is_table and not layouts.titled(text)
    is_said = delimiter or options.layout or options.headings
    if (is_table or is_said) and options.layout not in layouts.LAYOUTS:
        return False
    if options.capacities is not None or any(options._replace(layout=None)):
        why = "options for item tables do not apply to this file"
        raise ValueError(f"{why}; for a table with no header, give --headings")
    return True


def _delimiter(text: str, given: str | None, options: Options) -> str:
    def suitability(candidate: str) -> tuple[bool, int]:
        top: list[grids.Row] = []
        # A fault further down is reported by the full reading.
        with suppress(ValueError):
            rows = grids.rows_of(grids.split(text[: 10**6], candidate))
            top.extend(islice(rows, header.ROWS_SEARCHED))
        best = header.likeliest(top, options)
        if best is not None and not best.is_across:
            top = [top[best.at]]
        return best is not None, max((len(r.cells) for r in top), default=0)

    if not given and (declared := re.match(r'"?sep=(.)"?\n', text, re.I)):
        given = declared[1]  # Excel's own first line
    given = "\t" if given in ("tab", r"\t") else given
    if given and (len(given) != 1 or given in '"\n\r'):
        raise ValueError(f"--delimiter must be one character, not {given!r}")
    found = given or max(DELIMITERS, key=suitability)
    cells = text.count(found)
    limits.at_most(cells, 4 * limits.CELLS, "cells, counting empty ones")
    return found


def _sheet(
    sheets: dict[str, list[grids.Row]], name: str | None, options: Options
) -> str:
    if name is not None:
        return validate.one_of("--sheet", name, sheets)
    doubts = {
        title: (best.has_no_items, best.is_vague or best.is_across)
        for title, rows in sheets.items()
        if (best := header.likeliest(rows, options))
    }
    tables = [s for s in doubts if doubts[s] == min(doubts.values())]
    if len(tables) > 1:
        why = f"sheets {tables} all hold tables"
        raise ValueError(f"{why}: choose with --sheet")
    name = tables[0] if tables else max(sheets, key=lambda s: len(sheets[s]))
    for other in sheets:
        if other != name and sheets[other]:
            tell = limits.note if other in doubts else limits.mention
            tell(f"sheet {other!r} is left out; --sheet chooses it")
    return name
