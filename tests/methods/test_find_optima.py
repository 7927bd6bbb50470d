"""find_optima, on functions whose optima are known in closed form."""

import itertools
import math
import time
from fractions import Fraction

import matplotlib.pyplot as plt
import numpy as np
import pytest
from scipy.spatial.distance import cdist

import ksga

HIMMELBLAU = [
    [3, 2],
    [-2.805118, 3.131312],
    [-3.779310, -3.283186],
    [3.584428, -1.848126],
]


def himmelblau(points):
    x, y = points.T
    return -((x**2 + y - 11) ** 2) - (x + y**2 - 7) ** 2


def away(points, centre=0):
    return np.linalg.norm(points - centre, axis=1)


def find(f, low=(-6, -6), high=6, evaluations=8000, seed=0, **options):
    return ksga.find_optima(
        f, low, high, evaluations, seed=seed, vectorized=True, **options
    )


def assert_each_once(points, optima, tolerance=1e-4):
    is_near = cdist(points, optima) < tolerance
    assert (is_near.sum(axis=0) == 1).all() and is_near.any(axis=1).all()


@pytest.mark.parametrize("seed", range(4))
def test_it_returns_each_optimum_once_and_the_best_first(seed):
    found = find(himmelblau, seed=seed)
    assert_each_once(found.x, HIMMELBLAU)
    assert found.values == pytest.approx(himmelblau(found.x), abs=0, rel=1e-9)
    assert (np.diff(found.values) <= 0).all()


def test_one_point_at_a_time_and_minimising_make_the_same_search():
    found = ksga.find_optima(
        lambda x: -himmelblau(x[None]),
        [-6, -6],
        6,
        3000,
        seed=0,
        minimize=True,
    )
    batched = find(himmelblau, evaluations=3000)
    assert (found.x == batched.x).all()
    assert (found.values == -batched.values).all()


@pytest.mark.parametrize(
    ("factor", "offset"), [(1e-30, 0), (1e30, 0), (1, 1e9), (1e-6, -3)]
)
def test_the_functions_units_do_not_matter(factor, offset):
    def with_lower_hills(points):
        lower = -0.5 - away(points, [0, 0]) ** 2
        return factor * np.maximum(himmelblau(points), lower) + offset

    assert_each_once(find(with_lower_hills).x, HIMMELBLAU, 1e-3)


def test_the_boxs_units_do_not_matter():
    unit, shift = np.array([1e-9, 1e6]), np.array([0, 1e12])
    found = find(
        lambda p: himmelblau((p - shift) / unit),
        shift - 6 * unit,
        shift + 6 * unit,
    )
    assert_each_once((found.x - shift) / unit, HIMMELBLAU)


CORNERS = list(itertools.product([-1, 1], repeat=3))
AWKWARD = {
    "corners": (away, [-1] * 3, 1, CORNERS),
    "on a face": (
        lambda p: p[:, 0] - away(p[:, 1:], 0.3) ** 2,
        [0] * 4,
        1,
        [[1, 0.3, 0.3, 0.3]],
    ),
    "just inside": (lambda p: -away(p, 1e-3), [0] * 4, 1, [[1e-3] * 4]),
    "sharp": (lambda p: -abs(abs(p) - 1).sum(axis=1), [-2] * 3, 2, CORNERS),
    "flat-topped": (
        lambda p: -((away(p, 0.2) * away(p, 0.7)) ** 4),
        [0, 0],
        1,
        [[0.2] * 2, [0.7] * 2],
    ),
    "half NaN": (
        lambda p: np.where(p[:, 0] < 0, np.nan, himmelblau(p)),
        [-6, -6],
        6,
        HIMMELBLAU[::3],
    ),
    "an island": (
        lambda p: np.where(away(p, 0.3) > 0.03, np.inf, -away(p, 0.31)),
        [0, 0],
        1,
        [[0.31] * 2],
    ),
    "a cliff": (
        lambda p: np.where(away(p) > 1, -np.inf, p.sum(axis=1)),
        [-2, -2],
        2,
        [[0.5**0.5] * 2],
    ),
    "nearly equal": (
        lambda p: np.sin(p[:, 0]) - 1e-5 * p[:, 0],
        0,
        30,
        [[np.pi / 2]],
    ),
    "a vast range": (
        lambda p: -100 * (p[:, 1] - p[:, 0] ** 2) ** 2 - (1 - p[:, 0]) ** 2,
        [-30, -30],
        30,
        [[1, 1]],
    ),
    "one fixed": (
        lambda p: himmelblau(p[:, ::2]),
        [-6, 7, -6],
        [6, 7, 6],
        np.insert(HIMMELBLAU, 1, 7, axis=1),
    ),
    "a flat root and a plain one": (
        lambda x: -(((x - 1) ** 2 * (x * x - 7)) ** 2),
        0,
        5,
        [[1], [7**0.5]],
    ),
    "an exact root and inexact ones": (
        lambda x: -(np.sin(x) ** 2),
        0,
        10,
        np.pi * np.arange(4)[:, None],
    ),
    "badly scaled": (
        lambda p: -((p - [0.3, 0.2]) ** 2) @ [1e12, 1],
        [-1, -1],
        1,
        [[0.3, 0.2]],
    ),
    "an idle coordinate": (
        lambda p: -((p[:, 0] ** 2 - 1) ** 2) + 0 * p[:, 1],
        [-2, 0],
        [2, 1e-9],
        [[-1, 0], [1, 0]],
    ),
    "masked": (lambda x: -1 - np.ma.log(x) ** 2, -1, 3, [[1]]),
}


