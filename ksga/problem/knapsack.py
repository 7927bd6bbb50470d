"""The multidimensional 0-1 knapsack problem."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from ksga import validate
from ksga.problem.units import Units, as_written, in_units
from ksga.validate import Array


@dataclass(frozen=True, init=False, eq=False, repr=False)
class Knapsack:
    """Paper eq. 2.1: maximise ``c @ x`` with ``A @ x <= b`` and x in {0, 1}.

    Every number must be finite and non-negative. Decimals are summed
    exactly. A problem cannot be changed once it is made.

    Args:
        profits: c, one for each of the n items.
        weights: A, with a row for each of the m resources (m × n).
        capacities: b, one for each resource.
        name: What results and tables call the problem.
        item_names: By default "1", "2" and so on.
        resource_names: By default "resource 1", "resource 2" and so on.
        optimum: The optimal profit, where a source states it.
        required: A 1 or True for each item that every bag must hold.
    """

    profits: Array
    weights: Array
    capacities: Array
    name: str
    item_names: tuple[str, ...]
    resource_names: tuple[str, ...]
    optimum: float | None
    required: Array
    units: Units

    def __init__(
        self,
        profits: ArrayLike,
        weights: ArrayLike,
        capacities: ArrayLike,
        *,
        name: str = "knapsack",
        item_names: Sequence[str] | None = None,
        resource_names: Sequence[str] | None = None,
        optimum: float | None = None,
        required: ArrayLike | None = None,
    ) -> None:
        c = _amounts("profits", profits, 1)
        a = _amounts("weights", weights, 2)
        b = _amounts("capacities", capacities, 1)
        if a.shape != (len(b), len(c)):
            raise ValueError(
                f"weights must have shape {(len(b), len(c))}, a row for each "
                f"of the {len(b)} capacities and a column for each of the "
                f"{len(c)} profits, not {a.shape}"
            )
        if optimum is not None:
            optimum = _plain(
                validate.number("optimum", as_written(optimum), 0)
            )
        forced = _required(required, len(c))
        vars(self).update(
            units=in_units(c, a, b, forced),
            required=forced,
            profits=_read_only(c),
            weights=_read_only(a),
            capacities=_read_only(b),
            name=str(name),
            item_names=_names("item_names", item_names, len(c), ""),
            resource_names=_names(
                "resource_names", resource_names, len(b), "resource "
            ),
            optimum=optimum,
        )
        for i in np.flatnonzero(self.units.capacities < 0):
            raise ValueError(
                f"the required items need {a[i] @ forced:.15g} of "
                f"{self.resource_names[i]}, and the capacity is {b[i]:.15g}"
            )

    @property
    def n(self) -> int:
        """The number of items."""
        return len(self.profits)

    @property
    def m(self) -> int:
        """The number of resources."""
        return len(self.capacities)

    def profit(self, x: ArrayLike) -> float:
        """Return ``c @ x``, whether or not the bag fits."""
        total = int(self.units.profits @ self._bag(x))
        return _plain(total / self.units.profit_scale)

    def usage(self, x: ArrayLike) -> Array:
        """Return ``A @ x``: how much of each resource the bag uses."""
        units, bag = self.units, self._bag(x)
        # The units hold neither a left-out required item nor an oversized one.
        is_oversized = (self.weights > self.capacities[:, None]) @ bag
        if is_oversized.any() or not bag[self.required].all():
            return self.weights @ bag
        used = (units.weights @ bag + units.reserved) / units.weight_scales
        return used.astype(self.weights.dtype)

    def is_feasible(self, x: ArrayLike) -> bool:
        """Return whether ``A @ x <= b`` holds, with every required item in."""
        bag = self._bag(x)
        return self.units.fits(bag) and bool(bag[self.required].all())

    def _bag(self, x: ArrayLike) -> Array:
        bag = validate.bit_strings("x", x, 1)
        if len(bag) != self.n:
            raise ValueError(f"x must have {self.n} entries, not {len(bag)}")
        return bag

    def __repr__(self) -> str:
        return f"Knapsack({self.name!r}, n={self.n}, m={self.m})"


def _amounts(name: str, values: ArrayLike, ndim: int) -> Array:
    validate.amounts(name, values, ndim)
    return validate.amounts(name, as_written(np.asarray(values)), ndim)


def _required(required: ArrayLike | None, n: int) -> Array:
    marks = np.zeros(n) if required is None else required
    forced = validate.bit_strings("required", marks, 1).astype(bool)
    if len(forced) != n:
        raise ValueError(f"required must have {n} entries, not {len(forced)}")
    forced.flags.writeable = False
    return forced


def _plain(value: float) -> float:
    return int(value) if float(value).is_integer() else float(value)


def _read_only(values: Array) -> Array:
    whole = (values == np.floor(values)).all() and values.max() < 2**53
    copy = values.astype(np.int64 if whole else np.float64)
    copy.flags.writeable = False
    return copy


def _names(
    argument: str, names: Sequence[str] | None, count: int, prefix: str
) -> tuple[str, ...]:
    if names is None:
        return tuple(f"{prefix}{i + 1}" for i in range(count))
    if isinstance(names, str) or len(names) != count:
        raise ValueError(f"{argument} must be a list of {count} names")
    return tuple(map(str, names))
