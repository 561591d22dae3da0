"""What a supplier's terms are worth, by discounted cash. This is the book's own model."""

from creditlot.offer.exact import MODEL, Costs, Solution, evaluate, solve

NAME = "Supplier's terms"

__all__ = ["MODEL", "NAME", "Costs", "Solution", "evaluate", "solve"]
