"""What a bed announces, and which of the engine's outputs deserve it."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from math import inf
from typing import Any

from ..dsp.room import OwnedSound, SoundKind
from ..dsp.sleep.records import Cause, Transition, TransitionKind

# An automation that acts later than this, such as a night light, does more harm than good.
STALE_AFTER_S = 120.0
# Snores and words come every few seconds. Only the first after this much quiet is news.
EPISODE_GAP_S = 300.0

SOUND_EVENTS = {
    SoundKind.COUGH: "cough",
    SoundKind.SNORE: "snore",
    SoundKind.SPEECH: "sleep_talk",
}
# Speech in the room is not talking in one's sleep.
_ROOM_SOUNDS = (SoundKind.COUGH, SoundKind.SNORE)


@dataclass(frozen=True, slots=True)
class BedEvent:
    """Something for the event entities. It was certain at `time_s`."""

    # None for a sound that is the room's.
    sleeper: int | None
    type: str
    time_s: float
    onset_s: float
    causes: tuple[Cause, ...] = ()
    attributes: Mapping[str, Any] = field(default_factory=dict)

    def is_stale(self, now_s: float) -> bool:
        """Whether it would mislead an automation by now. A report never does."""
        return (
            now_s - self.time_s > STALE_AFTER_S
            and self.type != TransitionKind.REPORT_READY
        )


class EventFilter:
    """Turns transitions and sounds into events."""

    def __init__(self) -> None:
        self._last_heard_s: dict[tuple[int | None, SoundKind], float] = {}

    def event_for(self, output: Transition | OwnedSound) -> BedEvent | None:
        """Return the event for one of the engine's outputs, if it has one."""
        if isinstance(output, Transition):
            return BedEvent(
                output.sleeper,
                output.kind.value,
                output.time_s,
                output.onset_s,
                output.causes,
                {
                    "confidence": round(output.confidence, 2),
                    "earlier_by_s": round(output.earlier_by_s),
                }
                if output.kind is TransitionKind.WOKE_UP
                else {},
            )
        sound, sleeper = output.sound, output.sleeper
        if sound.kind not in (_ROOM_SOUNDS if sleeper is None else SOUND_EVENTS):
            return None
        quiet_s = sound.start_s - self._last_heard_s.get((sleeper, sound.kind), -inf)
        self._last_heard_s[sleeper, sound.kind] = sound.end_s
        if sound.kind is not SoundKind.COUGH and quiet_s < EPISODE_GAP_S:
            return None
        return BedEvent(
            sleeper,
            SOUND_EVENTS[sound.kind],
            sound.end_s,
            sound.start_s,
            attributes={}
            if sound.level_db is None
            else {"level_db": round(sound.level_db)},
        )
