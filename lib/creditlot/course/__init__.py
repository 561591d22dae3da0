"""Homework, its marking, and practice in the page. The problems are in book/problems."""
