"""The `creditlot` command. Its commands and flags are public; its Python names are not."""

from creditlot.cli import course  # noqa: F401, for it adds its commands to `main`
from creditlot.cli.commands import main

__all__ = ["main"]
