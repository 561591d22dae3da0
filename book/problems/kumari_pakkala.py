"""Problems on Kumari and Pakkala's uncertain day of payment."""

from math import exp, expm1, log, sqrt

from creditlot.course.problems import Part, Story, problem, span, years

FOUR_DECIMALS = 0.0004


@problem(
    "Three ways to pay",
    r=span(0.08, 0.2, 0.0025),
    days=[45, 60, 75, 90],
    d=span(0.01, 0.04, 0.005),
    rp=span(0.3, 0.48, 0.02),
    alpha=[2, 3],
    theta=span(12, 24, 2),
)
def three_ways(r: float, days: float, d: float, rp: float, alpha: float, theta: float) -> Story:
    M = years(days)
    due, growth = exp(-r * M), (theta / (theta + r - rp)) ** alpha
    implied, way = log(1 / (1 - d)) / M, 1 if 1 - d < due else 2
    return Story(
        f"A builder gets {d:.1%} off for paying on delivery. Otherwise the invoice is due in "
        f"{days:g} days, and after that it grows at the penalty rate of {rp:.0%} a year. When he "
        rf"is late, the delay in years is gamma, with the shape $\alpha$ = {alpha:g} and the rate "
        rf"$\theta$ = {theta:g}. He discounts at {r:.2%} a year. Both rates are continuous.",
        [
            Part(
                "At what continuous yearly rate does he borrow by passing up the discount, and "
                "paying when due?",
                100 * implied,
                "%",
                f"He keeps {1 - d:g} for $M$ = {M:.4g} years, and then hands over 1. So the rate "
                f"is −ln({1 - d:g}) / {M:.4g}.",
                {
                    "That is the charge for the credit period, and not for a year.": 100 * d,
                    "That is the effective rate.": 100 * (exp(implied) - 1),
                },
            ),
            Part(
                "What is an invoice of 1 that he pays late worth, on average, on the day of "
                "delivery? Give four decimals.",
                due * growth,
                "",
                f"Up to the due day it is discounted by $e^{{-rM}}$ = {due:.4f}. After that it "
                r"grows at the difference of the two rates, on average by "
                rf"$(\theta/(\theta + r - r_p))^\alpha$ = {growth:.4f}. Multiply the two.",
                {
                    "That is its worth on the due day. Discount it to delivery.": growth,
                    "That counts the penalty, but not that he keeps his money for longer.": (
                        due * (theta / (theta - rp)) ** alpha
                    ),
                },
                within=FOUR_DECIMALS,
            ),
            Part(
                "Is it cheapest to pay on delivery (1), when due (2) or late (3)?",
                way,
                "",
                f"An invoice of 1 is worth {1 - d:.4f}, {due:.4f} and {due * growth:.4f} in the "
                "three ways. The discount wins if its rate is above his own.",
                {
                    "Compare the rate that the discount implies with his own.": 3 - way,
                    "The penalty is above his own rate, so being late never pays.": 3,
                },
                within=0,
            ),
        ],
        premise=abs(1 - d - due) > 0.002,
    )


@problem(
    "A habit in one number",
    r=span(0.08, 0.2, 0.0025),
    D=span(800, 2400, 50),
    C=span(25, 60),
    A=span(60, 140, 5),
    h=span(3, 7, 0.5),
    d=span(0.06, 0.1, 0.01),
    days=[30, 45, 60],
    prompt=[5, 6, 7],
    late=[1, 2],
    w3=span(1.01, 1.04, 0.005),
)
def habit(
    r: float,
    D: float,
    C: float,
    A: float,
    h: float,
    d: float,
    days: float,
    prompt: float,
    late: float,
    w3: float,
) -> Story:
    p1, p2, p3, w2 = prompt / 10, (10 - prompt - late) / 10, late / 10, exp(-r * years(days))
    m = p1 * (1 - d) + p2 * w2 + p3 * w3
    g = h + C * r * m
    overhead = sqrt(2 * A * D * g)
    return Story(
        f"A hardware shop sells {D:,g} drills a year, which cost {C:g} each. An order costs {A:g}, "
        f"and storage {h:g} per drill and year. Of ten invoices it pays {prompt:g} on delivery, "
        f"for {d:.0%} off, {late:g} late, and the rest when due, after {days:g} days. A late "
        f"invoice of 1 is worth {w3:g} on the day of delivery, penalty included. The shop "
        f"discounts at the continuous rate of {r:.2%} a year.",
        [
            Part(
                "What is the price factor $m$? Give four decimals.",
                m,
                "",
                f"An invoice that is paid when due is worth $e^{{-rM}}$ = {w2:.4f}. Weight each "
                f"way by its chance: {p1:g} × {1 - d:g} + {p2:g} × {w2:.4f} + {p3:g} × {w3:g}.",
                {
                    "That takes the three ways to be equally likely.": (1 - d + w2 + w3) / 3,
                    "That does not discount the invoices that are paid when due.": (
                        m + p2 * (1 - w2)
                    ),
                },
                within=FOUR_DECIMALS,
            ),
            Part(
                "How many drills should it order at a time? The paper’s formula is good enough.",
                sqrt(2 * A * D / g),
                "drills",
                f"Keeping a drill costs $h + Crm$ = {g:.4g} a year. The order is the EOQ with that "
                f"holding cost, √(2 × {A:g} × {D:,g} / {g:.4g}).",
                {
                    "That leaves out the interest on the stock.": sqrt(2 * A * D / h),
                    "That leaves out the storage.": sqrt(2 * A * D / (g - h)),
                },
            ),
            Part(
                "What is the present value of all its costs for ever, the drills included?",
                (overhead + C * D * m) / r,
                "money",
                f"The drills cost $CDm$ = {C * D * m:,.0f} a year. Ordering and keeping them cost "
                rf"about $\sqrt{{2AD(h + Crm)}}$ = {overhead:,.0f}. A steady cost for ever is "
                f"worth itself divided by $r$ = {r:g}. The full formula gives nearly the same.",
                {
                    "That is the cost per year. Divide it by the rate.": overhead + C * D * m,
                    "That leaves out the drills themselves.": overhead / r,
                    "That pays the list price, whatever the habit.": (overhead + C * D) / r,
                },
            ),
        ],
    )


