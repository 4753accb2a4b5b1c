"""`lammps-cac profiles`, `xt` and `spectrum`: pictures of a dump."""

import argparse
from pathlib import Path

import numpy as np
from matplotlib.figure import Figure

from . import plots
from .files import Frame, InputError, latest_frames, read_dump, read_unit_style
from .opening import describe
from .options import Commands, add_analysis, count, note, units_of
from .spectrum import spectral_energy_density
from .units import Units


def _read(args: argparse.Namespace) -> tuple[list[Frame], Units]:
    frames, source = latest_frames(read_dump(args.dump, dict(args.column))), describe(args.dump)
    first, last = args.steps or (0, np.inf)
    chosen = [frame for frame in frames if first <= frame.step <= last]
    if not chosen:
        raise InputError(
            f"{source} has no frame from step {first} to {last}. "
            f"Give --steps between {frames[0].step} and {frames[-1].step}"
        )
    if not any(frame.count for frame in chosen):
        raise InputError(f"the frames of {source} are empty. Check the dump's group and thresholds")
    return chosen, units_of(args.units or read_unit_style(args.dump), source)


def _write(figure: Figure, path: Path) -> int:
    plots.save(figure, path)
    print(f"wrote {path}")
    return 0


def _profiles(args: argparse.Namespace) -> int:
    frames, units = _read(args)
    if empty := sum(not frame.count for frame in frames):
        note(f"{empty} frames are empty, and are left out")
    frames = [frame for frame in frames if frame.count]
    chosen = np.unique(np.linspace(len(frames) - 1, 0, args.frames).round().astype(int))
    usual = ("vx", "strain", "stress")
    fields = args.fields or [f for f in usual if all(f in frames[k].columns for k in chosen)]
    if not args.fields and (missing := [f for f in usual if f not in fields]):
        note(f"no column is called {' or '.join(missing)}. Try --column {missing[-1]}=NAME")
    figure, panels = plots.new_figure(len(fields) or 1)
    for axes, field in zip(panels, fields or ["vx"], strict=True):
        plots.plot_profiles(axes, [frames[k] for k in chosen], field, args.bins, units)
    return _write(figure, args.output)


def _position_time(args: argparse.Namespace) -> int:
    figure, (axes,) = plots.new_figure()
    frames, units = _read(args)
    plots.plot_position_time(axes, frames, args.field, args.bins, units, args.timestep)
    return _write(figure, args.output)


def _spectrum(args: argparse.Namespace) -> int:
    frames, units = _read(args)
    particles = None
    if args.ids:
        ids = frames[0]["id"]
        particles = np.flatnonzero((ids >= args.ids[0]) & (ids <= args.ids[1]))
    figure, (axes,) = plots.new_figure()
    plots.plot_spectrum(axes, spectral_energy_density(frames, particles, args.timestep), units)
    return _write(figure, args.output)


def _add_picture(commands: Commands, name: str, text: str) -> argparse.ArgumentParser:
    command = add_analysis(commands, name, text)
    command.add_argument(
        "dump", type=Path, nargs="+", help="text files from dump custom, or a name with * or %%"
    )
    command.add_argument(
        "--steps", type=int, nargs=2, metavar=("FIRST", "LAST"), help="use these frames only"
    )
    command.add_argument(
        "-o", "--output", type=Path, default=Path(f"{name}.png"), help="default: %(default)s"
    )
    return command


def register(commands: Commands) -> None:
    command = _add_picture(commands, "profiles", "plot a dump's columns along the chain")
    command.add_argument("--fields", nargs="+", help="default: vx strain stress")
    command.add_argument("--frames", type=count, default=4, help="how many to draw")
    command.add_argument("--bins", type=count, default=400, help="fewer give a smoother curve")
    command.set_defaults(action=_profiles)

    command = _add_picture(commands, "xt", "draw a position-time diagram of a dump")
    command.add_argument("--field", default="vx", help="the column to draw; default: vx")
    command.add_argument("--bins", type=count, default=400, help="along the chain")
    command.add_argument("--timestep", type=float, help="for a dump without times")
    command.set_defaults(action=_position_time)

    command = _add_picture(commands, "spectrum", "plot the spectral energy density of a dump")
    command.add_argument(
        "--ids", type=int, nargs=2, metavar=("FIRST", "LAST"),
        help="a row of evenly spaced particles",
    )  # fmt: skip
    command.add_argument("--timestep", type=float, help="for a dump without times")
    command.set_defaults(action=_spectrum)
