"""From the network's probabilities, step by step, to single sounds."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from ..room import Sound, SoundKind
from .network import OUTPUTS, STEP_S

# Of 683 marked coughs, none began sooner after another, and none lasted longer.
COUGH_GAP_S = 0.24
LONGEST_COUGH_S = 1.8
# A sound that has been recognised lasts while its probability keeps this share of
# its threshold.
LASTING = 0.6
# A sound that goes on is reported in pieces, so that it is never late by more.
LONGEST_PIECE_S = 10.0
# No in-breath takes longer: such a drone is a machine.
LONGEST_SNORE_S = 4.0
# Any other sound counts when it is audible across a room and stands out.
LOUD_DB = 50.0
LOUD_RISE_DB = 15.0
# The background follows a quieter room at once, and a louder one this slowly.
BACKGROUND_RISE_DB_PER_S = 2.0
# Below the threshold of hearing there is only the rounding of samples.
AUDIBLE_DB = 10.0


class Shape(NamedTuple):
    """How long a kind must be sure, and the longest pause within one sound."""

    sure_s: float
    pause_s: float


SHAPES = {
    SoundKind.SNORE: Shape(0.28, 0.2),
    SoundKind.SPEECH: Shape(0.2, 0.6),
    SoundKind.BABY: Shape(0.4, 0.6),
    SoundKind.DOG: Shape(0.12, 0.4),
    SoundKind.OTHER: Shape(STEP_S, 0.6),
}


@dataclass(slots=True)
class _Open:
    """A sound that has begun. Times are steps, and `end` is exclusive."""

    start: int
    end: int
    level_db: float
    confidence: float
    sure_steps: int = 0


class EventFinder:
    """Finds the sounds of one unbroken stream that began at `origin_s`."""

    def __init__(self, thresholds: Mapping[str, float], origin_s: float = 0.0) -> None:
        self._thresholds = {**thresholds, SoundKind.OTHER: 1.0}
        self._origin_s = origin_s
        self._step = 0
        self._open: dict[SoundKind, _Open] = {}
        self._found: list[Sound] = []
        self._in_onset = False
        self._recognised_until = 0
        self._background_db: float | None = None

    def push(
        self, probabilities: Sequence[Sequence[float]], levels_db: Sequence[float]
    ) -> list[Sound]:
        """Take [step, output] and each step's level; return the sounds that ended."""
        for row, level_db in zip(probabilities, levels_db, strict=True):
            scores = dict(zip(OUTPUTS, row, strict=True))
            scores[SoundKind.OTHER] = float(self._stands_out(level_db))
            self._follow_cough(scores["cough_onset"], scores["cough"], level_db)
            for kind in SHAPES:
                if (
                    kind in self._open
                    or scores[kind] >= LASTING * self._thresholds[kind]
                ):
                    self._follow(kind, scores[kind], level_db)
            self._step += 1
        found, self._found = self._found, []
        return found

    def finish(self) -> list[Sound]:
        """End the sounds that the stream's end cut off."""
        for kind in SoundKind:
            self._close(kind)
        return self.push([], [])

    def _stands_out(self, level_db: float) -> bool:
        before_db = level_db if self._background_db is None else self._background_db
        # Digital silence must not leave the background out of reach for a minute.
        self._background_db = min(
            max(level_db, LOUD_DB - LOUD_RISE_DB),
            before_db + BACKGROUND_RISE_DB_PER_S * STEP_S,
        )
        return level_db >= max(LOUD_DB, before_db + LOUD_RISE_DB)

    def _follow_cough(self, onset: float, coughing: float, level_db: float) -> None:
        in_onset = onset >= self._thresholds["cough_onset"]
        if cough := self._open.get(SoundKind.COUGH):
            age_s = (self._step - cough.start) * STEP_S
            next_begins = in_onset and not self._in_onset
            over = coughing < self._thresholds["cough"] or age_s >= LONGEST_COUGH_S
            if age_s >= COUGH_GAP_S and (next_begins or over):
                self._close(SoundKind.COUGH)
            else:
                cough.end = self._step + 1
                cough.level_db = max(cough.level_db, level_db)
                cough.confidence = max(cough.confidence, onset)
        if in_onset and not self._in_onset and SoundKind.COUGH not in self._open:
            self._open[SoundKind.COUGH] = _Open(
                self._step, self._step + 1, level_db, onset
            )
        if SoundKind.COUGH in self._open:
            self._recognised_until = self._step + 1
        self._in_onset = in_onset

    def _follow(self, kind: SoundKind, score: float, level_db: float) -> None:
        step = self._step
        sound = self._open.setdefault(kind, _Open(step, step, level_db, score))
        if score >= LASTING * self._thresholds[kind]:
            sound.end = step + 1
            sound.level_db = max(sound.level_db, level_db)
            sound.confidence = max(sound.confidence, score)
            sound.sure_steps += score >= self._thresholds[kind]
            if kind is not SoundKind.OTHER and _is_sure(kind, sound):
                self._recognised_until = sound.end
        paused = (step + 1 - sound.end) * STEP_S > SHAPES[kind].pause_s
        full = (step + 1 - sound.start) * STEP_S >= LONGEST_PIECE_S
        # A drone stays open, or its last piece could pass for a snore.
        if paused or (full and kind is not SoundKind.SNORE):
            self._close(kind)

    def _close(self, kind: SoundKind) -> None:
        sound = self._open.pop(kind, None)
        if sound is not None and self._counts(kind, sound):
            self._found.append(
                Sound(
                    self._origin_s + sound.start * STEP_S,
                    self._origin_s + sound.end * STEP_S,
                    kind,
                    round(sound.level_db, 1),
                    round(sound.confidence, 3),
                )
            )

    def _counts(self, kind: SoundKind, sound: _Open) -> bool:
        if sound.level_db < AUDIBLE_DB:
            return False
        if kind is SoundKind.OTHER:
            return self._recognised_until <= sound.start
        return kind is SoundKind.COUGH or _is_sure(kind, sound)


def _is_sure(kind: SoundKind, sound: _Open) -> bool:
    if kind is SoundKind.SNORE and (sound.end - sound.start) * STEP_S > LONGEST_SNORE_S:
        return False
    return sound.sure_steps >= round(SHAPES[kind].sure_s / STEP_S)
