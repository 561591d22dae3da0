"""What worked with a release still works. record.py says where the stored files come from."""

import csv
import inspect
import io
import json
import pkgutil

import papermill
import pytest

from creditlot.display.markup import recorded
from creditlot.site.sources import own_kernel, own_sockets
from release import record
from release.cases import RELEASES


def stored(release, name):
    path = record.HERE / release / f"{name}.json"
    return json.loads(path.read_text(encoding="utf-8")) if path.exists() else {}


def each(name):
    """Run a test for every entry of one kind of stored file, in every release."""
    entries = [
        pytest.param(release, key, value, id=f"{release}-{key}")
        for release in RELEASES
        for key, value in stored(release, name).items()
        if key != "audit keys"
    ]
    return pytest.mark.parametrize(("release", "key", "released"), entries)


def near(row):
    return {k: pytest.approx(v, rel=1e-9) if isinstance(v, float) else v for k, v in row.items()}


def assert_accepts(function, released):
    """Every call that fitted the released arguments fits, and gets the same defaults."""
    current = record.arguments(function)
    by_name = {name: (kind, default) for name, kind, default in current}
    for i, (name, kind, default) in enumerate(released):
        if kind.startswith("VAR_"):
            assert kind in [kind for _, kind, _ in current]
        elif kind == "POSITIONAL_ONLY":
            assert current[i][1].startswith("POSITIONAL")
        elif kind == "POSITIONAL_OR_KEYWORD":
            assert current[i][:2] == [name, kind]
        else:
            assert by_name[name][0] in (kind, "POSITIONAL_OR_KEYWORD")
        assert default is None or by_name[name][1] == default, name
    required = [(name, kind) for name, kind, default in released if default is None]
    inspect.signature(function).bind(
        *(name for name, kind in required if kind.startswith("POSITIONAL")),
        **{name: None for name, kind in required if kind == "KEYWORD_ONLY"},
    )


@each("names")
def test_a_public_name_stays_with_its_arguments(release, key, released):
    value = pkgutil.resolve_name(key)
    if "arguments" in released:
        assert_accepts(value, released["arguments"])
    if "members" in released:
        assert set(released["members"]) <= {*dir(value), *record.members(value)}
    if "bases" in released:
        assert set(released["bases"]) <= {base.__name__ for base in value.__mro__}


@each("options")
def test_a_command_keeps_its_flags(release, key, released):
    current = record.options()[key]
    for flag, about in released.items():
        assert set(about["choices"]) <= set(current[flag]["choices"])
    assert all(released[flag]["required"] for flag in current if current[flag]["required"])


@pytest.mark.parametrize("release", RELEASES)
def test_the_audit_keeps_its_keys_and_its_cells(release):
    rows = record.outcome(release, "audit shah")["rows"]
    assert all(set(stored(release, "options")["audit keys"]) <= row.keys() for row in rows)
    cells = {(row["source"], row["row"], row["column"], row["printed"]) for row in rows}
    assert {tuple(cell[:4]) for cell in stored(release, "published")["shah"]} <= cells


@each("parameters")
def test_a_parameter_keeps_its_spellings_unit_and_default(release, key, released):
    model = record.model_of(key)
    for name, spellings, unit, default in released:
        assert {model[spelling].name for spelling in spellings} == {name}
        assert (model[name].unit, model[name].default) == (unit, default)


@each("published")
def test_stored_published_values_read_the_same(release, key, released):
    assert record.published(release, key) == released


@each("typed")
def test_a_stored_typed_table_reads_the_same(release, key, released):
    assert record.typed(release, key) == released


@each("outcomes")
def test_a_command_or_a_stored_scenario_file_gives_the_same_rows(release, key, released):
    current = record.outcome(release, key)
    assert current["exit"] == released["exit"]
    for before, now in zip(released["rows"], current["rows"], strict=True):
        assert list(now)[: len(before)] == list(before)
        assert bool(now.get("error")) == bool(before.get("error"))  # its wording may change
        values = {name: value for name, value in before.items() if name != "error"}
        assert {name: now[name] for name in values} == near(values)
    if released["rows"]:
        header, *rows = csv.reader(io.StringIO(record.invoke(release, key, "csv").stdout))
        assert (header, len(rows)) == (list(current["rows"][0]), len(released["rows"]))


@pytest.mark.parametrize(
    "source", sorted(record.HERE.glob("*/notebooks/*")), ids=lambda p: f"{p.parts[-3]}-{p.stem}"
)
@pytest.mark.slow
def test_a_downloaded_notebook_passes_its_own_checks_and_gives_the_same_results(source, tmp_path):
    release, name = source.parts[-3], source.stem
    values = RELEASES[release].changes.get(name, "")
    parameters = dict(pair.split("=") for pair in values.split())
    with own_kernel(), own_sockets() as config:
        notebook = papermill.execute_notebook(
            source, None, parameters, progress_bar=False, cwd=tmp_path, config=config
        )
    code = [cell for cell in notebook.cells if cell.cell_type == "code"]
    assert all(cell.execution_count for cell in code)
    assert not [o.text for cell in code for o in cell.outputs if o.get("name") == "stderr"]
    if values:
        (released,) = stored(release, "outcomes")[f"solve {name} {values}"]["rows"]
        result = recorded(notebook, "results")[-1]
        shared = result.keys() & released.keys()
        assert len(shared) > 5
        assert {k: result[k] for k in shared} == near({k: released[k] for k in shared})
