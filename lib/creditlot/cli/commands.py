"""The commands. Each imports what it needs when it runs, so that `solve` starts quickly."""

import importlib.util
import io
import signal
import sys
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import click

import creditlot
from creditlot import catalogue, papers
from creditlot.cli import output
from creditlot.files import writing
from creditlot.model.parameters import ParameterError
from creditlot.site.sources import BuildError

_BOOK_MODULES = ("jupyter_book", "papermill", "ipykernel", "matplotlib")

format_option = click.option(
    "--format",
    "format_",
    type=click.Choice(["table", "json", "csv", "tsv"], case_sensitive=False),
    help="The form of the output.  [default: table]",
)
_paper = click.argument("paper")
_assignments = click.argument("assignments", nargs=-1, metavar="[NAME=VALUE]...")


class _Refusal(click.ClickException):
    exit_code = 2


class _Commands(click.Group):
    def invoke(self, ctx: click.Context) -> Any:
        for stream in (sys.stdout, sys.stderr):  # a Windows pipe could not otherwise take a θ
            if isinstance(stream, io.TextIOWrapper):
                stream.reconfigure(encoding="utf-8", errors="backslashreplace")
        # Being terminated then cleans up as Ctrl-C does.
        previous = signal.signal(signal.SIGTERM, signal.default_int_handler)
        try:
            return super().invoke(ctx)
        except ParameterError as error:
            raise _Refusal(str(error)) from None
        except BuildError as error:
            raise click.ClickException(str(error)) from None
        except BrokenPipeError:
            raise  # click ends quietly
        except OSError as error:
            raise _Refusal(f"{error.filename or 'Output'}: {error.strerror or error}") from None
        finally:
            signal.signal(signal.SIGTERM, previous)


