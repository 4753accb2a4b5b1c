import pytest
from harness import Lammps
from specimens import CRYSTAL


@pytest.fixture(scope="session")
def law(tmp_path_factory):
    """The words that give CRYSTAL its law, and spare a test the long measurement."""
    folder = tmp_path_factory.mktemp("law")
    Lammps(folder).run(CRYSTAL + "create_specimen atoms 30 law write crystal.law")
    return f"law read {folder / 'crystal.law'}"
