"""The primer's lab against Shah's solver, whose model is Mira's if the price equals the cost."""

import numpy as np
import pytest

import creditlot
import running
from creditlot.cycles import minimise


@pytest.mark.parametrize("seed", range(5))
def test_the_labs_model_has_the_solvers_optimum(seed):
    lab = running.lab("primer", upto="cost_per_year")
    low, high = (100, 5, 1, 5, 0, 0, 0.1, 0), (5000, 50, 9, 99, 0.3, 0.1, 0.3, 1)
    D, C, h, A, M, Ie, Ic, theta = np.random.default_rng(seed).uniform(low, high)
    lab.update(D=D, C=C, h=h)
    found = minimise(lambda T: lab["cost_per_year"](T, A, M, Ie, Ic, theta), T=(0.001, 2))
    best = creditlot.solve("shah", R=D, C=C, P=C, h=h, A=A, M=M, N=1, Ie=Ie, Ic=Ic, theta=theta)
    assert found.value == pytest.approx(best.cost_rate, rel=1e-9)
