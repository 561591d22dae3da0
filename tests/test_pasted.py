"""Tables as they come out of a PDF, LaTeX or Markdown. Each is right for Q = sqrt(2AD/h) + 365M."""

import math
import random

import pytest

from creditlot.replication import Replication, read_published

INPUTS = {"A": 50, "D": 1000, "h": 4, "M": "15/365", "theta": 0.1}


def order(case):
    x = case.inputs
    return {"Q": math.sqrt(2 * x["A"] * x["D"] / x["h"]) + 365 * x["M"]}


def audit(text, varies="A", inputs=INPUTS, **options):
    return Replication("toy", read_published(text, varies=varies, inputs=inputs, **options), order)


LATEX = r"""
\begin{table}[h] \centering \caption{Effect of $A$, 10\% \label{t}}
\begin{tabular}{|c|r|r|} \toprule  % a remark & more
\textbf{Parameter} & Value & $Q$ \\ \midrule
\multirow{2}{*}{$A$} & 30 & $137.5^{*}$ \\
  & $40$ &
  \textbf{156.4}$^\dagger$ \\[2pt] \cmidrule(lr){1-3}
$\theta$ & 0.2 & $1.731 \times 10^{2}$ \\ \hline
$D$ & 1{,}500.0 & 208.6 \\
\bottomrule \end{tabular} \end{table}
"""
CENTRED = "p,v,Q\n,30,137.5\nA,40,156.4\n,60,188.2\n,1,331.2\nh,2,238.6\n,8,126.8"


