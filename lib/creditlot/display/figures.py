"""One look for every figure, and figures as HTML with a caption and alternative text."""

import base64
import html
import io
import math
from collections.abc import Sequence
from typing import Any

import matplotlib as mpl
import matplotlib.style
import numpy as np
from cycler import cycler
from matplotlib.axes import Axes
from matplotlib.colors import ListedColormap
from matplotlib.figure import Figure

from creditlot.display.markup import Html, inline
from creditlot.model.numerics import Floats

# Okabe and Ito's colours, which colour-blind readers can tell apart. Blue and orange are kept for
# the exact and recomputed readings.
BLUE, ORANGE, INK = "#0072B2", "#E69F00", "#222222"
PALETTE = ("#009E73", "#CC79A7", "#56B4E9", "#D55E00", "#777777", "#F0E442")

PRINTED: dict[str, Any] = {"color": INK, "marker": "o", "mfc": "none", "ls": "none", "zorder": 4}
RECOMPUTED: dict[str, Any] = {"color": ORANGE, "ls": "--", "zorder": 3}
EXACT: dict[str, Any] = {"color": BLUE, "ls": "-", "zorder": 2}
OPTIMUM: dict[str, Any] = EXACT | {"marker": "o", "ls": "none", "label": "exact optimum"}

_STYLE: dict[Any, Any] = {
    "axes.formatter.limits": (-4, 7),
    "axes.formatter.useoffset": False,
    "axes.grid": True,
    "axes.axisbelow": True,
    "axes.prop_cycle": cycler(color=PALETTE),
    "axes.spines.right": False,
    "axes.spines.top": False,
    "axes.titlelocation": "left",
    "axes.titlesize": 10,
    "font.size": 9.5,
    "grid.color": "#e8e8e8",
    "legend.frameon": False,
    "legend.fontsize": 9,
    "lines.linewidth": 1.8,
    "svg.hashsalt": "creditlot",
}


def panels(columns: int = 1, rows: int = 1, *, height: float = 3.1, **options: Any) -> Any:
    """A figure as wide as the page, and its axes: one, or a flat array of them."""
    mpl.style.use(["default", _STYLE])  # whatever the reader's matplotlibrc says
    width = 5.6 if columns == 1 else 7.6
    fig = Figure(figsize=(width, height * rows), layout="constrained")
    axes = fig.subplots(rows, columns, squeeze=False, **options).ravel()
    return fig, axes if axes.size > 1 else axes[0]


def regions(ax: Axes, x: Floats, y: Floats, labels: Any, names: Sequence[str]) -> None:
    """Colour a map by label. `labels` has a row for each y and a column for each x."""
    index = np.select([labels == name for name in names], range(len(names)), np.nan)
    colours = [mpl.colors.to_rgba(colour, 0.55) for colour in PALETTE[: len(names)]]
    shades = ListedColormap(colours)
    extent = (x[0], x[-1], y[0], y[-1])
    limits = {"vmin": -0.5, "vmax": len(names) - 0.5, "interpolation": "nearest"}
    ax.imshow(index, shades, extent=extent, origin="lower", aspect="auto", **limits)  # type: ignore[arg-type]
    ax.grid(False)
    for i, (name, colour) in enumerate(zip(names, colours, strict=True)):
        if (index == i).any():
            ax.fill([], [], label=name, facecolor=colour)


def figure(fig: Figure, caption: str, *, alt: str, number: int | None = None) -> Html:
    """Show a figure. The caption says what to see, and `alt` describes it for those who cannot.

    Labelled lines get one legend above the panels, unless a panel has its own. Panels that stand
    side by side are drawn a second time, stacked, for narrow screens.
    """
    wide, source, narrow = bool(fig.get_figwidth() > 7), _drawn(fig), ""
    if wide:
        _stack(fig)
        narrow = f'<source media="screen and (max-width: 600px)" srcset="{_drawn(fig)}">'
    image = f'''<img{' class="cl-wide"' * wide} src="{source}" alt="{html.escape(alt)}">'''
    title = f"**Figure {number}.** " if number else ""
    return Html(
        f"<figure><picture>{narrow}{image}</picture>"
        f"<figcaption>{inline(title + caption)}</figcaption></figure>",
        {"figures": [number]},
    )


def _drawn(fig: Figure) -> str:
    """A figure with its legend, as a data address."""
    entries: dict[str, Any] = {}
    for ax in fig.axes:
        if ax.get_legend() is None:
            handles, labels = ax.get_legend_handles_labels()
            entries |= dict(zip(labels, handles, strict=True))
    fig.legends.clear()
    if entries:
        widest = max(len(label) for label in entries) + 7  # in letters, with the handle
        fits = max(int(14 * fig.get_figwidth() / widest), 1)
        fig.legend(list(entries.values()), list(entries), loc="outside upper center", ncols=fits)
    svg = io.BytesIO()
    fig.savefig(svg, format="svg", dpi=144, facecolor="white", metadata={"Date": None})
    return f"data:image/svg+xml;base64,{base64.b64encode(svg.getvalue()).decode()}"


def _stack(fig: Figure) -> None:
    """Lay the panels out for a phone, and give each its own axis labels.

    A few panels go column after column, which keeps those together that share a time axis. Many
    keep their reading order, two abreast.
    """
    placed = {ax: spec for ax in fig.axes if (spec := ax.get_subplotspec())}
    spots = {ax: (spec.colspan.start, spec.rowspan.start) for ax, spec in placed.items()}
    order = sorted(set(spots.values()))
    columns = 1 if len(order) <= 6 else 2
    if columns == 2:
        order.sort(key=lambda spot: spot[::-1])
    rows = math.ceil(len(order) / columns)
    height = fig.get_figheight() / len({row for _, row in order})
    grid = fig.add_gridspec(rows, columns)
    for ax, (_, row) in spots.items():
        beside = (other.get_ylabel() for other, spot in spots.items() if spot[1] == row)
        below = (other.get_xlabel() for other in ax.get_shared_x_axes().get_siblings(ax))
        ax.set_ylabel(ax.get_ylabel() or max(beside))
        ax.set_xlabel(ax.get_xlabel() or max(below))
        ax.set_subplotspec(grid[order.index(spots[ax])])
        if ax.patch.get_visible():  # which a twin axis is not
            ax.tick_params(labelleft=True, labelbottom=True)
    fig.set_size_inches(4.2, rows * (height if height > 3.5 else min(height, 2.4)) + 0.5)
