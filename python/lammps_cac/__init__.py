"""Reads, analyses and plots runs of the lammps-cac plugin."""

from .files import Frame, InputError, latest_frames, read_dump, read_log
from .jump import JumpResiduals, jump_residuals
from .plots import plot_position_time, plot_profiles, plot_spectrum
from .profiles import Profile, profile
from .spectrum import Spectrum, spectral_energy_density
from .speed import Estimate, shock_speed
from .units import UNITS

__all__ = [
    "UNITS",
    "Estimate",
    "Frame",
    "InputError",
    "JumpResiduals",
    "Profile",
    "Spectrum",
    "jump_residuals",
    "latest_frames",
    "plot_position_time",
    "plot_profiles",
    "plot_spectrum",
    "profile",
    "read_dump",
    "read_log",
    "shock_speed",
    "spectral_energy_density",
]
