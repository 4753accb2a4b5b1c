"""Follows one shock until its speed is known well enough."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

from ..units import UNITS
from .launcher import Report, RunError
from .legs import ROWS_PER_CROSSING, Legs, leg_ends
from .specimen import Specimens
from .waves import FEWEST_ROWS, Record, Wave, find_waves, is_disturbed_ahead, lead, speeds_of_fronts

# In crossings of the window.
_TRANSIENT = 2  # the front reaches its place, and the matter that the start disturbed leaves
_SHORTEST = 6
_LONGEST = 100
_QUIET = 0.4  # nothing has reached the foremost atoms

_LARGEST_LEAD = 0.3  # of the first front over the last, in windows
_LARGEST_LAG = 0.1  # of the flow behind the piston
_LARGEST_RESIDUAL = 0.05


@dataclass(frozen=True)
class Goal:
    error: float  # the standard error of each wave's speed, as a share of it
    max_time: float | None
    elements: bool | None  # None: only if a wave runs ahead


@dataclass(frozen=True)
class Shock:
    up: float  # the piston's speed
    waves: list[Wave]  # one, or a precursor and the wave behind it
    converged: bool  # False if it was stopped at the longest time
    start: float  # the times between which it was measured
    end: float
    warnings: list[str]


def _is_known(waves: list[Wave], record: Record, start: float, error: float) -> bool:
    if any(wave.speed.error > error * wave.speed.value for wave in waves):
        return False
    # A wave that is still splitting within the window is not steady.
    first, last = speeds_of_fronts(record, start)
    allowed = 3 * math.hypot(first.error, last.error) + error * last.value
    return len(waves) == 2 or first.value - last.value <= allowed


def _has_split(record: Record, notes: list[str], window: float) -> bool:
    """Whether the window can no longer hold all of the wave."""
    lately = 0.75 * record["Time"][-1]
    return (
        lead(record, lately) > _LARGEST_LEAD * window
        or is_disturbed_ahead(record, lately)
        or any("reached the front pad" in text for text in notes)
    )


def _doubts(waves: list[Wave], up: float) -> Iterator[str]:
    if abs((flow := waves[-1].behind.velocity.value) / up - 1) > _LARGEST_LAG:
        yield (
            f"the matter behind the front moves at {flow:.4g}, not with the piston, so part of "
            "the wave lies behind the window. Use a longer --window"
        )
    for number, wave in enumerate(waves, 1):
        for name, residual in wave.residuals._asdict().items():
            if abs(residual.value) > _LARGEST_RESIDUAL + 3 * residual.error:
                yield (
                    f"wave {number} misses the jump condition of {name} by {residual.value:.0%}, "
                    "so its states are not those of a steady shock. Try a longer --window"
                )


class ShockRun:
    def __init__(self, specimens: Specimens, up: float, goal: Goal, report: Report) -> None:
        self.specimens, self.up, self.goal = specimens, up, goal
        self.units = UNITS[specimens.sample.units]
        self.report: Report = lambda text: report(f"up {up:g}: {text}")
        self.legs: Legs | None = None  # while it runs

    def run(self) -> Shock:
        try:
            if shock := self._follow(elements=bool(self.goal.elements)):
                return shock
            self.report("the wave splits. Starting again, with elements to carry the precursor")
            shock = self._follow(elements=True)
            assert shock
            return shock
        finally:
            self.legs = None

    def _last_row(self, legs: Legs) -> int:
        if self.goal.max_time is None:
            return _LONGEST * ROWS_PER_CROSSING
        rows = int(self.goal.max_time / legs.interval * (1 + 1e-12))
        if rows < (fewest := _TRANSIENT * ROWS_PER_CROSSING + 2 * FEWEST_ROWS):
            raise RunError(
                f"the longest time, {self.goal.max_time:g} {self.units.time}, ends before the "
                f"shock is steady. Give --max-time {1.01 * fewest * legs.interval:.3g} or more"
            )
        return rows

    def _follow(self, elements: bool) -> Shock | None:
        """None if the shock turns out to need elements."""
        self.legs = None
        sample, specimen = self.specimens.sample, self.specimens.get(elements)
        legs = self.legs = Legs(self.specimens.launcher, sample, specimen, self.up)
        last, may_switch = self._last_row(legs), self.goal.elements is None and not elements
        for rows in leg_ends(last):
            record, notes = legs.record(rows), legs.warnings(rows)
            if may_switch and _has_split(record, notes, specimen.window):
                return None
            if rows < min(_SHORTEST * ROWS_PER_CROSSING, last):
                continue
            shock = self._measure(legs, record, specimen.warnings + notes)
            if shock.converged or rows == last:
                return shock
            self.report(f"{self._speeds(shock)} after {shock.end:.4g} {self.units.time}")
        raise AssertionError("the last leg returns")

    def _speeds(self, shock: Shock) -> str:
        speeds = " and ".join(f"{wave.speed}" for wave in shock.waves)
        return f"Us {speeds} {self.units.velocity}"

    def _measure(self, legs: Legs, record: Record, notes: list[str]) -> Shock:
        end = float(record["Time"][-1])
        start = max(_TRANSIENT * legs.crossing, end / 3)
        try:
            waves = find_waves(
                record, start, _QUIET * legs.crossing, legs.sample.density, self.units
            )
        except RunError as error:
            said = "".join(f"\n  LAMMPS warned: {text}" for text in notes)
            raise RunError(f"{error}. See {legs.folder}{said}") from error
        known = _is_known(waves, record, start, self.goal.error)
        return Shock(self.up, waves, known, start, end, [*notes, *_doubts(waves, self.up)])
