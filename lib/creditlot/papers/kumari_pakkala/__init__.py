"""Kumari & Pakkala (2012): how much to order when the time of payment is uncertain."""

from creditlot.papers.kumari_pakkala.exact import Costs, Solution, evaluate, solve
from creditlot.papers.kumari_pakkala.inputs import MODEL

NAME = "Kumari & Pakkala (2012)"
CITATION = (
    "Mohini Kumari and T. P. M. Pakkala (2012). Inventory Policy under Trade Credit when Time of "
    "Payment is Uncertain. International Journal of Mathematical Archive 3(7), 2669-2679."
)

__all__ = ["CITATION", "MODEL", "NAME", "Costs", "Solution", "evaluate", "solve"]
