"""An item, and the stock, sales and shortages of one of its cycles."""

import math
import warnings
from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial

import numpy as np
from numpy.typing import ArrayLike

from creditlot.cycles.curves import Function, Panels, fit
from creditlot.cycles.given import FINITE, NOT_NEGATIVE, SHARE, TIME, Given, Rate, number
from creditlot.model import ModelWarning
from creditlot.model.numerics import Floats, find_root
from creditlot.model.parameters import ParameterError

_LARGEST_EXPONENT = 600  # leaves room below the largest float, e^709, for demands and prices
_warn = partial(warnings.warn, category=ModelWarning, stacklevel=3)


class TooSlowError(ParameterError):
    """Production cannot keep up with demand in this cycle, though it may in another."""


@dataclass(frozen=True)
class Item:
    """How an item sells and decays. Any unit of time will do, if every rate uses it.

    `demand` (units per unit of time) and `decay` (the share of the stock lost per unit of time)
    are numbers, or functions of the time t since delivery. `backlog` is the share of unmet demand
    that waits: a number, or a function of the time left until the next delivery. Each unit in
    stock adds `stock_effect` to the demand. A finite `production` (units per unit of time) makes
    the order gradually. Then t counts from the cycle's start, and is not the age of a unit.

    Kinks and jumps are found unaided, but naming their times in `breaks` is faster. A pulse that
    lasts under 1% of the cycle can be missed unless its ends are named there.

    >>> cycle = Item(demand=100, backlog=0.5).cycle(3, stockout_time=2)
    >>> [round(x, 9) for x in (cycle.order_quantity, cycle.held(), cycle.waiting(), cycle.lost())]
    [250.0, 200.0, 25.0, 50.0]
    """

    demand: Rate
    decay: Rate = 0
    backlog: Rate = 1
    stock_effect: float = 0
    breaks: Sequence[float] = ()
    production: float = math.inf

    def __post_init__(self) -> None:
        self._rates()
        rate = number("production", self.production, (math.ulp(0), math.inf, "above zero"))
        if rate < math.inf and self.backlog not in (0, 1):
            raise ParameterError(
                "With production, backlog must be 1 or 0. A share has no one meaning: once "
                "production restarts, new customers may be served at once, or queue and leave."
            )
        times = self.breaks if np.iterable(self.breaks) else [self.breaks]
        object.__setattr__(self, "breaks", tuple(number("A break", t) for t in times))

    def _rates(self) -> tuple[Given, Given, Given, float]:
        return (
            Given("demand", self.demand, NOT_NEGATIVE),
            Given("decay", self.decay, NOT_NEGATIVE),
            Given("backlog", self.backlog, SHARE, "a wait of"),
            number("stock_effect", self.stock_effect, NOT_NEGATIVE),
        )

    def cycle(self, cycle_time: float, stockout_time: float | None = None) -> "Cycle":
        """The cycle that lasts T and runs out of stock at v, which is T unless it is given."""
        return Cycle(self, cycle_time, cycle_time if stockout_time is None else stockout_time)


