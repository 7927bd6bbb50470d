"""Checks of functions whose answer is fixed by their input.

The cases grow in size, so the failure that a student sees is a small one.
Seed 0 gives the public cases, and any other gives hidden ones.
"""

from collections.abc import Iterator
from typing import Any

import numpy as np

import ksga
from ksga.experiments.statistics import holm
from ksga.parts import double_string, fuzzy, robust, sharing, starts
from ksga.parts.crowding import restricted_tournament, winners
from ksga.parts.repair import repaired, stock
from ksga.teaching.checks.judging import Case, agrees, close, numbers
from ksga.validate import Array


def _rounds(seed: int) -> Iterator[tuple[int, np.random.Generator]]:
    rng = np.random.default_rng(seed)
    for size in np.repeat(np.arange(3, 8), 8):
        yield int(size), rng


def _on_a_line(
    size: int, rng: np.random.Generator, copies: bool = False
) -> Array:
    points = rng.choice(12 if copies else 20, size, replace=copies)
    return abs(points[:, None] - points).astype(float)


def _knapsack(n: int, rng: np.random.Generator) -> Case:
    m = 2 if n < 4 else rng.integers(1, 5)
    weights = rng.integers(1, 6, (m, n))
    return {"weights": weights, "capacities": rng.integers(3, 3 * n, m)}


def _knapsacks(seed: int) -> Iterator[tuple[int, np.random.Generator, Case]]:
    """End with one in which nothing fits, and one in which all does."""
    for n, rng in _rounds(seed):
        yield n, rng, _knapsack(n, rng)
    weights = np.array([[3, 4, 3], [1, 2, 2]])
    for capacities in ([2, 9], [10, 5]):
        yield 3, rng, {"weights": weights, "capacities": np.array(capacities)}


def best_bag(function: Any, seed: int = 0) -> str:
    def reference(*data: Array) -> Array:
        return ksga.solve(ksga.Knapsack(*data), "exact").x

    def as_good(answer: Any, expected: Array, case: Case) -> bool:
        problem, x = ksga.Knapsack(**case), numbers(answer)
        is_bag = x.shape == expected.shape and np.isin(x, (0, 1)).all()
        return bool(is_bag) and (
            problem.is_feasible(x)
            and problem.profit(x) == problem.profit(expected)
        )

    cases = (
        {"profits": rng.integers(1, 10, n)} | knapsack
        for n, rng, knapsack in _knapsacks(seed)
    )
    return agrees(function, reference, cases, as_good)


def decode(function: Any, seed: int = 0) -> str:
    def reference(order: Array, wanted: Array, a: Array, b: Array) -> Array:
        string = np.array([[order, wanted]], dtype=np.int32)
        return double_string.pack(string, a.T.copy(), b)[0]

    cases = (
        {"order": rng.permutation(n), "wanted": (rng.random(n) < 0.8) * 1}
        | knapsack
        for n, rng, knapsack in _knapsacks(seed)
    )
    return agrees(function, reference, cases)


def ranks(function: Any, seed: int = 0) -> str:
    from scipy.stats import rankdata  # slow, and only this check needs it

    cases = (
        {"fitness": rng.integers(50, 56, n) * 1.0} for n, rng in _rounds(seed)
    )
    return agrees(function, rankdata, cases)


def niche_counts(function: Any, seed: int = 0) -> str:
    cases = (
        {
            "distances": _on_a_line(size, rng, copies=True),
            "sigma": float(rng.choice([2.5, 4, 8])),
            "alpha": float(rng.choice([0.5, 1, 2])),
        }
        for size, rng in _rounds(seed)
    )
    return agrees(function, sharing.niche_counts, cases, distances=int)


def cluster_counts(function: Any, seed: int = 0) -> str:
    def cases() -> Iterator[Case]:
        for size, rng in _rounds(seed):
            distances = _on_a_line(size, rng)
            fit = ksga.k_medoids(distances, 2, rng.permutation(size)[:2])
            yield {
                "distances": distances,
                "medoids": fit.medoids,
                "labels": fit.labels,
                "alpha": float(rng.choice([0.25, 1])),
            }
        yield {
            "distances": np.zeros((2, 2)),
            "medoids": np.array([0]),
            "labels": np.array([0, 0]),
            "alpha": 0.25,
        }

    return agrees(function, sharing.medoid_counts, cases(), distances=int)


def memberships(function: Any, seed: int = 0) -> str:
    def reference(to_medoids: Array, m: float) -> Array:
        distances = np.zeros((len(to_medoids) + 1,) * 2)
        distances[0, 1:] = distances[1:, 0] = to_medoids
        return fuzzy.memberships(distances, np.arange(1, len(distances)), m)[0]

    cases = [
        {
            "to_medoids": rng.integers(1, 9, size - 1) * 1.0,
            "m": float(rng.choice([1.5, 2, 3])),
        }
        for size, rng in _rounds(seed)
    ]
    cases += [
        {"to_medoids": np.array(row), "m": m}
        for m in (2.0, 20.0)  # the second shows a tiny number added to a zero
        for row in ([0.0, 3.0], [0.0, 3.0, 0.0])
    ]
    return agrees(function, reference, cases, to_medoids=int)


def farthest_first(function: Any, seed: int = 0) -> str:
    def cases() -> Iterator[Case]:
        for size, rng in _rounds(seed):
            # No two pairs of these points are equally far apart: no ties.
            points = rng.choice([0, 1, 4, 9, 15, 22, 32, 34], size + 1, False)
            distances = abs(points[:, None] - points).astype(float)
            k, first = rng.integers(1, size + 2), rng.integers(size + 1)
            yield {"distances": distances, "k": int(k), "first": int(first)}

    return agrees(function, starts.farthest_first, cases(), distances=int)


