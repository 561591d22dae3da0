"""A built site as one PDF. It needs the `pdf` extra."""

from creditlot.site.pdf.printing import browser, write

__all__ = ["browser", "write"]
