"""Arrays of scenarios, against a loop over scipy.optimize, and with ten times as many."""

from collections.abc import Callable
from functools import partial

import creditlot
from benchmarks import baselines
from benchmarks.measure import Kept, Rows, draw, peak_megabytes, seconds

Scenario = dict[str, float]

_ARRAY, _LOOP = 100_000, 2000
_SOLVE_TABLE = """import sys, numpy, pandas, creditlot
from benchmarks import baselines
scenarios = baselines.load(sys.argv[1]).scenarios(numpy.random.default_rng(0), 10**6)
creditlot.solve_table(sys.argv[1], pandas.DataFrame(scenarios))"""


def each(optimum: Callable[..., Scenario], rows: list[Scenario]) -> list[Scenario]:
    return [optimum(**row) for row in rows]


def table() -> Rows:
    yield "model", "arrays, µs", "SciPy loop, µs", "ratio", "worst shortfall", "growth", "peak MB"
    for paper in baselines.IDS:
        scenarios, optimum = draw(paper, _ARRAY), baselines.load(paper).optimum
        rows = list(baselines.rows(scenarios, _LOOP))
        solve = Kept(partial(creditlot.solve, paper, **scenarios))
        loop = Kept(partial(each, optimum, rows))
        tenfold = partial(creditlot.solve, paper, **draw(paper, 10 * _ARRAY))
        small, large, looped = seconds(solve, tenfold, loop, repeats=3)
        ours, theirs, solution = small / _ARRAY, looped / _LOOP, solve.result
        worst = max(baselines.shortfall(solution, i, best) for i, best in enumerate(loop.result))
        yield (
            paper,
            f"{ours * 1e6:.2f}",
            f"{theirs * 1e6:.0f}",
            f"{theirs / ours:.0f}",
            f"{worst:.0e}",
            f"{large / small:.1f}",
            peak_megabytes("-c", _SOLVE_TABLE, paper),
        )
