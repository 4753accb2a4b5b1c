"""Measures the plugin against stock LAMMPS. Needs `source build/env.sh` and a quiet machine."""

import argparse
import os
import re
import subprocess
from dataclasses import replace
from pathlib import Path

from lammps_cac.plots import new_figure, save
from measure import (
    HERE,
    Case,
    Samples,
    baseline,
    empty_lammps_bytes,
    launch,
    peak_bytes,
    sample,
    shock,
)

SIZES = {8_000: 50_000, 80_000: 5000, 800_000: 1000, 8_000_000: 1000}  # particles and steps
GRADED = (
    "graded 247 3000 6 atoms 40000 graded 247 6 3000"  # 277,041 sites, near the baseline's 280,000
)
RANKS = [n for n in (2, 4, 8, 16, 32, 64) if n <= (os.cpu_count() or 1)]


def cases(kokkos: bool, largest: int) -> dict[str, Case]:
    chosen = {"baseline": baseline(80_000, 300), "cac": shock(80_000, 5000)}
    if kokkos:
        return chosen | {
            f"kokkos {n}": shock(80_000, 2000, threads=n, style="verlet/cac/kk") for n in (1, 2)
        }
    for ranks in RANKS:
        chosen[f"cac on {ranks}"] = shock(80_000, 5000 * ranks, ranks, timer="full")
        chosen[f"{ranks} runs at once"] = replace(chosen["cac"], copies=ranks)
        chosen[f"baseline on {ranks}"] = baseline(80_000, 300 * ranks, ranks)
    chosen["every 8"] = shock(80_000, 5000, every="8")
    chosen["refine"] = shock(80_000, 5000, window="refine")
    chosen["verlet"] = shock(80_000, 500, style="verlet")
    chosen["graded"] = shock(40_494, 10_000, mesh=GRADED)
    chosen["baseline 280000"] = baseline(280_000, 100)
    sizes = {n: steps for n, steps in SIZES.items() if n != 80_000 and n <= largest}
    return chosen | {f"{n} particles": shock(n, steps) for n, steps in sizes.items()}


def table(got: dict[str, Samples]) -> list[tuple[str, str]]:
    def speedup(ours: str, other: str = "baseline") -> str:
        return f"{got[other].nanoseconds / got[ours].nanoseconds:.2f}×"

    rows = [
        (f"{name}, ns per particle and step", f"{s.nanoseconds:.2f}") for name, s in got.items()
    ]
    rows.append(("`run_style verlet/cac` against the baseline", speedup("cac")))
    if "kokkos 1" in got:
        rows.append(
            ("`run_style verlet/cac/kk` on one thread against the baseline", speedup("kokkos 1"))
        )
        return [*rows, ("two threads against one", speedup("kokkos 2", "kokkos 1"))]
    sites = re.findall(r"on (\d+) sites", got["graded"].output)[0]
    rows += [
        ("the same with the thermostat's `every 8`", speedup("every 8")),
        ("the same under coarsen-refine with `track`", speedup("refine")),
        ("`run_style verlet` against the baseline", speedup("verlet")),
        (f"a graded mesh on {sites} sites against the baseline on 280000",
         f"{got['baseline 280000'].step / got['graded'].step:.0f}×"),
    ]  # fmt: skip
    for ranks in RANKS:
        name = f"cac on {ranks}"
        per_thousand = 1000 / got[name].case.steps
        messages, size = map(
            float, re.findall(r"sent (\S+) messages of (\S+)", got[name].output)[0]
        )
        rows += [
            (f"{ranks} ranks against one", speedup(name, "cac")),
            (f"{ranks} separate runs at once against one: the machine's limit",
             speedup(f"{ranks} runs at once", "cac")),
            (f"{ranks} ranks against the baseline's", speedup(name, f"baseline on {ranks}")),
            (f"messages from the first of {ranks} ranks in 1,000 steps, and their bytes",
             f"{messages * per_thousand:.0f}, {size * per_thousand:.0f}"),
        ]  # fmt: skip
    empty = empty_lammps_bytes()
    for name in (name for name in got if name.endswith("00000 particles")):
        memory = (peak_bytes(got[name].output) - empty) / got[name].case.particles
        rows.append((f"time per particle at {name}, against 80000", speedup("cac", name)))
        rows.append((f"bytes per particle at {name}", f"{memory:.0f}"))
    return rows


def peak_rate(folder: Path) -> str:
    program = str(folder / "peak")
    build = ["c++", "-O2", "-march=native", "-ffp-contract=fast", "-o", program]
    subprocess.run([*build, str(HERE / "peak.cpp")], check=True)
    return launch([program]).strip()


def draw(got: dict[str, Samples], path: Path) -> None:
    figure, (by_size, by_ranks) = new_figure(1, 2)
    sized = [s for name, s in got.items() if name == "cac" or name.endswith("particles")]
    sized.sort(key=lambda s: s.case.particles)
    by_size.loglog(
        [s.case.particles for s in sized], [s.nanoseconds for s in sized], "o-", label="cac"
    )
    for name, label in (("verlet", "verlet"), ("baseline", "stock baseline")):
        by_size.loglog(80_000, got[name].nanoseconds, "s", label=label)
    by_size.set(xlabel="particles", ylabel="time per particle and step (ns)", ylim=(0.5, None))
    for name in ("cac", "baseline"):
        gains = [got[name].step / got[f"{name} on {ranks}"].step for ranks in RANKS]
        by_ranks.plot([1, *RANKS], [1, *gains], "o-", label=name)
    by_ranks.plot([1, *RANKS], [1, *RANKS], "k:", label="ideal")
    by_ranks.set(xlabel="ranks", ylabel="speed against one rank", xticks=[1, *RANKS])
    by_size.legend()
    by_ranks.legend()
    save(figure, path)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rounds", type=int, default=5, help="runs of each case, taken in turn")
    parser.add_argument("--largest", type=int, default=max(SIZES), help="most particles")
    parser.add_argument(
        "--kokkos", action="store_true", help="measure run_style verlet/cac/kk instead"
    )
    parser.add_argument("--output", type=Path, default=HERE.parent / "build" / "bench")
    args = parser.parse_args()
    args.output.mkdir(parents=True, exist_ok=True)

    got = {name: Samples(case) for name, case in cases(args.kokkos, args.largest).items()}
    for turn in range(args.rounds):
        print(f"round {turn + 1} of {args.rounds}", flush=True)
        for samples in got.values():
            if samples.case.particles < 10**6 or turn < 3:  # the largest takes a minute
                sample(samples)
    rows = [*table(got), ("peak fused multiply-adds a nanosecond", peak_rate(args.output))]
    print(
        "| Case | Measured |\n|---|---|",
        *(f"| {case} | {value} |" for case, value in rows),
        sep="\n",
    )
    if not args.kokkos:
        draw(got, args.output / "scaling.png")
        print(f"wrote {args.output / 'scaling.png'}")


if __name__ == "__main__":
    main()
