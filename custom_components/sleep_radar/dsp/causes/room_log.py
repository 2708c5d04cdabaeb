"""Everything around the bed that might have woken somebody."""

import math
from bisect import bisect_left, bisect_right, insort
from collections import defaultdict
from operator import attrgetter

from ..observation import Observation, Presence
from ..room import (
    NODE_SOUND,
    CauseKind,
    OwnedSound,
    RoomEvent,
    RoomReading,
    SoundKind,
    sleeper_source,
)
from .body import BodyLog
from .evidence import Disturber
from .lanes import Lanes
from .levels import Levels
from .records import Onset

# The start of a run of snores or speech is the event; every breath or word would match anything.
RUN_BREAK_S = {SoundKind.SNORE: 60.0, SoundKind.SPEECH: 20.0}
# A rise in sound level this close to a recognised sound is that sound.
SAME_SOUND_S = 1.5
# Movement that a partner would feel, and how often it is noted while it goes on.
FELT_MOVEMENT = 0.5
FELT_EVERY_S = 8.0
# A day holds a few thousand events; a faulty source must not fill the memory.
MAX_EVENTS = 50_000

PARTNER_ACTIONS = {
    SoundKind.COUGH: "coughed",
    SoundKind.SNORE: "snored",
    SoundKind.SPEECH: "talked",
}

_time_s = attrgetter("time_s")


class RoomLog:
    """Room events in order of time, whatever order they arrive in."""

    def __init__(self) -> None:
        self.lanes = Lanes()
        # By sleeper: the body's signals, and the suspects' record over earlier nights.
        self.bodies: defaultdict[int, BodyLog] = defaultdict(BodyLog)
        self.disturbers: dict[int, tuple[Disturber, ...]] = {}
        self._events: list[RoomEvent] = []
        self._wakings: list[tuple[int, Onset]] = []
        self._levels = Levels()
        self._recognised: list[tuple[float, float]] = []
        self._last_heard_s: dict[tuple[int | None, SoundKind], float] = {}
        self._last_felt_s: defaultdict[int, float] = defaultdict(lambda: -math.inf)

    def add_event(self, event: RoomEvent) -> None:
        """Note something that happened."""
        insort(self._events, event, key=_time_s)
        if len(self._events) > MAX_EVENTS:
            del self._events[0]

    def add_reading(self, reading: RoomReading) -> None:
        """Follow a level, and note an event if it makes one."""
        value = reading.value
        if value is not None and not math.isfinite(value):
            value = None
        self.lanes.push(reading, value)
        if event := self._levels.push(reading, value):
            self.add_event(event)

    def add_sound(self, owned: OwnedSound) -> None:
        """Note a recognised sound as its owner's or the room's."""
        sound, owner = owned.sound, owned.sleeper
        if sound.kind is SoundKind.OTHER and sound.level_db is not None:
            # The level detector reports it, with its size.
            return
        insort(self._recognised, (sound.start_s, sound.end_s))
        last_s = self._last_heard_s.get((owner, sound.kind), -math.inf)
        self._last_heard_s[owner, sound.kind] = sound.start_s
        if abs(sound.start_s - last_s) < RUN_BREAK_S.get(sound.kind, 0.0):
            return
        if owner is None or sound.kind not in PARTNER_ACTIONS:
            source, kind, action = NODE_SOUND, CauseKind.SOUND, sound.kind.value
        else:
            source, kind = sleeper_source(owner), CauseKind.PARTNER
            action = PARTNER_ACTIONS[sound.kind]
        # A noise, or nobody's words, may be those of a sleeper who has just woken.
        operable = kind is CauseKind.SOUND and sound.kind not in (
            SoundKind.BABY,
            SoundKind.DOG,
        )
        self.add_event(
            RoomEvent(sound.start_s, source, kind, action=action, operable=operable)
        )

    def add_observation(self, observation: Observation, lag_s: float = 0.0) -> None:
        """Follow one second of a sleeper's body."""
        o = observation
        values = (
            (None, None) if o.presence is Presence.ABSENT else (o.movement, o.heart_bpm)
        )
        self.add_span(o.sleeper, int(o.time_s), 1, *values, lag_s)

    def add_span(
        self,
        sleeper: int,
        start_s: int,
        seconds: int,
        movement: float | None,
        heart_bpm: float | None,
        lag_s: float,
    ) -> None:
        """Follow a sleeper's body for some equal seconds. Movement shows `lag_s` late."""
        if seconds <= 0:
            return
        self.bodies[sleeper].push(start_s, seconds, movement, heart_bpm, lag_s)
        if (
            (movement or 0) >= FELT_MOVEMENT
            and len(self.bodies) > 1
            and start_s - self._last_felt_s[sleeper] >= FELT_EVERY_S
        ):
            self._last_felt_s[sleeper] = start_s
            source = sleeper_source(sleeper)
            self.add_event(
                RoomEvent(
                    start_s,
                    source,
                    CauseKind.PARTNER,
                    action="moved",
                    earlier_by_s=lag_s,
                )
            )

    def add_waking(self, sleeper: int, onset: Onset) -> None:
        """Note a waking, which may be why the sleeper then disturbs the other."""
        self._wakings.append((sleeper, onset))

    def waking_before(self, sleeper: int, time_s: float) -> Onset | None:
        """Return a sleeper's last waking up to a time."""
        onsets = (o for who, o in reversed(self._wakings) if who == sleeper)
        return next((onset for onset in onsets if onset.time_s <= time_s), None)

    def events_for(self, sleeper: int, start_s: float, end_s: float) -> list[RoomEvent]:
        """Return the events between two times as one sleeper meets them."""
        own = sleeper_source(sleeper)
        events = []
        first = bisect_left(self._events, start_s, key=_time_s)
        for event in self._events[
            first : bisect_right(self._events, end_s, key=_time_s)
        ]:
            if event.source != own:
                if not self._is_recognised_sound(event):
                    events.append(event)
            elif event.action == PARTNER_ACTIONS[SoundKind.COUGH]:
                events.append(
                    RoomEvent(event.time_s, own, CauseKind.COUGH, action=event.action)
                )
        return events

    def forget_before(self, time_s: float) -> None:
        """Drop what no open night can need."""
        del self._events[: bisect_left(self._events, time_s, key=_time_s)]
        del self._recognised[: bisect_left(self._recognised, (time_s,))]
        self._wakings = [each for each in self._wakings if each[1].time_s >= time_s]
        self.lanes.forget_before(time_s)
        for body in self.bodies.values():
            body.forget_before(time_s)

    def _is_recognised_sound(self, event: RoomEvent) -> bool:
        if event.source != NODE_SOUND or event.change is None:
            return False
        index = bisect_left(self._recognised, (event.time_s + SAME_SOUND_S,))
        return (
            index > 0 and self._recognised[index - 1][1] + SAME_SOUND_S >= event.time_s
        )
