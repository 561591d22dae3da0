"""The order and the day of payment that make a supplier's terms cheapest in present value.

With m the present value of an invoice of 1, a cycle is worth A + m C Q + h H, where H is the
discounted stock. The order is Q = D a + (theta + r) H, where a is the discounted length of the
cycle. So the cost per year is m C D + (A + g H) / a, with g = h + m C (theta + r), and for a
given m it has one minimum. The chapter "Should I take these terms?" derives all this.
"""

import warnings
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

import numpy as np

from creditlot.model import CYCLE, NO_FINITE_OPTIMUM, OPTIMAL, Inputs, Rule, Value, labels, quantity
from creditlot.model.numerics import Floats, approach_root, exprel, exprel2, exprel2_bound, logrel
from creditlot.model.results import Result
from creditlot.model.units import YEAR
from creditlot.offer import inputs
from creditlot.offer.advice import ENDLESS, advise, amount, policy
from creditlot.offer.terms import in_words

_BELOW_MINIMUM = Rule(
    ("minimum_order",),
    lambda x: x.order_quantity < x.Qmin,
    "The best order is below the minimum, which here is the least order that gets the terms. If "
    "the supplier will not sell less, order exactly the minimum.",
    fatal=False,
)
MODEL = replace(inputs.MODEL, cautions=(_BELOW_MINIMUM,))
_POLICY = inputs.MODEL.extended(CYCLE)
_PRICE_CUT = "optimal, infinite rate"

# An order that misses the minimum by this share has only been rounded on its way from a cycle.
_ROUNDING = 1e-12


@dataclass(frozen=True)
class Costs(Result):
    """What ordering every T years for ever costs, as level amounts a year of equal worth."""

    order_quantity: Value = quantity("Q", "units", "order quantity")
    payment_time: Value = quantity("", "years", "time from delivery to payment")
    ordering: Value = quantity("", "money/year", "cost of ordering")
    purchasing: Value = quantity("", "money/year", "cost of the goods")
    holding: Value = quantity("", "money/year", "cost of holding")
    cost_rate: Value = quantity("K(T)", "money/year", "cost per year")


@dataclass(frozen=True)
class Solution(Result):
    """The best order and day of payment, and what the terms save. `summary` says it in words.

    Both rates are 0 if there is no discount. `status` is "optimal", "optimal, infinite rate" if
    passing up the discount gains no time, or "no finite optimum" if stock costs nothing to keep.
    """

    order_quantity: Value = quantity("Q^*", "units", "order quantity")
    cycle_time: Value = quantity("T^*", "years", "time between orders")
    payment_time: Value = quantity("", "years", "time from delivery to payment")
    cost_rate: Value = quantity("K(T^*)", "money/year", "cost per year, with the goods")
    saving: Value = quantity(r"\Delta K", "money/year", "saving against paying on delivery")
    implied_rate: Value = quantity(r"\rho", "1/year", "cost of passing up the discount, continuous")
    effective_rate: Value = quantity("", "1/year", "the same, as an effective annual rate")
    status: Value = quantity("", "", "whether an optimum was found")

    # One scenario's values as they were typed. In a slot they stay out of the results in `vars`.
    __slots__ = ("_typed",)

    def __getstate__(self) -> dict[str, Any]:
        return vars(self)

    @property
    def summary(self) -> str:
        """The answer in words, for one scenario. For many it is empty."""
        if np.ndim(self.status):
            return ""
        if not self.status.startswith(OPTIMAL):
            return ENDLESS if self.status == NO_FINITE_OPTIMUM else ""
        if (typed := getattr(self, "_typed", None)) is None:
            return advise(**vars(self))
        with warnings.catch_warnings(action="ignore"):
            x = inputs.MODEL.read(typed)
            answer = advise(**vars(self), own_rate=x.r)
            if self.order_quantity >= x.Qmin:
                return answer
            least = evaluate(cycle := float(_least_cycle(x)), **typed)
        return (
            f"{answer} If the supplier will not sell less than the minimum, order "
            f"{policy(x.Qmin, cycle, least.payment_time)}, which costs "
            f"{amount(least.cost_rate - self.cost_rate)} a year more."
        )

    @property
    def remarks(self) -> tuple[str, ...]:
        """How the terms and the cost of money were read, for one scenario."""
        if (typed := getattr(self, "_typed", None)) is None:
            return ()
        given = {name: np.asarray(v, object).item() for name, v in MODEL.complete(typed).items()}
        share, early, due = (p.number(given[p.name]) for p in inputs.TERMS.sets)
        text = next((v for name, v in typed.items() if MODEL[name] is inputs.TERMS), "")
        reading = inputs.TERMS.echo(text) or in_words(100 * share, YEAR * early, YEAR * due)
        rate = inputs.RATE.echo(given["interest_rate"])
        return f"The terms are read as {reading}", f"Your cost of money is read as {rate}"


@MODEL.documents
def solve(**parameters: Value) -> Solution:
    """Find the best order and day of payment. Values may be arrays, which broadcast.

    >>> from creditlot import offer
    >>> best = offer.solve(terms="net 60")
    >>> round(best.order_quantity, 1), round(best.payment_time * 365), round(best.saving)
    (100.1, 60, 328)
    """
    best = MODEL.run(_solve, parameters)
    if isinstance(best.status, str):
        object.__setattr__(best, "_typed", parameters)
    return best


@_POLICY.documents
def evaluate(cycle_time: Value, **parameters: Value) -> Costs:
    """Cost the policy of ordering every `cycle_time` years, and paying on the best day.

    >>> from creditlot import offer
    >>> offer.evaluate(["30 days", "60 days"], minimum_order=150).cost_rate.round()
    array([20613., 20221.])
    """
    return _POLICY.run(_costs, {**parameters, "cycle_time": cycle_time})


