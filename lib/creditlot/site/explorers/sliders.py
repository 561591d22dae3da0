"""The figures with a slider, which the build adds to the notebook cells tagged `slider`."""

from creditlot.explorer import LiveFigure
from creditlot.site.explorers import javascript
from creditlot.site.explorers.controls import Control
from creditlot.site.sources import content

SCRIPTS = ("numerics.js", "chart.js", "wording.js", "live.js")


def figure_of(notebook: str) -> LiveFigure | None:
    return content("explorers", notebook).get("FIGURE")


def widget(figure: LiveFigure) -> str:
    """HTML to follow the still figure in its cell. It needs `SCRIPTS` and explorer.css.

    live.js moves it in above the caption, so the still stays where no script runs.
    """
    control = Control(figure.slider, figure.slider.meaning)
    scale, suffix = control.shown_as
    specification = {
        "control": {"symbol": figure.slider.symbol, "scale": scale, "suffix": suffix},
        "values": {symbol: figure.values[symbol] for symbol in figure.formulas.symbols},
        "compute": javascript.function(
            figure.formulas, {"chart": figure.chart, "reading": figure.reading}
        ),
    }
    return (
        '<div class="ex-live" hidden><div class="ex-chart"></div><div class="ex-control">'
        f"{control.label('live-slider')}{control.slider('live-slider')}"
        '<span class="ex-place" aria-hidden="true"></span></div>'
        '<p class="ex-reading" role="status"></p></div>'
        f"<script>startLiveFigure({javascript.literal(specification)});</script>"
    )
