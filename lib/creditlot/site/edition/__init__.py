"""What depends on where a copy of the book is published: its links, downloads and citation."""

from creditlot.site.edition.addresses import PDF, Edition

__all__ = ["PDF", "Edition"]
