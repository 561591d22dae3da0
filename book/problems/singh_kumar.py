"""Problems on Singh and Kumar's customers who may not wait, and may not pay."""

from creditlot.course.problems import Part, Story, problem, span


@problem(
    "Bills that are never paid",
    a=span(200, 400, 5),
    b=span(1.8, 2.8, 0.1),
    c=span(4, 10),
    s=span(70, 100, 2),
    p=span(30, 46, 2),
    n=[2, 3],
    lam=[2, 2.5, 3],
    rise=[10, 12, 15],
)
def unpaid_bills(
    a: float, b: float, c: float, s: float, p: float, n: float, lam: float, rise: float
) -> Story:
    D, f = a - b * s + c * n, 1 - n**-lam
    m, fewer, wider = s * f - p, D - b * rise, (s + rise) * f - p
    plan = 1 if wider * fewer > m * D else 2
    return Story(
        f"A farm store buys feed at {p:g} a sack, and sells it at $s$ = {s:g} with $n$ = {n:g} "
        f"months to pay. Its demand is $a - bs + cn$ sacks a month, with $a$ = {a:g}, $b$ = {b:g} "
        rf"and $c$ = {c:g}. The share of its bills that is paid is $1 - n^{{-\lambda}}$, with "
        rf"$\lambda$ = {lam:g}. Leave out the costs of ordering, stock and shortages.",
        [
            Part(
                "What is the margin on a sack, once unpaid bills are allowed for?",
                m,
                "money/sack",
                f"The share that is paid is {f:.4f}. Every sack must be bought, paid for or not, "
                f"so the margin is {s:g} × {f:.4f} − {p:g}.",
                {
                    "That has every customer pay.": s - p,
                    "That loses only the profit on an unpaid sack, but its cost is lost too.": (
                        (s - p) * f
                    ),
                },
            ),
            Part(
                "What does the store earn?",
                m * D,
                "money/month",
                f"Demand is {a:g} − {b:g} × {s:g} + {c:g} × {n:g} = {D:.4g} sacks a month, and "
                f"each brings in {m:.2f}.",
                {
                    "That leaves out the customers whom the credit brings.": m * (D - c * n),
                    "That is the money collected, before the feed is paid for.": s * f * D,
                },
            ),
            Part(
                f"Should it raise its price by {rise:g} (plan 1), or keep it (plan 2)?",
                plan,
                "",
                f"The margin would grow to {wider:.2f}, and demand would fall to {fewer:.4g}. That "
                f"makes {wider * fewer:,.0f} a month, against {m * D:,.0f}.",
                {"Both the margin and the demand change. Multiply them.": 3 - plan},
                within=0,
            ),
        ],
        premise=fewer > 30 and m > 10 and abs(wider * fewer / (m * D) - 1) > 0.02,
    )


