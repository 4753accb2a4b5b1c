"""LAMMPS's logs and text dumps: the readers' public names in one place."""

import warnings

from .columns import Columns, Floats, InputError
from .dump_text import dump_unit_style, is_dump
from .dumps import read_dump
from .frames import Frame, latest_frames, times
from .logs import Log, log_unit_style, read_log
from .opening import Paths, find_files

__all__ = [
    "Columns",
    "Floats",
    "Frame",
    "InputError",
    "Log",
    "latest_frames",
    "read_dump",
    "read_log",
    "read_unit_style",
    "times",
]


def read_unit_style(path: Paths) -> str | None:
    """The units that a log shows, or a dump after `dump_modify units yes`."""
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # reading the numbers tells of any damage
        for file in reversed(find_files(path)):
            if style := dump_unit_style(file) if is_dump(file) else log_unit_style(file):
                return style
    return None
