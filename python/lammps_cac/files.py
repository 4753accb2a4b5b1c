"""LAMMPS's logs and text dumps.

Logs go through lammps-logfile. Dumps are split into frames here and parsed by NumPy, since the
light dump libraries drop the columns of computes.
"""

import gzip
import io
import re
import warnings
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from itertools import islice
from pathlib import Path

import lammps_logfile
import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]


class InputError(ValueError):
    """A file or an argument that cannot give the result that was asked for."""


class Columns(dict[str, Floats]):
    """Columns by name. Asking for one that is missing says which there are."""

    def __init__(self, source: str, columns: Mapping[str, Floats]) -> None:
        super().__init__(columns)
        self.source = source

    def __missing__(self, name: str) -> Floats:
        raise InputError(
            f"{self.source} has no column '{name}', only {' '.join(self)}. "
            f"Write it from LAMMPS, or say which it is with --column {name}=NAME"
        )


@dataclass(frozen=True)
class Frame:
    """One snapshot, with its particles in the order of their IDs."""

    step: int
    time: float | None  # only with `dump_modify time yes`
    box: Floats  # low and high along x, y and z
    columns: Columns

    def __getitem__(self, name: str) -> Floats:
        return self.columns[name]

    @property
    def reference(self) -> Floats:
        """The reference positions if they were written, and else the present ones."""
        return self["x0" if "x0" in self.columns else "x"]


def _open(path: Path) -> io.TextIOWrapper:
    try:
        with path.open("rb") as file:
            start = file.read(2)
    except OSError as error:
        raise InputError(f"cannot read {path}: {error.strerror}") from error
    encoding = "utf-16" if start in (b"\xff\xfe", b"\xfe\xff") else "utf-8-sig"
    if start == b"\x1f\x8b":
        return io.TextIOWrapper(gzip.GzipFile(path), encoding, errors="replace")
    return path.open(encoding=encoding, errors="replace")


def _named(source: Path, columns: dict[str, Floats], names: Mapping[str, str] | None) -> Columns:
    result = Columns(str(source), columns)
    result.update({ours: result[theirs] for ours, theirs in (names or {}).items()})
    return result


def read_log(path: str | Path, names: Mapping[str, str] | None = None) -> Columns:
    """The thermodynamic output of all the runs in a log. `names` adds aliases: ours to theirs."""
    with _open(Path(path)) as file:
        # The last line of a run that was killed may stop in the middle of a number.
        text, _, unfinished = file.read().rpartition("\n")
    if unfinished.strip()[:1].isdigit():
        warnings.warn(f"{path} ends in the middle of a line, which is left out", stacklevel=2)
    table = lammps_logfile.read_log(io.StringIO(text + "\n"))
    if len(table) == 0:
        raise InputError(f"{path} holds no thermodynamic output. Give the log of a LAMMPS run")
    return _named(Path(path), {name: table[name].to_numpy(float) for name in table}, names)


def read_unit_style(path: str | Path) -> str | None:
    """What a log's last `units` command says, or a dump after `dump_modify units yes`."""
    with _open(Path(path)) as file:
        lines = (line for line in file if line.strip())
        first = next(lines, "")
        if first.split()[:1] == ["ITEM:"]:
            return next(lines, "").strip() if "UNITS" in first else None
        styles = re.findall(r"^\s*units\s+(\w+)", first + file.read(), re.MULTILINE)
    return styles[-1] if styles else None


def _read_frame(path: Path, lines: Iterator[str], names: Mapping[str, str] | None) -> Frame | None:
    items: dict[str, list[str]] = {}
    values: list[str] | None = None
    for line in lines:
        if not line.endswith("\n") and "ITEM:".startswith(line[:5]):
            raise EOFError
        words = line.split()
        if words[:2] == ["ITEM:", "ATOMS"]:
            break
        if words[0] == "ITEM:":
            values = items[words[1]] = []
        elif values is None:
            raise ValueError(f"expected 'ITEM:' and found '{line.strip()[:40]}'")
        else:
            values += words
    else:
        if items:
            raise EOFError
        return None
    count = int(items["NUMBER"][0])
    rows = list(islice(lines, count))
    if len(rows) < count or not (rows or [line])[-1].endswith("\n"):
        raise EOFError
    header = words[2:]
    numeric = [k for k, name in enumerate(header) if name not in ("element", "typelabel")]
    if not rows or len(rows[0].split()) != len(header):
        raise ValueError("a frame has no rows that match its header")
    table = np.loadtxt(rows, ndmin=2, usecols=numeric)
    columns = {header[k]: values for k, values in zip(numeric, table.T, strict=True)}
    order = np.argsort(_named(path, columns, names)["id"], kind="stable")
    return Frame(
        int(items["TIMESTEP"][0]),
        float(items["TIME"][0]) if "TIME" in items else None,
        np.array(items["BOX"], float).reshape(3, 2),
        _named(path, {name: values[order] for name, values in columns.items()}, names),
    )


def read_dump(path: str | Path, names: Mapping[str, str] | None = None) -> list[Frame]:
    """The frames of a `dump custom` file, plain or gzipped. `names` is as for read_log."""
    frames: list[Frame] = []
    with _open(Path(path)) as file:
        lines = (line for line in file if line.strip())
        try:
            while (frame := _read_frame(Path(path), lines, names)) is not None:
                frames.append(frame)
        except EOFError:
            warnings.warn(f"{path} ends in the middle of a frame, which is left out", stacklevel=2)
        except InputError:
            raise
        except (ValueError, KeyError, IndexError, OSError) as error:
            raise InputError(
                f"{path}, frame {len(frames) + 1}: {error}. Give a text file from dump custom"
            ) from error
    if not frames:
        raise InputError(f"{path} holds no whole frame. Give a text file from dump custom")
    return frames


def times(frames: list[Frame], timestep: float | None = None) -> Floats:
    """Each frame's time, from the dump or else from the time step."""
    if timestep is not None:
        return np.array([frame.step * timestep for frame in frames])
    if any(frame.time is None for frame in frames):
        raise InputError("the dump has no times. Use 'dump_modify ID time yes', or give --timestep")
    return np.array([frame.time for frame in frames], float)
