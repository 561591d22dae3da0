"""Problems on Jindal and Singh's ramp demand. Time is in days."""

from creditlot.course.problems import Part, Story, problem, span


def ramp(a: float, mu: float, goods: str) -> str:
    return (
        f"After each delivery, demand starts from nothing, rises by {a:g} {goods} a day each day, "
        f"and levels off on day {mu:g}."
    )


def sold(a: float, mu: float, day: float) -> float:
    """The chapter's S."""
    return a * mu * (day - mu / 2)


def weighted(a: float, mu: float, day: float) -> float:
    """The chapter's J."""
    return a * mu * (day**2 / 2 - mu**2 / 6)


def spoiled(a: float, mu: float, K: float, v: float) -> float:
    return a * mu * K * (v**3 / 6 - mu**3 / 24)


@problem(
    "Mangoes in season",
    a=span(10, 50),
    mu=span(6, 12),
    K=span(0.0004, 0.001, 0.0001),
    v=span(16, 24),
    eta=span(0.3, 0.8, 0.05),
)
def mangoes(a: float, mu: float, K: float, v: float, eta: float) -> Story:
    S, waste, short = sold(a, mu, v), spoiled(a, mu, K, v), a * mu * (30 - v)
    return Story(
        f"A stall gets mangoes every 30 days. {ramp(a, mu, 'mangoes')} Fruit that is $t$ days old "
        f"spoils at the rate $Kt$, with $K$ = {K:g}. The stock is to last until day {v:g}. After "
        f"that, {eta:.0%} of the demand waits for the next delivery. Draw the demand, and work to "
        "first order in $K$.",
        [
            Part(
                "How many mangoes are sold from the shelf?",
                S,
                "mangoes",
                f"Demand levels off at {a * mu:g} a day. The area under it is a triangle and a "
                rf"rectangle, $a\mu(v - \mu/2)$ = {a * mu:g} × ({v:g} − {mu / 2:g}).",
                {
                    "That has the full demand from the first day.": a * mu * v,
                    "That lets the demand rise for ever.": a * v**2 / 2,
                },
            ),
            Part(
                "How many spoil?",
                waste,
                "mangoes",
                r"A sale on day $u$ needs $Ku^2/2$ extra mangoes. Over all the sales that makes "
                rf"$a\mu K(v^3/6 - \mu^3/24)$ = {a * mu:g} × {K:g} × {waste / (a * mu * K):,.1f}.",
                {
                    "That keeps every mango until the last day.": S * K * v**2 / 2,
                    "That takes the rate to be constant, but it grows with age.": (
                        K * weighted(a, mu, v)
                    ),
                },
            ),
            Part(
                "How large is the whole order?",
                S + waste + eta * short,
                "mangoes",
                f"The shelf needs {S:,.0f} + {waste:,.0f}. In the last {30 - v:g} days "
                f"{short:,g} more are asked for, and {eta * short:,.0f} of those are backordered.",
                {
                    "That stocks the shelf, and forgets those who waited.": S + waste,
                    "That also buys for the customers who have left.": S + waste + short,
                    "That forgets the mangoes that spoil.": S + eta * short,
                },
            ),
        ],
        sketch={
            "x": "days since delivery",
            "y": "demand a day",
            "points": [(0, 0), (mu, a * mu), (v, a * mu)],
            "alt": "Demand rises in a straight line, and then stays level until the stock is gone.",
        },
    )


