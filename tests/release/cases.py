"""What was asked of each release when it was recorded."""

from dataclasses import dataclass, field

PAPERS = ("shah", "kumari-pakkala", "singh-kumar", "jindal-singh")


@dataclass(frozen=True)
class Release:
    models: tuple[str, ...]
    modules: tuple[str, ...]
    """Those whose `__all__` was offered."""
    changes: dict[str, str]
    """By chapter, the parameters with which its notebook is run again."""
    solved: tuple[str, ...]
    names: tuple[str, ...] = ()
    """What else the docs or the notebooks import."""
    typed: dict[str, dict] = field(default_factory=dict)
    """By file, the arguments of `read_published`."""
    addresses: tuple[str, ...] = ()

    @property
    def commands(self):
        changed = (f"{name} {values}" for name, values in self.changes.items())
        return [f"solve {rest}" for rest in (*self.models, *changed, *self.solved)]


def files(model, *names):
    return [f"{model} --scenarios scenarios/{name}" for name in names]


FIRST = Release(
    models=PAPERS,
    modules=(
        "creditlot",
        "creditlot.display",
        "creditlot.replication",
        *(f"creditlot.papers.{paper.replace('-', '_')}" for paper in PAPERS),
    ),
    changes={
        "shah": "ordering_cost=50 N=45/365 θ=12%",
        "kumari-pakkala": "prob_on_delivery=0.3 p4=0.5 sliding_discount_rate=2%",
        "singh-kumar": "credit_period=4 λ=5",
        "jindal-singh": "credit_period=15",
    },
    solved=(
        "shah N=45 Ic=10 h=20%",
        "shah h=0 theta=0 Ic=0",
        "shah A=-1",
        *files(
            "shah",
            "plain.csv",
            "plain.csv h=5",
            "plain.csv --keep theta",
            "title.csv",
            "semicolons.csv",
            "doubtful.csv",
            "doubtful.csv --decimal ,",
            "separator.csv",
            "unicode.tsv",
            "western.csv",
            "polish.csv --encoding cp1250",
            "bad-rows.csv",
            "labels.csv",
            "kept.csv --keep thetta --keep M_days",
            "workbook.xlsx",
            "workbook.xlsx --sheet Winter",
        ),
        *(f"{paper} --scenarios scenarios/{paper}.csv" for paper in PAPERS[1:]),
    ),
)

EXAMPLE = {"A": 50, "h": 4, "M": "15/365"}
SECOND = Release(
    models=(*PAPERS, "offer"),
    modules=(*FIRST.modules, "creditlot.offer", "creditlot.cycles"),
    names=(
        "creditlot.catalogue:load",
        "creditlot.display.ledger:overview",
        "creditlot.display.markup:latex",
        "creditlot.explorer:Explorer",
        "creditlot.explorer:Formulas",
        "creditlot.explorer:LiveFigure",
        "creditlot.kernel:one_by_one",
        "creditlot.model:Inputs",
        "creditlot.model:Model",
        "creditlot.model:Rule",
        "creditlot.model:Value",
        "creditlot.model:quantity",
        "creditlot.numerics:exprel",
        "creditlot.offer.terms:read_terms",
        "creditlot.parameters:Parameter",
        "creditlot.replication.published:packaged_tables",
        "creditlot.results:Result",
        "creditlot.units:YEAR",
    ),
    changes={
        "shah": "ordering_cost=€50 N=6weeks θ=1%/month",
        "kumari-pakkala": "credit_period=20d p1=70% p3=20%",
        "singh-kumar": "credit_period=4 λ=5",
        "jindal-singh": "credit_period=2weeks",
        "offer": "terms=1/15,n/45 interest_rate=12% minimum_order=200",
    },
    solved=(
        "offer 'terms=2/10 net 30' r=40%",
        "offer terms=COD moq=500",
        "offer credit_period=60d",
        "offer 'terms=net 60' Qmin=300 theta=0.5",
        "offer 'terms=3% COD' R=5000",
        "offer h=0 r=0",
        "offer 'terms=net 30 EOM'",
        *files("shah", "units.csv", "unit-row.csv", "two-rows.csv"),
        *files(
            "offer",
            "terms.csv",
            "terms.csv r=15% C=12",
            "terms-and-numbers.csv",
            "net-days.csv",
            "labels.csv",
            "kept.csv --keep Annual_Demand --keep Price",
            "formats.xlsx",
        ),
    ),
    typed={
        "labels.csv": {"varies": "N", "inputs": EXAMPLE, "source": "Table 2"},
        "one-at-a-time.csv": {"varies": ["parameter", "value"], "inputs": EXAMPLE},
        "assigned.tsv": {"varies": "change", "inputs": EXAMPLE, "tags": "case"},
        "two-inputs.csv": {"varies": ["M", "N"], "inputs": EXAMPLE},
        "quoted.csv": {"varies": "A", "tags": ["note"]},
        "unit-heading.csv": {"varies": "lead (days)", "inputs": EXAMPLE},
    },
    addresses=(
        "shah?extended_credit_period=45&deterioration_rate=12%25",
        "shah?N=75/365&θ=0.2&A=$50",
        "kumari-pakkala?p1=0.3&p4=50%25&r1=2%25&M=3+weeks",
        "singh-kumar?credit_period=4&lambda=5",
        "singh-kumar?literal_default=1&p=20",
        "jindal-singh?M=15&Ie=2%25",
        "offer?",
        "offer?terms_a=1/10+net+30&terms_b=net+90&interest_rate=15%25",
        "offer?terms_a=net+30&minimum_order_b=300&unit_cost=12&demand_rate=1200",
        "offer?terms_a=3%25+COD&Qmin_a=150&C=35&r=0.4&theta=0.5",
    ),
)

RELEASES = {"ef55032": FIRST, "9847c5b": SECOND}
