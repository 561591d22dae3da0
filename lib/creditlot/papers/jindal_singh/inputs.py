"""The parameters of Jindal & Singh's model. Time is in days, and the defaults are Case 1."""

from creditlot.model import Model, Rule
from creditlot.model.parameters import Parameter

# fmt: off
MODEL = Model(
    parameters=(
        Parameter("cycle_time", "T", "T", "days", "length of the cycle, which is fixed",
                  "30", "(0, inf)", slider=(5, 60), plausible=(1, 730)),
        Parameter("demand_growth", "a", "a", "units/day²", "slope of demand during the ramp",
                  "50", "(0, inf)", slider=(5, 200)),
        Parameter("ramp_time", "mu", r"\mu", "days", "time at which demand levels off",
                  "10", "(0, inf)", slider=(1, 40), plausible=(1, 730)),
        Parameter("decay_growth", "K", "K", "1/day²", "deterioration rate at age t is K t",
                  "0.001", slider=(0, 0.01), plausible=(0, 0.05)),
        Parameter("backlog_share", "eta", r"\eta", "share", "share of unmet demand that waits",
                  "0.5", "[0, 1]", slider=(0, 1)),
        Parameter("unit_cost", "c1", "c_1", "rupees/unit", "purchase cost",
                  "12", "(0, inf)", slider=(1, 30)),
        Parameter("holding_cost", "h", "h", "rupees/unit/day", "holding cost",
                  "0.2", slider=(0, 1)),
        Parameter("ordering_cost", "c2", "c_2", "rupees/order", "cost of placing an order",
                  "500", slider=(0, 5000)),
        Parameter("decay_cost", "c3", "c_3", "rupees/unit", "cost of a decayed unit, beyond c1",
                  "13", slider=(0, 30)),
        Parameter("shortage_cost", "c4", "c_4", "rupees/unit", "cost of a unit of unmet demand",
                  "6", slider=(0, 30)),
        Parameter("lost_sale_cost", "c5", "c_5", "rupees/unit", "further cost of a lost sale",
                  "8", slider=(0, 30)),
        Parameter("selling_price", "p", "p", "rupees/unit", "selling price",
                  "18", slider=(5, 50)),
        Parameter("interest_earned", "Ie", "I_e", "1/day", "interest on deposited revenue",
                  "0.025", slider=(0, 0.05), plausible=(0, 0.05)),
        Parameter("interest_charged", "Ic", "I_c", "1/day", "interest on the unpaid amount",
                  "0.035", slider=(0, 0.1), plausible=(0, 0.05)),
        Parameter("credit_period", "M", "M", "days", "credit period",
                  "35", slider=(0, 50), plausible=(1, 730)),
    ),
    rules=(
        Rule(("interest_earned", "interest_charged"), lambda x: x.Ie > x.Ic,
             "The paper assumes that the rate earned is below the rate charged.", fatal=False),
    ),
)
# fmt: on
