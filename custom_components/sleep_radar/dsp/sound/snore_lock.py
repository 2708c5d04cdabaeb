"""Whose breathing a run of snores keeps time with."""

import math
from collections import deque
from collections.abc import Sequence
from dataclasses import dataclass
from statistics import median

import numpy as np

from ..observation import Observation, Presence
from ..room import Sound

# Two people's breathing drifts apart within a minute. Looking two or three breaths
# ahead lets the first snore of a run be judged too.
SNORE_LOOK_BACK_S = 90.0
SNORE_LOOK_AHEAD_S = 13.0
# The phase of a breath is read from this much wave on either side.
PHASE_REACH_S = 5.0
LEAST_WAVE_S = 7
BREATHING_HZ = np.linspace(0.1, 1.0, 37)
# Two snores agree if they fall within about a tenth of a breath of each other.
PHASE_SHARPNESS = 3.0
# Agreement beyond chance, in standard deviations. Two more snores in step reach it.
LEAST_LOCK = 2.5
# Most snoring is on the in-breath, which settles it while two people breathe in step.
IN_BREATH_BONUS = 1.0
# Without a wave, three snores must come about one breath apart.
LEAST_RUN = 3
BREATH_S = (1.0, 10.0)
RATE_TOLERANCE = 0.15
MOST_SNORES_KEPT = 256

_CIRCLE = np.linspace(0, 2 * np.pi, 64, endpoint=False)
_BY_CHANCE = np.exp(PHASE_SHARPNESS * (np.cos(_CIRCLE) - 1))


@dataclass(slots=True)
class _Snore:
    middle_s: float
    # One for each sleeper, read once the wave after the snore has come.
    phases: list[float | None] | None = None


class SnoreLock:
    """Compares recent snores with each sleeper's recent observations."""

    def __init__(self, seen: Sequence[Sequence[Observation]]) -> None:
        self._seen = seen
        self._snores: deque[_Snore] = deque(maxlen=MOST_SNORES_KEPT)

    def hear(self, sound: Sound) -> None:
        """Remember a snore as evidence about its neighbours."""
        self._snores.append(_Snore(_middle_s(sound)))

    def owner(self, sound: Sound) -> int | None:
        """Return the sleeper whose breathing this snore follows, if any."""
        snore = _Snore(_middle_s(sound))
        in_bed = [i for i, s in enumerate(self._seen) if _around(s, snore.middle_s)]
        alone = in_bed[0] if len(in_bed) == 1 else None
        # A sound without a level is another device's, and too roughly timed for a breath.
        if sound.level_db is None and alone is not None:
            return alone
        run = [
            other
            for other in self._snores
            if other.middle_s - snore.middle_s != 0
            and -SNORE_LOOK_BACK_S
            <= other.middle_s - snore.middle_s
            <= SNORE_LOOK_AHEAD_S
        ]
        locks: dict[int, float] = {}
        waveless = []
        for sleeper, phase in enumerate(self._phases(snore)):
            if phase is None:
                waveless.append(sleeper)
                continue
            lock = _lock(phase, [self._phases(other)[sleeper] for other in run])
            if lock >= LEAST_LOCK:
                locks[sleeper] = lock - IN_BREATH_BONUS * math.sin(phase)
        if locks:
            return max(locks, key=locks.__getitem__)
        return self._by_rate(snore, run, waveless, alone)

    def _phases(self, snore: _Snore) -> list[float | None]:
        if snore.phases is None:
            snore.phases = [_phase(seen, snore.middle_s) for seen in self._seen]
        return snore.phases

    def _by_rate(
        self, snore: _Snore, run: list[_Snore], sleepers: list[int], alone: int | None
    ) -> int | None:
        """Return the only one of these sleepers whose rate does not rule them out."""
        gaps_s = np.diff(sorted(other.middle_s for other in [snore, *run]))
        gaps_s = gaps_s[(gaps_s >= BREATH_S[0]) & (gaps_s <= BREATH_S[1])]
        if len(gaps_s) < LEAST_RUN - 1:
            return None
        # A reported rate is too slow and coarse to overrule the only one who is there.
        if alone in sleepers:
            return alone
        snores_per_min = 60 / float(np.median(gaps_s))
        possible = []
        for sleeper in sleepers:
            seconds = _around(self._seen[sleeper], snore.middle_s)
            rates = [s.breaths_per_min for s in seconds if s.breaths_per_min]
            if seconds and (
                not rates or abs(snores_per_min / median(rates) - 1) <= RATE_TOLERANCE
            ):
                possible.append(sleeper)
        return possible[0] if len(possible) == 1 else None


def _middle_s(sound: Sound) -> float:
    return (sound.start_s + sound.end_s) / 2


def _around(seen: Sequence[Observation], time_s: float) -> list[Observation]:
    return [
        second
        for second in seen
        if abs(second.time_s + 0.5 - time_s) < PHASE_REACH_S
        and second.presence is not Presence.ABSENT
    ]


def _phase(seen: Sequence[Observation], time_s: float) -> float | None:
    """Return the breath's phase in radians: 0 at a full chest, below 0 breathing in."""
    seconds = [
        second
        for second in _around(seen, time_s)
        if second.chest_mm and math.isfinite(sum(second.chest_mm))
    ]
    if len(seconds) < LEAST_WAVE_S:
        return None
    wave = np.concatenate([second.chest_mm for second in seconds])
    offsets_s = np.concatenate(
        [
            second.time_s
            - time_s
            + np.arange(len(second.chest_mm)) / len(second.chest_mm)
            for second in seconds
        ]
    )
    wave = wave - np.polyval(np.polyfit(offsets_s, wave, 1), offsets_s)
    # Under a window centred on the snore, a wrong rate barely shifts the phase.
    window = np.cos(np.pi / 2 * offsets_s / (PHASE_REACH_S + 1)) ** 2
    spectrum = np.exp(-2j * np.pi * np.outer(BREATHING_HZ, offsets_s)) @ (wave * window)
    peak = spectrum[np.argmax(np.abs(spectrum))]
    return float(np.angle(peak)) if abs(peak) > 1e-9 else None


def _lock(phase: float, others: list[float | None]) -> float:
    """Return by how many standard deviations the others agree more than by chance."""
    known = np.array([other for other in others if other is not None])
    if len(known) < LEAST_RUN - 1:
        return 0.0
    agreement = np.exp(PHASE_SHARPNESS * (np.cos(known - phase) - 1))
    excess = agreement.mean() - _BY_CHANCE.mean()
    return float(excess * math.sqrt(len(known)) / _BY_CHANCE.std())
