"""`lammps-cac reproduce`: runs studies, and writes their tables and figures."""

import time
from pathlib import Path

from ..plots import save
from .runner import run_all
from .study import Findings, Run, Runs, Study


def _table(findings: Findings) -> list[str]:
    lines = ["| Quantity | Paper | Theory | Ours | Tolerance |", "|---|---|---|---|---|"]
    for row in findings.rows:
        verdict = row.tolerance if row.passed else f"{row.tolerance} **FAILED**"
        lines.append(f"| {row.quantity} | {row.paper} | {row.theory} | {row.ours} | {verdict} |")
    return lines


def _section(study: Study, runs: Runs, folder: Path) -> tuple[str, int]:
    findings = Findings()
    study.judge(runs, findings)
    seconds = sum(run.seconds() or 0 for run in runs.values())
    lines = [f"## {study.title}", "", f"`{study.name}`: {seconds:.0f} s on one core.", ""]
    lines += [*_table(findings), ""]
    print("\n".join(lines))
    for name, figure in findings.figures.items():
        save(figure, folder / f"{name}.png")
        lines += [f"![{name}]({name}.png)", ""]
    return "\n".join(lines), sum(not row.passed for row in findings.rows)


def reproduce(studies: list[Study], quick: bool, folder: Path, lmp: str, workers: int) -> bool:
    """Returns whether every result is within its tolerance."""
    started = time.monotonic()
    runs = [
        {name: Run(job, folder / "runs" / study.name / name) for name, job in jobs.items()}
        for study, jobs in ((study, study.jobs(quick)) for study in studies)
    ]
    run_all([run for group in runs for run in group.values()], lmp, workers)
    # Popping lets go of each study's dumps before the next one's are read.
    sections = [_section(study, runs.pop(0), folder) for study in studies]
    report = folder / "report.md"
    report.write_text("\n".join(text for text, _ in sections), encoding="utf-8")
    failures = sum(count for _, count in sections)
    minutes = (time.monotonic() - started) / 60
    print(f"{failures} results outside their tolerance. Took {minutes:.1f} min; see {report}")
    return failures == 0
