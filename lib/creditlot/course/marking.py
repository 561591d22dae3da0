"""Mark a table of answers against a homework's folder. No problem is loaded or drawn again."""

import difflib
import re
from collections import defaultdict
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from creditlot.course import roll
from creditlot.course.answers import Key, judge
from creditlot.files.reading import Note
from creditlot.model.parameters import ParameterError

# Such as "1a", "Q1 (a)" or "1a. How many?", but not "1. A shop sells" or Google's "1a [Score]".
_PART = re.compile(
    r"(?i)(?!.*\[(?:score|feedback)\]$)"
    r"\W*(?:q|question|problem|part)? ?(\d+)(?:[._-]| ?\(| (?=.$))?([a-z])\b"
)


class Marking:
    """`marks` has a row for each student. `queries` are for the teacher to settle."""

    def __init__(self, folder: Path, answers: Path, note: Note) -> None:
        self.keys, self._note = roll.keys(folder), note
        self.queries: list[str] = []
        head, rows = roll.table(answers, note)
        self._places = self._find_parts(head, answers.name)
        sent = self._find_students(rows)
        self.marks = [self._mark(name, sent[name]) for name in self.keys]

    def _find_parts(self, head: Sequence[str], file: str) -> dict[str, int]:
        parts = dict.fromkeys(part for key in self.keys.values() for part in key)
        places: dict[str, int] = {}
        for place, heading in enumerate(head):
            part = "".join(found.groups()).lower() if (found := _PART.match(heading)) else ""
            if part in places:
                raise ParameterError(f"{file} has two columns for part {part}. Delete one.")
            if part in parts:
                places[part] = place
            elif part:
                self.queries.append(f"The column {heading!r} is for no part of this homework.")
        if not places:
            raise ParameterError(f"{file} has no column for any of the parts {', '.join(parts)}.")
        if others := [repr(name) for name in head if name and not _PART.match(name)]:
            self._note(f"These columns are not used: {', '.join(others)}.")
        if missing := [part for part in parts if part not in places]:
            self.queries.append(f"There is no column for {', '.join(missing)}.")
        return places

    def _find_students(self, rows: roll.Rows) -> dict[str, roll.Rows]:
        alike, sent = defaultdict(list), defaultdict(list)
        for name in self.keys:
            alike[roll.loose(name)].append(name)
        for number, typed, cells in rows:
            names = [typed] if typed in self.keys else alike[roll.loose(typed)] if typed else []
            if len(names) != 1:
                near = " or ".join(map(repr, names or difflib.get_close_matches(typed, self.keys)))
                hint = f" Is it {near}?" if near else ""
                self.queries.append(f"Row {number} is not marked: {typed!r} is not known.{hint}")
            else:
                sent[names[0]].append((number, typed, cells))
                if names != [typed]:
                    self._note(f"Row {number}: {typed!r} is taken for {names[0]!r}.")
        return sent

    def _score(self, key: Mapping[str, Key], cells: Sequence[str]) -> tuple[int, list[str]]:
        points, remarks = 0, []
        for part, expected in key.items():
            if part not in self._places:
                remarks.append(f"{part}: Not marked, for it has no column.")
                continue
            verdict, remark = judge(typed := cells[self._places[part]], expected)
            points += verdict == "right"
            if verdict == "unclear":
                key_text = f"{expected.answer:g} {expected.unit}".strip()
                remarks.append(f"CHECK {part}, {typed!r}: {remark} The key has {key_text}.")
            elif remark:
                remarks.append(f"{part}: {remark}")
        return points, remarks

    def _mark(self, name: str, rows: roll.Rows) -> dict[str, Any]:
        key, points, remarks = self.keys[name], None, ["CHECK: No answers were found."]
        if rows := [row for row in rows if any(row[2][k].strip() for k in self._places.values())]:
            scores = {number: self._score(key, cells) for number, _, cells in rows}
            *earlier, (points, remarks) = scores.values()
            if earlier:
                each = ", ".join(f"row {number} earns {got}" for number, (got, _) in scores.items())
                remarks.insert(0, f"CHECK: Answered more than once ({each}). The last row counts.")
        self.queries += [f"{name}: {text}" for text in remarks if text.startswith("CHECK")]
        text = " ".join(remarks)
        return {"student": name, "points": points, "possible": len(key), "remarks": text}
