"""Reads, analyses and plots runs of the lammps-cac plugin."""

from .files import Frame, InputError, latest_frames, read_dump, read_log
from .gauges import Gauge, plot_gauges, read_gauges
from .hugoniot.measure import measure_hugoniot
from .hugoniot.plot import plot_hugoniot
from .hugoniot.result import Hugoniot
from .jump import JumpResiduals, jump_residuals
from .plots import plot_position_time, plot_profiles, plot_spectrum
from .profiles import Profile, profile
from .specimen.files import read_snapshots
from .specimen.pictures import plot_section_history, plot_sections
from .spectrum import Spectrum, spectral_energy_density
from .speed import Estimate, shock_speed
from .units import UNITS

__all__ = [
    "UNITS",
    "Estimate",
    "Frame",
    "Gauge",
    "Hugoniot",
    "InputError",
    "JumpResiduals",
    "Profile",
    "Spectrum",
    "jump_residuals",
    "latest_frames",
    "measure_hugoniot",
    "plot_gauges",
    "plot_hugoniot",
    "plot_position_time",
    "plot_profiles",
    "plot_section_history",
    "plot_sections",
    "plot_spectrum",
    "profile",
    "read_dump",
    "read_gauges",
    "read_log",
    "read_snapshots",
    "shock_speed",
    "spectral_energy_density",
]
