"""Write a homework's folder, which book/homework.md describes. No file is ever replaced."""

import json
import secrets
import tempfile
from collections.abc import Sequence
from itertools import count
from pathlib import Path

import creditlot
from creditlot.course import problems, roll
from creditlot.display.mathjax import typeset
from creditlot.files import writing
from creditlot.model.parameters import ParameterError
from creditlot.site.templates import render

_MOODLE_VARIANTS = 30
_json = json.JSONEncoder(ensure_ascii=False).encode


def _fill(folder: Path, names: list[str], chapter: str, numbers: list[int], seed: str) -> None:
    chosen = {number: problems.load(chapter)[number] for number in numbers}
    drawn = {name: {n: p.draw(f"{seed}|{name}") for n, p in chosen.items()} for name in names}
    about = {"chapter": chapter, "problems": chosen}
    for kind in ("sheets", "solutions"):
        (folder / kind).mkdir()
        pages = {f"{kind}/{roll.file_name(name)}": {name: drawn[name]} for name in names}
        for path, students in (pages | {f"{kind}.html": drawn}).items():
            page = render("sheet.html", students=students, worked=kind == "solutions", **about)
            (folder / path).write_text(typeset(page), "utf-8", newline="")

    rows = [
        (name, f"{number}{letter}", *part.key[:3], _json(part.key.slips), roll.file_name(name))
        for name, stories in drawn.items()
        for number, story in stories.items()
        for letter, part in zip("abcdefgh", story.parts, strict=False)
    ]
    head = ("student", "part", "answer", "tolerance", "unit", "slips", "sheet")
    key = dict(zip(head, zip(*rows, strict=True), strict=True))
    blank = {"student": names} | {part: [""] * len(names) for part in key["part"]}
    for file, block in (("key.csv", key), ("blank-answers.csv", blank)):
        with (folder / file).open("w", encoding="utf-8-sig", newline="") as stream:  # for Excel
            writing.write_csv([block], stream)

    variants = {
        number: [problem.draw(f"{seed}||{i}") for i in range(_MOODLE_VARIANTS)]
        for number, problem in chosen.items()
    }
    moodle = render("moodle.xml", variants=variants, **about)
    (folder / "moodle.xml").write_text(moodle, "utf-8", newline="")
    settings = {"chapter": chapter, "problems": numbers, "seed": seed}
    text = _json(settings | {"creditlot": creditlot.__version__})
    (folder / "homework.json").write_text(f"{text}\n", "utf-8", newline="")


def write(out: Path, names: list[str], chapter: str, numbers: list[int], seed: str | None) -> None:
    """No file appears until all are whole."""
    if out.exists() and any(out.iterdir()):
        raise ParameterError(f"{out} is not empty. Give a new folder, or add students with --late.")
    out.resolve().parent.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(prefix=".partial-", dir=out.resolve().parent) as scratch:
        _fill(Path(scratch), names, chapter, numbers, seed or secrets.token_hex(8))
        out.mkdir(exist_ok=True)
        for path in Path(scratch).iterdir():
            path.rename(out / path.name)


def add_late(out: Path, names: Sequence[str], chapter: str) -> tuple[Path, list[str]]:
    """Set the same homework for those who have none, in a new folder within the old."""
    known = roll.keys(out)
    try:
        settings = json.loads((out / "homework.json").read_text("utf-8-sig"))
        was, numbers, seed = (settings[name] for name in ("chapter", "problems", "seed"))
    except (KeyError, TypeError, ValueError) as error:
        raise ParameterError(f"{out / 'homework.json'} is damaged: {error}") from None
    if was != chapter:
        raise ParameterError(f"The homework in {out} is on {was}, not {chapter}.")
    if not (late := [name for name in names if name not in known]):
        raise ParameterError(f"Every one of these students already has a sheet in {out}.")
    folder = next(path for i in count(1) if not (path := out / f"late-{i}").exists())
    write(folder, late, chapter, numbers, seed)
    return folder, late
