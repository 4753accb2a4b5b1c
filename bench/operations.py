"""Counts the operations of each vector pair style, and sets them against the core's peak.

Needs `source build/env.sh`, Valgrind, and an x86 processor. Valgrind has no AVX-512, so all figures
are those of AVX2. An operation is one lane of a floating-point instruction, empty lanes included.
A fused multiply-add counts once.
"""

import argparse
import os
import re
import shutil
import tempfile
from collections import Counter
from functools import cache
from pathlib import Path

import many_body_styles
from measure import HERE, launch
from pair_styles import pair_seconds

import replay
from specimen import Variables, run

ARITHMETIC = re.compile(
    r"v?(add|sub|mul|div|sqrt|min|max|cmp\w*?|fn?m(?:add|sub)\d+|cvtt?\w\w2)([ps])([sd]|dq)\b"
)


def lanes(instruction: str) -> int:
    """Of floating-point arithmetic."""
    if not (found := ARITHMETIC.match(instruction)):
        return 0
    width = 32 if "ymm" in instruction else 16
    return 1 if found[2] == "s" else width // (8 if found[3] == "d" else 4)


@cache
def instructions(plugin: str) -> dict[int, str]:
    listing = launch(["objdump", "-d", "--no-show-raw-insn", plugin])
    return {int(at, 16): text for at, text in re.findall(r"(?m)^ +([0-9a-f]+):\t(.*)", listing)}


def executed(script: str, variables: Variables) -> tuple[str, Counter[int]]:
    """The plugin's path, and how often the time steps have run each of its instructions."""
    with tempfile.NamedTemporaryFile("r") as file:
        options = "--dump-instr=yes --dump-line=no --compress-pos=no --compress-strings=no"
        valgrind = ["valgrind", "--tool=callgrind", *options.split(), "--trace-children=yes"]
        valgrind += ["--toggle-collect=*Verlet::run*", f"--callgrind-out-file={file.name}.%p"]
        run(script, variables, lmp=(*valgrind, "lmp"))
        outputs = list(Path(file.name).parent.glob(f"{Path(file.name).name}.*"))
        lines = max((path.read_text() for path in outputs), key=len).splitlines()
        for path in outputs:
            path.unlink()
    plugin, counts, inside = "", Counter[int](), False
    for before, line in zip(["", *lines], lines, strict=False):
        if line.startswith("ob=") and (inside := line.endswith("cacplugin.so")):
            plugin = line[3:]
        elif inside and line.startswith("0x") and not before.startswith("calls="):
            address, count = line.split()
            counts[int(address, 16)] += int(count)
    return plugin, counts


def peak() -> float:
    """Fused multiply-adds on floats in a nanosecond: twice as many as on doubles."""
    with tempfile.TemporaryDirectory() as folder:
        launch(["c++", "-O2", "-mavx2", "-mfma", str(HERE / "peak.cpp"), "-o", f"{folder}/peak"])
        return 2 * float(launch([f"{folder}/peak"]))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--steps", type=int, default=20, help="that are counted")
    parser.add_argument("--output", type=Path, default=HERE.parent / "build" / "bench")
    args = parser.parse_args()
    if not shutil.which("valgrind"):
        raise SystemExit("this needs valgrind")
    args.output.mkdir(parents=True, exist_ok=True)
    os.environ["CAC_SIMD"] = "AVX2"

    cases = {"Cu-eam": ("in.replay", replay.prepared(8, "shocked", args) | {"rate": 0})} | {
        name: ("in.many_body", many_body_styles.prepared(name, 2000, args.output))
        for name in many_body_styles.CASES
    }
    most = peak()
    print(f"The peak is {most:.0f} operations in a nanosecond. For each atom and step:\n")
    print("| Matter | Instructions | Operations | ns | Share of the peak |\n|---|---|---|---|---|")
    for name, (script, variables) in cases.items():
        timed = [run(script, variables | {"steps": 50 * args.steps}) for _ in range(3)]
        work = int(re.findall(r"steps with (\d+) atoms", timed[0])[0]) * args.steps
        time = 1e9 * min(map(pair_seconds, timed)) / (50 * work)
        plugin, counts = executed(script, variables | {"steps": args.steps})
        code = instructions(plugin)
        operations = sum(count * lanes(code.get(at, "")) for at, count in counts.items()) / work
        cells = f"{counts.total() / work:,.0f} | {operations:,.0f} | {time:.0f}"
        print(f"| {name} | {cells} | {operations / time / most:.0%} |", flush=True)


if __name__ == "__main__":
    main()
