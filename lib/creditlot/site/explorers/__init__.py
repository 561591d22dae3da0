"""The explorers and the figures with a slider, as HTML and JavaScript."""

from creditlot.site.explorers.pages import IDS, SCRIPTS, page, widget

__all__ = ["IDS", "SCRIPTS", "page", "widget"]
