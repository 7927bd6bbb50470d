"""The stored results are what today's code gives."""

import json

import numpy as np
import pandas as pd
import pytest

import ksga
from book import hills, landscapes, orlib as benchmark, peaks, practice, races
from book.studies import RESULTS, STUDIES, WALKS
from ksga.experiments.plan import Plan, describe
from ksga.teaching import orlib, peak_results, race_results, stored


def test_every_stored_study_has_a_recipe():
    assert {path.name.split(".")[0] for path in RESULTS.glob("*.gz")} == set(
        STUDIES
    )


# A study gives each option to all its methods, whether they read it or not.
@pytest.mark.filterwarnings("ignore::ksga.OptionWarning")
@pytest.mark.parametrize("name", STUDIES)
def test_a_study_is_complete_and_a_sample_of_it_recurs(name):
    recipe, runs = dict(STUDIES[name]), stored(name)
    recipe.pop("prove", None)
    design = [
        recipe.pop(key, None) for key in ("problems", "methods", "settings")
    ]
    plan = Plan(*design, recipe.pop("trials", 10), 0, recipe)
    planned = {run.key: run for run in plan.runs}
    keys = list(zip(runs.problem, runs.method, runs.setting, runs.trial))
    assert sorted(keys) == sorted(planned)

    shuffled = runs.sample(frac=1, random_state=0)
    sample = shuffled.drop_duplicates(["method", "setting"])
    for row in sample.head(3 if name == "tune-repair" else 33).itertuples():
        run = planned[row.problem, row.method, row.setting, row.trial]
        assert (
            json.loads(row.options).items()
            <= describe(run.method, run.options).items()
        )
        result = ksga.solve(
            run.problem, run.method, seed=run.seed, **run.options
        )
        # Many runs end at the optimum, so compare how they got there too.
        again = (run.seed, result.profit, result.history.best.argmax())
        assert again == (row.seed, row.profit, row.found_at)


@pytest.fixture(scope="module")
def problems(shared):
    return benchmark.problems(shared / "orlib")


@pytest.mark.parametrize(
    "name", ["race", "starts", "alternatives", "runs", "timed"]
)
def test_every_stored_bag_fits_and_earns_its_profit(problems, name):
    rows = orlib(name)
    assert len(rows) >= 60
    for row in rows.itertuples():
        problem = problems[row.name]
        x = benchmark.unpack(row.x, problem.n).astype(int)
        assert (problem.weights @ x <= problem.capacities).all()
        assert problem.profits @ x == row.profit


@pytest.mark.parametrize("label", benchmark.RIVALS)
def test_a_benchmark_run_recurs(problems, label):
    method, options, every = benchmark.RIVALS[label]
    rows = orlib("runs").query("rival == @label").set_index("name")
    assert list(rows.index) == list(problems)[::every]
    result = ksga.solve(
        problems["10.250-05"], method, **benchmark.BUDGET, **options
    )
    assert result.profit == rows.profit["10.250-05"]


@pytest.mark.parametrize("label", benchmark.RACERS)
def test_a_racer_had_its_time_and_its_run_recurs(problems, label):
    method, options, every = benchmark.RACERS[label]
    race = orlib("race").set_index(["rival", "name"])
    rows, given = race.loc[label], race.loc[benchmark.YARDSTICK].seconds
    assert list(rows.index) == list(problems)[::every]
    # These are records, and not live times. HiGHS can be slow to stop.
    extra = rows.seconds - given[rows.index]
    assert extra.max() < (3 if method == "exact" else 0.3)
    if method in ("rts-repair-ga", "chu-beasley"):
        row = rows.loc["30.500-05"]
        options = options | {"generations": row.generations}
        result = ksga.solve(problems[row.name], method, seed=0, **options)
        assert result.profit == row.profit


def test_the_yardstick_found_what_it_always_has():
    then, now = (
        orlib(name).query("rival == @benchmark.YARDSTICK").x.tolist()
        for name in ("runs", "race")
    )
    assert then == now


def test_a_run_from_the_first_misfit_recurs(problems):
    name = "10.250-05"
    (row,) = benchmark.starts(5, name, problems[name])
    assert row == orlib("starts").query("name == @name").iloc[0].to_dict()


