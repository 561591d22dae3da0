"""Imports point one way, no paper imports another, and the library does not grow."""

import ast
from pathlib import Path

import creditlot

LAYERS = [
    {"__version__"},
    {"model"},
    {"files", "explorer", "cycles"},
    {"replication"},
    {"papers", "offer", "algebra"},
    {"catalogue"},
    {"scenarios"},
    {"display", "audit"},
    {"site"},
    {"course"},
    {"cli"},
]
LEVEL = {name: level for level, names in enumerate(LAYERS) for name in names}


def test_imports_point_down():
    root = Path(creditlot.__file__).parent
    for path in root.rglob("*.py"):
        own = path.relative_to(root).with_suffix("").parts
        tree = ast.parse(path.read_text(encoding="utf-8"))
        for node in list(ast.walk(tree)):
            if getattr(node, "name", "") == "_repr_html_":  # only a notebook calls it
                node.body = []
        for node in ast.walk(tree):
            if own[0] in LEVEL and isinstance(node, ast.ImportFrom) and "creditlot" in node.module:
                for alias in node.names:
                    target = f"{node.module}.{alias.name}".split(".")[1:]
                    assert target[0] == own[0] or LEVEL[target[0]] < LEVEL[own[0]], path
                    assert not (own[0] == target[0] == "papers" and own[1] != target[1]), path


def test_the_library_and_its_files_stay_small():
    files = Path(creditlot.__file__).parent.rglob("*.py")
    lines = [len(path.read_text(encoding="utf-8").splitlines()) for path in files]
    assert sum(lines) <= 16_000 and max(lines) <= 300
