"""The figures with a slider, which the build adds to the notebook cells tagged `slider`."""

from creditlot.explorer import LiveFigure
from creditlot.site.explorers import javascript
from creditlot.site.explorers.controls import Control
from creditlot.site.sources import content
from creditlot.site.templates import render

SCRIPTS = ("numerics.js", "chart.js", "wording.js", "live.js")


def figure_of(notebook: str) -> LiveFigure | None:
    return content("explorers", notebook).get("FIGURE")


def widget(figure: LiveFigure) -> str:
    """HTML to follow the still figure in its cell. It needs `SCRIPTS` and explorer.css."""
    control = Control(figure.slider, figure.slider.meaning)
    scale, suffix = control.shown_as
    specification = {
        "control": {"symbol": figure.slider.symbol, "scale": scale, "suffix": suffix},
        "values": {symbol: figure.values[symbol] for symbol in figure.formulas.symbols},
        "compute": javascript.function(
            figure.formulas, {"chart": figure.chart, "reading": figure.reading}
        ),
    }
    script = javascript.literal(specification)
    return render("templates/live-figure.html", control=control, specification=script)
