"""Which columns of a table are parameters, which are labels, and which are probably mistakes."""

import re
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from difflib import SequenceMatcher

from creditlot.model import Value, units
from creditlot.model.parameters import Parameter, ParameterError, fold, nearest
from creditlot.model.shorthand import Shorthand
from creditlot.scenarios.headings import HOLDING_SHARE, Column, Headings, words_of

# Short labels that are one letter away from a symbol.
_LABELS = {"id", "no", "nr", "nb", "pk", "ix", "idx", "row"}
# Words in parameter names that are too common to point at one.
_COMMON = {"rate", "cost", "period", "time", "unit", "base", "on", "when", "sale", "share", "cycle"}
_COMMON |= {
    "delivery",
    "due",
    "late",
    "early",
    "cash",
    "default",
    "scale",
    "shape",
    "growth",
    "order",
}
_UNITS = {"in", "per", "a", "pa", "pct", "percent", "eur", "usd", "gbp", "inr", "rs", "order", "yr"}
_UNITS |= {f"{unit}{s}" for unit in ("day", "week", "month", "year", "unit") for s in ("", "s")}
_SYNONYMS = {"decay": "deterioration", "deterioration": "decay", "setup": "ordering"}
# The letters of the economic order quantity in textbooks.
_TEXTBOOK = {"d": "demand_rate", "s": "ordering_cost", "k": "ordering_cost", "h": "holding_cost"}
_MAIN = ("demand_rate", "unit_cost", "terms")
# Words that mark a column of numbers as neither a demand, a price nor terms.
_NOT_MAIN = _LABELS | {"sku", "code", "number", "ref", "ean", "upc", "gtin", "part", "date", "lead"}
_NOT_MAIN |= {"shelf", "zip", "phone", "case", "scenario", "run", "store", "plant", "category"}
_TIMES = {"year", "quarter", "month", "week", "day", "period"}
_KEEP = "--keep (in Python, keep=)"
_CHOOSE = '--column "HEADING=parameter" (in Python, columns=)'


def covered(given: Iterable[Parameter]) -> set[str]:
    """The names of these inputs, and of the parameters that they set."""
    names = {q.name for p in given for q in (p, *(p.sets if isinstance(p, Shorthand) else ()))}
    return names | ({"holding_cost"} if HOLDING_SHARE.name in names else set())


def near_misses(heading: str, parameters: Collection[Parameter]) -> list[Parameter]:
    """The parameters that a heading may have been meant for."""
    bare = _without_unit(heading)
    key, words = fold(bare), [fold(word) for word in re.findall(r"[^\W_]+", bare)]
    if not words or key in _LABELS:
        return []
    telling = {*words, *(_SYNONYMS.get(word) for word in words)} - _COMMON

    def names(p: Parameter) -> bool:
        symbol, times = fold(p.symbol), "(?:days|weeks|months|years)"
        with_unit = words[0] == symbol and _UNITS.issuperset(words[1:])
        with_time = re.fullmatch(rf"{symbol}{times}|{times}\(?{symbol}\)?", fold(heading))
        return with_unit or bool(with_time) or key in map(fold, (*p.spellings, p.meaning))

    def shares_a_word(p: Parameter) -> bool:
        own = {*p.name.split("_"), *[p.symbol] * (len(p.symbol) > 3)}
        # "Credit limit" is another thing than a credit period, and "Credit 2024" may be one.
        others = {word for word in words if not word.isdigit()} - own - _COMMON - _UNITS
        is_plain = others.issubset(_SYNONYMS)
        return (is_plain and not telling.isdisjoint(own)) or (key == "cost" and key in own)

    guess = nearest(key, parameters, cutoff=0.8 if len(key) > 2 else 1)
    return (
        list(filter(names, parameters))
        or [p for p in parameters if p.name == _TEXTBOOK.get(key)]
        or ([guess] if guess else [])
        or list(filter(shares_a_word, parameters))
        or [p for p in parameters if _one_slip(key, fold(p.symbol))]
    )


def _without_unit(heading: str) -> str:
    return re.sub(r"[(\[].*", "", heading).strip()


