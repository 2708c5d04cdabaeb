"""A night's figures, from its timeline."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import replace
from statistics import fmean, median

from .nights import is_nap
from .records import Awakening, Cough, Summary, Timeline
from .score import sleep_score
from .stages import EPOCH_S, Stage

# Stage times are left out if much of the sleep could not be staged.
MIN_STAGED_SHARE = 0.5


def typical(values: Iterable[float | None], digits: int) -> float | None:
    """Return the median of the values that are known."""
    known = [value for value in values if value is not None]
    return round(median(known), digits) if known else None


def summarize_timeline(
    sleeper: int,
    start_s: float,
    timeline: Timeline,
    awakenings: Sequence[Awakening],
    arousals: int,
) -> Summary:
    """Return the figures that every source can give. There must be some sleep."""
    stages = timeline.stages
    seconds = {
        stage: float(count * EPOCH_S) for stage, count in Counter(stages).items()
    }
    asleep = [index for index, stage in enumerate(stages) if stage.is_sleep]
    total_sleep_s = float(len(asleep) * EPOCH_S)
    awake_s, gap_s = seconds.get(Stage.AWAKE, 0.0), seconds.get(Stage.UNKNOWN, 0.0)
    time_in_bed_s = total_sleep_s + awake_s + gap_s
    between = stages[asleep[0] : asleep[-1]]
    during = [awakening for awakening in awakenings if not awakening.last]

    def while_asleep(lane: Sequence[float | None]) -> float | None:
        return typical((lane[index] for index in asleep), 1) if lane else None

    summary = Summary(
        sleeper=sleeper,
        start_s=start_s,
        end_s=start_s + len(stages) * EPOCH_S,
        is_nap=is_nap(total_sleep_s, time_in_bed_s - gap_s),
        fell_asleep_s=start_s + asleep[0] * EPOCH_S,
        woke_s=start_s + (asleep[-1] + 1) * EPOCH_S,
        time_in_bed_s=time_in_bed_s,
        total_sleep_s=total_sleep_s,
        awake_s=awake_s,
        out_of_bed_s=seconds.get(Stage.OUT_OF_BED, 0.0),
        gap_s=gap_s,
        latency_s=float(stages[: asleep[0]].count(Stage.AWAKE) * EPOCH_S),
        wake_after_onset_s=float(
            (between.count(Stage.AWAKE) + between.count(Stage.OUT_OF_BED)) * EPOCH_S
        ),
        efficiency=round(total_sleep_s / (total_sleep_s + awake_s), 4),
        coverage=round(1 - gap_s / time_in_bed_s, 4),
        awakenings=len(during),
        arousals=arousals,
        exits=sum(awakening.left_bed for awakening in during),
        breaths_per_min=while_asleep(timeline.breaths_per_min),
        heart_bpm=while_asleep(timeline.heart_bpm),
        temperature_c=while_asleep(timeline.temperature_c),
        humidity_percent=while_asleep(timeline.humidity_percent),
    )
    if seconds.get(Stage.ASLEEP, 0.0) <= (1 - MIN_STAGED_SHARE) * total_sleep_s:
        summary = replace(
            summary,
            light_sleep_s=seconds.get(Stage.N1, 0.0) + seconds.get(Stage.N2, 0.0),
            deep_sleep_s=seconds.get(Stage.N3, 0.0),
            rem_s=seconds.get(Stage.REM, 0.0),
        )
    if summary.is_nap:
        return summary
    score = sleep_score(
        total_sleep_s,
        summary.efficiency,
        len(during),
        summary.latency_s,
        summary.coverage,
    )
    return replace(summary, score=score)


def with_sounds(
    summary: Summary, coughs: Sequence[Cough], timeline: Timeline
) -> Summary:
    """Add the figures that need a microphone."""
    return replace(
        summary,
        coughs=len(coughs),
        cough_bouts=len({cough.bout for cough in coughs}),
        cough_wakings=sum(cough.woke for cough in coughs),
        cough_length_s=(
            round(fmean(cough.end_s - cough.start_s for cough in coughs), 2)
            if coughs
            else None
        ),
        cough_level_db=typical((cough.level_db for cough in coughs), 1),
        snoring_s=round(sum(seconds or 0.0 for seconds in timeline.snoring_s), 1),
    )
