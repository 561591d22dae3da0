"""The parameters of Shah's model. Time is in years, and the defaults are Example 5.2."""

from creditlot.model import Model, Rule
from creditlot.model.parameters import Parameter

# fmt: off
MODEL = Model(
    parameters=(
        Parameter("demand_rate", "R", "R", "units/year", "demand",
                  "1000", "(0, inf)", slider=(100, 5000)),
        Parameter("holding_cost", "h", "h", "money/unit/year", "holding cost without interest",
                  "4", slider=(0.5, 20)),
        Parameter("interest_charged", "Ic", "I_c", "1/year", "interest on stock not yet sold",
                  "0.1", slider=(0, 0.5), plausible=(0, 1)),
        Parameter("interest_earned", "Ie", "I_e", "1/year", "interest on deposited revenue",
                  "0.08", slider=(0, 0.5), plausible=(0, 1)),
        Parameter("unit_cost", "C", "C", "money/unit", "purchase cost",
                  "20", "(0, inf)", slider=(1, 100)),
        Parameter("selling_price", "P", "P", "money/unit", "selling price",
                  "30", slider=(1, 150)),
        Parameter("ordering_cost", "A", "A", "money/order", "cost of placing an order",
                  "30", "(0, inf)", slider=(1, 200)),
        Parameter("credit_period", "M", "M", "years", "usual credit period",
                  "15/365", slider=(0, 0.25), plausible=(0, 2)),
        Parameter("extended_credit_period", "N", "N", "years", "credit period offered once",
                  "30/365", slider=(0, 0.5), plausible=(0, 2)),
        Parameter("deterioration_rate", "theta", r"\theta", "1/year", "deterioration rate",
                  "0.1", slider=(0, 0.95), plausible=(0, 1)),
    ),
    rules=(
        Rule(("extended_credit_period", "credit_period"), lambda x: x.N <= x.M,
             "The paper assumes that the extended credit period is the longer one.", fatal=False),
        Rule(("interest_earned", "interest_charged"), lambda x: x.Ie > x.Ic,
             "The paper assumes that the rate earned is below the rate charged.", fatal=False),
        Rule(("selling_price", "unit_cost"), lambda x: x.P <= x.C,
             "The paper assumes that the price exceeds the purchase cost.", fatal=False),
        Rule(("deterioration_rate",), lambda x: x.theta >= 1,
             "The paper assumes a deterioration rate below 1.", fatal=False),
    ),
)
# fmt: on
