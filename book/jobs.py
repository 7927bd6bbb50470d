"""Do a long list of jobs on all the cores, and resume after a stop."""

import argparse
from collections.abc import Callable, Iterable, Mapping
from pathlib import Path
from typing import Any

import pandas as pd
from joblib import Parallel, delayed
from tqdm import tqdm


def resume(
    path: Path,
    jobs: Iterable[Any],
    perform: Callable[[Any], list[dict[str, Any]]],
    workers: int = -1,
) -> None:
    """Add the rows of each job that the file lacks. A job is a named tuple."""
    waiting = list(jobs)
    if path.exists():
        stored = pd.read_csv(path, dtype=str)[list(waiting[0]._fields)]
        done = set(stored.itertuples(index=False))
        waiting = [job for job in waiting if tuple(map(str, job)) not in done]
    parallel = Parallel(workers, batch_size=1, return_as="generator")
    for rows in tqdm(
        parallel(map(delayed(perform), waiting)), total=len(waiting)
    ):
        is_new = not path.exists()
        pd.DataFrame(rows).to_csv(path, mode="a", header=is_new, index=False)


def command(
    description: str | None,
    prefix: Path,
    jobs: Mapping[str, Iterable[Any]],
    perform: Callable[[Any], list[dict[str, Any]]],
) -> None:
    """Resume the jobs that the command line names, in ``PREFIX-NAME.csv``."""
    parser = argparse.ArgumentParser(description=description)
    parser.add_argument("name", choices=jobs)
    parser.add_argument("--workers", type=int, default=-1)
    parsed = parser.parse_args()
    path = Path(f"{prefix}-{parsed.name}.csv")
    resume(path, jobs[parsed.name], perform, parsed.workers)
