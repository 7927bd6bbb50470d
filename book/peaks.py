"""The stored results of chapter 12, on functions with many optima.

``python -m book.peaks NAME`` remakes ``results/peaks-NAME.csv``, and resumes
if it is interrupted. In "tuning", each method tries twelve or more settings,
on other functions than those reported. "runs" and "harder" use the best.

``results/peaks-published.csv`` holds the peak ratios of the CEC competitions'
entries, from the tables and the submitted runs in the organisers' repository,
mikeagn/CEC2013.
"""

import math
from collections.abc import Iterable, Iterator
from functools import partial
from itertools import product
from typing import Any, NamedTuple

import ksga
from book.jobs import command
from book.landscapes import BINARY, COMPOSED, TUNING, landscape
from book.studies import RESULTS, WALKS, grid
from ksga.experiments.peaks import CEC
from ksga.teaching.files import peak_results

ACCURACIES = (1e-1, 1e-2, 1e-3, 1e-4, 1e-5)


# The population is "size" times the square root of the budget. A length is a
# share of the longest distance in the space, and "niches" of the population.
SIZES = {"size": (0.5, 1, 1.5)}
CLUSTERS = grid(niches=(0.03, 0.1), mutation_rate=(0.1, 0.5), **SIZES)
# Sharing did badly with its first twelve, so each kind gets twelve more,
# with fitness raised to a power and with less crossover.
SHARPER: dict[str, tuple[Any, ...]] = {
    "power": (15, 200),
    "crossover_rate": (0.1, 0.5),
    "mutation_rate": (0.25,),
}
GRIDS = {
    "crowding-ga": grid(
        crossover_rate=(0.5, 0.9), mutation_rate=(0.5, 1), **SIZES
    ),
    "rts-ga": grid(window=(0.2, 1), crossover_rate=(0.5, 0.9), **SIZES),
    "clearing-ga": grid(radius=(0.005, 0.015, 0.05, 0.15), **SIZES),
    "sharing-ga": grid(sigma=(0.03, 0.15), mutation_rate=(0.1, 0.5), **SIZES)
    | grid(sigma=(0.015, 0.05, 0.15), **SHARPER, size=(1.5,)),
    "med-ga": CLUSTERS | grid(niches=(0.05, 0.1, 0.2), **SHARPER, size=(1.5,)),
    "fmed-ga-1": CLUSTERS
    | grid(niches=(0.05, 0.1, 0.2), **SHARPER, size=(0.5,)),
    # Many walkers side by side are the same as many restarts.
    "hill-climb": grid(flips=(1, 2, 3), size=(0.125, 0.25, 0.5, 1, 2)),
    "annealing": grid(
        temperature=(0.001, 0.01, 0.1, 1), size=(0.125, 0.25, 0.5)
    )
    | grid(temperature=(0.001, 0.01, 0.1), size=(1, 2)),
}
# On functions 11 to 20. The others get two.
HARD_RUNS = dict.fromkeys(["clearing-ga", *WALKS], 10)
TURNED, UNTUNED = ["clearing-ga", "hill-climb"], ["rts-ga", "clearing-ga"]
GAS = [method for method in GRIDS if method not in WALKS]


def _raised(fitness: Any, power: float) -> Any:
    return (fitness / max(fitness.max(), 1e-300)) ** power


class Job(NamedTuple):
    """One run. Its setting is a label of GRIDS, or "default"."""

    function: str
    method: str
    setting: str
    seed: int


def options_for(job: Job, budget: int, longest: float) -> dict[str, Any]:
    """Turn a setting into options. Nothing of the scoring is used."""
    options = dict(GRIDS.get(job.method, {}).get(job.setting, {}))
    size = options.pop("size", None)
    population = 200 if size is None else round(size * math.sqrt(budget))
    for length in options.keys() & {"radius", "sigma"}:
        options[length] *= longest
    if "window" in options:
        options["window"] = round(options["window"] * population)
    if "power" in options:
        options["scaling"] = partial(_raised, power=options.pop("power"))
    if "niches" in options:
        options["k"] = round(options.pop("niches") * population)
    if job.method in WALKS:
        options["walkers"] = population
    generations = budget // population - 1
    return options | {"population": population, "generations": generations}


