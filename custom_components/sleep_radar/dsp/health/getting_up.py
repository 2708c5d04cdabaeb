"""The start of a day, from signs around the house."""

from dataclasses import dataclass, replace

from ..durations import HOUR_S
from .personal_day import MIN_SLEEP_S, SHORT_WAKING_S, UNPROVEN_DAY_S

# The signs of one morning come within this time of each other.
_TOGETHER_S = 45 * 60
# A phone that is back on its charger this soon went to the kitchen for a snack.
STAYED_UP_S = 20 * 60
# Signs after this long a silence close a waking day: the toothbrush at bedtime.
_WAKING_DAY_S = (13 * HOUR_S, 20 * HOUR_S)


@dataclass(frozen=True, slots=True)
class Sign:
    """Something that a person does on getting up."""

    source: str
    time_s: float
    # Whether it ended a rest that was long enough to be the night's sleep.
    after_rest: bool = False


@dataclass(frozen=True, slots=True)
class Rest:
    """The latest spell of something that is on during sleep, such as a charger."""

    source: str
    since_s: float
    # What the spell held before its last short break.
    earlier_s: float = 0.0
    ended_s: float | None = None


@dataclass(frozen=True, slots=True)
class SignsMemory:
    """All that must outlast a restart."""

    # When there were last enough signs together, whether or not they started a day.
    last_seen_s: float
    started_s: float | None = None
    signs: tuple[Sign, ...] = ()
    rests: tuple[Rest, ...] = ()


class GettingUp:
    """Starts a day when `needed` different sources give a sign together."""

    def __init__(
        self, memory: SignsMemory, needed: int, min_sleep_s: float = MIN_SLEEP_S
    ) -> None:
        self.memory = memory
        self._needed = needed
        self._min_sleep_s = min_sleep_s

    def sign(self, source: str, time_s: float) -> None:
        """Note a passing sign, such as an alarm being dismissed."""
        self._add(Sign(source, time_s))

    def resting(self, source: str, time_s: float, is_resting: bool) -> None:
        """Note the state of something that is on during sleep. Repeats do no harm."""
        others = {rest.source: rest for rest in self.memory.rests}
        rest = others.pop(source, None)
        if rest is None:
            rest = Rest(source, time_s) if is_resting else None
        elif is_resting and rest.ended_s is not None:
            short = time_s - rest.ended_s <= SHORT_WAKING_S
            rested_s = rest.earlier_s + rest.ended_s - rest.since_s
            rest = Rest(source, time_s, rested_s if short else 0.0)
            self._keep([sign for sign in self.memory.signs if sign.source != source])
        elif not is_resting and rest.ended_s is None:
            rest = replace(rest, ended_s=time_s)
            if rest.earlier_s + time_s - rest.since_s > self._min_sleep_s:
                self._add(Sign(source, time_s, after_rest=True))
        if rest is not None:
            self.memory = replace(self.memory, rests=(*others.values(), rest))

    def advance(self, now_s: float) -> float | None:
        """Return the start of a day, once, when the signs so far make one."""
        signs = self.memory.signs
        if len(signs) < self._needed or (
            len(signs) == 1
            and signs[0].after_rest
            and now_s - signs[0].time_s < STAYED_UP_S
        ):
            return None
        start_s = signs[0].time_s
        if any(sign.after_rest for sign in signs):
            is_morning = len(signs) > 1 or self._was_the_night(signs[0])
        else:
            is_morning = self._is_morning(start_s)
        self.memory = replace(self.memory, signs=(), last_seen_s=signs[-1].time_s)
        if not is_morning:
            return None
        self.memory = replace(self.memory, started_s=start_s)
        return start_s

    def _was_the_night(self, sign: Sign) -> bool:
        """Tell a night on the charger from a working day on it, with nothing else to go by."""
        started_s = self.memory.started_s
        if started_s is None or sign.time_s - started_s >= _WAKING_DAY_S[0]:
            return True
        return any(
            rest.source == sign.source and rest.since_s - started_s <= SHORT_WAKING_S
            for rest in self.memory.rests
        )

    def _is_morning(self, time_s: float) -> bool:
        silence_s = time_s - self.memory.last_seen_s
        started_s = self.memory.started_s
        if started_s is not None and time_s - started_s < UNPROVEN_DAY_S:
            return False
        ends_a_waking_day = _WAKING_DAY_S[0] < silence_s < _WAKING_DAY_S[1]
        return silence_s > self._min_sleep_s and not ends_a_waking_day

    def _add(self, sign: Sign) -> None:
        together = [
            other
            for other in self.memory.signs
            if other.source != sign.source and sign.time_s - other.time_s <= _TOGETHER_S
        ]
        self._keep([*together, sign])

    def _keep(self, signs: list[Sign]) -> None:
        self.memory = replace(self.memory, signs=tuple(signs))
