"""``find_optima`` beside restarts of ``cma`` and of SciPy's ``shgo``.

``python -m benchmarks.optima NAME`` makes the rows that
``book/results/peaks-hills-NAME.csv`` lacks. All get the same evaluations. A
rival is credited with every optimum at any point that it evaluated.
"""

import argparse
import time
import warnings
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import partial
from itertools import product
from typing import Any

import cma
import numpy as np
from scipy.optimize import shgo
from scipy.stats import qmc

from book.hills import find, landscape_of
from book.jobs import resume
from book.peaks import Job, counted
from book.practice import PRACTICE
from book.studies import RESULTS
from ksga.experiments.peaks import Landscape
from ksga.teaching import peak_results

# shgo triangulates its sample, which takes too long with more coordinates.
MOST_FOR_SHGO = 5
TUNING_BUDGET = 100_000


class Spent(BaseException):
    """No evaluations are left. A rival's own handlers must not catch this."""


class Meter:
    """A landscape's function, which counts its time and keeps its best."""

    def __init__(self, land: Landscape) -> None:
        self.land, self.used, self.seconds = land, 0, 0.0
        self.high = [np.empty((0, len(land.code.low) + 1))]

    def __call__(self, *xs: Any) -> Any:
        if self.used + len(xs[0]) > self.land.budget:
            raise Spent
        began = time.process_time()
        values = self.land.function(*xs)
        self.used += len(values)
        if (is_high := values > self.land.height - 1e-4).any():
            self.high.append(np.transpose([*xs, values])[is_high])
        self.seconds += time.process_time() - began
        return values

    def best_points(self) -> Any:
        """Return the best point and value of each small cell near a top."""
        rows = np.concatenate(self.high)
        rows = rows[np.argsort(-rows[:, -1])]
        cells = np.round(10 * rows[:, :-1] / self.land.radius)
        return rows[np.unique(cells, axis=0, return_index=True)[1]]

    def loss(self, unit: Any) -> Any:
        """What a rival minimises, on rows of points in the unit cube."""
        low, high = self.land.code.low, self.land.code.high
        return -self(*(low + np.clip(unit, 0, 1) * (high - low)).T)


def restart_cma(
    loss: Callable, d: int, rng: Any, step: float, size: int
) -> None:
    """Run CMA-ES once, from a random point."""
    options = {
        "bounds": [0, 1],
        "popsize": size * int(4 + 3 * np.log(d)),
        "tolfun": 1e-7,  # enough for the score, and cheaper than the default
        "tolfunhist": 1e-8,
        "tolx": 1e-13,
        "seed": int(rng.integers(1, 2**31)),
        "verbose": -9,
    }
    # cma needs two coordinates, so a lone one gets a partner that is ignored.
    strategy = cma.CMAEvolutionStrategy(rng.random(max(d, 2)), step, options)
    while not strategy.stop():
        points = strategy.ask()
        strategy.tell(points, loss(np.array(points)[:, :d]).tolist())


def restart_shgo(loss: Callable, d: int, rng: Any, n: int) -> None:
    """Run shgo once, on a newly scrambled Sobol sample."""
    shgo(
        lambda x: loss(np.reshape(x, (1, d)))[0],
        [(0, 1)] * d,
        n=n if d < MOST_FOR_SHGO else n // 8,
        sampling_method=lambda n, d: qmc.Sobol(d, seed=rng).random(n),
        minimizer_kwargs={"method": "SLSQP", "options": {"ftol": 1e-9}},
    )


SETTINGS: dict[str, dict[str, Callable]] = {
    "cma": {
        f"step={step} size={size}": partial(restart_cma, step=step, size=size)
        for step, size in product((0.02, 0.1, 0.25), (1, 3))
    },
    "shgo": {f"n={n}": partial(restart_shgo, n=n) for n in (256, 1024, 4096)},
}


def perform(job: Job) -> list[dict[str, Any]]:
    """Do a run. Its own time is the processor's, outside the function."""
    warnings.simplefilter("ignore")
    land = landscape_of(job)
    if job.function in PRACTICE:
        land = land._replace(budget=min(land.budget, TUNING_BUDGET))
    meter, rng = Meter(land), np.random.default_rng(job.seed)
    began = time.process_time()
    if job.method == "find_optima":
        found = find(land._replace(function=meter), job.seed)
        rows = np.column_stack([found.x, found.values])
    else:
        restart = SETTINGS[job.method][job.setting]
        with suppress(Spent):
            while True:
                restart(meter.loss, len(land.code.low), rng)
        rows = meter.best_points()
    own = time.process_time() - began - meter.seconds
    facts = land.optima, land.height, land.radius
    row = counted(job, rows[:, :-1], rows[:, -1], *facts)
    for rough in ("1e-01", "1e-02", "1e-03"):  # the meter kept no such points
        del row[rough]
    return [row | {"evaluations": meter.used, "own_seconds": round(own, 2)}]


def _possible(jobs: Iterator[Job]) -> Iterator[Job]:
    for job in jobs:
        size = len(landscape_of(job).code.low)
        if job.method != "shgo" or size <= MOST_FOR_SHGO:
            yield job


def tuning_jobs() -> Iterator[Job]:
    """Each rival's settings, on the functions that tuned ``find_optima``."""
    for method, function in product(SETTINGS, PRACTICE):
        yield from (Job(function, method, s, 10) for s in SETTINGS[method])


def race_jobs() -> Iterator[Job]:
    """All three in turn, on the twenty functions."""
    runs = peak_results("hills-rival-tuning")
    means = runs.groupby(["method", "setting"])["ratio"].mean()
    best = {"find_optima": "default"} | {
        m: means[m].idxmax() for m in SETTINGS
    }
    for number, method in product(range(1, 21), best):
        yield Job(str(number), method, best[method], 0)


JOBS = {"rival-tuning": tuning_jobs, "rivals": race_jobs}

if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("name", choices=JOBS)
    name = parser.parse_args().name
    path = RESULTS / f"peaks-hills-{name}.csv"
    resume(path, _possible(JOBS[name]()), perform)
