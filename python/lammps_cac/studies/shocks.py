"""The paper's shocks.

To fit a laptop they take longer steps than the paper's 1 fs, and the conveyor moves by one element
at a time. The scripts' own defaults are the paper's.
"""

import numpy as np

from ..jump import jump_residuals
from ..plots import new_figure, plot_position_time, plot_profiles
from ..reproduce.study import Findings, Job, Run, Runs, Study
from ..speed import Estimate, front_track, in_blocks, shock_speed

PAPER_EXCESS = {"Cu": "2.33", "Al": "3.33", "Ag": "2.25", "Ni": "3.23"}

# A front outruns every theory while it widens, and more so in a window that barely holds it. These
# limits, in per cent, catch a broken model; they are no claim of agreement.
LEAD = (-1, 8)


def speed_between(run: Run, start: float, end: float = 1) -> Estimate:
    """The front's speed between two shares of the run."""
    duration = run.log["Time"][-1]
    return shock_speed(*front_track(run.log), start * duration, end * duration)


def _conveyor(quick: bool, time: float, dt: float, **variables: float | str) -> Job:
    atoms, nodes = (8000, 200) if quick else (40000, 20000)
    sizes = {"atoms": atoms, "nodes": nodes, "time": time, "dt": dt, "stride": 6}
    return Job("in.conveyor", variables | sizes, atoms + 2 * nodes, time / dt)


def speed_jobs(quick: bool) -> dict[str, Job]:
    return {
        f"{metal}{strain}": _conveyor(
            quick, 300 if quick else 1000, 0.005, metal=metal, strain=strain,
            snapshots=2 if strain == -0.06 else 0,
        )
        for metal in PAPER_EXCESS
        for strain in (-n / 100 for n in ((6, 10) if quick else range(1, 11)))
    }  # fmt: skip


def judge_speeds(runs: Runs, found: Findings) -> None:
    found.figures["shock-profiles"], profiles = new_figure(2, 2)
    found.figures["shock-speeds"], panels = new_figure(2, 2)
    for metal, profile_axes, axes in zip(PAPER_EXCESS, profiles, panels, strict=True):
        example = runs[f"{metal}-0.06"]
        plot_profiles(profile_axes, example.frames, bins=200)
        profile_axes.set_title(metal)

        series = [run for name, run in runs.items() if name.startswith(metal)]
        strain = [-run.number("strain") for run in series]
        speeds = [speed_between(run, 0.3) for run in series]
        value, error = np.array([(speed.value, speed.error) for speed in speeds]).T
        theory = {
            name: np.array([run.log[f"c_{name}[1]"][0] for run in series])
            for name in ("second", "third", "exact")
        }
        for name, style in (("second", ":"), ("third", "--"), ("exact", "-")):
            label = "exact Hugoniot" if name == "exact" else f"{name} order"
            axes.plot(strain, theory[name], style, linewidth=1, label=label)
        axes.errorbar(strain, value, error, fmt="o", markersize=3, color="black", label="measured")
        axes.set(title=metal, xlabel="compressive strain", ylabel="shock speed (Å/ps)")
        axes.legend(fontsize="small")

        excess = 100 * (value / theory["third"] - 1).mean()
        found.between(
            f"{metal}: mean excess over third order (%)", excess, *LEAD, PAPER_EXCESS[metal]
        )
        # The runs share their seeds, so their errors do not average out.
        over_exact = Estimate(
            100 * (value / theory["exact"] - 1).mean(),
            100 * (error / theory["exact"]).mean(),
        )
        found.note(f"{metal}: mean excess over exact Hugoniot (%)", f"{over_exact:.2f}")
        third = example.log["c_third[1]"][0]
        speed = speed_between(example, 0.3)
        found.note(f"{metal}: speed at strain -0.06 (Å/ps)", f"{speed:.2f}", theory=f"{third:.2f}")


def stationary_jobs(quick: bool) -> dict[str, Job]:
    return {
        metal: _conveyor(quick, 400 if quick else 5000, 0.008, metal=metal, steer="track front")
        for metal in PAPER_EXCESS
    }


def farthest_from_middle(run: Run, start: float) -> float:
    """From a time on. A front that is lost counts as infinitely far."""
    log = run.log
    late = log["Time"] >= start
    return float(np.where(log["c_front[6]"] == 1, np.abs(log["c_front[5]"]), np.inf)[late].max())


