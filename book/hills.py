"""The stored results of chapter 14, on ``ksga.find_optima``.

``python -m book.hills NAME`` remakes ``results/peaks-hills-NAME.csv``, and
resumes if it is interrupted. "tuning" and "parts" use our own functions.
"runs" uses the CEC 2013 benchmark, and needs ``ioh``.
"""

from functools import partial
from itertools import product
from typing import Any
from unittest.mock import patch

import numpy as np

import ksga
from book.jobs import command
from book.landscapes import landscape
from book.peaks import Job, counted
from book.practice import PRACTICE
from book.studies import RESULTS
from ksga.chapters import hill_valley
from ksga.chapters.hill_valley import climb, generation, search
from ksga.experiments.peaks import Landscape

FIRST: dict[str, Any] = {
    "KEEP": 0.35,
    "DOUBT": 0.01,
    "STEP": 0.4,
    "HOPE": 5,
    "SIZES": (1, 1, 2, 4),
}
OTHERS: dict[str, list[Any]] = {
    "KEEP": [0.2, 0.5],
    "DOUBT": [0.003, 0.03],
    "STEP": [0.25, 0.6],
    "HOPE": [2, 15],
    "SIZES": [(1, 2), (2, 4)],
}
TUNING = {"first": FIRST} | {
    f"{name} = {value}": FIRST | {name: value}
    for name, values in OTHERS.items()
    for value in values
}


def _round_cloud(f: Any, cloud: Any, size: int, rng: Any) -> Any:
    moved, children, values = generation(f, cloud, size, rng)
    return moved._replace(shape=cloud.shape), children, values


def _stubborn(*arguments: Any) -> Any:
    """Climb to the very top, and only then ask if it is new and high."""
    f, x, value, step, rng, usual, tops, goal = arguments
    top = climb(f, x, value, step, rng, usual)
    if top is None or top.value + top.margin < goal:
        return None
    margin = max(t.margin for t in [*tops, top])
    known = [t.x for t in tops if t.value >= top.value - margin]
    better, floor = np.reshape(known, (-1, len(x))), top.value - margin
    is_known = hill_valley.joins(f, top.x, floor, better, 1e-9, len(x) + 1)
    return None if is_known else top._replace(margin=margin)


PARTS: dict[str, dict[str, Any]] = {
    "default": {"search": search},
    "no clustering": {"search": partial(search, joins=lambda *_: False)},
    "no doubt": {"DOUBT": 0},
    "no shape": {
        "search": partial(search, climb=partial(climb, breed=_round_cloud))
    },
    "no giving up": {"search": partial(search, climb=_stubborn)},
    "no growth": {"LARGEST": 64},
}


def find(land: Landscape, seed: int) -> ksga.Optima:
    """Search a landscape. Nothing of its scoring is used."""
    return ksga.find_optima(
        lambda points: land.function(*points.T),
        land.code.low,
        land.code.high,
        land.budget,
        seed=seed,
        vectorized=True,
        progress=False,
    )


def landscape_of(job: Job) -> Landscape:
    """Return one of our functions, or one of the benchmark's."""
    make = PRACTICE.get(job.function, partial(landscape, job.function))
    return make(job.seed)


def perform(job: Job) -> list[dict[str, Any]]:
    """Do a run, and count the optima that it returns."""
    land = landscape_of(job)
    with patch.multiple(hill_valley, **(TUNING | PARTS)[job.setting]):
        found = find(land, job.seed)
    facts = land.optima, land.height, land.radius
    row = counted(job, found.x, found.values, *facts)
    return [row | {"returned": len(found)}]


def _jobs(functions: Any, settings: Any, seeds: range) -> list[Job]:
    return [
        Job(str(function), "find_optima", setting, seed)
        for seed, setting, function in product(seeds, settings, functions)
    ]


PLACED = [f"{n} {way}" for n in range(6, 11) for way in ("upright", "turned")]
JOBS = {
    "tuning": _jobs(PRACTICE, TUNING, range(10, 14)),
    "parts": _jobs(PRACTICE, PARTS, range(20, 24)),
    "runs": _jobs(range(1, 21), ["default"], range(20)),
    "turned": _jobs(PLACED, ["default"], range(10)),
}

if __name__ == "__main__":
    command(__doc__, RESULTS / "peaks-hills", JOBS, perform)
