"""The problems on Singh & Kumar, by other means."""

import math

import numpy as np

from second_methods import area, first_order, pick


def unpaid_bills(a, b, c, s, p, n, lam, rise):
    def month(price):
        sacks = a + c * n - b * price
        assert sacks > 0
        return sacks, sacks * price - sacks * price / n**lam - sacks * p

    sacks, profit = month(s)
    return profit / sacks, profit, pick(-month(s + rise)[1], -profit)


def how_much(D, alpha, beta, v, w, delta):
    def bought(x):
        shelf = area(lambda u: np.exp(x * alpha * u**beta), 0, v)
        return D * np.array([shelf, area(lambda t: np.exp(-x * delta * (v + w - t)), v, v + w)])

    shelf, waiting = first_order(bought)
    return shelf - D * v, D * w - waiting, shelf + waiting


def dearer_with_age(D, m, O, h1, h2, k, v, w):
    care = D * area(lambda age: h1 * age + h2 * age**2 / 2, 0, v)
    waiting = D * area(lambda t: k * (v + w - t), v, v + w)
    return care, waiting, (m * D * (v + w) - O - care - waiting) / (v + w)


def last_customer(p, d, alpha, h1, m, l, k, delta, v, w):
    def burdens(x):
        held, stay = (lambda t: np.exp(x * alpha * (v**2 - t**2))), math.exp(-x * delta * w)
        stocked = (p + d) * (held(0) - 1) + h1 * area(held, 0, v)
        return np.array([stocked, m - stay * (m - k * w) + (1 - stay) * l])

    series, exact = first_order(burdens), burdens(1)
    return [series[0], exact[0]], [series[1], exact[1]], pick(exact[1], exact[0])
