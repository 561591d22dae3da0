"""HTML that reads well in the book, and also in JupyterLab, where it has no style sheet."""

import html
import inspect
import re
import sys
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, Literal

import numpy as np
import sympy as sp
from IPython.display import Markdown
from markdown_it import MarkdownIt
from mdit_py_plugins.dollarmath import dollarmath_plugin
from sympy.printing.latex import LatexPrinter

from creditlot.model.results import formatted

RECORD = "application/vnd.creditlot+json"
"""The type under which an output also stores its data, for the errata and the tests to read."""

_LONGEST_BRACKET = 120  # characters of TeX, which fill about half a line

MARKDOWN = MarkdownIt("commonmark", {"html": False, "typographer": True}).use(dollarmath_plugin)
MARKDOWN.enable(["table", "smartquotes"])
MARKDOWN.add_render_rule("math_inline", lambda _, tokens, i, *rest: tex(tokens[i].content))
MARKDOWN.add_render_rule("math_block", lambda _, tokens, i, *rest: tex_block(tokens[i].content))


@dataclass(frozen=True)
class Html:
    """The output of a cell."""

    markup: str
    record: Mapping[str, Any] = field(default_factory=dict)

    @property
    def html(self) -> str:
        markup = f'<div class="cl">{self.markup}</div>'
        if "google.colab" in sys.modules:  # which shows each output in a frame without MathJax
            from creditlot.display.mathjax import typeset

            markup = typeset(markup)
        return markup

    def _repr_mimebundle_(self, **_: Any) -> dict[str, Any]:
        return {"text/html": self.html} | ({RECORD: self.record} if self.record else {})

    def __repr__(self) -> str:
        return "<creditlot output>"

    def __str__(self) -> str:
        """The words and numbers alone, for `print` in a script. Maths stays as TeX."""
        plain = re.sub(r"<sup>(.*?)</sup>", r" [\1]", self.markup.replace("<br>", " "))
        plain = re.sub(r"</t[dh]>(?!</tr>)", " | ", plain)
        plain = re.sub(r"</(tr|p|div|li|summary|figcaption)>", "\n", plain)
        plain = html.unescape(re.sub(r"<[^>]*>", "", plain)).replace("\xa0", " ")
        return "\n".join(line.rstrip() for line in plain.splitlines() if line.strip())


def recorded(notebook: Mapping[str, Any], key: str) -> list[Any]:
    """All that the outputs of an executed notebook recorded under one key."""
    outputs = (output for cell in notebook["cells"] for output in cell.get("outputs", ()))
    return [item for o in outputs for item in o.get("data", {}).get(RECORD, {}).get(key, ())]


def tex(source: str) -> str:
    return rf"\({html.escape(source)}\)"


def tex_block(source: str) -> str:
    return rf'<div class="cl-scroll" tabindex="0">\[{html.escape(source)}\]</div>'


def minus(source: str) -> str:
    """Prose in which negative numbers have a true minus sign."""
    return re.sub(r"(\$[^$]*\$)|(?<=\s)-(?=\d)", lambda found: found[1] or "−", source)


def inline(source: str) -> str:
    """One line of Markdown with $maths$, as HTML. Any HTML in it stays text."""
    return MARKDOWN.renderInline(minus(source))


def number(value: Any, spec: str = "") -> str:
    """Any value for a table, as HTML. A number takes the format `spec`."""
    if value is None:
        return "–"
    if isinstance(value, str):
        return inline(value)
    if isinstance(value, bool | np.bool_):
        return "yes" if value else "no"
    return formatted(value, spec)


