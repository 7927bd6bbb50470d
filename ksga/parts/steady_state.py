"""Breeding packed bags one child at a time. Each may replace a member."""

from typing import Any, NamedTuple

import numpy as np

from ksga.arrays import Indices, Labels, Profits, Words
from ksga.compiled import compiled, inlined
from ksga.parts.packed import count_ones
from ksga.parts.repair import Stock, drop_and_add, toggle
from ksga.parts.swap import swap
from ksga.validate import Array


class Members(NamedTuple):
    """A population: its packed bags, their loads, and their profits."""

    bags: Words
    loads: Array
    profits: Profits


class Matings(NamedTuple):
    """The random numbers for a batch of children, with a row for each."""

    drawn: Indices  # four members for two tournaments; the first of a window
    coins: Words  # the items in which the child follows its father
    flips: Indices  # the items that mutate


@compiled
def replace_worst(
    members: Members,
    items: Stock,
    matings: Matings,
    medoids: Words,
    labels: Labels,
    budget: int,
    swapping: bool,
) -> int:
    """Breed a batch, and return how many of the children were new.

    With no medoids, a new child replaces the worst member. With medoids,
    it joins the nearest one's cluster, if it beats the worst member there.
    """
    bags, loads, profits = members
    child, load, born = bags[0].copy(), loads[0].copy(), 0
    for t in range(len(matings.drawn)):
        if born == budget:
            break
        _mate(members, items, matings, t, child, load)
        drop_and_add(child, load, items)
        if swapping and swap(child, load, items):
            drop_and_add(child, load, items)  # the swap may have made room
        profit = load[-1]
        if _is_member(child, profit, members):
            continue
        born += 1
        loser = _loser(child, profit, profits, medoids, labels)
        if loser >= 0:
            _admit(child, load, members, loser)
    return born


@compiled
def challenge_nearest(
    members: Members, items: Stock, matings: Matings, window: int
) -> int:
    """Breed a batch, and return how many of the children got in.

    A child challenges the nearest member in its window, or with a window
    of 0 the worst of them all.
    """
    bags, loads, profits = members
    drawn, child, load = matings.drawn, bags[0].copy(), loads[0].copy()
    worst, admitted = int(profits.argmin()), 0
    for t in range(len(drawn)):
        mother = _mate(members, items, matings, t, child, load)
        fits, profit = drop_and_add(child, load, items), load[-1]
        a, b, c, d = drawn[t, 0], drawn[t, 1], drawn[t, 2], drawn[t, 3]
        floor = min(profits[a], profits[b], profits[c], profits[d])
        if not fits or profit <= floor:
            continue
        if profit == profits[mother] and _distance(child, bags, mother) == 0:
            continue  # the commonest copy, and the quickest to see
        rival = _nearest(child, bags, drawn[t, 4], window) if window else worst
        if profit > profits[rival] and not _is_member(child, profit, members):
            _admit(child, load, members, rival)
            worst, admitted = int(profits.argmin()), admitted + 1
    return admitted


@inlined
def _mate(
    members: Members,
    items: Stock,
    matings: Matings,
    t: int,
    child: Words,
    load: Array,
) -> int:
    """Fill in child t, by uniform crossover and flips. Return its mother."""
    bags, loads, profits = members
    drawn, coins, flips = matings
    a, b, c, d = drawn[t, 0], drawn[t, 1], drawn[t, 2], drawn[t, 3]
    mother = a if profits[a] >= profits[b] else b
    father = c if profits[c] >= profits[d] else d
    for r in range(len(load)):
        load[r] = loads[mother, r]
    for w in range(len(child)):
        child[w] = bags[mother, w]
        changes = (child[w] ^ bags[father, w]) & coins[t, w]
        for f in range(flips.shape[1]):
            is_here = np.uint64(flips[t, f] >> 6 == w)
            changes ^= is_here << np.uint64(flips[t, f] & 63)
        toggle(child, load, items.costs, w, changes)
    return mother


@compiled
def _admit(child: Words, load: Array, members: Members, place: int) -> None:
    # Numba takes seconds longer to compile "bags[place] = child".
    bags, loads, profits = members
    for w in range(len(child)):
        bags[place, w] = child[w]
    for r in range(len(load)):
        loads[place, r] = load[r]
    profits[place] = load[-1]


@compiled
def _loser(
    child: Words, profit: int, profits: Profits, medoids: Words, labels: Labels
) -> int:
    """Return the member whose place the child takes, or -1 for none."""
    if len(medoids) == 0 and len(profits) > 1:
        return int(profits.argmin())
    if profit <= profits.min():
        return -1
    niche, loser, lowest = (
        _nearest(child, medoids, 0, len(medoids)),
        -1,
        profit,
    )
    for member in range(len(profits)):
        if labels[member] == niche and profits[member] < lowest:
            loser, lowest = member, profits[member]
    return loser


@compiled
def _nearest(x: Words, bags: Words, first: int, window: int) -> int:
    member, nearest, shortest = first, first, 2**62
    for _ in range(window):
        distance = _distance(x, bags, member)
        if distance < shortest:
            nearest, shortest = member, distance
        member = member + 1 if member + 1 < len(bags) else 0
    return nearest


@inlined
def _is_member(x: Words, profit: int, members: Members) -> bool:
    bags, _, profits = members
    for member in range(len(profits)):
        if profits[member] == profit and _distance(x, bags, member) == 0:
            return True
    return False


@inlined
def _distance(x: Words, bags: Words, member: int) -> int:
    differing: Any = 0
    for w in range(len(x)):
        differing += count_ones(x[w] ^ bags[np.uint64(member), w])
    return differing