class Cycle:
    """From one delivery to the next. `Item.cycle` makes it.

    Up to the stockout time v, I' = -(demand + stock_effect I) - decay I, with I(v) = 0. After v,
    demand waits or is lost. `order_quantity` is the `opening_stock` and the backorders.

    With production P there is no opening stock. P is added to I' until `production_time`, and
    again just in time to clear the backorders, among which is all demand that waits after v.
    `order_quantity` is all that is made. A cycle in which P cannot keep up raises ParameterError.

    Each of the six totals is the integral, from `start` to `end`, of a quantity times a `weight`,
    which is a number or a function of t. A window that misses the quantity's phase gives 0.
    A total is good to 1e-9 of its size, or comes with a ModelWarning, as does a weight or window
    that looks like a slip. A stock too large for floating point raises OverflowError.
    """

    def __init__(self, item: Item, cycle_time: float, stockout_time: float) -> None:
        self.cycle_time = T = number("cycle_time", cycle_time, NOT_NEGATIVE)
        if (v := number("stockout_time", stockout_time, NOT_NEGATIVE)) > T * (1 + 1e-15):
            raise ParameterError(
                f"stockout_time = {v!r} is after the cycle's end, cycle_time = {T!r}. To search "
                "over both, make the stockout time a share of the cycle, from 0 to 1."
            )
        self.stockout_time = v = min(v, T)
        demand, decay, backlog, effect = item._rates()

        # With H the integral of decay + stock_effect, I(t) is e^-H(t) times the integral of
        # demand e^H from t to v. An error in H counts in full, however small H is.
        stocked = Panels.over(0, v, [*item.breaks])
        last, stocked, values = fit(lambda t: decay(t) + effect, stocked, "The decay", least=1)
        if last > _LARGEST_EXPONENT:
            raise OverflowError(f"The stock that would last until t = {v:.6g} is too large.")
        H = stocked.running(values)
        opening, stocked, values = fit(lambda t: demand(t) * np.exp(H(t)), stocked, "The stock")
        needed = stocked.running(values, way=-1)

        self._level: Function = lambda t: needed(t) / np.exp(H(t))
        self._selling = (lambda t: demand(t) + effect * self._level(t)) if effect else demand
        self._decaying: Function = lambda t: decay(t) * self._level(t)
        self._joining: Function = lambda t: demand(t) * backlog(T - t)
        short = Panels.over(v, T, [*item.breaks, *(T - t for t in item.breaks)])
        self._backorders, short, values = fit(self._joining, short, "The backlog")
        self._queue, self._demand = short.running(values), demand
        self._stocked, self._short = stocked, short
        self.opening_stock, self.order_quantity = opening, opening + self._backorders
        self.production_time = 0.0
        if math.isfinite(P := float(item.production)) and opening:
            self._make_stock(P, H)
        if math.isfinite(P) and self._backorders:
            restart = T - self._backorders / P
            self._backorders, self._short, values = fit(demand, short.cut(restart), "The backlog")
            self._queue = self._short.peak(restart, values, P - values)
            _refuse_below_zero("backorders", self._queue, self._short, self._backorders)

    def _make_stock(self, P: float, H: Function) -> None:
        """Stop when the integral of P e^H reaches what one delivery would have had to bring."""
        # A running integral keeps its early digits only if e^H grows little within each panel.
        goal, times = self.opening_stock / P, self._stocked.times.ravel()
        rungs = np.interp(np.arange(0, max(rise := H(times)), 2)[1:], rise, times)
        panels = fit(self._demand, self._stocked.cut(goal, *rungs), "The demand")[1]
        made = panels.running(np.exp(H(panels.times)))
        latest = np.array(min(goal, self.stockout_time))
        stop = float(find_root(lambda t: (made(t) - goal, np.exp(H(t))), 0, latest, latest))
        self._stocked = panels = panels.cut(stop)
        demand, growth = self._demand(panels.times), np.exp(H(panels.times))
        grown = panels.peak(stop, (P - demand) * growth, demand * growth)
        self._level = lambda t: grown(t) / (growth if t is panels.times else np.exp(H(t)))
        _refuse_below_zero("stock", self._level, panels, P * stop)
        self.production_time, self.opening_stock = stop, 0.0
        self.order_quantity = P * stop + self._backorders

    def __repr__(self) -> str:
        shown = ("cycle_time", "stockout_time", "opening_stock", "order_quantity")
        return f"Cycle({', '.join(f'{name}={getattr(self, name):.6g}' for name in shown)})"

    def stock(self, t: ArrayLike) -> float | Floats:
        """The stock at a time, or at an array of times. After v it is minus the backorders."""
        times, v, T = np.asarray(t, dtype=float), self.stockout_time, self.cycle_time
        if (outside := times[~((times >= 0) & (times <= T * (1 + 1e-15)))]).size:
            raise ParameterError(f"t = {outside[0]:.6g} is outside the cycle, from 0 to {T:.6g}.")
        phases = [times < v, times.clip(max=T) > v]
        level = np.piecewise(times, phases, [self._level, lambda t: -self._queue(t)])
        return level if level.ndim else float(level)

    def held(self, weight: Rate = 1, start: float = 0, end: float = math.inf) -> float:
        """The area under the stock, in units times time."""
        return self._total("held", self._level, self._stocked, weight, start, end)

    def sold(self, weight: Rate = 1, start: float = 0, end: float = math.inf) -> float:
        """The units sold from stock. Backorders are not among them."""
        return self._total("sold", self._selling, self._stocked, weight, start, end)

    def decayed(self, weight: Rate = 1, start: float = 0, end: float = math.inf) -> float:
        """The units lost to decay."""
        return self._total("decayed", self._decaying, self._stocked, weight, start, end)

    def backordered(self, weight: Rate = 1, start: float = 0, end: float = math.inf) -> float:
        """The units of demand after the stockout that wait, weighted at the time of asking."""
        return self._total("backordered", self._joining, self._short, weight, start, end)

    def lost(self, weight: Rate = 1, start: float = 0, end: float = math.inf) -> float:
        """The units of demand after the stockout that leave, good to 1e-9 of all that demand."""
        # Where nearly all wait, 1 - backlog is mostly rounding, and no splitting would settle it.
        unmet = self._total("lost", self._demand, self._short, weight, start, end)
        return unmet - self._total("lost", self._joining, self._short, weight, start, end)

    def waiting(self, weight: Rate = 1, start: float = 0, end: float = math.inf) -> float:
        """The area under the backorders that have built up, in units times time."""
        return self._total("waiting", self._queue, self._short, weight, start, end)

    def _total(
        self, name: str, f: Function, phase: Panels, weight: Rate, start: float, end: float
    ) -> float:
        if f is self._joining and (weight, start, end) == (1, 0, math.inf):
            return self._backorders
        if (start, end) != (0, math.inf):
            start = number(f"The start of {name}", start, TIME)
            end = number(f"The end of {name}", end, TIME)
            first, last = phase.edges.item(0), phase.edges.item(-1)
            # One end that is the cycle's own, as in start=M, end=T, may rightly pass the other.
            own = start <= first or end >= last or self.production_time in {start, end} - {0}
            if start > end + 1e-12 * last and not own:
                _warn(f"{name} is 0, because its start, {start:g}, is after its end, {end:g}.")
            if name == "held" and -math.inf < start < -1e-12 * last:
                remedy = "Start at 0, and charge the time before that on the whole order."
                _warn(f"held starts at {start:g}, but no stock is held before t = 0. {remedy}")
            if start > first or end < last:
                phase = Panels.over(max(start, first), min(end, last), phase.edges.tolist())
        if not callable(weight):
            weight, T = number(f"The weight of {name}", weight), self.cycle_time
            if T / 20 < weight < min(T, 1) and not 0 < start < weight:
                remedy = "Pass a time as start= or end=, and multiply the total by a price."
                _warn(f"The weight of {name} is {weight:g}, which looks like a time. {remedy}")
            return weight * fit(f, phase, f"The total {name}")[0]
        weigh = Given(f"The weight of {name}", weight, FINITE)
        if phase.edges[-1] - phase.edges[0] > 1e-6 * self.cycle_time:  # or rounding sets the signs
            weights = weigh(phase.times)
            low, high = weights.min(), weights.max()
            if min(high, -low) > 1e-6 * (high - low):
                remedy = "Start or end the window there. If both signs are meant, use two totals."
                _warn(f"The weight of {name} changes sign within its window. {remedy}")
        return fit(lambda t: weigh(t) * f(t), phase, f"The total {name}")[0]


def _refuse_below_zero(name: str, f: Function, phase: Panels, made: float) -> None:
    if (behind := phase.times[f(phase.times) < -1e-12 * made]).size:
        when = f"near t = {round(behind[0], 9):.3g}, where the {name} would be negative"
        raise TooSlowError(f"production cannot keep up with demand {when}.")
