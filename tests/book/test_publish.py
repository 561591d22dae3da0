"""`creditlot book --out` changes nothing that a build did not write. Sphinx is not run here."""

import json
import os
import random
import shutil
from pathlib import Path

import pytest

from creditlot import ParameterError
from creditlot.site.build import whole_book
from creditlot.site.build.output_folder import MANIFEST, publish

ALWAYS = ["index.html", "searchindex.js", "_static/creditlot.css", "book/index.html"]
SOMETIMES = [".buildinfo", "book/errata/shah.html", "_images/a.svg", "slides/1.html", "book.pdf"]
THEIRS = ["CNAME", ".nojekyll", ".git/HEAD", "book/.git/HEAD", "_static/mine.css", "thesis.tex"]
THEIRS += [
    "book/rerun.md",
    "_toc.yml",
    "slides/1.html",
    "slides",
    "book.pdf",
    "book/errata/a b.txt",
]
FOLDERS = [".git/refs/tags", "empty", "_static/empty", "book.pdf", "book/errata/empty"]
LINKS = ["link", "_images", "slides", "book/errata", "book.pdf", "_static/link.css"]
PAGE = '<script src="_static/documentation_options.js"></script>'


def write(path, text):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(text)


def make_site(folder, version, names=(*ALWAYS, *SOMETIMES)):
    for name in names:
        write(folder / name, f"{PAGE} {name} of build {version}")
    return folder


def snapshot(folder):
    """Every file's text, every link's target and every folder."""
    found = {}
    for parent, folders, files in os.walk(folder):
        for path in (Path(parent, name) for name in folders + files):
            if path.is_symlink():
                found[path] = f"link to {path.readlink()}"
            else:
                found[path] = "folder" if path.is_dir() else path.read_text()
    return found


def first_site(chance, site, out):
    """Fill the folder in one of the ways that people do."""
    way = chance.choice(["empty", "built", "built", "copied", "released", "released and copied"])
    out.mkdir()
    if way in ("built", "copied"):
        publish(site, out)
    elif way != "empty":
        shutil.copytree(site, out, dirs_exist_ok=True)
        names = (p.relative_to(site).as_posix() for p in site.rglob("*") if p.is_file())
        (out / ".creditlot-files").write_text("\n".join(sorted(names)))
    if way.endswith("copied"):  # cp -r site/* leaves hidden files out
        for hidden in out.glob(".*"):
            hidden.unlink()


def add_their_things(chance, out, outside):
    """Returns what was added. Nothing is written through a link or over a file."""
    things = [(name, "file") for name in THEIRS] + [(name, "folder") for name in FOLDERS]
    things += [(name, "link") for name in LINKS]
    added = []
    for name, kind in chance.sample(things, chance.randrange(8)):
        path = out / name
        if os.path.lexists(path) or any(p.is_symlink() or p.is_file() for p in path.parents):
            continue
        path.parent.mkdir(parents=True, exist_ok=True)
        if kind == "file":
            path.write_text(f"my {name}")
        elif kind == "folder":
            path.mkdir()
        else:
            path.symlink_to(chance.choice([outside, outside / "a.svg", outside / "missing"]))
        added.append(path)
    return added


def tamper(chance, out, outside):
    names = [*THEIRS, *LINKS, "link/a.svg", "../outside/a.svg", str(outside / "a.svg"), "", "."]
    if (out / MANIFEST).exists():
        digests = json.loads((out / MANIFEST).read_text())["sha256"]
        lies = dict.fromkeys(chance.sample(names, 4), "0" * 64)
        forms = [json.dumps({"sha256": lies | digests}), json.dumps({"sha256": names}), "[", "1"]
        (out / MANIFEST).write_text(chance.choice(forms[:1] * 3 + forms))
    else:
        with (out / ".creditlot-files").open("a") as listed:
            listed.write("\n" + "\n".join(names))


