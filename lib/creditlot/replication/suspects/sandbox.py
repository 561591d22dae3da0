"""A copy of the user's function, with its helpers and data, in which code may be changed."""

import ast
import copy
import functools
import linecache
import sys
import sysconfig
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from types import CellType, CodeType, FunctionType, MethodType, ModuleType, SimpleNamespace
from typing import Any, TypeGuard

import numpy as np

_INSTALLED = (*(sysconfig.get_path(kind) for kind in ("stdlib", "purelib", "platlib")), "<frozen")
_OPEN_TO_CHANGE = ("creditlot.papers", "creditlot.replication.compiled")


@dataclass(frozen=True)
class Source:
    """A function of the copy, and its definition as a tree."""

    function: Any
    tree: ast.FunctionDef

    def compiled(self, tree: ast.FunctionDef | None = None) -> CodeType:
        """The code of the tree as it now stands, or of another, to fit the function's closure."""
        outer: Any = ast.parse(f"def outer({', '.join(self.function.__code__.co_freevars)}): pass")
        outer.body[0].body = [tree or self.tree]
        code = compile(outer, "<changed>", "exec")
        for name in ("outer", self.tree.name):
            code = next(c for c in code.co_consts if getattr(c, "co_name", "") == name)
        return code


def _is_own(module: str | None, file: str = "") -> bool:
    """Whether something is the user's own work, and not that of a library."""
    if (module or "").partition(".")[0] == "creditlot":
        return str(module).startswith(_OPEN_TO_CHANGE)
    file = file or getattr(sys.modules.get(module or ""), "__file__", None) or ""
    is_built_in = module in sys.stdlib_module_names
    return not (is_built_in or file.startswith(_INSTALLED) or "site-packages" in file)


def _names(code: CodeType) -> set[str]:
    inner = (_names(c) for c in code.co_consts if isinstance(c, CodeType))
    return set(code.co_names).union(*inner)


def _defines(node: ast.AST, code: CodeType) -> TypeGuard[ast.FunctionDef | ast.Lambda]:
    if isinstance(node, ast.FunctionDef) and node.name == code.co_name:
        return min([node.lineno, *(d.lineno for d in node.decorator_list)]) == code.co_firstlineno
    if not isinstance(node, ast.Lambda) or code.co_name != "<lambda>":
        return False
    # Of several lambdas in a line, it is one that holds every step of the code.
    start, end = (node.lineno, node.col_offset), (node.end_lineno, node.end_col_offset)
    steps = [((a, c), (b, d)) for a, b, c, d in code.co_positions() if a and (a, c) != (b, d)]
    return node.lineno == code.co_firstlineno and all(start <= a and b <= end for a, b in steps)


def _definition(function: FunctionType) -> ast.FunctionDef | None:
    """A function's source, from its file or its notebook's cell. A lambda becomes a def."""
    code = function.__code__
    try:
        module = ast.parse("".join(linecache.getlines(code.co_filename, function.__globals__)))
    except SyntaxError:
        return None
    found = [node for node in ast.walk(module) if _defines(node, code)]
    if not found or "__class__" in code.co_freevars:
        return None
    # The last line never runs. It keeps every variable of the closure, whatever is left out.
    frame = f"def changed():\n return 0\n if 0: [{', '.join(code.co_freevars)}]"
    tree: Any = ast.parse(frame).body[0]
    tree.args, body = found[-1].args, found[-1].body
    if isinstance(body, list):
        tree.body[:1] = body
    else:
        tree.body[0].value = body
    return tree


