"""The expected growth of a late bill under any distribution of the delay."""

from typing import Any

import numpy as np

from creditlot.model.numerics import Floats
from creditlot.model.parameters import ParameterError

_SPLITS = [1e-9, 0.01, 0.1, 0.25, 0.5, 0.75, 0.9, 0.99, 1 - 1e-4, 1 - 1e-9]


def moment_generating(delay: Any, rates: Floats) -> Floats:
    """E[exp(rate Y)] for each rate, where Y follows a scipy.stats distribution on [0, inf)."""
    low, high = _support(delay)
    unique, index = np.unique(rates, return_inverse=True)
    # A discrete distribution has no finite density at its lowest value.
    discrete = hasattr(delay, "pmf") and delay.pmf(delay.median()) > 0
    log_weight = delay.logpmf if discrete else delay.logpdf
    if np.isinf(high):
        _require_light_tail(log_weight, low, unique[-1], discrete)
    quantile = getattr(delay, "ppf", None) or delay.icdf
    if discrete:
        return _sum(delay, low, high, quantile(_SPLITS[-1]), unique)[index]

    from scipy.integrate import quad_vec  # slow to import, and only needed here

    def by_value(y: float) -> Floats:
        # Subtracting the value at the lower end cancels a pole of the density there.
        log_density = log_weight(y) if y > low else -np.inf
        return np.exp(unique * (y - low) + log_density) - np.exp(log_density)

    def by_chance(u: float) -> Floats:
        # A bounded delay has bounded quantiles, whatever poles its density has.
        return np.expm1(unique * (quantile(u) - low))

    accuracy = {"epsabs": 1e-13, "epsrel": 1e-12, "norm": "max", "limit": 500}
    if np.isinf(high):
        integral, error = quad_vec(by_value, low, high, points=quantile(_SPLITS), **accuracy)
    else:
        integral, error = quad_vec(by_chance, 0, 1, **accuracy)
    if not error <= 1e-9 * (1 + integral.min()):
        raise ParameterError(
            f"The expected penalty under this delay could not be integrated to 1e-9 at rp - r = "
            f"{unique[-1]:.6g}. It may be infinite."
        )
    return (np.exp(unique * low) * (1 + integral))[index]


def _support(delay: Any) -> tuple[float, float]:
    try:
        low, high = map(float, delay.support())
    except (AttributeError, TypeError):
        raise ParameterError(
            f"delay = {delay!r} is not one scipy.stats distribution with its parameters set, "
            "such as scipy.stats.expon(scale=0.05)."
        ) from None
    if not low >= 0:
        raise ParameterError(f"delay takes values in [{low}, {high}]. Its range is [0, inf).")
    return low, high


def _require_light_tail(log_weight: Any, low: float, rate: float, discrete: bool) -> None:
    """Compare the tail with exp(-rate y) at the farthest points where it can be computed."""
    far = low + 2.0 ** np.arange(0 if discrete else -40, 52 if discrete else 1000)
    logs = log_weight(far)
    far, logs = far[np.isfinite(logs)][-3:], logs[np.isfinite(logs)][-3:]
    if rate <= 0 or len(far) < 3:
        return
    # Under a power law, the rate of decay halves each time that the distance doubles.
    before, last = -np.diff(logs) / np.diff(far)
    if -logs[-1] <= rate * far[-1] * (1 + 1e-12) or 0 < last < 0.55 * before:
        raise ParameterError(
            f"The expected penalty is infinite: the tail of this delay falls no faster than the "
            f"bill grows at rp - r = {rate:.6g}. Use a lighter tail, or truncate it."
        )


def _sum(delay: Any, low: float, high: float, bulk: float, rates: Floats) -> Floats:
    table = getattr(delay, "dist", delay)
    if hasattr(table, "xk"):  # rv_discrete(values=...), whose values need not be whole numbers
        return np.exp(np.outer(rates, table.xk + low - table.xk[0])) @ table.pk
    reach = max(2 * (bulk - low), 64)
    while reach < 2**20:
        values = np.arange(low, min(high, low + reach) + 1)
        terms = np.exp(np.outer(rates, values) + delay.logpmf(values))
        if values[-1] >= high or (terms[:, -1] <= 1e-18 * terms.sum(axis=1)).all():
            return terms.sum(axis=1)
        reach *= 2
    raise ParameterError("The expected penalty under this delay does not converge.")
