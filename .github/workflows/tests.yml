name: tests
on: [push, pull_request]
permissions:
  contents: read

jobs:
  full:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      # With micromamba, .ci/run also tries the Windows stack under Wine.
      - uses: mamba-org/setup-micromamba@v2
      - run: bash .ci/run

  systems:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, windows-latest, macos-latest]
        python: ["3.11", "3.13"]
    runs-on: ${{ matrix.os }}
    steps:
      # Stored files are compared byte for byte.
      - run: git config --global core.autocrlf false
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: ${{ matrix.python }}
      - run: python -m pip install uv
      # On Windows this includes tests/windows: the add-in's VBA, xlwings' DLL and real COM.
      - run: uv run --locked pytest
