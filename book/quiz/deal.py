"""Deal each student a variant of each kind of question."""

import tomllib
from collections import Counter
from collections.abc import Iterable, Iterator
from functools import cache
from itertools import cycle, islice
from pathlib import Path
from random import Random
from typing import Any, NamedTuple

from book.questions import CHAPTERS, FOR_QUIZZES
from book.questions.model import PATIENCE, Kind, Question


class Dealt(NamedTuple):
    """One kind of question, with a variant for each student in turn."""

    chapter: int
    kind: Kind
    questions: list[Question]
    different: int


def deal(
    chapters: list[int], students: int, seed: str, classic: bool = False
) -> list[Dealt]:
    """Draw variants that the book's pages do not show.

    Each kind has its own random numbers. So a student's questions stay the
    same when more students or more chapters are asked for.
    """
    dealt = []
    for chapter in chapters:
        for kind in CHAPTERS[chapter]:
            public = kind.on_the_page()
            kind = kind if classic else FOR_QUIZZES.get(kind.label, kind)
            fresh: Iterable[Question] = (
                kind.ask(*numbers)
                for numbers in kind.variants(f"quiz {seed}", public)
            )
            drawn = list(
                islice(fresh if classic else _varied(fresh), students)
            )
            questions = list(islice(cycle(drawn), students))
            dealt.append(Dealt(chapter, kind, questions, len(drawn)))
    return dealt


def _varied(questions: Iterable[Question]) -> Iterator[Question]:
    """Pass over any that would put one value in a box on over 2 sheets in 5."""
    seen, sheets, passed_over = Counter[tuple[int, float]](), 0, 0
    for question in questions:
        answers = [
            (box, round(value, question.places))
            for box, value in enumerate(question.answers.values())
        ]
        if all(seen[answer] <= 0.4 * sheets for answer in answers):
            seen.update(answers)
            sheets, passed_over = sheets + 1, 0
            yield question
        elif (passed_over := passed_over + 1) > PATIENCE:
            return  # some answer hardly ever changes


@cache
def in_words(chapter: int) -> dict[str, Any]:
    """Return a chapter's ``formulas``, and its questions that ask ``why``."""
    path = Path(__file__).with_name("chapters") / f"{chapter:02}.toml"
    return tomllib.loads(path.read_text("utf-8"))


def why(chapter: int, student: int, seed: str) -> dict[str, Any]:
    """Return what to ``ask``, and its ``points``. Neighbours get others."""
    choices = in_words(chapter)["why"]
    first = Random(f"why {chapter} {seed}").randrange(len(choices))
    return choices[(first + student) % len(choices)]
