"""Fill in the Jinja templates of book/, which hold the words and markup of generated pages."""

import html
import json
import re
from functools import cache

import jinja2
from markupsafe import Markup

from creditlot.display import markup
from creditlot.site.sources import BuildError, source_root


def _prose(text: str) -> Markup:
    """A problem's text, with its formulas marked as MathJax and Moodle expect them."""
    tied = html.escape(text, quote=False).replace("$ = ", "$\xa0=\xa0")
    return Markup(re.sub(r"\$(.+?)\$", r"\\(\1\\)", tied))


@cache
def _environment() -> jinja2.Environment:
    book = source_root() / "book"
    environment = jinja2.Environment(
        loader=jinja2.FileSystemLoader([book, book / "problems" / "templates"]),
        autoescape=jinja2.select_autoescape(),
        undefined=jinja2.StrictUndefined,
    )
    environment.filters |= {
        "digits": lambda x, places=0: f"{x:z,.{places}f}".replace("-", "−"),
        "inline": lambda text: Markup(markup.inline(text)),
        "markdown": lambda text: Markup(markup.MARKDOWN.render(str(text))),
        "prose": _prose,
        "value": lambda text: json.loads(text.replace(",", "").replace("−", "-")),
        # In a user's text not even a formula is recognised.
        "verbatim": lambda text: Markup(html.escape(text).replace("\\", "&#92;")),
    }
    return environment


def render(template: str, /, **values: object) -> str:
    """HTML and XML templates escape their values. A name that is missing stops the build."""
    try:
        return _environment().get_template(template).render(values)
    except (BuildError, jinja2.TemplateError) as error:
        raise BuildError(f"book/{template}: {error}") from None