@problem(
    "How much to order",
    D=span(400, 1200, 20),
    alpha=span(0.02, 0.05, 0.005),
    beta=[2, 3],
    v=span(1.3, 1.8, 0.1),
    w=span(0.5, 0.9, 0.1),
    delta=span(0.1, 0.25, 0.01),
)
def how_much(D: float, alpha: float, beta: float, v: float, w: float, delta: float) -> Story:
    T = v + w
    spoiled, lost = D * alpha * v ** (beta + 1) / (beta + 1), D * delta * w**2 / 2
    Q = D * T + spoiled - lost
    return Story(
        f"A cheesemonger meets a demand of {D:,g} cheeses a month, and has a delivery every "
        f"{T:.1f} months. The shelf is to run empty after {v:g} months. The cheese has Weibull "
        rf"deterioration with $\alpha$ = {alpha:g} and $\beta$ = {beta:g}. Of the customers who "
        rf"face a wait of $w$ months, the share $e^{{-\delta w}}$ stay, with $\delta$ = {delta:g}. "
        r"Work to first order in $\alpha$ and $\delta$, as the paper does.",
        [
            Part(
                "How many cheeses spoil in a cycle?",
                spoiled,
                "cheeses",
                r"A sale at the age $u$ needs $\alpha u^\beta$ extra cheeses. Over all the sales "
                rf"from stock that makes $D\alpha v^{{\beta+1}}/(\beta + 1)$ = {D:,g} × {alpha:g} "
                f"× {v ** (beta + 1):.4g} / {beta + 1:g}.",
                {
                    "That lets every cheese age until the shelf is empty.": spoiled * (beta + 1),
                    "That goes on to the end of the cycle, but an empty shelf cannot spoil.": (
                        spoiled * (T / v) ** (beta + 1)
                    ),
                },
            ),
            Part(
                "How many customers are lost in a cycle?",
                lost,
                "customers",
                rf"The waits run from 0 to $T - v$ = {w:g}, and the share $\delta w$ leave. That "
                rf"makes $D\delta(T - v)^2/2$ = {D:,g} × {delta:g} × {w:g}² / 2.",
                {
                    "That is the paper’s slip. It takes the time since the last delivery for the "
                    "wait until the next.": D * delta * (T**2 - v**2) / 2,
                    "That gives every customer the longest wait.": 2 * lost,
                },
            ),
            Part(
                "How large is each order? Give the nearest whole number.",
                Q,
                "cheeses",
                f"It is the demand of a whole cycle, {D * T:,.0f}, plus the {spoiled:.1f} that "
                f"spoil, less the {lost:.1f} customers who leave.",
                {
                    "That is per month, like the paper’s column, and not per order.": Q / T,
                    "That stocks the shelf, and forgets those who waited.": D * v + spoiled,
                    "That also buys for the customers who have left.": Q + lost,
                },
                within=0.003,
            ),
        ],
        premise=alpha * v**beta < 0.15,
    )


@problem(
    "Dearer with age",
    D=span(100, 300, 5),
    m=span(20, 40),
    O=span(300, 700, 25),
    h1=span(0.6, 1.4, 0.1),
    h2=span(0.8, 1.6, 0.1),
    k=span(3, 7, 0.5),
    v=span(1.8, 2.8, 0.1),
    w=span(0.5, 0.9, 0.1),
)
def dearer_with_age(
    D: float, m: float, O: float, h1: float, h2: float, k: float, v: float, w: float
) -> Story:
    T, flat, ageing = v + w, h1 * D * v**2 / 2, h2 * D * v**3 / 6
    waiting = k * D * w**2 / 2
    costs = O + flat + ageing + waiting
    return Story(
        f"A nursery sells {D:g} young trees a month, at a margin of {m:g} each. None dies, but "
        "they need more care as they grow: a tree that came $t$ months ago costs $h_1 + h_2t$ a "
        f"month, with $h_1$ = {h1:g} and $h_2$ = {h2:g}. An order costs {O:g}, and comes every "
        f"{T:.1f} months. The stock runs out after {v:g} months. Every later customer waits, at a "
        f"cost of {k:g} per tree and month. Draw the stock over one cycle.",
        [
            Part(
                "What does caring for the trees cost?",
                flat + ageing,
                "money/cycle",
                f"Integrate $(h_1 + h_2t)D(v - t)$ from 0 to $v$. The two parts are $h_1Dv^2/2$ = "
                f"{flat:,.1f} and $h_2Dv^3/6$ = {ageing:,.1f}.",
                {
                    "That has the square of the time in the second part, as the paper prints it. "
                    "Its units show that it needs the cube.": flat + ageing / v,
                    "That charges each tree at the rate of its last day throughout.": (
                        flat + 2 * ageing
                    ),
                    "That leaves out the part that grows with age.": flat,
                },
            ),
            Part(
                "What does the waiting cost?",
                waiting,
                "money/cycle",
                f"The backlog is a triangle with the base $T - v$ = {w:g}. So it costs "
                f"$kD(T - v)^2/2$ = {k:g} × {D:g} × {w:g}² / 2.",
                {"That gives every customer the longest wait.": 2 * waiting},
            ),
            Part(
                "What is the profit?",
                m * D - costs / T,
                "money/month",
                f"The margin brings in {m * D:,.0f} a month. With the order, a cycle costs "
                f"{costs:,.1f}, which must be spread over {T:.1f} months.",
                {
                    "That takes a cycle’s costs from a month’s margin.": m * D - costs,
                    "That is the profit of a cycle, and not of a month.": m * D * T - costs,
                },
            ),
        ],
        premise=costs < 0.8 * m * D,
        sketch={
            "x": "days since delivery, at 30 a month",
            "y": "trees in stock",
            "points": [(0, D * v), (30 * v, 0), (30 * T, -D * w)],
            "alt": "The stock falls in a straight line, through zero into a smaller backlog.",
        },
    )


