"""The problems on Jindal & Singh, by other means."""

import numpy as np
from scipy.optimize import brentq

from second_methods import area, first_order, least, pick


def over_sales(a, mu, v, each=np.ones_like):
    assert mu < v
    return area(lambda t: a * np.minimum(t, mu) * each(t), 0, mu, v)


def opening_stock(a, mu, K, v):
    return first_order(lambda x: over_sales(a, mu, v, lambda t: np.exp(x * K * t**2 / 2)))


def cash(a, mu, M, p, Ie):
    return over_sales(a, mu, M, lambda t: p * (1 + Ie * t))


def mangoes(a, mu, K, v, eta):
    sold, stock = over_sales(a, mu, v), opening_stock(a, mu, K, v)
    return sold, stock - sold, stock + eta * (over_sales(a, mu, 30) - sold)


def enough_cash(a, mu, K, v, M, c1, margin, Ie):
    assert v > M
    invoice, banked = c1 * opening_stock(a, mu, K, v), cash(a, mu, M, c1 + margin, Ie)
    return invoice, banked, [2.1, 2.2][pick(invoice, banked, by=0.03) - 1]


def whose_interest(a, mu, v, M, p, Ie):
    assert v < M
    paper, bank = (over_sales(a, mu, v, days) for days in (lambda t: t + M - v, lambda t: M - t))
    return over_sales(a, mu, v, lambda t: t) / over_sales(a, mu, v), p * Ie * paper, p * Ie * bank


def no_debt(c4, a, mu, M, c1, margin, c5, eta, h, Ie):
    p = c1 + margin

    def cost(v):
        each = lambda t: c1 + h * t - p * Ie * (t + max(M - v, 0))  # noqa: E731
        return over_sales(a, mu, v, each) + a * mu * (30 - v) * (c4 + eta * c1 + (1 - eta) * c5)

    edge = brentq(lambda v: c1 * over_sales(a, mu, v) - cash(a, mu, M, p, Ie), M, 30)
    level = least(cost, M, 30)[0]
    best = min([*np.linspace(mu + 0.1, edge, 12), min(level, edge)], key=cost)
    return level, edge, best
