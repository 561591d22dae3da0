"""What one build of the book knows about its home: its addresses, its PDF and its slides.

An address is written into pages, notebooks and commands. So it may hold only characters that mean
nothing in HTML, Markdown, Python or a quoted shell word.
"""

import json
import re
from dataclasses import asdict, dataclass
from pathlib import Path
from urllib.parse import quote

from creditlot.model.parameters import ParameterError

PDF = "creditlot.pdf"

_FILE = "edition.json"
_SOURCE_BRANCH = "main"
_HOST = r"[A-Za-z0-9]+(?:[.-]+[A-Za-z0-9]+)*(?::[0-9]+)?"
_PATH = r"(?:/(?:[A-Za-z0-9._~+-]|%[0-9A-Fa-f]{2})+)"
_GITHUB = "https://github.com/"


def _repository(text: str) -> str:
    address = text.strip().removeprefix("git+").rstrip("/")
    address = re.sub(r"(?i)^(git@github\.com:|https?://(www\.)?github\.com/)", _GITHUB, address)
    address = address.replace("file:///", "file://localhost/", 1)  # older pip needs the host
    if re.match(r"https?://[^/]*@", address):
        raise ParameterError("--repository holds a user name or token, which would be published.")
    if not re.fullmatch(rf"(https://{_HOST}|file://localhost){_PATH}+", address):
        raise ParameterError(
            f"--repository must be a git address such as {_GITHUB}OWNER/NAME or file:///FOLDER, "
            f"with %20 for a space, but is {text!r}."
        )
    if address.startswith(_GITHUB) and address.count("/") != 4:
        raise ParameterError(f"--repository must have the form {_GITHUB}OWNER/NAME, not {text!r}.")
    return address.removesuffix(".git") if address.startswith(_GITHUB) else address


def _site(text: str) -> str:
    address = text.strip().rstrip("/")
    if not re.fullmatch(rf"https?://{_HOST}{_PATH}*", address) or address.endswith(".html"):
        raise ParameterError(
            "--site-url must be the address of the site's folder, such as "
            f"https://OWNER.github.io/NAME, but is {text!r}."
        )
    return address


def _branch(text: str) -> str:
    if not re.fullmatch(r"\w+([./-]\w+)*", text, re.ASCII):
        raise ParameterError(f"--notebook-branch must be the name of a branch, but is {text!r}.")
    return text


@dataclass(frozen=True)
class Edition:
    """An address that is not known is empty, and so is every link that would need it."""

    repository: str = ""
    site_url: str = ""
    notebook_branch: str = _SOURCE_BRANCH
    pdf: bool = False
    slides: bool = False

    @classmethod
    def checked(
        cls, repository: str | None, site_url: str | None, notebook_branch: str | None, **has: bool
    ) -> "Edition":
        """From the options of `creditlot book`."""
        if notebook_branch and not repository:
            raise ParameterError("--notebook-branch needs --repository.")
        return cls(
            _repository(repository) if repository else "",
            _site(site_url) if site_url else "",
            _branch(notebook_branch or cls.notebook_branch),
            **has,
        )

    def save(self, sources: Path) -> None:
        """Leave it for Sphinx, which runs in a process of its own."""
        (sources / _FILE).write_text(json.dumps(asdict(self)), "utf-8")

    @classmethod
    def load(cls, sources: Path) -> "Edition":
        path = sources / _FILE
        return cls(**json.loads(path.read_bytes())) if path.exists() else cls()

    @property
    def home(self) -> str:
        """The repository, if a browser can open it."""
        return self.repository if self.repository.startswith("https:") else ""

    @property
    def issues(self) -> str:
        return f"{self.repository}/issues" if self._on_github else ""

    @property
    def _on_github(self) -> bool:
        return self.repository.startswith(_GITHUB)

    def source(self, path: str) -> str:
        """The web page of a file in the repository."""
        return f"{self.repository}/blob/HEAD/{quote(path)}" if self._on_github else ""

    def launchers(self, notebook: str) -> dict[str, str]:
        """The services that can run a notebook.

        Binder installs the library itself. Colab reads only from GitHub, and needs a notebook that
        knows the repository's address, which those on the branch of sources do not.
        """
        name, branch = self.repository.removeprefix(_GITHUB), self.notebook_branch
        where = f"gh/{name}" if self._on_github else f"git/{quote(self.repository, safe='')}"
        lab = quote(f"lab/tree/{notebook}", safe="")
        binder = f"https://mybinder.org/v2/{where}/{quote(branch, safe='')}?urlpath={lab}"
        colab = f"https://colab.research.google.com/github/{name}/blob/{branch}/{quote(notebook)}"
        if self._on_github and branch != _SOURCE_BRANCH:
            return {"Colab": colab, "Binder": binder}
        return {"Binder": binder} if self.home else {}
