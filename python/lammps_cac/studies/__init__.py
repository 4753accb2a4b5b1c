"""The studies that `lammps-cac reproduce` knows: first the paper's, then those that go past it."""

from . import cost, equilibrium, impacts, packets, shocks, solitons, tracking

STUDIES = {
    study.name: study
    for module in (equilibrium, packets, shocks, cost, tracking, impacts, solitons)
    for study in module.STUDIES
}
