"""Chu and Beasley's repair, on packed bags.

A *load* is a row of numbers: the room left in each resource, zeros up to a
length that suits the processor, and last the profit. A weight may be negative.
"""

from typing import Any, NamedTuple

import numpy as np

from ksga.arrays import Bag, Profits, Room, Weights, Words
from ksga.compiled import compiled, inlined
from ksga.parts.packed import ONE, highest, lowest, pack, unpack
from ksga.validate import Array

LEVELS = 64
LANES = 16


class Stock(NamedTuple):
    """The items, most efficient first, and tables that speed their repair."""

    costs: Weights  # what each item takes from a load
    users: Words  # the items whose removal cannot harm each resource
    small: Words  # word × resource × level: the items that may fit that room
    shifts: Array  # a resource's level is its room, less this many bits


def stock(profits: Profits, weights: Weights) -> Stock:
    """Make the tables."""
    shifts = [int(max(w, 0) // LEVELS).bit_length() for w in weights.max(0)]
    levels = np.maximum(weights, 0) >> shifts
    small = np.bitwise_or.accumulate(_at_each_level(levels), axis=2)
    costs = loads(-profits, weights)
    return Stock(costs, pack(weights.T >= 0), small, np.array(shifts))


def loads(profits: Profits, rooms: Room) -> Array:
    """Return a load for each profit, and row of rooms."""
    size, m = rooms.shape
    rows = np.zeros((size, (m + LANES) // LANES * LANES), np.int64)
    rows[:, :m], rows[:, -1] = rooms, profits
    return rows


def repaired(x: Bag, items: Stock, capacities: Room) -> Bag | None:
    """Repair a bag that is not packed. Return None if it cannot be made to fit."""
    words, load = pack(x), -x.astype(np.int64) @ items.costs
    load[: len(capacities)] += capacities
    return unpack(words, len(x)) if drop_and_add(words, load, items) else None


@compiled
def _at_each_level(levels: Array) -> Words:
    n, m = levels.shape
    items = np.zeros(((n + 63) // 64, m, LEVELS), np.uint64)
    for item in range(n):
        for r in range(m):
            items[item >> 6, r, levels[item, r]] |= ONE << np.uint64(item & 63)
    return items


@inlined
def toggle(x: Words, load: Array, costs: Weights, w: int, bits: Any) -> None:
    """Put in or take out some of the items of word w."""
    entering, leaving = bits & ~x[w], bits & x[w]
    x[w] ^= bits
    while entering:
        item = np.uint64(64 * w) + lowest(entering)
        entering &= entering - ONE
        for r in range(len(load)):
            load[r] -= costs[item, r]
    while leaving:
        item = np.uint64(64 * w) + lowest(leaving)
        leaving &= leaving - ONE
        for r in range(len(load)):
            load[r] += costs[item, r]


@inlined
def drop_and_add(x: Words, load: Array, items: Stock) -> bool:
    """Drop and add, in place. Return whether the bag could be made to fit."""
    costs, users, small, shifts = items
    while is_short(load):
        short, w = 0, len(x) - 1
        while load[short] >= 0:
            short += 1
        while w >= 0 and not x[w] & users[short, w]:
            w -= 1
        if w < 0:
            return False
        toggle(x, load, costs, w, ONE << highest(x[w] & users[short, w]))
    for w in range(len(x)):
        hopeful = ~x[w]
        for r in range(len(shifts)):
            level = np.uint64(min(load[r] >> shifts[r], LEVELS - 1))
            hopeful &= small[w, r, level]
        while hopeful:
            place = lowest(hopeful)
            hopeful &= hopeful - ONE
            if _fits(load, costs, np.uint64(64 * w) + place):
                toggle(x, load, costs, w, ONE << place)
    return True


@inlined
def is_short(load: Array) -> bool:
    """Return whether a bag is over any limit."""
    signs = 0
    for r in range(len(load)):
        signs |= load[r]
    return signs < 0


@inlined
def _fits(load: Array, costs: Weights, item: np.uint64) -> bool:
    signs = 0
    for r in range(len(load)):
        signs |= load[r] - costs[item, r]
    return signs >= 0