def judge_stationary(runs: Runs, found: Findings) -> None:
    found.figures["stationary"], profiles = new_figure(2, 2)
    found.figures["front-width"], (width_axes, rise_axes) = new_figure(1, 2)
    for (metal, run), axes in zip(runs.items(), profiles, strict=True):
        plot_profiles(axes, run.frames, bins=200)
        axes.set_title(metal)
        atoms = run.frames[0]["x0"][np.abs(run.frames[0]["zone"]) < 2]
        offset = 100 * farthest_from_middle(run, 0) / np.ptp(atoms)
        found.between(f"{metal}: farthest from the middle (% of the atoms)", offset, 0, 10)

        # The thickness of a tanh front, its jump over its steepest slope, is 2 w.
        time, thickness = run.log["Time"][1:], 2 * run.log["c_front[2]"][1:]
        rise = thickness / speed_between(run, 0.1).value / 1000
        width_axes.plot(in_blocks(time, 40) / 1000, in_blocks(thickness, 40) / 1e4, label=metal)
        rise_axes.plot(in_blocks(time, 40) / 1000, in_blocks(rise, 40), label=metal)
        first, last = rise[:4].mean(), in_blocks(rise, 40)[-1]
        found.note(
            f"{metal}: rise time, first and last (ns)", f"{first:.4f}, {last:.2f}", "0.003, 0.3"
        )
    width_axes.set(xlabel="time (ns)", ylabel="front thickness 2w (µm)")
    rise_axes.set(xlabel="time (ns)", ylabel="rise time (ns)")
    width_axes.legend()


def refine_jobs(quick: bool) -> dict[str, Job]:
    atoms, ahead, time = (12000, 8000, 2400) if quick else (40000, 39500, 12000)
    variables = {"atoms": atoms, "ahead": ahead, "time": time, "dt": 0.008}
    return {"Cu": Job("in.refine", variables, atoms + ahead + 500, time / 0.008)}


def judge_refine(runs: Runs, found: Findings) -> None:
    run = runs["Cu"]
    found.figures["refine"], (profile_axes, diagram_axes) = new_figure(1, 2)
    plot_profiles(profile_axes, run.frames[::4], bins=200)
    plot_position_time(diagram_axes, run.frames, bins=200)

    third, exact = run.log["c_third[1]"][0], run.log["c_exact[1]"][0]
    duration = run.log["Time"][-1]
    theories = f"{third:.2f} third order, {exact:.2f} exact"
    for start, end in ((300, 1000), (duration * 7 / 12, duration * 10 / 12)):
        speed = speed_between(run, start / duration, end / duration)
        span = f"{start / 1000:g} to {end / 1000:g} ns"
        found.note(f"speed, {span} (Å/ps)", f"{speed:.2f}", theory=theories)
        explained = 100 * (exact - third) / (speed.value - third)
        found.note(f"excess that the exact Hugoniot explains, {span} (%)", f"{explained:.0f}")
    late = speed_between(run, 0.5).value
    found.between(
        "excess over the exact Hugoniot, second half (%)", 100 * (late / exact - 1), *LEAD
    )
    residuals = vars(jump_residuals(run.frames[-1], late))
    found.note(f"residuals of {', '.join(residuals)} (%)",
               ", ".join(f"{100 * value:+.1f}" for value in residuals.values()))  # fmt: skip

    found.figures["hugoniot"], (axes,) = new_figure()
    edges = np.geomspace(200, duration, 9) / duration
    speeds = [speed_between(run, *pair) for pair in zip(edges[:-1], edges[1:], strict=True)
              if (pair[1] - pair[0]) * duration >= 180]  # fmt: skip
    middles = np.sqrt(edges[:-1] * edges[1:])[-len(speeds) :] * duration / 1000
    axes.errorbar(middles, [s.value for s in speeds], [s.error for s in speeds], fmt="ko",
                  label="measured")  # fmt: skip
    axes.axhline(exact, label="exact Hugoniot")
    axes.axhline(third, linestyle="--", color="tab:orange", label="third-order theory")
    axes.set(xscale="log", xlabel="time (ns)", ylabel="shock speed (Å/ps)", ylim=(47.5, 52))
    axes.legend(ncols=3, fontsize="small")


STUDIES = [
    Study("speeds", "Shock speed against strain", speed_jobs, judge_speeds),
    Study("stationary", "Stationary fronts and their width", stationary_jobs, judge_stationary),
    Study("refine", "A shock under coarsen-refine", refine_jobs, judge_refine),
]
