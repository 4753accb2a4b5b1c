"""Times a specimen against stock LAMMPS. Needs `source build/env.sh` and a quiet machine."""

import re

from measure import HERE, launch

CASES = {
    "copper, 400 Å": {"sample": "copper", "atoms": 400, "up": 5, "settle": 2000, "steps": 400},
    "liquid, 60 σ": {"sample": "liquid", "atoms": 60, "up": 2, "settle": 2000, "steps": 400},
}


def seconds(variables: dict[str, object], ranks: int) -> tuple[float, float]:
    """The loop times of the specimen, and of its free atoms alone."""
    command = ["mpirun", "-np", str(ranks), "lmp", "-log", "none", "-in", str(HERE / "in.specimen")]
    for name, value in (variables | {"examples": HERE.parent / "examples"}).items():
        command += ["-var", name, str(value)]
    *_, ours, stock = map(float, re.findall(r"Loop time of (\S+)", launch(command)))
    return ours, stock


def main() -> None:
    print("| Case | A step against stock | Two ranks against one | The same in stock |")
    print("|---|---|---|---|")
    for name, variables in CASES.items():
        (ours, stock), (ours_on_two, stock_on_two) = (seconds(variables, n) for n in (1, 2))
        ratios = (ours / stock, ours / ours_on_two, stock / stock_on_two)
        print(f"| {name} |", " | ".join(f"{ratio:.2f}×" for ratio in ratios), "|")


if __name__ == "__main__":
    main()
