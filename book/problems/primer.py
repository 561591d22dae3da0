"""Problems on the primer. The first four need neither deterioration nor interest."""

from math import exp, sqrt

from creditlot.course.problems import Part, Story, problem, span, years


@problem(
    "Two delivery rounds",
    monthly=span(40, 190, 2),
    A=span(20, 60),
    h=span(3, 9, 0.5),
    short=[14, 21, 28],
    long=[42, 49, 56, 63, 70],
)
def two_rounds(monthly: float, A: float, h: float, short: float, long: float) -> Story:
    D = 12 * monthly
    Q, least = sqrt(2 * A * D / h), sqrt(2 * A * h * D)
    one, two = (A / years(days) + h * D * years(days) / 2 for days in (short, long))
    plan, cycle = (1, short) if one < two else (2, long)
    return Story(
        f"A bakery uses {monthly:g} sacks of flour a month. The mill charges {A:g} for a delivery, "
        f"and storing a sack costs {h:g} a year. The bakery never runs out.",
        [
            Part(
                "How many sacks should it order at a time?",
                Q,
                "sacks",
                f"The holding cost is for a year, so demand must be too: 12 × {monthly:g} = "
                rf"{D:,g} sacks. Then $Q^* = \sqrt{{2AD/h}}$ = √(2 × {A:g} × {D:,g} / {h:g}).",
                {
                    "That sets a month’s demand against a year’s holding cost.": Q / sqrt(12),
                    "The 2 is missing. On average the store holds half an order.": Q / sqrt(2),
                },
            ),
            Part(
                "What do ordering and holding then cost together?",
                least,
                "money/year",
                rf"At the best order the two are equal, and add up to $\sqrt{{2AhD}}$ = "
                f"√(2 × {A:g} × {h:g} × {D:,g}).",
                {
                    "That is only one of the two costs, which are equal here.": least / 2,
                    "That charges storage on the whole order, and not on half of it.": 1.5 * least,
                },
            ),
            Part(
                f"The mill now delivers only every {short:g} days (plan 1) or every {long:g} days "
                "(plan 2). Which plan is cheaper?",
                plan,
                "",
                f"The best cycle is {365 * Q / D:.1f} days, and lies between the two. A cycle $T$, "
                f"in years, costs $A/T + hDT/2$. That is {one:,.1f} a year for plan 1, and "
                f"{two:,.1f} for plan 2.",
                {"Cost both. What counts is the ratio to the best cycle, not the gap.": 3 - plan},
                within=0,
            ),
            Part(
                "What does the cheaper plan cost?",
                min(one, two),
                "money/year",
                f"Ordering costs {A / years(cycle):,.1f} and holding "
                f"{h * D * years(cycle) / 2:,.1f}. They are no longer equal, yet their sum is only "
                f"{min(one, two) / least - 1:.0%} above the least, because the bottom is flat.",
                {
                    "That is the cost of the best cycle, which is no longer on offer.": least,
                    "That is the cost of the other plan.": max(one, two),
                },
            ),
        ],
        premise=short < 365 * Q / D < long and min(one, two) > 1.035 * least,
    )