class _WithParameters(click.Command):
    """A command whose help lists the parameters of the paper named, or of every paper."""

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        ctx.meta["papers"] = [id_ for id_ in catalogue.IDS if id_ in args] or catalogue.IDS
        return super().parse_args(ctx, args)

    def format_epilog(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        for id_ in ctx.meta.get("papers", catalogue.IDS):
            formatter.write(f"\nParameters of {id_}:\n{output.parameter_list(catalogue.load(id_))}")


def _values(assignments: Sequence[str]) -> dict[str, str]:
    values: dict[str, str] = {}
    for assignment in assignments:
        name, equals, value = (part.strip() for part in assignment.partition("="))
        if not (name and equals):
            raise ParameterError(f"Expected NAME=VALUE with no spaces, but got {assignment!r}.")
        if name in values:
            raise ParameterError(f"{name} is given twice.")
        values[name] = value
    return values


def _columns(choices: Sequence[str]) -> dict[str, str]:
    columns: dict[str, str] = {}
    for choice in choices:
        heading, _, name = (part.strip() for part in choice.rpartition("="))
        if not (heading and name):
            raise ParameterError(f'--column takes "HEADING=parameter", but got {choice!r}.')
        if columns.setdefault(heading, name) != name:
            raise ParameterError(f"--column gives {heading!r} two meanings.")
    return columns


def require_book_extra(command: str) -> None:
    if not all(map(importlib.util.find_spec, _BOOK_MODULES)):
        raise _Refusal(
            f"`creditlot {command}` needs the book extra. Install creditlot again as "
            '"creditlot[book]"; from a checkout, run: pip install ".[book]"'
        )


@click.group(cls=_Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(creditlot.__version__)
def main() -> None:
    """Replicate papers on lot sizing under trade credit, and solve their models exactly."""


@main.command(cls=_WithParameters)
@_paper
@_assignments
@click.option(
    "--scenarios",
    type=click.Path(exists=True, dir_okay=False, path_type=Path),
    help="A CSV, TSV, xlsx, xls or ods file with one scenario per row, up to 2,000,000 rows.",
)
@format_option
@click.option(
    "--out",
    type=click.Path(dir_okay=False, path_type=Path),
    help="Write to this file. A name that ends in .csv, .tsv, .json or .xlsx sets the format.",
)
@click.option(
    "--column",
    multiple=True,
    metavar='"HEADING=NAME"',
    help='Read a column as this parameter. A unit may follow, as in "Ziel=credit_period (days)".',
)
@click.option("--keep", multiple=True, metavar="COLUMN", help="Treat this column as a label.")
@click.option("--decimal", type=click.Choice([".", ","]), help="The file's decimal mark.")
@click.option("--encoding", help="The file's encoding, such as cp1250.")
@click.option("--sheet", help="The sheet of the workbook to read.")
def solve(
    paper: str,
    assignments: Sequence[str],
    scenarios: Path | None,
    format_: str | None,
    out: Path | None,
    **reading: Any,
) -> None:
    """Solve the exact model of PAPER, for one scenario or for a file of them.

    In place of a paper, `offer` prices a supplier's terms, such as terms="2/10 net 30".

    NAME is a parameter's name or symbol, in any case. VALUE is a number such as 0.5, 30/365 or
    12%, or has a unit, as in 45d or "6 weeks". Parameters that are left out take the defaults
    below. The exit status is 2 for bad input, and 1 if some rows of a file could not be solved.

    \b
      creditlot solve shah ordering_cost=50 N="45 days"
      creditlot solve shah --scenarios items.csv --out results.xlsx
    """
    package, values = catalogue.load(paper), _values(assignments)
    form = output.choose_format(format_, out)
    if scenarios:
        reading["columns"] = _columns(reading.pop("column"))
        solved = output.report_file(package, scenarios, values, form, out, **reading)
    elif used := [name for name, value in reading.items() if value]:
        raise ParameterError(f"--{used[0]} applies only to a file given with --scenarios.")
    else:
        solved = output.report(package, values, form, out)
    if not solved:
        sys.exit(1)


@main.command(epilog=f"The papers are {', '.join(papers.IDS)}.")
@click.argument("paper", required=False)
@format_option
def audit(paper: str | None, format_: str | None) -> None:
    """Judge every value that PAPER prints, or that all the papers print."""
    if format_ in (None, "table"):
        for name in papers.IDS if paper is None else [paper]:
            output.print_audit(catalogue.replication_of(name).REPLICATION)
    else:
        writing.write([writing.ledger(creditlot.audit(paper))], format_, None)


@main.command(cls=_WithParameters)
@_paper
@_assignments
@click.option(
    "--out",
    required=True,
    type=click.Path(dir_okay=False, path_type=Path),
    help="The file to write: a notebook (.ipynb) or a page that works offline (.html).",
)
def run(paper: str, assignments: Sequence[str], out: Path) -> None:
    """Execute the chapter on PAPER with your own parameters, and print the optimum.

    \b
      creditlot run shah ordering_cost=50 N=45/365 --out mine.html
    """
    package, values = catalogue.load(paper), _values(assignments)
    if out.suffix.lower() not in (".ipynb", ".html"):
        raise ParameterError(f"--out must end in .ipynb or .html, but is {out.name!r}.")
    summary = io.StringIO()
    output.describe(package, values, output.solve_one(package, values), summary)
    require_book_extra("run")
    from creditlot.site.build.chapter import run_chapter

    named = {package.MODEL[name].name: value for name, value in values.items()}
    run_chapter(papers.id_of(package), named, out)
    click.echo(summary.getvalue(), nl=False)
    click.echo(f"Wrote {out}. Your results are at its top, and in full in section 7.", err=True)


@main.command()
@click.option(
    "--out",
    type=click.Path(file_okay=False, path_type=Path),
    default="_build/html",
    show_default=True,
    help="The folder for the site. An earlier book there is replaced.",
)
@click.option("--pdf", is_flag=True, help="Also print the book as creditlot.pdf. Needs Chromium.")
@click.option("--slides", is_flag=True, help="Also write the decks in slides/. Needs pandoc.")
@click.option(
    "--repository",
    metavar="URL",
    help="The book's git address, for install lines, source links and Binder.",
)
@click.option(
    "--notebook-branch",
    metavar="NAME",
    help="A branch that holds the built notebooks, for Binder to open. It adds Colab.",
)
@click.option(
    "--site-url",
    metavar="URL",
    help="Where the site will be published, for the links in downloaded notebooks and the PDF.",
)
def book(out: Path, **edition: Any) -> None:
    """Execute every notebook and build the HTML book."""
    require_book_extra("book")
    from creditlot.site.build.whole_book import build_book
    from creditlot.site.edition import PDF, Edition

    build_book(out, Edition.checked(**edition))
    click.echo(out.resolve() / "index.html")
    if edition["pdf"]:
        click.echo(out.resolve() / PDF)
    if edition["slides"]:
        click.echo(out.resolve() / "slides")
