"""The labels and conversion factors of LAMMPS's unit systems."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Units:
    length: str
    time: str
    energy: str
    pressure: str
    mvv2e: float  # mass times velocity squared to energy
    nktv2p: float  # energy per volume to pressure

    @property
    def velocity(self) -> str:
        return f"{self.length}/{self.time}"


METAL = Units("Å", "ps", "eV", "bar", 1.0364269e-4, 1.6021765e6)
UNITS = {
    "metal": METAL,
    "real": Units("Å", "fs", "kcal/mol", "atm", 48.88821291**2, 68568.415),
    "lj": Units("σ", "τ", "ε", "ε/σ³", 1.0, 1.0),
}
