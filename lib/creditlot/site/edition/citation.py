"""How to cite the book. All but the version comes from CITATION.cff."""

from collections.abc import Mapping
from dataclasses import dataclass

import yaml

from creditlot import __version__
from creditlot.site.edition import Edition
from creditlot.site.sources import source_root


@dataclass(frozen=True)
class Citation:
    title: str
    authors: tuple[Mapping[str, str], ...]
    version: str
    licence: str
    year: str
    address: str

    @classmethod
    def of(cls, edition: Edition) -> "Citation":
        """What the file does not give, such as a year, is left out."""
        cff = yaml.load((source_root() / "CITATION.cff").read_bytes(), yaml.BaseLoader)
        authors = cff["authors"]
        doi = f"https://doi.org/{cff['doi']}" if "doi" in cff else ""
        address = doi or cff.get("url") or edition.site_url or edition.home
        year = cff.get("date-released", "")[:4]
        return cls(cff["title"], tuple(authors), __version__, cff["license"], year, address)

    def names(
        self, person: str = "{given-names} {family-names}", group: str = "{name}"
    ) -> list[str]:
        forms = ((group if "name" in author else person, author) for author in self.authors)
        return [
            form.format_map({"given-names": "", **author}).strip(" ,") for form, author in forms
        ]

    def sentence(self) -> str:
        """As Markdown."""
        year, address = self.year and f" ({self.year})", self.address and f" <{self.address}>"
        return f"{', '.join(self.names())}{year}. *{self.title}*. Version {self.version}.{address}"

    def bibtex(self) -> str:
        fields = {
            "author": " and ".join(self.names("{family-names}, {given-names}", "{{{name}}}")),
            "title": self.title,
            "year": self.year,
            "note": f"Version {self.version}",
            "url": self.address,
        }
        lines = (f"  {name} = {{{value}}},\n" for name, value in fields.items() if value)
        return f"@misc{{creditlot,\n{''.join(lines)}}}"
