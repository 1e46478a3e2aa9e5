"""What editors and type checkers see of the package."""

import ast
import subprocess
import sys

from solarfuncs.catalogue.stub import STUB_FILE, stub_text


def test_the_stub_is_not_stale():
    assert STUB_FILE.read_text(encoding="utf-8") == stub_text(), "run: python -m solarfuncs.catalogue.stub"


def test_an_editor_finds_the_arguments_and_their_help():
    beam = next(node for node in ast.parse(stub_text()).body if getattr(node, "name", "") == "direct_beam")
    assert beam.args.args
    for argument in beam.args.args:
        assert f"- {argument.arg}: " in ast.get_docstring(beam)


def test_mypy_rejects_a_misspelt_name_and_a_missing_argument(tmp_path):
    # The stub alone, without the modules that it imports, so that mypy need not read NumPy.
    (tmp_path / "solarfuncs.pyi").write_bytes(STUB_FILE.read_bytes())
    (tmp_path / "use.py").write_text("import solarfuncs as sf\nsf.solar_decl(92)\nsf.direct_beem(1)\nsf.solar_decl()\n")
    command = [sys.executable, "-m", "mypy", "--no-site-packages", "--ignore-missing-imports", "use.py"]
    output = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True).stdout
    errors = [(line.split(":")[1], line.split()[-1]) for line in output.splitlines() if ": error:" in line]
    assert errors == [("3", "[attr-defined]"), ("4", "[call-arg]")], output
