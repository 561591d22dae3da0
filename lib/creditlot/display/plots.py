"""The kinds of figure that every chapter draws."""

import dataclasses
import math
from collections.abc import Mapping, Sequence
from types import ModuleType

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from creditlot.display.figures import EXACT, PALETTE, PRINTED, RECOMPUTED, figure, panels
from creditlot.display.markup import Html
from creditlot.display.tables import as_spoken, table
from creditlot.model import Model
from creditlot.model.numerics import Floats
from creditlot.model.units import YEAR
from creditlot.replication import Replication

_LOSS_SHADES = ("#f4f4f4", "#fde7c2", "#f6b561", "#d55e00", "#6e2f00")


def table_plots(
    replication: Replication,
    model: Model,
    plots: Sequence[tuple[str, str, str]],
    units: Mapping[str, str],
) -> Figure:
    """Small multiples of published tables. Each plot is (source, parameter, column heading).

    A plot draws the rows whose label starts with the parameter's symbol, and is titled with
    the parameter's name. `units` gives each heading's axis label.
    """
    fig, axes = panels(3, math.ceil(len(plots) / 3), height=1.95)
    for ax, (source, symbol, heading) in zip(axes, plots, strict=False):
        p = model[symbol]
        found = [
            f
            for f in replication.findings
            if (f.source, f.column) == (source, heading) and model.get(f.row.split()[0]) is p
        ]
        x = [f.cell.case.inputs[p.symbol] for f in found]
        ax.plot(x, [float(f.printed) for f in found], label="printed", ms=5, **PRINTED)
        ax.plot(x, [f.recomputed for f in found], label="recomputed", **RECOMPUTED)
        ax.plot(x, [f.exact for f in found], label="exact", **EXACT)
        if any(f.infeasible for f in found):
            true = [f.true_objective if f.infeasible else np.nan for f in found]
            label = f"exact {replication.objective_name} of printed policy"
            ax.plot(x, true, "x", color=PALETTE[3], ms=5, label=label)
        name = f"${p.latex}$" if "\\" in p.latex or "_" in p.latex else p.latex
        ax.set_xlabel(f"{name} ({p.unit})" if p.unit else name)
        ax.set_ylabel(units[heading] if ax.get_subplotspec().is_first_col() else "")
        # A fixed height spares matplotlib a costly search.
        ax.set_title(p.name.replace("_", " ").capitalize(), y=1.0)
        ax.text(0.5, 0.03, source, transform=ax.transAxes, ha="center", size=8, color="#666666")
        ticks = [x[0], x[-1]]
        ax.set_xticks(ticks, [f"{tick:.3g}" for tick in ticks])
        ax.yaxis.set_major_locator(MaxNLocator(4))
    for ax in axes[len(plots) :]:
        ax.remove()
    return fig


def loss_map(ax: Axes, x: Floats, y: Floats, percent: Floats, label: str) -> None:
    """Shade a map by percent lost, in powers of ten. NaN, where a method fails, is hatched."""
    edges = [0.01, 0.1, 1, 10]
    bands = np.log10(np.clip(np.ma.masked_invalid(percent), 1e-4, 1e3))
    filled = ax.contourf(x, y, bands, np.log10(edges), colors=_LOSS_SHADES, extend="both")
    if np.isnan(percent).any():
        ax.contourf(x, y, np.isnan(percent), [0.5, 1.5], colors="none", hatches=["///"])
    ax.grid(False)
    if ax.get_subplotspec().is_last_col():  # type: ignore[union-attr]
        bar = ax.figure.colorbar(filled, ax=ax, label=label)
        bar.set_ticks(list(np.log10(edges)), labels=[f"{edge:g}%" for edge in edges])


def sensitivity(
    paper: ModuleType, frame: pd.DataFrame, *outputs: str, number: int | None = None
) -> Html:
    """What `creditlot.sensitivity` returned: a bar chart for each output, and the folded table.

    The parameters are sorted by how far they move the first output, the farthest on top.
    """
    about = {field.name: field.metadata for field in dataclasses.fields(paper.Solution)}
    low, high = frame["change"].min(), frame["change"].max()
    wide = frame.pivot(index="parameter", columns="change", values=list(outputs))
    wide = wide.loc[frame["parameter"].unique()[::-1]].replace([np.inf, -np.inf], np.nan)
    first = wide[outputs[0]].astype(float)
    reach = first.sub(first[0.0], axis="index").abs().max(axis="columns")
    wide = wide.loc[reach.sort_values(kind="stable", na_position="first").index]
    fig, axes = panels(len(outputs), height=1.2 + 0.27 * len(wide), sharey=True)
    y = np.arange(len(wide))
    for ax, name in zip(np.atleast_1d(axes), outputs, strict=True):
        scale, unit = (YEAR, "days") if (unit := about[name]["unit"]) == "years" else (1, unit)
        for change, shift, hatch in ((low, 0.19, "////"), (high, -0.19, "")):
            moved = scale * (wide[name, change] - wide[name, 0.0]).astype(float)
            ax.barh(y + shift, moved, 0.38, hatch=hatch, label=f"parameter {change:+.0%}")
        ax.axvline(0, color="black", lw=0.8)
        ax.set_yticks(y, [name.replace("_", " ") for name in wide.index])
        ax.set_xlabel(f"change in {name.replace('_', ' ')}\n({unit})")
        ax.xaxis.set_major_locator(MaxNLocator(4))
    chart = figure(
        fig,
        "How the optimum moves when one of your parameters changes, sorted by the effect on the "
        f"{outputs[0].replace('_', ' ')}. A missing bar means no effect, or a changed value that "
        "has no finite optimum or is not valid.",
        alt=f"Bar charts of the change in {' and '.join(outputs)} for each parameter.",
        number=number,
    )
    values = map(as_spoken, frame["value"], (paper.MODEL[name].unit for name in frame["parameter"]))
    shown = frame[["parameter", "change"]].assign(value=list(values))
    for name in outputs:
        shown[f"${about[name]['latex']}$"] = frame[name].apply(as_spoken, unit=about[name]["unit"])
    rows = table(shown.join(frame.status), "The sensitivity table", {"change": "+.0%"}, fold=True)
    return Html(chart.markup + rows.markup, chart.record)
