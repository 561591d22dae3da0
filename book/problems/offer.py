"""Problems on a supplier's terms."""

from math import exp, log, sqrt

from creditlot.course.problems import Part, Story, problem, span, years


@problem(
    "The discount or the overdraft",
    wait=span(20, 80, 5),
    first=[10, 15, 20],
    d=span(0.01, 0.03, 0.005),
    bank=span(0.08, 0.3, 0.005),
    invoice=span(4000, 20_000, 100),
)
def discount_or_overdraft(
    wait: float, first: float, d: float, bank: float, invoice: float
) -> Story:
    time, last, owed = years(wait), first + wait, (1 - d) * invoice
    simple, continuous = d / (1 - d) / time, log(1 / (1 - d)) / time
    effective, interest = exp(continuous) - 1, owed * ((1 + bank) ** time - 1)
    day, other = (first, last) if bank < effective else (last, first)
    return Story(
        f"A florist gets an invoice for {invoice:,g}, marked “{100 * d:g}/{first:g} net {last:g}”. "
        f"The days count from delivery. She has no cash until day {last:g}, but has an overdraft "
        f"with an effective annual rate of {bank:.1%}.",
        [
            Part(
                "What is the effective annual rate of passing up the discount?",
                100 * effective,
                "%",
                f"By waiting she borrows {100 - 100 * d:g} for {wait:g} days, and repays 100. A "
                f"year has 365 / {wait:g} = {1 / time:.4g} such loans. So raise 100 / "
                f"{100 - 100 * d:g} to that power, and subtract 1.",
                {
                    "That is the simple rate, with no interest on interest.": 100 * simple,
                    "That makes the loan start on delivery, but the first days are free either "
                    "way.": 100 * ((1 - d) ** (-365 / last) - 1),
                },
            ),
            Part(
                f"If she pays on day {first:g} from the overdraft, how much interest has the bank "
                f"charged by day {last:g}?",
                interest,
                "money",
                f"She borrows {owed:,.2f} for {time:.4g} years. The debt grows by the factor "
                f"{1 + bank:g} to that power, which is {(1 + bank) ** time:.5f}.",
                {
                    "That treats an effective rate as a simple one.": owed * bank * time,
                    "That borrows from the day of delivery.": (
                        owed * ((1 + bank) ** years(last) - 1)
                    ),
                },
            ),
            Part(
                "On which day should she pay?",
                day,
                "",
                f"The supplier lends at {effective:.1%} and the bank at {bank:.1%}, both effective "
                f"rates, and she takes the cheaper loan. In money, the discount is "
                f"{d * invoice:,.2f} and the bank’s interest {interest:,.2f}.",
                {"That takes the dearer loan. Compare the two rates on the same basis.": other},
                within=0,
            ),
        ],
        premise=0.04 < abs(bank / effective - 1) < 0.4,
    )


