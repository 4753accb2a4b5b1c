"""Runs one LAMMPS case and reads its time, memory and messages."""

import os
import re
import statistics
import subprocess
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field
from pathlib import Path

HERE = Path(__file__).parent
# Makes LAMMPS print the most memory that it has had.
MEMORY_PROBE = 'shell "grep VmHWM /proc/$PPID/status"\n'


@dataclass(frozen=True)
class Case:
    script: str
    particles: int
    steps: int
    variables: dict[str, str]
    ranks: int = 1
    threads: int = 1
    copies: int = 1  # that run side by side, and count as one run of all their steps


@dataclass
class Samples:
    case: Case
    seconds: list[float] = field(default_factory=list)  # a step
    output: str = ""

    @property
    def step(self) -> float:
        return statistics.median(self.seconds)

    @property
    def nanoseconds(self) -> float:
        """Per particle and step."""
        return 1e9 * self.step / self.case.particles


def baseline(atoms: int, steps: int, ranks: int = 1) -> Case:
    return Case("in.baseline", atoms, steps, {"atoms": str(atoms)}, ranks)


def shock(particles: int, steps: int, ranks: int = 1, threads: int = 1, **variables: str) -> Case:
    nodes = f"nodes {particles // 4} 6"
    defaults = {"mesh": f"{nodes} atoms {particles // 2} {nodes}", "window": "conveyor"}
    defaults |= {"style": "verlet/cac", "timer": "normal", "every": "1"}
    return Case("in.shock", particles, steps, defaults | variables, ranks, threads)


def launch(command: list[str], threads: int = 1, script: str = "") -> str:
    env = os.environ | {"OMP_NUM_THREADS": str(threads), "OMP_PROC_BIND": "spread"}
    done = subprocess.run(command, input=script, capture_output=True, text=True, env=env)
    if done.returncode != 0:
        raise SystemExit(f"{' '.join(command)} failed:\n{done.stdout[-1000:]}{done.stderr}")
    return done.stdout


def peak_bytes(output: str) -> int:
    return 1024 * int(re.findall(r"VmHWM:\s*(\d+)", output)[-1])


def empty_lammps_bytes() -> int:
    return peak_bytes(launch(["lmp", "-log", "none"], script=MEMORY_PROBE))


def sample(samples: Samples) -> None:
    case = samples.case
    command = ["mpirun", "-np", str(case.ranks)] if case.ranks > 1 else []
    command += ["lmp", "-log", "none"]
    for name, value in (case.variables | {"steps": str(case.steps)}).items():
        command += ["-var", name, value]
    script = (HERE / case.script).read_text() + MEMORY_PROBE
    with ThreadPoolExecutor(case.copies) as pool:
        outputs = list(
            pool.map(lambda _: launch(command, case.threads, script), range(case.copies))
        )
    times = [float(re.findall(r"Loop time of (\S+)", output)[-1]) for output in outputs]
    samples.output = outputs[0]
    samples.seconds.append(1 / sum(case.steps / time for time in times))
