"""Tell items from summaries and limits, by label, numbers and place."""

import numpy as np

from ksga.files import words
from ksga.files.evidence import subset_sums
from ksga.files.grids import Row
from ksga.files.rules import NO_MINIMUM
from ksga.files.table import FEW, Table
from ksga.files.words import says
from ksga.validate import Array

# What is said of a row that is left out, refused, or kept in doubt
TOTAL, LEFT_OUT = "is a total", "is left out as a summary or a limit"
UNSAID, MINIMUM = "is the sum of the others:", f"is a minimum, {NO_MINIMUM}"
PARTIAL = "is the sum of some other items, but is read as an item"
NAMESAKE = "is not the sum or a clear summary of the rest, so it is an item"
KEPT = ("", PARTIAL, NAMESAKE)
STATISTICS = {"max": "max", "min": "min", "med": "median"}  # or else "mean"
LONGEST_END = 10  # rows of summaries before or after the items


def item_rows(table: Table, rows: list[Row], values: Array) -> list[int]:
    """Return the rows that are items. An empty cell's value is NaN."""
    judge = Judge(table, rows, values)
    verdicts = {row: judge.take(i) for i, row in enumerate(rows)}
    out = [row for row in rows if verdicts[row] not in KEPT]
    for row in (row for row in rows if verdicts[row] not in ("", TOTAL)):
        said = f"({table.label(row) or 'unnamed'}) {verdicts[row]}"
        others = (r for r in out if r is not row)  # "none" would keep them too
        if verdicts[row] in (UNSAID, MINIMUM):
            keep = table.flag("--totals none", *others)
            advice = f"{table.leave_out(row)}, or keep it with {keep}"
            raise ValueError(f"{table.name(row)} {said} {advice}")
        if verdicts[row] in KEPT:
            said += f"; {table.flag('--totals', row)} leaves it out"
        elif len(out) <= FEW:  # or every note would be as long as the table
            said += f"; {table.flag('--totals none', *others)} keeps it"
        table.note(row, said)
    for order in (judge.items, judge.items[::-1]):
        if sums := [rows[i] for i in sorted(_group_sums(judge.known, order))]:
            raise ValueError(
                f"{table.name(sums[0])} and others are sums of groups of rows: "
                f"leave them out with {table.flag('--totals', *sums)}, or keep "
                f"them with {table.flag('--totals none', *out)}"
            )
    return judge.items


class Judge:
    """Takes the rows in order, and compares a doubtful one with the items."""

    def __init__(self, table: Table, rows: list[Row], values: Array) -> None:
        self.table, self.rows, self.values = table, rows, values
        self.known = known = np.nan_to_num(values.copy("F"))  # sums faster
        self.before = np.vstack([0 * known[:1], known.cumsum(axis=0)])
        self.labels = labels = [words.gist(table.label(row)) for row in rows]
        self.has_names = names = bool(table.columns["name"])
        self.doubts = [says(words.ROLE, t) if t else names for t in labels]
        plain = [i for i, doubt in enumerate(self.doubts) if not doubt]
        self.plain, self.first = known[plain], min([*plain[:1], LONGEST_END])
        self.last = max([*plain[-1:], len(rows) - LONGEST_END, 0])
        self.items: list[int] = []
        self.start = 0  # of the rows after the last one that was left out
        self.dropped = 0 * known[:1]  # the sum of those left out

    def take(self, i: int) -> str:
        """Return what there is to say of the next row."""
        is_edge = len(self.rows) > 2 and i in (0, len(self.rows) - 1)
        said = self._verdict(i, is_edge) if is_edge or self.doubts[i] else ""
        if said in KEPT:
            self.items.append(i)
        else:
            self.start, self.dropped = i + 1, self.dropped + self.known[i]
        return said

    def _verdict(self, i: int, is_edge: bool) -> str:
        label, row, before = self.labels[i], self.values[i], self.before
        at_an_end = not self.first <= i <= self.last
        group = self.known[self.start : i]  # each may have its own summary
        says_sum = says(words.SUM, label) or says(words.ADDED, label)
        says_sum |= self.has_names and not label
        sums = [*before[i] - self.dropped, before[i] - before[self.start]]
        sums += [before[-1] - before[i + 1]]
        if (says_sum or is_edge) and any(_equal(row, s) for s in sums):
            is_sure = at_an_end or not says(words.ALSO_A_NAME, label)
            return (TOTAL if is_sure else LEFT_OUT) if says_sum else UNSAID
        if self.doubts[i] and self._agrees(i, group, at_an_end):
            return LEFT_OUT
        if at_an_end and says(words.LOWER_ALONE, label) and label != "min":
            return MINIMUM
        if is_edge and i and (said := self._last_verdict(label)):
            return said
        is_noted = at_an_end or row[0] == 0 or says(words.NO_NAME, label)
        is_noted |= says_sum and _is_stale(row, group)
        is_noted |= not label or _summarises(label, row, [group, self.plain])
        return NAMESAKE if is_noted and self.doubts[i] else ""

    def _agrees(self, i: int, group: Array, at_an_end: bool) -> bool:
        """Return whether a row's numbers are what its label says they are."""
        label, row, known = self.labels[i], self.values[i], self.known
        is_limit = not label or self.table.names_a_limit(label)
        is_limit &= at_an_end or " " in label  # nobody is called "Daily limit"
        if is_limit and np.allclose(row[1:], self.table.capacities, 1e-12, 0):
            return True
        # Even a stale subtotal holds a row that is next to it.
        holds = (known[i] >= known[max(i - 1, 0) : i + 2]).all(1).sum() > 1
        is_added = says(words.ADDED, label)
        if holds and is_added and not says(words.ALSO_A_NAME, label):
            return True
        if not at_an_end:
            is_right = _summarises(label, row, [group])
            return is_right and self.labels.count(label) > 1
        is_bare = np.isnan(row[0]) or np.isnan(row[1:]).all() or not row.any()
        if is_bare and (is_limit or says(words.NO_ITEM, label)):
            return True
        others = known[self.items] if i > self.first else known[i + 1 :]
        groups = [group, others, self.plain]
        if is_added:  # perhaps out of date, or of only the chosen items
            is_part = _parts(others, known[i]) is not None
            return is_part or any(_is_stale(row, g) for g in groups[1:])
        tops, ends = range(i + 1, self.first + 1), range(self.last, len(known))
        groups += [known[top : end + 1] for top in tops for end in ends]
        return _summarises(label, row, groups)

    def _last_verdict(self, label: str) -> str:
        """Judge a last row, which may be what an earlier choice comes to."""
        table, signs, known = self.table, self.table.rows["signs"], self.known
        chosen = np.array(table.marked(self.rows, "chosen"))
        is_telling = not chosen[-1] and chosen.sum() > (not signs)
        if is_telling and _equal(self.values[-1], known[chosen].sum(axis=0)):
            return LEFT_OUT
        if (parts := _parts(known[self.items], known[-1])) is None:
            return ""
        # Solver has the amounts used just before its signs.
        is_solved = bool(signs) and not table.rows["used"]
        says_so = is_solved or (says(words.OUTCOME, label) and self.has_names)
        # One equal item may be a twin, so it takes more evidence than several.
        if says(words.ANSWER, label) or (parts != 1 and says_so):
            return LEFT_OUT
        return PARTIAL if parts > (not signs) else ""


