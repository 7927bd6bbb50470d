"""One look for every figure, and one colour and marker for each method."""

from typing import Any

import matplotlib as mpl
import matplotlib.pyplot as plt

from ksga.experiments.layout import LABELS

INK, GREY, SILVER, PALE = "#22272e", "#7d8590", "#b4bac2", "#e6e9ed"
# The palettes of Okabe and Ito, and of Paul Tol, for colour-blind readers.
BLUE, SKY, GREEN = "#0072b2", "#56b4e9", "#009e73"
ORANGE, RED, PINK = "#e69f00", "#d55e00", "#cc79a7"
WINE, OLIVE, INDIGO, TEAL = "#882255", "#999933", "#332288", "#44aa99"
SERIES = (BLUE, ORANGE, GREEN, PINK, RED, SKY, OLIVE, INDIGO)
MARKERS = "os^Dv<>P"

METHOD_LOOKS = {
    "sga": ("#555555", "o"),
    "gads": (ORANGE, "s"),
    "sharing-ga": (PINK, "P"),
    "kmeans-ga": (OLIVE, "X"),
    "med-ga": (BLUE, "D"),
    "fmed-ga-1": (GREEN, "^"),
    "fmed-ga-2": (SKY, "v"),
    "fmed-ga-3": (WINE, "<"),
    "fmed-ga-4": (RED, ">"),
    "robust-fmed-ga": (TEAL, "p"),
    "adaptive-fmed-ga": (INDIGO, "h"),
    "crowding-ga": ("#b8860b", "H"),
    "rts-ga": ("#7b3294", "*"),
    "clearing-ga": ("#117733", "X"),
    "chu-beasley": ("#8c510a", "d"),
    "niching-repair-ga": ("#aa4499", "8"),
    "rts-repair-ga": ("#004488", "P"),
    "hill-climb": (GREY, "^"),
    "annealing": ("#cc3311", "o"),
    "greedy": (GREY, "x"),
    "exact": (INK, "*"),
}


def use_style() -> None:
    """Give Matplotlib the book's look."""
    mpl.rcParams.update(
        {
            "figure.figsize": (7.2, 3.2),
            "figure.dpi": 130,
            "figure.facecolor": "white",
            "figure.constrained_layout.use": True,
            "font.size": 10,
            "axes.titlesize": 10.5,
            "axes.titlelocation": "left",
            "axes.spines.top": False,
            "axes.spines.right": False,
            "axes.edgecolor": GREY,
            "axes.axisbelow": True,
            "axes.prop_cycle": mpl.cycler(color=SERIES),
            "grid.color": PALE,
            "legend.frameon": False,
            "legend.fontsize": 9,
            "lines.markersize": 5,
            "text.color": INK,
        }
    )
    if "inline" in mpl.get_backend():
        # A notebook would draw each figure once more, and never show that.
        plt.switch_backend(mpl.get_backend())
        plt.uninstall_repl_displayhook()


def look(method: str, marker: bool = False) -> dict[str, Any]:
    """Return a method's label and colour, as keywords for Matplotlib."""
    colour, shape = METHOD_LOOKS[method]
    keywords = {"label": LABELS[method], "color": colour}
    return keywords | {"marker": shape} if marker else keywords


# Those of the timed races, in the order in which their lines usually lie
ENTRANTS: dict[str, dict[str, Any]] = {
    "Restarts": {"color": GREEN, "marker": "s"},
    "HiGHS, no core": look("exact", True) | {"linestyle": ":"},
    "HiGHS, our core": look("exact", True) | {"linestyle": "--"},
    "HiGHS, small core": look("exact", True),
    "Hill climber": look("hill-climb", True),
    "Annealing": look("annealing", True),
    "Chu–Beasley": look("chu-beasley", True),
    "Our GA": look("rts-repair-ga", True),
}
