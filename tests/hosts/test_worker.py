"""The worker, through the client that runs inside LibreOffice."""

import ast
import importlib
import io
import sys
import zipfile

import pytest

from solarfuncs import addin
from solarfuncs.hosts import oxt

APRIL = [[pytest.approx(4.414, abs=5e-4)]]


def declination(worker):
    return worker.ask({"function": "SOLAR_DECL", "book": [], "arguments": [92.0]})


@pytest.fixture(scope="module")
def client(tmp_path_factory):
    folder = tmp_path_factory.mktemp("extension")
    zipfile.ZipFile(io.BytesIO(oxt.build(sys.executable))).extractall(folder)
    with pytest.MonkeyPatch.context() as patch:
        patch.syspath_prepend(folder / "pythonpath")
        module = importlib.import_module("solarfuncs_calc.client")
    yield module
    module.WORKER._stop()


def test_one_worker_answers_every_call_and_is_replaced_when_it_dies(client, tmp_path, monkeypatch):
    assert declination(client.WORKER) == APRIL
    first = client.WORKER._process
    with pytest.raises(client.WorkerFailure, match="no longer offered"):
        client.WORKER.ask({"function": "GONE", "book": [], "arguments": []})
    assert declination(client.WORKER) == APRIL and client.WORKER._process is first
    first.kill()
    # The next one starts while a workbook's folder, with modules of its own, is the working folder and on PYTHONPATH.
    for name in ("solarfuncs", "numpy", "json"):
        (tmp_path / f"{name}.py").write_text("raise SystemExit")
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("PYTHONPATH", str(tmp_path))
    assert declination(client.WORKER) == APRIL and client.WORKER._process is not first


def test_a_missing_interpreter_is_explained_and_not_tried_for_every_cell(client, tmp_path, monkeypatch):
    worker, starts = client.Worker(str(tmp_path / "python")), []
    start = worker._start
    monkeypatch.setattr(worker, "_start", lambda: starts.append(1) or start())
    for _ in range(5):
        with pytest.raises(client.WorkerFailure, match="solarfuncs doctor"):
            declination(worker)
    assert len(starts) == 2


def test_the_extension_is_written_for_libreoffices_own_python():
    for path in (addin.FOLDER / "libreoffice").rglob("*.py"):
        tree = ast.parse(path.read_text("utf-8"), feature_version=(3, 8))
        imported = [node.module for node in ast.walk(tree) if isinstance(node, ast.ImportFrom) and not node.level]
        assert not {name.split(".")[0] for name in imported} & {"solarfuncs", "numpy"}
