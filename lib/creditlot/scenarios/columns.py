"""Which columns of a table are parameters, which are labels, and which are probably mistakes."""

import re
from collections.abc import Callable, Collection, Iterable, Sequence
from difflib import SequenceMatcher
from typing import NamedTuple

from creditlot.model import Model
from creditlot.model.parameters import Parameter, ParameterError, fold, nearest
from creditlot.model.shorthand import Shorthand

FULL_WIDTH = {0xFF00 + i: 0x20 + i for i in range(1, 95)}
"""Translates the wide digits, signs and letters of East Asian keyboards."""

# Short labels that are one letter away from a symbol.
_LABELS = {"id", "no", "nr", "nb", "pk", "ix", "idx", "row"}
# Words in parameter names that are too common to point at one.
_COMMON = {"rate", "cost", "period", "time", "unit", "base", "on", "when", "sale", "share", "cycle"}
_COMMON |= {"delivery", "due", "late", "early", "cash", "default", "scale", "shape", "growth"}
_UNITS = {"in", "per", "a", "pa", "pct", "percent", "eur", "usd", "gbp", "inr", "rs", "order", "yr"}
_UNITS |= {f"{unit}{s}" for unit in ("day", "week", "month", "year", "unit") for s in ("", "s")}
_SYNONYMS = {"decay": "deterioration", "deterioration": "decay", "setup": "ordering"}
# The letters of the economic order quantity in textbooks.
_TEXTBOOK = {"d": "demand_rate", "s": "ordering_cost", "k": "ordering_cost", "h": "holding_cost"}


class Column(NamedTuple):
    """A column that gives a parameter."""

    heading: str
    parameter: Parameter
    unit: str = ""
    """The unit of its bare numbers, if the heading states one."""


def covered(given: Iterable[Parameter]) -> set[Parameter]:
    """These inputs, and the parameters that any text among them sets."""
    return {q for p in given for q in (p, *(p.sets if isinstance(p, Shorthand) else ()))}


def is_unit(p: Parameter, text: str) -> bool:
    """Whether a text is a unit for this parameter, such as "days" or "1/year", and no value."""
    try:
        p.factor(text)
    except ParameterError:
        return False
    return bool(text) and not isinstance(p, Shorthand) and not re.match(r"\d(?!/)", text)


def _named(model: Model, name: str) -> Parameter | None:
    """The parameter called "theta", or "deterioration_rate (theta)"."""
    both = re.fullmatch(r"(.+)\((.+)\)", name.strip())
    if both and model.get(both[1]) is model.get(both[2]):
        return model.get(both[1])
    return model.get(name)


def column(model: Model, heading: str) -> Column | None:
    """What a heading names, alone or with a unit, as in "M (days)", "M in days" or "M_days"."""
    text = heading.translate(FULL_WIDTH)
    if p := _named(model, text):
        return Column(heading, p)
    for gap in reversed(list(re.finditer(r"[\s_,.:(\[-]+|/", text[:80]))):
        p, rest = _named(model, text[: gap.start()]), text[gap.end() :]
        unit = " ".join(re.sub(r"[_()\[\]]", " ", rest).split()).removeprefix("in ")
        if p and gap[0] == "/" and not is_unit(p, unit):  # it divides in R/month, but not in M/days
            unit = f"/{unit}"
        if p and is_unit(p, unit) and not (len(rest) == 1 and rest.isalpha()):  # T_d is a symbol
            return Column(heading, p, unit)
    return None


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
        return not telling.isdisjoint(own) or (key == "cost" and key in own)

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


def match_columns(
    model: Model,
    headings: Sequence[str],
    sample: Callable[[int], Iterable[object]],
    keep: Collection[str],
    results: Collection[str],
    shared: Iterable[str],
) -> dict[int, Column]:
    """The columns that give parameters, by position. `sample` gives some cells of a column.

    Columns named in `keep` are only labels, and the `shared` parameters are not expected in any.
    """
    if missing := [name for name in keep if name not in headings]:
        raise ParameterError(f"There is no column {missing[0]!r} to keep.")
    named = {i: c for i, h in enumerate(headings) if h not in keep and (c := column(model, h))}
    # Beside a plain M, a column "M (days)" only restates it.
    plain = [*(c.parameter for c in named.values() if not c.unit), *(model[n] for n in shared)]
    found = {i: c for i, c in named.items() if not (c.unit and c.parameter in plain)}
    given: dict[Parameter, Column] = {}
    for c in found.values():
        if (first := given.setdefault(c.parameter, c)) is not c:
            both = f"{first.heading!r} and {c.heading!r}"
            raise ParameterError(f"Columns {both} both give {c.parameter.label}.")

    taken = covered([*given, *plain])
    unset = [p for p in model.inputs if p not in taken]
    faults = [
        f"Column {heading!r} is not a parameter. {advice}"
        for i, heading in enumerate(headings)
        if i not in named and heading not in keep and heading not in results
        if any(re.search(r"\d", str(cell)) for cell in sample(i))
        if (advice := _advice(heading, unset, given))
    ]
    if faults:
        remedy = "Rename it, or carry it through as a label with --keep (in Python, keep=)."
        raise ParameterError(" ".join([*faults[:5], remedy]))
    if not found:
        known = ", ".join(p.label for p in model.inputs)
        seen = ", ".join(map(repr, headings[:12]))
        raise ParameterError(f"No column names a parameter. Found {seen}; expected any of {known}.")
    return found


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
