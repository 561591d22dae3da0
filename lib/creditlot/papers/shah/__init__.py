"""Shah (2010): how much to order when the supplier extends the credit period once."""

from creditlot.papers.shah.exact import Costs, Solution, evaluate, solve
from creditlot.papers.shah.inputs import MODEL

NAME = "Shah (2010)"
CITATION = (
    "Nita H. Shah (2010). A Lot-Size Model for Deteriorating Items under Conditions of a One-Time "
    "Only Extended Credit Period. International Journal of Mathematics and Mathematical Sciences."
)

__all__ = ["CITATION", "MODEL", "NAME", "Costs", "Solution", "evaluate", "solve"]
