"""Comparisons of random algorithms, with the problem as the unit."""

from typing import Any, NamedTuple

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike
from scipy.special import ndtr, stdtrit  # scipy.stats is slow to import

from ksga.chapters import comparing
from ksga.validate import Array


class Estimate(NamedTuple):
    """A mean and its confidence interval."""

    mean: float
    low: float
    high: float

    def __format__(self, spec: str) -> str:
        mean, low, high = (format(v, f"z{spec or '.2f'}") for v in self)
        return f"{mean} ({low}\xa0to\xa0{high})".replace("-", "−")


def interval(values: ArrayLike, confidence: float = 0.95) -> Estimate:
    """Return the mean of independent values, with Student's t interval."""
    sample = np.asarray(values, dtype=float)
    if len(sample) < 2:
        raise ValueError("an interval needs at least two values")
    t = stdtrit(len(sample) - 1, (1 + confidence) / 2)  # Student's quantile
    return Estimate(*map(float, comparing.interval(sample, t)))


def by_problem(
    runs: pd.DataFrame, columns: str | list[str] = "method", value: str = "gap"
) -> pd.DataFrame:
    """Average over trials: a row for each problem, a column for each rival."""
    # A mean would skip such runs, and so flatter the method that failed.
    if (
        value in ("gap", "profit")
        and "profit" in runs
        and runs.profit.isna().any()
    ):
        raise ValueError(
            f"{runs.profit.isna().sum()} runs found no allowed string, so "
            "they have no profit. Compare how often each method found one"
        )
    return runs.pivot_table(value, "problem", columns, sort=False)


def paired_p(differences: ArrayLike) -> float:
    """Return Wilcoxon's two-sided p-value, leaving exact ties out.

    Differences of equal size share their ranks. Up to 500 differences, it
    counts every possible pattern of signs. Above that it uses the
    normal curve.
    """
    sample = np.asarray(differences, dtype=float)
    if np.isnan(sample).any():
        raise ValueError("differences must be numbers, but one is NaN")
    ranks = comparing.signed_ranks(sample)
    if len(ranks) <= 500:
        return float(comparing.wilcoxon(sample))
    return float(2 * ndtr(-abs(ranks.sum()) / np.linalg.norm(ranks)))


def holm(p_values: ArrayLike) -> Array:
    """Correct p-values for how many of them there are, by Holm's method."""
    return comparing.holm(np.asarray(p_values, dtype=float))


def compare(means: pd.DataFrame, pairs: list[tuple[str, str]]) -> pd.DataFrame:
    """Compare pairs of columns problem by problem, as one family of tests.

    Each row has the mean ``difference``, first minus second. ``lower`` and
    ``higher`` count the problems on which the first is lower and higher.
    ``p`` is Wilcoxon's p-value, and ``corrected`` is that after Holm's
    correction. The ``verdict`` on the first, at 0.05, is "lower", "higher"
    or "not shown", which means not significant.
    """
    if not pairs:
        raise ValueError("pairs must not be empty")
    rows = [_pair(means, first, second) for first, second in pairs]
    table = pd.DataFrame(rows)
    lean = table.pop("lean")
    table["corrected"] = holm(table["p"])
    table["verdict"] = lean.where(table["corrected"] < 0.05, "not shown")
    return table


def _pair(means: pd.DataFrame, first: str, second: str) -> dict[str, Any]:
    differences = (means[first] - means[second]).round(9)
    if differences.isna().any():
        raise ValueError(f"{first} and {second} ran on different problems")
    # The test's own direction, which a few large differences cannot reverse.
    lean = comparing.signed_ranks(differences.to_numpy(float)).sum()
    return {
        "first": first,
        "second": second,
        "difference": interval(differences),
        "lower": int((differences < 0).sum()),
        "higher": int((differences > 0).sum()),
        "p": paired_p(differences),
        "lean": "lower" if lean < 0 else "higher",
    }
