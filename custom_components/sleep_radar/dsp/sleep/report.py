"""The final pass: from a stay in bed to a `Night`."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from itertools import groupby

from ..causes.attribution import find_causes
from ..causes.room_log import RoomLog
from ..room import NODE_SOUND, Quantity
from .awakenings import Waking, find_wakings
from .epochs import EpochLog
from .evidence import with_evidence
from .figures import summarize_timeline, typical, with_sounds
from .night_sounds import describe_coughs, snoring_per_epoch
from .records import Awakening, Night, Timeline
from .settings import BedSettings
from .stages import EPOCH_S, SleepState, Stage
from .staging import Epoch, final_stages
from .stay import Stay

# Less than this is more likely somebody reading than a nap.
MIN_SLEEP_S = 600
# A source that usually gives vitals and then none for this long has lost the sleeper.
LOST_VITALS_EPOCHS = 20
USUAL_VITALS_SHARE = 0.4


@dataclass(frozen=True, slots=True)
class Reporter:
    """Builds one sleeper's nights."""

    sleeper: int
    settings: BedSettings
    room: RoomLog

    def night(self, stay: Stay, log: EpochLog, end_s: float) -> Night | None:
        """Return the stay up to `end_s` as a night, or nothing if it held no real sleep."""
        epochs, receptions = log.between(stay.start_s, end_s)
        epochs = _without_lost_vitals(epochs)
        while epochs and epochs[-1].state in (
            SleepState.UNKNOWN,
            SleepState.OUT_OF_BED,
        ):
            epochs.pop()
        if not any(epoch.state is SleepState.ASLEEP for epoch in epochs):
            return None
        stages = tuple(final_stages(epochs, self.settings.staging_model))
        if sum(stage.is_sleep for stage in stages) * EPOCH_S < MIN_SLEEP_S:
            return None

        start_s = epochs[0].start_s
        end_s = start_s + len(stages) * EPOCH_S
        wakings = find_wakings(stages, start_s, stay)
        sleep = _Sleep(start_s, stages, wakings)
        awakenings = tuple(
            Awakening(
                waking.onset.time_s,
                waking.end_s,
                find_causes(self.room, self.sleeper, waking.onset),
                waking.left_bed,
                waking.last,
                waking.onset.earlier_by_s,
            )
            for waking in wakings
        )
        timeline = self._timeline(stay, epochs, stages)
        arousals = sum(map(sleep.holds, stay.stirs_s)) - sum(
            sleep.holds(w.onset.time_s)
            for w in wakings
            if w.onset.time_s in stay.stirs_s
        )
        summary = summarize_timeline(
            self.sleeper, start_s, timeline, awakenings, arousals
        )
        asleep = [
            r for r, stage in zip(receptions, stages, strict=False) if stage.is_sleep
        ]
        summary = replace(
            summary,
            signal_quality=typical((reception.quality for reception in asleep), 2),
            breath_depth_mm=typical(
                (reception.breath_depth_mm for reception in asleep), 2
            ),
        )
        pauses = tuple(pause for pause in stay.pauses if sleep.holds(pause.start_s))
        if stay.has_breathing_wave:
            per_hour = round(len(pauses) * 3600 / summary.total_sleep_s, 1)
            summary = replace(
                summary, breathing_pauses=len(pauses), pauses_per_hour=per_hour
            )
        coughs = describe_coughs(
            [c for c in stay.coughs if c.start_s < end_s], awakenings
        )
        if timeline.snoring_s:
            summary = with_sounds(summary, coughs, timeline)
        night = Night(summary, timeline, awakenings, coughs, pauses)
        return with_evidence(night, self.room)

    def _timeline(
        self, stay: Stay, epochs: Sequence[Epoch], stages: tuple[Stage, ...]
    ) -> Timeline:
        start_s, count = epochs[0].start_s, len(epochs)
        lanes = self.room.lanes
        # With the microphone switched off, no coughs heard is not the same as no coughs.
        listened = bool(stay.coughs or stay.snores) or (
            self.settings.hears_sound and lanes.has(NODE_SOUND, start_s, count)
        )
        return Timeline(
            stages=stages,
            movement=_lane((epoch.signals.movement for epoch in epochs), 2),
            breaths_per_min=_lane(
                (epoch.signals.breaths_per_min for epoch in epochs), 1
            ),
            heart_bpm=_lane((epoch.signals.heart_bpm for epoch in epochs), 1),
            snoring_s=snoring_per_epoch(stay.snores, start_s, count)
            if listened
            else (),
            sound_db=lanes.lane(Quantity.SOUND, start_s, count),
            light_lx=lanes.lane(Quantity.LIGHT, start_s, count),
            temperature_c=lanes.lane(Quantity.TEMPERATURE, start_s, count),
            humidity_percent=lanes.lane(Quantity.HUMIDITY, start_s, count),
        )


@dataclass(frozen=True, slots=True)
class _Sleep:
    """When the sleeper slept, to the second where a waking's onset is known."""

    start_s: float
    stages: Sequence[Stage]
    wakings: Sequence[Waking]

    def holds(self, time_s: float) -> bool:
        for waking in self.wakings:
            if waking.onset.time_s - EPOCH_S <= time_s <= waking.onset.time_s:
                return True
            if waking.onset.time_s < time_s < waking.end_s:
                return False
        index = int((time_s - self.start_s) // EPOCH_S)
        return 0 <= index < len(self.stages) and self.stages[index].is_sleep


def _lane(values: Iterable[float | None], digits: int) -> tuple[float | None, ...]:
    lane = tuple(None if value is None else round(value, digits) for value in values)
    return lane if lane.count(None) < len(lane) else ()


def _without_lost_vitals(epochs: list[Epoch]) -> list[Epoch]:
    def lacks_vitals(epoch: Epoch) -> bool:
        signals = epoch.signals
        return signals.heart_bpm is None and signals.breaths_per_min is None

    asleep = [epoch for epoch in epochs if epoch.state is SleepState.ASLEEP]
    if sum(not lacks_vitals(epoch) for epoch in asleep) <= USUAL_VITALS_SHARE * len(
        asleep
    ):
        return epochs
    kept: list[Epoch] = []
    for lost, group in groupby(
        epochs, lambda e: e.state is SleepState.ASLEEP and lacks_vitals(e)
    ):
        run = list(group)
        if lost and len(run) >= LOST_VITALS_EPOCHS:
            run = [replace(epoch, state=SleepState.UNKNOWN) for epoch in run]
        kept += run
    return kept