def _summarises(label: str, row: Array, groups: list[Array]) -> bool:
    """Return whether a row is the statistic that it names, of any group."""
    summarise = getattr(np, STATISTICS.get(label[:3], "mean"))
    groups = groups if says(words.STATISTIC, label) else []
    return any(_equal(row, summarise(g, 0), True) for g in groups if len(g))


def _is_stale(row: Array, items: Array) -> bool:
    """Return whether a total is about right, too large, or almost zero."""
    sums, least = items.sum(axis=0), items.min(axis=0, initial=np.inf)
    large = np.minimum(0.9 * sums, 2 * items.max(axis=0, initial=0))
    is_off = (row < large) | ((row > 1.25 * sums) & (row < sums).any())
    return len(items) > 1 and (not is_off.any() or (5 * row < least).all())


def _parts(items: Array, row: Array) -> int | None:
    """Return how few items add up to a row, if any are found to."""
    ceiling = (row - items.clip(max=0).sum(axis=0)) * (1 + 1e-9)
    counted = np.column_stack([items, np.ones(len(items))])
    small = counted[(items <= ceiling).all(axis=1)]
    sums = subset_sums(small, np.append(ceiling, np.inf))
    counts = sums[np.isclose(sums[:, :-1], row, rtol=1e-9).all(axis=1), -1]
    return int(counts.min()) if len(counts) else None


def _group_sums(known: Array, order: list[int]) -> list[int]:
    """Return the sums' rows, if the whole table is groups and their sums."""
    found, rows, start, running = [], known[order], 0, 0.0
    for k, profit in enumerate(rows[:, 0].tolist()):
        is_close = abs(profit - running) < 1e-3 * abs(profit)
        running += profit
        if is_close and _equal(rows[k], rows[start:k].sum(axis=0)):
            found.append(order[k])
            start, running = k + 1, 0.0
    # Pairs of equal items alone are no evidence.
    is_chance = len(found) < 2 or 2 * len(found) == len(order)
    return [] if is_chance or rows[start:].any() else found


def _equal(values: Array, exact: Array, is_rounded: bool = False) -> bool:
    # A spreadsheet adds what it holds, and saves what it shows.
    slack = 1e-3 * abs(exact) + is_rounded * np.where(values % 1, 0.05, 0.5)
    is_far = abs(values - exact) > slack + 1e-8
    return bool(exact[~np.isnan(values)].any()) and not is_far.any()
