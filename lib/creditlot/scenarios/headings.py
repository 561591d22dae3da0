"""What one heading means: a parameter's own name, a buyer's usual word, or the user's choice."""

import re
from collections.abc import Mapping
from typing import NamedTuple

from creditlot.model import Model, units
from creditlot.model.parameters import Parameter, ParameterError, fold
from creditlot.model.shorthand import Shorthand
from creditlot.model.time_words import in_english, spelt_out

FULL_WIDTH = {0xFF00 + i: 0x20 + i for i in range(1, 95)}
"""Translates the wide digits, signs and letters of East Asian keyboards."""

HOLDING_SHARE = Parameter(
    "holding_share", "holding_share", "", "1/year", "holding cost", None, plausible=(0, 1)
)
"""A holding cost as a share of the unit cost, as buyers often state it."""

_ANY_PRICE = "(standard|std|net|list)?price"
# The headings of item lists, without spaces, units or fillers. Of two rivals, the earlier is read.
_USUAL = {
    "demand_rate": "demand usage consumption sold salesvolume",
    "unit_cost": "(purchas(e|ing)|buy(ing)?|supplier|vendor)(price|cost) costprice "
    f"(standard|std|last|product|material)?cost {_ANY_PRICE}",
    "selling_price": "(sell(ing)?|sales?|retail)price",
    "ordering_cost": "((re)?order(ing)?|setup|po)(cost|fee) costorder",
    "holding_cost": "(inventory)?(holding|carrying|carry|storage)(cost|charge)?(rate)?",
    "deterioration_rate": "(deterioration|decay|spoilage)(rate)?",
    "interest_rate": "cost(capital|money) wacc (borrowing|interest)(rate)?",
    "terms": "(pay(ment)?|pmt|pymt|credit|supplier|vendor)terms?(code|name|description)? "
    "termspayment terms(code|name|description) zahlungs(bedingung(en)?|konditionen|ziel) "
    "conditions?de(paiement|règlement)",
    "discount": "(cash|early(pay(ment)?)?|prompt(pay(ment)?)?|settlement)discount skonto",
    "discount_period": "(discount|disc|skonto)(due)?(days|period)",
    "credit_period": "(net|credit|payment|terms)(due)?days days(net|credit|due) duedays",
    "minimum_order": "min(imum)?order moq",
}
_FILLERS = "avg|average|mean|forecast|expected|qty|quantity|units?|items?|each|pcs|per|of|in|a"
_FILLER = re.compile(rf"{_FILLERS}|{units.CURRENCY}|%|pct|percent(age)?|day|week|month|year")
_IN_MONEY = re.compile(units.CURRENCY)


class Column(NamedTuple):
    """A column that gives a parameter."""

    heading: str
    parameter: Parameter
    unit: str = ""
    """The unit of its bare numbers, if the heading states one."""
    doubt: int = 0
    """0 for a parameter's own name or the user's choice, and more the less usual the heading is."""
    scale: float = 1
    """What its numbers are multiplied by besides, as for "Sales in thousands"."""


def is_unit(p: Parameter, text: str) -> bool:
    """Whether a text is a unit for this parameter, such as "days" or "1/year", and no value."""
    try:
        p.factor(text)
    except ParameterError:
        return False
    return bool(text) and not isinstance(p, Shorthand) and not re.match(r"\d(?!/)", text)


def words_of(heading: str) -> list[str]:
    gaps = r"(?<=[a-z])(?=[A-Z])|(?<=\d)(?=[a-zA-Z])"
    spaced = re.sub(gaps, " ", heading.translate(FULL_WIDTH).replace("/", " per "))
    spaced = re.sub(r"(?i)\b(monat|jahr|tag|woche)(?:e?s|n)(?=\w{3})", r"\1 ", spaced)
    found = re.findall(r"[^\W_]+|%", in_english(spaced).lower().replace("p.a", "pa"))
    return list(map(spelt_out, found))


