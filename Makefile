PYTHON ?= python3
BIN := .venv/bin
# The checks need only the run-time packages. The tools for development are several times as many.
RUNTIME := .venv/.runtime
TOOLS := .venv/.tools
INSTALL := $(BIN)/python -m pip install --quiet --constraint constraints.txt --editable
BASELINES := baseline.json $(wildcard tests/released/*/baseline.json)
COQ_MAKEFILE = $$(command -v coq_makefile || echo rocq makefile)

.DEFAULT_GOAL := help
.PHONY: help install verify second-opinion verify-deep kernel coq test test-quick lint gate report baseline figures bench mutate

help: ## list the targets
	@awk -F ':.*## ' '/^[a-z-]+:.*## / { printf "%-15s %s\n", $$1, $$2 }' Makefile

# Set-up talks on stderr, so that `make -s verify` prints the result alone.
$(RUNTIME): pyproject.toml constraints.txt
	@$(PYTHON) -c 'import sys; sys.version_info >= (3, 11) or sys.exit("Python 3.11 or newer is needed: make PYTHON=...")'
	@echo "Setting up .venv" >&2
	@$(PYTHON) -m venv .venv
	@$(INSTALL) . >&2
	@touch $@

$(TOOLS): $(RUNTIME)
	@echo "Adding the tools for development to .venv" >&2
	@$(INSTALL) '.[dev]' >&2
	@touch $@

install: $(TOOLS) ## set up .venv with every extra and tool, in the pinned versions

verify: $(RUNTIME) ## check every statement and print the table; options go in ARGS="..."
	@$(BIN)/pendulum-proofs $(ARGS)

second-opinion: ## check Theorem 4 and the lemmas again, with one short script and no set-up
	@$(PYTHON) proofs_check/second_opinion.py $(ARGS)

verify-deep: $(RUNTIME) ## the same, with every method taken further
	@$(BIN)/pendulum-proofs --deep $(ARGS)

kernel: $(RUNTIME) ## verify, and have Coq check its proofs too; needs Coq
	@$(BIN)/pendulum-proofs --kernel $(ARGS)

# CoqMakefile is written anew each time, so that it knows of every file.
coq: ## compile the Coq files that changed, for an editor; it audits nothing
	@$(COQ_MAKEFILE) -f _CoqProject -o CoqMakefile proofs_check/kernel/coq/*.v
	@$(MAKE) --no-print-directory -f CoqMakefile

test: $(TOOLS) ## run the tests
	$(BIN)/pytest --quiet --numprocesses auto $(ARGS)

test-quick: $(TOOLS) ## run the quick tests: those not marked end_to_end
	$(BIN)/pytest --quiet --numprocesses auto -m "not end_to_end" $(ARGS)

lint: $(TOOLS) ## run ruff, mypy and import-linter
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

gate: $(RUNTIME) ## verify, and fail on a regression from a baseline or a stale REPORT.md
	$(BIN)/pendulum-proofs $(addprefix --baseline ,$(BASELINES)) --check-report REPORT.md

report: $(RUNTIME) ## rewrite REPORT.md
	$(BIN)/pendulum-proofs --format markdown --output REPORT.md $(ARGS)

baseline: $(RUNTIME) ## rewrite baseline.json, after a deliberate change of what is checked
	$(BIN)/pendulum-proofs --format json --output baseline.json

figures: $(TOOLS) ## redraw the experiments in docs/figures
	$(BIN)/pendulum-oracle experiment all --output-dir docs/figures

bench: $(TOOLS) ## measure the speed targets, as ratios
	$(BIN)/python -m benchmarks $(ARGS)

mutate: $(TOOLS) ## run mutation testing and print the scores
	$(BIN)/python -m benchmarks.mutation $(ARGS)
