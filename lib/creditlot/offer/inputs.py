"""The parameters of an offer. Time is in years, and the default terms are 2/10 net 30."""

from creditlot.model import Model, Rule
from creditlot.model.parameters import Parameter
from creditlot.model.shorthand import Shorthand
from creditlot.offer.rates import Rate
from creditlot.offer.terms import echo, read_terms, resembles

# fmt: off
_SET_BY_TERMS = (
    Parameter("discount", "discount", "d", "share", "discount for paying early",
              "2%", "[0, 1)", slider=(0, 0.1), plausible=(0, 0.1), aliases=("cash_discount",)),
    Parameter("discount_period", "M1", "M_1", "years", "time allowed for taking the discount",
              "10/365", slider=(0, 0.25), plausible=(0, 2)),
    Parameter("credit_period", "M", "M", "years", "time allowed for paying in full",
              "30/365", slider=(0, 0.5), plausible=(0, 2)),
)

TERMS = Shorthand("terms", "terms", "", "", "the invoice's terms, for discount, M1 and M",
                  "2/10 net 30", valid="", aliases=("payment_terms", "credit_terms"),
                  sets=_SET_BY_TERMS, read=read_terms, say=echo, resembles=resembles)

RATE = Rate("interest_rate", "r", "r", "1/year", "cost of money, continuous if it names no basis",
            "0.1", slider=(0, 0.6), plausible=(0, 1))

MODEL = Model(
    parameters=(
        Parameter("demand_rate", "D", "D", "units/year", "demand",
                  "1000", "(0, inf)", slider=(100, 5000)),
        Parameter("ordering_cost", "A", "A", "money/order", "cost of placing an order",
                  "30", "(0, inf)", slider=(1, 200)),
        Parameter("unit_cost", "C", "C", "money/unit", "purchase cost before any discount",
                  "20", "(0, inf)", slider=(1, 100)),
        Parameter("holding_cost", "h", "h", "money/unit/year", "holding cost without interest",
                  "4", slider=(0, 20)),
        Parameter("deterioration_rate", "theta", r"\theta", "1/year", "rate of deterioration",
                  "0", slider=(0, 2), plausible=(0, 12)),
        RATE,
        *_SET_BY_TERMS,
        Parameter("minimum_order", "Qmin", r"Q_{\min}", "units", "least order that gets the terms",
                  "0", slider=(0, 1000), aliases=("moq",)),
    ),
    rules=(
        Rule(("discount_period", "credit_period"), lambda x: (x.M1 > x.M) & (x.discount > 0),
             "The discount cannot end after the invoice is due. For no discount, set discount=0."),
        Rule(("demand_rate",), lambda x: x.D < 1,
             "Demand is below one unit a year. The name d means demand, as D does, and not the "
             "discount.", fatal=False),
    ),
    shorthands=(TERMS,),
)
# fmt: on
