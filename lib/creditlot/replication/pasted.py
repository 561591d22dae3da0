"""The header and rows of a table as it was typed, or pasted from a PDF, LaTeX or Markdown."""

import re
import unicodedata
import warnings
from collections.abc import Callable, Collection, Iterator, Mapping
from itertools import dropwhile
from pathlib import Path
from typing import NamedTuple

from creditlot.files import reading
from creditlot.files.reading import TextRow
from creditlot.model import units
from creditlot.model.parameters import fold
from creditlot.model.time_words import in_english
from creditlot.replication.printed import DASHES

_DELIMITERS = "\t;|,&"
# A row that was struck out, a caption or a footnote. #N/A is none.
_COMMENT = re.compile(r"#(?![A-Z/0]+[!?]?$)|(Notes?|Source):|Table( \d|$)|[*∗†‡]+ ?($|[A-Za-z]{2})")
_ARGUMENT = r"\{(?:[^{}]|\{(?:[^{}]|\{[^{}]*\})*\})*\}"
_LAYOUT = re.compile(
    r"(?<!\\)%.*|\\(?:hline|(?:top|mid|bottom)rule|centering|small|footnotesize|addlinespace)\b"
    r"|\\(?:begin|end|caption|label|c(?:line|midrule)(?:\(\w*\))?|noalign|rowcolor)"
    rf"(?:\[[^]]*\]|{_ARGUMENT})*"
)
_MARKUP = (
    (r"\\multi(?:row|column)(?:\[\w\])?\{[^}]*\}\{[^}]*\}", ""),
    (r"(?<!\\)\$(.*?)(?<!\\)\$|\\\((.*?)\\\)", r"\1\2"),
    (r"\*\*(.+?)\*\*|`(.+?)`", r"\1\2"),
    (r"\^\{?(?:\*|\\ast|\\star)\}?", "*"),
    (r"(?<=[\d}])(?:\^\{?(?:\\d?dag(?:ger)?|[a-z])\}?|\\d?dag(?:ger)?)", ""),
    (r"\\[dt]?frac\{([^{}]*)\}\{([^{}]*)\}", r"\1/\2"),
    (r"\\times|\\cdot", "×"),
    (r"\\(?:text\w*|math\w+|bf|bm|boldsymbol|emph|underline|num|var(?=[a-z]))|\\[,;!]|[{}]", ""),
    (r"~|\\ |<br ?/?>", " "),
    (r"\\", ""),
)
# The spaces that part no cells.
_JOINED = (
    r"(?<=[=<>≤≥×$€£₹]) | (?=[=<>≤≥×])|(?<=[,;]) (?=\S+ ?=)"  # A = 30, h = 2
    r"|(?<=[^)\]\s]) (?=[(\[][^\d-])|(?<=\S) (?=[*∗](?: |$))"  # M (days), and T ∗
    r"|(?<=\d) (?=%|x ?10|(?:day|week|month|year)s?\b)"  # 4.81 x 10−3, and 15 days
    r"|(?<=[Cc]ase) (?=\d|[IViv]+\b)"
)


class Pasted(NamedTuple):
    delimiter: str
    header: list[str]
    rows: list[TextRow]
    units: Mapping[str, str] = {}
    """By heading, the same with the unit that a second line of the header gives it."""


def symbol(name: str) -> str:
    """A name without spaces or subscript marks, and Greek spelt out. K and k stay two things.

    >>> symbol("θ_1"), symbol("Δ₂"), symbol("I c")
    ('theta1', 'Delta2', 'Ic')
    """
    letters = unicodedata.normalize("NFKC", name)
    return "".join(fold(x).title() if x.isupper() else fold(x) for x in letters)


def text_of(table: str | Path, encoding: str | None) -> str:
    """A table that is given as text, which has a line break, or else as a path."""
    if "\n" not in str(table):
        if reading.is_workbook(path := Path(table).expanduser()):
            raise ValueError("a workbook drops final zeros, which are digits too. Type it as text")
        table = path.read_text(reading.encoding_of(path, encoding, warnings.warn))
    return re.sub("[\ufeff\u200b\x1a]", "", "\n".join(str(table).splitlines()))


