"""Times EAM in a wide periodic box under `fix deform`. Needs `source build/env.sh`, and quiet."""

import argparse
import re
import statistics
from pathlib import Path

from measure import HERE, empty_lammps_bytes, peak_bytes

from specimen import Rows, Variables, run, spread, step_times

RATES = {"shocked": 0.025, "stretched": 0.01}  # per ps: a replay's release, and its usual pull


def prepared(cells: int, state: str, args: argparse.Namespace) -> Variables:
    stem = args.output / f"replay-{cells}"
    if not Path(f"{stem}.{state}").exists():
        run("in.replay_state", {"cells": cells, "state": stem})
    usual = {"plugin": "cacplugin.so", "every": 10, "steps": args.steps}
    return usual | {"state": f"{stem}.{state}", "rate": RATES[state]}


def other_plugin(args: argparse.Namespace) -> dict[str, Variables]:
    return {"the other plugin": {"plugin": args.against.resolve()}} if args.against else {}


def builds(output: str) -> int:
    return int(re.findall(r"Neighbor list builds = (\d+)", output)[-1])


def speed(args: argparse.Namespace) -> Rows:
    """The cases take turns, so that a change of the machine's pace hits them alike."""
    others: dict[str, Variables] = {
        "opt": {"suffix": "opt"},
        "a box at rest": {"rate": 0},
        "no virial": {"every": 10 * args.steps},
        "the virial at each step": {"every": 1},
    }
    others |= other_plugin(args)
    cases: dict[str, Variables] = {"": {}, **others}
    for state in RATES:
        usual = prepared(args.cells, state, args)
        rounds = [
            {name: run("in.replay", usual | case) for name, case in cases.items()}
            for _ in range(args.rounds)
        ]
        step = statistics.median(step_times(outputs[""])[0] for outputs in rounds)
        yield f"{state}: ns per atom", f"{1e9 * step / (4 * args.cells**3):.0f}"
        at_rest = builds(rounds[0]["a box at rest"])
        yield f"{state}: lists built, and at rest", f"{builds(rounds[0][''])}, {at_rest}"
        for name in others:
            ratios = [step_times(each[name])[0] / step_times(each[""])[0] for each in rounds]
            yield f"{state}: the time with {name}", spread(ratios)


def ranks(args: argparse.Namespace) -> Rows:
    usual = prepared(args.cells, "shocked", args)
    for suffix, steps in (("simd", args.steps), ("opt", args.steps // 5)):
        case = usual | {"suffix": suffix, "steps": steps}
        times = [
            [step_times(run("in.replay", case, n))[0] for n in (1, 2)] for _ in range(args.rounds)
        ]
        yield f"two ranks against one, with {suffix}", spread([one / two for one, two in times])


def memory(args: argparse.Namespace) -> Rows:
    """The peak, less that of an empty LAMMPS."""
    cases: dict[str, Variables] = {"simd": {}, "opt": {"suffix": "opt"}}
    cases |= other_plugin(args)
    empty = empty_lammps_bytes()
    for copies in (1, 3):
        usual = prepared(args.cells, "shocked", args) | {"steps": 20, "copies": copies}
        atoms = 4 * (args.cells * copies) ** 3
        for name, case in cases.items():
            used = peak_bytes(run("in.replay", usual | case)) - empty
            yield f"bytes per atom of {atoms} with {name}", f"{used / atoms:.0f}"


def main() -> None:
    parts = {part.__name__: part for part in (speed, ranks, memory)}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", nargs="+", choices=parts, default=list(parts))
    parser.add_argument("--against", type=Path, metavar="PLUGIN", help="that of another release")
    parser.add_argument("--cells", type=int, default=24, help="along each edge")
    parser.add_argument("--steps", type=int, default=300)
    parser.add_argument("--rounds", type=int, default=3, help="runs of each case, taken in turn")
    parser.add_argument("--output", type=Path, default=HERE.parent / "build" / "bench")
    args = parser.parse_args()
    args.output.mkdir(parents=True, exist_ok=True)

    print("| Case | Measured |\n|---|---|")
    for part in args.only:
        for case, value in parts[part](args):
            print(f"| {case} | {value} |", flush=True)


if __name__ == "__main__":
    main()
