"""Means and speeds from time series whose samples are correlated."""

from dataclasses import dataclass

import numpy as np

from .files import Floats, InputError


@dataclass(frozen=True)
class Estimate:
    value: float
    error: float  # one standard error

    def __format__(self, spec: str) -> str:
        return f"{self.value:{spec or '.6g'}} ± {self.error:{spec or '.2g'}}"


def in_blocks(samples: Floats, blocks: int) -> Floats:
    """The means of so many stretches of about equal length."""
    return np.array([block.mean() for block in np.array_split(samples, blocks)])


def mean(samples: Floats, blocks: int = 10) -> Estimate:
    """The mean, with its error from the scatter of the means of long blocks."""
    means = in_blocks(samples, blocks)
    return Estimate(float(samples.mean()), float(np.std(means, ddof=1) / np.sqrt(blocks)))


def shock_speed(time: Floats, position: Floats, start: float = 0, end: float = np.inf) -> Estimate:
    """The slope of a front's position between two times.

    A front wanders, so the scatter about one straight line understates the error many times over.
    The error here comes from the slopes of six blocks: exact for a random walk, and on the safe
    side for uncorrelated noise.
    """
    blocks = 6
    chosen = (time >= start) & (time <= end) & np.isfinite(position)
    time, first = np.unique(time[chosen], return_index=True)  # two runs share a line
    position = position[chosen][first]
    if len(time) < 3 * blocks:
        raise InputError(
            f"there are {len(time)} front positions after the time {start:g}, and a speed needs "
            f"{3 * blocks}. Write them more often, or start earlier"
        )
    slopes = [
        np.polyfit(time[block] - time[block[0]], position[block], 1)[0]
        for block in np.array_split(np.arange(len(time)), blocks)
    ]
    slope = np.polyfit(time - time[0], position, 1)[0]
    return Estimate(float(slope), float(np.std(slopes, ddof=1) / np.sqrt(blocks)))


def front_track(log: dict[str, Floats], compute: str = "front") -> tuple[Floats, Floats]:
    """The times and positions in a log at which a `compute cac/shock` found a front."""
    position = log[f"c_{compute}[1]"]
    found = position != 0  # it reports zeros otherwise
    return log["Time"][found], position[found]
