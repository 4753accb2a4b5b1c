"""The studies that `lammps-cac reproduce` knows: the paper's, more of chains, and those of specimens."""

from ..reproduce.study import Study, ToolStudy
from . import (
    copper,
    cost,
    equilibrium,
    impacts,
    packets,
    plastic,
    plates,
    shocks,
    solitons,
    steady,
    tracking,
)

_CHAINS = (equilibrium, packets, shocks, cost, tracking, impacts, solitons)
_SPECIMENS = (steady, plastic, copper, plates)
STUDIES: dict[str, Study | ToolStudy] = {
    study.name: study for module in _CHAINS + _SPECIMENS for study in module.STUDIES
}