def grid(head: str | Sequence[str], rows: Iterable[Sequence[str]], caption: str = "") -> str:
    """A table that scrolls in place. Cells are HTML, and columns of words align left."""
    body = [list(row) for row in rows]
    styles = [_column_style(column) for column in zip(*body, strict=True)] or [""] * len(head)

    def line(cells: Sequence[str], tag: str) -> str:
        inner = (f"<{tag}{style}>{cell}</{tag}>" for style, cell in zip(styles, cells, strict=True))
        return f"<tr>{''.join(inner)}</tr>"

    heading = head if isinstance(head, str) else line(head, "th")
    heading = re.sub(r"<th( [^>]*)?></th>", r"<td\1></td>", heading)  # an empty cell heads nothing
    title = f'<p class="cl-caption">{inline(caption)}</p>' if caption else ""
    return (
        f'{title}<div class="cl-scroll" tabindex="0"><table>'
        f"<thead>{heading}</thead>"
        f"<tbody>{''.join(line(row, 'td') for row in body)}</tbody></table></div>"
    )


def _column_style(cells: Sequence[str]) -> str:
    """Words align left, and may wrap if they are long."""
    texts = [re.sub(r"<.*?>", "", re.sub(r"\\\(.*?\\\)", "xx", cell)) for cell in cells]
    if not any(text[:1].isalpha() or "&nbsp;" in text[:8] for text in texts):
        return ""
    return ' style="text-align:left"' + ' class="cl-long"' * (max(map(len, texts)) > 30)


def folded(summary: str, content: str, *, is_open: bool = False) -> str:
    return f"<details{' open' * is_open}><summary>{summary}</summary>{content}</details>"


def badge(kind: str, label: str) -> str:
    """A verdict, marked by a sign as well as by a colour."""
    sign = {"good": "✓", "near": "≈", "bad": "✗", "open": "?", "cause": "◆"}[kind]
    return f'<span class="cl-verdict cl-{kind}">{sign}&nbsp;{html.escape(label)}</span>'


def text(source: str, *, errata: Literal["", "summary", "remarks"] = "") -> Markdown:
    """Prose with computed numbers in it, as in `text(f"The cycle is {T:.4f} years.")`.

    `errata` names the section of the paper's errata page that repeats it.
    """
    prose = _Prose(minus(inspect.cleandoc(source)))  # type: ignore[no-untyped-call]
    prose.section = errata
    return prose


class _Prose(Markdown):
    section = ""

    def _repr_mimebundle_(self, **_: Any) -> dict[str, Any]:
        return {RECORD: {self.section: [self.data]}} if self.section else {}


class _Printer(LatexPrinter):  # type: ignore[misc]
    def _as_ordered_terms(self, total: sp.Add, order: str | None = None) -> list[sp.Expr]:
        terms = super()._as_ordered_terms(total, order)
        first = next((i for i, term in enumerate(terms) if not term.could_extract_minus_sign()), 0)
        return [terms[first], *terms[:first], *terms[first + 1 :]]


def latex(expression: sp.Expr) -> str:
    """TeX as people write it: v - t and not -t + v, and one root over a whole product."""
    factors = sp.Mul.make_args(expression)
    if len(factors) > 1 and all(f.is_Pow and abs(f.exp) == sp.S.Half for f in factors):
        return rf"\sqrt{{{latex(expression**2)}}}"
    return _Printer().doprint(expression)


def latex_terms(expression: sp.Expr) -> list[str]:
    """TeX in pieces between which a line may break: the terms of a sum, or of a long bracket."""
    if expression.is_Add:
        first, *rest = _Printer()._as_ordered_terms(expression)
        pieces = latex_terms(first)
        for term in rest:
            sign, size = ("-", -term) if term.could_extract_minus_sign() else ("+", term)
            head, *tail = latex_terms(size)
            pieces += [f"{{}} {sign} {head}", *tail]
        return pieces
    *others, longest = sorted(sp.Mul.make_args(expression), key=lambda factor: len(latex(factor)))
    if not longest.is_Add or len(latex(longest)) < _LONGEST_BRACKET:
        return [latex(expression)]
    *terms, last = latex_terms(longest)
    return [rf"{latex(sp.Mul(*others))} \Big[", *terms, rf"{last} \Big]"]


def math(*sides: str | sp.Basic) -> Html:
    """An equation. Each side is TeX or a SymPy expression."""
    return Html(tex_block(" = ".join(s if isinstance(s, str) else latex(s) for s in sides)))
