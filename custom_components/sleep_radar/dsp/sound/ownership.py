"""Whose sound it was: a sleeper's or the room's."""

import math
from collections import deque
from collections.abc import Callable, Sequence

from ..observation import Observation, Presence
from ..room import OwnedSound, Sound, SoundKind
from .snore_lock import PHASE_REACH_S, SNORE_LOOK_AHEAD_S, SnoreLock

# A cough is a sleeper's if they moved this long before or after it.
COUGH_BEFORE_S = 1.0
COUGH_AFTER_S = 3.0
# A cough jolts the chest at once, while a partner whom it disturbs moves later and
# often more. Movement outside the sound itself therefore counts for less.
JOLT_LAG_S = 0.5
LATE_MOVEMENT_WEIGHT = 0.2
# On the scale of `Observation.movement`: a twitch, and what "moving" alone implies.
LEAST_MOVEMENT = 0.1
UNMEASURED_MOVEMENT = 0.3
# Sleep talk is a few words out of rest. More is a conversation or a television.
TALK_LOOK_BACK_S = 60.0
TALK_LOOK_AHEAD_S = 6.0
MOST_TALK_S = 8.0
MOST_RESTLESS_SHARE = 0.15
# How long a sound waits for observations that do not come.
PATIENCE_S = 20.0
# Covers the longest look back, the wait, and sounds that arrive late.
HISTORY_S = 150
MOST_SOUNDS_HELD = 512
# Levels at a bedside microphone: a cleared throat, and a cough that fills the room.
MEDIUM_FROM_DB = 55.0
LOUD_FROM_DB = 70.0

_WAIT_S = {
    SoundKind.COUGH: COUGH_AFTER_S,
    SoundKind.SNORE: SNORE_LOOK_AHEAD_S + PHASE_REACH_S,
    SoundKind.SPEECH: TALK_LOOK_AHEAD_S,
}


def loudness(level_db: float) -> str:
    """Return "soft", "medium" or "loud"."""
    if level_db >= LOUD_FROM_DB:
        return "loud"
    return "medium" if level_db >= MEDIUM_FROM_DB else "soft"


class SoundOwnership:
    """Gives every sound to one sleeper or to the room, exactly once.

    A sound is held until the observations that decide it have come, so sounds of
    different kinds may come out in another order than they went in.
    """

    def __init__(self, sleepers: int) -> None:
        self._seen: list[deque[Observation]] = [
            deque(maxlen=HISTORY_S) for _ in range(sleepers)
        ]
        self._held: list[Sound] = []
        self._speech: deque[Sound] = deque(maxlen=MOST_SOUNDS_HELD)
        self._snores = SnoreLock(self._seen)

    def push(self, item: Observation | Sound) -> list[OwnedSound]:
        """Take an observation or a sound, and return the sounds now decided."""
        if isinstance(item, Observation):
            if not (0 <= item.sleeper < len(self._seen) and math.isfinite(item.time_s)):
                return []
            self._seen[item.sleeper].append(item)
            return self.advance(item.time_s)
        if not math.isfinite(item.end_s - item.start_s):
            return []
        if item.kind not in _WAIT_S:
            return [*self.advance(item.end_s), OwnedSound(item, None)]
        if item.kind is SoundKind.SPEECH:
            self._speech.append(item)
        elif item.kind is SoundKind.SNORE:
            self._snores.hear(item)
        self._held.append(item)
        return self.advance(item.end_s)

    def advance(self, time_s: float) -> list[OwnedSound]:
        """Note that the time has come to `time_s`, and return the sounds now decided."""
        if not self._held:
            return []
        observed_s = min(
            (seen[-1].time_s + 1 if seen else -math.inf for seen in self._seen),
            default=math.inf,
        )
        known_s = max(observed_s, time_s - PATIENCE_S)
        overflow = len(self._held) - MOST_SOUNDS_HELD
        held, self._held = self._held, []
        decided = []
        for position, sound in enumerate(held):
            due_s = sound.end_s + _WAIT_S[sound.kind]
            clock_went_back = sound.start_s > time_s + HISTORY_S
            if due_s <= known_s or clock_went_back or position < overflow:
                decided.append(self._decide(sound))
            else:
                self._held.append(sound)
        return decided

    def finish(self) -> list[OwnedSound]:
        """Decide the sounds still held, on what is known."""
        held, self._held = self._held, []
        return [self._decide(sound) for sound in held]

    def _decide(self, sound: Sound) -> OwnedSound:
        if sound.kind is SoundKind.SNORE:
            return OwnedSound(sound, self._snores.owner(sound))
        if sound.kind is SoundKind.SPEECH:
            return OwnedSound(sound, self._talker(sound))
        cougher = self._mover(sound, COUGH_BEFORE_S, COUGH_AFTER_S, _shows_a_cough)
        return OwnedSound(sound, cougher)

    def _mover(
        self,
        sound: Sound,
        before_s: float,
        after_s: float,
        would_show: Callable[[Observation], bool],
    ) -> int | None:
        """Return who moved most, or else the only one whose sensor could miss it."""
        scores: dict[int, float] = {}
        unsensed = []
        for sleeper in range(len(self._seen)):
            seconds = self._in_bed(
                sleeper, sound.start_s - before_s, sound.end_s + after_s
            )
            if score := _movement_score(seconds, sound):
                scores[sleeper] = score
            elif seconds and not any(map(would_show, seconds)):
                unsensed.append(sleeper)
        if scores:
            return max(scores, key=scores.__getitem__)
        return unsensed[0] if len(unsensed) == 1 else None

    def _talker(self, sound: Sound) -> int | None:
        from_s = sound.start_s - TALK_LOOK_BACK_S
        talk_s = sum(
            other.end_s - other.start_s
            for other in self._speech
            if from_s < other.end_s <= sound.end_s + TALK_LOOK_AHEAD_S
        )
        if talk_s > MOST_TALK_S:
            return None
        sleeper = self._mover(sound, 0.0, JOLT_LAG_S, _senses_movement)
        if sleeper is None:
            return None
        before = self._in_bed(sleeper, from_s, sound.start_s - COUGH_BEFORE_S)
        at_rest_s = sum(second.presence is Presence.STILL for second in before)
        rested = at_rest_s >= TALK_LOOK_BACK_S * (1 - MOST_RESTLESS_SHARE)
        return sleeper if rested else None

    def _in_bed(self, sleeper: int, from_s: float, to_s: float) -> list[Observation]:
        return [
            second
            for second in self._seen[sleeper]
            if from_s - 1 < second.time_s < to_s
            and second.presence is not Presence.ABSENT
        ]


def _senses_movement(second: Observation) -> bool:
    return second.movement is not None


def _shows_a_cough(second: Observation) -> bool:
    """Only a source that follows the chest is fine enough. A mat or a PIR is not."""
    return second.movement is not None and bool(
        second.chest_mm or second.breath_depth_mm
    )


def _movement_score(seconds: Sequence[Observation], sound: Sound) -> float:
    """Return how strongly these seconds speak for a sleeper; 0 if they kept still."""
    score = 0.0
    for second in seconds:
        movement = second.movement
        if movement is None or not math.isfinite(movement):
            movement = UNMEASURED_MOVEMENT * (second.presence is Presence.MOVING)
        if movement >= LEAST_MOVEMENT:
            during = sound.start_s - 1 < second.time_s < sound.end_s + JOLT_LAG_S
            score = max(score, movement * (1.0 if during else LATE_MOVEMENT_WEIGHT))
    return score