@problem(
    "Too good to be true",
    r=span(0.08, 0.2, 0.0025),
    spend=span(40_000, 160_000, 1000),
    d=span(0.03, 0.06, 0.01),
    days=[45, 60, 75, 90],
    prompt=[1, 2, 3],
    early=[2, 3, 4, 5],
)
def early_payers(
    r: float, spend: float, d: float, days: float, prompt: float, early: float
) -> Story:
    M, p1, p4, p2 = years(days), prompt / 10, early / 10, (10 - prompt - early) / 10
    w2, w4 = exp(-r * M), -expm1(-r * M) / (r * M)
    without = p1 * (1 - d) + p2 * w2
    m = without + p4 * w4
    return Story(
        f"A school kitchen buys food with a list price of {spend:,g} a year, and has {days:g} days "
        f"to pay. Of ten invoices it pays {prompt:g} on delivery, for {d:.0%} off. It pays "
        f"{early:g} early at the full price, at any time before the due day with equal chance, and "
        f"the rest when due. It discounts at the continuous rate of {r:.2%} a year. An analyst "
        f"reports a price factor of {without:.4f}.",
        [
            Part(
                "What is an invoice of 1 that is paid early worth, on average, on the day of "
                "delivery? Keep all the digits of the exponential, and give four decimals.",
                w4,
                "",
                f"Average $e^{{-rt}}$ over the credit period: $(1 - e^{{-rM}})/(rM)$, with $rM$ = "
                f"{r * M:.6f}. It lies about halfway between 1 and $e^{{-rM}}$ = {w2:.4f}.",
                {
                    "That uses the whole credit, but an early payer uses half on average.": w2,
                    "That takes the discount, which is only for paying on delivery.": (1 - d) * w4,
                },
                within=FOUR_DECIMALS,
            ),
            Part(
                "What is the true price factor? Give four decimals.",
                m,
                "",
                f"It is {p1:g} × {1 - d:g} + {p2:g} × {w2:.4f} + {p4:g} × {w4:.4f}. An average of "
                "numbers near 1 must be near 1, so the analyst’s could never have been right.",
                {
                    "That is the analyst’s. Do its chances add up to 1?": without,
                    "That counts the early invoices as if they were paid when due.": (
                        without + p4 * w2
                    ),
                },
                within=FOUR_DECIMALS,
            ),
            Part(
                "By how much does the analyst understate the cost of the food?",
                spend * (m - without),
                "money/year",
                f"He has left out the early invoices, as if they cost nothing. The gap is "
                f"{spend:,g} × ({m:.4f} − {without:.4f}).",
                {"That is his whole cost, and not what it lacks.": spend * without},
            ),
        ],
    )


@problem(
    "The price of a better habit",
    D=span(1000, 3000, 50),
    C=span(30, 60),
    A=span(60, 140, 5),
    h=span(3, 7, 0.5),
    r=span(0.06, 0.14, 0.01),
    d=span(0.04, 0.08, 0.01),
    m=span(0.985, 1.015, 0.002),
    price=span(20_000, 90_000, 1000),
)
def better_habit(
    D: float, C: float, A: float, h: float, r: float, d: float, m: float, price: float
) -> Story:
    before, after = (sqrt(2 * A * D / (h + C * r * factor)) for factor in (m, 1 - d))
    saving = C * D * (m - 1 + d)
    plan = 1 if saving / r > price else 2
    return Story(
        f"A wholesaler buys {D:,g} lamps a year at {C:g} each. An order costs {A:g}, and storage "
        f"{h:g} per lamp and year. It discounts at the continuous rate of {r:.0%} a year, and its "
        f"careless habit of payment has the price factor {m:g}. With a new accounts system it "
        f"would pay every invoice on delivery, for {d:.0%} off.",
        [
            Part(
                "How many lamps would it then order at a time? The paper’s formula is good enough.",
                after,
                "lamps",
                f"The price factor becomes {1 - d:g}, so keeping a lamp costs $h + Crm$ = "
                f"{h + C * r * (1 - d):.4g} a year. The EOQ with that holding cost is hardly more "
                f"than the {before:.0f} lamps of the old habit.",
                {"That leaves out the interest on the stock.": sqrt(2 * A * D / h)},
            ),
            Part(
                "How much would it save on the lamps themselves?",
                saving,
                "money/year",
                f"They cost $CDm$ a year, so the saving is {C:g} × {D:,g} × ({m:g} − {1 - d:g}). "
                "A habit moves the cost far more than the order.",
                {"That is against the list price, and not against the old habit.": C * D * d},
                within=0.025,
            ),
            Part(
                f"The system costs {price:,g} once, and lasts for ever. Should the wholesaler buy "
                "it (plan 1) or not (plan 2)?",
                plan,
                "",
                f"A steady saving for ever is worth {saving:,.0f} / {r:g} = {saving / r:,.0f} "
                f"today, against the price of {price:,g}.",
                {"Set the price against the present value of all the savings.": 3 - plan},
                within=0,
            ),
        ],
        premise=abs(saving / r / price - 1) > 0.08,
    )