@problem(
    "Two printers",
    r=span(0.08, 0.3, 0.005),
    C=span(20, 40),
    d=[0.02, 0.025, 0.03],
    markup=[-0.01, 0.01, 0.02],
    days=[60, 75, 90],
    D=span(1500, 4000, 50),
    A=span(30, 60),
    h=span(2, 5, 0.5),
)
def two_printers(
    r: float, C: float, d: float, markup: float, days: float, D: float, A: float, h: float
) -> Story:
    rival = round(C * (1 + markup), 1)
    early, late = (1 - d) * exp(-r * years(10)), exp(-r * years(30))
    m1, m2 = min(early, late), exp(-r * years(days))
    offer, price = (1, m1 * C) if m1 * C < m2 * rival else (2, m2 * rival)
    g = h + price * r
    return Story(
        f"A museum shop sells {D:,g} catalogues a year. One printer asks {C:g} a copy on "
        f"{100 * d:g}/10 net 30 (offer 1), and another {rival:.2f} on net {days:g} (offer 2). With "
        f"either, an order costs {A:g} and the days count from delivery. Storage costs {h:g} per "
        f"copy and year, and the shop’s money {r:.1%} a year, as a continuous rate.",
        [
            Part(
                "What is the price factor of offer 1? Give four decimals.",
                m1,
                "",
                f"Only two days are worth considering. Day 10 gives $(1 - d)e^{{-rM_1}}$ = "
                f"{early:.4f}, and day 30 gives $e^{{-rM}}$ = {late:.4f}. Take the lesser.",
                {
                    "That is for day 30, but the discount is the better choice.": late,
                    "That forgets that the discount comes with ten days of credit.": 1 - d,
                    "That takes the discount and the 30 days, but the shop gets only one.": (
                        (1 - d) * late
                    ),
                },
                within=0.0004,
            ),
            Part(
                "Which offer is better?",
                offer,
                "",
                f"Terms turn a price $C$ into $mC$. Offer 1 comes to {m1:.4f} × {C:g} = "
                f"{m1 * C:.2f}, and offer 2 to {m2:.4f} × {rival:.2f} = {m2 * rival:.2f}.",
                {"Neither the price nor the terms decide alone. Multiply them.": 3 - offer},
                within=0,
            ),
            Part(
                "How many copies should the shop then order at a time? The series is good enough.",
                sqrt(2 * A * D / g),
                "copies",
                f"The carrying cost is $g = h + mCr$ = {h:g} + {price:.2f} × {r:g} = {g:.4g}. The "
                f"order is the EOQ with $g$ for $h$: √(2 × {A:g} × {D:,g} / {g:.4g}).",
                {
                    "That leaves out the interest on the stock.": sqrt(2 * A * D / h),
                    "That leaves out the storage.": sqrt(2 * A * D / (g - h)),
                },
                within=0.015,
            ),
        ],
        premise=early < late and abs(m1 * C / (m2 * rival) - 1) > 0.002,
    )


@problem(
    "A minimum order",
    D=span(1200, 3600, 50),
    C=span(10, 20),
    A=span(20, 45),
    h=span(2, 4, 0.5),
    r=span(0.1, 0.2, 0.01),
    days=[45, 60, 75, 90],
    least=span(350, 900, 50),
)
def minimum_order(
    D: float, C: float, A: float, h: float, r: float, days: float, least: float
) -> Story:
    m = exp(-r * years(days))
    g, G = h + m * C * r, (1 - m) * C * D
    Q0, F0 = sqrt(2 * A * D / g), sqrt(2 * A * D * g)
    overhead, z = A * D / least + g * least / 2, 1 + G / F0
    largest = Q0 * (z + sqrt(z**2 - 1))
    plan = 1 if least < largest else 2
    return Story(
        f"A wine bar buys {D:,g} bottles a year at {C:g} each, cash on delivery. An order costs "
        f"{A:g}, storage {h:g} per bottle and year, and money {r:.0%} a year, as a continuous "
        f"rate. The merchant offers net {days:g} on orders of at least {least:g} bottles. The "
        "series is good enough throughout.",
        [
            Part(
                "What would the terms save on the price of the wine, if there were no minimum?",
                G,
                "money/year",
                f"The price factor is $m = e^{{-rM}}$ = {m:.4f}, and the saving is "
                f"$G = (1 - m)CD$ = {1 - m:.4g} × {C:g} × {D:,g}.",
                {
                    "That is the saving on one order, not on a year’s.": G * least / D,
                    "That is a whole year’s interest, but each invoice waits for less.": r * C * D,
                },
                within=0.03,
            ),
            Part(
                "With the terms, by how much does the minimum raise the overhead, which is the "
                "cost of ordering and carrying stock?",
                overhead - F0,
                "money/year",
                f"With $g = h + mCr$ = {g:.4g}, the natural order is $Q_0$ = {Q0:.1f}, and its "
                f"overhead $F_0$ = {F0:,.1f}. An order of {least:g} has the overhead "
                f"$AD/Q + gQ/2$ = {overhead:,.1f}.",
                {
                    "That is the whole overhead. The bar paid some of it already.": overhead,
                    "That is the extra carrying, but the bar also places fewer orders.": (
                        g * (least - Q0) / 2
                    ),
                },
                within=0.025,
            ),
            Part(
                "Should the bar meet the minimum (plan 1), or go on paying cash (plan 2)?",
                plan,
                "",
                f"The terms save {G:,.0f} a year, and the larger order costs {overhead - F0:,.0f}.",
                {"Set what the terms save against what the larger order costs.": 3 - plan},
                within=0,
            ),
            Part(
                "What is the largest minimum that would be worth meeting?",
                largest,
                "bottles",
                f"The extra overhead equals $G$ at $Q_0(z + \\sqrt{{z^2 - 1}})$, where "
                f"$z = 1 + G/F_0$ = {z:.4g}.",
                {"That is the smaller root, below the natural order.": Q0**2 / largest},
                within=0.025,
            ),
        ],
        premise=2 * Q0 < least < D / 3 and abs(least / largest - 1) > 0.08,
    )


