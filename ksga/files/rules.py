"""The role of a row or a column, by the first rule that it meets."""

import re
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

from ksga.files import words
from ksga.files.survey import Survey
from ksga.files.words import ANY, CHOSEN, IDENTIFIER, LOWER_FIRST, MUST, says


class Rule(NamedTuple):
    """A role, for a line with such words in a label and such cells.

    An "aside" is left out. What the other roles do is up to the later stages.
    """

    role: str
    words: re.Pattern[str]
    test: Callable[[Any], object] = lambda line: True
    message: str = ""  # a note; or, if the role is "refused", why


USED = "is left out, as what an earlier choice used"
AN_ID = "is left out as an identifier; see --resources"
LABEL_IT = "if these items must be packed, label it 'required'"
EARLIER = f"is left out, as an earlier choice; {LABEL_IT}"
MARKED = f"is left out; {LABEL_IT}"
RIVALS = "is read as a resource; --ignore leaves a choice out"
COUNT_THEM = "to limit how many are chosen, add a resource that each uses 1 of"
LIST_IT = "if this is a resource, list it and all the others in --resources"
ON_CHOICES = f"a limit on the choices. Empty it; {COUNT_THEM}; {LIST_IT}"
NO_MINIMUM = (
    "but lower limits and equations are not part of eq. 2.1 of the paper. See the "
    "page 'Optimise your own function', mark items as 'required', or"
)
UNHEADED = (
    "a number under no heading. Each column needs its own, in one row; other "
    "figures belong above the header; and in CSV, a number with a comma in it "
    "needs quotes"
)
SLIPPED = "is labelled by a number; if that is a weight, the row has slipped"
SINGLE = "has only one number, and is left out"
ONCE = "does not let an item be packed more than once"
SERIAL = f"it only counts the rows; {LIST_IT}"
UNITS = "has {0.texts[0]!r}, which is not a plain number, so it is left out"

COMPARISONS = (
    Rule("limit", ANY, lambda line: line.sign in words.AT_MOST),
    Rule("lower", ANY, lambda line: line.sign),
)
# Whether an "item" is really a total shows only once its numbers are read.
ROWS = (
    Rule("signs", ANY, lambda r: r.is_signs),
    Rule("aside", ANY, lambda r: r.is_header),
    *COMPARISONS,
    Rule("lower", LOWER_FIRST, lambda r: r.is_worthless and not r.is_person),
    Rule("limit", words.CAPACITY, lambda r: r.is_worthless),
    Rule("item", ANY, lambda r: r.has_profit),
    Rule("limit", ANY, lambda r: any(map(words.BOUND.match, r.texts))),
    Rule("limit", words.PLAIN_LIMIT),
    Rule("lower", words.LOWER, lambda r: r.numbers),
    Rule("limit", words.LIMIT, lambda r: r.numbers),
    Rule("used", words.USED, lambda r: r.numbers, USED),
    Rule("limit", ANY, lambda r: r.numbers and r.follows),
    Rule("used", ANY, lambda r: r.numbers and r.precedes, USED),
    Rule("limit", ANY, lambda r: r.is_above and r.names_column),
    Rule("lower", words.WANTED, lambda r: r.numbers),
    Rule("aside", ANY, lambda r: r.is_above),
    Rule("item", ANY),
)
ANY_COLUMN = (
    Rule("quantity", words.NUMBER, lambda c: c.repeats and not c.limits),
    Rule("aside", IDENTIFIER, lambda c: c.limits and not c.is_serial, AN_ID),
    Rule("aside", ANY, lambda c: c.is_identifier),
    Rule("aside", words.NAME),
    *COMPARISONS,
)
# Columns, according to whether a row of limits has a number for them
WITH_A_LIMIT = (
    *ANY_COLUMN,
    Rule("unheaded", words.NONE),
    Rule("refused", MUST, lambda c: c.is_marks, ON_CHOICES),
    Rule("resource", words.RIVALRY, lambda c: c.is_marks),
    Rule("resource", ANY, lambda c: c.counts_items),
    Rule("refused", CHOSEN, lambda c: c.is_marks and c.is_across, ON_CHOICES),
    Rule("resource", CHOSEN, lambda c: c.is_marks, RIVALS),
    Rule("refused", ANY, lambda c: c.is_serial and len(c.cells) > 3, SERIAL),
    Rule("resource", words.QUANTITY, lambda c: not c.is_marks, ONCE),
    Rule("resource", words.AMOUNT, lambda c: c.is_across, SLIPPED),
    Rule("resource", ANY),
)
WITHOUT = (
    *ANY_COLUMN,
    Rule("aside", ANY, lambda c: not c.cells and not c.limits),
    Rule("condition", words.CONDITION),
    Rule("required", MUST, lambda c: c.is_marks or c.is_text),
    Rule("chosen", CHOSEN, lambda c: c.is_shares, EARLIER),
    Rule("chosen", ANY, lambda c: c.is_solvers_choice, EARLIER),
    Rule("aside", words.UNITS, lambda c: c.is_text and not c.is_measure),
    Rule("limit", words.PLAIN_LIMIT, lambda c: c.is_single),
    Rule("quantity", words.QUANTITY, lambda c: not c.is_aside),
    # A labelled cell beside the items
    Rule("lower", words.LOWER, lambda c: c.is_single or c.is_filled_down),
    Rule("limit", words.LIMIT, lambda c: c.is_single or c.is_filled_down),
    Rule("aside", words.TOTAL, lambda c: c.is_single, SINGLE),
    Rule("aside", ANY, lambda c: c.is_aside, SINGLE),
    Rule("unheaded", words.NONE),
    Rule("aside", words.TOTAL, lambda c: c.table.columns["chosen"], USED),
    Rule("aside", ANY, lambda c: says(words.ASKS, *c.texts), MARKED),
    Rule("aside", words.REMARK, lambda c: c.texts),
    Rule("resource", ANY, lambda c: c.is_numeric or c.limits),
    Rule("aside", ANY, lambda c: c.is_marks and not c.is_measure, MARKED),
    Rule("aside", ANY, lambda c: c.is_measure, UNITS),
    Rule("aside", ANY),
)


def first_met(rules: Sequence[Rule], line: Survey) -> Rule:
    """Return the first rule that a line meets, with its message filled in."""
    said = (r for r in rules if any(map(r.words.search, line.labels)))
    rule = next(rule for rule in said if rule.test(line))
    return rule._replace(message=rule.message.format(line))
