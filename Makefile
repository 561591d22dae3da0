# For `creditlot book`, as in: make pdf OPTIONS="--repository https://github.com/OWNER/NAME"
OPTIONS :=
BIN := .venv/bin
READY := .venv/.ready
# An environment that was once set up keeps its Python.
PYTHON ?= $(if $(and $(wildcard $(READY)),$(realpath $(BIN)/python)),$(BIN)/python,python3)
TOO_OLD := creditlot needs Python 3.11 or later, but this is %d.%d. \
	Install a newer one and name it, as in: make book PYTHON=python3.12
WHICH := -c 'import sys; print(sys.version)'

.PHONY: book pdf slides test test-slow lint bench requirements clean

book: $(READY)  ## Execute every notebook and build _build/html
	$(BIN)/creditlot book $(OPTIONS)

pdf: $(READY)  ## The same, with the whole book as _build/html/creditlot.pdf
	$(BIN)/creditlot book --pdf $(OPTIONS)

slides: $(READY)  ## The book, with a deck for each class in _build/html/slides
	$(BIN)/creditlot book --slides $(OPTIONS)

test: $(READY)  ## Run the tests
	$(BIN)/python -m pytest -n auto --dist loadfile -m "not slow"

test-slow: $(READY)  ## Run whole chapters again with other numbers, and the released notebooks
	$(BIN)/python -m pytest -n auto -m slow

lint: $(READY)  ## Run ruff and mypy
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

bench: book  ## Measure speed against the baselines
	$(BIN)/python -m benchmarks

requirements: $(READY)  ## Pin the dependencies of pyproject.toml again
	$(BIN)/uv pip compile pyproject.toml --all-extras --universal --python-version 3.11 \
		--custom-compile-command "make requirements" --quiet -o requirements.txt

clean:
	rm -rf _build

# An environment whose Python is gone is set up again.
$(BIN)/python:

# venv would leave another Python's links in place, so such an environment is emptied.
# uv installs many times faster than pip. Without compiled bytecode every kernel starts slowly.
$(READY): requirements.txt pyproject.toml $(BIN)/python
	@$(PYTHON) -c 'import sys; v = sys.version_info[:2]; v < (3, 11) and sys.exit("$(TOO_OLD)" % v)'
	$(PYTHON) -m venv $$([ "$$($(BIN)/python $(WHICH) 2>&1)" = "$$($(PYTHON) $(WHICH))" ] || echo --clear) .venv
	$(BIN)/python -m pip install --quiet --disable-pip-version-check -c requirements.txt uv
	$(BIN)/uv pip install --quiet --python $(BIN)/python --compile-bytecode -r requirements.txt -e .
	$(BIN)/python -m compileall -q lib
	touch $@
