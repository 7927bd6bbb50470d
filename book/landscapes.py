"""The functions on which chapter 12's methods are tuned and reported."""

from functools import partial
from typing import Any

import numpy as np
from scipy.stats import special_ortho_group

import ksga
from ksga.experiments.peaks import CEC, Landscape, box, deceptive


def _waves(
    *xs: Any, peaks: int, warp: float, ripple: float, size: float
) -> Any:
    """Each axis has ``peaks`` equal optima, with lower ones if it ripples."""
    phase = 2 * np.pi * peaks * np.array(xs) ** warp - np.pi
    wave = np.cos(phase) + ripple * np.cos(3 * phase)
    return size * (wave - 1 - ripple).sum(axis=0)


def wavy(d: int, budget: int, peaks: int, **shape: float) -> Landscape:
    """Return a function with ``peaks`` equal optima along each of d axes."""
    function = partial(_waves, peaks=peaks, **shape)
    name = f"waves {d}D, {peaks}"
    return Landscape(name, function, box(0, 1, d), budget, peaks**d, 0, 0.005)


def _branin(x: Any, y: Any) -> Any:
    valley = y - 5.1 * (x / 2 / np.pi) ** 2 + 5 * x / np.pi - 6
    return -(valley**2 + 10 * (1 - 1 / 8 / np.pi) * (1 + np.cos(x)))


TUNING = [
    wavy(1, 50_000, 7, warp=0.5, ripple=1, size=10),
    Landscape(
        "Branin", _branin, ksga.GrayCode([-5, 0], [10, 15]), 50_000, 3, 0, 0.5
    ),
    wavy(2, 200_000, 5, warp=0.5, ripple=0, size=1),
    wavy(2, 200_000, 4, warp=1, ripple=2, size=20),
    wavy(3, 400_000, 5, warp=0.5, ripple=0, size=1),
    wavy(3, 400_000, 4, warp=1, ripple=2, size=20),
]
# CEC's functions 11 to 20: the coordinates and the optima of each
COMPOSED = dict(
    enumerate(
        zip((2, 2, 2, 3, 3, 5, 5, 10, 10, 20), (6, 8, 6, 6, 8, 6, 8, 6, 8, 8)),
        11,
    )
)


def landscape(name: str, seed: int) -> Landscape:
    """Return "Branin", "7", "7 turned" or the like. The seed sets the turn."""
    number, _, placing = name.partition(" ")
    if not number.isdecimal():
        return next(each for each in TUNING if each.name == name)
    if int(number) in COMPOSED:
        return _composed(int(number))
    plain = CEC[int(number)]
    if not placing:
        return plain
    size = len(plain.code.low)
    turn = special_ortho_group.rvs(size, random_state=seed)
    return _placed(plain, turn if placing == "turned" else np.eye(size))


def _composed(number: int) -> Landscape:
    import ioh  # which has wheels for only some computers

    size, optima = COMPOSED[number]
    problem = ioh.iohcpp.problem.CEC2013.create(1100 + number, 1, size)

    def function(*xs: Any) -> Any:
        return np.array(problem(np.transpose(xs)))

    budget = 200_000 if size == 2 else 400_000
    name = f"Composition {size}D"
    return Landscape(name, function, box(-5, 5, size), budget, optima, 0, 0.01)


def _placed(plain: Landscape, turn: Any) -> Landscape:
    """Put a function in a box that holds it however it is turned.

    Outside its own box it falls away from the value at the edge.
    """
    low, high = plain.code.low[0], plain.code.high[0]
    middle, reach = (low + high) / 2, (high - low) / 2 * np.sqrt(len(turn))

    def function(*ys: Any) -> Any:
        xs = middle + turn @ (np.array(ys) - middle)
        inside = xs.clip(low, high)
        return plain.function(*inside) - abs(xs - inside).sum(axis=0)

    code = box(middle - reach, middle + reach, len(turn))
    return plain._replace(function=function, code=code)


def blocks_of_five(bits: Any) -> Any:
    """A deceptive function to tune on. It has 64 optima, of height 6."""
    ones = bits.reshape(len(bits), 6, 5).sum(axis=2)
    return np.array([1, 0, 0.6, 0.6, 0, 1])[ones].sum(axis=1)


# name: (function, optima, height)
BINARY: dict[str, tuple[Any, int, float]] = {
    "blocks of five": (blocks_of_five, 64, 6),
    "deceptive": (deceptive, 32, 5),
}
