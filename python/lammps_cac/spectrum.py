"""The spectral energy density: kinetic energy by wavevector and frequency."""

from dataclasses import dataclass

import numpy as np

from .files import Floats, Frame, InputError, times


@dataclass(frozen=True)
class Spectrum:
    wavevector: Floats
    frequency: Floats  # angular
    density: Floats  # by frequency and wavevector, in mass times velocity squared times time

    def peaks(self) -> Floats:
        """For each wavevector, the frequency that splits its energy in half."""
        total = np.cumsum(self.density, axis=0)
        return np.asarray(self.frequency[np.argmax(total >= total[-1] / 2, axis=0)])


def spectral_energy_density(
    frames: list[Frame],
    particles: np.ndarray | None = None,
    timestep: float | None = None,
) -> Spectrum:
    """|Σ √m ∫ v exp(i k x - i ω t) dt|² / (4π τ N), averaged over the two directions.

    `particles` picks an evenly spaced row, by place in the chain; on a ring it may pass the seam.
    Needs the columns mass, vx and x0.
    """
    time = times(frames, timestep)
    particles = np.arange(len(frames[0]["vx"])) if particles is None else particles
    steps = np.diff([frame.step for frame in frames])
    if len(frames) < 4 or np.ptp(steps) > 0 or len({len(frame["vx"]) for frame in frames}) > 1:
        raise InputError("a spectrum needs four or more evenly spaced frames of the same particles")
    gaps = np.diff(frames[0]["x0"][particles]) % np.diff(frames[0].box[0])
    if len(gaps) < 3 or np.ptp(gaps) > 0.1 * gaps.mean():
        raise InputError("the particles are not evenly spaced. Pick atoms or nodes, with --ids")
    signal = np.array([np.sqrt(f["mass"][particles]) * f["vx"][particles] for f in frames])
    count, size = signal.shape
    interval = (time[-1] - time[0]) / (count - 1)
    power = np.abs(np.fft.fft(np.fft.rfft(signal, axis=0), axis=1) * interval) ** 2
    columns = np.arange(size // 2 + 1)
    return Spectrum(
        2 * np.pi * columns / (size * gaps.mean()),
        np.asarray(2 * np.pi * np.fft.rfftfreq(count, interval), float),
        (power[:, columns] + power[:, -columns]) / (8 * np.pi * count * interval * size),
    )
