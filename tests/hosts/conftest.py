import pytest

from solarfuncs.hosts import xlam
from tests.hosts.excel_stand_in import PYTHON


@pytest.fixture(scope="session")
def built_xlam(tmp_path_factory):
    path = tmp_path_factory.mktemp("excel") / xlam.FILE_NAME
    path.write_bytes(xlam.build(PYTHON))
    return path
