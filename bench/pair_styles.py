"""Measures the vector pair styles against their peers. Needs `source build/env.sh`, and quiet."""

import argparse
import re
import statistics
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from measure import HERE

from specimen import COPPER, LIQUID, Bench, Rows, Shock, Variables, run, spread, step_times


@dataclass(frozen=True)
class Peer:
    name: str
    suffix: str
    lmp: tuple[str, ...] = ("lmp",)


Outputs = dict[Peer, list[str]]

OURS = Peer("simd", "simd")
STOCK = [Peer("plain", "off"), Peer("opt", "opt")]


class Race:
    """Runs ours and each peer in turn, so that a change of the machine's pace hits them alike."""

    def __init__(self, bench: Bench, peers: list[Peer]) -> None:
        self.bench, self.peers = bench, peers

    def outputs(self, script: str, variables: Variables, peers: list[Peer]) -> Outputs:
        found: Outputs = {peer: [] for peer in [OURS, *peers]}
        for _ in range(self.bench.rounds):
            for peer, outputs in found.items():
                outputs.append(run(script, variables | {"suffix": peer.suffix}, lmp=peer.lmp))
        return found

    def ratios(self, case: str, found: Outputs, time: Callable[[str], float]) -> Rows:
        ours = [time(output) for output in found[OURS]]
        atoms = int(re.findall(r"steps with (\d+) atoms", found[OURS][0])[0])
        yield f"{case}, ns per atom of {atoms}", f"{1e9 * statistics.median(ours) / atoms:.0f}"
        for peer in list(found)[1:]:
            theirs = map(time, found[peer])
            ratios = [a / b for a, b in zip(theirs, ours, strict=True)]
            yield f"{case}, against {peer.name}", spread(ratios)

    def bulk(self, shock: Shock) -> Rows:
        state = self.bench.folder / f"{shock.sample}-bulk.restart"
        variables: Variables = {"sample": shock.sample, "state": state, "steps": 50}
        if not state.exists():
            run(
                "in.bulk_state",
                variables | {"strain": shock.strain, "temperature": shock.temperature},
            )
        found = self.outputs("in.bulk", variables, self.peers)
        yield from self.ratios("the pair style", found, lambda text: pair_seconds(text) / 50)
        yield from self.ratios("a whole step", found, lambda text: step_times(text)[0])

    def window(self, shock: Shock) -> Rows:
        variables = self.bench.prepared(shock) | {"steps": 200, "stock_steps": 0}
        found = self.outputs("in.specimen_step", variables, STOCK)  # specimens refuse INTEL
        yield from self.ratios("a window's step", found, lambda text: step_times(text)[0])

    def drift(self, shock: Shock) -> Rows:
        for suffix in ("simd", "opt"):
            output = run("in.drift", {"sample": shock.sample, "suffix": suffix})
            change, scatter = energy_drift(output)
            yield f"energy per atom under {suffix}: drift, noise", f"{change:.1e}, {scatter:.1e}"


def energy_drift(output: str) -> tuple[float, float]:
    """The rise of a straight line through the energy per atom, and the scatter about it."""
    rows = re.findall(r"(?m)^ +(\d+) +(-?\d\S*) *$", output)[-1001:]
    steps, energy = np.array(rows, dtype=float).T
    line = np.polynomial.Polynomial.fit(steps, energy, 1)
    return float(line(steps[-1]) - line(steps[0])), float(np.std(energy - line(steps)))


def intel_peers(program: str | None, newtons: list[str]) -> list[Peer]:
    if program is None:
        return []
    lmp = (program, "-pk", "intel", "0", "mode", "mixed", "-var", "newton")
    return [Peer(f"INTEL with newton {newton}", "intel", (*lmp, newton)) for newton in newtons]


def pair_seconds(output: str) -> float:
    return float(re.findall(r"(?m)^Pair +\| (\S+)", output)[-1])


def main() -> None:
    parts = {part.__name__: part for part in (Race.bulk, Race.window, Race.drift)}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", nargs="+", choices=parts, default=list(parts))
    parser.add_argument("--rounds", type=int, default=5, help="runs of each case, taken in turn")
    parser.add_argument("--intel", metavar="LMP", help="the same LAMMPS with its INTEL package")
    parser.add_argument("--output", type=Path, default=HERE.parent / "build" / "bench")
    args = parser.parse_args()
    args.output.mkdir(parents=True, exist_ok=True)

    peers = STOCK + intel_peers(args.intel, ["on", "off"])
    race = Race(Bench(args.output.resolve(), args.rounds), peers)
    print("| Sample | Case | Measured |\n|---|---|---|")
    for shock in (COPPER, LIQUID):
        for name in args.only:
            for case, value in parts[name](race, shock):
                print(f"| {shock.sample} | {case} | {value} |", flush=True)


if __name__ == "__main__":
    main()
