"""The README's figures are those of the stored results."""

import json
import re

import pandas as pd
import pytest

from ksga.experiments.statistics import by_problem
from ksga.teaching import orlib, paper_runs, peak_results, race_results, stored
from ksga.teaching.files import RESULTS


@pytest.fixture(scope="module")
def findings(root):
    readme = (root / "README.md").read_text("utf-8")
    return " ".join(readme.split("## Findings")[1].split("\n## ")[0].split())


def figures_in(text):
    return re.findall(r"[\d.]+(?=%| times)", text)


def test_every_figure_in_the_findings(findings):
    expected = []
    columns = ["sga", "gads", "sharing-ga", "fmed-ga-1", "fmed-ga-2", "med-ga"]
    for distance in ("decoded", "genotype"):
        means = by_problem(paper_runs(distance)).mean()
        expected += [f"{means[method]:.2f}" for method in columns]
    means = by_problem(stored("simple-rivals")).mean()
    expected += [f"{means[walk]:.2f}" for walk in ("hill-climb", "annealing")]
    mended = by_problem(stored("repaired-rivals")).mean()
    expected += [f"{mended['hill-climb']:.3f}"]

    published = orlib("published").set_index("name")
    runs = orlib("race").pivot(index="name", columns="rival", values="profit")
    profits = runs.join(published[["chu_beasley_1998", "best_known"]])
    gap = 100 * (1 - profits.div(published.lp_bound, axis=0)).mean()
    rivals = "rts-repair-ga chu_beasley_1998 best_known"
    expected += [f"{gap[rival]:.3f}" for rival in rivals.split()]

    for race, seconds in [("best", 3), ("five", 5), ("five", 0.5)]:
        bags = race_results(race)
        gap = bags[bags.seconds == seconds].groupby("rival").gap.mean()
        row = (
            *gap.filter(
                ["Our GA", "Chu–Beasley", "Annealing", "Hill climber"]
            ),
            gap.filter(like="HiGHS").min(),
        )
        expected += [f"{each:.2f}" for each in row]

    runs = pd.concat(map(peak_results, ["runs", "harder", "all published"]))
    runs = runs[runs.function.str.isdecimal() & (runs.setting != "default")]
    found = (
        100
        * runs.pivot_table("ratio", "function", "method")
        .rename(int)
        .sort_index()
    )
    means = found[["clearing-ga", "hill-climb", "NEA2", "HillVallEA19"]].mean()
    halves = found["clearing-ga"].to_numpy().reshape(2, 10).mean(axis=1)
    expected += [f"{each:.0f}" for each in (*means, *halves)]
    expected += [f"{100 * peak_results('hills-runs').ratio.mean():.0f}"]

    speed = json.loads((RESULTS / "speed.json").read_text("utf-8"))
    libraries, methods = (
        {row["name"]: row["seconds"] for row in speed[race]}
        for race in ("libraries", "methods")
    )
    ours = libraries.pop("ksga")
    expected += [f"{min(libraries.values()) / ours:.0f}"]
    expected += [f"{max(methods.values()) / methods['gads']:.2f}"]
    assert figures_in(findings) == expected