@pytest.mark.parametrize("name", AWKWARD)
def test_awkward_functions_within_the_box_and_the_budget(name):
    f, low, high, optima = AWKWARD[name]
    seen = []
    found = find(lambda p: seen.append(p) or f(p), low, high, 20_000)
    assert_each_once(found.x, optima, 1e-3)
    seen = np.concatenate(seen)
    assert len(seen) == found.evaluations <= 20_000
    assert (seen >= low).all() and (seen <= high).all()


@pytest.mark.parametrize(
    "flatten",
    [
        lambda v: np.minimum(v, -5),
        lambda v: np.floor(v / 10),
        lambda v: np.float32(200 + v),
    ],
)
def test_one_point_stands_for_each_plateau(flatten):
    found = find(lambda p: flatten(himmelblau(p)))
    assert_each_once(found.x, HIMMELBLAU, 1.2)


def test_a_constant_function_has_one_optimum():
    assert find(lambda p: np.zeros(len(p))).values.tolist() == [0]


@pytest.mark.parametrize(("within", "count"), [(0, 1), (1, 2), (math.inf, 5)])
def test_within_keeps_good_local_optima(within, count):
    found = find(
        lambda x: x / 10 - np.sin(x), 0, 28, within=within, minimize=True
    )
    tops = np.arccos(0.1) + 2 * np.pi * np.arange(count)
    assert found.x[:, 0] == pytest.approx(tops, abs=1e-4)


@pytest.mark.parametrize("budget", [1, 2, 65, 150])
def test_an_unfinished_climb_is_no_optimum_but_is_not_lost(budget):
    with pytest.warns(ksga.SearchWarning, match="No climb reached"):
        found = find(himmelblau, evaluations=budget)
    assert found.x.shape == (0, 2) and found.evaluations <= budget
    assert himmelblau(found.best_x) == pytest.approx(found.best_value)
    assert "0 maxima" in str(found)


def test_optima_below_a_point_that_was_seen_are_called_local():
    counter = itertools.count(1)

    def with_a_needle(x):
        return 5 if next(counter) == 2000 else himmelblau(x)

    with pytest.warns(ksga.SearchWarning, match="only local"):
        found = ksga.find_optima(with_a_needle, [-6, -6], 6, 2000, seed=0)
    assert found.best_value == 5 > found.values[0]


def test_noise_and_a_function_with_no_values_are_reported():
    rng = np.random.default_rng(0)
    with pytest.warns(ksga.SearchWarning, match="two different values"):
        find(lambda p: 1e9 + himmelblau(p) + rng.random(len(p)) / 100)
    with pytest.warns(ksga.SearchWarning, match="any finite number"):
        found = find(lambda p: np.full(len(p), np.nan))
    assert found.best_x is None and len(found) == 0
    plt.close(ksga.plot(found))


