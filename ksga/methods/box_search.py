"""``find_optima``: chapter 14's search, with a budget and a clock."""

import math
import secrets
import warnings
from collections.abc import Callable
from contextlib import suppress
from typing import Any

import numpy as np
from numpy.typing import ArrayLike
from tqdm.auto import tqdm

from ksga import validate
from ksga.chapters import hill_valley
from ksga.methods.box import Box, values_at
from ksga.methods.clock import Clock
from ksga.methods.interrupts import keeping
from ksga.methods.optima import Optima
from ksga.methods.result import SearchWarning
from ksga.validate import Array

MOST_DRAWN = 100_000  # the points that are kept for ksga.plot


def find_optima(
    function: Callable[[Array], Any],
    low: ArrayLike,
    high: ArrayLike,
    evaluations: int = 200_000,
    *,
    seed: int | None = None,
    vectorized: bool = False,
    minimize: bool = False,
    within: float = 0,
    time_limit: float | None = None,
    progress: bool | None = None,
) -> Optima:
    """Find all the best points of a function of real numbers, in a box.

    It is the hill-valley search of chapter 14. After Ctrl-C, the optima so
    far are the ``.result`` of the KeyboardInterrupt.

    Args:
        function: It takes an array of coordinates, and returns a number. A
            point whose value is NaN or infinite is treated as not allowed.
        low: The least value of each coordinate, or one number for all.
        high: The greatest. Where it equals ``low``, the coordinate is fixed.
        evaluations: The most points to evaluate.
        seed: The same seed gives the same search. By default, a new one.
        vectorized: Whether the function takes a row for each of many points,
            and returns a value for each.
        minimize: Whether lower values are better.
        within: Also keep the local optima whose values are within this much
            of the best. ``math.inf`` keeps all that are found.
        time_limit: The most seconds to search for.
        progress: Whether to show a progress bar. By default, a search of
            over two seconds shows one in a terminal or a notebook.
    """
    if not callable(function):
        raise ValueError(f"function must be a function, not {function!r}")
    if within != math.inf:
        validate.number("within", within, 0)
    if time_limit is not None:
        validate.above("time_limit", time_limit, 0)
    seed = secrets.randbits(32) if seed is None else seed
    run = _Run(
        function,
        Box(low, high),
        validate.whole("evaluations", evaluations, 1),
        validate.whole("seed", seed, 0),
        validate.flag("vectorized", vectorized),
        validate.flag("minimize", minimize),
        Clock(time_limit),
    )
    bar = tqdm(total=evaluations, unit=" points", **_bar_options(progress))
    with bar, keeping(run.result), suppress(_Stop):
        run.search(within, bar)
    for doubt in run.doubts():
        warnings.warn(doubt, SearchWarning, stacklevel=2)
    return run.result()


def _bar_options(progress: bool | None) -> dict[str, Any]:
    if progress is None:
        return {"disable": None, "delay": 2, "leave": False}
    return {"disable": not validate.flag("progress", progress)}


class _Stop(Exception):
    """The evaluations or the time are spent."""


class _Run:
    """One search. Its values are to be maximised, whatever the goal."""

    def __init__(
        self,
        function: Callable[[Array], Any],
        box: Box,
        budget: int,
        seed: int,
        vectorized: bool,
        minimize: bool,
        clock: Clock,
    ) -> None:
        self.function, self.box, self.budget = function, box, budget
        self.seed, self.vectorized, self.clock = seed, vectorized, clock
        self.sign = -1 if minimize else 1
        self.tops: list[hill_valley.Top] = []
        self.best_x: Array | None = None
        self.best_value = self.first = -math.inf
        self.seen = [np.empty((0, len(box.low) + 1))]
        self.used = self.undefined = self.last_gain = 0
        self.stopped, self.is_noisy = "interrupted", False

    def search(self, within: float, bar: tqdm) -> None:
        def f(unit: Array) -> Array:
            points = self.box(unit)
            size = max(self.budget - self.used, 1) if self.vectorized else 1
            batches = (points[i : i + size] for i in range(0, len(unit), size))
            values = [self._evaluate(batch) for batch in batches]
            bar.update(len(points))
            return np.concatenate(values)

        rng, d = np.random.default_rng(self.seed), len(self.box.free)
        if d == 0:
            (value,) = f(np.empty((1, 0)))
            only = hill_valley.Top(np.empty(0), value, 0)
            self.tops = [only] if math.isfinite(value) else []
            self.stopped = "finished"
            return
        for tops in hill_valley.search(f, d, rng, within):
            self.tops, self.last_gain = tops, self.used
            bar.set_postfix(optima=len(tops), refresh=False)
            x, value, _ = tops[-1]
            # A library may round one row and many rows differently.
            rounding = 1e-6 * abs(value - self.first) + 1e-14 * abs(value)
            self.is_noisy |= abs(f(x[None])[0] - value) > rounding

    def _evaluate(self, points: Array) -> Array:
        is_spent = self.used == self.budget
        if is_spent or (self.used and not self.clock.left):
            self.stopped = "finished" if is_spent else "time limit"
            raise _Stop
        values = values_at(self.function, points, self.vectorized)
        self.used += len(points)
        is_finite = np.isfinite(values)
        self.undefined += len(points) - np.count_nonzero(is_finite)
        if len(self.box.free) <= 2 and self.used <= MOST_DRAWN:
            self.seen.append(np.concatenate([points, values[:, None]], axis=1))
        values = np.where(is_finite, self.sign * values, -math.inf)
        if values[best := values.argmax()] > self.best_value:
            if self.best_x is None:
                self.first = values[is_finite][0]
            self.best_x, self.best_value = points[best], float(values[best])
        return values

    def doubts(self) -> list[str]:
        """Return the reasons why the answer may be wrong."""
        if self.best_x is None:
            return ["The function has not returned any finite number."]
        if len(self.box.free) == 0:
            return [
                "low equals high, so there was nothing to search. They are "
                "two corners of the box, and not the ranges of two coordinates."
            ]
        if self.is_noisy:
            return [
                "The function gave two different values at one point. Noise "
                "makes false optima, so fix the function's own random seed."
            ]
        if any(t.value + t.margin >= self.best_value for t in self.tops):
            return []
        what = (
            "These optima are only local, since a better point was seen"
            if self.tops
            else "No climb reached an optimum"
        )
        more = "time" if self.stopped == "time limit" else "evaluations"
        return [
            f"{what}. The best point seen is .best_x, with the value "
            f"{self.sign * self.best_value:.10g}. Give the search more {more}."
        ]

    def result(self) -> Optima:
        notes = self.doubts()
        if not notes and self.last_gain > self.used / 2:
            notes.append(
                "An optimum was found in the second half of the search, so a "
                "longer search may find more."
            )
        if self.undefined and self.best_x is not None:
            notes.append(
                f"{self.undefined:,} points were left out, because their "
                "values were NaN or infinite."
            )
        tops = sorted(self.tops, key=lambda top: -top.value)
        shape = len(tops), len(self.box.free)
        is_known = self.best_x is not None
        return Optima(
            x=self.box(np.reshape([top.x for top in tops], shape)),
            values=self.sign * np.array([top.value for top in tops]),
            best_x=self.best_x,
            best_value=self.sign * self.best_value if is_known else None,
            evaluations=self.used,
            seconds=self.clock.seconds,
            seed=self.seed,
            stopped=self.stopped,
            minimize=self.sign < 0,
            low=self.box.low,
            high=self.box.high,
            notes=tuple(notes),
            _seen=np.concatenate(self.seen),
        )
