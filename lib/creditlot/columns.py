"""Which columns of a table are parameters, which are labels, and which are probably mistakes."""

import re
from collections.abc import Callable, Collection, Iterable, Sequence
from difflib import SequenceMatcher
from typing import Any

from creditlot.model import Model
from creditlot.parameters import Parameter, ParameterError, fold, nearest

# Short labels that are one letter away from a symbol.
_LABELS = {"id", "no", "nr", "nb", "pk", "ix", "idx", "row"}
# Words in parameter names that are too common to point at one.
_COMMON = {"rate", "cost", "period", "time", "unit", "base", "on", "when", "sale", "share", "cycle"}
_COMMON |= {"delivery", "due", "late", "early", "cash", "default", "scale", "shape", "growth"}
_UNITS = {"in", "per", "a", "pa", "pct", "percent", "eur", "usd", "gbp", "inr", "rs", "order", "yr"}
_UNITS |= {f"{unit}{s}" for unit in ("day", "week", "month", "year", "unit") for s in ("", "s")}
_SYNONYMS = {"decay": "deterioration", "deterioration": "decay", "setup": "ordering"}


def exact_match(model: Model, heading: str) -> Parameter | None:
    """The parameter that a heading names, as "theta" or as "deterioration_rate (theta)"."""
    both = re.fullmatch(r"(.+)\((.+)\)", heading.strip())
    if both and model.get(both[1]) is model.get(both[2]):
        return model.get(both[1])
    return model.get(heading)


def near_misses(heading: str, parameters: Collection[Parameter]) -> list[Parameter]:
    """The parameters that a heading may have been meant for."""
    bare = _without_unit(heading)
    key, words = fold(bare), [fold(word) for word in re.findall(r"[^\W_]+", bare)]
    if not words or key in _LABELS:
        return []
    telling = {*words, *(_SYNONYMS.get(word) for word in words)} - _COMMON

    def names(p: Parameter) -> bool:
        symbol = fold(p.symbol)
        with_unit = words[0] == symbol and _UNITS.issuperset(words[1:])  # "M days" is not M
        return with_unit or key in map(fold, (*p.spellings, p.meaning))

    def shares_a_word(p: Parameter) -> bool:
        own = {*p.name.split("_"), *[p.symbol] * (len(p.symbol) > 3)}
        return not telling.isdisjoint(own) or (key == "cost" and key in own)

    guess = nearest(key, parameters, cutoff=0.8 if len(key) > 2 else 1)
    return (
        list(filter(names, parameters))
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
    sample: Callable[[int], Iterable[Any]],
    keep: Collection[str],
    results: Collection[str],
    shared: Iterable[str],
) -> dict[int, Parameter]:
    """The parameter in each column that holds one. `sample` gives some cells of a column.

    Columns named in `keep` are only labels, and the `shared` parameters are not expected in any.
    """
    if missing := [name for name in keep if name not in headings]:
        raise ParameterError(f"There is no column {missing[0]!r} to keep.")
    found: dict[int, Parameter] = {}
    for i, heading in enumerate(headings):
        if heading not in keep and (p := exact_match(model, heading)):
            if earlier := [headings[j] for j in found if found[j] is p]:
                raise ParameterError(f"Columns {earlier[0]!r} and {heading!r} both give {p.label}.")
            found[i] = p

    given = [*found.values(), *(model[name] for name in shared)]
    unset = [p for p in model.parameters if p not in given]
    for i, heading in enumerate(headings):
        if i in found or heading in keep or heading in results:
            continue
        if not any(re.search(r"\d", str(cell)) for cell in sample(i)):
            continue
        twin = nearest(heading, found.values(), cutoff=0.88)
        if guesses := near_misses(heading, unset) or ([twin] if twin else []):
            advice = " or ".join(f"{p.label}{p.unit and f', in {p.unit}'}" for p in guesses)
            advice = f"Did you mean {advice}?"
        elif re.fullmatch(r"\?|[^\x00-\x7f№]", _without_unit(heading)):
            advice = "It may be a Greek letter that was lost when the file was saved."
        else:
            continue
        raise ParameterError(
            f"Column {heading!r} is not a parameter. {advice} Rename it, or carry it through as a "
            "label with --keep (in Python, keep=)."
        )
    if not found:
        known = ", ".join(p.label for p in model.parameters)
        seen = ", ".join(map(repr, headings[:12]))
        raise ParameterError(f"No column names a parameter. Found {seen}; expected any of {known}.")
    return found


def distinct_headings(headings: Sequence[str], results: Collection[str]) -> list[str]:
    """Headings made unique, so that no label overwrites another or is taken for a result."""
    taken: list[str] = []
    for i, heading in enumerate(headings):
        name = f"{heading} (input)" if heading in results else heading or f"column {i + 1}"
        while name in taken:
            name += f" ({i + 1})"
        taken.append(name)
    return taken
