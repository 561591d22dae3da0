"""`creditlot homework` and `creditlot mark`."""

import sys
from pathlib import Path

import click

from creditlot import papers
from creditlot.cli import commands, output
from creditlot.files import writing
from creditlot.model.parameters import ParameterError


class _WithProblems(click.Command):
    def format_epilog(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        from creditlot.course import problems

        for chapter in problems.CHAPTERS:
            with formatter.section(f"Problems of {chapter}"):
                formatter.write_dl([(str(n), p.title) for n, p in problems.load(chapter).items()])


@commands.main.command(cls=_WithProblems)
@click.argument("chapter")
@click.option("--students", required=True, metavar="FILE|N", help="A class list, or a head count.")
@click.option("--out", required=True, type=Path, metavar="FOLDER", help="A new folder.")
@click.option("--problems", "chosen", metavar="1,2,5", help="The problems to set.  [default: all]")
@click.option("--seed", help="Any text. Whoever guesses it can make the key.  [default: random]")
@click.option("--late", is_flag=True, help="Add the new students to the homework in --out.")
def homework(
    chapter: str, students: str, out: Path, chosen: str | None, seed: str | None, late: bool
) -> None:
    """Set homework on CHAPTER, with different numbers for each student.

    A class list is a CSV file or workbook with a column `student`. Hand out the files in sheets/,
    or print sheets.html. Keep the rest: the worked solutions, key.csv, the seed in homework.json,
    and moodle.xml for Moodle's question bank. Collect the answers in a form with the columns of
    blank-answers.csv, and give them to `creditlot mark`.

    \b
      creditlot homework primer --students class.csv --problems 1,2,3 --out week-1
      creditlot homework primer --students longer-class.csv --out week-1 --late
    """
    commands.require_book_extra("homework")
    from creditlot.course import homework, problems, roll

    if (chapter := papers.as_id(chapter)) not in problems.CHAPTERS:
        raise ParameterError(f"Unknown chapter {chapter!r}. Choose {', '.join(problems.CHAPTERS)}.")
    known = [str(number) for number in problems.load(chapter)]
    wanted = known if chosen is None else chosen.replace(",", " ").split()
    if not wanted or set(wanted) - set(known):
        raise ParameterError(f"--problems takes some of {','.join(known)}, but got {chosen!r}.")
    if students.isdecimal():
        names = [str(i + 1) for i in range(min(int(students), 5001))]
    else:
        names = roll.class_list(Path(students), output.note)
    if not 0 < len(names) <= 5000:
        raise ParameterError(f"--students {students} must give from 1 to 5,000 students.")
    if not late:
        homework.write(out, names, chapter, sorted(set(map(int, wanted))), seed)
    elif chosen or seed:
        raise ParameterError("--late takes the problems and the seed from the folder. Omit them.")
    else:
        out, names = homework.add_late(out, names, chapter)
    output.note(f"Wrote {out}, with {len(names)} in sheets/. Give students nothing but the sheets.")


@commands.main.command()
@click.argument("folder", type=click.Path(exists=True, file_okay=False, path_type=Path))
@click.argument("answers", type=click.Path(exists=True, dir_okay=False, path_type=Path))
@commands.format_option
@click.option("--out", type=Path, metavar="FILE", help="A new .csv, .tsv, .json or .xlsx file.")
def mark(folder: Path, answers: Path, format_: str | None, out: Path | None) -> None:
    """Mark ANSWERS against the FOLDER that `creditlot homework` wrote.

    ANSWERS is a CSV file or workbook with a column `student`, and a column for each part whose
    heading starts with 1a, 1b and so on. Answers may be typed as 1,250 or 39 days or 12%. Each part
    earns one point, and the remarks name any known slip.

    What cannot be read earns nothing yet, and is listed for you to settle. So are unknown students,
    repeated or missing answers, and missing columns. The exit status is then 1.

    \b
      creditlot mark week-1 answers.csv --out marks.xlsx
    """
    from creditlot.course.marking import Marking

    if out and out.suffix.lower()[1:] not in writing.SUFFIXES:
        raise ParameterError(f"--out must end in .csv, .tsv, .json or .xlsx, but is {out.name!r}.")
    if out and out.exists():
        raise ParameterError(f"{out} exists, and may hold your own changes. Give a new name.")
    form, done = output.choose_format(format_, out), Marking(folder, answers, output.note)
    writing.write([{name: [row[name] for row in done.marks] for name in done.marks[0]}], form, out)
    for line in ["For you to settle:"] * bool(done.queries) + done.queries:
        output.note(line)
    sys.exit(bool(done.queries))
