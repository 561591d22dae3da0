"""Answers as students type them, for `creditlot mark` and for practice in the page alike."""

from creditlot.course.answers import Key

BAGS = Key(1250.5, 12, "bags", [(884.2, 8.8, "The 2 is missing.")])
DAYS = Key(39.3, 0.7, "days", [(49.0, 0.7, "That is the other case.")])
RATE = Key(12.0, 0.12, "%", [])
MONEY = Key(40.0, 0.4, "money/year", [])
FACTOR = Key(0.9755, 0.0004, "", [])
CASE = Key(2.0, 0.0, "", [(1.0, 0.0, "That case does not hold.")])
SUBCASE = Key(2.1, 0.0, "", [])

_CASES = [
    (BAGS, "right", "1250|1,250|1.250,5|1,250.5|1 250|1\u202f250,5|1'250|1250 Bags|1250 units"),
    (BAGS, "right", "Q = 1250|Q*=1,250 bags.|about 1250|≈1250|~ 1250|1.25e3|１２５０| 1250 |=1250"),
    (BAGS, "right", "1250 bags of beans"),
    (BAGS, "wrong", "|  |125|12,500|1,25|1.25|884|0|1,25,000"),
    (BAGS, "unclear", "lots|1250 or 884|1,2,5|1250 days|$1250|1200-1300|-1250|nan|1e999|-|.|1/0"),
    (DAYS, "right", "39|39 days|39,3|39.3d|day 39|5.6 weeks|0.108 years|0,108 years|39/365 years"),
    (DAYS, "wrong", "38|49 days|7 weeks|39 weeks"),
    (DAYS, "unclear", "0.108|39%|39 bags|39 days (0.108 years)|2026-02-01|thirty-nine|39 m"),
    (RATE, "right", "12|12%|12 %|12,0%|0.12|12 per cent|12% a year|12% p.a."),
    (RATE, "wrong", "0.12%|13%|1.2"),
    (RATE, "unclear", "12% a month|12 days|$12"),
    (MONEY, "right", "$40|40 €|€ 40,00|40 USD a year|Rs. 40|40 per year|$40/yr|40 money per year"),
    (MONEY, "wrong", "$40 a month|$4|40,000.0"),
    (MONEY, "unclear", "−40|40%|40k|=SUM(A1)"),
    (FACTOR, "right", "0.9755|,9755|.9757|97.55%|m = 0,9755"),
    (FACTOR, "wrong", "0.98|9755"),
    (CASE, "right", "2|Case 2|case2|plan 2|Offer 2.|2.0|(2)|plan 2 is cheaper|2 orders"),
    (CASE, "wrong", "1|Case 1|3"),
    (CASE, "unclear", "Case II|the second|1 or 2"),
    (SUBCASE, "right", "2.1|Case 2,1"),
    (SUBCASE, "wrong", "2|2.2"),
]
CASES = [(key, verdict, typed) for key, verdict, texts in _CASES for typed in texts.split("|")]