@problem(
    "The last customer",
    p=span(30, 70),
    d=span(2, 8),
    alpha=span(0.01, 0.03, 0.005),
    h1=span(0.8, 2, 0.1),
    m=span(25, 50),
    l=span(4, 12),
    k=span(2, 5, 0.5),
    delta=span(0.04, 0.1, 0.01),
    v=span(1.1, 1.6, 0.1),
    w=span(0.4, 0.9, 0.1),
)
def last_customer(
    p: float,
    d: float,
    alpha: float,
    h1: float,
    m: float,
    l: float,
    k: float,
    delta: float,
    v: float,
    w: float,
) -> Story:
    spoilage, storage = (p + d) * alpha * v**2, h1 * (v + 2 * alpha * v**3 / 3)
    leaving, waiting = (m + l) * delta * w, k * (w - delta * w**2)
    stocked, short = spoilage + storage, leaving + waiting
    plan = 1 if stocked > short else 2
    return Story(
        f"A seed merchant has a delivery every {v + w:.1f} months, and runs out after {v:g}. A bag "
        rf"costs {p:g}, earns a margin of {m:g}, and costs {h1:g} a month to store. It has Weibull "
        rf"deterioration with $\alpha$ = {alpha:g} and $\beta$ = 2, and a spoiled bag costs {d:g} "
        f"more to dispose of. A backorder costs {k:g} a month. Customers’ impatience is "
        rf"$\delta$ = {delta:g}, and each who leaves costs {l:g} in goodwill. Work to first order "
        r"in $\alpha$ and $\delta$.",
        [
            Part(
                "What do spoilage and storage cost for the last customer who is served from stock?",
                stocked,
                "money/customer",
                r"That sale needs $\alpha v^2$ extra bags, which cost $p + d$ each: "
                rf"{spoilage:.3f}. Storage, theirs included, is $h_1(v + 2\alpha v^3/3)$ = "
                f"{storage:.3f}. Together they are the slope of the cost of the stock phase.",
                {
                    "That pays to dispose of the spoiled bags, but not to buy them.": (
                        stocked - p * alpha * v**2
                    ),
                    "That is the spoilage alone.": spoilage,
                },
                within=0.04,
            ),
            Part(
                "What is lost, on average, on the first customer who finds the shelf empty?",
                short,
                "money/customer",
                rf"The wait is $w$ = {w:g} months. With the chance $\delta w$ the customer leaves, "
                f"and the margin and the goodwill are both lost: {leaving:.3f}. Otherwise the "
                rf"customer waits, which adds $kw(1 - \delta w)$ = {waiting:.3f}.",
                {
                    "That forgets the margin on a lost sale.": short - m * delta * w,
                    "That is the waiting alone, but some customers leave.": waiting,
                },
                within=0.035,
            ),
            Part(
                "With the same cycle, should the merchant run out earlier (plan 1) or later "
                "(plan 2)?",
                plan,
                "",
                f"The two customers come at the same moment. One costs {stocked:.2f} from stock, "
                f"and the other {short:.2f} without. Shorten the phase that is dearer, until the "
                "two costs are equal.",
                {"That lengthens the phase whose last customer is the dearer.": 3 - plan},
                within=0,
            ),
        ],
        premise=abs(stocked / short - 1) > 0.12,
    )