@problem(
    "Is there enough in the bank?",
    a=span(10, 50),
    mu=span(6, 10),
    K=span(0.0004, 0.001, 0.0001),
    v=span(19, 26),
    M=span(12, 17),
    c1=span(8, 14),
    margin=span(5, 12),
    Ie=span(0.005, 0.01, 0.001),
)
def enough_cash(
    a: float, mu: float, K: float, v: float, M: float, c1: float, margin: float, Ie: float
) -> Story:
    p, S, waste = c1 + margin, sold(a, mu, v), spoiled(a, mu, K, v)
    invoice, revenue, interest = c1 * (S + waste), p * sold(a, mu, M), p * Ie * weighted(a, mu, M)
    unpaid = invoice - revenue - interest
    case, other = (2.2, 2.1) if unpaid > 0 else (2.1, 2.2)
    return Story(
        f"A trader buys garlands at {c1:g} and sells them at {p:g}. {ramp(a, mu, 'garlands')} They "
        f"wilt at the rate $Kt$, with $K$ = {K:g}. The opening stock is to last until day {v:g}, "
        f"and its invoice is due on day {M:g}. Revenue earns {Ie:.1%} a day by the paper’s rule, "
        "under which a sale on day $t$ earns for $t$ days. Work to first order in $K$.",
        [
            Part(
                "How large is the invoice?",
                invoice,
                "money",
                rf"The trader will sell $a\mu(v - \mu/2)$ = {S:,.0f} garlands, and lose "
                rf"$a\mu K(v^3/6 - \mu^3/24)$ = {waste:,.1f}. Each costs {c1:g}.",
                {"That pays only for the garlands that are sold.": c1 * S},
            ),
            Part(
                "How much cash is there on the due day, with its interest?",
                revenue + interest,
                "money",
                rf"The revenue so far is $pa\mu(M - \mu/2)$ = {revenue:,.0f}. By the paper’s rule "
                rf"it has earned $pI_ea\mu(M^2/2 - \mu^2/6)$ = {interest:,.0f}.",
                {
                    "That leaves out the interest.": revenue,
                    "That counts sales that are made after the due day.": (
                        p * (S + Ie * weighted(a, mu, v))
                    ),
                },
            ),
            Part(
                "Which case holds: 1, 2.1 or 2.2?",
                case,
                "",
                "The stock outlasts the credit, so it is not Case 1. The cash "
                f"{'falls short of' if unpaid > 0 else 'exceeds'} the invoice by "
                f"{abs(unpaid):,.0f}.",
                {
                    "That is for stock that is gone before the invoice is due.": 1,
                    "Case 2.1 is for cash that covers the invoice, and 2.2 for a debt.": other,
                },
                within=0,
            ),
        ],
        premise=abs(unpaid) > 0.04 * invoice,
    )


@problem(
    "Whose interest?",
    a=span(10, 50),
    mu=span(8, 14),
    v=span(16, 22),
    M=span(24, 30),
    p=span(15, 30),
    Ie=span(0.0003, 0.0008, 0.0001),
)
def whose_interest(a: float, mu: float, v: float, M: float, p: float, Ie: float) -> Story:
    S, J = sold(a, mu, v), weighted(a, mu, v)
    paper, bank = p * Ie * (J + (M - v) * S), p * Ie * (M * S - J)
    return Story(
        f"A kiosk sells festival lanterns at {p:g}. {ramp(a, mu, 'lanterns')} The stock is gone on "
        f"day {v:g}, and the invoice is due on day {M:g}. Revenue earns simple interest of "
        f"{Ie:.2%} a day. Draw the revenue so far against the day.",
        [
            Part(
                "On which day is the average lantern sold?",
                J / S,
                "days",
                rf"The kiosk sells $S = a\mu(v - \mu/2)$ = {S:,.0f} lanterns. Weighted by their "
                rf"days they make $J = a\mu(v^2/2 - \mu^2/6)$ = {J:,.0f}. Divide $J$ by $S$.",
                {"That is for steady demand. On a ramp, more of the sales come late.": v / 2},
            ),
            Part(
                "How much interest is earned by the paper’s rule for Case 1?",
                paper,
                "money",
                "The paper lets a sale on day $t$ earn for $t$ days, and then the whole revenue "
                f"for the last {M - v:g}: $pI_e(J + (M - v)S)$ = {p:g} × {Ie:g} × "
                f"{J + (M - v) * S:,.0f}.",
                {
                    "That stops when the stock is gone, but the deposit goes on.": p * Ie * J,
                    "That is what a bank would pay.": bank,
                },
            ),
            Part(
                "How much would a bank pay, for the days from each sale to the due day?",
                bank,
                "money",
                f"The average sale waits {M:g} − {J / S:.4g} days, so the interest is "
                f"$pI_e(MS - J)$ = {p:g} × {Ie:g} × {M * S - J:,.0f}. This is the area under the "
                "curve. The paper takes the area to its left, which on a ramp is larger.",
                {
                    "That is the paper’s rule, under which the last sale earns the most.": paper,
                    "That banks all the revenue on the day of delivery.": p * Ie * M * S,
                },
            ),
        ],
    )


