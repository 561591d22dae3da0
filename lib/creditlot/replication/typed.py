"""One published table, from text that was typed or pasted as the paper prints it."""

import csv
import dataclasses
import re
import warnings
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import cast

from creditlot.files.reading import DITTO, TextRow
from creditlot.model import ModelWarning
from creditlot.replication.changes import BASE, PANEL, Changes
from creditlot.replication.pasted import Pasted, find_table, symbol, text_of
from creditlot.replication.printed import DASHES, Printed
from creditlot.replication.published import Table, Values, build_table

_SWAP_MARKS = str.maketrans(".,", ",.")
_DITTO = re.compile(rf"""(?i)[{DITTO}"“”″„]|''|,,|-?(do|ditto)[-.]?""")
_BLANK = re.compile(rf"(?i)[{DASHES}….]*|n[./]?a\.?")


def read_published(
    path: str | Path,
    *,
    varies: str | Sequence[str],
    inputs: Mapping[str, float | str] | None = None,
    tags: str | Sequence[str] = (),
    source: str | None = None,
    title: str = "",
    decimal: str | None = None,
    encoding: str | None = None,
) -> tuple[Table, ...]:
    """Read one table from a file or a text, with the digits kept. Join several results with `+`.

    `inputs` holds the example's parameters, and `varies` heads the column, or columns, of those
    that change from row to row. Where a table changes one parameter after another, one of these
    columns names it and the next gives its value or its change in per cent, or one cell does both,
    as in `A = 10`. A blank there, and a ditto mark anywhere, repeats what stands above. A heading
    such as `M (days)` is converted to the unit that `M` has in `inputs`, and the unit may stand in
    a second line. A name may also be centred beside its rows, if all blocks have one length.

    `tags` heads any columns of text, which go into each case's `context`. Every other column is a
    printed quantity, named by its heading. A blank cell or a dash is skipped. A cell may carry a
    label, as in `Ts1 = 0.1065`, and the label goes into `context` under the heading.

    The table may be CSV, Markdown or LaTeX, or be parted by tabs or spaces. Lines above the header
    are ignored, and so are those that start with #. `source` is the table's name, by default the
    file's. Give `decimal`, "." or ",", if the numbers leave it open, and `encoding` if it is not
    Unicode.
    """
    varies, tags = ([names] if isinstance(names, str) else list(names) for names in (varies, tags))
    wanted, name = {symbol(heading): heading for heading in varies + tags}, name_of(path)
    try:
        if not varies:
            raise ValueError("varies must head at least one column")
        text = text_of(path, encoding)
        pasted = find_table(text, lambda row: wanted.keys() <= {*map(symbol, row)}, varies + tags)
        if not pasted.header:
            first = text.strip().partition("\n")[0][:80]
            raise ValueError(
                f"no header has {' and '.join(map(repr, varies + tags))} among its headings, with "
                f"just those capitals. The table starts with {first!r}"
            )
        if not {*varies, *tags} <= {*pasted.header}:
            pasted.header[:] = [wanted.get(symbol(heading), heading) for heading in pasted.header]
        stated = {wanted.get(symbol(h), h): both for h, both in pasted.units.items()}
        pasted.header[:] = [stated.get(h, h) if h in varies else h for h in pasted.header]
        varies = [stated.get(heading, heading) for heading in varies]
        table = table_of(pasted, varies, tags, dict(inputs or {}), source or name, decimal)
        return (dataclasses.replace(table, title=title),)
    except (ValueError, csv.Error) as error:
        place = "The table" if "\n" in str(path) else path
        raise ValueError(f"{place}: {str(error).removesuffix('.')}.") from None


def name_of(table: str | Path) -> str:
    return "Table" if "\n" in str(table) else Path(table).stem


def table_of(
    pasted: Pasted,
    varies: Sequence[str],
    tags: Sequence[str],
    inputs: Mapping[str, float | str],
    source: str,
    decimal: str | None,
    called: Mapping[str, str] | None = None,
) -> Table:
    """The table, once it is known which headings are which, and what any are `called` in code."""
    header = pasted.header
    if repeated := [heading for heading in header if heading and header.count(heading) > 1]:
        raise ValueError(f"the heading {repeated[0]!r} appears twice")
    quantities = [heading for heading in header if heading and heading not in (*varies, *tags)]
    rows = _aligned(pasted, varies, inputs)
    if not quantities or not rows:
        raise ValueError("there are no printed values under the header")
    numeric = [(row, heading) for row in rows.values() for heading in (*varies, *quantities)]
    is_swapped = _mark(decimal, [row[name] for row, name in numeric], pasted.delimiter) == ","
    for row, name in numeric if is_swapped else ():
        label, equals, number = row[name].rpartition("=")
        row[name] = label + equals + number.translate(_SWAP_MARKS)

    changes, built = Changes(varies, inputs, rows), list[dict[str, object]]()
    named = {line for line, cells in pasted.rows if cells[0][:1].isalpha()}
    for doubt in changes.strays(rows.keys() - named):
        warnings.warn(doubt, ModelWarning, stacklevel=3)
    for line, row in rows.items():
        context = {tag: row[tag] for tag in tags}
        context |= {h: label for h in quantities if (label := row[h].rpartition("=")[0].strip())}
        names, values = changes.of(line)
        # A column of numbers that `referee` only leaves out does not name the row.
        words = (row[tag] for tag in tags if not (called and re.search(r"\d\.\d", row[tag])))
        label = ", ".join([*names, *filter(None, words)])
        printed = [_digits(line, heading, row[heading], is_swapped) for heading in quantities]
        built.append(
            {"label": label or f"row {len(built) + 1}", "inputs": values}
            | {"context": context, "printed": printed}
        )
    columns = [{"heading": name, "quantity": (called or {}).get(name, name)} for name in quantities]
    table = build_table({"source": source, "columns": columns, "rows": built}, {"inputs": inputs})
    for row, made in zip(rows.values(), built, strict=True):
        for case in {cell.case for cell in table.cells if cell.case.row == made["label"]}:
            cast(Values, case.inputs).typed = {heading: row[heading] for heading in varies}
    return dataclasses.replace(table, new_inputs=changes.new)


