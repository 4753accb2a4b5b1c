"""Windows that steer themselves: from a wrong guess, and through a millimetre."""

import numpy as np

from ..plots import new_figure
from ..reproduce.study import Findings, Job, Runs, Study
from ..speed import in_blocks
from .chain import CU
from .shocks import LEAD, farthest_from_middle, speed_between


def track_jobs(quick: bool) -> dict[str, Job]:
    atoms, time = (10000, 1250) if quick else (40000, 5000)
    sizes = {"atoms": atoms, "time": time, "dt": 0.008}
    return {
        f"{name}-{guess}": Job("in.track", {"window": window, "guess": guess, **sizes},
                               atoms, time / 0.008)
        for name, window in (("conveyor", "conveyor"), ("refine", "coarsen/refine"))
        for guess in (0.8, 1.2)
    }  # fmt: skip


def judge_track(runs: Runs, found: Findings) -> None:
    found.figures["tracking"], (offset_axes, speed_axes) = new_figure(1, 2)
    speeds: dict[str, list[float]] = {"conveyor": [], "refine": []}
    for name, run in runs.items():
        time, length = run.log["Time"], run.number("atoms") * CU.r0
        offset = 100 * farthest_from_middle(run, 0.1 * time[-1]) / length
        found.between(f"{name}: farthest from the middle (% of the atoms)", offset, 0, 10)
        speeds[name.partition("-")[0]].append(speed_between(run, 0.1).value)
        offset_axes.plot(
            time / 1000, 100 * run.log["c_front[5]"] / length, linewidth=0.7, label=name
        )
        speed_axes.plot(time / 1000, run.log["f_window[2]"], linewidth=0.7)
    conveyor, refine = (float(np.mean(values)) for values in speeds.values())
    found.note("speed under conveyor and coarsen-refine (Å/ps)", f"{conveyor:.2f}, {refine:.2f}")
    found.near("their difference (%)", 100 * (refine / conveyor - 1), 0, 1)
    offset_axes.set(xlabel="time (ns)", ylabel="front from the middle (% of the atoms)")
    speed_axes.set(xlabel="time (ns)", ylabel="window's speed (Å/ps)")
    offset_axes.legend(fontsize="small")


def millimetre_jobs(quick: bool) -> dict[str, Job]:
    if quick:
        small = {"atoms": 10000, "graded": 100, "widest": 2000, "every": 10}
        return {"Cu": Job("in.millimetre", small, 10000, 2.6e5)}
    return {"Cu": Job("in.millimetre", {"atoms": 40000}, 40000, 2.6e7)}


def judge_millimetre(runs: Runs, found: Findings) -> None:
    run = runs["Cu"]
    log, exact = run.log, run.log["c_theory[1]"][0]
    distance = (log["c_front[1]"] - log["c_front[1]"][0]) / 1e7
    found.note("distance (mm)", f"{distance[-1]:.4f}")
    found.between("most nodes", log["Atoms"].max() - run.number("atoms"), 0, 999)
    offset = 100 * farthest_from_middle(run, 0) / (run.number("atoms") * CU.r0)
    found.between("farthest from the middle (% of the atoms)", offset, 0, 10)
    late = speed_between(run, 0.5)
    found.note("speed in the second half (Å/ps)", f"{late:.2f}", theory=f"{exact:.2f}")
    found.between("its excess over the exact Hugoniot (%)", 100 * (late.value / exact - 1), *LEAD)
    half = len(distance) // 2
    found.note("width w in the second half (µm)", f"{log['c_front[2]'][half:].mean() / 1e4:.2f}")

    found.figures["millimetre"], (speed_axes, width_axes) = new_figure(1, 2)
    time, place = in_blocks(log["Time"], 50), in_blocks(distance, 50)
    speed_axes.plot(place, np.gradient(place * 1e7, time), label="front")
    speed_axes.axhline(exact, color="black", linestyle="--", label="exact Hugoniot")
    speed_axes.set(xlabel="distance (mm)", ylabel="shock speed (Å/ps)")
    speed_axes.legend()
    width_axes.plot(distance, log["c_front[2]"] / 1e4, linewidth=0.7)
    width_axes.set(xlabel="distance (mm)", ylabel="front width w (µm)")


STUDIES = [
    Study("track", "Tracking from a wrong guess", track_jobs, judge_track),
    Study("millimetre", "A millimetre of copper", millimetre_jobs, judge_millimetre, True),
]