@problem(
    "The bookkeeper’s figure",
    D=span(2000, 6000, 100),
    C=span(15, 30),
    ratio=span(1.6, 2.4, 0.1),
    r=span(0.08, 0.16, 0.01),
    days=[60, 75, 90],
    lasts=span(20, 35),
    rise=span(0.2, 1, 0.05),
)
def bookkeeper(
    D: float, C: float, ratio: float, r: float, days: float, lasts: float, rise: float
) -> Story:
    P, M, T = round(ratio * C), years(days), years(lasts)
    m = exp(-r * M)
    true, earned, spared = (1 - m) * C * D, P * r * D * (M - T / 2), C * r * D * T / 2
    plan = 1 if m * (C + rise) < C else 2
    return Story(
        f"A toy shop sells {D:,g} puzzles a year at {P:g}, and buys them at {C:g}, cash on "
        f"delivery. An order lasts {lasts:g} days, whatever the terms. The shop borrows and saves "
        f"at {r:.0%} a year. Its supplier is thinking of offering net {days:g}.",
        [
            Part(
                "By discounting, with that as a continuous rate, what would the credit save on the "
                "price of the puzzles?",
                true,
                "money/year",
                f"The price factor is $m = e^{{-rM}}$ = {m:.4f}, and the saving is $(1 - m)CD$ = "
                f"{1 - m:.4g} × {C:g} × {D:,g}.",
                {"That uses the selling price, but only the invoice is put off.": true * P / C},
                within=0.03,
            ),
            Part(
                "The bookkeeper counts simple interest. Without credit, the shop pays it on the "
                "cost of its stock. With credit, it pays none, and earns it on each sale’s whole "
                "price until that order’s invoice is due. What does he say that the credit saves?",
                earned + spared,
                "money/year",
                f"The shop is spared $CrDT/2$ = {spared:,.1f} a year. A sale comes at $T/2$ on "
                f"average, so the deposit earns $PrD(M - T/2)$ = {earned:,.1f}. The sum is too "
                "high, because it credits the terms with interest on the shop’s own profit.",
                {
                    "That leaves out the interest that the shop no longer pays.": earned,
                    "That banks only the cost of each puzzle, as the primer does.": C * r * D * M,
                },
            ),
            Part(
                f"For the credit, the supplier wants {rise:.2f} more a puzzle. Should the shop "
                "accept (plan 1), or go on paying cash (plan 2)?",
                plan,
                "",
                f"On the day of delivery the new price is worth {m:.4f} × {C + rise:.2f} = "
                f"{m * (C + rise):.2f}, against {C:g} in cash. The bookkeeper would pay up to "
                f"{(earned + spared) / D:.2f} more a puzzle, which is too much.",
                {"Compare the new price with the old in money of the day of delivery.": 3 - plan},
                within=0,
            ),
        ],
        premise=abs(m * (C + rise) - C) > 0.05 and rise * D < earned + spared,
    )
