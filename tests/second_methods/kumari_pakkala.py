"""The problems on Kumari & Pakkala, by other means."""

import math

import numpy as np
from scipy import special
from scipy.optimize import brentq

from second_methods import area, discounted, least, pick, yearly


def three_ways(r, days, d, rp, alpha, theta):
    def late(y):
        density = theta**alpha * y ** (alpha - 1) * np.exp(-theta * y) / special.gamma(alpha)
        return density * np.exp(rp * y - r * (days / 365 + y))

    worth = 1 - d, math.exp(-r * days / 365), area(late, 0, 0.3, 1, 3)
    implied = brentq(lambda i: (1 - d) * math.exp(i * days / 365) - 1, 0, 5)
    return 100 * implied, worth[2], pick(*worth, by=0.001)


def habit(r, D, C, A, h, d, days, prompt, late, w3):
    invoices = [1 - d] * prompt + [w3] * late
    m = np.mean(invoices + [math.exp(-r * days / 365)] * (10 - len(invoices)))
    assert len(invoices) < 10
    (T, exact), (T0, series) = (
        least(discounted(D, A, h, C * m, r)),
        least(yearly(D, A, h + C * r * m)),
    )
    return m, [D * T0, D * T], [(series + C * D * m) / r, exact / r]


def early_payers(r, spend, d, days, prompt, early):
    w4 = area(lambda day: np.exp(-r * day / 365), 0, days) / days
    invoices = [w4] * early + [1 - d] * prompt + [math.exp(-r * days / 365)] * 10
    return w4, np.mean(invoices[:10]), spend * sum(invoices[:early]) / 10


def better_habit(D, C, A, h, r, d, m, price):
    (_, old), (T, new) = (least(discounted(D, A, h, C * factor, r)) for factor in (m, 1 - d))
    series = least(yearly(D, A, h + C * r * (1 - d)))[0]
    return [D * series, D * T], [C * D * m - C * D * (1 - d), old - new], pick(new + r * price, old)
