"""The functions of our own on which chapter 14's search is tuned.

Each is made from a seed. Their best value is 0.
"""

from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np
from numba import njit
from scipy.stats import special_ortho_group

from book.landscapes import wavy
from ksga.experiments.peaks import Landscape, box

BOWL, EGG_BOX, GRAVEL, CRAG, BEND = range(5)
KINDS = np.array([EGG_BOX, GRAVEL, CRAG, BEND, BOWL, GRAVEL, EGG_BOX, BOWL])
DROPS = np.array([0, 0, 0, 0, 0, 0, 0.002, 0.02])


@njit(cache=True, fastmath=True)
def _wave(t: float) -> float:
    """A smooth wave from 0 to 1, which is 0 at every whole number."""
    u = 2 * abs(t - np.floor(t + 0.5))
    return u * u * (3 - 2 * u)


@njit(cache=True, fastmath=True)
def _depth(kind: int, z: Any) -> float:
    """How far a hill lies below its top, which is at z = 0."""
    total = 0.0
    for i, t in enumerate(z):
        if kind == BOWL:
            total += t * t * 30 ** (i / len(z)) / 10
        elif kind == EGG_BOX:
            total += t * t + 0.5 * _wave(2 * t)
        elif kind == GRAVEL:
            total += t * t + 0.002 * _wave(25 * t)
        elif kind == CRAG:
            for level in range(12):
                total += 0.55**level * _wave(0.5 * 3.0**level * t) / 2
        else:
            total += t * t / 20 + (z[i - 1] - t * t) ** 2 / 2
    return total / len(z)


@njit(cache=True, fastmath=True)
def _blend(points: Any, tops: Any, turns: Any, widths: Any) -> Any:
    values = np.empty(len(points))
    for row, x in enumerate(points):
        squares = ((x - tops) ** 2).sum(axis=1) / len(x) / widths**2
        weights = np.exp(-squares) / (np.minimum(squares, 0.1) + 1e-100)
        depth = 0.0
        for k, kind in enumerate(KINDS):
            z = turns[k] @ (x - tops[k])
            depth += weights[k] * (_depth(kind, z) + DROPS[k])
        values[row] = -1000 * depth / weights.sum()
    return values


def blend(size: int, seed: int) -> Landscape:
    """Blend eight rotated hills of five kinds, of which three are rugged.

    Six tops have height 0, and two are a little lower.
    """
    rng = np.random.default_rng([size, seed])
    tops = rng.uniform(-0.8, 0.8, (len(KINDS), size))
    turns = special_ortho_group.rvs(size, len(KINDS), random_state=rng)
    turns *= 2 ** rng.uniform(-1, 1, (len(KINDS), 1, 1))
    widths = rng.permutation([0.3] * 3 + [0.45] * 5)

    def function(*xs: Any) -> Any:
        return _blend(np.array(xs).T.copy(), tops, turns, widths)

    name = f"blend {size}D"
    return Landscape(name, function, box(-1, 1, size), 400_000, 6, 0, 0.002)


def ridges(seed: int) -> Landscape:
    """Four smooth, rotated hills, each 100 times as long as it is wide."""
    rng = np.random.default_rng(seed)
    tops = rng.uniform(0.1, 0.9, (4, 1, 10))
    turns = special_ortho_group.rvs(10, 4, random_state=rng)
    turns *= np.logspace(0, 2, 10)

    def function(*xs: Any) -> Any:
        return -(((np.transpose(xs) - tops) @ turns) ** 2).sum(axis=2).min(0)

    return Landscape("ridges 10D", function, box(0, 1, 10), 50_000, 4, 0, 0.01)


def _spikes(*xs: Any) -> Any:
    phase = 8 * np.pi * np.array(xs) - np.pi
    waves = np.cos(6 * phase) * np.exp(np.cos(phase) - 1)
    return 1000 * (waves.prod(axis=0) - 1)


PRACTICE: dict[str, Callable[[int], Landscape]] = {
    # 216 tops, on hills of very different sizes
    "uneven 3D": lambda _: wavy(3, 400_000, 6, warp=0.45, ripple=0, size=1),
    # 64 tops among many thousand lower ones
    "spikes 3D": lambda _: Landscape(
        "spikes 3D", _spikes, box(0, 1, 3), 400_000, 64, 0, 0.005
    ),
    "ridges 10D": ridges,
    **{f"blend {size}D": partial(blend, size) for size in (5, 10, 20)},
}