def find_table(text: str, is_header: Callable[[list[str]], bool], names: Collection[str]) -> Pasted:
    """The first row that is a header and the rows under it, or no header at all.

    `names` are headings that stay whole even where spaces part the cells.
    """
    is_markdown = re.search(r"(?m)^[\s:|-]*(\|\s*:?-|-:?\s*\|)[\s:|-]*$", text)
    for delimiter in (*_DELIMITERS, "  ", " "):
        rows = _rows(text, delimiter, names)
        if delimiter == "&" or (delimiter == "|" and is_markdown):
            rows = ((i, list(map(_plain, cells))) for i, cells in rows)
            rows = (row for row in rows if re.search(r"[^-:]", "".join(row[1])))
        found = list(dropwhile(lambda row: len(row[1]) < 2 or not is_header(row[1]), rows))
        if found[1:] and is_header(found[1][1]) and not re.search(r"\d\.\d", "".join(found[1][1])):
            del found[0]  # it was a caption, such as "Effect of A"
        header = found[0][1] if found else []
        # Where no row starts with a number, "#1" is a row's name and no row that was struck out.
        are_names = not any(cells[0][:1].isdigit() for _, cells in found)
        body = [
            (i, cells)
            for i, cells in found
            if cells != header  # which a table repeats where it goes on to another page
            and (not _COMMENT.match(cells[0]) or (are_names and cells[0][1:].isdigit()))
        ]
        if header and (delimiter != "  " or all(_fits(cells, header) for _, cells in body)):
            if body and _is_units(second := body[0][1]):
                body = [row for row in body if row[1] != second]
                return Pasted(delimiter, header, body, _with_units(header, second))
            return Pasted(delimiter, header, body)
    return Pasted("", [], [])


def _fits(cells: list[str], header: list[str]) -> bool:
    """Whether wide gaps part all of a row's cells. Its first may be blank."""
    is_parted = len(header) > 2 and not any(re.search(r"\w [-+−]?\d", cell) for cell in cells)
    return len(cells) == len(header) or (is_parted and len(cells) == len(header) - 1)


def _is_units(cells: list[str]) -> bool:
    is_unit = (x[:1] in {*"([$€£₹"} or (i and units.has_time(x)) for i, x in enumerate(cells))
    return any(is_unit) and not any(re.match(r"\W*\d", cell) for cell in cells)


def _with_units(header: list[str], cells: list[str]) -> dict[str, str]:
    """The headings to which a row adds a unit."""
    if len(cells) != len(header):
        if not re.search(r"(?i)day|week|month|%|cent|10|000|thousand", in_english(" ".join(cells))):
            return {}  # none converts a value, so it does not matter where they belong
        raise ValueError(
            f"it is not clear to which headings the units {' '.join(cells)} belong. Put each after "
            "its heading, as in T (days), or type a dash for a column that has none"
        )
    pairs = zip(header, (cell.strip(f"()[]{DASHES}") for cell in cells), strict=True)
    return {heading: f"{heading} ({unit})" for heading, unit in pairs if heading and unit}


def _rows(text: str, delimiter: str, names: Collection[str]) -> Iterator[TextRow]:
    if delimiter == "&":
        line = 0
        for row in re.split(r"\\\\(?:\[[^]]*\])?|\\tabularnewline", _LAYOUT.sub("", text)):
            line += max(row.count("\n") + (line == 0), 1)  # no two rows may share a number
            row = re.sub(  # a cell that spans columns is followed by as many empty ones
                r"\\multicolumn\{(\d)\}[^&]*", lambda m: m[0] + "&" * (int(m[1]) - 1), row
            )
            yield line, re.split(r"(?<!\\)&", " ".join(row.split()))
    elif delimiter.startswith(" "):
        for line, row in enumerate(text.replace("\xa0", " ").expandtabs().splitlines(), start=1):
            for name in names:
                row = row.replace(name, name.replace(" ", "\0"))
            cells = re.split(f"{delimiter}+", re.sub(_JOINED, "\0", row).strip())
            if any(cells) and not reading.is_decoration(cells):
                yield line, [cell.replace("\0", " ") for cell in cells]
    else:
        for line, cells in reading.split(text, delimiter):
            if any(re.search(rf"\n.*\d\s*{re.escape(delimiter)}", cell) for cell in cells):
                raise ValueError(f"a quotation mark is not closed in a row above line {line}")
            yield line, [" ".join(cell.split()) for cell in cells]


def _plain(cell: str) -> str:
    """A cell without its LaTeX or Markdown."""
    for pattern, replacement in _MARKUP:
        cell = re.sub(pattern, replacement, cell)
    return re.sub(rf"^[{DASHES}]{{2}}(?=\d)", "-", " ".join(cell.split()))
