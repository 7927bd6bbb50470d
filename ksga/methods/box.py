"""A user's function in a box, as the function that chapter 14 searches."""

from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ksga import validate
from ksga.validate import Array


class Box:
    """Maps the unit cube onto the coordinates that are not fixed."""

    def __init__(self, low: ArrayLike, high: ArrayLike) -> None:
        ends = [_coordinates("low", low), _coordinates("high", high)]
        sizes = [len(end) for end in ends]
        if sizes[0] != sizes[1] and np.ndim(low) == np.ndim(high):
            raise ValueError(
                f"low has {sizes[0]} coordinates, but high has {sizes[1]}"
            )
        self.low, self.high = map(np.array, np.broadcast_arrays(*ends))
        for i in np.flatnonzero(self.low > self.high):
            raise ValueError(
                f"low must not be above high, but coordinate {i} goes from "
                f"{self.low[i]:g} to {self.high[i]:g}"
            )
        self.free = np.flatnonzero(self.low < self.high)

    def __call__(self, unit: Array) -> Array:
        share = np.zeros((len(unit), len(self.low)))
        share[:, self.free] = unit
        points = (1 - share) * self.low + share * self.high
        # Rounding could otherwise pass an end.
        return np.minimum(np.maximum(points, self.low), self.high)


def _coordinates(name: str, end: Any) -> Array:
    row: Any = [end] if np.isscalar(end) else end
    return validate.amounts(name, row, 1, signed=True)


def values_at(
    function: Callable[[Array], Any], points: Array, vectorized: bool
) -> Array:
    """Call the function on all the rows, or on the only one. Check it."""
    answer = function(points.copy() if vectorized else points[0].copy())
    is_masked = isinstance(answer, np.ma.MaskedArray)
    values = np.asarray((1.0 * answer).filled(np.nan) if is_masked else answer)
    if values.dtype.kind not in "biuf":
        try:  # such as a Fraction
            values = np.array([v.__float__() for v in values.ravel().tolist()])
        except (AttributeError, TypeError):
            raise ValueError(
                f"the function must return real numbers, not {answer!r:.60}"
            ) from None
    if values.size != len(points):
        wanted = (
            f"a value for each of the {len(points)} rows that it is given, "
            "since vectorized=True"
            if vectorized
            else "one number"
        )
        raise ValueError(
            f"the function must return {wanted}, but its answer has shape "
            f"{values.shape}"
        )
    return values.astype(float).ravel()