@pytest.mark.parametrize(
    ("text", "varies", "rows"),
    [
        ("| A | Q |\n|---|---|\n| 30 | 137.5 |", "A", 1),
        ("Table 1\n\n$A$ | **Q**\n:-|-:\n30 | **137.5**\n40 | `156.4`\n", "A", 2),
        ("+----+-------+\n| A  | Q     |\n+====+=======+\n| 30 | 137.5 |\n+----+-------+", "A", 1),
        ("A & Q \\\\\n\\hline\n30 & $137.5$ \\\\\n", "A", 1),
        (r"A & Q \\ 30 & 137.5 \\ 40 & 156.4 \\" + "\n", "A", 2),
        (LATEX, ["Parameter", "Value"], 4),
        ("A Q\n30 137.5\n", "A", 1),
        ("Table 3. Effect of A\n  A     Q\n ---  -----\n 30   137.5†\n 40   1564 × 10−1", "A", 2),
        ("M (days) Q\n30 188.1\n45 203.1", "M (days)", 2),
        ("Parameter % change Q\nA +50 208.6\n−20 156.4\nh 50 144.1", ["Parameter", "% change"], 3),
        ("Parameter Value Q\nA\n30 137.5\n40 156.4\nh\n2 238.6", ["Parameter", "Value"], 3),
        ("Change Q\nA = 30 137.5\nh = 2 238.6", "Change", 2),
        ("h A Q\n2 30 188.2\n40 215.0", ["h", "A"], 2),
        ("h,A,Q\n2,30,188.2\n,40,215.0", ["h", "A"], 2),
        ('h,A,D,Q\n2,30,1000,188.2\n",",2000,259.9\n〃,40,do.,297.8', ["h", "A", "D"], 3),
        ("M in months,Q\n1,188.5\n2,218.9", "M in months", 2),
        ("M,Q\n30 days,188.1\n6 weeks,200.1", "M", 2),
        ("A ($/order),Q\n30,137.5", "A ($/order)", 1),
        ("Ordering cost (A),Q\n30,137.5", "Ordering cost (A)", 1),
        ("θ,Q\n0.2,173.1", "theta", 1),
        ("θ (%),Q\n20,173.1", "θ (%)", 1),
        ("Parameter,Q\nA = 30,137.5\n40,156.4\n60,188.2\nh = 2,238.6", "Parameter", 4),
        ("p,v,Q\nM (days),30,188.1\n,45,203.1\nA,30,137.5", ["p", "v"], 3),
        ("p,% change,Q\nA,+50,208.6\n,+20,188.2\nh,+50,144.1\n,0,173.1", ["p", "% change"], 4),
        ("p,change,value,Q\nA,−20%,40,156.4\n,20%,60,188.2", ["p", "change", "value"], 2),
        ("A,Q\n-20%,156.4\n0%,173.1\n20%,188.2", "A", 3),
        ("% change in A,Q\n20,188.2\n50,208.6", "% change in A", 2),
        ("A (% change),Q\n20,188.2", "A (% change)", 1),
        ("ΔA (%),Q\n20,188.2\n-20,156.4", "ΔA (%)", 2),
        ("A,Q\nh = 2,\n30,188.2\nh = 4,\n30,137.5", "A", 2),
        ("D ('000),Q\n2,238.6", "D ('000)", 1),
        ("M (Tage),Q\n30,188.1", "M (Tage)", 1),
        ("M & Q \\\\\n$\\frac{30}{365}$ & 188.1", "M", 1),
        ("Effect of A\nA Q\n30 137.5\nTable 2 (continued)\nA Q\n40 156.4\nNote: in units", "A", 2),
        ("| A | Q |\n|-|-|\n| 30 | 137.5 |\n\nNote: in units.", "A", 1),
        ("Change Q\nA = 25, h = 2 173.1\nD = 250; A = 200 173.1", "Change", 2),
        ("Change|Q\nA=100 and h=2|331.2", "Change", 1),
        ("M,Q\n(days),(units)\n30,188.1\n45,203.1", "M", 2),
        ("M Q\n(days) (units)\n30 188.1\nM Q\n(days) (units)\n45 203.1", "M", 2),
        ("A\tM\tQ\n$\tweeks\t\n30\t6\t164.5", ["A", "M"], 1),
        (CENTRED, ["p", "v"], 6),
        (CENTRED.replace(",", " "), ["p", "v"], 6),
        (CENTRED.replace("Q\n", "Q\nBase,-,173.1\n"), ["p", "v"], 7),
        ("p v Q\n30 137.5\nA\n40 156.4\n2 238.6\nh\n8 126.8", ["p", "v"], 4),
        ("A (%),Q\n-20,156.4\n20,188.2", "A (%)", 2),
        ("M (%),Q\n-20,170.1\n+20,176.1", "M (%)", 2),
        ("A Q\n30 137.5 ∗\n* denotes the optimum", "A", 1),
        (
            "The input  Its value  Q\nM  30 days  188.1\n   45 days  203.1",
            ["The input", "Its value"],
            2,
        ),
        ("p v Q\nM 30 days 188.1\n6 weeks 200.1", ["p", "v"], 2),
        ("p,v,Q\n,30,137.5\n,40,156.4\nA,60,188.2", ["p", "v"], 3),
        ("p v Q\n(units/year)\nA 30 137.5", ["p", "v"], 1),
        ("A,Q\n$,-\n30,137.5", "A", 1),
        ("row,Q\nA +20%,188.2\nA (−20%),156.4", "row", 2),
    ],
)
@pytest.mark.filterwarnings("error::UserWarning")
def test_every_row_is_read_and_matches(text, varies, rows):
    assert audit(text, varies).counts == {"match": rows, "explained": 0, "unexplained": 0}


def test_a_ditto_mark_repeats_a_tag_and_swallows_no_row():
    text = 'A,Q,case\n30,137.5,Case 1\n40,156.4,"\n60,188.2,Case 2\n70,202.1,"\n80,215.0,"Case 2"'
    tags = [case.context["case"] for case in audit(text, tags="case").cases()]
    assert tags == ["Case 1"] * 2 + ["Case 2"] * 3


