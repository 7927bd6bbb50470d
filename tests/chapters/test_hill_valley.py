"""Chapter 14's parts, against cases worked by hand and against theory."""

import numpy as np
import pytest
from scipy.stats import special_ortho_group

from ksga.chapters.hill_valley import (
    Cloud,
    Top,
    climb,
    generation,
    joins,
    same_hill,
)


def humps(points):
    return np.sin(2 * np.pi * points[:, 0]) ** 2


def recorded(f, calls):
    return lambda points: calls.append(points) or f(points)


def round_cloud(d, step):
    return Cloud(np.full(d, 0.5), step, np.eye(d), np.zeros(d))


def test_the_test_points_halve_the_way_from_the_worse_point():
    calls, ends = [], (np.array([0.0, 1]), np.array([0.8, 0.2]))
    same_hill(recorded(humps, calls), *ends, 0, tests=3)
    assert calls[0] == pytest.approx(
        np.array([[0.4, 0.6], [0.2, 0.8], [0.1, 0.9]])
    )


def test_a_point_tries_its_better_neighbours_from_the_nearest():
    x, better = np.array([0.45]), np.array([[0.25], [0.56]])
    floor = humps(x[None])[0]
    assert not joins(humps, x, floor, better, spacing=1, tries=1)
    assert joins(humps, x, floor, better, spacing=1, tries=2)
    assert not joins(humps, x, floor, better[:0], spacing=1, tries=2)


def test_the_new_mean_is_the_weighted_mean_of_the_better_half():
    cloud, children, _ = generation(
        lambda p: p[:, 0], round_cloud(2, 0.01), 4, np.random.default_rng(0)
    )
    parents = children[np.argsort(-children[:, 0])[:2]]
    weights = np.log([2.5, 1.25])
    assert cloud.mean == pytest.approx(np.average(parents, 0, weights))


def test_by_pure_chance_the_path_has_the_length_that_the_chapter_says():
    rng, cloud, squares = np.random.default_rng(0), round_cloud(5, 1e-3), []
    for _ in range(3000):
        moved, *_ = generation(lambda p: rng.random(len(p)), cloud, 10, rng)
        cloud = cloud._replace(path=moved.path)
        squares.append(cloud.path @ cloud.path)
    assert np.mean(squares) == pytest.approx(5, rel=0.07)


@pytest.mark.parametrize("seed", range(3))
def test_the_shape_becomes_the_inverse_of_a_hills_curvature(seed):
    turn = special_ortho_group.rvs(4, random_state=seed) * [1, 5, 20, 100]
    rng, cloud = np.random.default_rng(seed), round_cloud(4, 0.05)
    for _ in range(90):
        cloud, *_ = generation(
            lambda p: -(((p - 0.4) @ turn) ** 2).sum(axis=1), cloud, 20, rng
        )
    assert np.linalg.cond(turn.T @ cloud.shape) < 3


def test_a_climb_gives_up_early_on_a_known_or_a_low_hill():
    def effort(**known):
        calls, x = [], np.array([0.35])
        f, rng = recorded(humps, calls), np.random.default_rng(0)
        top = climb(f, x, humps(x[None])[0], 0.01, rng, 0.5, **known)
        return top, sum(map(len, calls))

    top, whole = effort()
    assert top.x == pytest.approx([0.25], abs=1e-6)
    assert effort(tops=[Top(np.array([0.75]), 1.0, 1e-9)])[0] is not None
    for known in ({"tops": [top]}, {"goal": 2}):
        ended, spent = effort(**known)
        assert ended is None and spent < whole / 2
