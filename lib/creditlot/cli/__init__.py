"""The `creditlot` command. Its commands and flags are public; its Python names are not."""

from creditlot.cli.commands import main

__all__ = ["main"]
