"""A night's awakenings, from its final stages and the tracker's exact onsets."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from ..causes.records import Onset
from .stages import EPOCH_S, Stage
from .stay import Stay

# One epoch of wake that the tracker did not announce is too little to call an awakening.
MIN_EPOCHS = 2
# A movement this close to the first epoch of wake is when the waking began.
ONSET_SEARCH_S = 45.0


@dataclass(frozen=True, slots=True)
class Waking:
    """A stretch of wake after sleep, before its causes are looked for."""

    onset: Onset
    end_s: float
    left_bed: bool
    last: bool


def find_wakings(stages: Sequence[Stage], start_s: float, stay: Stay) -> list[Waking]:
    """Return each stretch of wake that follows sleep."""
    wakings = []
    end_s = start_s + len(stages) * EPOCH_S
    for first, end in _wake_runs(stages):
        from_s, to_s = start_s + first * EPOCH_S, start_s + end * EPOCH_S
        last = end == len(stages)
        # An exit straight from sleep leaves no epoch of wake, so it may lie at the very end.
        until_s = to_s + EPOCH_S / 2 if last else to_s
        announced = [o for o in stay.wakings if from_s - EPOCH_S <= o.time_s < until_s]
        if announced or end - first >= MIN_EPOCHS:
            onset = announced[0] if announced else _onset_near(from_s, stay.stirs_s)
            left_bed = any(from_s - EPOCH_S <= at_s < until_s for at_s in stay.exits_s)
            wakings.append(
                Waking(onset, max(min(to_s, end_s), onset.time_s), left_bed, last)
            )
    return wakings


def _wake_runs(stages: Sequence[Stage]) -> Iterator[tuple[int, int]]:
    """Yield the epochs from each waking to the next sleep. The last run may be empty."""
    slept = False
    first: int | None = None
    for index, stage in enumerate(stages):
        if stage.is_sleep:
            if first is not None:
                yield first, index
            slept, first = True, None
        elif slept and first is None and stage is not Stage.UNKNOWN:
            first = index
    if slept:
        yield len(stages) if first is None else first, len(stages)


def _onset_near(time_s: float, stirs_s: Sequence[float]) -> Onset:
    near = [stir_s for stir_s in stirs_s if abs(stir_s - time_s) <= ONSET_SEARCH_S]
    if near:
        return Onset(min(near, key=lambda stir_s: abs(stir_s - time_s)))
    return Onset(time_s + EPOCH_S / 2, earlier_by_s=2 * EPOCH_S)
