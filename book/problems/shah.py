"""Problems on Shah's one-time offer of longer credit."""

from dataclasses import dataclass
from math import sqrt

from creditlot.course.problems import Part, Story, problem, span, years

SHOP = {
    "R": span(1500, 4500, 50),
    "C": span(16, 26),
    "margin": span(10, 20),
    "A": span(40, 90, 2),
    "h": span(3, 6, 0.5),
    "theta": span(0.05, 0.12, 0.01),
    "Ie": span(0.05, 0.09, 0.01),
    "Ic": span(0.1, 0.16, 0.01),
}
SERIES = r"The series, which makes the area under the stock $RT^2/2$, is good enough."


@dataclass(frozen=True)
class Shop:
    """The paper's retailer, with every exponential cut to its series."""

    R: float
    C: float
    margin: float
    A: float
    h: float
    theta: float
    Ie: float
    Ic: float

    @property
    def rates(self) -> tuple[float, float, float]:
        """Per unit and year: keeping, interest paid and interest earned."""
        return self.h + self.C * self.theta, self.C * self.Ic, (self.C + self.margin) * self.Ie

    def cost(self, T: float, due: float, case: int) -> float:
        """One cycle, by the formula of a case, whether or not it holds."""
        keep, pay, earn = self.rates
        interest = pay * (T - due) ** 2 - earn * due**2 if case == 1 else -earn * T * (2 * due - T)
        return self.A + self.R * (keep * T**2 + interest) / 2

    def regular(self, M: float) -> tuple[int, float]:
        """The case and the length of the best regular cycle."""
        keep, pay, earn = self.rates
        if self.R * (keep + earn) * M**2 < 2 * self.A:
            return 1, sqrt((2 * self.A + M**2 * self.R * (pay - earn)) / ((keep + pay) * self.R))
        return 2, sqrt(2 * self.A / ((keep + earn) * self.R))

    def told(self, who: str, goods: str) -> str:
        return (
            f"{who} sells {self.R:,g} {goods} a year at {self.C + self.margin:g} each, and buys "
            f"them at {self.C:g}. An order costs {self.A:g}, storage costs {self.h:g} per unit and "
            rf"year, and the stock deteriorates at $\theta$ = {self.theta:g} a year. Revenue earns "
            f"{self.Ie:.0%} a year until the invoice is due, and unsold stock is then financed at "
            f"{self.Ic:.0%}."
        )

    def itemised(self, T: float, due: float, case: int) -> str:
        stock, total = self.rates[0] * self.R * T**2 / 2, self.cost(T, due, case)
        interest = total - self.A - stock
        return (
            f"The order costs {self.A:g}, and storage and spoilage {stock:.2f}. By the formula of "
            f"Case {case}, interest {'costs' if interest > 0 else 'earns'} a net "
            f"{abs(interest):.2f}. So the cycle costs {total:.2f}."
        )

    def shown(self) -> str:
        keep, pay, earn = self.rates
        return rf"Here $h + C\theta$ = {keep:.4g}, $CI_c$ = {pay:.4g} and $PI_e$ = {earn:.4g}."


