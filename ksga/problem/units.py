"""Decimals as whole numbers of a small unit, so that sums are exact.

In floating point 0.1 + 0.2 exceeds 0.3. In tenths, 1 + 2 equals 3.
"""

import math
from fractions import Fraction
from typing import Any, NamedTuple

import numpy as np

from ksga.validate import Array

ALWAYS_EXACT_PLACES = 6
MOST_PLACES = 300
NOISE = 1e-15  # a float is good for 15 decimal digits


class Units(NamedTuple):
    """A knapsack in 64-bit integers. Each row has a unit of its own.

    Required items weigh nothing here: the capacities are what they leave.
    """

    profits: Array
    weights: Array
    capacities: Array
    profit_scale: float
    weight_scales: Array
    reserved: Array  # what the required items use

    @property
    def n(self) -> int:
        return len(self.profits)

    def fits(self, x: Array) -> bool:
        """Return whether the bag keeps within every capacity."""
        return bool((self.weights @ x <= self.capacities).all())


def in_units(
    profits: Array, weights: Array, capacities: Array, required: Array
) -> Units:
    """Convert a problem, or refuse one whose sums cannot be held."""
    profit_units, profit_places = _count("profits", profits, np.rint)
    rows, limits, scales = [], [], []
    for i, (row, capacity) in enumerate(zip(weights, capacities)):
        if 0 < capacity < row.max() < 2**53 and not _places(row)[1]:
            # An item that can never fit must not cost the others their digits.
            row = np.minimum(row, 10.0 ** math.ceil(math.log10(capacity) + 1))
        # Rounding weights down means that a bag that fits is never refused.
        counts, places = _count(f"weights in row {i}", row, np.floor)
        rows.append(counts)
        limits.append(min(_limit(capacity, places), int(counts.sum())))
        scales.append(10.0**places)
    weight_units = np.array(rows)
    reserved = weight_units @ required
    return Units(
        profit_units,
        weight_units * ~required,
        np.array(limits, dtype=np.int64) - reserved,
        10.0**profit_places,
        np.array(scales),
        reserved,
    )


def as_written(values: Any) -> Any:
    """Widen a float of few bits, or an array of them, to what it prints as."""
    is_numpy = isinstance(values, np.ndarray | np.generic)
    if not is_numpy or values.dtype.kind != "f" or values.itemsize >= 8:
        return values
    narrow, wide = np.asarray(values), np.array(values, np.float64)
    has_fraction = wide != np.floor(wide)
    wide[has_fraction] = narrow[has_fraction].astype(str).astype(np.float64)
    return wide if wide.ndim else wide.item()


def _count(name: str, values: Array, rounding: np.ufunc) -> tuple[Array, int]:
    """Return the values in the coarsest unit that fits, and its places."""
    if math.fsum(np.minimum(values, 2.0**53)) < 2**53:
        places, suffice = _places(values)
        if suffice or places >= ALWAYS_EXACT_PLACES or _are_computed(values):
            scaled = values * 10.0**places
            exact = _is_whole(scaled)
            counts = np.where(exact, np.rint(scaled), rounding(scaled))
            return counts.astype(np.int64), places
    raise ValueError(
        f"the sum of the {name} is too large to hold exactly (the limit is "
        "2**53, or 15 digits with decimals): round them or use a larger unit"
    )


def _places(values: Array) -> tuple[int, bool]:
    """Return the decimal places to keep, and whether they are all there are."""
    places, total = 0, values.sum()
    while not _is_whole(values * 10.0**places).all():
        if total * 10.0 ** (places + 1) >= 1 / NOISE or places == MOST_PLACES:
            return places, False
        places += 1
    return places, True


def _is_whole(values: Array) -> Array:
    return abs(values - np.rint(values)) <= NOISE * values


def _are_computed(values: Array) -> bool:
    """Return whether some value has more digits than anyone would type."""
    return any(
        float(f"{v:.15g}") != v and abs(float(f"{v:.13g}") - v) > NOISE * v
        for v in values[~_is_whole(values)].tolist()
    )


def _limit(capacity: float, places: int) -> int:
    # Fifteen digits turn a computed 0.7999999999999999 back into 0.8.
    whole = float(capacity).is_integer()
    written = (
        Fraction(int(capacity)) if whole else Fraction(f"{capacity:.15g}")
    )
    return math.floor(written * 10**places)
