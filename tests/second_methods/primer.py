"""The problems on the primer, by other means."""

import functools

import numpy as np
from scipy.optimize import brentq

from second_methods import area, least, pick, yearly


def spoiling(D, A, h, C, theta):
    """A sale at the age t needs exp(theta t) units to be bought, and stores what is left."""
    extra = lambda t: np.expm1(theta * t) * (C + h / theta)  # noqa: E731
    return lambda T: (A + D * area(extra, 0, T)) / T


def two_rounds(monthly, A, h, short, long):
    cost = yearly(12 * monthly, A, h)
    (T, best), plans = least(cost), (cost(short / 365), cost(long / 365))
    assert short < 365 * T < long
    return 12 * monthly * T, best, pick(*plans), min(plans)


def lead_time(daily, T, near, far):
    def on_ordering(lead):
        arrivals = T * np.arange(20)
        now = arrivals[10] - lead
        shelf = daily * T * (arrivals <= now).sum() - daily * now
        assert daily <= shelf <= daily * (T - 1)
        return ((arrivals - lead < now) & (arrivals > now)).sum(), shelf

    return on_ordering(near)[1], *on_ordering(far)


def waiting_list(D, A, h, k, fee):
    def split(T):  # the last sale from stock costs what the first backorder does
        return brentq(lambda v: h * v - k * (T - v), 0, T)

    def cost(T):
        v = split(T)
        return (A + D * area(lambda t: np.minimum(h * t, k * (T - t)), 0, v, T)) / T

    T, best = least(cost)
    return 365 * T, D * (T - split(T)), best, pick(best + fee, least(yearly(D, A, h))[1])


def made_gradually(daily, made, run, A, h):
    def stock(Q):
        return lambda day: np.minimum(made * day, Q) - daily * day

    def storage(Q):
        return h * area(stock(Q), 0, Q / made, Q / daily) / (Q / daily)

    best, _ = least(lambda Q: A * 365 * daily / Q + storage(Q), 10, 20_000)
    return stock(made * run)(np.arange(100)).max(), storage(made * run), best


def cold_room(D, C, A, h, theta, days, rent):
    (T, warm), (_, cold) = (least(spoiling(D, A, h, C, rate)) for rate in (theta, 0.3))
    series = least(yearly(D, A, h + C * theta))[0]
    order = D * area(lambda t: np.exp(theta * t), 0, days / 365)
    return [365 * series, 365 * T], order, pick(cold + rent, warm)


def time_to_pay(D, C, A, h, Ie, Ic, days):
    def cost(T, M):
        each = lambda t: h * t + C * np.where(t < M, Ie, Ic) * (t - M)  # noqa: E731
        return (A + D * area(each, 0, min(M, T), T)) / T

    (T, best), (_, cash) = (least(functools.partial(cost, M=M)) for M in (days / 365, 0))
    assert abs(365 * T - days) > 2
    return 1 if days < 365 * T else 2, 365 * T, cash - best


def down_payment(invoice, down, lasts, due, Ie, Ic):
    def balance(day):
        return invoice * (np.minimum(day / lasts, 1) - down)

    clear = brentq(balance, 0, due)
    assert lasts < due
    return clear, -Ic * area(balance, 0, clear) / 365, Ie * area(balance, clear, lasts, due) / 365


def cheaper_or_later(C, cut, days, r, lot, gap):
    prices = C / (1 + r / 365e3) ** (1e3 * days), round(C * (1 - cut), 1)
    orders = lot * min(prices) * np.exp(-r * gap / 12 * np.arange(2000))
    return prices[0], pick(*prices), orders.sum()
