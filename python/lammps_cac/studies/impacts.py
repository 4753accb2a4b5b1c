"""Waves that cross the elements, which `velocity local` allows."""

import numpy as np
from scipy.integrate import cumulative_trapezoid

from ..files import Floats
from ..plots import new_figure, plot_profiles
from ..reproduce.study import Findings, Job, Run, Runs, Study
from .chain import AL, CU

GAUGES = (24, 64, 104, 144)  # the bins that examples/in.flyer prints, of 156


def flyer_jobs(quick: bool) -> dict[str, Job]:
    flyer, dt = (1200, 0.008) if quick else (2400, 0.004)
    return {
        kind: Job("in.flyer", {"kind": kind, "flyer": flyer, "dt": dt}, flyer * size, flyer / dt)
        for kind, size in (("cac", 7), ("atoms", 20))
    }


def _plateau_and_release(run: Run, gauge: int) -> tuple[float, float]:
    """The release arrives when the velocity is back down to half the plateau."""
    time, velocity = run.log["Time"], run.log[f"c_bins[{gauge}][2]"]
    plateau = float(np.median(velocity[velocity > 0.9 * velocity.max()]))
    last = np.flatnonzero(velocity > plateau / 2)[-1]
    pair = [last + 1, last]
    return plateau, float(np.interp(plateau / 2, velocity[pair], time[pair]))


def judge_flyer(runs: Runs, found: Findings) -> None:
    found.figures["flyer"], (axes,) = new_figure()
    for colour, gauge in enumerate(GAUGES):
        depth = ((gauge - 0.5) / 8 - 1) * runs["cac"].number("flyer") * CU.r0 / 1e4
        for kind, style in (("cac", {"color": f"C{colour}", "label": f"{depth:.1f} µm"}),
                            ("atoms", {"color": "black", "linestyle": ":"})):  # fmt: skip
            (line,) = axes.plot(runs[kind].log["Time"], runs[kind].log[f"c_bins[{gauge}][2]"])
            line.set(linewidth=1, **style)
        if gauge not in GAUGES[:2]:  # further in, the release has eaten the plateau
            continue
        ours, atoms = (_plateau_and_release(runs[kind], gauge) for kind in ("cac", "atoms"))
        for k, name in enumerate(("plateau velocity (Å/ps)", "release arrival (ps)")):
            found.near(
                f"{name} at {depth:.1f} µm, against all atoms", ours[k], atoms[k], 0.02 * atoms[k]
            )
    axes.set(
        xlabel="time (ps)", ylabel="velocity (Å/ps)", ylim=(-0.2, 4), title="dotted: all atoms"
    )
    axes.legend(ncols=4, fontsize="small", loc="upper center")


def _simple_wave(strain: Floats) -> Floats:
    """The velocity that a smooth wave in copper has added at each strain, from the first on."""
    return np.asarray(-cumulative_trapezoid(CU.sound(strain), strain, initial=0))


def _matched_velocity(piston: float) -> float:
    """Where copper's release path from the shocked state meets aluminium's Hugoniot."""
    strain = np.linspace(0, -0.15, 3001)
    shocked = float(np.interp(piston, CU.shock_velocity(strain), strain))
    path = np.linspace(shocked, 0, 3001)
    velocity = piston - _simple_wave(path)
    aluminium = np.interp(velocity, AL.shock_velocity(strain), -AL.derivative(1, strain))
    return float(np.interp(0, aluminium + CU.derivative(1, path), velocity))


def judge_layers(runs: Runs, found: Findings) -> None:
    frames, boundary = runs["Cu-Al"].frames, 13000 * CU.r0
    found.figures["layers"], (axes,) = new_figure()
    plot_profiles(axes, frames, bins=200)
    axes.axvline(boundary / 1e4, color="black", linewidth=0.8)
    axes.set_title("copper left of the black line, aluminium right of it")
    depth = frames[-1]["x0"] - boundary
    measured = float(frames[-1]["vx"][(depth > 2000) & (depth < 12000)].mean())
    theory = _matched_velocity(2)
    found.near("velocity in the aluminium (Å/ps)", measured, theory, 0.03 * theory)


def judge_ramp(runs: Runs, found: Findings) -> None:
    frames = runs["ramp"].frames
    found.figures["ramp"], (axes,) = new_figure()
    plot_profiles(axes, frames[1:], bins=700)
    # Until the wave breaks, each velocity travels at its own speed from when the piston had it.
    strain = np.linspace(0, -0.1, 2001)
    velocity = np.linspace(3, 0, 301)
    speed = CU.sound(np.interp(velocity, _simple_wave(strain), strain))
    frame = frames[2]
    place = speed * (np.array(frame.time) - velocity * 100 / 3)
    axes.plot(place / 1e4, velocity, "k:", label="characteristics")
    axes.legend(fontsize="small")
    error = np.abs(np.interp(place, frame["x0"], frame["vx"]) - velocity)
    found.between("mean error before breaking (% of 3 Å/ps)", 100 * error.mean() / 3, 0, 2)


STUDIES = [
    Study("flyer", "A flyer plate and its release wave", flyer_jobs, judge_flyer),
    Study(
        "layers",
        "A shock from copper into aluminium",
        lambda _: {"Cu-Al": Job("in.layers", {}, 8500, 1.5e5)},
        judge_layers,
    ),
    Study(
        "ramp",
        "A ramp that steepens into a shock",
        lambda _: {"ramp": Job("in.ramp", {}, 2e4, 8e4)},
        judge_ramp,
    ),
]