def holm_correction(function: Any, seed: int = 0) -> str:
    cases = (
        {"p": rng.integers(1, 80, n) ** 2 / 1e4} for n, rng in _rounds(seed)
    )
    return agrees(function, holm, cases)


def distances_by_product(function: Any, seed: int = 0) -> str:
    # Bytes, as in a real run, where 0 - 1 is 255 and 255 + 1 is 0.
    def cases() -> Iterator[Case]:
        for n, rng in _rounds(seed):
            yield {
                "bits": rng.integers(0, 2, (n - 1, rng.integers(1, 9)), "u1")
            }
        yield {"bits": np.repeat(np.array([[0], [1]], "u1"), 300, axis=1)}

    return agrees(function, ksga.hamming, cases())


def fittest_distinct(function: Any, seed: int = 0) -> str:
    def reference(bits: Array, profits: Array, k: int) -> Array:
        return starts.fittest(ksga.hamming(bits), k, profits)

    def same_profits(answer: Any, expected: Array, case: Case) -> bool:
        chosen, bits = numbers(answer), case["bits"]
        if chosen.ndim != 1 or not np.isin(chosen, range(len(bits))).all():
            return False
        at, profits = chosen.astype(int), case["profits"]
        distinct = len(np.unique(bits[at], axis=0)) == len(at)
        return distinct and close(profits[at], profits[expected])

    def cases() -> Iterator[Case]:
        for size, rng in _rounds(seed):
            bits = rng.integers(0, 2, (size, 2))
            profits = bits @ rng.integers(2, 4, 2) * 1.0
            yield {"bits": bits, "profits": profits, "k": 3}

    return agrees(function, reference, cases(), same_profits, profits=int)


def silhouette(function: Any, seed: int = 0) -> str:
    def reference(to_medoids: Array) -> float:
        size, k = to_medoids.shape
        distances = np.ones((k + size, k + size)) - np.eye(k + size)
        distances[:k, k:] = to_medoids.T
        return robust.silhouette(distances, np.arange(k))

    cases = (
        {"to_medoids": rng.integers(1, 9, (size - 1, size // 2 + 1)) * 1.0}
        for size, rng in _rounds(seed)
    )
    return agrees(function, reference, cases, to_medoids=int)


def repair(function: Any, seed: int = 0) -> str:
    def reference(x: Array, weights: Array, capacities: Array) -> Any:
        return repaired(x, stock(0 * x, weights.T), capacities)

    cases = (
        {"x": rng.integers(0, 2, n)} | knapsack
        for n, rng, knapsack in _knapsacks(seed)
    )
    return agrees(function, reference, cases)


def nearest_rival(function: Any, seed: int = 0) -> str:
    def reference(profits: Array, distances: Array) -> Array:
        size = len(profits) // 2
        windows = np.tile(np.arange(size), (size, 1))
        return restricted_tournament(profits, distances, windows)

    def in_any_order(answer: Any, expected: Array, _: Case) -> bool:
        return close(
            np.sort(np.atleast_1d(numbers(answer))), np.sort(expected)
        )

    def cases() -> Iterator[Case]:
        for size, rng in _rounds(seed):
            # No two differences of powers of two are equal, so no rivals tie.
            points = 2.0 ** rng.permutation(2 * (size - 1))
            yield {
                "profits": rng.integers(1, 7, len(points)) * 1.0,
                "distances": abs(points[:, None] - points),
            }

    return agrees(function, reference, cases(), in_any_order, distances=int)


def pick_apart(function: Any, seed: int = 0) -> str:
    def reference(
        bits: Array, profits: Array, distance: int, count: int
    ) -> Array:
        ranking, apart = (-profits).argsort(), ksga.hamming(bits)
        return winners(ranking, apart, float(distance), 1)[:count]

    cases = (
        {
            "bits": rng.integers(0, 2, (size, size + 1)),
            "profits": 10 * rng.permutation(size) + 5,
            "distance": int(rng.integers(2, 5)),
            "count": int(rng.integers(2, 5)),
        }
        for size, rng in _rounds(seed)
    )
    return agrees(function, reference, cases, bits=np.uint8, profits=float)


def nearest_better(function: Any, seed: int = 0) -> str:
    def reference(values: Array, distances: Array) -> Array:
        to_better = np.where(values > values[:, None], distances, np.inf)
        links = to_better.argmin(axis=1)
        links[values.argmax()] = values.argmax()
        return links

    def cases() -> Iterator[Case]:
        for size, rng in _rounds(seed):
            points = 2.0 ** rng.permutation(size)  # so that no distances tie
            yield {
                "values": rng.permutation(size) - 3.0,
                "distances": abs(points[:, None] - points),
            }

    return agrees(function, reference, cases())


JUDGES = {
    "nearest-better": nearest_better,
    "pick-apart": pick_apart,
    "restricted-tournament": nearest_rival,
    "silhouette": silhouette,
    "repair": repair,
    "best-bag": best_bag,
    "decode": decode,
    "ranks": ranks,
    "niche-counts": niche_counts,
    "cluster-counts": cluster_counts,
    "memberships": memberships,
    "farthest-first": farthest_first,
    "holm": holm_correction,
    "distances": distances_by_product,
    "fittest-distinct": fittest_distinct,
}