@problem("The cost of one order", **SHOP, due=[15, 20, 25], lasts=span(40, 60))
def one_order(due: float, lasts: float, **given: float) -> Story:
    shop, M, T = Shop(**given), years(due), years(lasts)
    (keep, pay, earn), R = shop.rates, shop.R
    stock, earned, paid = keep * R * T**2 / 2, earn * R * M**2 / 2, pay * R * (T - M) ** 2 / 2
    K = shop.cost(T, M, 1)
    return Story(
        f"{shop.told('A pharmacy', 'tubs of cream')} An order lasts {lasts:g} days, and its "
        f"invoice is due after {due:g}. {SERIES}",
        [
            Part(
                "What do storage and deterioration cost?",
                stock,
                "money/cycle",
                f"{shop.shown()} With $T$ = {T:.4g} years, the area under the stock is "
                f"{R * T**2 / 2:.4g}. Multiply it by {keep:.4g}.",
                {"That is storage alone. The same area counts spoilage.": stock * shop.h / keep},
                within=0.02,
            ),
            Part(
                "How much interest is earned?",
                earned,
                "money/cycle",
                f"The stock outlasts the credit, so the deposit is a triangle that ends at $M$ = "
                f"{M:.4g} years: $PI_eRM^2/2$ = {earn:.4g} × {R:,g} × {M:.4g}² / 2.",
                {
                    "That banks the purchase cost, but this retailer banks the revenue.": (
                        earned * shop.C * shop.Ie / earn
                    ),
                    "That goes on earning after the invoice is paid.": earn * R * T**2 / 2,
                },
                within=0.015,
            ),
            Part(
                "How much interest is paid?",
                paid,
                "money/cycle",
                f"The loan is the stock after the due day, at cost: $CI_cR(T - M)^2/2$ = "
                f"{pay:.4g} × {R:,g} × {T - M:.4g}² / 2.",
                {
                    "That charges from delivery, but the first days are free.": pay * R * T**2 / 2,
                    "That values the unsold stock at its selling price.": (
                        paid * (1 + shop.margin / shop.C)
                    ),
                },
                within=0.025,
            ),
            Part(
                "What does this policy cost in all, leaving out the units that are sold?",
                K / T,
                "money/year",
                f"A cycle costs {shop.A:g} + {stock:.2f} + {paid:.2f} − {earned:.2f} = {K:.2f}. "
                "Divide by its length.",
                {
                    "That is the cost of a cycle, and not of a year.": K,
                    "That adds the interest earned, which is a gain.": (K + 2 * earned) / T,
                },
            ),
        ],
    )


@problem("Business as usual", **SHOP, due=[15, 20, 30, 40, 45])
def business_as_usual(due: float, **given: float) -> Story:
    shop, M = Shop(**given), years(due)
    (keep, _, earn), (case, T) = shop.rates, shop.regular(M)
    threshold, K = shop.R * (keep + earn) * M**2, shop.cost(T, M, case)
    formula = (
        r"\sqrt{\frac{2A + M^2R(CI_c - PI_e)}{(h + C\theta + CI_c)R}}"
        if case == 1
        else r"\sqrt{\frac{2A}{(h + C\theta + PI_e)R}}"
    )
    return Story(
        f"{shop.told('A garden centre', 'sacks of seed')} It always has {due:g} days to pay. "
        f"{SERIES}",
        [
            Part(
                "Does the best cycle outlast the credit (Case 1), or end first (Case 2)?",
                case,
                "",
                rf"{shop.shown()} Compare $2A$ = {2 * shop.A:g} with $R(h + C\theta + PI_e)M^2$ = "
                f"{threshold:.4g}. The cycle outlasts the credit if $2A$ is the larger.",
                {"The minimum of that case’s formula lies outside the case.": 3 - case},
                within=0,
            ),
            Part(
                "How long is the best cycle?",
                365 * T,
                "days",
                f"In Case {case} it is ${formula}$ = {T:.4g} years.",
                {
                    "That is the plain EOQ, with neither spoilage nor interest.": (
                        365 * sqrt(2 * shop.A / (shop.h * shop.R))
                    ),
                    "That leaves out the interest.": 365 * sqrt(2 * shop.A / (keep * shop.R)),
                },
            ),
            Part(
                "What is the regular cost, $N_0$?",
                K / T,
                "money/year",
                f"{shop.itemised(T, M, case)} Divide that by its length, {T:.4g} years.",
                {
                    "That is the cost of a cycle, and not of a year.": K,
                    "That leaves out the interest.": shop.A / T + keep * shop.R * T / 2,
                },
                within=0.015,
            ),
        ],
        premise=abs(365 * T - due) > 3 and K > 0.5 * shop.A,
    )