def test_the_alternatives_of_earlier_notebooks_are_far_enough_apart(problems):
    groups = orlib("alternatives").groupby(["name", "rival"])
    assert len(groups) == 36 * 6
    for (name, _), rows in groups:
        n = problems[name].n
        apart = ksga.hamming([benchmark.unpack(x, n) for x in rows.x])
        assert (apart[np.triu_indices(len(rows), 1)] >= n // 10).all()
        assert rows.profit.is_monotonic_decreasing and len(rows) <= 5


@pytest.mark.parametrize("race", races.RACES)
def test_a_race_is_complete_and_every_entrant_kept_the_rules(shared, race):
    groups = race_results(race).groupby(list(races.Job._fields))
    assert sorted(groups.groups) == sorted(races.jobs(race, shared / "orlib"))
    raced = races.problems(race, shared / "orlib")
    for (name, _, _, seconds), rows in groups:
        problem, rows = raced[name], rows.dropna()
        bags = np.array([benchmark.unpack(x, problem.n) for x in rows.x])
        assert 1 <= len(bags) <= races.RACES[race].wanted
        assert all(map(problem.is_feasible, bags))
        assert (bags @ problem.profits == rows.profit).all()
        apart = ksga.hamming(bags)[np.triu_indices(len(bags), 1)]
        assert (apart >= problem.n // 10).all()
        assert rows.spent.max() < 1.1 * seconds + 0.15  # a record, not live


def test_each_rival_raced_with_its_best_setting():
    means = race_results("tuning").groupby("rival").gap.mean()
    best = means.groupby(lambda label: label.partition(":")[0]).idxmin()
    assert set(races.BEST.values()) == set(best.drop("our GA"))


@pytest.mark.parametrize("method", WALKS)
def test_a_simple_rivals_defaults_are_its_best_setting(method):
    best = stored(f"tune-{method}").groupby("setting").gap.mean().idxmin()
    tuned = STUDIES[f"tune-{method}"]["settings"][best]
    assert describe(method, tuned) == describe(method, {})


def test_our_copy_of_the_published_figures(shared):
    original = (shared / "orlib/published.csv").read_text()
    assert (RESULTS / "orlib-published.csv").read_text() == original


def test_our_copy_of_the_published_peak_ratios(shared):
    original = (shared / "niching/cec2013-all.csv").read_text()
    assert (RESULTS / "peaks-published.csv").read_text() == original


@pytest.mark.parametrize("name", peaks.JOBS)
def test_the_peak_counts_are_complete_and_a_sample_recurs(name):
    rows = peak_results(name).drop(columns="ratio")
    jobs = rows[list(peaks.Job._fields)].itertuples(index=False)
    assert sorted(jobs) == sorted(peaks.JOBS[name]())
    # A sine's last digit may differ between computers, but a table's cannot.
    on_bits = rows[rows.function.isin(landscapes.BINARY)]
    sample = on_bits.sample(frac=1, random_state=0).drop_duplicates("method")
    for row in sample.to_dict("records"):
        job = peaks.Job(*(row[field] for field in peaks.Job._fields))
        assert peaks.perform(job) == [row]


@pytest.mark.parametrize("method", peaks.GRIDS)
def test_a_run_on_the_camel_back_recurs(method):
    rows = peak_results("runs" if method in peaks.GAS else "harder")
    rows = rows.drop(columns="ratio").query("setting != 'default'")
    row = rows.query("function == '5' and method == @method").iloc[0]
    job = peaks.Job("5", method, row.setting, int(row.seed))
    assert peaks.perform(job) == [row.to_dict()]


@pytest.mark.parametrize("name", hills.JOBS)
def test_the_runs_of_find_optima_are_complete(name):
    rows = peak_results(f"hills-{name}")
    jobs = rows[list(peaks.Job._fields)].itertuples(index=False)
    assert sorted(jobs) == sorted(hills.JOBS[name])


@pytest.mark.parametrize(
    ("name", "function", "setting"),
    [("runs", "4", "default"), ("parts", "ridges 10D", "no clustering")],
)
def test_a_run_of_find_optima_recurs(name, function, setting):
    rows = peak_results(f"hills-{name}").drop(columns="ratio")
    row = rows.query("function == @function and setting == @setting").iloc[0]
    job = peaks.Job(function, row.method, setting, int(row.seed))
    assert hills.perform(job) == [row.to_dict()]


def test_the_rivals_of_find_optima_had_its_evaluations():
    race = peak_results("hills-rivals")
    spent = race.pivot(
        index="function", columns="method", values="evaluations"
    )
    assert spent.count().to_dict() == {
        "cma": 20,
        "find_optima": 20,
        "shgo": 17,
    }
    assert (spent.max(axis=1) - spent.min(axis=1)).max() < 20


def test_find_optima_has_the_setting_that_its_tuning_chose():
    means = peak_results("hills-tuning").groupby("setting").ratio.mean()
    for name, value in hills.TUNING[means.idxmax()].items():
        assert getattr(hills.hill_valley, name) == value


@pytest.mark.parametrize("size", [5, 20])
def test_a_blend_has_six_tops_of_height_zero_and_two_lower(size):
    land = practice.blend(size, 0)
    tops = np.random.default_rng([size, 0]).uniform(-0.8, 0.8, (8, size))
    assert land.function(*tops.T) == pytest.approx([0] * 6 + [-2, -20])
    anywhere = np.random.default_rng(0).uniform(-1, 1, (size, 1000))
    assert land.function(*anywhere).max() < 0


def test_earlier_notebooks_get_the_published_ratios_that_they_had(shared):
    then = pd.read_csv(shared / "niching/cec2013.csv").query(
        "accuracy == 1e-4"
    )
    now = peak_results("published")
    assert sorted(
        zip(now.method, now.function.astype(int), now.ratio)
    ) == sorted(zip(then.algorithm, then.function, then.peak_ratio))
