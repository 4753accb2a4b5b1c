"""The command `lammps-cac`."""

import argparse
import io
import os
import sys
from pathlib import Path

import numpy as np
from matplotlib.figure import Figure

from . import plots
from .files import Frame, InputError, read_dump, read_log, read_unit_style
from .jump import jump_residuals
from .reproduce.command import reproduce
from .spectrum import spectral_energy_density
from .speed import front_track, shock_speed
from .studies import STUDIES
from .units import UNITS, Units


def _alias(text: str) -> tuple[str, str]:
    ours, _, theirs = text.partition("=")
    if not ours or not theirs:
        raise argparse.ArgumentTypeError(f"'{text}' is not of the form OURS=YOURS")
    return ours, theirs


def _count(text: str) -> int:
    if not text.isdigit() or not 1 <= int(text) <= 10**7:
        raise argparse.ArgumentTypeError(f"'{text}' is not a whole number from 1 to 10000000")
    return int(text)


def _frames(args: argparse.Namespace) -> list[Frame]:
    return read_dump(args.dump, dict(args.column))


def _note(text: str) -> None:
    print(f"lammps-cac: note: {text}", file=sys.stderr)


def _units(args: argparse.Namespace, path: Path) -> Units:
    style = args.units or read_unit_style(path) or "metal"
    if style not in UNITS:
        _note(f"{path} is in {style} units, but labels and factors are those of metal units")
    return UNITS.get(style, UNITS["metal"])


def _write(figure: Figure, path: Path) -> int:
    plots.save(figure, path)
    print(f"wrote {path}")
    return 0


def _profiles(args: argparse.Namespace) -> int:
    frames = _frames(args)
    chosen = np.unique(np.linspace(len(frames) - 1, 0, args.frames).round().astype(int))
    usual, units = ("vx", "strain", "stress"), _units(args, args.dump)
    fields = args.fields or [f for f in usual if f in frames[0].columns]
    if not args.fields and (missing := [f for f in usual if f not in fields]):
        _note(f"no column is called {' or '.join(missing)}. Try --column {missing[-1]}=NAME")
    figure, panels = plots.new_figure(len(fields) or 1)
    for axes, field in zip(panels, fields or ["vx"], strict=True):
        plots.plot_profiles(axes, [frames[k] for k in chosen], field, args.bins, units)
    return _write(figure, args.output)


def _position_time(args: argparse.Namespace) -> int:
    figure, (axes,) = plots.new_figure()
    frames, units = _frames(args), _units(args, args.dump)
    plots.plot_position_time(axes, frames, args.field, args.bins, units, args.timestep)
    return _write(figure, args.output)


def _spectrum(args: argparse.Namespace) -> int:
    frames = _frames(args)
    first, last = args.ids or (1, np.inf)
    ids = frames[0]["id"]
    particles = np.flatnonzero((ids >= first) & (ids <= last))
    figure, (axes,) = plots.new_figure()
    spectrum = spectral_energy_density(frames, particles, args.timestep)
    plots.plot_spectrum(axes, spectrum, _units(args, args.dump))
    return _write(figure, args.output)


def _speed(args: argparse.Namespace) -> int:
    log, units = read_log(args.log), _units(args, args.log)
    start = 0.3 * log["Time"][-1] if args.start is None else args.start
    time, position = front_track(log, args.compute)
    if lost := np.sum(log["Time"] >= start) - np.sum(time >= start):
        _note(f"{lost} lines from {start:g} {units.time} on have no front, and are left out")
    speed = shock_speed(time, position, start)
    print(f"measured shock speed: {speed} {units.velocity}, from {start:g} {units.time} on")
    for column, label in args.compare:
        theory = log[column][-1]
        print(f"{label}: {theory:.6g} {units.velocity} (measured {speed.value / theory - 1:+.1%})")
    if args.dump:
        residuals = jump_residuals(_frames(args)[-1], speed.value, units)
        for name, value in vars(residuals).items():
            print(f"{name} residual:", "needs the column pe" if value is None else f"{value:+.2%}")
    return 0


