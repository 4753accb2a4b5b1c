"""Crystals under the many-body and table potentials that LAMMPS ships."""

from dataclasses import dataclass

import pytest
from comparison import crystal
from harness import needs_package

CELLS = {"diamond": (5, 3, 3), "fcc": (7, 4, 4), "bcc": (8, 5, 5), "sc": (8, 6, 6)}


@dataclass(frozen=True)
class Case:
    style: str
    files: str
    elements: str
    lattice: str
    spacing: float

    @property
    def name(self):
        return self.style.split()[0]

    @property
    def types(self):
        return len(self.elements.split())

    @property
    def commands(self):
        return f"pair_style {self.style}\npair_coeff * * {self.files} {self.elements}\n"

    def crystal(self, cells=None, stretch=1, types=None, before=""):
        counts = " ".join(map(str, cells or CELLS[self.lattice]))
        spacing, types = self.spacing * stretch, types or self.types
        return crystal(spacing, counts, types, lattice=self.lattice, before=before)


def covalent(file, elements, spacing, style=None):
    style = style or file.partition(".")[2].replace(".", "/")
    return Case(style, file, elements, "diamond", spacing)


def meam(elements, file, lattice, spacing, library="library.meam"):
    return Case("meam", f"{library} {elements} {file}", elements, lattice, spacing)


def parameters(cases):
    return [
        pytest.param(
            case,
            id=f"{case.style} {case.files.split()[-1]} {case.elements}",
            marks=needs_package("MEAM" if case.name == "meam" else "MANYBODY"),
        )
        for case in cases
    ]


SW = covalent("GaN.sw", "Ga N", 4.5)
TERSOFF = covalent("Si.tersoff", "Si", 5.2)
ZBL = covalent("SiC.tersoff.zbl", "Si C", 4.4)
VASHISHTA = covalent("InP.vashishta", "In P", 5.8)
MEAM = meam("Ni4", "Ni.meam", "fcc", 3.5)
ALLOY = meam("Mo Co Ni V Fe Al Cr", "MoCoNiVFeAlCr_2nn.meam", "bcc", 2.95, "library_2nn.meam")
ADP = Case("adp", "AlCu.adp", "Al Cu", "fcc", 3.8)
TABLE = Case("table spline 2000", "He_He_JW2013.table", "HeHe", "fcc", 3)

EACH_STYLE = [SW, TERSOFF, ZBL, VASHISHTA, MEAM, ALLOY, ADP, TABLE]
EVERY_FILE = [
    *EACH_STYLE,
    covalent("Si.sw", "Si", 5.2),
    covalent("CdTeZnSeHgS0.sw", "Cd Te Zn Se Hg S", 6),
    covalent("BNC.tersoff", "B N C", 3.6),
    covalent("GaN.tersoff", "Ga N", 4.4),
    covalent("SiC_1990.tersoff", "Si C", 4.4),  # a cutoff of no width
    covalent("SiC_1994.tersoff", "Si C", 4.4),  # cutoffs that depend on all three atoms
    covalent("Si.tersoff", "Si", 5.2, "tersoff shift 0.05"),
    covalent("SiC.tersoff.zbl", "Si C", 4.4, "tersoff/zbl shift -0.05"),
    covalent("SiO.1994.vashishta", "Si O", 4.8, "vashishta"),
    meam("WL", "WL.meam", "bcc", 3.15),
    meam("Bi", "Bi.meam", "sc", 3.2),
    meam("Si C", "SiC.meam", "diamond", 4.7),
    meam("AlS SiS MgS CuS FeS", "AlSiMgCuFe.meam", "fcc", 3.9),  # ialloy 1
    meam("Cu Ni Al", "NULL", "fcc", 3.7),  # ialloy 0
    Case("adp", "Ni.adp", "Ni", "fcc", 3.5),
    Case("table linear 3000", "W_He_JW2013.table", "WHe", "fcc", 3),
    covalent("CdTe.sw", "Cd Te", 6.2),
    covalent("Ge.tersoff", "Ge", 5.4),
    covalent("SiC.tersoff", "Si C", 4.4),
    covalent("SiCGe.tersoff", "Si(D) Ge", 5.3),
    covalent("SiCGe.tersoff", "Si(B)", 5.2),
    covalent("SiCGe.tersoff", "Si(C)", 5.2),
    covalent("SiC_1989.tersoff", "Si C", 4.4),
    covalent("SiC_Erhart-Albe.tersoff", "Si C", 4.4),
    covalent("SiO.tersoff", "Si O", 4.4),
    covalent("SiC.vashishta", "Si C", 4.4),
    covalent("SiO.1990.vashishta", "Si O", 4.8, "vashishta"),
    covalent("SiO.1997.vashishta", "Si O", 4.8, "vashishta"),
    meam("Cu", "Cu.meam", "fcc", 3.6),
]
