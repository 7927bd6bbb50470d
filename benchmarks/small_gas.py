"""The chapters' modules beside the engine, timed by chapter 8's own tools."""

from collections.abc import Callable, Iterator
from functools import partial
from typing import Any

import numba

import ksga
from ksga.chapters import (
    cost,
    double_strings,
    fuzzy_c_medoids as fuzzy,
    k_medoids,
    sga,
    sharing,
)

PROBLEM, GENERATIONS = ksga.paper_problem("C", "I"), 300
Row = dict[str, Any]

SGA = {"select": sga.roulette, "cross": sga.one_point, "mutate": sga.flip}
GADS = {
    "decode": double_strings.decode,
    "select": double_strings.expected_value,
    "cross": double_strings.pmx,
    "mutate": double_strings.flip_wishes,
}
SHARING = GADS | {"measure": lambda strings, bags: sharing.hamming(bags)}
MED = SHARING | {"start": k_medoids.fittest, "cluster": k_medoids.one_pass}
FMED = SHARING | {"cluster": partial(fuzzy.fuzzy_clusters, m=2.0)}
# Each small GA, and those of its own steps that are timed.
SMALL_GAS: dict[str, tuple[Callable, dict[str, Any]]] = {
    "sga": (sga.run, SGA),
    "gads": (double_strings.run, GADS),
    "sharing-ga": (sharing.run, SHARING),
    "med-ga": (k_medoids.run, MED),
    "fmed-ga-1": (fuzzy.run, FMED | {"start": fuzzy.type_1}),
    "fmed-ga-2": (fuzzy.run, FMED | {"start": fuzzy.type_2}),
    "fmed-ga-3": (fuzzy.run, FMED | {"start": fuzzy.type_3}),
    "fmed-ga-4": (fuzzy.run, FMED | {"start": fuzzy.type_4}),
}


def beside_the_engine(generations: int = GENERATIONS) -> Iterator[Row]:
    """Yield each small GA's time, the engine's, and the share of each step."""
    for name, (run, steps) in SMALL_GAS.items():
        small = partial(run, PROBLEM, 0, generations, **steps)
        engine = partial(
            ksga.solve, PROBLEM, name, seed=0, generations=generations
        )
        if (small().best != engine().history.best).any():
            raise RuntimeError(f"the small {name} is not the engine's")
        seconds = cost.shortest({"small": small, "engine": engine})
        spent = cost.profile(small, steps)
        yield {
            "name": name,
            **seconds,
            "ratio": seconds["small"] / seconds["engine"],
            "shares": {s: t / sum(spent.values()) for s, t in spent.items()},
        }


def distances() -> Iterator[Row]:
    """Yield the time of each way to find one population's distances."""
    bags = double_strings.run(PROBLEM, 0, 0).bags[0].astype(int)
    # Each way, and enough calls of it for the clock to be exact.
    ways: dict[str, tuple[Callable, int]] = {
        "bit_by_bit": (cost.bit_by_bit, 2),
        "hamming": (sharing.hamming, 200),
        "by_words": (cost.by_words, 200),
        "by_products": (cost.by_products, 2000),
        "compiled": (numba.njit(cost.bit_by_bit), 1000),
        "engine": (ksga.hamming, 2000),
    }

    def repeat(way: Callable, calls: int) -> None:
        for _ in range(calls):
            way(bags)

    rivals = {name: partial(repeat, *way) for name, way in ways.items()}
    for name, seconds in cost.shortest(dict(rivals)).items():
        yield {"name": name, "seconds": seconds / ways[name][1]}


def scaling(generations: int = 300) -> Iterator[Row]:
    """Yield the time of the engine's generation, as one size at a time grows."""

    def run(method: str, n: int = 120, **options: Any) -> Callable:
        problem = ksga.random_problem(n)
        options |= {"seed": 0, "generations": generations}
        return partial(ksga.solve, problem, method, **options)

    medoids = ["med-ga", "fmed-ga-1"]
    sweeps = [
        ("population", [25, 100, 400, 800], ["gads", "sharing-ga", *medoids]),
        ("n", [30, 120, 480], medoids),
        ("k", [2, 5, 15, 40], medoids),
    ]
    # All take turns in one race, so that a busy minute cannot bend a line.
    rivals: dict[Any, Callable] = {
        (method, size, value): run(method, **{size: value})
        for size, values, methods in sweeps
        for value in values
        for method in methods
    }
    for (name, size, value), seconds in cost.shortest(rivals, 7).items():
        yield {"name": name, size: value, "seconds": seconds / generations}
