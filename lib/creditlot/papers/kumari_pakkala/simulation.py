"""An independent check: draw a payment time for every order and discount each cash flow."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy import stats
from scipy.integrate import quad

from creditlot.model import Inputs, Value
from creditlot.model.numerics import Floats
from creditlot.model.parameters import ParameterError
from creditlot.papers.kumari_pakkala.exact import evaluate
from creditlot.papers.kumari_pakkala.inputs import ANY_DELAY

CONFIDENCE = 0.99


@dataclass(frozen=True)
class Estimate:
    """The mean present value of the simulated futures, with its 99% confidence interval."""

    present_value: float
    half_width: float


def price(x: Inputs, time: Floats) -> Floats:
    """What a unit costs if it is paid for at this time after delivery."""
    sliding = not np.isnan(x.r1)
    early = np.exp(-x.r1 * (x.M - time)) if sliding else np.where(time == 0, 1 - x.discount, 1.0)
    return x.C * np.where(time > x.M, np.exp(x.rp * (time - x.M)), early)


def horizon(r: float) -> float:
    """The years after which a cash flow is worth less than 1e-8 of its face value."""
    return np.log(1e8) / r


def simulate(
    cycle_time: float, *, futures: int = 1000, seed: int = 0, delay: Any = None, **parameters: Value
) -> Estimate:
    """Follow each future up to the `horizon`."""
    evaluate(cycle_time, delay=delay, **parameters)  # refuses a penalty that has no mean
    x = ANY_DELAY.read(parameters)
    if x.r * cycle_time < 1e-3 or x.M == 0:
        raise ParameterError("The simulation needs M > 0, and r T of at least 0.001 to end.")
    random = np.random.default_rng(seed)
    orders = np.arange(0, horizon(x.r), cycle_time)
    holding, _ = quad(lambda t: x.h * x.D * (cycle_time - t) * np.exp(-x.r * t), 0, cycle_time)

    habit = random.choice(4, size=(futures, orders.size), p=[x.p1, x.p2, x.p3, x.p4])
    paid = np.where(habit == 0, 0.0, x.M)
    late, early = habit == 2, habit == 3
    delay = delay or stats.gamma(x.alpha, scale=1 / x.theta)
    if hasattr(delay, "rvs"):
        paid[late] += delay.rvs(size=late.sum(), random_state=random)
    else:  # SciPy's newer kind of distribution
        paid[late] += delay.sample(late.sum(), rng=random)
    paid[early] = random.uniform(0, x.M, early.sum())

    bills = x.D * cycle_time * price(x, paid) * np.exp(-x.r * (orders + paid))
    values = bills.sum(axis=1) + (x.A + holding) * np.exp(-x.r * orders).sum()
    quantile = stats.t.ppf((1 + CONFIDENCE) / 2, futures - 1)
    return Estimate(float(values.mean()), float(quantile * stats.sem(values)))
