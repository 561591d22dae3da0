"""A number with the digits that a paper gives it."""

import math
import re
from dataclasses import dataclass
from decimal import Decimal

DASHES = "-\N{MINUS SIGN}\N{EN DASH}\N{EM DASH}\N{HYPHEN}\N{NON-BREAKING HYPHEN}"

_SIGNS = str.maketrans(dict.fromkeys(DASHES, "-") | {"\N{MIDDLE DOT}": "."})
_RAISED = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺", "0123456789-+")
_CURRENCY = r"(?:[$€£¥₹]|Rs\.?)"
_GAP = r"[,'’\s]"
_NUMBER = re.compile(
    rf"""(?:{_CURRENCY}\s*)? (?P<sign>[-+]?) \s* (?:{_CURRENCY}\s*)?
    (?P<whole> [0-9]*
        | [1-9][0-9]{{0,2}} (?:{_GAP}[0-9]{{3}})+
        | [1-9][0-9]? (?:,[0-9]{{2}})+ ,[0-9]{{3}} )  # as in India
    (?P<decimals> \.[0-9]* | \.(?:[0-9]{{3}}\s)+[0-9]{{1,3}} )?
    (?: (?P<exponent>[eE][-+]?[0-9]+)
        | \s*[×x*]\s*10 (?: (?:\^[{{(]?|(?=[-+])) (?P<power>[-+]?[0-9]+) [}})]?
            | (?P<raised>[⁻⁺]?[⁰¹²³⁴-⁹]+) )
        | \s*(?P<percent>%) )?
    (?:\s*{_CURRENCY})? \s*[*∗⁎†‡§ᵃᵇᶜᵈ]*""",
    re.VERBOSE,
)


def _plain(text: str) -> str:
    match = _NUMBER.fullmatch(text.strip().translate(_SIGNS))
    digits = re.sub(_GAP, "", match["whole"] + (match["decimals"] or "")) if match else ""
    if not match or not digits.strip("."):
        raise ValueError(
            f"{text!r} is not a printed number such as 607.50, 96,336.94 or 4.8081 × 10^5"
        )
    power = "-2" if match["percent"] else match["power"] or match["raised"]
    exponent = f"e{power.translate(_RAISED)}" if power else match["exponent"] or ""
    return match["sign"].strip("+") + digits + exponent


@dataclass(frozen=True)
class Printed:
    """A number as a paper prints it. Its digits set the tolerance.

    `text` keeps the digits in a form that `float` reads. A comma marks thousands, and a
    percentage is that many hundredths. A currency sign or a closing asterisk or dagger is dropped.

    >>> Printed("607.50").admits(607.497), Printed("607.50").admits(607.49)
    (True, False)
    >>> [Printed(text).text for text in ("$96,336.90", "−12.97*", "4.80 × 10⁵", "2.50%")]
    ['96336.90', '-12.97', '4.80e5', '2.50e-2']
    """

    text: str

    def __post_init__(self) -> None:
        if not isinstance(self.text, str):
            raise ValueError(f"write {self.text!r} in quotes, so that its digits are kept")
        object.__setattr__(self, "text", _plain(self.text))

    def __float__(self) -> float:
        return float(self.text)

    @property
    def _unit(self) -> Decimal:
        return Decimal(1).scaleb(int(Decimal(self.text).as_tuple().exponent))

    def admits(self, value: float, *, truncated: bool = False) -> bool:
        """Whether a value rounds, or with `truncated` is cut, to these digits."""
        if not math.isfinite(value):
            return False
        # Fourteen digits drop the noise of binary floats, so that 0.1 + 0.7 is cut to 0.8.
        gap = Decimal(f"{value:.14g}") - Decimal(self.text)
        if truncated:
            return 0 <= (-gap if self.text.startswith("-") else gap) < self._unit
        return abs(gap) <= self._unit / 2

    def span(self, *, truncated: bool = False) -> tuple[float, float]:
        """The least and the greatest value that round, or may also be cut, to these digits."""
        middle, half = Decimal(self.text), self._unit / 2
        ends = [middle - half, middle + half]
        ends += [middle + self._unit.copy_sign(middle)] * truncated
        return float(min(ends)), float(max(ends))

    @property
    def unit(self) -> float:
        """What the last digit is worth."""
        return float(self._unit)

    def like(self, value: float, extra: int = 0) -> str:
        """A value written in this number's style, with `extra` more digits."""
        if not math.isfinite(value):
            return str(value)
        mantissa, _, power = self.text.lower().partition("e")
        decimals = len(mantissa.partition(".")[2]) + extra
        return f"{value / 10 ** int(power or 0):.{decimals}f}" + (f"e{power}" if power else "")