@problem("Once only", **SHOP, usual=[10, 15], longer=[25, 30, 60, 75])
def once_only(usual: float, longer: float, **given: float) -> Story:
    shop, M, N = Shop(**given), years(usual), years(longer)
    (keep, pay, earn), R, (regular_case, T0) = shop.rates, shop.R, shop.regular(M)
    N0, threshold = round(shop.cost(T0, M, regular_case) / T0), R * keep * N
    case, rate, symbol = (1, pay, "CI_c") if threshold < N0 else (2, earn, "PI_e")
    T = (N0 / R + rate * N) / (keep + rate)
    K = shop.cost(T, N, case)
    return Story(
        f"{shop.told('A delicatessen', 'hams')} With its usual {usual:g} days to pay, its least "
        f"cost is $N_0$ = {N0:,} a year. For one order only, the supplier allows {longer:g} days. "
        f"{SERIES}",
        [
            Part(
                "Should the special order outlast the credit (Case 1), or be gone first (Case 2)?",
                case,
                "",
                f"{shop.shown()} For an order that ends on the due day, the marginal cost is "
                rf"$R(h + C\theta)N$ = {threshold:,.0f} a year. It pays to go on only if that is "
                f"below $N_0$ = {N0:,}.",
                {"Compare the regular cost with the marginal cost on the due day.": 3 - case},
                within=0,
            ),
            Part(
                "For how many days should the special order last?",
                365 * T,
                "days",
                "Stretch it until one more day costs as much as an ordinary day. In this case that "
                rf"means $(h + C\theta)T + {symbol}(T - N) = N_0/R$. So $T$ = ({N0 / R:.4g} + "
                f"{rate:.4g} × {N:.4g}) / {keep + rate:.4g} = {T:.4g} years. The paper’s quadratic "
                "gives nearly the same, if you keep all its digits.",
                {
                    "That would be right if the longer credit were for ever. A single order must "
                    "be set against the regular cost.": 365 * shop.regular(N)[1],
                },
                within=0.015,
            ),
            Part(
                "How much does the offer save?",
                T * N0 - K,
                "money",
                f"{shop.itemised(T, N, case)} It replaces {T:.4g} years of ordinary business, "
                f"which would have cost {T * N0:.2f}.",
                {
                    "That sets one cycle against another, but they are of different lengths.": (
                        T0 * N0 - K
                    ),
                    "That is a rate per year, but the offer comes only once.": N0 - K / T,
                },
                within=0.03,
            ),
        ],
        premise=abs(N0 / threshold - 1) > 0.08 and T * N0 - K > 0.15 * shop.A,
    )


@problem("The consultant’s table", **SHOP, due=[75, 90, 105], lasts=span(30, 50))
def consultant(due: float, lasts: float, **given: float) -> Story:
    shop, N, T = Shop(**given), years(due), years(lasts)
    (_, pay, earn), R = shop.rates, shop.R
    earned, claimed = earn * R * T * (N - T / 2), earn * R * N**2 / 2
    charged = pay * R * (N - T) ** 2 / 2
    error = claimed - earned - charged
    verdict = 1 if error > 0 else 2
    return Story(
        f"{shop.told('A paint shop', 'cans')} It has {due:g} days to pay for a special order that "
        f"will last {lasts:g} days. A consultant has costed that order with the formula of Case 1, "
        f"for stock that outlasts the credit. {SERIES}",
        [
            Part(
                "How much interest will the order really earn?",
                earned,
                "money",
                f"{shop.shown()} The stock is gone before the due day, so Case 2 holds. The "
                f"revenue comes in at $T/2$ on average, and earns $PI_eRT(N - T/2)$ = {earn:.4g} × "
                f"{R:,g} × {T:.4g} × {N - T / 2:.4g}.",
                {
                    "That is the consultant’s figure, for sales up to the due day.": claimed,
                    "That stops when the stock is gone, but the deposit goes on.": (
                        earn * R * T**2 / 2
                    ),
                },
                within=0.02,
            ),
            Part(
                "How much interest does the consultant’s formula charge?",
                charged,
                "money",
                f"It charges $CI_cR(T - N)^2/2$ = {pay:.4g} × {R:,g} × {N - T:.4g}² / 2, on stock "
                "that does not exist. The square hides that $T - N$ is negative.",
                {"That is the true charge. The formula does not know that it is misused.": 0},
                within=0.035,
            ),
            Part(
                "Is the consultant’s cost too low (1) or too high (2)?",
                verdict,
                "",
                f"He credits $PI_eRN^2/2$ = {claimed:.2f}, which is {claimed - earned:.2f} too "
                f"much, and charges {charged:.2f} too much. Both errors are the same triangle, so "
                "the larger of $PI_e$ and $CI_c$ decides.",
                {"There are two errors, which pull opposite ways. Compare them.": 3 - verdict},
                within=0,
            ),
        ],
        premise=abs(earn / pay - 1) > 0.08,
    )
