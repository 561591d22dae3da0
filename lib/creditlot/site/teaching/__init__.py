"""Slides and handouts, which are filled in from the executed chapters."""
