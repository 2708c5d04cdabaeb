"""Days that start when a person gets up from sleep, whatever the clock says."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from ..durations import DAY_S, HOUR_S

# A shorter sleep is a nap.
MIN_SLEEP_S = 3 * HOUR_S
# Somebody who sleeps again within this time has only been awake in the night.
SHORT_WAKING_S = HOUR_S
# Getting up again this soon is the true end of the same night, and moves the day's start.
SAME_NIGHT_S = 8 * HOUR_S
# Without proof of sleep, nothing starts a day sooner than this after the last one.
UNPROVEN_DAY_S = 18 * HOUR_S
# A night without sleep makes a day of 48 h. Any longer, the sleep must have gone unseen.
_LONGEST_DAY_S = 2 * DAY_S
_LIE_IN_S = 6 * HOUR_S


@dataclass(frozen=True, slots=True)
class Sleep:
    """One spell of sleep."""

    start_s: float
    end_s: float
    asleep_s: float
    # False if it may have been a phone lying on a desk.
    proven: bool = True
    # False if the recording stopped while they slept, so that the sleep may go on.
    woke: bool = True


def day_starts(
    sleeps: Iterable[Sleep], now_s: float, min_sleep_s: float = MIN_SLEEP_S
) -> list[float]:
    """Return when each day started, in order."""
    starts: list[float] = []
    for sleep in joined(sleeps):
        may_go_on = not sleep.woke and now_s - sleep.end_s < SHORT_WAKING_S
        if sleep.asleep_s <= min_sleep_s or may_go_on:
            continue
        since_s = sleep.end_s - starts[-1] if starts else float("inf")
        if not sleep.proven and since_s < UNPROVEN_DAY_S:
            continue
        if since_s < SAME_NIGHT_S:
            starts.pop()
        starts.append(sleep.end_s)
    return starts


def joined(sleeps: Iterable[Sleep]) -> list[Sleep]:
    """Join sleeps across short wakings. Time that two sources both saw counts once."""
    whole: list[Sleep] = []
    for sleep in sorted(sleeps, key=lambda sleep: sleep.start_s):
        if not whole or sleep.start_s - whole[-1].end_s > SHORT_WAKING_S:
            whole.append(sleep)
            continue
        last = whole[-1]
        added_s = min(sleep.asleep_s, max(0.0, sleep.end_s - last.end_s))
        whole[-1] = Sleep(
            last.start_s,
            max(last.end_s, sleep.end_s),
            last.asleep_s + added_s,
            last.proven or sleep.proven,
            sleep.woke if sleep.end_s >= last.end_s else last.woke,
        )
    return whole


def with_assumed_starts(starts: Sequence[float], now_s: float) -> list[float]:
    """Fill the time in which no sleep was seen, as on a trip, with days of 24 h."""
    filled = []
    for start_s, next_s in zip(starts, [*starts[1:], now_s], strict=False):
        filled.append(start_s)
        count = int((next_s - _LIE_IN_S - start_s - _LONGEST_DAY_S) // DAY_S) + 1
        filled += [start_s + _LONGEST_DAY_S + day * DAY_S for day in range(count)]
    return filled


def scaled_to_day(total: float, duration_s: float) -> float:
    """Return what a total would be over 24 h at the same pace."""
    # Ten steps in the first minute would otherwise promise fourteen thousand.
    return total * DAY_S / max(duration_s, HOUR_S)
