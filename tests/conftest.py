import gc
import os
from pathlib import Path

import pytest
from hypothesis import settings

SHARED = Path(__file__).parents[2] / "shared"

# As in the command: a report makes millions of objects, and each full collection walks all that the tests have cached.
gc.set_threshold(200_000, 20, 100)

settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=60, database=None)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def shared():
    """The folder of papers, cases and weather records that sits beside a checkout."""
    if not (SHARED / "data").is_dir():
        pytest.skip("needs ../shared, which holds third-party weather records")
    return SHARED


@pytest.fixture(scope="session", autouse=True)
def _folder_of_the_run(tmp_path_factory):
    """Where the workers of one run leave workbooks for each other: see tests/workbooks.py."""
    if "PYTEST_XDIST_WORKER" in os.environ:
        os.environ["SOLARFUNCS_TEST_RUN"] = str(tmp_path_factory.getbasetemp().parent)


@pytest.fixture(scope="session")
def calc(tmp_path_factory):
    """A headless LibreOffice with the add-in installed: see tests/hosts/calc.py."""
    from tests.hosts.calc import session

    with session(tmp_path_factory.mktemp("calc")) as running:
        yield running


@pytest.fixture(scope="session")
def xlwings_path():
    """Calls through xlwings' CallUDF: see tests/hosts/xlwings_path.py."""
    from tests.hosts.xlwings_path import session

    with session() as running:
        yield running


def pytest_sessionfinish(session):
    reporter = session.config.pluginmanager.get_plugin("terminalreporter")
    if os.environ.get("SOLARFUNCS_NO_SKIPS") and reporter and reporter.stats.get("skipped"):
        reporter.write_line("\nSOLARFUNCS_NO_SKIPS is set, so a skipped test fails the run.", red=True)
        session.exitstatus = pytest.ExitCode.TESTS_FAILED
