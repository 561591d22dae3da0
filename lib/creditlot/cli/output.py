"""What the commands print: results to standard output or a file, and all else to standard error."""

import dataclasses
import io
import sys
import warnings
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from itertools import groupby
from pathlib import Path
from types import ModuleType
from typing import TYPE_CHECKING, Any, TextIO

import click

from creditlot import records
from creditlot.model import OVERFLOW
from creditlot.parameters import ParameterError

if TYPE_CHECKING:
    from creditlot.replication import Finding


def note(message: str) -> None:
    click.echo(records.shown(message), err=True)


def choose_format(format_: str | None, out: Path | None) -> str:
    """The format asked for, or else the one that the file's name implies."""
    suffix = out.suffix.lower().lstrip(".") if out else ""
    if suffix in ("html", "ipynb"):
        raise ParameterError(f"`solve` cannot write .{suffix}, but `creditlot run` can.")
    if suffix in ("xls", "ods", "xlsm", "pdf", "docx", "parquet"):
        raise ParameterError(f"--out cannot write .{suffix}. Use .xlsx, .csv, .tsv or .json.")
    if suffix not in ("csv", "tsv", "json", "xlsx"):
        return format_ or "table"
    if format_ not in (None, suffix) and (format_, suffix) != ("csv", "tsv"):
        raise ParameterError(f"--format {format_} does not fit a file that ends in .{suffix}.")
    return suffix


@contextmanager
def _opened(out: Path | None) -> Iterator[TextIO]:
    if out is None:
        if isinstance(sys.stdout, io.TextIOWrapper):
            sys.stdout.reconfigure(newline="")
        yield sys.stdout
    elif out.exists() and not out.is_file():  # a pipe or a device, which must not be replaced
        with out.open("w", encoding="utf-8", newline="") as stream:
            yield stream
    else:
        with records.replacing(out) as scratch, scratch.open("w", -1, "utf-8", None, "") as stream:
            yield stream


def write(blocks: Iterable[records.Block], form: str, out: Path | None) -> None:
    """Write all the blocks. A file appears only once it is whole."""
    if form == "xlsx" and out:
        with records.replacing(out) as scratch:
            records.write_xlsx(blocks, scratch)
        return
    with _opened(out) as stream:
        if form == "json":
            records.write_json(blocks, stream)
        elif form == "table":
            records.write_table(blocks, stream)
        else:
            records.write_csv(blocks, stream, "\t" if form == "tsv" else ",")


def _table(names: Sequence[str], rows: Iterable[Sequence[Any]], stream: TextIO) -> None:
    records.write_table([dict(zip(names, zip(*rows, strict=True), strict=True))], stream)


def parameter_list(paper: ModuleType) -> str:
    """The parameters for a help page."""
    rows = (
        (p.name, p.symbol, p.default or "absent", p.valid, p.unit, p.meaning)
        for p in paper.MODEL.parameters
    )
    text = io.StringIO()
    _table(("name", "symbol", "default", "range", "unit", "meaning"), rows, text)
    return "".join(f"  {line}\n" for line in text.getvalue().splitlines())


def solve_one(paper: ModuleType, values: Mapping[str, str]) -> Any:
    """Solve, and put any warning on standard error."""
    complete = paper.MODEL.complete(values)
    with warnings.catch_warnings(record=True, action="always") as caught:
        solution = paper.solve(**complete)
    for warning in caught or ():
        note(f"Warning: {warning.message}")
    return solution


def describe(paper: ModuleType, values: Mapping[str, str], solution: Any, stream: TextIO) -> None:
    """One solution, a result to a line, under the inputs that it is for."""
    model = paper.MODEL
    given = model.complete(values)
    inputs = " ".join(f"{p.symbol}={given[p.name]}" for p in model.parameters if given[p.name])
    stream.write(f"{paper.NAME}, exact model\n{inputs}\n\n")
    rows = (
        (f.name, getattr(solution, f.name), f.metadata["unit"], f.metadata["meaning"])
        for f in dataclasses.fields(solution)
    )
    _table(("result", "value", "unit", "meaning"), rows, stream)


def report(paper: ModuleType, values: Mapping[str, str], form: str, out: Path | None) -> bool:
    """Solve one scenario and write it. Return whether it could be solved."""
    solution = solve_one(paper, values)
    if form == "table":
        with _opened(out) as stream:
            describe(paper, values, solution, stream)
    else:
        model = paper.MODEL
        inputs = {name: model[name].number(v) for name, v in model.complete(values).items()}
        write([{name: [value] for name, value in (inputs | vars(solution)).items()}], form, out)
    return solution.status != OVERFLOW


def print_audit(findings: Sequence["Finding"]) -> None:
    """A table per paper, with the paper's digits and two more."""
    names = ("source", "row", "column", "printed", "recomputed", "exact", "verdict", "cause")

    def row(f: "Finding") -> tuple[str, ...]:
        like = f.cell.printed.like
        exact = "" if f.exact is None else like(f.exact, 2)
        values = map(records.Number, (f.printed, like(f.recomputed, 2), exact))
        notes = [f.cause or ("truncated" if f.truncated else "")]
        if f.infeasible:
            notes.append(f"INFEASIBLE: {f.infeasible}; true cost {f.true_objective:.2f}")
        return (f.source, f.row, f.column, *values, f.verdict, "; ".join(filter(None, notes)))

    for paper, group in groupby(findings, key=lambda f: f.paper):
        own = list(group)
        _table(names, map(row, own), sys.stdout)
        counts = Counter(f.verdict for f in own) + Counter(
            "infeasible" for f in own if f.infeasible
        )
        tally = ", ".join(f"{count} {verdict}" for verdict, count in counts.most_common())
        click.echo(f"\n{paper}: {len(own)} published values; {tally}.\n")
