"""Imports point one way, and no paper imports another."""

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
