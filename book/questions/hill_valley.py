"""Chapter 14: the hill-valley test, and an evolution strategy's new mean."""

from random import Random

from book.questions.model import Kind, Question

PLACES = range(0, 17, 2)
WEIGHTS = (0.5, 0.3, 0.2)


def valley(values: list[int]) -> Question:
    """Two tests towards the middle. One finds a valley, and one is fooled."""
    f = dict(zip(PLACES, values))
    # Each worse point, and then the places at 1/4, 1/2 and 3/4 of the way
    lines = {"P": (0, 2, 4, 6), "R": (16, 14, 12, 10)}
    right = [min(f[a], f[b]) - f[x] for x, a, b, _ in lines.values()]
    unseen = [f[c] - f[x] for x, _, _, c in lines.values()]
    halfway = [f[b] - f[x] for x, _, b, _ in lines.values()]
    return Question(
        text="The points P, Q and R are at x = 0, 8 and 16. Test P against Q, "
        "and then R against Q. Put the test points a half and a quarter of "
        "the way from the worse point to the better one. For each test, "
        "give the lowest test value minus the value of the worse point.",
        table=[["x", *PLACES], ["f(x)", *values]],
        answers=dict(zip(["P against Q", "R against Q"], right)),
        working=[
            f"{name} has the value {f[x]}. Its test points, {b} and {a}, have "
            f"{f[b]} and {f[a]}. The lower is {'below' if gap < 0 else 'above'}"
            f" {f[x]} by {abs(gap)}, so the test says "
            f"{'two hills' if gap < 0 else 'one hill'}."
            for (name, (x, a, b, _)), gap in zip(lines.items(), right)
        ],
        praise="One test finds a valley. The other steps over one.",
        slips=[
            (
                list(map(min, halfway, unseen)),
                "Measure the quarter from the worse point, not from Q.",
            ),
            (halfway, "Each test has two test points, not only the middle."),
            (
                [min(f[a], f[b]) - f[8] for _, a, b, _ in lines.values()],
                "Subtract the value of the worse point, not that of Q.",
            ),
        ],
        is_fair=min(right) < 0 < max(right)
        and unseen[right.index(max(right))] < 0
        and right != halfway,
    )


def new_mean(places: list[int], values: list[int]) -> Question:
    """Six children on a line, of which the best three are parents."""
    parents = [x for _, x in sorted(zip(values, places), reverse=True)[:3]]
    terms = " + ".join(f"{w} × {x}" for w, x in zip(WEIGHTS, parents))
    return Question(
        text="An evolution strategy maximises f. Its best three children are "
        "the parents, with the weights 0.5, 0.3 and 0.2 from the best down. "
        "Where is its new mean?",
        table=[["Child's x", *places], ["f(x)", *values]],
        answers={"New mean": sum(w * x for w, x in zip(WEIGHTS, parents))},
        working=[
            "From the best down, the parents are at "
            f"{parents[0]}, {parents[1]} and {parents[2]}.",
            f"The mean is {terms}. The values decide only the order.",
        ],
        places=1,
        is_fair=parents != sorted(parents),
    )


def _draw_line(rng: Random) -> tuple[list[int]]:
    values = rng.choices(range(1, 13), k=8)
    return ([*values[:4], rng.randint(13, 16), *values[4:]],)


def _draw_children(rng: Random) -> tuple[list[int], list[int]]:
    return sorted(rng.sample(range(1, 20), 6)), rng.sample(range(1, 30), 6)


KINDS = [
    Kind(
        "valley-by-hand",
        "The hill-valley test",
        valley,
        _draw_line,
        ([6, 3, 8, 10, 14, 2, 10, 9, 8],),
    ),
    Kind("new-mean", "An evolution strategy", new_mean, _draw_children),
]