@problem(
    "As much as can be paid for",
    c4=span(3, 9, 0.1),
    a=span(10, 50),
    mu=span(6, 10),
    M=span(11, 15),
    c1=span(10, 14),
    margin=span(6, 12),
    c5=span(4, 8),
    eta=span(0.4, 0.7, 0.1),
    h=span(0.15, 0.3, 0.01),
    Ie=span(0.001, 0.003, 0.0005),
)
def no_debt(
    c4: float,
    a: float,
    mu: float,
    M: float,
    c1: float,
    margin: float,
    c5: float,
    eta: float,
    h: float,
    Ie: float,
) -> Story:
    p, s = c1 + margin, c4 + (1 - eta) * (c5 - c1)
    level, cash = s / (h - p * Ie), p * (sold(a, mu, M) + Ie * weighted(a, mu, M))
    edge = cash / (c1 * a * mu) + mu / 2
    return Story(
        f"A shop gets umbrellas every 30 days, at {c1:g} each, and sells them at {p:g}. "
        f"{ramp(a, mu, 'umbrellas')} Nothing spoils, so $K$ = 0, and storage costs {h:g} per "
        f"umbrella and day. Each customer who finds the shelf empty costs {c4:g}. Of these, "
        f"{eta:.0%} wait, and each of the rest costs {c5:g} more. The invoice for the opening "
        f"stock is due on day {M:g}, and revenue earns {Ie:.2%} a day by the paper’s rule. The "
        "owner wants the least cost, as the paper counts it, but will not go into debt.",
        [
            Part(
                "On which stockout day is the formula of Case 2.1 least?",
                level,
                "days",
                rf"One more sale from stock saves $s = c_4 + (1 - \eta)(c_5 - c_1)$ = {s:.4g}. It "
                f"costs $hv$ to store, and earns $pI_ev$. So the slope is zero at "
                f"$v = s/(h - pI_e)$ = {s:.4g} / {h - p * Ie:.4g}.",
                {
                    "That leaves out the interest.": s / h,
                    "That forgets that a lost customer needs no umbrella to be bought.": (
                        (s + (1 - eta) * c1) / (h - p * Ie)
                    ),
                },
            ),
            Part(
                "What is the last stockout day for which the cash covers the invoice?",
                edge,
                "days",
                f"On the due day there is $pS(M) + pI_eJ(M)$ = {cash:,.0f}, whatever the stock. "
                rf"That pays for {cash / c1:,.1f} umbrellas. Set this equal to $a\mu(v - \mu/2)$, "
                rf"with $a\mu$ = {a * mu:g}.",
                {
                    "That forgets the ramp, during which fewer are sold.": edge - mu / 2,
                    "That is the due day. The margin pays for stock that lasts longer.": M,
                },
            ),
            Part(
                "On which day should the stock run out?",
                min(level, edge),
                "days",
                f"The cost falls all through Case 1, and goes on falling until day {level:.1f}. "
                f"But Case 2.1 holds only until day {edge:.1f}. So take the earlier of the two.",
                {
                    "The slope is zero there, but the cash would not cover the invoice."
                    if level > edge
                    else "The shop could pay for that, but the cost is rising by then.": max(
                        level, edge
                    )
                },
            ),
        ],
        premise=min(level, edge) > M + 2 and max(level, edge) < 29,
    )