def _aligned(
    pasted: Pasted, varies: Sequence[str], inputs: Mapping[str, object]
) -> dict[int, dict[str, str]]:
    """By line, each row's cells under their headings, with those that repeat filled in."""
    delimiter, header, rows, _ = pasted
    width = max(i for i, heading in enumerate(header) if heading) + 1
    spanning = next((i for i, heading in enumerate(header) if heading not in varies), 0) - 1
    rows = _uncentred(pasted) if spanning > 0 else rows
    table: dict[int, dict[str, str]] = {}
    above: dict[str, str] = {}
    panel, has_panels = "", not any("=" in cells[0] and any(cells[1:]) for _, cells in rows)
    for line, cells in rows:
        if has_panels and "=" in "".join(cells) and sum(map(bool, cells)) == 1:
            panel = "".join(cells)  # such as "h = 2", which holds for the rows under it
            continue
        if spanning > 0 and not any(cells[1:]) and symbol(cells[0]) in map(symbol, inputs):
            above = {header[0]: cells[0]}  # a parameter's name on a line of its own
            continue
        # Spaces cannot show a blank. If the last cell has its column's digits, the first is blank.
        if " " in delimiter and 0 < width - len(cells) <= spanning and above:
            last = above.get(header[width - 1], cells[-1])
            if len(last.partition(".")[2]) == len(cells[-1].partition(".")[2]):
                cells = [""] * (width - len(cells)) + cells
        if any(
            cell and not h for h, cell in zip([*header, *[""] * len(cells)], cells, strict=False)
        ):
            hint = {",": '. Put quotes around a number such as "96,336.94"'}.get(delimiter, "")
            raise ValueError(f"line {line} has a cell with no heading above it: {cells}{hint}")
        if len(cells) < width:
            raise ValueError(
                f"line {line} has {len(cells)} of {width} cells, under {', '.join(header)}. Type a "
                "dash for a blank cell and a heading without spaces, or start a note with #"
            )
        row = {heading: cell for heading, cell in zip(header, cells, strict=False) if heading}
        for heading, cell in row.items():
            if _DITTO.fullmatch(cell) or (heading in varies and not cell):
                row[heading] = above.get(heading, cell)
        table[line] = row | {PANEL: panel}
        above = row | {header[0]: ""} if BASE.fullmatch(cells[0]) else row
    return table


def _uncentred(pasted: Pasted) -> list[TextRow]:
    """The rows, with any first cells that stand lower down in equal blocks put into each row."""
    base = [row for row in pasted.rows[:1] if BASE.fullmatch(row[1][0])]
    names, body = list[tuple[int, str]](), list[TextRow]()
    for line, cells in pasted.rows[len(base) :]:
        if " " in pasted.delimiter and len(cells) == len(pasted.header) - 1:
            cells = ["", *cells]
        names += [(len(body), cells[0])] * bool(cells[0])
        body += [(line, cells[1:])] * any(cells[1:])
    size, extra = divmod(len(body), len(names) or 1)
    if extra or not names or not all(0 < at - i * size < size for i, (at, _) in enumerate(names)):
        return pasted.rows
    return base + [(line, [names[i // size][1], *cells]) for i, (line, cells) in enumerate(body)]


def _mark(declared: str | None, cells: list[str], delimiter: str) -> str:
    """The decimal mark. A number such as 1,250 shows nothing, and 0,25 or 1,250.5 settles it."""
    from creditlot.files.decimals import DecimalMark

    marks = DecimalMark(declared, delimiter)
    numbers = (cell.rpartition("=")[2].lstrip("Rs.") for cell in cells)
    marks.learn([number for cell in numbers for number in re.findall(r"[0-9.,]*[0-9]", cell)])
    if marks.doubtful and not marks.settles(marks.doubtful[-4]):
        # Papers are in English, where 1.250 has decimals, unless semicolons suggest otherwise.
        has_commas = any(re.search(r"\d,\d", cell) for cell in cells)
        if delimiter == ";" or (has_commas and delimiter != ","):
            both = 'Give decimal="." or decimal=","'
            raise ValueError(f"{marks.doubtful} may have thousands or decimals. {both}")
    return marks.mark


def _digits(line: int, heading: str, cell: str, is_swapped: bool) -> str:
    if _BLANK.fullmatch(cell):
        return ""
    try:
        return Printed(cell.rpartition("=")[2]).text
    except ValueError:
        advice = "Type a dash for a blank cell, and name a column of text in tags"
        if re.match(r"\W{0,2}\d", cell):
            advice = "Leave out any unit or footnote, and type a power as 4.81e5 or 4.81 × 10^5"
        shown, example = (
            x.translate(_SWAP_MARKS if is_swapped else {}) for x in (cell, "-1,234.50")
        )
        raise ValueError(
            f"in line {line}, {shown!r} under {heading!r} is not a number such as {example}. "
            f"{advice}"
        ) from None
