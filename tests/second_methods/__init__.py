"""For each problem in book/problems, a method of the same name that shares none of its formulas.

A method follows each unit or each day, and finds an optimum by search. It returns the answer to
each part. A list stands for several methods that the problem allows, the solution's own first.
"""

import itertools
import math

import numpy as np
from scipy.optimize import minimize_scalar

NODES, WEIGHTS = np.polynomial.legendre.leggauss(12)


def area(f, *edges):
    """The integral of a function that is smooth between the edges."""
    pieces = itertools.pairwise(edges)
    return sum((b - a) / 2 * WEIGHTS @ f(a + (b - a) * (NODES + 1) / 2) for a, b in pieces)


def least(f, low=0.005, high=1.0):
    found = minimize_scalar(f, bounds=(low, high), options={"xatol": 1e-7 * high})
    assert low * 1.01 < found.x < high * 0.99
    return found.x, found.fun


def pick(*costs, by=0.002):
    """The number of the cheapest option, which must not be nearly tied."""
    first, second = sorted(costs)[:2]
    assert second - first > by * abs(first)
    return costs.index(first) + 1


def yearly(D, A, h):
    return lambda T: (A + h * area(lambda t: D * (T - t), 0, T)) / T


def discounted(D, A, h, price, r):
    def per_year(T):
        cycle = A + price * D * T + area(lambda t: h * D * (T - t) * np.exp(-r * t), 0, T)
        return r * cycle / -math.expm1(-r * T)

    return per_year


def first_order(f):
    """A function of the small parameters' scale, cut after its linear term."""
    return f(0) + (f(1e-4) - f(-1e-4)) / 2e-4
