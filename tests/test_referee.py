"""`referee` on models whose optimum is known in closed form."""

import math
import random

import pytest

from creditlot import ModelWarning, ParameterError
from creditlot import display as show
from creditlot.display import report
from creditlot.replication import Replication, referee

INPUTS = {"A": 50, "D": 1000, "h": 4}  # T = 0.158114 and the cost is 632.456


def cost(T, A, D, h):
    return {"cost": A / T + h * D * T / 2, "Q": D * T}


def audit(table, function=cost, **options):
    usual = {"value": "cost", "decisions": {"T": (0.01, 1)}, "inputs": INPUTS}
    return referee(function, table, **usual | options)


@pytest.mark.parametrize(
    ("T", "printed", "verdict", "size"),
    [
        ("0.1581", "632.46", "optimal", 0),
        ("0.16", "632.5", "optimal", 1 - 632.4555 / 632.5),
        ("0.1584", "632.46", "optimal", 0),  # other decisions are better by less than a cent
        ("0.2", "632.46", "optimal", 650 / 632.4555 - 1),  # 0.1581 rounds to 0.2
        ("0.2", "650.00", "suboptimal", 650 / 632.4555 - 1),
        ("0.200", "650.3", "suboptimal", 650 / 632.4555 - 1),  # which 0.2004 gives
        ("0.2000", "650.3", "mispriced", 0.3 / 650),
        ("0.2000", "632.46", "mispriced", 1 - 632.46 / 650),
        ("0.1581", "632.45", "impossible", 1 - 632.45 / 632.45553),
        ("0.2000", "600", "impossible", 1 - 600 / 632.4555),
    ],
)
def test_the_verdict_is_the_first_that_no_reading_escapes(T, printed, verdict, size):
    (p,) = audit(f"T,cost\n{T},{printed}").policies
    assert (p.verdict, p.size) == (verdict, pytest.approx(size, abs=2e-6))
    true = 50 / float(T) + 2000 * float(T)
    best = math.sqrt(2 * 50 * 1000 * 4)
    assert (p.printed, p.true, p.best) == pytest.approx((float(printed), true, best))
    assert p.gap == pytest.approx(true / best - 1, abs=1e-12)


def test_a_right_table_is_never_flagged_however_it_is_rounded():
    draw = random.Random(0)
    for _ in range(8):
        places, lines = (draw.randint(1, 6), draw.randint(0, 5)), ["A,T,cost"]
        for A in draw.sample(range(10, 900), 3):
            best = math.sqrt(2 * A / 4000), math.sqrt(2 * A * 4000)
            lines.append(f"{A},{best[0]:.{places[0]}f},{best[1]:.{places[1]}f}")
        assert {p.verdict for p in audit("\n".join(lines)).policies} == {"optimal"}


@pytest.mark.filterwarnings("error::creditlot.ModelWarning")
def test_a_flat_and_noisy_optimum_is_placed_to_the_last_printed_digit():
    def cost(T, v, A):  # nearly all of it is constant, so rounding hides the bottom
        return {"cost": 1e6 + (A + 3000 * v**2 + 9000 * (T - v) ** 2) / T, "Q": 1000 * T}

    best = {A: math.sqrt(A / 2250) for A in (20, 30, 50, 80)}
    rows = (
        f"{A} {T:.7f} {0.75 * T:.7f} {1000 * T:.4f} {1e6 + 2 * A / T:.2f}" for A, T in best.items()
    )
    bounds = {"T": (0.01, 1), "v": (0.01, 1)}
    found = audit("\n".join(["A T v Q cost", *rows]), cost, decisions=bounds, inputs={})
    assert found.counts["match"] == 16


def test_an_optimum_on_a_kink_is_not_smoothed_away():
    def cost(T):
        return 100 + 1e-4 * max(T - 0.3, 3 * (0.3 - T)) + (T - 0.3) ** 2

    (policy,) = audit("T cost\n0.3000 100.00", cost, inputs={}).policies
    assert policy.best_decisions["T"] == pytest.approx(0.3, abs=1e-8)


def test_digits_that_are_shown_to_be_cut_are_read_so():
    rows = [
        f"{A},{math.sqrt(A / 2000):.4f},{int(math.sqrt(8000 * A))}" for A in (50, 30, 30.1, 40, 60)
    ]
    assert {p.verdict for p in audit("\n".join(["A,T,cost", *rows])).policies} == {"optimal"}


