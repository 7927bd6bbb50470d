"""Tables that read well on the page and in a notebook."""

from collections.abc import Mapping
from html import escape
from typing import Any

import pandas as pd
from IPython.display import display

from ksga.experiments import layout
from ksga.teaching.examples import LETTERS, rover


def table(
    frame: pd.DataFrame,
    caption: str = "",
    formats: str | Mapping[str, str] = "",
) -> None:
    """Show a table, with a format such as ".2f" for all or some columns."""
    specs = (
        dict.fromkeys(frame, formats) if isinstance(formats, str) else formats
    )
    cells = pd.DataFrame(
        {
            name: [_text(v, specs.get(name, "")) for v in frame[name]]
            for name in frame
        }
    )
    labels = [str(name or "") for name in frame.index.names]
    header = "".join(f'<th class="label">{escape(n)}</th>' for n in labels)
    is_prose = cells.map(lambda text: text[:1].isalpha()).any()
    align = [' class="label"' * bool(words) for words in is_prose]
    header += "".join(
        f"<th{a}>{escape(str(n))}</th>" for a, n in zip(align, cells)
    )
    rows, above = [], None
    for key, values in zip(frame.index, cells.to_numpy()):
        names = list(key) if isinstance(key, tuple) else [key]
        continues = len(names) > 1 and names[0] == above
        above, names[0] = names[0], "" if continues else names[0]
        row = "".join(f'<th scope="row">{escape(str(n))}</th>' for n in names)
        row += "".join(
            f"<td{a}>{escape(v)}</td>" for a, v in zip(align, values)
        )
        rows.append(f'<tr class="{"continues" * continues}">{row}</tr>')
    html = (
        '<div class="ksga-table tex2jax_ignore mathjax_ignore" tabindex="0">'
        f"<table><caption>{escape(caption)}</caption>"
        f"<thead><tr>{header}</tr></thead><tbody>{''.join(rows)}</tbody>"
        "</table></div>"
    )
    text = cells.set_index(frame.index).to_string()
    display({"text/html": html, "text/plain": text}, raw=True)


def rover_table() -> None:
    """Show the Rover's numbers, as a reminder for work by hand."""
    rows = ["profit", *rover.resource_names]
    numbers = pd.DataFrame(
        [rover.profits, *rover.weights], rows, list(LETTERS)
    )
    table(numbers, "The Rover. Its capacities are 20 kg and 20 W.")


def paper_table(reproduced: pd.DataFrame) -> None:
    """Show a table of the paper, with our rows above the paper's."""
    for title, panel in layout.panels(reproduced).items():
        # On a phone only the first columns are in view.
        first = [
            name for name in ("Gap (%)", "Hits", "× SGA") if name in panel
        ]
        panel = panel[first + [name for name in panel if name not in first]]
        table(panel, f"For the paper's {title}")


def gap_table(runs: pd.DataFrame, caption: str, rows: str = "method") -> None:
    """Show a study's mean gap for each method or setting, by class."""
    classes = runs["problem"].str.replace(r"-\d+$", "", regex=True)
    means = runs.pivot_table("gap", rows, classes, sort=False)
    named = means.rename(index=layout.LABELS).rename_axis(rows.capitalize())
    table(named, caption, ".2f")


def verdict_table(
    compared: pd.DataFrame, caption: str, spec: str = ".2f"
) -> None:
    """Show what ``statistics.compare`` found out about some gaps."""
    words = {
        "lower": "better",
        "higher": "worse",
        "not shown": "not significant",
    }
    rows = {
        f"{row.first} − {row.second}": {
            "Verdict": words[row.verdict],  # first, to be in view on a phone
            "Difference in gap (95% interval)": format(row.difference, spec),
            "Won–lost": f"{row.lower}–{row.higher}",
            "Corrected p": (
                f"{row.corrected:.3f}" if row.corrected >= 0.001 else "< 0.001"
            ),
        }
        for row in compared.itertuples()
    }
    table(pd.DataFrame(rows).T, caption)


def _text(value: Any, spec: str) -> str:
    if isinstance(value, str):
        return value
    if value is None or value != value:  # NaN
        return "–"
    return format(value, spec).replace("-", "−")