def _one_slip(typed: str, symbol: str) -> bool:
    """Whether one letter was added, dropped, changed or swapped."""
    if len(typed) < 2:
        return False
    if len(symbol) == 1:
        return len(typed) == 2 and typed[0] == symbol and typed[1] in f"{symbol}0123456789"
    if len(typed) == len(symbol) == 2:  # p5 for p1 and lc for Ic, but neither Q1 nor PO
        alike = (
            typed[0].replace("l", "i") == symbol[0] and typed[1].isdigit() == symbol[1].isdigit()
        )
        return alike or typed == symbol[::-1]
    shared = sum(block.size for block in SequenceMatcher(None, typed, symbol).get_matching_blocks())
    in_place = len(typed) != len(symbol) or sum(map(str.__ne__, typed, symbol)) == 1
    swapped = sorted(typed) == sorted(symbol)
    return shared >= max(len(typed), len(symbol)) - 1 and (in_place or swapped)


class Matching:
    """The `columns` that give parameters, by position, and the `notes` on how they were chosen.

    `sample` gives some cells of a column. Those named in `keep` are only labels, and the `shared`
    values hold for all rows, as do those that the headings imply and that are added to them here.
    """

    def __init__(
        self,
        reader: Headings,
        headings: Sequence[str],
        sample: Callable[[int], Iterable[object]],
        keep: Collection[str],
        results: Collection[str],
        shared: Mapping[str, Value],
    ) -> None:
        self._model, self.shared, self.notes = reader.model, dict(shared), list[str]()
        seen, folded = ", ".join(map(repr, headings[:12])), set(map(fold, headings))
        if missing := [name for name in keep if name not in headings]:
            raise ParameterError(f"There is no column {missing[0]!r} to keep.")
        if missing := [c.heading for key, c in reader.chosen.items() if key not in folded]:
            raise ParameterError(f"There is no column {missing[0]!r} to read. Found {seen}.")
        named = {i: c for i, h in enumerate(headings) if h not in keep and (c := reader.column(h))}
        self.columns: dict[int, Column] = {}
        self._choose(named, reader.chosen, sample)
        labels = {
            heading: [text for cell in sample(i) if (text := _text(cell))]
            for i, heading in enumerate(headings)
            if i not in named and heading not in keep and heading not in results
        }
        self._refuse_near_misses(labels)
        if not self.columns:
            known = ", ".join(p.label for p in self._model.inputs)
            raise ParameterError(
                f"No column names a parameter. Found {seen}; expected any of {known}. "
                f"Say which is which with {_CHOOSE}."
            )
        self._explain()
        self._warn_of(labels)

    @property
    def given(self) -> set[str]:
        """The names of all that is not left at its default."""
        single = (self._model[name] for name in self.shared)
        return covered([*(c.parameter for c in self.columns.values()), *single])

    def _choose(
        self,
        named: Mapping[int, Column],
        chosen: Collection[str],
        sample: Callable[[int], Iterable[object]],
    ) -> None:
        """The user's choice comes first, then a bare name, a name with a unit, and a usual word."""

        def rank(c: Column) -> tuple[bool, int, bool]:
            is_guess = fold(c.heading) not in chosen
            return is_guess, c.doubt, is_guess and not c.doubt and bool(c.unit)

        for i, c in sorted(named.items(), key=lambda item: rank(item[1])):
            own = covered([c.parameter]) & {c.parameter.name, "holding_cost"}
            rival = next((r for r in self.columns.values() if own & covered([r.parameter])), None)
            if rival and not c.doubt and rank(rival) == rank(c) and self._clash(rival, c):
                both = f"{rival.heading!r} and {c.heading!r}"
                raise ParameterError(f"Columns {both} both give {c.parameter.label}.")
            # Beside a plain M, a column "M (days)" only restates it.
            is_taken = rival is not None and self._clash(rival, c)
            is_shared = not own.isdisjoint(self._model[name].name for name in self.shared)
            if is_taken or (is_shared and any(rank(c)[1:])) or (c.doubt and own & self.given):
                if rival and rival.doubt:
                    self.notes.append(f"Column {c.heading!r} gives way to {rival.heading!r}.")
                continue
            texts = [text for cell in sample(i) if (text := _text(cell))]
            if c.doubt and c.parameter.name == "holding_cost" and all("%" in t for t in texts):
                c = c._replace(parameter=HOLDING_SHARE)
            if not c.doubt or any(map(_has_digit, texts)) or (texts and "terms" in own):
                self.columns[i] = c
        self.columns = dict(sorted(self.columns.items()))

    @staticmethod
    def _clash(one: Column, other: Column) -> bool:
        """Whether they give the same input. Terms may stand beside the numbers that they set."""
        return isinstance(one.parameter, Shorthand) == isinstance(other.parameter, Shorthand)

    def _refuse_near_misses(self, labels: Mapping[str, Sequence[str]]) -> None:
        unset = [p for p in self._model.inputs if p.name not in self.given]
        given = [c.parameter for c in self.columns.values()]
        faults = [
            f"Column {heading!r} is not a parameter. {advice}"
            for heading, texts in labels.items()
            if any(map(_has_digit, texts)) and (advice := _advice(heading, unset, given))
        ]
        if faults:
            remedy = f"Say what it is with {_CHOOSE}, or carry it through as a label with {_KEEP}."
            raise ParameterError(" ".join([*faults[:5], remedy]))

    def _explain(self) -> None:
        """Note the readings that the table's author might not expect."""
        for heading, p, unit, doubt in self.columns.values():
            if p is HOLDING_SHARE:
                self.notes.append(
                    f"Column {heading!r} is read as a share of the unit cost, which gives "
                    "holding_cost. The model adds interest itself, so if this share includes the "
                    "cost of money, take that out, or it is counted twice."
                )
            # In another paper, D and d are two things.
            elif doubt or (heading == p.symbol.swapcase() and len(p.symbol) == 1):
                how = f", in {unit or p.unit}" if doubt and p.unit else ""
                self.notes.append(f"Column {heading!r} is read as {p.label}{how}.")
        guessed = {c.parameter.name for c in self.columns.values() if c.doubt}
        for text in self._model.shorthands:
            if "credit_period" in guessed and self.given.isdisjoint(
                {"discount", "discount_period"}
            ):
                self.shared["discount"] = 0
                self.notes.append("No column gives a discount, so there is taken to be none.")
            elif warning := text.partly_given(self.given):
                self.notes.append(f"Warning: {warning}")

    def _warn_of(self, labels: Mapping[str, Sequence[str]]) -> None:
        """Warn if a main input is left at its default, although a label may hold it."""
        left = [p for p in self._model.inputs if p.name in _MAIN and p.name not in self.given]
        numeric = []
        for heading, texts in labels.items():
            if not texts or not _NOT_MAIN.isdisjoint(words_of(heading)):
                continue
            for terms in (p for p in left if isinstance(p, Shorthand)):
                if 2 * sum(map(terms.resembles, texts)) >= len(texts):
                    self.notes.append(
                        f"Warning: column {heading!r} seems to hold payment terms, but is only a "
                        f'label. To use it, give --column "{heading}=terms" (in Python, columns=).'
                    )
            if 2 * sum(map(_is_amount, texts)) > len(texts) and fold(heading) not in _TIMES:
                numeric.append(repr(heading))
        unset = [p for p in left if self.given.isdisjoint(covered([p]))]
        if numeric and unset:
            self.notes.append(
                f"Warning: every row is solved with the example's "
                f"{', '.join(f'{p.name} = {p.default}' for p in unset)}, and the numbers in "
                f"{', '.join(numeric[:8])} are only labels. If yours are among them, say so with "
                f"{_CHOOSE}. If not, {_KEEP} ends this warning."
            )