@pytest.mark.parametrize(
    ("row", "verdict", "true"),
    [
        ("0.3333,1010.00", "optimal", 1010),
        ("0.3333,1100.00", "mispriced", 1010),
        ("0.3333,1509.90", "suboptimal", 1509.9),
    ],
)
def test_a_jump_within_the_rounding_has_two_sides_and_nothing_between(row, verdict, true):
    def cost(T):
        return 10 + 3000 * T + 500 * (T < 1 / 3)

    (p,) = audit(f"T,cost\n{row}", cost, decisions={"T": (0.2, 1)}, inputs={}).policies
    assert (p.verdict, p.true) == (verdict, pytest.approx(true, abs=0.01))


def test_a_profit_above_the_maximum():
    def profit(p, a):
        return (p - 2) * (a - p)

    found = referee(
        profit,
        "a p Profit\n22 12.0 104.0\n32 17.0 225.0",
        value="profit",
        decisions={"p": (2, 20)},
        maximise=True,
    )
    assert [(p.verdict, p.best) for p in found.policies] == [
        ("impossible", pytest.approx(100)),
        ("optimal", pytest.approx(225)),
    ]
    assert isinstance(found, Replication) and found.counts["unexplained"] == 1
    assert "impossible by 4.0%" in str(show.scoreboard(found))
    page = found._repr_html_()
    assert page.index("Of 2 rows, 1 is optimal") < page.index("by 4.0%") < page.index("<img")


def test_whole_numbers_and_a_policy_that_is_not_allowed():
    def cost(n, T, most=3):
        return math.inf if len(range(n)) > most else (n - 4.2) ** 2 + (T - 1) ** 2 + 10

    table = "No. n T cost\n1 3 1.00 11.44\n2 2 1.00 14.84\n3 4 1.00 12.00"
    found = audit(table, cost, decisions={"n": range(1, 9), "T": (0, 2)}, inputs={})
    assert [p.verdict for p in found.policies] == ["optimal", "suboptimal", "mispriced"]
    assert found.policies[0].best_decisions["n"] == 3 and found.policies[2].true == math.inf
    assert "<img" in found._repr_html_()


@pytest.mark.parametrize(
    "table",
    [
        "A  T* (days)  Optimal Q  Cost(T*)\n50  57.7  158.1  632.46\n80  73.0  200.0  800.00",
        r"$A$ & $T^*$ & cost (\$) & Case \\ 50 & 0.1581 & 632.46 & I \\ 80 & 0.2 & 800 & II" + "\n",
        "Parameter,% change,T,cost\nBase,,0.1581,632.46\nA,+60,0.2000,800.00",
        "Change | T | cost\nh = 4 | 0.1581 | 632.46\nA = 80 | 0.2000 | 800.00",
        "A,T,Q (×10³),cost\n50,0.1581,0.1581,632.46\n80,0.2000,0.2000,800.00",
        "A,T*,cost\n($/order),(days),($/year)\n50,57.7,632.46\n80,73.0,800.00",
        "A T ∗ cost ∗\n50 0.1581 632.46\n80 0.2000 800.00",
        "A Case T cost\n(years) ($)\n50 T < M 0.1581 632.46\n80 T ≥ M 0.2000 800.00",
        "A 50 80\nT 0.1581 0.2000\ncost 632.46 800.00",
    ],
)
def test_headings_say_what_they_are(table, tmp_path):
    (tmp_path / "Table 4.txt").write_text(table, "utf-8")
    for found in (audit(table), audit(tmp_path / "Table 4.txt")):
        assert found.counts["match"] == len(found.findings) >= 4
        assert [p.best for p in found.policies] == pytest.approx([632.4555, 800])


@pytest.mark.parametrize(("unit", "parts"), [("days", 365), ("days", 360), ("weeks", 52)])
def test_a_year_is_as_long_as_the_inputs_say(unit, parts):
    def cost(T, M):
        return 50 / T + 2000 * T - 3000 * M

    T, least = math.sqrt(50 / 2000), 2 * math.sqrt(50 * 2000)
    rows = (f"{M},{T * parts:.2f},{least - 3000 * M / parts:.2f}" for M in (2, 5))
    table = "\n".join([f"M ({unit}),T ({unit}),cost", *rows])
    assert audit(table, cost, inputs={"M": f"4/{parts}"}).counts["match"] == 4


