"""The index leads to where a term is taught."""

import pytest

from book.extension.terms import entries


@pytest.mark.parametrize(
    ("term", "chapter", "heading"),
    [
        ("Local optimum", "02", "Is it any good?"),
        ("Schema", "02", "Why might it work? Schemata (optional)"),
        ("NP-hard", "01", "Third try: build on smaller problems"),
        ("Gene", "02", "One generation by hand"),
        ("Elite", "02", "Elitism"),
        ("Clearing", "12", "Clearing"),
        ("Sequential niching", "13", "Searching with a GA"),
    ],
)
def test_a_term_leads_first_to_its_definition(term, chapter, heading):
    first = entries()[term][0]
    assert (first.chapter[:2], first.heading) == (chapter, heading)


def test_a_processors_core_is_not_the_knapsacks():
    assert {s.chapter[:2] for s in entries()["Core"]} <= {"11", "13"}
