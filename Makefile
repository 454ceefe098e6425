# `make` creates the environment in .venv and builds results/report.html. `make test` runs the tests.
PYTHON ?= python3

.PHONY: report test lint

report: .venv/installed
	.venv/bin/python -m bloodcast run .
	@echo "To use bloodcast and snakemake in this shell: . .venv/bin/activate"

# Where Python is told to keep no bytecode, each of the tests' many processes would compile the library again.
test: .venv/installed-dev
	.venv/bin/python -m compileall -q src
	.venv/bin/python -m pytest -n auto --dist worksteal $(PYTEST)

lint: .venv/installed-dev
	.venv/bin/python -m ruff check .
	.venv/bin/python -m ruff format --check .
	.venv/bin/python -m mypy
	PATH="$(CURDIR)/.venv/bin:$$PATH" snakefmt --check Snakefile workflow
	.venv/bin/python -m snakemake --lint

.venv/installed: pyproject.toml constraints.txt
	@$(PYTHON) -c 'import sys; sys.version_info >= (3, 11) or sys.exit("bloodcast needs Python 3.11 or later. Try: make PYTHON=python3.11")'
	$(PYTHON) -m venv .venv
	.venv/bin/python -m pip install --quiet --constraint constraints.txt --editable .
	touch $@

.venv/installed-dev: .venv/installed
	.venv/bin/python -m pip install --quiet --constraint constraints.txt --editable ".[dev]"
	touch $@
