"""Run the notebooks, and make a website of them or a single page."""
