"""Averages of a snapshot along the chain."""

from dataclasses import dataclass

import numpy as np

from .files import Floats, Frame, InputError


@dataclass(frozen=True)
class Profile:
    position: Floats  # reference position
    value: Floats


def profile(frame: Frame, field: str, bins: int = 400) -> Profile:
    """A column's mean over bins of equally many particles, so the atoms get the finest."""
    if bins < 1:
        raise InputError(f"the number of bins is {bins}. Give 1 or more")
    count = len(frame[field])
    starts = np.unique(np.arange(bins) * count // bins)
    sizes = np.diff(starts, append=count)
    return Profile(
        np.add.reduceat(frame.reference, starts) / sizes,
        np.add.reduceat(frame[field], starts) / sizes,
    )


def interfaces(frame: Frame) -> Floats:
    """The reference positions where atoms meet nodes. Empty without the column `zone`."""
    if "zone" not in frame.columns:
        return np.empty(0)
    return frame.reference[np.flatnonzero(np.diff(np.abs(frame["zone"]) == 2)) + 1]
