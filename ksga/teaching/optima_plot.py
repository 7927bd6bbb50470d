"""A picture of a function's optima. It never calls the function again."""

import matplotlib.pyplot as plt
import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import BoundaryNorm
from matplotlib.figure import Figure
from scipy.spatial import KDTree

from ksga.methods.optima import Optima
from ksga.teaching.style import BLUE, RED

PIXELS = 300


def on_their_landscape(found: Optima) -> Figure:
    """Mark the optima on a curve, or on a map."""
    free = np.flatnonzero(found.low < found.high)
    if len(free) not in (1, 2):
        raise ValueError(
            "optima can be drawn for one or two coordinates that are not "
            f"fixed, but these have {len(free)}"
        )
    figure = plt.figure(
        figsize=(7.2, 2 + 1.3 * len(free)), layout="constrained"
    )
    ax = figure.subplots()
    if len(free) == 1:
        x, values = found._seen[:, free[0]], found._seen[:, -1]
        ax.plot(np.sort(x), values[x.argsort()], color=BLUE)
        marks, label = (found.x[:, free[0]], found.values), "value"
    else:
        _map(ax, found, free)
        marks, label = tuple(found.x[:, free].T), f"x[{free[1]}]"
    ax.plot(*marks, "o", color=RED, mec="white", ms=8, clip_on=False)
    ax.set(xlabel=f"x[{free[0]}]", ylabel=label, title=found._counted)
    return figure


def _map(ax: Axes, found: Optima, free: np.ndarray) -> None:
    """Give each pixel the value of the nearest point that was evaluated."""
    low, high = found.low[free], found.high[free]
    ax.set(xlim=(low[0], high[0]), ylim=(low[1], high[1]))
    if not np.isfinite(found._seen[:, -1]).any():
        return
    tree = KDTree((found._seen[:, free] - low) / (high - low))
    pixels = np.stack(np.meshgrid(*[np.linspace(0, 1, PIXELS)] * 2), axis=-1)
    values = np.ma.masked_invalid(found._seen[tree.query(pixels)[1], -1])
    # The shades are finer near the best, so that close optima stand apart.
    shares = np.linspace(0, 1, 11) ** 2
    shares = shares if found.minimize else 1 - shares
    levels = np.unique(np.quantile(values.compressed(), shares))
    image = ax.imshow(
        values,
        cmap="Blues_r" if found.minimize else "Blues",
        norm=BoundaryNorm(levels, 256) if len(levels) > 2 else None,
        origin="lower",
        extent=(*ax.get_xlim(), *ax.get_ylim()),
        aspect="auto",
    )
    ax.figure.colorbar(image, label="value", format="%.4g")