def test_an_input_that_is_a_rounded_number_of_days_is_read_so():
    def cost(T, M):
        return (T - 1) ** 2 + 1e5 * M

    with pytest.warns(ModelWarning, match="M is read as 30/365"):
        found = audit("M,T,cost\n0.0822,1.00,8219.18", cost, decisions={"T": (0, 2)}, inputs={})
    assert found.policies[0].verdict == "optimal"


@pytest.mark.parametrize(
    ("table", "options", "message"),
    [
        ("A,T,cost,Z\n50,0.2,650,1", {}, r"'Z', over row 'A = 50'.*tags='Z'"),
        ("A,Q,cost\n50,200,650", {}, "has none called 'T'.*Rename"),
        ("A,T,cost\n50,-,650", {}, "Row 'A = 50' has no T"),
        ("T,cost\n0.2,650", {"inputs": {"A": 5, "D": 1}}, "Row 'row 1' has no value for h"),
        ("T,cost\n0.2,650", {"inputs": INPUTS | {"H": 1}}, "takes no 'H'"),
        ("T,cost\n0.2,650", {"decisions": {"T": 1}}, "T needs bounds"),
        ("T,TC\n0.2,650", {"value": "TC"}, "returns 'cost', 'Q', but no 'TC'"),
        ("A,T (%),cost (%)\n60,9.5,9.5\n40,-10.6,-10.6", {}, "changes in per cent"),
        ("T cost", {}, "cannot be read"),
        (
            "A,T,cost\n50,0.2,650\n0,0.2,650",
            {"function": lambda T, A, D, h: T / A},
            r"row 'A = 0'\. ZeroDivisionError.*T = .*math\.inf",
        ),
    ],
)
def test_a_fault_in_the_call_names_the_row_and_the_remedy(table, options, message):
    with pytest.raises(ParameterError, match=message):
        audit(table, **options)


def test_results_that_are_changes_in_per_cent_accuse_nobody():
    with pytest.raises(ParameterError, match="'T' seems to hold changes in per cent"):
        audit("A T cost\n40 -10.56% -10.56%\n60 +9.54% +9.54%")


def test_a_column_that_restates_another_can_be_left_out():
    table = "A,T,T (days),cost\n80,0.2000,73,800.00"
    with pytest.raises(ParameterError, match=r"Leave one out with tags='T \(days\)'"):
        audit(table)
    assert audit(table, tags="T (days)").counts["match"] == 2


def test_a_bound_in_the_way_is_named():
    with pytest.warns(ModelWarning) as caught:
        found = audit("A,T,cost\n20,0.1,400\n50,0.1,700\n80,0.2,800", decisions={"T": (0.01, 0.12)})
    assert [str(w.message).partition(". ")[0] for w in caught] == [
        "The best T lies on its upper bound in row 'A = 50'",
        "The printed T lies outside its bounds in row 'A = 80'",
    ]
    assert "widen it" in found._repr_html_()


def test_the_picture_puts_the_printed_policy_on_the_true_objective(monkeypatch):
    drawn = []
    monkeypatch.setattr(report, "figure", lambda fig, *_, **__: drawn.append(fig) or show.math("1"))
    page = audit("A,T,cost,note\n20,0.100,400,a\n50,0.250,640,<b>x</b>")._repr_html_()
    lines = {line.get_label(): line.get_xydata() for line in drawn[0].axes[0].lines}
    T, values = lines["your model"].T
    assert values == pytest.approx(50 / T + 2000 * T) and T[0] < 0.158 < 0.25 < T[-1]
    assert lines["the printed policy"].tolist() == [[0.25, 700]]
    assert lines["what is printed for it"].tolist() == [[0.25, 640]]
    assert "<b>x" not in page
    rows = str(report.Html(page)).splitlines()[2:4]
    assert [row.split(" | ")[2:] for row in rows] == [
        ["400", "400", "400", "–"],
        ["640", "700", "632", "11%"],
    ]
