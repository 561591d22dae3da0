"""Which columns of a table are parameters, which are labels, and which are probably mistakes."""

import re
from collections.abc import Callable, Collection, Sequence
from difflib import SequenceMatcher

from creditlot.model import Model
from creditlot.parameters import Parameter, ParameterError, fold, nearest

# Short labels that are one letter away from a symbol, and words too common to point at one name.
_LABELS = {"id", "no", "nr", "nb", "pk", "ix", "idx", "unit", "period", "time", "base", "row"}


def exact_match(model: Model, heading: str) -> Parameter | None:
    """The parameter that a heading names, as "theta" or as "deterioration_rate (theta)"."""
    both = re.fullmatch(r"(.+)\((.+)\)", heading.strip())
    if both and model.get(both[1]) is model.get(both[2]):
        return model.get(both[1])
    return model.get(heading)


def near_miss(heading: str, parameters: Collection[Parameter]) -> Parameter | None:
    """The parameter that a heading was probably meant for."""
    key = fold(re.sub(r"[(\[].*|[:*]+\s*$", "", heading))  # "M (days)" may be in another unit
    if not key or key in _LABELS:
        return None
    words = set(re.findall(r"[^\W_]+", heading.casefold()))
    for p in parameters:
        own = set(p.name.split("_"))
        if key in map(fold, p.spellings) or (words and (words <= own or own <= words)):
            return p
        if len(p.symbol) > 3 and p.symbol in words:
            return p
    if guess := nearest(key, parameters, cutoff=0.8 if len(key) > 2 else 1):
        return guess
    return next((p for p in parameters if _one_slip(key, fold(p.symbol))), None)


def _one_slip(typed: str, symbol: str) -> bool:
    """Whether one letter was added, dropped, changed or swapped."""
    if len(typed) < 2:
        return False
    if len(symbol) == 1:
        return len(typed) == 2 and typed[0] == symbol and typed[1] in f"{symbol}0123456789"
    shared = sum(block.size for block in SequenceMatcher(None, typed, symbol).get_matching_blocks())
    swapped = sorted(typed) == sorted(symbol)
    in_place = len(typed) != len(symbol) or sum(map(str.__ne__, typed, symbol)) == 1
    return shared >= max(len(typed), len(symbol)) - 1 and (in_place or swapped)


def match_columns(
    model: Model,
    headings: Sequence[str],
    holds_numbers: Callable[[int], bool],
    keep: Collection[str] = (),
    results: Collection[str] = (),
) -> dict[int, Parameter]:
    """The parameter in each column that holds one. Those named in `keep` are only labels."""
    if missing := [name for name in keep if name not in headings]:
        raise ParameterError(f"There is no column {missing[0]!r} to keep.")
    found: dict[int, Parameter] = {}
    for i, heading in enumerate(headings):
        if heading not in keep and (p := exact_match(model, heading)):
            if earlier := [headings[j] for j in found if found[j] is p]:
                raise ParameterError(f"Columns {earlier[0]!r} and {heading!r} both give {p.label}.")
            found[i] = p

    unset = [p for p in model.parameters if p not in found.values()]
    for i, heading in enumerate(headings):
        if i in found or heading in keep or heading in results or not holds_numbers(i):
            continue
        way_out = "Rename it, or carry it through as a label with --keep (in Python, keep=)."
        if guess := near_miss(heading, unset) or nearest(heading, found.values(), cutoff=0.88):
            raise ParameterError(
                f"Column {heading!r} is not a parameter. Did you mean {guess.label}"
                f"{guess.unit and f', in {guess.unit}'}? {way_out}"
            )
        if re.fullmatch(r"\?|[^\x00-\x7f]", heading) and heading not in "№":
            raise ParameterError(
                f"Column {heading!r} is not a parameter. It may be a Greek letter that was lost "
                f"when the file was saved. {way_out}"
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
