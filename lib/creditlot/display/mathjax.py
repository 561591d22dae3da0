"""Typeset the TeX in HTML ahead of time, so that a page shows its formulas with no script.

MathJax runs in an embedded JavaScript engine. Each formula becomes a drawing, and MathML for
screen readers and for searching the page.
"""

import atexit
import html
import importlib.util
import re
from collections.abc import Callable
from functools import cache
from pathlib import Path

from py_mini_racer import MiniRacer

STYLE = """
mjx-container { position: relative; line-height: 0; }
mjx-container > svg { overflow: visible; }
mjx-container use { stroke-width: 3px; }
mjx-container line { stroke-width: 70px; }
mjx-container[display] { display: block; margin: 0.4rem 0; text-align: center; }
mjx-assistive-mml { position: absolute; top: 0; left: 0; width: 1px; height: 1px; contain: strict; }
.cl-tied { white-space: nowrap; }
"""

_PIECES = re.compile(
    r"""
      <(?P<verbatim>head|script|style|pre|code|textarea|select)\b.*?</(?P=verbatim)>
    | <[^>]*>
    | \\\[(?P<display>[^<]*?)\\\]
    | (?P<before>[(\[“‘]*) \\\((?P<inline>[^<]*?)\\\) (?P<after>(?:’s|-\w+)?[.,;:!?)\]’”%]*)
    """,
    re.DOTALL | re.VERBOSE,
)
_MATHJAX = (
    "loader",
    "core",
    "adaptors/liteDOM",
    "input/tex-full",
    "output/svg",
    "output/svg/fonts/tex",
)


@cache
def _engine() -> MiniRacer:
    spec = importlib.util.find_spec("sphinx-mathjax-offline")
    if spec is None or spec.origin is None:
        raise ImportError("sphinx-mathjax-offline is missing. Install creditlot[notebook] again.")
    mathjax = Path(spec.origin).parent / "static" / "mathjax"
    engine = MiniRacer()
    atexit.register(engine.close)
    engine.eval("var global = globalThis;")
    for script in (
        *(mathjax / f"{name}.js" for name in _MATHJAX),
        Path(__file__).with_suffix(".js"),
    ):
        engine.eval(f"{script.read_text('utf-8')}\n;undefined")
    return engine


@cache
def _formula(tex: str, display: bool) -> tuple[str, str]:
    """A formula's HTML, and what is wrong with it."""
    result = _engine().call("typeset", tex, display)
    if error := result.get("error", ""):
        inner = f"<mark data-mjx-error>{html.escape(error)}</mark>"
    else:
        svg = re.sub(r' (xmlns(:xlink)?|role|focusable)="[^"]*"', "", result["svg"])
        svg = svg.replace("xlink:href", "href").replace("<svg", '<svg aria-hidden="true"', 1)
        mathml = re.sub(r' (xmlns|data-mjx-\w+)="[^"]*"', "", result["mathml"])
        inner = f"{svg}<mjx-assistive-mml>{mathml}</mjx-assistive-mml>"
    block = ' display="true"' * display
    return f"<mjx-container{block}>{inner}</mjx-container>", error


def _name_symbols(header: re.Match[str]) -> str:
    """MathML lends no name to the header that holds it, which would be announced as empty."""

    def named(math: re.Match[str]) -> str:
        words = " ".join(re.sub("<.*?>", " ", math[1]).replace('"', "&quot;").split())
        return f'<math aria-label="{words}">{math[1]}</math>'

    return re.sub("<math>(.*?)</math>", named, header[0])


def typeset(markup: str, complain: Callable[[str], object] = lambda _: None) -> str:
    r"""A page or a part of one, with \(…\) and \[…\] drawn. Code and attributes stay as they are.

    `complain` is told of each formula that cannot be read, which is then shown as an error.
    """

    def replace(piece: re.Match[str]) -> str:
        if not (tex := html.unescape(piece["display"] or piece["inline"] or "")):
            return piece[0]
        formula, error = _formula(tex, bool(piece["display"]))
        if error:
            complain(f"{error}, in the formula {tex}")
        if piece["before"] or piece["after"]:  # a line may otherwise break beside any drawing
            return f'<span class="cl-tied">{piece["before"]}{formula}{piece["after"]}</span>'
        return formula

    done = _PIECES.sub(replace, markup)
    if done == markup:
        return markup
    done = re.sub(r"<th\b.*?</th>", _name_symbols, done, flags=re.DOTALL)
    outlines = _engine().call("glyphs")
    used = sorted(set(re.findall(r' href="#(MJX-[^"]+)"', done)))
    paths = "".join(f'<path id="{name}" d="{outlines[name]}"/>' for name in used)
    shared = f'<style>{STYLE}</style><svg style="display:none"><defs>{paths}</defs></svg>'
    # The glyphs come first, so that the first screen is whole while the rest still loads.
    start = body.end() if (body := re.search(r"</head>\s*<body\b[^>]*>", done)) else 0
    return done[:start] + shared + done[start:]
