"""What ties the prose of a notebook to its checks, read from its source without running it.

`python tests/solutions.py NAME` writes each `$$` equation of a notebook anew from its step.
"""

import ast
import functools
import re
import sys
from dataclasses import dataclass, field

import nbformat
import sympy as sp

import running
from creditlot.algebra.typeset import typeset
from number_words import spelt

DISPLAYED = re.compile(r"\$\$(.*?)\$\$", re.DOTALL)

_NUMBER = r"(?<![\w.])(?:\d{1,3}(?:,\d{3})+(?!\d)|\d[\d_]*)(?:\.\d+)?"
_LABEL = r"\d+(?:\.\d+)*"
_NO_QUANTITY = (
    rf"(?i:figure|table|section|case|exercise|example|rule|theorem)s?\s+{_LABEL}"
    rf"(?:(?:, | and | to | or ){_LABEL})*|(?<!\S)\({_LABEL}\)|\]\([^)]*\)|[_^](?:\d|\{{\d+\}})"
)
_COMMANDS = [*sp.core.alphabets.greeks, "frac", "sqrt", "times", "approx", "right", "text", "infty"]
# Python reads \t, \f and the like as one character, which costs a command its first letter.
_STUMPS = {*_COMMANDS, *(name[1:] for name in _COMMANDS if name[0] in "tabfnrv" and name[3:])}


def tags(cell):
    return set(cell.metadata.get("tags", ()))


def calls(tree, name):
    found = (node for node in ast.walk(tree) if isinstance(node, ast.Call))
    return [call for call in found if ast.unparse(call.func) == name]


def strings(tree):
    constants = (node.value for node in ast.walk(tree) if isinstance(node, ast.Constant))
    return [value for value in constants if isinstance(value, str)]


def broken_symbols(text):
    """Control characters, and commands of TeX that have lost their backslash or more."""
    found = re.findall(r"[\0-\t\v-\x1f]\w*", text)
    for maths in re.findall(r"\$([^$]+)\$", re.sub(r"`[^`]*`|\\\$", "", DISPLAYED.sub("", text))):
        words = re.sub(r"\\(text|math|operator)\w*\{[^}]*\}|\\[A-Za-z]+", " ", maths)
        found += [word for word in re.findall("[A-Za-z]{3,}", words) if word in _STUMPS]
    return found


_parse = functools.cache(ast.parse)


def _statements(cells):
    return [s for cell in cells if cell.cell_type == "code" for s in _parse(cell.source).body]


@functools.cache
def _binds(statement):
    if isinstance(statement, ast.Import | ast.ImportFrom):
        return {(alias.asname or alias.name).partition(".")[0] for alias in statement.names}
    targets = statement.targets if isinstance(statement, ast.Assign) else []
    return {n.id for target in targets for n in ast.walk(target) if isinstance(n, ast.Name)}


def _maths(name, statements):
    """The `show.Maths` of that name, made by running only the statements that it needs."""
    needed, kept = {name}, []
    for statement in reversed(statements):
        if needed & _binds(statement):
            for call in calls(statement, "show.Maths"):
                call.keywords = [keyword for keyword in call.keywords if keyword.arg != "at"]
            used = {n.id for n in ast.walk(statement) if isinstance(n, ast.Name)}
            needed = (needed | used) - _binds(statement)
            kept.insert(0, statement)
    variables = {}
    exec(compile(ast.Module(kept, []), name, "exec"), variables)
    return variables[name]


def maths_names(cells):
    making = _statements(cell for cell in cells if "show.Maths" in cell.source)
    return {name for s in making if calls(s, "show.Maths") for name in _binds(s)}


def is_step(node, names):
    """Whether it is a call such as `maths("a = b")`, with nothing computed into its text."""
    is_call = isinstance(node, ast.Call) and ast.unparse(node.func) in names
    return is_call and isinstance(node.args[0], ast.Constant)


def checked_equations(cells, i):
    """The TeX of the steps that follow a Markdown cell, in a cell tagged `steps`."""
    if i + 1 == len(cells) or "steps" not in tags(cells[i + 1]):
        return []
    names, before = maths_names(cells[: i + 2]), _statements(cells[: i + 2])
    steps = [s.value for s in _statements([cells[i + 1]]) if isinstance(s, ast.Expr)]
    return [
        typeset(step.args[0].value, _maths(step.func.id, before)._spell)
        for step in steps
        if is_step(step, names)
    ]


