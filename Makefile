# Each target sets up .venv first, from uv.lock. Only Python 3.11+ and make are needed.
PYTHON ?= python3
BIN := .venv/bin
GROUPS ?=
export PATH := $(CURDIR)/$(BIN):$(PATH)

.PHONY: install demo test lint benchmarks schema

$(BIN)/uv:
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet --disable-pip-version-check uv

install: $(BIN)/uv
	UV_PROJECT_ENVIRONMENT=.venv $(BIN)/uv sync --quiet --frozen --inexact --compile-bytecode \
		--python $(BIN)/python $(GROUPS)

demo: install
	$(BIN)/lexiscube demo demo

test: install
	$(BIN)/pytest --numprocesses auto --maxprocesses 4 --dist loadfile

lint: GROUPS += --group benchmarks
lint: install
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/sqlfluff lint models tests

schema: install
	$(BIN)/python -m lexiscube.study.schema

benchmarks: GROUPS += --group benchmarks
benchmarks: install
	$(BIN)/python benchmarks/run.py
