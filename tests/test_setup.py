"""The Makefile's environment, and the repository from which the checks install."""

import os
import shutil
import subprocess
import sys
import tarfile
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]


def old_python(path):
    """This Python, which says that it is 3.10."""
    lie = "import sys; sys.version, sys.version_info = '3.10.0', (3, 10, 0); exec(sys.argv[2])"
    path.parent.mkdir(parents=True)
    path.write_text(f'#!/bin/sh\nexec "{sys.executable}" -c "{lie}" "$@"')
    path.chmod(0o755)
    return path


@pytest.fixture
def make(tmp_path):
    """Run `make book` where no package can be had, so that a set-up fails once it has a Python."""
    if not shutil.which("make"):
        pytest.skip("make is not installed")
    shutil.copy(ROOT / "Makefile", tmp_path)
    for name in ("requirements.txt", "pyproject.toml"):
        (tmp_path / name).touch()

    def run(python):
        command = ["make", "book", f"PYTHON={python}"]
        offline = {"PATH": os.environ["PATH"], "PIP_NO_INDEX": "1", "PIP_CONFIG_FILE": os.devnull}
        return subprocess.run(command, cwd=tmp_path, env=offline, capture_output=True, text=True)

    return run


def test_an_old_python_is_refused_and_leaves_nothing_behind(make, tmp_path):
    refused = make(old_python(tmp_path / "old/python"))
    assert refused.returncode and "3.11 or later, but this is 3.10" in refused.stderr
    assert "PYTHON=" in refused.stderr and not (tmp_path / ".venv").exists()


@pytest.mark.slow
def test_only_another_pythons_environment_is_emptied(make, tmp_path):
    python, mine = old_python(tmp_path / ".venv/bin/python"), tmp_path / ".venv/mine"
    assert "pip install" in make(sys.executable).stdout
    version = subprocess.check_output([python, "-c", "import sys, pip; print(sys.version)"])
    assert version.decode().strip() == sys.version
    mine.touch()
    assert "pip install" in make(sys.executable).stdout  # a failed set-up is tried again
    assert mine.exists()


def test_the_repository_for_pip_holds_the_files_and_nothing_of_the_checkouts_git(tmp_path):
    checkout, elsewhere = tmp_path / "checkout", tmp_path / "elsewhere"
    checkout.mkdir()
    (checkout / "uncommitted.py").touch()
    (checkout / ".git").write_text(f"gitdir: {elsewhere}")  # as in a worktree
    with tarfile.open(tmp_path / "sources.tar.gz", "w:gz") as archive:
        archive.add(checkout, "creditlot-1")
    command = ["bash", ROOT / ".ci/fresh-repository", "sources.tar.gz", "fresh"]
    subprocess.run(command, cwd=tmp_path, env=os.environ | {"GIT_DIR": str(elsewhere)}, check=True)
    log = subprocess.check_output(
        ["git", "log", "--name-only", "--format="], cwd=tmp_path / "fresh"
    )
    assert log.split() == [b"uncommitted.py"] and not elsewhere.exists()
    assert "git clone" not in (ROOT / ".ci/check-installed").read_text()
