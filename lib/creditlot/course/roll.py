"""Who is who: the students of a class list, of a file of answers, and of a homework's key."""

import hashlib
import json
import re
import unicodedata
from itertools import product
from pathlib import Path

from creditlot.course.answers import Key
from creditlot.files import reading, writing
from creditlot.model.parameters import ParameterError

Rows = list[tuple[int, str, list[str]]]
"""Each row's number, its student and its cells."""

# The first of these that a table has names its students. Moodle exports the last.
_HEADINGS = (
    ["student"],
    ["student.?(id|number)"],
    ["(student.?|your |(user )?full )name"],
    ["name"],
    ["first.?name", "(last.?|sur)name"],
)
_PLAIN_LETTERS = str.maketrans({"ł": "l", "ø": "o", "đ": "d", "ı": "i", "æ": "ae", "œ": "oe"})
_FIX = 'Put quotes round a cell that holds a comma, as in "1,250".'


def tidy(name: str) -> str:
    """A name without what no reader sees, or the apostrophe that kept it from being a formula."""
    name = " ".join(unicodedata.normalize("NFC", name).split())
    return re.sub(f"^'+(?={writing.FORMULA_START})", "", name)


def _words(name: str) -> list[str]:
    letters = unicodedata.normalize("NFKD", name.casefold())
    return re.findall(r"\w+", "".join(c for c in letters if not unicodedata.combining(c)))


def loose(name: str) -> str:
    """What is left of a name without case, accents, punctuation, order and leading zeros."""
    words = _words(name.casefold().translate(_PLAIN_LETTERS))
    return " ".join(sorted(word.lstrip("0") for word in words if word != "student"))


def file_name(name: str) -> str:
    """The hash keeps apart the names that a file system would confuse."""
    return f"{'-'.join(_words(name))[:40]}_{hashlib.sha256(name.encode()).hexdigest()[:8]}.html"


def table(path: Path, note: reading.Note) -> tuple[list[str], Rows]:
    """The headings of a table, blank for what names the student, and the rows below them."""
    rows = reading.rows(path, note)
    for (i, (_, head)), wanted in product(enumerate(rows[:20]), _HEADINGS):
        plain = [cell.lower().strip("*:. ") for cell in head]
        found = [k for w in wanted for k, cell in enumerate(plain) if re.fullmatch(w, cell)]
        if len(found) > len(wanted):
            raise ParameterError(f"{path} has two columns called {head[found[0]]!r}.")
        if len(found) == len(wanted):
            below = [(number, cells + [""] * len(head)) for number, cells in rows[i + 1 :]]
            if long := [number for number, cells in below if any(cells[len(head) :])]:
                raise ParameterError(f"{path}, row {long[0]}, has more cells than headings. {_FIX}")
            named = [(n, tidy(" ".join(cells[k] for k in found)), cells) for n, cells in below]
            return [cell * (k not in found) for k, cell in enumerate(head)], named
    raise ParameterError(f"{path} has no column called student. Put that heading over the names.")


def class_list(path: Path, note: reading.Note) -> list[str]:
    seen: dict[str, int] = {}
    for number, name, _ in table(path, note)[1]:
        if not name or name in seen:
            fault = f"repeats {name!r} of row {seen[name]}" if name else "names no student"
            advice = "Each needs their own name, so list e-mail addresses or student numbers."
            raise ParameterError(f"{path}, row {number}, {fault}. {advice}")
        seen[name] = number
    return list(seen)


def keys(folder: Path) -> dict[str, dict[str, Key]]:
    """Each student's key by part, from key.csv and from those of the students who joined late."""
    found: dict[str, dict[str, Key]] = {}
    for path in (folder / "key.csv", *sorted(folder.glob("late-*/key.csv"))):
        if not path.is_file():
            raise ParameterError(f"{folder} has no key.csv. Give a folder that `homework` wrote.")
        head, rows = table(path, lambda _: None)
        for number, name, cells in rows:
            row = dict(zip(head, cells, strict=False))
            try:  # a spreadsheet may have saved the key again, with decimal commas
                answer, within = (float(row[c].replace(",", ".")) for c in ("answer", "tolerance"))
                slips = [(float(v), float(t), str(why)) for v, t, why in json.loads(row["slips"])]
                found.setdefault(name, {})[row["part"]] = Key(answer, within, row["unit"], slips)
            except (KeyError, TypeError, ValueError) as error:
                raise ParameterError(f"{path}, row {number}, is damaged: {error}") from None
    if not found:
        raise ParameterError(f"{folder / 'key.csv'} has no students.")
    return found
