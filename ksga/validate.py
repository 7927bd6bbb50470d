"""Argument checks shared by every layer. Each error names the argument."""

import math
from collections.abc import Collection, Iterable
from difflib import get_close_matches
from numbers import Integral, Real
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

Array: TypeAlias = NDArray[Any]


def whole(name: str, value: Any, low: int, high: float = math.inf) -> int:
    """Return ``value`` if it is an integer from ``low`` to ``high``."""
    is_integer = isinstance(value, Integral) and not isinstance(value, bool)
    if not (is_integer and low <= value <= high):
        raise ValueError(
            f"{name} must be a whole number {_span(low, high)}, not {value!r}"
        )
    return int(value)


def number(name: str, value: Any, low: float, high: float = math.inf) -> float:
    """Return ``value`` if it is finite and from ``low`` to ``high``."""
    if not (_is_finite(value) and low <= value <= high):
        raise ValueError(
            f"{name} must be a number {_span(low, high)}, not {value!r}"
        )
    return float(value)


def above(name: str, value: Any, low: float) -> float:
    """Return ``value`` if it is finite and greater than ``low``."""
    if not (_is_finite(value) and value > low):
        raise ValueError(f"{name} must be a number above {low}, not {value!r}")
    return float(value)


def flag(name: str, value: Any) -> bool:
    """Return ``value`` if it is True or False."""
    if not isinstance(value, bool | np.bool_):
        raise ValueError(f"{name} must be True or False, not {value!r}")
    return bool(value)


def one_of(name: str, value: Any, choices: Collection[str]) -> str:
    """Return ``value`` if it is a choice; else suggest the closest one."""
    if isinstance(value, str) and value in choices:
        return value
    close = get_close_matches(str(value), list(choices), n=1)
    hint = f" (did you mean {close[0]!r}?)" if close else ""
    raise ValueError(
        f"unknown {name} {value!r}{hint}; choose from {', '.join(choices)}"
    )


def listed(given: Any) -> list[Any]:
    """Return several values, one value or None as a list."""
    if given is None:
        return []
    is_many = isinstance(given, Iterable) and not isinstance(given, str)
    return list(given) if is_many and not callable(given) else [given]


def amounts(
    name: str, values: ArrayLike, ndim: int, signed: bool = False
) -> Array:
    """Return finite numbers, negative only if signed, as C-ordered floats."""
    try:
        array = np.asarray(values)
        if array.dtype.kind not in "biufO":
            raise TypeError
        array = array.astype(np.float64, order="C", copy=False)
    except OverflowError:
        raise ValueError(f"{name} are too large to hold exactly") from None
    except (TypeError, ValueError):
        raise ValueError(
            f"{name} must be real numbers, in rows of equal length"
        ) from None
    if array.ndim != ndim:
        raise ValueError(
            f"{name} must have {ndim} dimension{'s' * (ndim > 1)}, "
            f"not shape {array.shape}"
        )
    if array.size == 0:
        raise ValueError(f"{name} must not be empty")
    low = np.finfo(float).min if signed else 0
    if not (array.min() >= low and array.max() < math.inf):
        at = np.argwhere(~np.isfinite(array) | (array < low))[0]
        raise ValueError(
            f"{name} must be finite{'' if signed else ' and non-negative'}, "
            f"but entry {at.tolist()} is {array[tuple(at)]}"
        )
    return array


def bit_strings(name: str, values: ArrayLike, ndim: int) -> Array:
    """Return zeros and ones as a C-ordered array of bytes."""
    array = amounts(name, values, ndim)
    if not ((array == 0) | (array == 1)).all():
        raise ValueError(f"{name} must hold only zeros and ones")
    return array.astype(np.uint8)


def _is_finite(value: Any) -> bool:
    is_real = isinstance(value, Real) and not isinstance(value, bool)
    return is_real and -math.inf < value < math.inf


def _span(low: float, high: float) -> str:
    return f"from {low} to {high}" if high < math.inf else f"of at least {low}"