def _text(cell: object) -> str:
    text = "" if cell is None else str(getattr(cell, "text", "") or cell).strip()
    return "" if text in ("nan", "<NA>", "NaT") else text


def _has_digit(text: str) -> bool:
    return bool(re.search(r"\d", text))


def _is_amount(text: str) -> bool:
    """Whether a text is a number, perhaps with a unit, and no date or code such as 007."""
    number = rf"(?i)(?:{units.CURRENCY})?\s*(?!0\d)\d[\d.,'’\s]*(?:e[-+]?\d+)?\D*"
    return bool(re.fullmatch(number, text))


def _advice(heading: str, unset: Collection[Parameter], given: Collection[Parameter]) -> str:
    """What a column of numbers was probably meant to be, or "" if it looks like a label."""
    twin = nearest(heading, given, cutoff=0.88)
    if guesses := near_misses(heading, unset) or ([twin] if twin else []):
        choices = " or ".join(f"{p.label}{p.unit and f', in {p.unit}'}" for p in guesses)
        return f"Did you mean {choices}?"
    if re.fullmatch(r"\?|[^\x00-\x7f№]", _without_unit(heading)):
        return "It may be a Greek letter that was lost when the file was saved."
    return ""


def distinct_headings(headings: Sequence[str], results: Collection[str]) -> list[str]:
    """Headings made unique, so that no label overwrites another or is taken for a result."""
    taken: list[str] = []
    for i, heading in enumerate(headings):
        name = f"{heading} (input)" if heading in results else heading or f"column {i + 1}"
        while name in taken:
            name += f" ({i + 1})"
        taken.append(name)
    return taken
