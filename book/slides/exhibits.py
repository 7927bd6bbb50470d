"""Take from a chapter's built page the things that its slides show."""

from copy import copy
from functools import cache
from html import escape
from typing import Any

from bs4 import BeautifulSoup, SoupStrainer

from book import labs
from book.questions import EXERCISES
from book.questions.markup import statement

# These are found by an attribute, and the others by words in them.
NAMED = {"figure": "id", "exercise": "id", "lab": "data-lab"}
SELECTORS = {
    "figure": "figure",
    "exercise": ".exercise",
    "explorer": ".ksga-explorer",
    "lab": ".ksga-lab",
    "equation": "div.math",
    "table": ".ksga-table, table.table",
    "rows": ".ksga-table, table.table",
    "steps": "ol",
    "code": "div.cell:not(.tag_hide-input)",
    "question": ".question",
}


class Page:
    """A built chapter, which remembers the exercises that it has given out."""

    def __init__(self, html: str) -> None:
        only = SoupStrainer("article", class_="bd-article")
        self.article: Any = BeautifulSoup(html, "html.parser", parse_only=only)
        self.select: Any = cache(self.article.select)  # a search is slow
        for link in self.article.find_all("a"):
            link.decompose() if link.text == "#" else link.unwrap()
        for image in self.select('img[src^="../../"]'):
            image["src"] = image["src"].removeprefix("../")
        for table in self.article.find_all(tabindex=True):
            del table["tabindex"]  # on a slide, nothing scrolls
        self.homework = {e["id"]: e for e in self.select(".exercise")}

    def exhibit(self, request: str) -> tuple[str, str]:
        """Return the markup for "figure fig-greed" or the like, and a note."""
        kind, _, words = request.partition(" ")
        if kind == "lab":
            words, _, presses = words.partition(" ")
        found = [
            element
            for element in self.select(SELECTORS[kind])
            if not element.find_parent(class_="solution")
            and (
                element.get(NAMED[kind]) == words
                if kind in NAMED
                else words in " ".join(element.text.split())
            )
        ]
        if len(found) != 1:
            raise ValueError(f"{len(found)} things match {request!r}, not 1")
        (element,) = found
        match kind:
            case "lab":  # as it was written: the parser lowers SVG's capitals
                title = element["aria-label"].partition(": ")[2]
                press = '<i class="fragment press"></i>'
                return labs.markup(words, title) + press * int(
                    presses or 0
                ), ""
            case "steps" | "rows":
                built = copy(element)
                for step in built.select(":scope > li, tbody tr"):
                    step["class"] = [*step.get("class", []), "fragment"]
                return str(built), ""
            case "figure":
                return str(element.img), escape(
                    element.figcaption.text.strip()
                )
            case "question":
                title, *answer = element.find_all(recursive=False)
                asked = title.decode_contents().partition(": ")[2]
                return f'<p class="asked">{asked}</p>{_held(answer)}', ""
            case "exercise":
                return self._exercise(element)
        return str(element), ""

    def summary(self) -> str:
        """Return the chapter's closing list."""
        return str(self.article.find(id="in-short").ul)

    def exercises_left(self) -> str:
        """Return a list of the exercises that no slide has shown."""
        items = (
            f"<li>{escape(_title(exercise))}<br>"
            f"<small>{escape(exercise.section.p.text)}</small></li>"
            for exercise in self.homework.values()
        )
        return f"<ul>{''.join(items)}</ul>"

    def _exercise(self, element: Any) -> tuple[str, str]:
        label = element["id"]
        self.homework.pop(label, None)
        effort, *task = copy(element.section).find_all(recursive=False)
        markup = (
            f'<div class="task"><p class="effort">{escape(_title(element))} · '
            f"{escape(effort.text)}</p>{''.join(map(str, task))}</div>"
        )
        hint = element.find_next_sibling(class_="hint").find_all("p")[1:]
        note = "Hint: " + " ".join(p.decode_contents() for p in hint)
        return markup, note


def working(request: str) -> str:
    """Return the worked answer, if the request is for a by-hand exercise."""
    kind, _, label = request.partition(" ")
    if kind != "exercise" or label not in EXERCISES:
        return ""
    question = EXERCISES[label].exercise()
    steps = "".join(
        f'<li class="fragment">{escape(step)}</li>'
        for step in question.working
    )
    return (
        f'<div class="given">{statement(question)}</div>'
        f'<ol class="working">{steps}</ol>'
        f'<div class="fragment answer">{escape(question.answer)}</div>'
    )


def _title(exercise: Any) -> str:
    number, _, name = exercise.p.text.partition("(")
    return f"{number.strip()}: {name.removesuffix(')')}"


def _held(answer: list[Any]) -> str:
    return f'<div class="fragment held">{"".join(map(str, answer))}</div>'
