# Publishes the book, its PDF and its slides to GitHub Pages. This workflow has not been run yet.
name: Publish the book

on:
  push:
    branches: [main]
  workflow_dispatch:

permissions:
  contents: write  # for the branch of notebooks
  pages: write
  id-token: write

concurrency:
  group: pages

jobs:
  publish:
    runs-on: ubuntu-latest
    environment:
      name: github-pages
      url: ${{ steps.deploy.outputs.page_url }}
    env:
      BRANCH: generated-notebooks
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-python@v7
        with:
          python-version: "3.12"
      - id: pages
        uses: actions/configure-pages@v6
      - run: sudo apt-get update -qq && sudo apt-get install -y -qq pandoc
      - run: make pdf OPTIONS="--slides --repository $REPOSITORY --site-url $SITE --notebook-branch $BRANCH"
        env:
          REPOSITORY: ${{ github.server_url }}/${{ github.repository }}
          SITE: ${{ steps.pages.outputs.base_url }}
      - run: bash .ci/push-notebooks "$BRANCH"
      - uses: actions/upload-pages-artifact@v5
        with:
          path: _build/html
          include-hidden-files: true
      - id: deploy
        uses: actions/deploy-pages@v5
