"""Compare what a paper prints with what its formulas give. Nothing here knows any one paper."""

from creditlot.replication.causes import Cause, Misprint
from creditlot.replication.equations import Claim, EquationCheck, check
from creditlot.replication.printed import Printed
from creditlot.replication.published import Case, parse_published
from creditlot.replication.refereeing import referee
from creditlot.replication.typed import read_published
from creditlot.replication.verdicts import Finding, Replication

__all__ = [
    "Case",
    "Cause",
    "Claim",
    "EquationCheck",
    "Finding",
    "Misprint",
    "Printed",
    "Replication",
    "check",
    "parse_published",
    "read_published",
    "referee",
]
