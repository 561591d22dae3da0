"""Every input of a solver moves its simulation alike, so neither can gain a cost by itself.

The inputs are those that the model declares, so a new one is tried with no entry here.
"""

import numpy as np
import pytest

import offer_cash
from creditlot import catalogue, offer, papers

LATE = {"p1": 0.2, "p2": 0.3, "p3": 0.3, "p4": 0.2, "r": 0.5, "rp": 1, "M": 0.3, "alpha": 1}
STARTS = {
    "shah": [{}, {"M": 0.2, "N": 0.3}],
    "kumari-pakkala": [
        {"p1": 0, "p2": 1, "p3": 0, "r": 0.5},  # nothing is random, so every digit counts
        LATE | {"theta": 4},
        LATE | {"theta": 4, "r1": 0.1},
    ],
    "singh-kumar": [{}, {"literal": 1, "lambda": 0.5, "p": 30}],
    "jindal-singh": [{}, {"M": 15}, {"M": 5}],
    "offer": [
        {"theta": 0.3},
        {"r": 0.5, "Qmin": 120},  # pays late, and orders just the minimum
        {"discount": 0, "Qmin": 300},  # declines the terms
    ],
}
"""Between them, a paper's starting points reach each of its cases."""


def offer_rows(best, inputs):
    """The best policy and its saving, and what `evaluate` makes of a longer cycle."""
    cycle, day, cost = offer_cash.simulate(best.order_quantity, **inputs)
    longer, _, dearer = offer_cash.simulate(1.5 * best.order_quantity, **inputs)
    return [
        (best.cost_rate, cost, 0),
        (best.cycle_time, cycle, 0),
        (best.payment_time, day, 0),
        (best.cost_rate + best.saving, offer_cash.on_delivery(**inputs), 0),
        (offer.evaluate(longer, **inputs).cost_rate, dearer, 0),
    ]


def readings(paper, inputs):
    """Rows of the solver's objective, the simulation's for that policy, and its margin of error."""
    best = catalogue.load(paper).solve(**inputs)
    if best.status != "optimal":
        return None
    simulate = paper in papers.IDS and papers.load(paper, "simulation").simulate
    if paper == "offer":
        rows = offer_rows(best, inputs)
    elif paper == "shah":
        regular = simulate(best.cycle_time, **inputs).cycle_cost / best.cycle_time
        special = simulate(best.special_cycle_time, extended=True, **inputs).cycle_cost
        rows = [(best.cost_rate, regular, 0), (best.special_cycle_cost, special, 0)]
    elif paper == "kumari-pakkala":
        drawn = simulate(best.cycle_time, futures=200, **inputs)
        rows = [(best.present_value, drawn.present_value, 2 * drawn.half_width)]
    elif paper == "singh-kumar":
        cycle = simulate(best.stockout_time, best.cycle_time, **inputs)
        rows = [(best.profit_rate, cycle.profit_rate, 0)]
    else:
        rows = [(best.cost_rate, simulate(best.stockout_time, **inputs).cost_rate, 0)]
    solved, simulated, margin = np.transpose(rows)
    return solved, simulated, margin + 1e-7 * abs(solved)


def moved(model, start, p):
    """The start with one input a third of the way to the far end of its slider."""
    x, (low, high, *step) = model.read(start), p.slider
    now = float(np.nan_to_num(getattr(x, p.name)))
    far = high if high - now > now - low else low
    value = far if step == [1] else now + (far - now) / 3
    if p.name.startswith("prob_"):  # the others make room
        chances = (q for q in model.parameters if q.name.startswith("prob_"))
        return start | {q.symbol: (float(getattr(x, q.name)) + (q is p)) / 2 for q in chances}
    if p.symbol == "M1":  # the discount cannot outlast the credit
        value = min(value, (now + float(x.M)) / 2)
    return start | {p.symbol: value}


@pytest.mark.parametrize("paper", STARTS)
def test_each_input_moves_the_solver_and_the_simulation_alike(paper):
    model, felt = catalogue.load(paper).MODEL, set()
    for start in STARTS[paper]:
        before, simulated, margin = readings(paper, start)
        assert (abs(before - simulated) <= margin).all(), start
        for p in model.parameters:
            if found := readings(paper, moved(model, start, p)):
                solved, simulated, margin = found
                assert (abs(solved - simulated) <= margin).all(), (p.name, start)
                if (abs(solved - before) > 2 * margin).any():
                    felt.add(p.name)
    assert felt == {p.name for p in model.parameters}  # or ignoring one would go unseen
