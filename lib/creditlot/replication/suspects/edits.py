"""The small changes that are tried on a function's code."""

import ast
import copy
from collections.abc import Collection, Iterator, Mapping, Sequence
from types import CodeType, FunctionType
from typing import Any, NamedTuple

from creditlot.replication.suspects.sandbox import Source

TAP = "__tap__"
"""The name under which `tapped` code calls for each value that it computes."""

_SUM, _PRODUCT = (ast.Add, ast.Sub), (ast.Mult, ast.Div)
_IDLE = (ast.Assert, ast.Raise, ast.JoinedStr, ast.arg)
_WHOLES = (ast.Attribute, ast.Subscript, ast.Starred)
_SERIES = {
    "exp": ("1 + X", "1 + X + X**2 / 2", "1 + X + X**2 / 2 + X**3 / 6"),
    "expm1": ("X", "X + X**2 / 2", "X + X**2 / 2 + X**3 / 6"),
    "log": ("X - 1", "X - 1 - (X - 1)**2 / 2"),
    "log1p": ("X", "X - X**2 / 2"),
}
_MISREAD: dict[float, list[float]] = {365: [360], 360: [365], 0.5: [1, 0.25]}
_ORDERS = ("first", "second", "third")


class _Place(NamedTuple):
    """An expression, and the list or the node that holds it."""

    source: Source
    node: Any
    parent: Any
    holder: Any
    key: int | str

    @property
    def where(self) -> str:
        return f"line {self.node.lineno} of {self.source.function.__name__.strip('<>')}"


class Edit(NamedTuple):
    description: str
    changes: Sequence[tuple[_Place, str]]
    """Each place with the code that is to stand there."""

    def codes(self) -> dict[FunctionType, CodeType]:
        try:
            for place, text in self.changes:
                place.holder[place.key] = ast.parse(text, mode="eval").body
            return {place.source.function: place.source.compiled() for place, _ in self.changes}
        finally:
            for place, _ in self.changes:
                place.holder[place.key] = place.node


def _places(source: Source, parent: ast.AST) -> Iterator[_Place]:
    """Every expression that has a part in the result."""
    for field, value in ast.iter_fields(parent):
        holder: Any = value if isinstance(value, list) else vars(parent)
        for key in range(len(value)) if holder is value else [field]:
            if isinstance(node := holder[key], ast.AST) and not isinstance(node, _IDLE):
                if _is_read(node):
                    yield _Place(source, node, parent, holder, key)
                yield from _places(source, node)


def _is_read(node: ast.AST) -> bool:
    is_target = isinstance(getattr(node, "ctx", None), ast.Store | ast.Del)
    return isinstance(node, ast.expr) and not is_target


def _all_places(source: Source) -> list[_Place]:
    statements = source.tree.body[:-1]
    return [place for statement in statements for place in _places(source, statement)]


def _is(node: ast.AST, operators: tuple[type, ...]) -> bool:
    return isinstance(node, ast.BinOp | ast.AugAssign) and isinstance(node.op, operators)


def _called(node: ast.AST) -> str:
    return ast.unparse(node.func).rpartition(".")[2] if isinstance(node, ast.Call) else ""


def _shown(node: ast.AST) -> str:
    text = ast.unparse(node)
    return text if len(text) <= 60 else f"{text[:57]}..."


def _slips(place: _Place) -> Iterator[tuple[str, str]]:
    """Each slip that could be made in one expression: the words for it, and the code."""
    _, node, parent, _, key = place
    x, shown, called = f"({ast.unparse(node)})", _shown(node), _called(node)
    if _is(parent, _SUM) and not (key == "left" and _is(node, _SUM)):
        yield f"the term `{shown}` left out", "0"
        yield f"the sign of `{shown}` turned", f"-{x}"
        yield f"the term `{shown}` doubled", f"2 * {x}"
        yield f"the term `{shown}` halved", f"{x} / 2"
    if _is(parent, _PRODUCT) and not (key == "left" and _is(node, _PRODUCT)):
        sign = "/" if key != "left" and isinstance(parent.op, ast.Div) else "*"
        factor = f"({shown})" if _is(node, _SUM + _PRODUCT) else shown
        yield f"`{sign} {factor}` left out", "1"
        yield f"`{'*' if sign == '/' else '/'} {factor}` in place of `{sign} {factor}`", f"1 / {x}"
        yield f"the factor `{shown}` squared", f"{x} ** 2"
    if isinstance(node, ast.Compare) or (key == "test" and not isinstance(parent, ast.While)):
        yield from ((f"`{shown}` taken as always {way.lower()}", way) for way in ("True", "False"))
        yield f"the test `{shown}` reversed", f"not {x}"
    if isinstance(node, ast.UnaryOp) and isinstance(node.op, ast.USub):
        yield f"the sign of `{shown}` turned", f"-{x}"
    if isinstance(node, ast.BinOp) and isinstance(node.op, ast.Pow):
        yield f"`** {_shown(node.right)}` left out of `{shown}`", ast.unparse(node.left)
    if isinstance(node, ast.BinOp) and _is(node, _PRODUCT):
        sign = "*" if isinstance(node.op, ast.Mult) else "/"
        left, right = ast.unparse(node.left), ast.unparse(node.right)
        if _is(node.left, _SUM):
            yield f"the brackets round `{_shown(node.left)}` left out", f"{left} {sign} ({right})"
        if _is(node.right, _SUM + _PRODUCT * (sign == "/")):
            yield f"the brackets round `{_shown(node.right)}` left out", f"({left}) {sign} {right}"
    if isinstance(node, ast.Constant) and isinstance(n := node.value, int | float):
        for other in _MISREAD.get(n, [n - 1, n + 1] * (2 <= n <= 6)):
            yield f"{other:g} in place of {n:g} in `{_shown(parent)}`", str(other)
    if isinstance(node, ast.Call):
        if called in ("max", "min", "maximum", "minimum", "where", "abs", "sqrt"):
            for kept in node.args[called == "where" :]:
                yield f"`{shown}` taken as always `{_shown(kept)}`", ast.unparse(kept)
        for keyword in node.keywords:
            rest = ast.Call(node.func, node.args, [k for k in node.keywords if k is not keyword])
            yield f"`{_shown(keyword)}` left out of `{shown}`", ast.unparse(rest)


