"""The studies that `lammps-cac reproduce` knows: the paper's, more of chains, and those of specimens."""

from . import (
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
_SPECIMENS = (steady, plastic, plates)
STUDIES = {study.name: study for module in _CHAINS + _SPECIMENS for study in module.STUDIES}