class Headings:
    """Reads headings for a model. `chosen` maps some of them to a parameter, and perhaps a unit."""

    def __init__(self, model: Model, chosen: Mapping[str, str] | None = None) -> None:
        self.model, self.chosen = model, {}
        for heading, name in (chosen or {}).items():
            meant = self._own(str(name)) or Column("", model[str(name)])  # which refuses it
            if not meant.unit:
                meant = self._with_unit(str(heading), meant.parameter, 0)
            self.chosen[fold(str(heading))] = meant._replace(heading=str(heading))

    def column(self, heading: str) -> Column | None:
        """What a heading names, alone or with a unit, as in "M (days)" or "Monthly usage"."""
        if chosen := self.chosen.get(fold(heading)):
            return chosen._replace(heading=heading)
        return self._own(heading) or self._usual(heading)

    def _named(self, name: str) -> Parameter | None:
        """The parameter called "theta", or "deterioration_rate (theta)"."""
        both = re.fullmatch(r"(.+)\((.+)\)", name.strip())
        if both and self.model.get(both[1]) is self.model.get(both[2]):
            return self.model.get(both[1])
        return self.model.get(name)

    def _own(self, heading: str) -> Column | None:
        text = heading.translate(FULL_WIDTH)
        if p := self._named(text):
            return Column(heading, p)
        for gap in reversed(list(re.finditer(r"[\s_,.:(\[-]+|/", text[:80]))):
            p, rest = self._named(text[: gap.start()]), text[gap.end() :]
            unit = " ".join(re.sub(r"[_()\[\]]", " ", rest).split()).removeprefix("in ")
            if p and gap[0] == "/" and not is_unit(p, unit):  # it divides in R/month, not in M/days
                unit = f"/{unit}"
            if p and p.name == "holding_cost" and is_unit(HOLDING_SHARE, unit) and "%" in unit:
                p = HOLDING_SHARE
            is_subscript = len(rest) == 1 and rest.isalpha()  # as in T_d
            if p and is_unit(p, unit) and not is_subscript:
                return Column(heading, p, unit)
        return None

    def _usual(self, heading: str) -> Column | None:
        words = words_of(heading[:80])
        key = "".join(re.sub("(?<=cost)s", "", w) for w in words if not _FILLER.fullmatch(w))
        key += "days" * ("day" in words and key in ("net", "skonto"))
        for p in self.model.inputs:
            for rank, pattern in enumerate(_USUAL.get(p.name, "").split(), start=1):
                if re.fullmatch(pattern, key) and not self._is_another(heading, key, p):
                    found = self._with_unit(heading, p, rank)
                    return found if not found.unit or is_unit(found.parameter, found.unit) else None
        return None

    def _is_another(self, heading: str, key: str, p: Parameter) -> bool:
        """Whether a heading that has a parameter's usual words may yet mean something else."""
        words = words_of(heading)
        if p.unit.startswith("units"):  # a demand in dollars is no quantity
            return bool(_IN_MONEY.search(re.sub(r"\w{4,}", "", heading.lower())))
        if p.unit in ("money/unit", "money/order") and {*words} & {*units.DAYS}:
            return True  # a cost per year
        may_be_selling = self.model.get("selling_price") and re.fullmatch(_ANY_PRICE, key)
        return words == ["price", "unit"] or bool(may_be_selling)

    def _with_unit(self, heading: str, p: Parameter, doubt: int) -> Column:
        """A column of this parameter, in the unit that its heading's words imply."""
        words = words_of(heading)
        percent = "%" * bool({"%", "pct", "percent", "percentage"} & {*words})
        length = next((w for w in words if w.removesuffix("s") in units.DAYS), "")
        if p.name == "holding_cost" and (percent or re.search("(?i)rate|satz|taux", heading)):
            p = HOLDING_SHARE
        if isinstance(p, Shorthand) or p.unit in ("years", "days"):
            return Column(heading, p, "" if isinstance(p, Shorthand) else length, doubt)
        is_rate = length and (doubt or is_unit(p, f"per {length}"))
        unit = f"{percent} per {length.removesuffix('s')}".strip() if is_rate else percent
        # As in "Sales in the last 90 days", "Price per 100" and "Demand in thousands".
        text = " ".join(words)
        count = re.search(rf"\b([1-9]\d{{0,2}}) {length}" if is_rate else r"\bper (10+)\b", text)
        scale = 1000 if re.search(r"\b(thousands?|000s?|tsd|milliers)\b", text) else 1
        return Column(heading, p, unit, doubt, scale / (int(count[1]) if count else 1))