@pytest.mark.parametrize(("base", "days"), [(15, 30), (15 / 365, 30 / 365), ("15/360", 30 / 360)])
def test_days_are_converted_only_for_a_model_that_counts_years(base, days):
    (case,) = audit("M (days),Q\n30,1\n", "M (days)", {"M": base}).cases()
    assert case.inputs == {"M": days} and case.inputs["M (days)"] == 30


@pytest.mark.parametrize(
    ("text", "varies", "message"),
    [
        ('A,Q,case\n30,137.5,"Case 1\n40,156.4,Case 2"\n', "A", "quotation mark is not closed"),
        ("p,Q\n30,137.5\nh = 2,238.6", "p", "follows no parameter's name"),
        ("p,v,Q\nBase,-,173.1\n,30,137.5\nA,40,156.4\nh,2,238.6", ["p", "v"], "follows no param"),
        ("θ (%),Q\n-20,173.1\n20,173.1", "θ (%)", "may be a change or a value"),
        ("A M Q\n(days)\n30 30 152.5", ["A", "M"], "to which headings the units"),
        ("p,change,Q\nA,+50,208.6\n", ["p", "change"], "needs the sign %"),
        ("M (months),Q\n0.1,1\n0.2,2", "M (months)", "not clear whether the model counts so"),
        ("D (lakhs),Q\n0.02,238.6", "D (lakhs)", "not clear whether the model counts so"),
        ("A,Q\n30,137.5a\n", "A", "footnote"),
        ("A,Q\n30,4.81 × 105\n", "A", r"power as 4\.81e5"),
        ("h A Q K\n2 30 188.2 5.25\n4 40 215.0", ["h", "A"], "3 of 4 cells"),
        ("A Total cost\n30 137.5\n", "A", "heading without spaces"),
    ],
)
def test_what_is_unclear_is_refused_with_advice_that_fits(text, varies, message):
    with pytest.raises(ValueError, match=message):
        audit(text, varies)


def test_a_row_that_is_more_like_the_next_name_is_pointed_out():
    with pytest.warns(UserWarning, match="Line 4 is read as A = 2, but looks more like h"):
        audit("p,v,Q\nA,30,137.5\n,40,156.4\n,2,238.6\nh,3,197.6\n,8,126.8", ["p", "v"])


def test_rows_that_are_numbered_with_a_hash_are_no_comments():
    assert len(audit("case,A,Q\n#1,30,137.5\n#2,40,156.4\n# note", tags="case").cases()) == 2
    assert len(audit("A,Q\n30,137.5\n#40,1.0").cases()) == 1


def test_a_varied_name_that_is_never_read_is_pointed_out():
    with pytest.warns(UserWarning, match="varies 'Ordering cost', which is none of the inputs"):
        _ = audit("Ordering cost,Q\n30,137.5\n", "Ordering cost").counts


@pytest.mark.filterwarnings("error::UserWarning")
def test_a_new_input_that_is_read_and_a_harmless_dummy_are_not():
    without_a = {name: value for name, value in INPUTS.items() if name != "A"}
    assert audit("A,Q\n30,137.5\n40,1.0", inputs=without_a).counts["unexplained"] == 1
    assert audit("example,Q\n1,173.1\n", "example").counts["match"] == 1


def test_any_table_reads_alike_in_every_form():
    draw = random.Random(0)
    forms = [(",", "{}"), ("\t", "{}"), (" ", "{}"), ("   ", " {}"), (" | ", "| {} |")]
    forms += [(" & ", r"{} \\ \hline")]
    for _ in range(20):
        values = [[f"{draw.uniform(-99, 99):.{i}f}" for i in (1, 2, 4)] for _ in range(5)]
        rows = [["A", "x", "y", "z"], *([str(i + 1), *row] for i, row in enumerate(values))]
        for gap, line in forms:
            text = "\n".join(line.format(gap.join(row)) for row in rows).replace("-", "−")
            (table,) = read_published(text, varies="A")
            assert [cell.printed.text for cell in table.cells] == [x for row in values for x in row]