@problem(
    "A slower supplier",
    daily=span(6, 30),
    T=span(12, 24),
    near=span(3, 9),
    far=span(20, 60),
)
def lead_time(daily: float, T: float, near: float, far: float) -> Story:
    D, Q = 365 * daily, daily * T
    coming = int(far // T)
    shelf = daily * far - coming * Q
    return Story(
        f"A pet shop sells {D:,g} tins of cat food a year, at a steady pace, and orders {Q:g} at a "
        f"time. An order arrives {near:g} days after it is placed, and should arrive just as the "
        "shelf runs empty.",
        [
            Part(
                "How many tins should be left when the shop orders?",
                daily * near,
                "tins",
                f"The shop sells {D:,g} / 365 = {daily:g} tins a day. The reorder point is the "
                f"demand during the lead time, {daily:g} × {near:g}.",
                {"That many are sold before the order is placed, not after.": Q - daily * near},
            ),
            Part(
                f"The supplier moves abroad, and the lead time becomes {far:g} days. Once the shop "
                "has settled to this, how many earlier orders are still on their way whenever it "
                "places a new one?",
                coming,
                "",
                f"The lead time changes when to order, but not how much. So an order is still "
                f"placed every {Q:g} / {daily:g} = {T:g} days. Count the whole cycles in the lead "
                f"time: {far:g} / {T:g} = {far / T:.2f}.",
                {"That counts the new order too, or one that has already arrived.": coming + 1},
                within=0,
            ),
            Part(
                "How many tins are on the shelf at that moment?",
                shelf,
                "tins",
                f"The shelf and the earlier orders must together cover the {daily:g} × {far:g} = "
                f"{daily * far:,g} tins that will be sold before the new order comes. The earlier "
                f"orders bring {coming} × {Q:g} of them, and the shelf holds the rest.",
                {
                    "The shelf never holds so many. Some of them are on their way.": daily * far,
                    "That is the old reorder point, for the short lead time.": daily * near,
                },
            ),
        ],
        premise=1 <= coming <= 3 and 2 <= far % T <= T - 2,
    )


@problem(
    "A waiting list",
    D=span(300, 900, 10),
    A=span(60, 140, 5),
    h=span(12, 24),
    k=span(30, 70, 2),
    fee=span(100, 400, 10),
)
def waiting_list(D: float, A: float, h: float, k: float, fee: float) -> Story:
    both = h * k / (h + k)
    T, plain = sqrt(2 * A / (both * D)), sqrt(2 * A / (h * D))
    empty, cost, before = T * h / (h + k), 2 * A / T, 2 * A / plain
    plan = 1 if cost + fee < before else 2
    return Story(
        f"A furniture shop sells {D:g} desks a year. A delivery costs {A:g}, and storing a desk "
        f"costs {h:g} a year. With a waiting list, customers would wait for a desk that is out of "
        f"stock, at a cost to the shop of {k:g} per desk and year of waiting.",
        [
            Part(
                "With the waiting list, how long is the best cycle?",
                365 * T,
                "days",
                f"It is the EOQ cycle with $hk/(h + k)$ = {both:.4g} in the place of $h$: "
                f"√(2 × {A:g} / ({both:.4g} × {D:g})) = {T:.4g} years.",
                {
                    "That is the best cycle for a shop that never runs out.": 365 * plain,
                    "That adds the two costs. But a desk is stored or awaited, never both.": (
                        365 * sqrt(2 * A / ((h + k) * D))
                    ),
                },
            ),
            Part(
                "How many customers are waiting when a delivery arrives?",
                D * empty,
                "customers",
                f"The shelf is empty for the share $h/(h + k)$ = {h / (h + k):.4g} of the cycle, "
                f"or {empty:.4g} years. Customers join the list at {D:g} a year.",
                {
                    "That many are served from stock. Waiting is the dearer, so it is the shorter "
                    "part of the cycle.": D * (T - empty),
                    "That is the whole order.": D * T,
                },
            ),
            Part(
                "What do ordering, holding and waiting cost together?",
                cost,
                "money/year",
                r"As for the EOQ, the least cost is twice the ordering cost, $2A/T$ = "
                f"2 × {A:g} / {T:.4g}.",
                {
                    "That leaves out the cost of waiting.": cost / 2 * (1 + k / (h + k)),
                    "That is the least cost without a waiting list.": before,
                },
            ),
            Part(
                f"Keeping the list would take clerical work worth {fee:g} a year. Should the shop "
                "keep one (plan 1), or never run out (plan 2)?",
                plan,
                "",
                rf"Never running out costs $\sqrt{{2AhD}}$ = {before:,.0f} a year. So the list "
                f"saves {before - cost:.0f}, and costs {fee:g}.",
                {"Compare the clerical work with what the list saves in a year.": 3 - plan},
                within=0,
            ),
        ],
        premise=abs(before - cost - fee) > 20,
        sketch={
            "x": "days since delivery",
            "y": "desks in stock",
            "points": [(0, D * (T - empty)), (365 * (T - empty), 0), (365 * T, -D * empty)],
            "alt": "The stock falls in a straight line, through zero into a smaller backlog.",
        },
    )


@problem(
    "A new picture: made, not delivered",
    daily=span(20, 60),
    made=span(80, 150, 5),
    run=span(6, 12),
    A=span(80, 200, 10),
    h=span(1.5, 4, 0.1),
)
def made_gradually(daily: float, made: float, run: float, A: float, h: float) -> Story:
    D, Q, peak = 365 * daily, made * run, (made - daily) * run
    share = 1 - daily / made
    best = sqrt(2 * A * D / (h * share))
    return Story(
        f"A farm sells {daily:g} jars of jam a day, every day. When the store is empty it starts a "
        f"batch of {Q:,g} jars, which come off the line at {made:g} a day while sales go on. "
        f"Setting up the line costs {A:g}, and storing a jar costs {h:g} a year. Draw the stock "
        "over one cycle.",
        [
            Part(
                "What is the most that the store ever holds?",
                peak,
                "jars",
                f"The line runs for {Q:,g} / {made:g} = {run:g} days. On each of them the stock "
                f"rises by {made:g} − {daily:g} jars, and afterwards it only falls.",
                {"That is the whole batch, but some of it is sold while the line runs.": Q},
            ),
            Part(
                "What does storage cost?",
                h * peak / 2,
                "money/year",
                "A cost is a rate times an area. The picture is still a triangle, so the average "
                f"stock is half of its height, and costs {h:g} × {peak:,g} / 2.",
                {
                    "That is for a batch that arrives all at once.": h * Q / 2,
                    "That is for a store that is always at its fullest.": h * peak,
                },
            ),
            Part(
                "Which size of batch makes set-ups and storage together the cheapest?",
                best,
                "jars",
                f"Whatever the batch $Q$, the peak is the share $s$ = 1 − {daily:g} / {made:g} = "
                f"{share:.4g} of it. So a year costs $AD/Q + hsQ/2$, with $D$ = {D:,g}. This is "
                f"the EOQ cost with $hs$ for $h$, and is least at √(2 × {A:g} × {D:,g} / "
                f"({h:g} × {share:.4g})).",
                {
                    "That is the EOQ. A lower peak makes a larger batch worth while.": (
                        best * sqrt(share)
                    ),
                    "That is the peak of the best batch, and not the batch.": best * share,
                },
            ),
        ],
        premise=0.3 < share < 0.8,
        sketch={
            "x": "days since the line started",
            "y": "jars in store",
            "points": [(0, 0), (run, peak), (Q / daily, 0)],
            "alt": "A triangle: the stock rises while the line runs, and then falls to zero.",
        },
    )


@problem(
    "A cold room",
    D=span(2000, 5000, 50),
    C=span(6, 12, 0.5),
    A=span(30, 60),
    h=span(2, 4, 0.5),
    theta=span(0.9, 1.6, 0.1),
    days=span(40, 60),
    rent=span(400, 1200, 25),
)
def cold_room(
    D: float, C: float, A: float, h: float, theta: float, days: float, rent: float
) -> Story:
    keep, cold, T = h + C * theta, h + C * 0.3, years(days)
    best, Q = sqrt(2 * A / (keep * D)), D / theta * (exp(theta * T) - 1)
    warm_cost, cold_cost = sqrt(2 * A * keep * D), sqrt(2 * A * cold * D)
    plan = 1 if cold_cost + rent < warm_cost else 2
    return Story(
        f"A grocer sells {D:,g} boxes of dates a year, and pays {C:g} a box. A delivery costs "
        rf"{A:g}, and shelf space {h:g} per box and year. The dates deteriorate at $\theta$ = "
        f"{theta:g} a year.",
        [
            Part(
                "How long is the best cycle? The series is good enough.",
                365 * best,
                "days",
                rf"A box on the shelf costs $h + C\theta$ = {keep:.4g} a year. With that for $h$, "
                f"the EOQ cycle is √(2 × {A:g} / ({keep:.4g} × {D:,g})) = {best:.4g} years.",
                {
                    "That ignores the boxes that spoil.": 365 * sqrt(2 * A / (h * D)),
                    "That adds a rate to a cost. A spoiled box loses its purchase price.": (
                        365 * sqrt(2 * A / ((h + theta) * D))
                    ),
                },
                within=0.035,
            ),
            Part(
                f"Once, the importer closes for a holiday, and one order must last {days:g} days. "
                "How large must it be? Do not use the series.",
                Q,
                "boxes",
                rf"The order is the opening stock, $(D/\theta)(e^{{\theta T}} - 1)$, with $T$ = "
                f"{T:.4g} years: ({D:,g} / {theta:g}) × {exp(theta * T) - 1:.4f}. Of these boxes, "
                f"{D * T:,.0f} are sold, and the rest spoil.",
                {
                    "That many are sold. The grocer must also buy those that spoil.": D * T,
                    "That lets every box age for the whole cycle, but most are sold sooner.": (
                        D * T * exp(theta * T)
                    ),
                },
            ),
            Part(
                rf"A cold room would cut $\theta$ to 0.3, for a rent of {rent:,g} a year on top of "
                "the shelf space. In an ordinary year, should the grocer rent it (plan 1) or not "
                "(plan 2)?",
                plan,
                "",
                r"Give each plan its own best cycle, which costs $\sqrt{2A(h + C\theta)D}$ a year. "
                f"That is {warm_cost:,.0f} now, and {cold_cost:,.0f} with the cold room. It saves "
                f"{warm_cost - cold_cost:,.0f}, and costs {rent:,g}.",
                {"Find the least cost at each rate, and then add the rent to one.": 3 - plan},
                within=0,
            ),
        ],
        premise=abs(warm_cost - cold_cost - rent) > 60,
    )


@problem(
    "Time to pay",
    D=span(900, 2400, 25),
    C=span(10, 18),
    A=span(25, 50),
    h=span(2, 4, 0.5),
    Ie=span(0.03, 0.06, 0.01),
    Ic=span(0.18, 0.28, 0.01),
    days=[20, 25, 30, 60, 70, 75],
)
def time_to_pay(D: float, C: float, A: float, h: float, Ie: float, Ic: float, days: float) -> Story:
    M, owing, saving = years(days), h + C * Ic, h + C * Ie
    cash = sqrt(2 * A * owing * D)
    T1 = sqrt((2 * A + C * D * M**2 * (Ic - Ie)) / (owing * D))
    T2 = sqrt(2 * A / (saving * D))
    F1, F2 = owing * D * T1 - C * Ic * D * M, saving * D * T2 - C * Ie * D * M
    case, T, F, other, wrong = (1, T1, F1, T2, F2) if T1 >= M else (2, T2, F2, T1, F1)
    misfit = "is gone before the invoice is due" if case == 1 else "outlasts the credit"
    formula = "(h + CI_c)DT_1 - CI_cDM" if case == 1 else "(h + CI_e)DT_2 - CI_eDM"
    return Story(
        f"A café uses {D:,g} kg of beans a year, at {C:g} a kg, and has {days:g} days to pay. An "
        f"order costs {A:g}, and storage {h:g} per kg and year. Until the invoice is due, the café "
        f"banks the cost of the beans that it has used, at {Ie:.0%} a year. It then borrows at "
        f"{Ic:.0%} for those that are left. All interest is simple.",
        [
            Part(
                "Does the best order outlast the credit (Case 1), or is it gone first (Case 2)?",
                case,
                "",
                r"The minimum of Case 1 is $T_1 = \sqrt{\frac{2A + CDM^2(I_c - I_e)}{(h + CI_c)D}}$"
                f" = {365 * T1:.1f} days, with $M$ = {M:.4g} years. That of Case 2 is "
                rf"$T_2 = \sqrt{{\frac{{2A}}{{(h + CI_e)D}}}}$ = {365 * T2:.1f} days. Case 1 needs "
                f"$T_1$ to be at least {days:g} days, and Case 2 needs $T_2$ to be less. Only one "
                "of them meets its own condition.",
                {"The minimum of that case’s formula lies outside the case.": 3 - case},
                within=0,
            ),
            Part(
                "For how many days should one order last?",
                365 * T,
                "days",
                f"Take the minimum that meets its condition, $T_{case}$ = {T:.4g} years.",
                {
                    f"That is the formula for an order that {misfit}. Yours would last "
                    f"{365 * other:.0f} days, with {days:g} of credit, so that formula does not "
                    "apply to it.": 365 * other,
                },
            ),
            Part(
                f"What does the credit save, against the best policy of a café that pays on "
                f"delivery with a loan at {Ic:.0%}?",
                cash - F,
                "money/year",
                rf"Paying on delivery costs $\sqrt{{2A(h + CI_c)D}}$ = {cash:,.1f} a year. At a "
                f"minimum the two terms in $T$ are equal, so with credit the cost is ${formula}$ "
                f"= {F:,.1f}.",
                {
                    "That uses the formula of the case that does not hold.": cash - wrong,
                    "That compares with a café whose money is free. Without the credit it would "
                    "pay interest.": sqrt(2 * A * h * D) - F,
                },
                within=0.04,
            ),
        ],
        premise=abs(365 * T - days) > 3 and F > 0,
    )


@problem(
    "A new picture: some now, the rest later",
    invoice=span(12_000, 40_000, 250),
    down=[0.25, 0.3, 0.4, 0.6],
    lasts=span(30, 50),
    due=[60, 75, 90],
    Ie=span(0.03, 0.07, 0.01),
    Ic=span(0.14, 0.24, 0.01),
)
def down_payment(
    invoice: float, down: float, lasts: float, due: float, Ie: float, Ic: float
) -> Story:
    loan, rest, clear = down * invoice, (1 - down) * invoice, down * lasts
    triangle, rectangle = rest * years(lasts - clear) / 2, rest * years(due - lasts)
    paid = Ic * loan * years(clear) / 2
    return Story(
        f"A bicycle shop’s order costs {invoice:,g}, and sells steadily in {lasts:g} days. The "
        f"maker wants {down:.0%} on delivery, which the shop borrows at {Ic:.0%} a year, and the "
        f"rest on day {due:g}. The purchase cost of each bicycle sold goes first to repay the "
        f"loan, and after that into a deposit at {Ie:.0%}. All interest is simple, and is settled "
        "apart. Draw the balance for one order.",
        [
            Part(
                "After how many days is the loan repaid?",
                clear,
                "days",
                f"Sales bring in the whole invoice in {lasts:g} days, so they bring in {down:.0%} "
                f"of it in {down:.0%} of that time.",
                {"That is when the last bicycle goes. The loan is for only some of them.": lasts},
            ),
            Part(
                "How much interest does the shop pay on this order?",
                paid,
                "money/order",
                f"The loan is a triangle, {loan:,g} deep and {years(clear):.4g} years long. "
                f"Multiply its area by the rate: {Ic:g} × {loan:,g} × {years(clear):.4g} / 2.",
                {
                    "That is a rectangle, but the loan shrinks with every sale.": 2 * paid,
                    "That lets the loan run until the stock is gone.": paid / down,
                },
            ),
            Part(
                "How much interest does it earn on this order?",
                Ie * (triangle + rectangle),
                "money/order",
                f"The deposit rises to {rest:,g} on day {lasts:g}, and stays there until day "
                f"{due:g}. In money times years, the triangle is {triangle:,.1f} and the rectangle "
                f"{rectangle:,.1f}. Multiply their sum by {Ie:g}.",
                {
                    "That stops when the stock is gone, but the deposit goes on.": Ie * triangle,
                    "That is for a shop that pays nothing on delivery.": (
                        Ie * invoice * years(due - lasts / 2)
                    ),
                },
            ),
        ],
        sketch={
            "x": "days since delivery",
            "y": "balance",
            "points": [(0, -loan), (clear, 0), (lasts, rest), (due, rest)],
            "alt": "The balance rises from a debt to a deposit, and stays level until the due day.",
        },
    )


@problem(
    "Cheaper, or later?",
    C=span(40, 90),
    cut=span(0.015, 0.06, 0.005),
    days=[60, 75, 90, 120],
    r=span(0.1, 0.24, 0.01),
    lot=span(40, 120, 5),
    gap=[2, 3, 4],
)
def cheaper_or_later(C: float, cut: float, days: float, r: float, lot: float, gap: float) -> Story:
    cash, M, T = round(C * (1 - cut), 1), years(days), gap / 12
    today = C * exp(-r * M)
    offer, price = (1, today) if today < cash else (2, cash)
    value = lot * price / (1 - exp(-r * T))
    return Story(
        f"A garage buys {lot:g} tyres every {gap:g} months, starting today and for ever. It can "
        f"pay {C:g} a tyre {days:g} days after delivery (offer 1), or {cash:.2f} on delivery "
        f"(offer 2). It discounts at the continuous rate of {r:.0%} a year.",
        [
            Part(
                "What does a tyre cost under offer 1, in money of the day of delivery? Give two "
                "decimals.",
                today,
                "money/tyre",
                f"The payment is {M:.4g} years away, so it counts $e^{{-rM}}$ = {today / C:.4f} "
                f"times. Multiply that by {C:g}.",
                {
                    "That makes it grow. A later payment is worth less today.": C * exp(r * M),
                    "That waits for a whole year.": C * exp(-r),
                },
                within=0.002,
            ),
            Part(
                "Which offer is better?",
                offer,
                "",
                f"Credit is the same as a lower price, so compare {today:.2f} with {cash:.2f}.",
                {"Compare the two prices in money of the same day.": 3 - offer},
                within=0,
            ),
            Part(
                "Under the better offer, what is the present value of all the tyres that the "
                "garage will ever buy?",
                value,
                "money",
                f"One order is worth {lot:g} × {price:.2f} = {lot * price:,.0f} on its day of "
                f"delivery. Each counts $e^{{-rT}}$ times the one before, with $T$ = {gap:g} / 12, "
                f"so divide by $1 - e^{{-rT}}$ = {1 - exp(-r * T):.4g}.",
                {
                    "That is the cost per year. Divide it by the rate.": r * value,
                    "That leaves out today’s order.": value - lot * price,
                },
            ),
        ],
        premise=abs(today / cash - 1) > 0.004,
    )
