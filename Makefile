PYTHON ?= python3
BIN := .venv/$(if $(filter Windows_NT,$(OS)),Scripts,bin)
BENCHMARKS ?= members report finite_strip catalogue frame pushover house sizing web
# A script that starts with this line is held to its JSDoc types, and to Biome.
CHECKED_JS = $(shell grep -rl '^// @ts-check' src/keiryo/web/static)

.PHONY: demo test lint docs bench

# Checks a two-storey steel house and writes its report.
demo: .venv/installed
	mkdir -p demo
	$(BIN)/keiryo init house -o demo/house.yaml --force
	$(BIN)/keiryo check demo/house.yaml --report demo/house.pdf

test: lint
	$(BIN)/pytest -n auto --dist worksteal

lint: .venv/installed-dev node_modules/installed
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports
	npx tsc
	npx biome ci --error-on-warnings $(CHECKED_JS)

# Rewrites the pages that are generated from the code. A test fails while they are stale.
docs: .venv/installed-dev
	$(BIN)/python scripts/input_reference.py
	$(BIN)/python scripts/rule_pages.py

bench: .venv/installed-dev .venv/installed-bench
	for name in $(BENCHMARKS); do $(BIN)/python benchmarks/$$name.py || exit; done

.venv/pyvenv.cfg:
	$(PYTHON) -m venv .venv

.venv/installed: pyproject.toml | .venv/pyvenv.cfg
	$(BIN)/python -m pip install --quiet -e .
	$(BIN)/python -m compileall -q src
	touch $@

.venv/installed-%: pyproject.toml | .venv/pyvenv.cfg
	$(BIN)/python -m pip install --quiet -e ".[$*]"
	touch $@ .venv/installed

node_modules/installed: package-lock.json
	npm ci --silent --no-audit --no-fund
	touch $@

.PRECIOUS: .venv/installed-%
