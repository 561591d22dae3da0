"""Declare a model, and run it on values as people type them. Nothing here knows any one model."""

from creditlot.model.rules import Inputs, Problem, Rule, Value
from creditlot.model.running import (
    CYCLE,
    NO_FINITE_OPTIMUM,
    OPTIMAL,
    OVERFLOW,
    Model,
    ModelWarning,
    labels,
    one_by_one,
    quantity,
)

__all__ = [
    "CYCLE",
    "NO_FINITE_OPTIMUM",
    "OPTIMAL",
    "OVERFLOW",
    "Inputs",
    "Model",
    "ModelWarning",
    "Problem",
    "Rule",
    "Value",
    "labels",
    "one_by_one",
    "quantity",
]
