"""Fill the templates of book/problems."""

import html
import re
from functools import cache
from typing import Any

import jinja2
from markupsafe import Markup

from creditlot.site.sources import source_root


def _prose(text: str) -> Markup:
    """A problem's text, with its formulas marked as MathJax and Moodle expect them."""
    tied = html.escape(text, quote=False).replace("$ = ", "$\xa0=\xa0")
    return Markup(re.sub(r"\$(.+?)\$", r"\\(\1\\)", tied))


def _verbatim(text: str) -> Markup:
    """A user's text, in which not even a formula is recognised."""
    return Markup(html.escape(text).replace("\\", "&#92;"))


@cache
def _templates() -> jinja2.Environment:
    loader = jinja2.FileSystemLoader(source_root() / "book/problems/templates")
    templates = jinja2.Environment(loader=loader, autoescape=True, undefined=jinja2.StrictUndefined)
    templates.filters |= {"prose": _prose, "verbatim": _verbatim}
    return templates


def render(template: str, **values: Any) -> str:
    return _templates().get_template(template).render(values)