def test_whatever_a_folder_holds_only_a_builds_files_change(tmp_path):
    published = 0
    for seed in range(200):
        chance, root = random.Random(seed), tmp_path / str(seed)
        out, outside = root / "all/out", root / "all/outside"
        write(outside / "a.svg", "my drawing")
        old, new = ([*ALWAYS, *chance.sample(SOMETIMES, 2)] for _ in range(2))
        first_site(chance, make_site(root / "old", 1, old), out)
        theirs = [*add_their_things(chance, out, outside), *snapshot(outside)]
        if chance.random() < 0.3:
            tamper(chance, out, outside)
        if chance.random() < 0.1 and (out / "index.html").exists():
            write(out / "index.html", "my own front page")
            theirs.append(out / "index.html")

        before = snapshot(out.parent)
        try:
            publish(make_site(root / "new", 2, new), out)
        except ParameterError:
            assert snapshot(out.parent) == before, seed
            continue
        published += 1
        after = snapshot(out.parent)
        assert {p: after.get(p) for p in theirs} == {p: before[p] for p in theirs}, seed
        assert all(after[out / name].endswith("of build 2") for name in new), seed
        made = {out / MANIFEST, *(p for name in new for p in (out / name, *(out / name).parents))}
        assert after.keys() - before.keys() <= made, seed
    assert 60 < published < 180  # both outcomes are common


def test_a_rebuild_removes_its_own_old_pages_and_folders(tmp_path):
    out = tmp_path / "out"
    publish(make_site(tmp_path / "old", 1), out)
    publish(make_site(tmp_path / "new", 2, ALWAYS), out)
    left = {path.relative_to(out).as_posix() for path in snapshot(out)}
    assert left == {*ALWAYS, MANIFEST, "_static", "book"}


@pytest.mark.parametrize("listed", [True, False])
def test_a_site_of_the_release_is_rebuilt_in_place(tmp_path, listed):
    out = make_site(tmp_path / "out", 1, ALWAYS)
    for name in (".git/HEAD", "CNAME", ".nojekyll"):
        write(out / name, "mine")
    if listed:
        write(out / ".creditlot-files", "\n".join(ALWAYS))
    for version in (2, 3):
        publish(make_site(tmp_path / str(version), version), out)
        assert (out / "book/index.html").read_text().endswith(f"of build {version}")
    assert list(snapshot(out).values()).count("mine") == 3


def test_line_ends_that_git_converted_are_no_edit(tmp_path):
    out = tmp_path / "out"
    (make_site(tmp_path / "old", 1) / "index.html").write_bytes(b"a\nb")
    publish(tmp_path / "old", out)
    (out / "index.html").write_bytes(b"a\r\nb")
    publish(make_site(tmp_path / "new", 2), out)
    (out / "index.html").write_text("edited")
    with pytest.raises(ParameterError, match=r"index\.html was changed after the book was built"):
        publish(make_site(tmp_path / "newer", 3), out)


@pytest.mark.parametrize("after", [False, True])
def test_an_interruption_at_any_rename_is_undone(tmp_path, monkeypatch, after):
    out, rename = tmp_path / "out", Path.rename
    publish(make_site(tmp_path / "old", 1, [*ALWAYS, "book.pdf"]), out)
    new, before = make_site(tmp_path / "new", 2, [*ALWAYS, "a/b/c.html"]), snapshot(out)
    steps = []

    def interrupted(source, target):
        is_last = steps and steps.pop()
        if after or not is_last:
            rename(source, target)
        if is_last:
            raise KeyboardInterrupt

    monkeypatch.setattr(Path, "rename", interrupted)
    for count in range(12):  # six files go and six come
        steps[:] = [True, *[False] * count]
        with pytest.raises(KeyboardInterrupt):
            publish(new, out)
        assert snapshot(out) == before


@pytest.mark.parametrize("own", [True, False])
@pytest.mark.parametrize("name", ["book", "notebooks", ".", "book/_static", "link"])
def test_the_books_sources_are_refused(cli, tmp_path, monkeypatch, name, own):
    """They may be those in use, or those of another checkout."""
    (tmp_path / "link").symlink_to("book")
    for source in (
        "_toc.yml",
        "book/rerun.md",
        "book/_static/creditlot.css",
        "notebooks/shah.ipynb",
    ):
        write(tmp_path / source, "a source")
    if own:
        monkeypatch.setattr(whole_book, "source_root", lambda: tmp_path)
    before = snapshot(tmp_path)
    result = cli("book", "--out", tmp_path / name)
    assert (result.exit_code, snapshot(tmp_path)) == (2, before)
    assert "Give --out" in result.stderr
