# Each target sets up .venv first, from uv.lock. Only Python 3.11+ and make are needed.
PYTHON ?= python3
BIN := .venv/bin
WITH ?=
LINTED := LEXISCUBE_STUDY=.ci/lint LEXISCUBE_MODELS=target/lint_models
export PATH := $(CURDIR)/$(BIN):$(PATH)

.PHONY: install demo test lint benchmarks schema

$(BIN)/uv:
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet --disable-pip-version-check uv

install: $(BIN)/uv
	UV_PROJECT_ENVIRONMENT=.venv $(BIN)/uv sync --quiet --frozen --inexact \
		--python $(BIN)/python $(WITH)

demo: WITH += --no-dev
demo: install
	$(BIN)/lexiscube demo demo

test: install
	OMP_NUM_THREADS=1 $(BIN)/pytest --numprocesses auto --maxprocesses 4 --dist loadgroup

lint: WITH += --group benchmarks
lint: install
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(LINTED) $(BIN)/dbt parse --quiet --target-path target/lint
	$(LINTED) $(BIN)/sqlfluff lint models tests

schema: install
	$(BIN)/python -m lexiscube.study.schema
	$(BIN)/python -m lexiscube.project.empty_tables

benchmarks: WITH += --group benchmarks
benchmarks: install
	$(BIN)/python benchmarks/run.py
