"""Checks of random operators, by what they do over many calls.

Each tolerance is about six standard errors, so luck fails no right answer.
"""

from typing import Any

import numpy as np

from ksga.teaching.checks.judging import attempt, close, failure, numbers
from ksga.validate import Array

CALLS = 4000


def tournament(function: Any, seed: int = 0) -> str:
    rng = np.random.default_rng(seed)
    public = [30, 10, 40, 39], [2, 0, 2.5, 9, 1, 0.5]
    hidden = [1 + rng.choice(50, size, replace=False) for size in (5, 7)]
    for fitness in hidden if seed else public:
        _contests(
            function, np.array(fitness), rng
        )  # a run gives whole numbers
    return "Each individual gets the copies that its rank deserves."


def _contests(function: Any, fitness: Array, rng: np.random.Generator) -> None:
    size, case = len(fitness), {"fitness": fitness, "rng": rng}
    rows = []
    for _ in range(CALLS):
        answer = attempt(function, case)
        parents = np.asarray(answer) if numbers(answer).ndim else np.zeros(0)
        is_indices = parents.dtype.kind in "iu" and parents.shape == (size,)
        if not (is_indices and ((parents >= 0) & (parents < size)).all()):
            rule = f"{size} whole numbers, each from 0 to {size - 1}"
            raise failure(case, rule, answer)
        rows.append(parents.copy())
    won = np.array(rows)[:, :, None] == np.arange(size)  # call × place × who
    # The two contestants may be drawn with replacement or without.
    beaten, copies = fitness.argsort().argsort(), won.sum(axis=1)
    usual, mean = (2 * beaten + 1) / size, copies.mean(axis=0)
    if not (
        close(mean, usual, 0.11) or close(mean, 2 * beaten / (size - 1), 0.11)
    ):
        raise failure(
            case,
            f"mean copies of each near {usual.round(2).tolist()}",
            f"{mean.round(2).tolist()}, over {CALLS} calls",
        )
    rule = "two fresh random contestants for every place"
    if (copies.max(axis=1) == size).mean() > 0.2:
        raise failure(case, rule, "one winner often fills all the places")
    if np.ptp(won.mean(axis=0), axis=0).max() > 0.1:
        raise failure(case, rule, "some places favour some individuals")


def uniform_crossover(function: Any, seed: int = 0) -> str:
    rng = np.random.default_rng(seed)
    parents = np.array([[1, 1, 0, 0, 1, 0], [0, 0, 1, 1, 1, 0]])
    if seed:
        agreed = np.tile(rng.integers(0, 2, 3), (2, 1))
        parents = rng.permutation(np.hstack([parents, agreed]), axis=1)
    (mother, father), differ = parents, parents[0] != parents[1]
    case = {"mother": mother, "father": father, "rng": rng}
    patterns = np.zeros(16)
    for _ in range(CALLS):
        answer = attempt(function, case)
        pair = numbers(answer)
        if pair.shape != parents.shape or not np.isin(pair, (0, 1)).all():
            raise failure(case, f"two children of {len(mother)} bits", answer)
        if not close(pair.sum(axis=0), mother + father):
            rule = "at each position, one child has each parent's bit"
            raise failure(case, rule, pair.astype(int))
        patterns[(pair[0] == mother)[differ] @ [8, 4, 2, 1]] += 1 / CALLS
    if not close(patterns, np.full(16, 1 / 16), 0.025):
        raise failure(
            case,
            "16 different first children, about 6% of the time each",
            f"{np.count_nonzero(patterns)} different, the commonest "
            f"{patterns.max():.0%} of the time",
        )
    return "Each position gets a fair coin, and no bit is lost."


JUDGES = {"tournament": tournament, "uniform-crossover": uniform_crossover}
