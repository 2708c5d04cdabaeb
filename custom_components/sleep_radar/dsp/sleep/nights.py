"""Telling nights from naps, without looking at the clock."""

from collections.abc import Iterable

from ..durations import HOUR_S
from .records import Summary

# A bad night is still a night, so a long time in bed counts as well as a long sleep.
NIGHT_SLEEP_S = 3 * HOUR_S
NIGHT_IN_BED_S = 5 * HOUR_S
# A much shorter sleep this soon after a night belongs to the same day.
SAME_DAY_S = 11 * HOUR_S
SECOND_SLEEP_SHARE = 0.7


def is_nap(total_sleep_s: float, time_in_bed_s: float) -> bool:
    """Whether a sleep is too short to be a night."""
    return total_sleep_s < NIGHT_SLEEP_S and time_in_bed_s < NIGHT_IN_BED_S


def main_sleeps(summaries: Iterable[Summary]) -> list[Summary]:
    """Return one sleeper's main sleep of each day, oldest first."""
    nights: list[Summary] = []
    for summary in sorted(summaries, key=lambda summary: summary.start_s):
        if not summary.is_nap and not (
            nights and _is_second_sleep(summary, nights[-1])
        ):
            nights.append(summary)
    return nights


def last_night(summaries: Iterable[Summary]) -> Summary | None:
    """Return one sleeper's latest main sleep."""
    nights = main_sleeps(summaries)
    return nights[-1] if nights else None


def _is_second_sleep(summary: Summary, night: Summary) -> bool:
    return (
        summary.start_s - night.end_s < SAME_DAY_S
        and summary.total_sleep_s < SECOND_SLEEP_SHARE * night.total_sleep_s
    )
