"""Rules of the source that ruff and the import contract do not hold."""

import ast
from collections import defaultdict
from pathlib import Path

import solarfuncs


def test_no_two_public_classes_share_a_name():
    files_by_name = defaultdict(list)
    for file in Path(solarfuncs.__file__).parent.rglob("*.py"):
        for statement in ast.parse(file.read_text(encoding="utf-8")).body:
            if isinstance(statement, ast.ClassDef) and not statement.name.startswith("_"):
                files_by_name[statement.name].append(str(file))
    assert {name: files for name, files in files_by_name.items() if len(files) > 1} == {}
