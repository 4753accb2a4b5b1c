"""Measures the vector many-body and table styles against their peers, by the processor's time.

Needs `source build/env.sh`.
"""

import argparse
import os
import re
import statistics
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path

from measure import HERE
from pair_styles import OURS, Peer, energy_drift, intel_peers

from specimen import Rows, Variables, run, spread, step_times

STOCK = [Peer("plain", "off"), Peer("omp", "omp", ("lmp", "-pk", "omp", "1"))]
ATOMS_PER_CELL = {"diamond": 8, "fcc": 4, "bcc": 2}


@dataclass(frozen=True)
class Matter:
    style: str
    files: str
    elements: str  # of the atom types
    lattice: str
    mass: float
    mixed: bool = False  # whether four types share the sites at random
    compound: bool = False  # whether type 2 has the second sublattice of diamond

    def variables(self, atoms: int) -> Variables:
        cells = round((atoms / ATOMS_PER_CELL[self.lattice.split()[0]]) ** (1 / 3))
        second = " ".join(f"basis {site} 2" for site in range(5, 9))
        return {
            "style": self.style,
            "coefficients": f"{self.files} {self.elements}",
            "lattice": self.lattice,
            "mass": self.mass,
            "cells": cells,
            "types": len(self.elements.split()),
            "basis": second if self.compound else "basis 1 1",
            "mixed": int(self.mixed),
        }


SILICON = Matter("sw", "Si.sw", "Si", "diamond 5.431", 28.09)
CARBIDE = Matter("tersoff", "SiC.tersoff", "Si C", "diamond 4.32", 20, compound=True)
SECOND = "library_2nn.meam Mo Co Ni V Fe Al Cr MoCoNiVFeAlCr_2nn.meam"
CASES = {
    "Si-sw": SILICON,
    "Si-tersoff": replace(SILICON, style="tersoff", files="Si.tersoff"),
    "C-tersoff": Matter("tersoff", "SiC.tersoff", "C", "diamond 3.567", 12.01),
    "SiC-tersoff": CARBIDE,
    "SiC-zbl": replace(CARBIDE, style="tersoff/zbl", files="SiC.tersoff.zbl"),
    "SiC-vashishta": replace(CARBIDE, style="vashishta", files="SiC.vashishta"),
    "Cu-meam": Matter("meam", "library.meam Cu Cu.meam", "Cu", "fcc 3.62", 63.55),
    "W-meam": Matter("meam", "library.meam WL WL.meam", "WL", "bcc 3.165", 183.84),
    "Fe-meam": Matter("meam", SECOND, "Fe", "bcc 2.865", 55.85),
    "CoNiCrFe-meam": Matter("meam", SECOND, "Co Ni Cr Fe", "fcc 3.57", 56, mixed=True),
    "Ni-adp": Matter("adp", "Ni.adp", "Ni", "fcc 3.52", 58.69),
    "He-table": Matter("table spline 3000", "He_He_JW2013.table", "HeHe", "fcc 2.8", 4.003),
}


def processor_seconds(output: str) -> float:
    loop = float(re.findall(r"Loop time of (\S+)", output)[-1])
    return loop * float(re.findall(r"(\S+)% CPU use", output)[-1]) / 100


def prepared(name: str, atoms: int, folder: Path, seed: int = 2) -> Variables:
    state = folder / f"{name}-{atoms}-{seed}.restart"
    variables = CASES[name].variables(atoms) | {"state": state, "seed": seed}
    if not state.exists():
        run("in.many_body_state", variables)
    return variables


def speed(name: str, args: argparse.Namespace) -> Rows:
    """Ours and each peer take turns, so that a change of the machine's pace hits them alike."""
    variables = prepared(name, args.atoms, args.output) | {"steps": args.steps}
    has_intel = CASES[name].style in ("sw", "tersoff")
    peers = STOCK + (intel_peers(args.intel, ["on"]) if has_intel else [])
    times: dict[Peer, list[float]] = {peer: [] for peer in [OURS, *peers]}
    for _ in range(args.rounds):
        for peer, seconds in times.items():
            output = run("in.many_body", variables | {"suffix": peer.suffix}, lmp=peer.lmp)
            seconds.append(processor_seconds(output))
    atoms = int(re.findall(r"steps with (\d+) atoms", output)[0])
    step = statistics.median(times[OURS]) / args.steps
    yield f"ns per atom of {atoms}", f"{1e9 * step / atoms:.0f}"
    for peer in peers:
        ratios = [theirs / ours for theirs, ours in zip(times[peer], times[OURS], strict=True)]
        yield f"against {peer.name}", spread(ratios)


def ranks(name: str, args: argparse.Namespace) -> Rows:
    """By the wall clock. The vectors take more steps, so that both run about equally long."""
    variables = prepared(name, args.atoms, args.output)
    gains: dict[str, list[float]] = {"simd": [], "off": []}
    for _ in range(args.rounds):
        for suffix, steps in (("simd", 10 * args.steps), ("off", args.steps // 2)):
            case = variables | {"suffix": suffix, "steps": steps}
            one, two = (step_times(run("in.many_body", case, count))[-1] for count in (1, 2))
            gains[suffix].append(one / two)
    for suffix, ratios in gains.items():
        yield f"two ranks against one, under suffix {suffix}", spread(ratios)


def drift(name: str, args: argparse.Namespace) -> Rows:
    """The energy also wanders at random. The scatter between seeds tells that from a drift."""
    runs = [
        prepared(name, args.drift_atoms, args.output, seed) | {"steps": 100_000, "every": 100}
        for seed in range(1, args.seeds + 1)
    ]
    jobs = [variables | {"suffix": suffix} for suffix in ("off", "simd") for variables in runs]
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        changes = [
            1e6 * energy_drift(text)[0] for text in pool.map(partial(run, "in.many_body"), jobs)
        ]
    for suffix, some in (("off", changes[: args.seeds]), ("simd", changes[args.seeds :])):
        error = statistics.stdev(some) / len(some) ** 0.5
        yield (
            f"drift in 10⁻⁶ eV per atom, under suffix {suffix}",
            f"{statistics.mean(some):.0f} ± {error:.0f}",
        )


def main() -> None:
    parts = {part.__name__: part for part in (speed, ranks, drift)}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", nargs="+", choices=parts, default=list(parts))
    parser.add_argument("--cases", nargs="+", choices=CASES, default=list(CASES))
    parser.add_argument("--atoms", type=int, default=8000)
    parser.add_argument("--drift-atoms", type=int, default=250)
    parser.add_argument("--seeds", type=int, default=4, help="of the drift")
    parser.add_argument("--steps", type=int, default=60)
    parser.add_argument("--rounds", type=int, default=3, help="runs of each case, taken in turn")
    parser.add_argument("--intel", metavar="LMP", help="the same LAMMPS with its INTEL package")
    parser.add_argument("--output", type=Path, default=HERE.parent / "build" / "bench")
    args = parser.parse_args()
    args.output.mkdir(parents=True, exist_ok=True)

    print("| Matter | Case | Measured |\n|---|---|---|")
    for part in args.only:
        for name in args.cases:
            for case, value in parts[part](name, args):
                print(f"| {name} | {case} | {value} |", flush=True)


if __name__ == "__main__":
    main()
