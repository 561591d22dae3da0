"""Which columns of a table are parameters, which are labels, and which are probably mistakes."""

import re
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence

from creditlot.model import Value, units
from creditlot.model.parameters import Parameter, ParameterError, fold
from creditlot.model.shorthand import Shorthand
from creditlot.scenarios.headings import HOLDING_SHARE, Column, Headings, words_of
from creditlot.scenarios.near_misses import LABELS, advice_on

_MAIN = ("demand_rate", "unit_cost", "terms")
# Words that mark a column of numbers as neither a demand, a price nor terms.
_NOT_MAIN = LABELS | {"sku", "code", "number", "ref", "ean", "upc", "gtin", "part", "date", "lead"}
_NOT_MAIN |= {"shelf", "zip", "phone", "case", "scenario", "run", "store", "plant", "category"}
_TIMES = {"year", "quarter", "month", "week", "day", "period"}
_PRICE_UNIT = re.compile("priceunit|pricingunit|preiseinheit|unitédeprix|per|peinh")
_KEEP = "--keep (in Python, keep=)"
_CHOOSE = '--column "HEADING=parameter" (in Python, columns=)'


def covered(given: Iterable[Parameter]) -> set[str]:
    """The names of these inputs, and of the parameters that they set."""
    names = {q.name for p in given for q in (p, *(p.sets if isinstance(p, Shorthand) else ()))}
    return names | ({"holding_cost"} if HOLDING_SHARE.name in names else set())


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
            heading: _texts(sample(i))
            for i, heading in enumerate(headings)
            if i not in self.columns and heading not in keep and heading not in results
        }
        known = {c.heading for c in named.values()}
        self._refuse_near_misses({h: texts for h, texts in labels.items() if h not in known})
        if not self.columns:
            expected = ", ".join(p.label for p in self._model.inputs)
            raise ParameterError(
                f"No column names a parameter. Found {seen}; expected any of {expected}. "
                f"Say which is which with {_CHOOSE}."
            )
        self._explain()
        self._warn_of(labels, known)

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

        best: dict[str, Column] = {}
        for i, c in sorted(named.items(), key=lambda item: rank(item[1])):
            name = "holding_cost" if c.parameter is HOLDING_SHARE else c.parameter.name
            rival, texts = best.get(name), _texts(sample(i))
            if rival and not c.doubt and rank(rival) == rank(c):
                both = f"{rival.heading!r} and {c.heading!r}"
                raise ParameterError(f"Columns {both} both give {self._model[name].label}.")
            if rival and rival.doubt:
                self.notes.append(f"Column {c.heading!r} gives way to {rival.heading!r}.")
            # Beside a plain M, a column "M (days)" only restates it.
            is_shared = name in (self._model[key].name for key in self.shared)
            if rival or (is_shared and rank(c)[2]) or (c.doubt and name in self.given):
                continue
            is_share = name == "holding_cost" and c.heading not in c.parameter.spellings
            if is_share and not c.unit and all("%" in text for text in texts):
                c = c._replace(parameter=HOLDING_SHARE)
            if not c.doubt or any(name == "terms" or _has_digit(text) for text in texts):
                self.columns[i] = best[name] = c
        self.columns = dict(sorted(self.columns.items()))

    def _refuse_near_misses(self, labels: Mapping[str, Sequence[str]]) -> None:
        unset = [p for p in self._model.inputs if p.name not in self.given]
        given = [c.parameter for c in self.columns.values()]
        faults = [
            f"Column {heading!r} is not a parameter. {advice}"
            for heading, texts in labels.items()
            if any(map(_has_digit, texts)) and (advice := advice_on(heading, unset, given))
        ]
        if faults:
            remedy = f"Say what it is with {_CHOOSE}, or carry it through as a label with {_KEEP}."
            raise ParameterError(" ".join([*faults[:5], remedy]))

    def _explain(self) -> None:
        """Note the readings that the table's author might not expect."""
        for heading, p, unit, doubt, scale in self.columns.values():
            if p is HOLDING_SHARE:
                self.notes.append(
                    f"Column {heading!r} is read as a share of the unit cost, which gives "
                    "holding_cost. The model adds interest itself, so if this share includes the "
                    "cost of money, take that out, or it is counted twice."
                )
            # In another paper, D and d are two things.
            elif doubt or (heading == p.symbol.swapcase() and len(p.symbol) == 1):
                how = f", taken to be in {p.unit}" if doubt and p.unit and not unit else ""
                self.notes.append(f"Column {heading!r} is read as {p.label}{how}.")
            if scale != 1:
                how = f"multiplied by {scale:g}" if scale > 1 else f"divided by {1 / scale:g}"
                self.notes.append(f"Column {heading!r} is {how}, as its heading implies.")
        guessed = {c.parameter.name for c in self.columns.values() if c.doubt}
        for text in self._model.shorthands:
            if "credit_period" in guessed and self.given.isdisjoint(
                {"discount", "discount_period"}
            ):
                self.shared["discount"] = 0
                self.notes.append("No column gives a discount, so there is taken to be none.")
            elif warning := text.partly_given(self.given):
                self.notes.append(f"Warning: {warning}")

    def _warn_of(self, labels: Mapping[str, Sequence[str]], known: Collection[str]) -> None:
        """Warn if a main input is left at its default, although a label may hold it."""
        left = [p for p in self._model.inputs if p.name in _MAIN and p.name not in self.given]
        numeric = []
        for heading, texts in labels.items():
            if _PRICE_UNIT.fullmatch(fold(heading)) and {*filter(_is_amount, texts)} - {"1"}:
                self.notes.append(
                    f"Warning: column {heading!r} says that some prices are for several units, but "
                    "each is read as the cost of one. Divide those prices by it."
                )
            if not texts or (heading not in known and _NOT_MAIN.intersection(words_of(heading))):
                continue
            for terms in self._model.shorthands:
                alike = (
                    t for t in texts if terms.resembles(t) and (_has_digit(t) or terms.echo(t))
                )
                if 2 * len([*alike]) >= len(texts):
                    self.notes.append(
                        f"Warning: column {heading!r} seems to hold payment terms, but is only a "
                        f'label. To use it, give --column "{heading}=terms" (in Python, columns=).'
                    )
            is_amount = 2 * sum(map(_is_amount, texts)) > len(texts)
            if is_amount and fold(heading) not in _TIMES and heading not in known:
                numeric.append(repr(heading))
        unset = [p for p in left if self.given.isdisjoint(covered([p]))]
        if numeric and unset:
            self.notes.append(
                f"Warning: every row is solved with the example's "
                f"{', '.join(f'{p.name} = {p.default}' for p in unset)}, and the numbers in "
                f"{', '.join(numeric[:8])} are only labels. If yours are among them, say so with "
                f"{_CHOOSE}. If not, {_KEEP} ends this warning."
            )


def _texts(cells: Iterable[object]) -> list[str]:
    """The cells that are not blank."""
    texts = (str(getattr(cell, "text", "") or cell).strip() for cell in cells if cell is not None)
    return [text for text in texts if text not in ("", "nan", "<NA>", "NaT")]


def _has_digit(text: str) -> bool:
    return bool(re.search(r"\d", text))


def _is_amount(text: str) -> bool:
    """Whether a text is a number, perhaps with a unit, and no date or code such as 007."""
    number = rf"(?i)(?:{units.CURRENCY})?\s*(?!0\d)\d[\d.,'’\s]*(?:e[-+]?\d+)?\D*"
    return bool(re.fullmatch(number, text))


def distinct_headings(headings: Sequence[str], results: Collection[str]) -> list[str]:
    """Headings made unique, so that no label overwrites another or is taken for a result."""
    taken: list[str] = []
    for i, heading in enumerate(headings):
        name = f"{heading} (input)" if heading in results else heading or f"column {i + 1}"
        while name in taken:
            name += f" ({i + 1})"
        taken.append(name)
    return taken
