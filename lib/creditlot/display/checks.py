"""What a reader is told who edits a chapter's code, so that a check in a folded cell fails."""

import ast
import linecache
import traceback
from collections.abc import Iterator
from contextlib import suppress
from types import FrameType, TracebackType
from typing import Any

from IPython import get_ipython


def explain_checks(lab: str = "") -> None:
    """From now on, let a failed check in a cell with a `# @title` say in words what has changed.

    It still stops the run. `lab` is the notebook in which the reader can change the model.
    """

    remedy = "To go on with numbers of your own, delete this cell."
    if lab:
        remedy = f"To change the model itself, open {lab}, which is in the book's repository "
        remedy += "and on its site."

    def explain(shell: Any, kind: type, error: Any, trace: TracebackType, **_: Any) -> None:
        for frame, line in reversed(list(traceback.walk_tb(trace))):
            source = "".join(linecache.getlines(frame.f_code.co_filename))
            if source.startswith("# @title "):
                title = source.splitlines()[0].removeprefix("# @title ")
                words = [
                    f'The text no longer agrees with the code, in the folded cell "{title}".',
                    *filter(None, [str(error)]),
                    *_what_failed(source, frame, line),
                    f"If you edited a cell, undo that and run all cells again. {remedy}",
                ]
                error.args, error._render_traceback_ = ("\n".join(words),), words.copy
                break
        shell.showtraceback((kind, error, trace))

    if shell := get_ipython():
        shell.set_custom_exc((AssertionError,), explain)


def _what_failed(source: str, frame: FrameType, line: int) -> Iterator[str]:
    """The condition that was asserted on a line, and what each of its sides has become."""
    for node in ast.walk(ast.parse(source)):
        if isinstance(node, ast.Assert) and node.lineno <= line <= (node.end_lineno or 0):
            yield f"It expects that {ast.unparse(node.test)}"
            for side in _sides(node.test):
                with suppress(Exception):  # a side that was never reached may have no value
                    value = eval(side, {**frame.f_globals, **frame.f_locals})
                    yield f"    {side} is now {value!s:.200}"


def _sides(test: ast.expr) -> list[str]:
    if isinstance(test, ast.BoolOp):
        return [side for part in test.values for side in _sides(part)]
    parts = [test.left, *test.comparators] if isinstance(test, ast.Compare) else [test]
    parts = test.args if isinstance(test, ast.Call) and len(test.args) > 1 else parts
    return [ast.unparse(p) for p in parts if any(isinstance(n, ast.Name) for n in ast.walk(p))]