def _reproduce(args: argparse.Namespace) -> int:
    if args.list:
        print("\n".join(f"{name:12} {study.title}" for name, study in STUDIES.items()))
        return 0
    if unknown := [name for name in args.studies if name not in STUDIES]:
        raise InputError(f"there is no study '{unknown[0]}'. Choose from {' '.join(STUDIES)}")
    names = args.studies or [n for n, s in STUDIES.items() if args.quick or not s.on_request]
    folder = args.output or Path("reproduce-quick" if args.quick else "reproduce")
    studies = [STUDIES[name] for name in dict.fromkeys(names)]
    return 0 if reproduce(studies, args.quick, folder, args.lmp, args.jobs) else 1


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog="lammps-cac", description="Tools for lammps-cac runs.")
    commands = parser.add_subparsers(required=True, metavar="COMMAND")

    def analysis(name: str, text: str, picture: bool = True) -> argparse.ArgumentParser:
        command = commands.add_parser(name, help=text, description=text)
        command.add_argument("--units", choices=UNITS, help="default: as the file says, or metal")
        command.add_argument(
            "--column", type=_alias, action="append", default=[], metavar="OURS=YOURS",
            help="what the dump calls a column, such as strain=c_cac[2]",
        )  # fmt: skip
        if picture:
            command.add_argument("dump", type=Path, help="a text file from dump custom")
            command.add_argument(
                "-o",
                "--output",
                type=Path,
                default=Path(f"{name}.png"),
                help="default: %(default)s",
            )
        return command

    command = analysis("profiles", "plot a dump's columns along the chain")
    command.add_argument("--fields", nargs="+", help="default: vx strain stress")
    command.add_argument("--frames", type=_count, default=4, help="how many to draw")
    command.add_argument("--bins", type=_count, default=400, help="fewer give a smoother curve")
    command.set_defaults(action=_profiles)

    command = analysis("xt", "draw a position-time diagram of a dump")
    command.add_argument("--field", default="vx", help="the column to draw; default: vx")
    command.add_argument("--bins", type=_count, default=400, help="along the chain")
    command.add_argument("--timestep", type=float, help="for a dump without times")
    command.set_defaults(action=_position_time)

    command = analysis("spectrum", "plot the spectral energy density of a dump")
    command.add_argument(
        "--ids",
        type=int,
        nargs=2,
        metavar=("FIRST", "LAST"),
        help="a row of evenly spaced particles",
    )
    command.add_argument("--timestep", type=float, help="for a dump without times")
    command.set_defaults(action=_spectrum)

    command = analysis("speed", "print the shock speed in a log, and the jump conditions", False)
    command.add_argument("log", type=Path)
    command.add_argument("--compute", default="front", help="the ID of the compute cac/shock")
    command.add_argument("--start", type=float, help="default: 0.3 of the last time")
    command.add_argument("--dump", type=Path, help="its last frame gives the jump conditions")
    command.add_argument(
        "--compare", type=_alias, action="append", default=[], metavar="COLUMN=LABEL",
        help="a theoretical speed in the log",
    )  # fmt: skip
    command.set_defaults(action=_speed)

    command = commands.add_parser("reproduce", help="run the validation studies")
    command.add_argument("studies", nargs="*", metavar="STUDY", help="default: all; see --list")
    command.add_argument("--list", action="store_true", help="list the studies")
    command.add_argument("--quick", action="store_true", help="small versions, in a few minutes")
    command.add_argument("-o", "--output", type=Path, help="default: reproduce or reproduce-quick")
    command.add_argument("--lmp", default="lmp", help="the LAMMPS to run")
    command.add_argument("--jobs", type=_count, default=os.cpu_count() or 1, help="runs at a time")
    command.set_defaults(action=_reproduce)
    return parser


def main(argv: list[str] | None = None) -> int:
    if isinstance(sys.stdout, io.TextIOWrapper):  # a batch job's locale may lack ± and Å
        sys.stdout.reconfigure(errors="backslashreplace")
    args = _parser().parse_args(argv)
    try:
        status: int = args.action(args)
    except (InputError, OSError) as error:
        print(f"lammps-cac: {error}", file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        print("\nlammps-cac: interrupted", file=sys.stderr)
        return 130
    return status
