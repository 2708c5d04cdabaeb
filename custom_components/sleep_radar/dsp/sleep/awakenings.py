"""A night's awakenings, from its final stages and the exact onsets."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from ..causes.records import Onset
from .model.announcer import BLIND_WAKING_S, ONSET_SEARCH_S
from .stages import EPOCH_S, Stage
from .stay import Stay

# One epoch of wake that was not announced is too little to call an awakening.
MIN_EPOCHS = 2


@dataclass(frozen=True, slots=True)
class Waking:
    """A stretch of wake after sleep, before its causes are looked for."""

    onset: Onset
    end_s: float
    left_bed: bool
    last: bool


def find_wakings(
    stages: Sequence[Stage], start_s: float, stay: Stay, onsets: Sequence[Onset]
) -> list[Waking]:
    """Return each stretch of wake that follows sleep, at an announced onset if it has one."""
    wakings = []
    end_s = start_s + len(stages) * EPOCH_S
    for first, end in wake_runs(stages):
        from_s, to_s = start_s + first * EPOCH_S, start_s + end * EPOCH_S
        last = end == len(stages)
        # An exit straight from sleep leaves no epoch of wake, so it may lie at the very end.
        until_s = to_s + EPOCH_S / 2 if last else to_s
        announced = [o for o in onsets if from_s - EPOCH_S <= o.time_s < until_s]
        if announced or end - first >= MIN_EPOCHS:
            onset = announced[0] if announced else _onset_near(from_s, stay.stirs)
            left_bed = Stage.OUT_OF_BED in stages[first:end] or (
                last and any(from_s - EPOCH_S <= at_s for at_s in stay.exits_s)
            )
            if left_bed and not announced and not stay.stirs:
                onset = Onset(onset.time_s, BLIND_WAKING_S)
            wakings.append(
                Waking(onset, max(min(to_s, end_s), onset.time_s), left_bed, last)
            )
    return wakings


def wake_runs(stages: Sequence[Stage]) -> Iterator[tuple[int, int]]:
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


def _onset_near(time_s: float, stirs: Sequence[Onset]) -> Onset:
    return min(
        (stir for stir in stirs if abs(stir.time_s - time_s) <= ONSET_SEARCH_S),
        key=lambda stir: abs(stir.time_s - time_s),
        default=Onset(time_s + EPOCH_S / 2, earlier_by_s=2 * EPOCH_S),
    )
