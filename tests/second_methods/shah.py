"""The problems on Shah, by other means."""

import functools

import numpy as np

from second_methods import area, least, pick


def shah_cycle(R, C, margin, A, h, theta, Ie, Ic):
    """Storage and spoilage, interest earned, interest paid and the total, sale by sale."""

    def costs(T, due, exact):
        kept = (lambda t: np.expm1(theta * t) / theta) if exact else (lambda t: t)
        stock = (h + C * theta) * R * area(kept, 0, T)
        earned = (C + margin) * Ie * R * area(lambda t: due - t, 0, min(T, due))
        paid = C * Ic * R * area(lambda t: kept(t - due), due, max(T, due))
        return stock, earned, paid, A + stock + paid - earned

    return costs


def both(method):
    """The answers by the series, and the exact ones."""

    @functools.wraps(method)
    def answer(**given):
        return [list(pair) for pair in zip(*(method(e, **given) for e in (0, 1)), strict=True)]

    return answer


@both
def one_order(exact, due, lasts, **shop):
    assert lasts > due
    *parts, total = shah_cycle(**shop)(lasts / 365, due / 365, exact)
    return *parts, total * 365 / lasts


@both
def business_as_usual(exact, due, **shop):
    T, cost = least(lambda T: shah_cycle(**shop)(T, due / 365, exact)[3] / T)
    assert abs(365 * T - due) > 2
    return 1 if due < 365 * T else 2, 365 * T, cost


@both
def once_only(exact, usual, longer, **shop):
    cycle = shah_cycle(**shop)
    N0 = round(least(lambda T: cycle(T, usual / 365, False)[3] / T)[1])
    T, net = least(lambda T: cycle(T, longer / 365, exact)[3] - T * N0)
    assert abs(365 * T - longer) > 1
    return 1 if longer < 365 * T else 2, 365 * T, -net


def consultant(due, lasts, **shop):
    assert lasts < due
    cycle, N, T = shah_cycle(**shop), due / 365, lasts / 365
    earned, claimed = cycle(T, N, False)[1], cycle(N, N, False)[1]
    charged = shop["C"] * shop["Ic"] * area(lambda t: shop["R"] * (T - t), N, T)
    return earned, charged, pick(charged - claimed, -earned)
