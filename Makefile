BIN := .venv/bin
# pip's own first line of a script fails if the checkout's path has both a space and a double quote.
RUN := $(BIN)/python $(BIN)
# The versions that pyproject.toml allows. `make PYTHON=...` names the one interpreter to try.
VERSIONS := 3.13 3.12 3.11
PYTHONS := python3 $(addprefix python,$(VERSIONS))
IS_SUPPORTED := import sys; sys.exit("%d.%d" % sys.version_info[:2] not in "$(VERSIONS)".split())
try = if $(1) -c 'import ensurepip; $(IS_SUPPORTED)' 2>/dev/null; then $(1) -m venv .venv; exit; fi;

.PHONY: build test lint benchmark sample docs venv

build: .venv/requirements.txt
	$(RUN)/dbt build --target build

# In the order of their folders the slow files come first, so that both workers end together.
test: .venv/requirements-dev.txt
	$(BIN)/pytest --numprocesses 2 --dist loadfile --no-loadscope-reorder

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
	$(RUN)/bondindex docs

# An empty environment, from the first Python that dbt runs on.
venv:
	@if test -x $(BIN)/python; then \
		$(BIN)/python -c '$(IS_SUPPORTED)' && exit; \
		echo ".venv has a Python that is not one of $(VERSIONS). Remove .venv, and run make again." >&2; exit 1; \
	fi; \
	$(if $(PYTHON),$(call try,$(PYTHON)),$(foreach each,$(PYTHONS),$(call try,$(each)))) \
	echo "This needs one of Python $(VERSIONS), with its venv module (python3-venv on Debian). Tried:" \
		$(or $(PYTHON),$(PYTHONS)) >&2; \
	echo "Install one, or name it: make PYTHON=/path/to/python" >&2; exit 1

# The copy records what was last installed.
.venv/%.txt: %.txt requirements.txt pyproject.toml | venv
	$(BIN)/python -m pip install --quiet --disable-pip-version-check --requirement $<
	$(BIN)/python -m pip install --quiet --disable-pip-version-check --no-deps --editable .
	cp $< $@
