"""Put a built site into a folder, and touch nothing there that an earlier build did not write.

A site lists its files in a manifest, each with a digest. Only a file that still has its digest is
ever removed. The manifest is not hidden, so that `cp -r site/*` takes it along.
"""

import hashlib
import json
import os
import re
import shutil
import tempfile
from collections.abc import Collection, Iterable
from contextlib import ExitStack, suppress
from pathlib import Path

from creditlot.model.parameters import ParameterError

MANIFEST = "creditlot-files.json"

# Version 0.1.0 lists names without digests in this file, and `jupyter-book build` lists nothing.
# Such a site is known by what Sphinx writes, and its files are replaced but never removed.
_NAMES_ONLY = ".creditlot-files"
_GENERATED = re.compile(
    r"_(static|sources|images|downloads|sphinx_design_static)/.+"
    r"|searchindex\.js|objects\.inv|\.buildinfo"
)
_SPHINX_PAGE = re.compile(rb'_static/documentation_options\.js|\A<meta http-equiv="Refresh" ')


def _files(folder: Path) -> set[str]:
    """The ordinary files in a folder, without those behind a link or in a hidden folder."""
    found = set()
    for parent, folders, names in os.walk(folder):
        folders[:] = [name for name in folders if not name.startswith(".")]
        paths = (Path(parent, name) for name in names)
        found |= {p.relative_to(folder).as_posix() for p in paths if _is_ordinary(p)}
    return found


def _is_ordinary(path: Path) -> bool:
    return path.is_file() and not path.is_symlink()


def _digest(path: Path) -> str:
    """Line ends do not count, because git may convert them."""
    return hashlib.sha256(path.read_bytes().replace(b"\r\n", b"\n")).hexdigest()


def _refusal(out: Path, names: Iterable[str], cause: str) -> ParameterError:
    first, *others = sorted(names)
    more = f" The same goes for {len(others)} more." if others else ""
    return ParameterError(
        f"{out / first} {cause}, so {out} is unchanged.{more} "
        "Move what you want to keep out of the way, or give --out an empty folder."
    )


def _recorded(out: Path, present: set[str]) -> set[str]:
    """The files that the manifest vouches for."""
    try:
        digests = json.loads((out / MANIFEST).read_bytes())["sha256"]
        listed = present & digests.keys() - {MANIFEST}
    except (ValueError, LookupError, TypeError, AttributeError):
        raise _refusal(out, [MANIFEST], "is not a list of a book's files") from None
    if edited := [name for name in listed if _digest(out / name) != digests[name]]:
        raise _refusal(out, edited, "was changed after the book was built")
    return {*listed, MANIFEST}


def _recognised(out: Path, present: set[str]) -> set[str]:
    """The files of a site without digests that only a build would have written."""
    if _NAMES_ONLY in present:
        listed = (out / _NAMES_ONLY).read_text(encoding="utf-8", errors="replace").splitlines()
        present = present.intersection(listed)
    return {
        name
        for name in present
        if _GENERATED.fullmatch(name)
        or (name.endswith(".html") and _SPHINX_PAGE.search((out / name).read_bytes()))
    }


def earlier_book(out: Path) -> tuple[set[str], set[str]]:
    """The files in a folder that may be replaced, and those that may be removed as well.

    Raise ParameterError unless the folder is absent, empty, a book or a bare Pages repository.
    """
    visible = [path for path in out.glob("[!.]*") if path.name != "CNAME"]
    if not visible:
        return set(), set()
    if _is_ordinary(out / MANIFEST):
        recorded = _recorded(out, _files(out))
        return recorded, recorded
    is_ours = _is_ordinary(out / _NAMES_ONLY) or _is_ordinary(out / "_static/creditlot.css")
    if is_ours and _is_ordinary(out / "searchindex.js"):
        present = _files(out)
        return _recognised(out, present), present & {_NAMES_ONLY}
    raise ParameterError(f"{out} holds files that are not a book. Give --out an empty folder.")


def _obstacle(out: Path, name: str, ours: Collection[str]) -> str | None:
    """The file, folder or link of someone else's that stands where a file is to go."""
    for folder in reversed(Path(name).parents[:-1]):
        path = out / folder
        if path.is_symlink() or (path.exists() and not path.is_dir()):
            return folder.as_posix()
    return name if name not in ours and os.path.lexists(out / name) else None


def publish(site: Path, out: Path) -> None:
    """Copy a site into a folder, in place of an earlier one. On failure the folder is as it was."""
    replaceable, removable = earlier_book(out)
    digests = {name: _digest(site / name) for name in sorted(_files(site))}
    for name in digests.keys() - replaceable:
        if _is_ordinary(out / name) and _digest(out / name) == digests[name]:
            del digests[name]  # the user's own copy, such as an empty .nojekyll, stays theirs
    names = [*digests, MANIFEST]
    if obstacles := set(filter(None, (_obstacle(out, name, replaceable) for name in names))):
        raise _refusal(out, obstacles, "is in the book's way and was not written by a build")
    (site / MANIFEST).write_text(json.dumps({"sha256": digests}, indent=0), encoding="utf-8")

    out.mkdir(parents=True, exist_ok=True)
    _swap(site, out, removable | replaceable.intersection(names), names)
    for name in removable.difference(names):
        with suppress(OSError):  # the first folder that is not empty ends this
            for folder in Path(name).parents[:-1]:
                (out / folder).rmdir()


def _swap(site: Path, out: Path, old: Iterable[str], new: Collection[str]) -> None:
    """Copy first and then only rename, so that every step can be undone."""
    with (
        tempfile.TemporaryDirectory(dir=out, prefix=".creditlot-") as scratch,
        ExitStack() as undo,
    ):

        def move(source: Path, target: Path) -> None:
            undo.callback(_move_back, target, source)
            source.rename(target)

        for i, name in enumerate(new):
            shutil.copyfile(site / name, Path(scratch, f"new-{i}"))
        for i, name in enumerate(old):
            move(out / name, Path(scratch, f"old-{i}"))
        for i, name in enumerate(new):
            for folder in reversed((out / name).parents):
                if not folder.exists():
                    folder.mkdir()
                    undo.callback(folder.rmdir)
            move(Path(scratch, f"new-{i}"), out / name)
        undo.pop_all()


def _move_back(target: Path, source: Path) -> None:
    if not source.exists():  # or the move was interrupted before it happened
        target.rename(source)
