"""The final pass: from a stay in bed to its nights."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

from ..causes.attribution import find_causes
from ..causes.room_log import RoomLog
from ..room import NODE_SOUND, Quantity, SoundKind
from .awakenings import Waking, find_wakings
from .doubt import doubt_about
from .evidence import with_evidence
from .figures import summarize_timeline, typical, with_sounds
from .night_heart import heart_variability_ms, lowest_heart_bpm
from .night_sounds import describe_coughs, snoring_per_epoch
from .records import Awakening, Night, Summary, Timeline
from .sensing.senses import Senses
from .settings import BedSettings
from .smoothing import Smoothed
from .spans import MIN_SLEEP_S, night_spans
from .stages import EPOCH_S, Stage
from .staging import Epoch, stages_are_rough
from .stay import Stay


@dataclass(frozen=True, slots=True)
class Reporter:
    """Builds one sleeper's nights."""

    sleeper: int
    settings: BedSettings
    room: RoomLog

    def nights(self, stay: Stay, smoothed: Smoothed, senses: Senses) -> list[Night]:
        """Return the nights and naps in a stay, oldest first. It may hold no real sleep."""
        nights = []
        for span in night_spans(smoothed.states, guessed=smoothed.is_presence_only):
            first = span.start
            # A night is known by its start, which must stay once it has been reported.
            if stay.summary is not None:
                reported = int(stay.summary.start_s // EPOCH_S) - smoothed.first
                if span.stop <= reported:
                    continue
                if (smoothed.first + first) * EPOCH_S < stay.summary.end_s:
                    first = max(reported, 0)
            if night := self._night(stay, smoothed.part(first, span.stop), senses):
                nights.append(night)
        return nights

    def _night(self, stay: Stay, smoothed: Smoothed, senses: Senses) -> Night | None:
        onsets = smoothed.confirmed(stay.wakings)
        epochs, stages = smoothed.scored(onsets, self.settings.staging_model)
        if sum(stage.is_sleep for stage in stages) * EPOCH_S < MIN_SLEEP_S:
            return None

        start_s = epochs[0].start_s
        end_s = start_s + len(stages) * EPOCH_S
        wakings = find_wakings(stages, start_s, stay, onsets)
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
        woke_s = {waking.onset.time_s for waking in wakings}
        arousals = sum(
            sleep.holds(stir.time_s) for stir in stay.stirs if stir.time_s not in woke_s
        )
        summary = summarize_timeline(
            self.sleeper, start_s, timeline, awakenings, arousals
        )
        asleep = [
            record
            for record, stage in zip(smoothed.records, stages, strict=True)
            if stage.is_sleep
        ]
        summary = replace(
            summary,
            signal_quality=typical((each.quality for each in asleep), 2),
            breath_depth_mm=typical((each.breath_depth_mm for each in asleep), 2),
            lowest_heart_bpm=lowest_heart_bpm(epochs, stages),
            heart_variability_ms=heart_variability_ms(epochs, stages),
            rough_stages=stages_are_rough(epochs, stages),
            from_presence_only=smoothed.is_presence_only,
        )
        if doubt := doubt_about(summary, asleep, senses):
            summary = replace(summary, doubt=doubt, score=None)
        pauses = tuple(pause for pause in stay.pauses if sleep.holds(pause.start_s))
        if stay.has_breathing_wave:
            per_hour = round(len(pauses) * 3600 / summary.total_sleep_s, 1)
            summary = replace(
                summary, breathing_pauses=len(pauses), pauses_per_hour=per_hour
            )
        coughs = describe_coughs(
            [c for c in stay.coughs if start_s - EPOCH_S <= c.start_s < end_s],
            awakenings,
        )
        if timeline.snoring_s:
            summary = _with_room_sounds(with_sounds(summary, coughs, timeline), stay)
        night = Night(summary, timeline, awakenings, coughs, pauses)
        return with_evidence(night, self.room)

    def _timeline(
        self, stay: Stay, epochs: Sequence[Epoch], stages: tuple[Stage, ...]
    ) -> Timeline:
        start_s, count = epochs[0].start_s, len(epochs)
        lanes = self.room.lanes
        # With the microphone switched off, no coughs heard is not the same as no coughs.
        listened = bool(stay.coughs or stay.snores or stay.room_sounds) or (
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


def _with_room_sounds(summary: Summary, stay: Stay) -> Summary:
    sounds = [
        sound
        for sound in stay.room_sounds
        if summary.start_s <= sound.start_s < summary.end_s
    ]
    snores = [sound for sound in sounds if sound.kind is SoundKind.SNORE]
    epochs = int((summary.end_s - summary.start_s) // EPOCH_S)
    return replace(
        summary,
        room_coughs=len(sounds) - len(snores),
        room_snoring_s=round(
            sum(snoring_per_epoch(snores, summary.start_s, epochs)), 1
        ),
    )