def _series(node: Any, order: int) -> str:
    return _SERIES[_called(node)][order].replace("X", f"({ast.unparse(node.args[0])})")


def slips(sources: Sequence[Source]) -> Iterator[Edit]:
    """Terms and factors lost, signs turned, branches fixed, and series cut short."""
    places = [place for source in sources for place in _all_places(source)]
    for names, what in ((("exp", "expm1"), "exponential"), (("log", "log1p"), "logarithm")):
        calls = [place for place in places if _called(place.node) in names and place.node.args]
        for order in range(len(_SERIES[names[0]])):
            words = f"cut to its series of {_ORDERS[order]} order"
            if len(cuts := [(place, _series(place.node, order)) for place in calls]) > 1:
                yield Edit(f"every {what} {words}", cuts)
            for place, text in cuts:
                yield Edit(f"{place.where}: `{_shown(place.node)}` {words}", [(place, text)])
    if len(years := [(p, "360") for p in places if getattr(p.node, "value", 0) == 365]) > 1:
        yield Edit("a year of 360 days throughout", years)
    for place in places:
        for words, text in _slips(place):
            yield Edit(f"{place.where}: {words}", [(place, text)])


def _is_whole(place: _Place) -> bool:
    """Whether this is called or has its parts used, as x in x.h, so that it is no number."""
    return place.key == "func" or (place.key == "value" and isinstance(place.parent, _WHOLES))


def _is_symbol(place: _Place) -> bool:
    """Whether this is a value with a name, as `h`, `x.h` and `x["h"]` are."""
    if isinstance(place.node, ast.Subscript):
        return isinstance(place.node.slice, ast.Constant)
    return isinstance(place.node, ast.Name | ast.Attribute)


def confusions(sources: Sequence[Source], inputs: Collection[str]) -> Iterator[Edit]:
    """One symbol for another, in one place."""
    for source in sources:
        places = _all_places(source)
        wholes = {ast.unparse(place.node) for place in places if _is_whole(place)}
        symbols = [(place, ast.unparse(place.node)) for place in places if _is_symbol(place)]
        pool = [*(text for _, text in symbols), *(a.arg for a in source.tree.args.args)]
        for place, text in symbols:
            own = text.rpartition(".")[2] if isinstance(place.node, ast.Attribute) else ""
            siblings = (f"{text.removesuffix(own)}{name}" for name in inputs if own in inputs)
            within = "" if isinstance(place.parent, ast.stmt) else f" in `{_shown(place.parent)}`"
            for other in dict.fromkeys([*pool, *siblings]):
                if other != text and wholes.isdisjoint({text, other}):
                    words = f"{place.where}: `{other}` in place of `{text}`{within}"
                    yield Edit(words, [(place, other)])


class _Tapper(ast.NodeTransformer):
    def visit(self, node: Any) -> Any:
        node = self.generic_visit(node)
        if isinstance(node, ast.Call | ast.BinOp | ast.Subscript) and _is_read(node):
            return ast.copy_location(ast.Call(ast.Name(TAP, ast.Load()), [node], []), node)
        return node


def tapped(sources: Sequence[Source]) -> Mapping[FunctionType, CodeType]:
    """The code with every computed value passed through `TAP`, which may replace it."""
    trees = (ast.fix_missing_locations(_Tapper().visit(copy.deepcopy(s.tree))) for s in sources)
    return {s.function: s.compiled(tree) for s, tree in zip(sources, trees, strict=True)}
