"""What the commands print: results to standard output or a file, and all else to standard error."""

import dataclasses
import io
import sys
import tempfile
import warnings
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from pathlib import Path
from types import ModuleType
from typing import TYPE_CHECKING, Any, TextIO

import click

from creditlot.files import writing
from creditlot.model import OVERFLOW, units
from creditlot.model.parameters import ParameterError
from creditlot.model.results import paragraphs

if TYPE_CHECKING:
    from creditlot.replication import Finding, Replication

_XLSX_ROWS = 1_048_575


def note(message: str) -> None:
    click.echo(writing.shown(message), err=True)


@contextmanager
def _noting_warnings() -> Iterator[None]:
    with warnings.catch_warnings(record=True, action="always") as caught:
        warnings.simplefilter("ignore", ResourceWarning)  # which the collector raises at any time
        yield
    for message in dict.fromkeys(str(warning.message) for warning in caught or ()):
        note(f"Warning: {message}")


def choose_format(format_: str | None, out: Path | None) -> str:
    """The format asked for, or else the one that the file's name implies."""
    suffix = out.suffix.lower().lstrip(".") if out else ""
    if suffix in ("html", "ipynb"):
        raise ParameterError(f"`solve` cannot write .{suffix}, but `creditlot run` can.")
    if suffix in ("xls", "ods", "xlsm", "pdf", "docx", "parquet"):
        raise ParameterError(f"--out cannot write .{suffix}. Use .xlsx, .csv, .tsv or .json.")
    if suffix not in writing.SUFFIXES:
        return format_ or "table"
    if format_ not in (None, suffix) and (format_, suffix) != ("csv", "tsv"):
        raise ParameterError(f"--format {format_} does not fit a file that ends in .{suffix}.")
    return suffix


def _table(names: Sequence[str], rows: Iterable[Sequence[Any]], stream: TextIO) -> None:
    writing.write_table([dict(zip(names, zip(*rows, strict=True), strict=True))], stream)


def parameter_list(paper: ModuleType) -> str:
    """The parameters for a help page."""
    rows = (
        (p.name, p.symbol, p.default or "absent", p.valid, p.unit, p.meaning)
        for p in paper.MODEL.inputs
    )
    text = io.StringIO()
    _table(("name", "symbol", "default", "range", "unit", "meaning"), rows, text)
    return "".join(f"  {line}\n" for line in text.getvalue().splitlines())


def solve_one(paper: ModuleType, values: Mapping[str, str]) -> Any:
    """Solve, and put any warning on standard error."""
    with _noting_warnings():
        return paper.solve(**values)


def describe(paper: ModuleType, values: Mapping[str, str], solution: Any, stream: TextIO) -> None:
    """One solution, a result to a line, under the inputs that it is for."""
    model = paper.MODEL
    given = model.complete(values)
    inputs = [
        f"{p.symbol}={_beside_days(writing.shown(value), p.number(value), p.unit)}"
        for p in model.parameters
        if (value := given[p.name]) is not None
    ]
    stream.writelines(f"{paragraph}\n\n" for paragraph in paragraphs(solution))
    stream.write(f"{paper.NAME}, exact model\n{' '.join(inputs)}\n\n")
    rows = []
    for f in dataclasses.fields(solution):
        value, unit = getattr(solution, f.name), f.metadata["unit"]
        rows.append((f.name, value, _beside_days(unit, value, unit), f.metadata["meaning"]))
    _table(("result", "value", "unit", "meaning"), rows, stream)


def _beside_days(text: str, value: object, unit: str) -> str:
    """The text, and after it the value in days if that is a period in years."""
    days = units.in_days(value, unit)
    return f"{text} ({days})" if days and days != text else text


def report(paper: ModuleType, values: Mapping[str, str], form: str, out: Path | None) -> bool:
    """Solve one scenario and write it. Return whether it could be solved."""
    solution = solve_one(paper, values)
    if form == "table":
        with writing.opened(out) as stream:
            describe(paper, values, solution, stream)
    else:
        model = paper.MODEL
        inputs = {name: model[name].number(v) for name, v in model.complete(values).items()}
        writing.write([{name: [v] for name, v in (inputs | vars(solution)).items()}], form, out)
    return solution.status != OVERFLOW


def report_file(
    paper: ModuleType,
    path: Path,
    shared: Mapping[str, str],
    form: str,
    out: Path | None,
    **reading: Any,
) -> bool:
    """Solve every row of a file and write the results. Return whether all could be solved."""
    from creditlot.scenarios import export
    from creditlot.scenarios.job import Job

    if out and out.exists() and out.samefile(path):
        raise ParameterError(f"--out would overwrite the scenarios in {path}. Choose another name.")
    with tempfile.TemporaryFile() as spool, _noting_warnings():
        job = Job(paper, path, shared, note, spool, **reading)
        if form == "xlsx" and job.rows > _XLSX_ROWS:
            raise ParameterError(f"A workbook holds {_XLSX_ROWS:,} rows at most. Write CSV.")
        for line in job.overview():
            note(line)
        if form == "table":
            writing.write((_with_days(paper, export.as_lists(b)) for b in job.results()), form, out)
        else:
            export.write(job.results(), form, out)
    for line in job.summary():
        note(line)
    return not job.failed


def _with_days(paper: ModuleType, block: writing.Block) -> writing.Block:
    """The block, with the days beside each period in years."""
    unit_of = {p.name: p.unit for p in paper.MODEL.parameters}
    unit_of |= {f.name: f.metadata["unit"] for f in dataclasses.fields(paper.Solution)}

    def beside(value: object) -> object:
        days = units.in_days(value, "years")
        return writing.Number(f"{writing.shown(value)} {f'({days})':>11}") if days else value

    return {
        name: list(map(beside, values)) if unit_of.get(name) == "years" else values
        for name, values in block.items()
    }


def print_audit(replication: "Replication") -> None:
    """A paper's table, with its digits and two more."""
    from creditlot.replication.objective import percent

    findings = replication.findings
    names = ("source", "row", "column", "printed", "recomputed", "exact", "verdict", "cause")

    def row(f: "Finding") -> tuple[str, ...]:
        like = f.cell.printed.like
        exact = "" if f.exact is None else like(f.exact, 2)
        values = map(writing.Number, (f.printed, like(f.recomputed, 2), exact))
        notes = [f.cause or ("truncated" if f.truncated else "")]
        if f.impossible:
            notes.append(f"impossible by {percent(f.impossible)}")
        if f.infeasible:
            notes.append(f"INFEASIBLE: {f.infeasible}")
        if f.infeasible and f.true_objective is not None:
            notes.append(f"true {replication.objective_name} {f.true_objective:.2f}")
        return (f.source, f.row, f.column, *values, f.verdict, "; ".join(filter(None, notes)))

    _table(names, map(row, findings), sys.stdout)
    counts = Counter[str](f.verdict for f in findings)
    counts += Counter("infeasible" for f in findings if f.infeasible)
    tally = ", ".join(f"{count} {verdict}" for verdict, count in counts.most_common())
    click.echo(f"\n{replication.paper}: {len(findings)} published values; {tally}.\n")
