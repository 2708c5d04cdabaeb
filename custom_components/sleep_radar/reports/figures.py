"""A night's figures in the units that sensors and statistics show."""

from collections.abc import Callable
from dataclasses import dataclass

from homeassistant.const import UnitOfRatio, UnitOfTime

from ..dsp.sleep.records import Summary

BEATS_PER_MINUTE = "bpm"
BREATHS_PER_MINUTE = "/min"


@dataclass(frozen=True, slots=True)
class Figure:
    """One number of a night. It is None if the sources could not give it."""

    key: str
    unit: str | None
    of: Callable[[Summary], float | None]


def _scaled(value: float | None, factor: float, digits: int = 1) -> float | None:
    return None if value is None else round(value * factor, digits)


def _hours(key: str, seconds: Callable[[Summary], float | None]) -> Figure:
    return Figure(key, UnitOfTime.HOURS, lambda s: _scaled(seconds(s), 1 / 3600, 3))


def _minutes(key: str, seconds: Callable[[Summary], float | None]) -> Figure:
    return Figure(key, UnitOfTime.MINUTES, lambda s: _scaled(seconds(s), 1 / 60))


def _percent(key: str, share: Callable[[Summary], float]) -> Figure:
    return Figure(key, UnitOfRatio.PERCENTAGE, lambda s: _scaled(share(s), 100))


FIGURES = {
    figure.key: figure
    for figure in (
        _hours("total_sleep", lambda s: s.total_sleep_s),
        _hours("time_in_bed", lambda s: s.time_in_bed_s),
        _hours("light_sleep", lambda s: s.light_sleep_s),
        _hours("deep_sleep", lambda s: s.deep_sleep_s),
        _hours("rem_sleep", lambda s: s.rem_s),
        _minutes("sleep_latency", lambda s: s.latency_s),
        _minutes("wake_after_onset", lambda s: s.wake_after_onset_s),
        _minutes("snoring_time", lambda s: s.snoring_s),
        _percent("sleep_efficiency", lambda s: s.efficiency),
        _percent("coverage", lambda s: s.coverage),
        Figure("sleep_score", None, lambda s: s.score),
        Figure("awakenings", None, lambda s: s.awakenings),
        Figure("bed_exits", None, lambda s: s.exits),
        Figure("night_coughs", None, lambda s: s.coughs),
        Figure("breathing_pauses", None, lambda s: s.breathing_pauses),
        Figure("mean_heart_rate", BEATS_PER_MINUTE, lambda s: _scaled(s.heart_bpm, 1)),
        Figure("lowest_heart_rate", BEATS_PER_MINUTE, lambda s: s.lowest_heart_bpm),
        Figure(
            "heart_rate_variability",
            UnitOfTime.MILLISECONDS,
            lambda s: s.heart_variability_ms,
        ),
        Figure(
            "mean_breathing_rate",
            BREATHS_PER_MINUTE,
            lambda s: _scaled(s.breaths_per_min, 1),
        ),
    )
}
