"""A sleeper's own coughs and snoring in one night."""

import math
from collections.abc import Sequence

from ..room import CauseKind, Sound
from ..sound.ownership import loudness
from .records import Awakening, Cough
from .stages import EPOCH_S

# Coughs closer together than this are one bout.
BOUT_BREAK_S = 3.0
# Snores closer together than this are unbroken snoring, even at six breaths a minute.
SNORING_BREAK_S = 12.0


def describe_coughs(
    sounds: Sequence[Sound], awakenings: Sequence[Awakening]
) -> tuple[Cough, ...]:
    """Return each cough with its bout, and whether it is blamed for a waking."""
    blamed_s = {
        cause.time_s
        for awakening in awakenings
        for cause in awakening.causes
        if cause.kind is CauseKind.COUGH
    }
    coughs = []
    bout, last_end_s = -1, -math.inf
    for sound in sorted(sounds, key=lambda sound: sound.start_s):
        bout += sound.start_s - last_end_s > BOUT_BREAK_S
        last_end_s, level_db = sound.end_s, sound.level_db
        coughs.append(
            Cough(
                start_s=sound.start_s,
                end_s=sound.end_s,
                level_db=None if level_db is None else round(level_db, 1),
                loudness=None if level_db is None else loudness(level_db),
                bout=bout,
                woke=sound.start_s in blamed_s,
            )
        )
    return tuple(coughs)


def snoring_per_epoch(
    snores: Sequence[Sound], start_s: float, count: int
) -> tuple[float, ...]:
    """Return the seconds of snoring in each epoch, counting the breaths between snores."""
    seconds = [0.0] * count
    last_end_s = -math.inf
    for snore in sorted(snores, key=lambda sound: sound.start_s):
        from_s = (
            last_end_s
            if snore.start_s - last_end_s <= SNORING_BREAK_S
            else snore.start_s
        )
        first, last = (
            int((at_s - start_s) // EPOCH_S) for at_s in (from_s, snore.end_s)
        )
        for index in range(max(first, 0), min(last + 1, count)):
            epoch_s = start_s + index * EPOCH_S
            seconds[index] += max(
                min(snore.end_s, epoch_s + EPOCH_S) - max(from_s, epoch_s), 0
            )
        last_end_s = max(last_end_s, snore.end_s)
    return tuple(round(value, 1) for value in seconds)


def is_snoring(snores: Sequence[Sound], time_s: float) -> bool:
    """Whether the sleeper is in a run of snores, allowing for the time it takes to own one."""
    return len(snores) >= 2 and time_s - snores[-2].end_s <= 5 * SNORING_BREAK_S
