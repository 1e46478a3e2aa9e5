"""A program written against any release still finds what it imports, calls and reads."""

import importlib
import json
import pkgutil

import pytest

from solarfuncs import CATALOGUE
from solarfuncs.moved import MOVED_MODULES
from tests.compatibility import python_names

RELEASES = [json.loads(path.read_text(encoding="utf-8")) for path in sorted(python_names.FOLDER.glob("*.json"))]


def pinned(subject):
    return [pytest.param(key, items, id=key) for release in RELEASES for key, items in release[subject].items()]


@pytest.fixture(scope="module")
def returned():
    return python_names.returned()


@pytest.mark.parametrize(("path", "names"), pinned("names"))
def test_a_released_import_works(path, names):
    module = importlib.import_module(path)
    assert [name for name in names if not hasattr(module, name)] == []
    for name in names:
        if name.islower() and name.upper() in CATALOGUE:
            assert getattr(module, name) is CATALOGUE[name.upper()]


def test_every_old_path_leads_to_a_module():
    assert [old for old in MOVED_MODULES if not hasattr(importlib.import_module(f"solarfuncs.{old}"), "__all__")] == []
    assert pkgutil.resolve_name("solarfuncs.workbook.recalc.run.recalculate").__module__ == "solarfuncs.recalc.run"


@pytest.mark.parametrize(("path", "released"), pinned("parameters"))
def test_a_released_call_works(path, released):
    now = python_names.parameters(pkgutil.resolve_name(path))
    by_position = [parameter for parameter in released if not parameter.startswith("*")]
    assert now[: len(by_position)] == by_position
    assert {parameter.lstrip("*") for parameter in released} <= {parameter.lstrip("*") for parameter in now}
    assert [parameter for parameter in now if parameter not in released and "=" not in parameter] == []


@pytest.mark.parametrize(("call", "released"), pinned("attributes"))
def test_what_is_returned_keeps_its_attributes(returned, call, released):
    assert set(released) <= set(python_names.attributes(returned[call]))
