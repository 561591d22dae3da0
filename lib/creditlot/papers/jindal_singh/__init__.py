"""Jindal & Singh: demand that ramps up, decay that speeds up, and three cases of trade credit."""

from creditlot.papers.jindal_singh.costs import Costs, evaluate
from creditlot.papers.jindal_singh.exact import Solution, solve
from creditlot.papers.jindal_singh.inputs import MODEL

NAME = "Jindal & Singh"
CITATION = (
    "Shruti Jindal and S. R. Singh. Economic Order Quantity Model for Deteriorating Items with "
    "Trade Credit Financing and Ramp Type Demand under Shortages. International Journal of "
    "Engineering Researches and Management Studies. Our copy shows no year."
)

__all__ = ["CITATION", "MODEL", "NAME", "Costs", "Solution", "evaluate", "solve"]
