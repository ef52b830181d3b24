PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin

.PHONY: site serve check test lint schema bench browser

site: $(VENV)/installed
	$(BIN)/ybatlas build

serve: $(VENV)/installed
	$(BIN)/ybatlas serve

# make check FILE=catalog/g/g2-7.yaml checks one entry.
check: $(VENV)/installed
	$(BIN)/ybatlas check $(FILE)

test: $(VENV)/installed-dev browser
	$(BIN)/pytest

lint: $(VENV)/installed-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports
	$(BIN)/check-jsonschema --builtin-schema vendor.github-workflows .github/workflows/*.yml
	$(BIN)/check-jsonschema --builtin-schema vendor.citation-file-format CITATION.cff

schema: $(VENV)/installed
	$(BIN)/python -m ybatlas.catalog.schema > catalog/entry.schema.json

# make bench ONLY="lie matrices" runs those parts.
bench: $(VENV)/installed-dev
	$(BIN)/python benchmarks/run.py $(ONLY)

# A Chromium on PATH, else Playwright's, else for root the system's package.
browser: $(VENV)/installed-dev
	@command -v chromium || command -v chromium-browser || command -v google-chrome \
	|| $(BIN)/playwright install --only-shell chromium \
	|| { [ "$$(id -u)" = 0 ] && apt-get update && apt-get install --yes chromium; } \
	|| echo "No Chromium could be installed, so the browser tests will be skipped."

$(VENV)/installed: pyproject.toml
	$(PYTHON) -m venv $(VENV)
	$(BIN)/pip install --quiet --editable .
	touch $@

$(VENV)/installed-dev: $(VENV)/installed
	$(BIN)/pip install --quiet --editable '.[dev]'
	touch $@
