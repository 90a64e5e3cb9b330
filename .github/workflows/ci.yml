name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  ci:
    runs-on: ubuntu-latest
    # Debian, because Ubuntu ships Chromium only as a snap.
    container: python:3.11-bookworm
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v4
      - run: .ci/run

  # The README's quick start, and the tests of what differs between systems.
  portable:
    strategy:
      fail-fast: false
      matrix:
        os: [windows-latest, macos-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.11"
      - run: python -m pip install . pytest pytest-xdist hypothesis
      - run: lexiscube demo "mi región" --people 3000
      - run: lexiscube check "mi región"
      # The second time, there is a warehouse and a release to replace.
      - run: lexiscube build "mi región"
      - run: lexiscube export "mi región"
      - run: python -m pytest tests/python/test_windows.py tests/python/linkage/test_learning.py
