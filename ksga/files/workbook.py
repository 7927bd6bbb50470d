"""The sheets of an xlsx workbook as numbered rows of cells."""

import io
import math
import re
import warnings
import zipfile
from collections.abc import Iterator
from typing import Any

from ksga.files import limits
from ksga.files.grids import Row, rows_of


def sheets(data: bytes) -> dict[str, list[Row]]:
    """Return the rows of each sheet, with formulas as their saved values."""
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            size = sum(part.file_size for part in archive.infolist())
            limits.at_most(size, limits.UNPACKED_BYTES, "bytes when unpacked")
            xml = b"".join(map(archive.read, archive.namelist()))
        if b'="http://purl.oclc.org/ooxml/spreadsheetml' in xml:
            raise TypeError("it is in the Strict Open XML format")
        has_formulas = re.search(rb"<(?:\w+:)?f[ >/]", xml)
        # Some libraries save 0 for every formula, and ask Excel to compute.
        has_values = re.search(rb"</f><v>(?!0?<)", xml)
        is_stale = b'fullCalcOnLoad="1"' in xml and not has_values
        with warnings.catch_warnings(action="ignore"):  # they are about styles
            saved = _open(data, data_only=True)
            lines = [sheet.values for sheet in saved]
            if has_formulas:
                pairs = zip(saved, _open(data, data_only=False))
                lines = [_marking_unsaved(*pair, is_stale) for pair in pairs]
            return {s.title: list(rows_of(v)) for s, v in zip(saved, lines)}
    except Exception as error:  # a damaged workbook fails in many ways
        if str(error).startswith("too large"):
            raise
        raise ValueError(
            f"not a readable xlsx workbook ({error}): save it again as "
            "'Excel Workbook (.xlsx)' or as CSV"
        ) from None


def _open(data: bytes, data_only: bool) -> list[Any]:
    import openpyxl

    file = io.BytesIO(data)
    book = openpyxl.load_workbook(file, read_only=True, data_only=data_only)
    for sheet in book.worksheets:
        sheet.reset_dimensions()  # programs often misstate them
    return book.worksheets


def _marking_unsaved(saved: Any, typed: Any, is_stale: bool) -> Iterator[Any]:
    def value(cell: Any, source: Any) -> Any:
        # A formula that gives "" is saved as a string with no value.
        is_missing = cell.value is None and cell.data_type != "str"
        is_unsaved = source.data_type == "f" and (is_missing or is_stale)
        return math.nan if is_unsaved else cell.value

    for cells, sources in zip(saved.rows, typed.rows):
        yield map(value, cells, sources)
