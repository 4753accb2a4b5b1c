import pytest
from harness import Lammps


@pytest.fixture
def lmp(tmp_path):
    return Lammps(tmp_path)


@pytest.fixture(params=["verlet", "cac"])
def style(request):
    return request.param


@pytest.fixture(params=[1, 2, 3])
def ranks(request):
    return request.param
