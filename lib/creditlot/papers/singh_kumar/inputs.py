"""The parameters of Singh & Kumar's model. The paper names no unit of time, so we say "period"."""

from dataclasses import replace

from creditlot.model import Model, Rule
from creditlot.model.parameters import Parameter

# fmt: off
ANY_TERMS = Model(
    parameters=(
        Parameter("base_demand", "a", "a", "units/period", "demand at no price and no credit",
                  "100", slider=(60, 300)),
        Parameter("price_sensitivity", "b", "b", "units/period/money", "demand lost per unit price",
                  "0.2", slider=(0, 0.25)),
        Parameter("credit_sensitivity", "c", "c", "units/period²", "demand won by credit",
                  "3", slider=(0, 10)),
        Parameter("holding_cost", "h1", "h_1", "money/unit/period", "holding cost of fresh stock",
                  "2", slider=(0.1, 10)),
        Parameter("holding_cost_growth", "h2", "h_2", "money/unit/period²", "its rise with age",
                  "0.6", slider=(0, 5)),
        Parameter("decay_scale", "alpha", r"\alpha", "1/period^β", "Weibull deterioration scale",
                  "0.01", slider=(0, 0.95)),
        Parameter("decay_shape", "beta", r"\beta", "", "Weibull deterioration shape",
                  "2", "[1, inf)", slider=(1, 5)),
        Parameter("credit_period", "n", "n", "periods", "credit that we give our customers",
                  "3", "[1, inf)", slider=(1, 10), aliases=("customer_credit_period",)),
        Parameter("impatience", "delta", r"\delta", "1/period", "impatience of buyers",
                  "0.02", slider=(0, 0.95)),
        Parameter("default_exponent", "lambda", r"\lambda", "", "exponent of the default risk",
                  "7", slider=(0, 10)),
        Parameter("unit_cost", "p", "p", "money/unit", "purchase cost",
                  "100", "(0, inf)", slider=(20, 200)),
        Parameter("selling_price", "s", "s", "money/unit", "selling price",
                  "160", slider=(80, 230)),
        Parameter("backorder_cost", "k", "k", "money/unit/period", "cost of a backorder",
                  "6", slider=(0.5, 30)),
        Parameter("lost_sale_cost", "l", "l", "money/unit", "cost of a lost sale",
                  "7", slider=(0, 30)),
        Parameter("decay_cost", "d", "d", "money/unit", "cost of a decayed unit, beyond buying it",
                  "4", slider=(0, 30)),
        Parameter("ordering_cost", "O", "O", "money/order", "cost of placing an order",
                  "400", "(0, inf)", slider=(20, 2000)),
        Parameter("literal_default", "literal", r"\text{literal}", "0 or 1",
                  "0: a share f(n) of sales is collected, as in (8); 1: that share defaults",
                  "0", "[0, 1]", slider=(0, 1, 1)),
    ),
    rules=(
        Rule(("literal_default",), lambda x: (x.literal > 0) & (x.literal < 1),
             "The reading of the default risk is either 0 or 1."),
        Rule(("decay_scale",), lambda x: x.alpha >= 1,
             "The paper assumes alpha below 1.", fatal=False),
        Rule(("impatience",), lambda x: x.delta >= 1,
             "The paper assumes delta below 1.", fatal=False),
    ),
)
"""The model without the condition on demand, for a search that chooses the price or the credit."""

MODEL = replace(ANY_TERMS, rules=(
    # The margin makes an exact zero count, which binary floats may put on either side.
    Rule(("base_demand", "price_sensitivity", "selling_price", "credit_sensitivity",
          "credit_period"), lambda x: x.a - x.b * x.s + x.c * x.n <= 1e-15 * x.b * x.s,
         "Demand a - b s + c n must be positive."),
    *ANY_TERMS.rules,
))
# fmt: on