def perform(job: Job) -> list[dict[str, Any]]:
    """Do a run, and count the optima in its last population."""
    if job.function in BINARY:
        fitness, optima, height = BINARY[job.function]
        points = _last(job, fitness, 30, options_for(job, 200_000, 30))
        values, radius = fitness(points), 0.5
    else:
        land = landscape(job.function, job.seed)
        code, optima, height = land.code, land.optima, land.height
        options = options_for(job, land.budget, math.dist(code.low, code.high))
        if job.method in GAS:
            options["distance"] = code.distances
        bits = _last(job, land.fitness, code.n, options)
        points, values, radius = code(bits), land.fitness(bits), land.radius
    return [counted(job, points, values, optima, height, radius)]


def counted(
    job: Job,
    points: Any,
    values: Any,
    optima: int,
    height: float,
    radius: float,
) -> dict[str, Any]:
    """Return a run's row: how many optima it has, at each accuracy."""
    row = {"format": 1, **job._asdict(), "optima": optima}
    for accuracy in ACCURACIES:
        facts = optima, height, radius, accuracy
        ratio = ksga.peak_ratio(points, values, *facts) if len(values) else 0
        row[f"{accuracy:.0e}"] = round(ratio * optima)
    return row


def _last(job: Job, fitness: Any, n: int, options: dict[str, Any]) -> Any:
    result = ksga.maximize(
        fitness, n, job.method, vectorized=True, seed=job.seed, **options
    )
    assert result.last is not None
    return result.last.bits


def tuning_jobs() -> Iterator[Job]:
    """Every setting of every method, on the functions made for tuning."""
    for method, settings in GRIDS.items():
        for setting in settings:
            for seed in range(3):
                yield Job("blocks of five", method, setting, seed)
            for practice in TUNING:
                yield Job(practice.name, method, setting, 0)


def best_settings(binary: bool) -> dict[str, str]:
    """Return each method's best setting; of equals, the first in its grid."""
    runs = peak_results("tuning")
    runs = runs[(runs["function"] == "blocks of five") == binary]
    means = runs.groupby(["method", "setting"])["ratio"].mean().round(9)
    return {m: means[m][list(GRIDS[m])].idxmax() for m in GRIDS}


def final_jobs(methods: Iterable[str]) -> Iterator[Job]:
    """Fifty runs on the deceptive function, and on CEC's first ten."""
    on_bits, on_reals = best_settings(True), best_settings(False)
    for seed, method in product(range(50), methods):
        yield Job("deceptive", method, "default", seed)
        yield Job("deceptive", method, on_bits[method], seed)
        for number in CEC:
            yield Job(str(number), method, on_reals[method], seed)


def first_jobs() -> Iterator[Job]:
    """The GAs, on the easier functions."""
    yield from (Job("deceptive", "sga", "default", seed) for seed in range(50))
    yield from final_jobs(GAS)


def harder_jobs() -> Iterator[Job]:
    """The simple rivals, and the tests that the first jobs lack."""
    tuned = best_settings(False)
    for seed, method in product(range(10), GRIDS):
        if seed < HARD_RUNS.get(method, 2):
            yield from (
                Job(str(n), method, tuned[method], seed) for n in COMPOSED
            )
    for seed, method, number in product(range(10), TURNED, range(6, 11)):
        for placing in ("upright", "turned"):
            yield Job(f"{number} {placing}", method, tuned[method], seed)
    for seed, method, number in product(range(10), UNTUNED, CEC):
        yield Job(str(number), method, "default", seed)
    for seed, method in product(range(50, 200), UNTUNED):
        yield Job("deceptive", method, "default", seed)
    yield from final_jobs(WALKS)


JOBS = {"tuning": tuning_jobs, "runs": first_jobs, "harder": harder_jobs}


if __name__ == "__main__":
    lazy = {name: jobs() for name, jobs in JOBS.items()}
    command(__doc__, RESULTS / "peaks", lazy, perform)
