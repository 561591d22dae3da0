"""A built site as one PDF. It needs the `pdf` extra."""

from creditlot.site.pdf.printing import browser, require_browser, write

__all__ = ["browser", "require_browser", "write"]