def test_a_box_of_one_point_is_printed_as_given():
    with pytest.warns(ksga.SearchWarning, match="two corners"):
        found = find(himmelblau, [-5, 6.626e-34], [-5, 6.626e-34])
    assert found.x.tolist() == [[-5, 6.626e-34]] and "6.626e-34" in str(found)


def test_ctrl_c_keeps_what_was_found():
    counter = itertools.count()

    def interrupted(x):
        if next(counter) == 4000:
            raise KeyboardInterrupt
        return himmelblau(x)

    with pytest.raises(KeyboardInterrupt) as stop:
        ksga.find_optima(interrupted, [-6, -6], 6, seed=0)
    found = stop.value.result
    assert (found.stopped, found.evaluations) == ("interrupted", 4000)
    assert_each_once(found.x, HIMMELBLAU)


def test_a_time_limit_stops_even_within_a_sample():
    with pytest.warns(ksga.SearchWarning, match="more time"):
        found = ksga.find_optima(
            lambda x: time.sleep(0.02) or x[0], 0, 1, time_limit=0.1
        )
    assert found.stopped == "time limit" and 1 <= found.evaluations <= 6


def test_the_seed_that_is_reported_repeats_the_search():
    found = find(himmelblau, seed=None, evaluations=4000)
    again = find(himmelblau, seed=found.seed, evaluations=4000)
    assert (found.x == again.x).all()


def test_a_function_may_change_its_argument_and_return_a_fraction():
    def careless(x):
        x -= 0.5
        return -(Fraction(x[0]) ** 2)

    found = ksga.find_optima(careless, 0, 1, 1500, seed=0)
    assert_each_once(found.x, [[0.5]])


@pytest.mark.parametrize("progress", [None, False, True])
def test_the_progress_bar(progress, capsys):
    find(himmelblau, evaluations=3000, progress=progress)
    assert ("optima=" in capsys.readouterr().err) == bool(progress)


def test_it_prints_its_optima_and_what_it_left_out():
    found = find(
        lambda x: np.where(x < 0, np.nan, np.sin(x)), -10, 140, 30_000
    )
    lines = str(found).splitlines()
    assert lines[0].startswith("23 maxima in ") and "(seed 0)" in lines[0]
    assert "3 more are in .x and .values." in lines and "NaN" in lines[-1]
    for line, x in zip(lines[2:22], found.x):
        assert list(map(float, line.split())) == pytest.approx(
            [1, *x], abs=1e-3
        )
    assert found._repr_html_().count("<tr>") == 21


@pytest.mark.parametrize("name", ["nearly equal", "one fixed", "half NaN"])
def test_a_plot_marks_the_optima(name):
    found = find(*AWKWARD[name][:3])
    figure = ksga.plot(found)
    assert (figure.axes[0].lines[-1].get_xdata() == found.x[:, 0]).all()
    figure.canvas.draw()
    plt.close(figure)


def test_four_coordinates_cannot_be_plotted():
    with pytest.raises(ValueError, match="one or two coordinates"):
        ksga.plot(find(*AWKWARD["just inside"][:3]))


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"function": 3}, "must be a function"),
        ({"low": [0, 2]}, "coordinate 1 goes from 2 to 1"),
        ({"low": [0]}, "low has 1 coordinates, but high has 2"),
        ({"low": [0, -math.inf]}, "low must be finite"),
        ({"low": [[0, 1], [0, 1]]}, "low must have 1 dimension"),
        ({"high": "1"}, "high must be real numbers"),
        ({"evaluations": 0}, "evaluations must be"),
        ({"within": -1}, "within must be"),
        ({"within": math.nan}, "within must be"),
        ({"time_limit": 0}, "time_limit must be"),
        ({"minimize": "yes"}, "minimize must be"),
        ({"function": lambda x: None}, "real numbers, not None"),
        ({"function": lambda x: "1"}, "real numbers, not '1'"),
        ({"function": lambda x: 1j}, "real numbers, not 1j"),
        ({"function": lambda x: x}, "one number"),
        ({"vectorized": True}, "each of the 64 rows"),
    ],
)
def test_bad_input_is_named(change, message):
    given = {"function": np.sum, "low": [0, 0], "high": [1, 1]}
    with pytest.raises(ValueError, match=message):
        ksga.find_optima(**given | change)
