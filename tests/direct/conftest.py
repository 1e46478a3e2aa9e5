import pytest

from solarfuncs.direct.fitting import fit_model
from solarfuncs.direct.model import KINDS
from tests.direct.networks import generated_set


@pytest.fixture(scope="session")
def data():
    return generated_set(stations=3, years=2, every=5)


@pytest.fixture(scope="session")
def models(data):
    return {name: fit_model(name, data.days, data.inputs) for name in KINDS}
