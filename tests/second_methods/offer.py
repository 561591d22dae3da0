"""The problems on the offer, by other means."""

import math

import numpy as np
from scipy.optimize import brentq

from second_methods import area, discounted, least, pick, yearly


def discount_or_overdraft(wait, first, d, bank, invoice):
    rate = brentq(lambda i: (1 - d) * (1 + i) ** (wait / 365) - 1, 0, 5)
    debt = (1 - d) * invoice * np.prod([(1 + bank) ** (1 / 365)] * int(wait))
    day = [first, first + wait][pick(debt, invoice, by=2e-4) - 1]
    return 100 * rate, debt - (1 - d) * invoice, day


def two_printers(r, C, d, markup, days, D, A, h):
    m = min((1 - d * (day <= 10)) * math.exp(-r * day / 365) for day in range(31))
    prices = m * C, round(C * (1 + markup), 1) * math.exp(-r * days / 365)
    plans = [least(discounted(D, A, h, price, r)) for price in prices]
    offer = pick(*(cost for _, cost in plans), by=0.001)
    series = least(yearly(D, A, h + r * min(prices)))[0]
    return m, offer, [D * series, D * plans[offer - 1][0]]


def minimum_order(D, C, A, h, r, days, **given):
    price, T = C * math.exp(-r * days / 365), given["least"] / D
    exact, series = discounted(D, A, h, price, r), yearly(D, A, h + price * r)
    (T0, F0), free, cash = least(series), least(exact)[1], least(discounted(D, A, h, C, r))[1]
    assert T > 1.5 * T0
    largest = [
        D * brentq(lambda T: series(T) - F0 - (C - price) * D, T0, 5),
        D * brentq(lambda T: exact(T) - cash, T0, 5),
    ]
    gain, rise = [(C - price) * D, cash - free], [series(T) - F0, exact(T) - free]
    return gain, rise, pick(exact(T), cash, by=1e-4), largest


def bookkeeper(D, C, ratio, r, days, lasts, rise):
    M, T, P = days / 365, lasts / 365, round(ratio * C)
    assert T < M
    gain = area(lambda t: r * C * np.exp(-r * t), 0, M)
    claimed = D * area(lambda t: P * r * (M - t) + C * r * t, 0, T) / T
    return D * gain, claimed, pick((C + rise) * math.exp(-r * M), C, by=0.001)
