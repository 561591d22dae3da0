"""Write down what the installed creditlot offers, for test_release.py to hold later versions to.

Each folder beside this script is named after the commit that wrote its JSON files. To add a case,
check that commit out and run `PYTHONPATH=CHECKOUT/lib:tests python tests/release/record.py COMMIT`.
Never record with a later version. The notebooks and the published values are plain copies.
"""

import dataclasses
import importlib
import inspect
import json
import pkgutil
import shlex
import sys
import tempfile
from contextlib import chdir
from pathlib import Path

from click.testing import CliRunner

import creditlot
from creditlot import papers, replication
from creditlot.cli import main
from release.cases import PAPERS, RELEASES

HERE = Path(__file__).parent


def invoke(release, command, form):
    """Run a command from a release's folder."""
    with chdir(HERE / release):
        return CliRunner().invoke(main, [*shlex.split(command), "--format", form])


def outcome(release, command):
    result = invoke(release, command, "json")
    return {"exit": result.exit_code, "rows": json.loads(result.stdout or "[]")}


def arguments(function):
    """Each argument as its name, its kind, and its default or None."""
    return [
        [p.name, p.kind.name, None if p.default is p.empty else repr(p.default)]
        for p in inspect.signature(function).parameters.values()
    ]


def members(cls):
    fields = dataclasses.fields(cls) if dataclasses.is_dataclass(cls) else ()
    names = {*vars(cls), *(field.name for field in fields)}
    return sorted(name for name in names if not name.startswith("_"))


def interface(value):
    """How something is called, and what a class has."""
    if inspect.isfunction(value):
        return {"arguments": arguments(value)}
    if not inspect.isclass(value):
        return {}
    if issubclass(value, Exception):
        return {"bases": [base.__name__ for base in value.__mro__]}
    return {"arguments": arguments(value), "members": members(value)}


def names(release):
    modules = map(importlib.import_module, RELEASES[release].modules)
    offered = [f"{module.__name__}:{name}" for module in modules for name in module.__all__]
    found = {}
    for name in [*offered, *RELEASES[release].names]:
        found[name] = interface(value := pkgutil.resolve_name(name))
        for member in found[name].get("members", ()):
            if inspect.isfunction(method := getattr(value, member, None)):
                found[f"{name}.{member}"] = interface(method)
    return found


def options():
    """Each command's arguments and flags, with their choices."""
    return {
        name: {
            flag: {"required": p.required, "choices": list(getattr(p.type, "choices", ()))}
            for p in command.params
            for flag in p.opts
        }
        for name, command in main.commands.items()
    }


def model_of(name):
    return (papers.load(name) if name in PAPERS else pkgutil.resolve_name("creditlot.offer")).MODEL


def parameters(name):
    """Each parameter, with those of its spellings that do lead to it."""
    model = model_of(name)
    return [
        [p.name, [s for s in p.spellings if model[s] is p], p.unit, p.default]
        for p in model.parameters
    ]


def cells(tables):
    return [
        [c.case.source, c.case.row, c.column.name, c.printed.text, c.case.inputs, c.case.context]
        for table in tables
        for c in table.cells
    ]


def published(release, paper):
    """Every cell of the stored published values."""
    text = (HERE / release / "published" / f"{paper}.toml").read_text(encoding="utf-8")
    return cells(replication.parse_published(text))


def typed(release, name):
    """Every cell of a stored table that was typed."""
    path, given = HERE / release / "typed" / name, RELEASES[release].typed[name]
    return cells(replication.read_published(path, **given))


def explored(page, address):
    """The boxes and the exact model's results that an open explorer shows."""
    from exploring import state

    shown, first = state(page), 0 if address.startswith("offer") else 1
    return {"boxes": shown["boxes"], "rows": {k: row[first:] for k, row in shown["rows"].items()}}


def addresses(release):
    from creditlot.site import explorers, pdf

    static = Path(creditlot.__file__).parents[2] / "book" / "_static"
    scripts = "".join(f'<script src="{static / name}"></script>' for name in explorers.SCRIPTS)
    with pdf.browser() as browser, tempfile.TemporaryDirectory() as folder:
        page, path = browser.new_page(), Path(folder, "page.html")
        for address in RELEASES[release].addresses:
            name, _, query = address.partition("?")
            path.write_text(f'<meta charset="utf-8">{scripts}{explorers.widget(name)}', "utf-8")
            page.goto(f"{path.as_uri()}?{query}")
            yield address, explored(page, address)


def record(release):
    def write(name, entries):
        """An entry to a line."""
        lines = (f"{json.dumps(key)}: {json.dumps(value)}" for key, value in entries.items())
        text = "{\n" + ",\n".join(lines) + "\n}\n"
        (HERE / release / f"{name}.json").write_text(text, encoding="utf-8")

    cases = RELEASES[release]
    write("names", names(release))
    write("options", options() | {"audit keys": list(outcome(release, "audit shah")["rows"][0])})
    write("parameters", {name: parameters(name) for name in cases.models})
    write("published", {paper: published(release, paper) for paper in PAPERS})
    write("outcomes", {command: outcome(release, command) for command in cases.commands})
    if cases.typed:
        write("typed", {name: typed(release, name) for name in cases.typed})
    if cases.addresses:
        write("addresses", dict(addresses(release)))


if __name__ == "__main__":
    record(sys.argv[1])
