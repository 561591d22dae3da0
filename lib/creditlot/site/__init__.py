"""Builds the HTML book and runs single chapters. It needs the `book` extra."""
