PYTHON ?= python3
BIN := .venv/bin

.PHONY: build test lint benchmark sample docs

build: .venv/requirements.txt
	$(BIN)/dbt build --target build

test: .venv/requirements-dev.txt
	$(BIN)/pytest --numprocesses 2 --dist loadfile

lint: .venv/requirements-dev.txt
	$(BIN)/ruff check
	$(BIN)/ruff format --check
	$(BIN)/mypy
	@# Macros are linted where models expand them.
	BONDINDEX_OUT=target/lint $(BIN)/sqlfluff lint models tests/data analyses

benchmark: .venv/requirements-dev.txt
	$(BIN)/python -m benchmarks $(ARGS)

sample: .venv/requirements.txt
	$(BIN)/python -m bondindex.generator

docs: .venv/requirements.txt
	$(BIN)/bondindex docs

# The copy records what was last installed.
.venv/%.txt: %.txt requirements.txt pyproject.toml
	test -x $(BIN)/python || $(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet --disable-pip-version-check --requirement $<
	$(BIN)/python -m pip install --quiet --disable-pip-version-check --no-deps --editable .
	cp $< $@
