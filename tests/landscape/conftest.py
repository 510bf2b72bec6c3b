import pytest

import pfsplab as pf


@pytest.fixture(scope="module")
def valley():
    return pf.sample_local_optima(pf.load("ta011"), runs=25, trials=300)
