"""What really happened in a scenario, on the same clock as its output."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from sleep_radar_dsp.formats.plain import to_plain
from sleep_radar_dsp.observation import BreathingPause
from sleep_radar_dsp.room import OwnedSound
from sleep_radar_dsp.sleep.stages import EPOCH_S, Stage

from .body import Body
from .course import Movement
from .hypnogram import AWAY, STAGES, is_sleep, runs
from .randomness import Floats
from .rhythm import mean_rate


@dataclass(frozen=True, slots=True)
class Waking:
    """The end of a stretch of sleep, and the source that caused it, if any."""

    onset_s: float
    # When sleep began again; None if it never did.
    end_s: float | None
    cause: str | None


@dataclass(frozen=True, slots=True, eq=False)
class SleeperTruth:
    """One sleeper's scenario."""

    # One value per second from the scenario's start.
    in_bed: NDArray[np.bool_]
    asleep: NDArray[np.bool_]
    movement: Floats
    distance_m: Floats
    # One per 30 s: the stage that fills most of it.
    stages: tuple[Stage, ...]
    # From the first step into the room until they are gone again.
    stays: tuple[tuple[float, float], ...]
    wakings: tuple[Waking, ...]
    movements: tuple[Movement, ...]
    pauses: tuple[BreathingPause, ...]
    # These two run on a little past both ends of the scenario.
    breaths_s: Floats
    beats_s: Floats

    @property
    def total_sleep_s(self) -> int:
        """All the time spent asleep."""
        return int(self.asleep.sum())

    def breaths_per_min(self, from_s: Floats | float, to_s: Floats | float) -> Floats:
        """Return the mean breathing rate between two times, or many pairs of them."""
        return mean_rate(self.breaths_s, from_s, to_s)

    def heart_bpm(self, from_s: Floats | float, to_s: Floats | float) -> Floats:
        """Return the mean heart rate between two times, or many pairs of them."""
        return mean_rate(self.beats_s, from_s, to_s)


@dataclass(frozen=True, slots=True, eq=False)
class Truth:
    """A whole scenario."""

    start_s: float
    duration_s: int
    sleepers: tuple[SleeperTruth, ...]
    sounds: tuple[OwnedSound, ...]

    def plain(self) -> dict[str, Any]:
        """Return what is worth keeping beside an echo file, ready for JSON."""
        return {
            "simulated": True,
            "duration_s": self.duration_s,
            "sleepers": [self._plain_sleeper(sleeper) for sleeper in self.sleepers],
            "sounds": [to_plain(o.sound) | {"sleeper": o.sleeper} for o in self.sounds],
        }

    def _plain_sleeper(self, sleeper: SleeperTruth) -> dict[str, Any]:
        time_s = self.start_s + np.flatnonzero(sleeper.in_bed).astype(float)

        def median(values: Floats) -> float | None:
            return round(float(np.median(values)), 2) if len(values) else None

        return {
            "distance_m": median(sleeper.distance_m[sleeper.in_bed]),
            "present_fraction": round(float(sleeper.in_bed.mean()), 3),
            "breaths_per_min": median(
                sleeper.breaths_per_min(time_s - 10, time_s + 10)
            ),
            "heart_bpm": median(sleeper.heart_bpm(time_s - 5, time_s + 5)),
            "total_sleep_s": sleeper.total_sleep_s,
            "stages": [stage.shown for stage in sleeper.stages],
            "awakenings": [
                {"time_s": waking.onset_s, "cause": waking.cause}
                for waking in sleeper.wakings
                if waking.end_s is not None
            ],
            "breathing_pauses": to_plain(sleeper.pauses),
        }


def truth_of(body: Body, start_s: float) -> SleeperTruth:
    """Return what a body did, with `start_s` added to every time."""
    codes = body.codes
    in_bed, asleep = codes != AWAY, is_sleep(codes)
    epochs = np.arange(len(codes)) // EPOCH_S
    votes = np.bincount(
        epochs * len(STAGES) + codes, minlength=(epochs[-1] + 1) * len(STAGES)
    )
    return SleeperTruth(
        in_bed=in_bed,
        asleep=asleep,
        movement=body.movement,
        distance_m=np.where(in_bed, body.distance_m(), np.nan),
        stages=tuple(STAGES[code] for code in votes.reshape(-1, len(STAGES)).argmax(1)),
        stays=tuple((start_s + start, start_s + end) for start, end in runs(in_bed)),
        wakings=tuple(
            Waking(
                start_s + start,
                start_s + end if end < len(codes) else None,
                body.causes.get(start),
            )
            for start, end in runs(~asleep)
            if start > 0
        ),
        movements=tuple(
            replace(move, start_s=start_s + move.start_s, end_s=start_s + move.end_s)
            for move in body.movements
        ),
        pauses=tuple(
            BreathingPause(start_s + start, start_s + end)
            for start, end in body.breathing.pauses
        ),
        breaths_s=start_s + body.breathing.starts_s,
        beats_s=start_s + body.heart.beats_s,
    )