def write_equations(cells):
    for i, cell in enumerate(cells):
        if cell.cell_type == "markdown" and (equations := checked_equations(cells, i)):
            parts = DISPLAYED.split(cell.source)
            parts[1::2] = [f"$${tex}$$" for tex in equations]  # fails unless there are as many
            cell.source = "".join(parts)


def numbers(text):
    found = re.findall(_NUMBER, text.replace("{,}", ","))
    return {float(re.sub("[,_]", "", number)) for number in found}


def quantities(prose):
    """The numbers in prose, without labels, or the 0, 1, 2 and 365 of a formula."""
    prose = re.sub(_NO_QUANTITY, " ", DISPLAYED.sub("", prose))
    words = re.sub(r"\$[^$]*\$|`[^`]*`", " ", prose)
    return numbers(words) | (numbers(prose) - {0, 1, 2, 365})


def unsupported(prose, known):
    """The quantities that are not among the known numbers. 0.29 supports 29%."""
    percentages = numbers(" ".join(re.findall(rf"({_NUMBER})\\?%", prose)))
    return sorted(quantities(prose) - known - (percentages & {round(100 * x, 9) for x in known}))


def unsupported_words(prose, known):
    """The same for numbers in words. 0.29 supports 29, and 0.26 or 4 supports "a quarter"."""

    def supports(x, said):
        if said >= 1:
            return said in (x, round(100 * x, 9))
        return x == round(1 / said, 9) or round(abs(x - said), 9) <= 0.01

    words = spelt(DISPLAYED.sub("", prose))
    return sorted(said for said in words if not any(supports(x, said) for x in known))


def _asserted(node):
    """The numbers in a condition, without its tolerances and digits of rounding."""
    if isinstance(node, ast.Constant):
        return numbers(f"{node.value:.12f}" if isinstance(node.value, float) else str(node.value))
    parts = list(ast.iter_child_nodes(node))
    if isinstance(node, ast.Call):
        parts = node.args[:1] if ast.unparse(node.func).endswith("round") else node.args
    return set().union(*map(_asserted, parts))


@dataclass
class Exercise:
    number: int
    around: set
    """The numbers in the chapter's parameters, the exercises' opening, and its checked steps."""
    own: set
    """The numbers in its question, and in the assertions that follow."""
    solutions: list = field(default_factory=list)
    """The number and the prose of each."""


def exercises(cells):
    found, given, names, current = [], set(), maths_names(cells), None
    for cell in cells:
        if "parameters" in tags(cell):
            given |= numbers(re.sub("#.*", "", cell.source))
        elif cell.cell_type == "markdown":
            if solved := re.match(r"<details>\s*<summary>Solution to exercise (\d+)", cell.source):
                current.solutions.append((int(solved[1]), cell.source[solved.end() :]))
                continue
            for part in re.split(r"(?m)^(?=#+ )", cell.source):
                stated = quantities(part) | spelt(part)
                if heading := re.match(r"### Exercise (\d+)", part):
                    found.append(current := Exercise(int(heading[1]), set(given), stated))
                elif re.match(r"## .*Exercises", part):
                    given |= quantities(part.partition("\n")[2])
                elif part.startswith("#"):
                    current = None
                elif current and not current.solutions:
                    current.own |= stated
        elif current:
            for node in ast.walk(tree := ast.parse(cell.source)):
                if is_step(node, names):
                    current.around |= numbers(re.sub("#.*", "", node.args[0].value))
                elif isinstance(node, ast.Assert):
                    current.own |= _asserted(node.test)
            for number, *parts in (call.args for call in calls(tree, "show.solution")):
                texts = [part for part in parts if isinstance(part, ast.Constant | ast.JoinedStr)]
                pieces = (piece for text in texts for piece in getattr(text, "values", [text]))
                prose = " ".join(p.value for p in pieces if isinstance(p, ast.Constant))
                current.solutions.append((number.value, prose))
    return found


if __name__ == "__main__":
    for name in sys.argv[1:]:
        write_equations((notebook := running.read(name)).cells)
        nbformat.write(notebook, running.FOLDER / f"{name}.ipynb")
