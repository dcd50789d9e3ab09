PYTHON ?= python3
BIN = .venv/bin
INSTALL = $(BIN)/python -m pip install --quiet --disable-pip-version-check --editable
# pip compiles what it installs, but not an editable package.
COMPILE = $(BIN)/python -m compileall -q empire cli migrations

.PHONY: demo test lint fuzz bench

demo: .venv/.product
	$(BIN)/empire run demo --scenario standard --turns 100 --force
	@echo
	@echo "To open the app:   $(BIN)/empire serve demo"
	@echo "To ask for advice: $(BIN)/empire advise SAVE1.GAM"
	@echo "(The command is plain empire after: . $(BIN)/activate)"

test: .venv/.tests
	$(BIN)/pytest -q -m "not slow" --numprocesses auto --maxprocesses 4

lint: .venv/.tools
	$(BIN)/ruff check
	$(BIN)/ruff format --check
	$(BIN)/mypy
	$(BIN)/lint-imports

fuzz: .venv/.tests
	EMPIRE_FUZZ=100 $(BIN)/pytest -q -m fuzz --numprocesses auto

bench: .venv/.tests
	$(BIN)/python -m tests.benchmarks.campaign
	$(BIN)/python -m tests.benchmarks.sweep
	$(BIN)/python -m tests.benchmarks.app
	$(BIN)/python -m tests.benchmarks.planner

.venv/.python:
	@sh .ci/make-venv "$(PYTHON)"
	@touch $@

.venv/.product: pyproject.toml .venv/.python
	$(INSTALL) ".[optimize,web]"
	$(COMPILE)
	touch $@

.venv/.tests: pyproject.toml .venv/.python
	$(INSTALL) ".[test]"
	$(COMPILE)
	touch $@ .venv/.product

.venv/.tools: pyproject.toml .venv/.python
	$(INSTALL) ".[dev]"
	$(COMPILE)
	touch $@ .venv/.tests .venv/.product