class Sandbox:
    """`function` is the copy, and `sources` are those of its parts whose code can be read."""

    def __init__(self, function: Callable[..., Any]) -> None:
        self.sources: list[Source] = []
        self._copies: dict[int, tuple[object, Any]] = {}
        self._resets: list[Callable[[], object]] = []
        self.function: Callable[..., Any] = self._copy(function)

    @contextmanager
    def changed(self, codes: Mapping[FunctionType, CodeType]) -> Iterator[None]:
        """Run with other code. What that leaves in a cache or a variable is then undone."""
        before = {function: function.__code__ for function in codes}
        try:
            for function, code in codes.items():
                function.__code__ = code
            yield
        finally:
            for function, code in before.items():
                function.__code__ = code
            for reset in self._resets:
                reset()

    def _keep(self, data: Any) -> None:
        kept = data.copy()
        if isinstance(data, dict | set):
            self._resets.append(lambda: (data.clear(), data.update(kept)))
        else:
            self._resets.append(functools.partial(data.__setitem__, slice(None), kept))

    def _copy(self, value: Any, names: frozenset[str] = frozenset()) -> Any:
        """Anything that the function can reach. Of a module, it can reach only these `names`."""
        if isinstance(value, ModuleType) and _is_own(value.__name__):
            twin = SimpleNamespace(**vars(value))
            for name in names.intersection(vars(value)):
                setattr(twin, name, self._copy(vars(value)[name], names - {name}))
            return twin
        if id(value) not in self._copies:
            self._copies[id(value)] = value, value  # which ends a loop, and keeps the id in use
            with suppress(TypeError, AttributeError):  # what cannot be copied is shared
                self._copies[id(value)] = value, self._new(value)
        return self._copies[id(value)][1]

    def _new(self, value: Any) -> Any:
        kind = type(value)
        if kind is FunctionType and _is_own(value.__module__, value.__code__.co_filename):
            return self._new_function(value)
        if kind is MethodType:
            return MethodType(self._copy(value.__func__), self._copy(value.__self__))
        if kind is functools.partial:
            return kind(*self._copy((value.func, *value.args)), **self._copy(value.keywords))
        if hasattr(kind, "cache_clear"):
            cached = functools.cache(self._copy(value.__wrapped__))
            self._resets.append(cached.cache_clear)
            return cached
        if kind is tuple:
            return tuple(map(self._copy, value))
        if isinstance(value, dict | list | set) or (kind is np.ndarray and value.ndim):
            twin = copy.copy(value)
            if isinstance(twin, dict | list):
                for key in list(twin) if isinstance(twin, dict) else range(len(twin)):
                    twin[key] = self._copy(twin[key])
            self._keep(twin)
            return twin
        if isinstance(value, type) and _is_own(value.__module__):
            own = {k: f for k, f in vars(value).items() if type(f) is FunctionType}
            methods = {k: f for k, f in own.items() if "repr" not in k and _definition(f)}
            return type(value.__name__, (value,), self._copy(methods)) if methods else value
        if kind is SimpleNamespace or (_is_own(kind.__module__) and hasattr(value, "__dict__")):
            twin = copy.copy(value)
            vars(twin).update({name: self._copy(x) for name, x in vars(value).items()})
            self._keep(vars(twin))
            if kind is not SimpleNamespace:
                object.__setattr__(twin, "__class__", self._copy(kind))
            return twin
        return copy.deepcopy(value) if kind.__module__.startswith("pandas") else value

    def _new_function(self, function: FunctionType) -> FunctionType:
        code, space = function.__code__, dict(function.__globals__)
        cells = tuple(CellType() for _ in code.co_freevars)
        twin = FunctionType(code, space, function.__name__, None, cells)
        self._copies[id(function)] = function, twin
        if tree := _definition(function):
            self.sources.append(Source(twin, tree))
        names = frozenset(_names(code))
        for name in sorted(names.intersection(space)):
            space[name] = self._copy(space[name], names)
        self._keep(space)
        for cell, original in zip(cells, function.__closure__ or (), strict=True):
            with suppress(ValueError):  # it is still empty
                cell.cell_contents = self._copy(original.cell_contents, names)
        twin.__defaults__ = self._copy(function.__defaults__)
        twin.__kwdefaults__ = self._copy(function.__kwdefaults__)
        return twin