class _Policy(NamedTuple):
    cycle: Floats
    overhead: Floats
    """The cost per year beyond m C D."""


def _payment(x: Inputs) -> tuple[Floats, Floats]:
    """The best time to pay, and the logarithm of m. If both days cost the same, it is the later."""
    early, late = np.log1p(-x.discount) - x.r * x.M1, -x.r * x.M
    takes_discount = (early < late) & (x.discount > 0)
    times: tuple[Floats, Floats] = x.M1, x.M
    return np.where(takes_discount, *times), np.where(takes_discount, early, late)


def _blend(first: Floats, second: Floats, T: Floats) -> Floats:
    """The mean of exprel2(first T) and exprel2(-second T), weighted by the two rates.

    It is (exprel(first T) - exprel(-second T)) / ((first + second) T), without the cancellation.
    """
    total = first + second
    # Most products do not spoil, and their term has no weight.
    rising, falling = (exprel2(rate * T) if rate.any() else 0.5 for rate in (first, -second))
    return np.where(total > 0, first / total * rising + second / total * falling, 0.5)


def _discounted(x: Inputs, T: Floats) -> tuple[Floats, Floats]:
    """The discounted length a of a cycle, and its discounted stock H."""
    return T * exprel(-x.r * T), x.D * T**2 * _blend(x.theta, x.r, T)


def _order(x: Inputs, T: Floats) -> Floats:
    return x.D * T * exprel(x.theta * T)


def _costs(x: Inputs) -> Costs:
    order, (years, stock) = _order(x, x.T), _discounted(x, x.T)
    qualifies = order >= x.Qmin * (1 - _ROUNDING)
    time, log_m = (np.where(qualifies, value, 0.0) for value in _payment(x))
    ordering, holding = x.A / years, x.h * stock / years
    purchasing = np.exp(log_m) * x.C * order / years
    return Costs(order, time, ordering, purchasing, holding, ordering + purchasing + holding)


def _condition(x: Inputs, T: Floats, level: Floats) -> tuple[Floats, Floats]:
    """The integral of exp(theta t) (exp(r t) - 1) / r over a cycle less a level, and its slope.

    At the best cycle the integral equals A / (g D).
    """
    growth = np.exp(x.theta * T)
    return growth * T**2 * _blend(x.r, x.theta, T) - level, growth * T * exprel(x.r * T)


def _best_cycle(x: Inputs, carrying: Floats) -> _Policy:
    """The best cycle of any length, where `carrying` is g."""
    level, both = x.A / (x.D * carrying), x.theta + x.r
    # The integral is convex, so we start above the root. It is at least T^2 exprel2((theta + r) T),
    # and by Jensen's inequality at least (T exp(k T))^2 / 2, which is closer for a short cycle.
    eoq, k = np.sqrt(2 * level), (2 * x.theta + x.r) / 6
    start = np.minimum(exprel2_bound(both, level), eoq * np.exp(-k * eoq * np.exp(-k * eoq)))
    T = approach_root(lambda T: _condition(x, T, level), start, 0.0)
    overhead = carrying * x.D * T * exprel(both * T)
    return _Policy(np.where(carrying > 0, T, np.inf), np.where(carrying > 0, overhead, 0.0))


def _least_cycle(x: Inputs) -> Floats:
    return x.Qmin / x.D * logrel(x.theta * x.Qmin / x.D)


def _best_qualifying_cycle(x: Inputs, carrying: Floats) -> tuple[_Policy, Floats]:
    """The best cycle whose order reaches the minimum, and that order."""
    free, least = _best_cycle(x, carrying), _least_cycle(x)
    binds, (years, stock) = free.cycle < least, _discounted(x, least)
    overhead = np.where(binds, (x.A + carrying * stock) / years, free.overhead)
    order = np.where(binds, x.Qmin, _order(x, free.cycle))
    return _Policy(np.where(binds, least, free.cycle), overhead), order


def _solve(x: Inputs) -> Solution:
    """Compare the best order that gets the terms with the best that is paid on delivery.

    The second is found with no regard to the minimum. If it reaches the minimum, it could have
    the terms too, and so it cannot win.
    """
    time, log_m = _payment(x)
    m, wastage = np.exp(log_m), x.C * (x.theta + x.r)
    terms, order = _best_qualifying_cycle(x, x.h + m * wastage)
    cash = _best_cycle(x, x.h + wastage)
    # The goods are most of the cost, and are kept apart so that a small saving keeps its digits.
    saving = -np.expm1(log_m) * x.C * x.D + (cash.overhead - terms.overhead)
    cash_order = _order(x, cash.cycle)
    declines = (saving < 0) & (cash_order < x.Qmin)
    cost = np.where(declines, x.C * x.D + cash.overhead, m * x.C * x.D + terms.overhead)

    implied = np.where(x.discount > 0, -np.log1p(-x.discount) / (x.M - x.M1), 0.0)
    effective = np.expm1(implied)
    endless = x.h + x.theta + x.r == 0
    order = np.where(endless, np.inf, np.where(declines, cash_order, order))
    price_cut = np.isinf(effective) & np.isfinite(order + cost + saving)
    return Solution(
        order_quantity=order,
        cycle_time=np.where(declines, cash.cycle, terms.cycle),
        payment_time=np.where(declines, 0.0, time),
        cost_rate=cost,
        saving=np.maximum(saving, 0.0),
        implied_rate=implied,
        effective_rate=effective,
        status=labels(np.where(endless, 2, price_cut), OPTIMAL, _PRICE_CUT, NO_FINITE_OPTIMUM),
    )
