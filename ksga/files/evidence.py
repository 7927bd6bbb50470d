"""Check what a file states about its answer against a reading of it."""

import numpy as np

from ksga.greedy import greedy
from ksga.problem.knapsack import Knapsack
from ksga.problem.relaxation import lp_bound
from ksga.validate import Array

MOST_SUMS = 2**20


def objection(problem: Knapsack, bag: Array | None, is_sure: bool) -> str:
    """Return why the stated optimum or bag cannot be right, or ""."""
    stated = problem.optimum or 0
    slack = 1e-4 * stated * (problem.profits.dtype.kind == "f")  # for rounding
    if bag is not None:
        if not problem.is_feasible(bag):
            return "the stated bag does not fit"
        if abs((worth := problem.profit(bag)) - stated) > slack:
            return f"the stated bag is worth {worth}, not {stated}"
        if is_sure:
            return ""
    least, most = _optimum_between(problem)
    if least - slack <= stated <= most + slack:
        return ""
    span = f"from {least} to {most}" if least < most else f"{most:.15g}"
    return f"the stated optimum is {stated}, but the best profit is {span}"


def subset_sums(rows: Array, ceiling: Array) -> Array:
    """Return the sums of rows that stay under a ceiling, or none if many."""
    sums = np.zeros((1, rows.shape[1]), rows.dtype)
    for row in rows:
        sums = np.vstack([sums, (sums + row)[(sums + row <= ceiling).all(1)]])
        if sums.size > MOST_SUMS or len(rows) > 40:
            return sums[:0]
    return sums


def _optimum_between(problem: Knapsack) -> tuple[float, float]:
    units = problem.units
    items = np.vstack([units.profits, units.weights]).T
    ceiling = np.append(units.profits.sum(), units.capacities)
    if problem.n <= 20 and len(sums := subset_sums(items, ceiling)):
        best = sums[:, 0].max() / units.profit_scale
        return best, best
    bound = int(np.ceil(lp_bound(problem) * (1 + 1e-7)))
    return problem.profit(greedy(problem)), bound
