"""The parameters of Kumari & Pakkala's model. The defaults are the first cell of Table 1."""

from dataclasses import replace

from creditlot.model import Model, Rule
from creditlot.model.parameters import Parameter

# fmt: off
ANY_DELAY = Model(
    parameters=(
        Parameter("demand_rate", "D", "D", "units/year", "demand",
                  "1000", "(0, inf)", slider=(100, 5000)),
        Parameter("interest_rate", "r", "r", "1/year", "interest rate",
                  "0.06", slider=(0, 1), plausible=(0, 1)),
        Parameter("credit_period", "M", "M", "years", "credit period",
                  "0.04", slider=(0, 0.5), plausible=(0, 2)),
        Parameter("holding_cost", "h", "h", "money/unit/year", "holding cost without interest",
                  "6", slider=(0.1, 20)),
        Parameter("ordering_cost", "A", "A", "money/order", "cost of placing an order",
                  "100", "(0, inf)", slider=(10, 2000)),
        Parameter("unit_cost", "C", "C", "money/unit", "purchase cost",
                  "30", "(0, inf)", slider=(1, 100)),
        Parameter("cash_discount", "discount", r"\partial", "share", "discount on delivery",
                  "0.1", "[0, 1)", slider=(0, 0.5), plausible=(0, 0.5), aliases=("∂",)),
        Parameter("penalty_rate", "rp", "r_p", "1/year", "rate at which a late invoice grows",
                  "0.2", slider=(0, 1.5), plausible=(0, 1.5)),
        Parameter("delay_shape", "alpha", r"\alpha", "", "shape of the gamma delay after M",
                  "0.1", "(0, inf)", slider=(0.05, 3)),
        Parameter("delay_rate", "theta", r"\theta", "1/year", "rate of the gamma delay after M",
                  "2", "(0, inf)", slider=(0.5, 20), plausible=(0.1, 365)),
        Parameter("prob_on_delivery", "p1", "p_1", "", "chance of paying on delivery",
                  "0.8", "[0, 1]", slider=(0, 1, 0.05)),
        Parameter("prob_when_due", "p2", "p_2", "", "chance of paying at M",
                  "0.1", "[0, 1]", slider=(0, 1, 0.05)),
        Parameter("prob_late", "p3", "p_3", "", "chance of paying after M",
                  "0.1", "[0, 1]", slider=(0, 1, 0.05)),
        Parameter("prob_early", "p4", "p_4", "", "chance of paying between 0 and M (Model B)",
                  "0", "[0, 1]", slider=(0, 1, 0.05)),
        Parameter("sliding_discount_rate", "r1", "r_1", "1/year",
                  "discount per year paid early; selects B(ii) and replaces the cash discount",
                  None, slider=(0, 1), plausible=(0, 1), optional=True),
    ),
    rules=(
        # The margin is the rounding of four chances that were stored as float32.
        Rule(("prob_on_delivery", "prob_when_due", "prob_late", "prob_early"),
             lambda x: abs(x.p1 + x.p2 + x.p3 + x.p4 - 1) > 2**-22,
             "The probabilities p1, p2, p3 and p4 must sum to 1."),
        Rule(("penalty_rate", "interest_rate"), lambda x: (x.rp <= x.r) & (x.p3 > 0),
             "The paper assumes that the penalty rate exceeds the interest rate.", fatal=False),
        Rule(("sliding_discount_rate", "interest_rate"), lambda x: x.r1 > x.r,
             "The paper expects a sliding discount of at most the interest rate.", fatal=False),
    ),
)
"""The model without the condition that only the gamma delay needs."""

MODEL = replace(ANY_DELAY, rules=(
    *ANY_DELAY.rules,
    # The margin makes an exact zero count, which binary floats may put on either side.
    Rule(("delay_rate", "interest_rate", "penalty_rate", "prob_late"),
         lambda x: (x.theta + x.r - x.rp <= 1e-15 * x.rp) & (x.p3 > 0),
         "The expected penalty is infinite unless theta + r - rp > 0 or p3 = 0."),
))
# fmt: on
