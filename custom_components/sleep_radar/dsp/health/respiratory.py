"""Respiratory status: four parts, from nights, breathing tests and waking activity."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from enum import StrEnum
from statistics import fmean

from ..durations import DAY_S, HOUR_S
from ..sleep.records import Summary
from .baseline import RECENT_S, Level, Measure, compare, corroborated
from .breathing_test import BreathingTest

USUAL_RATE_PER_MIN = (10.0, 18.0)
# A shorter or patchier night gives figures that cannot be compared with the others.
_MIN_SLEEP_S = 2 * HOUR_S
_MIN_COVERAGE = 0.5
# Counts are per this much time in bed, so that a lie-in is not a bad night.
_NIGHT_S = 8 * HOUR_S
# Number and length of awakenings make one figure: each counts as this much time awake.
_AWAKENING_MIN = 5


class Part(StrEnum):
    """The parts of the status."""

    COUGHS = "coughs"
    BREATHLESSNESS = "breathlessness"
    WAKING_ACTIVITY = "waking_activity"
    SLEEP_QUALITY = "sleep_quality"


class Topic(StrEnum):
    """What a finding is about."""

    TEST_COUGHS = "test_coughs"
    NIGHT_COUGHS = "night_coughs"
    TEST_RATE_HIGH = "test_rate_high"
    TEST_RATE_LOW = "test_rate_low"
    TEST_RATE = "test_rate"
    TEST_AMPLITUDE = "test_amplitude"
    NIGHT_RATE = "night_rate"
    NIGHT_DEPTH = "night_depth"
    ACTIVITY = "activity"
    BROKEN_SLEEP = "broken_sleep"


# Breathing in sleep is very steady. Its depth changes with posture, and a test's with
# the seat and the camera, so both need a large change and are never high.
_MEASURES = {
    Topic.NIGHT_COUGHS: (Part.COUGHS, Measure(1, 0.35, 0.7, 1.4, offset=5)),
    Topic.NIGHT_RATE: (Part.BREATHLESSNESS, Measure(1, 0.035, 0.07, 0.2)),
    Topic.NIGHT_DEPTH: (Part.BREATHLESSNESS, Measure(-1, 0.3, 0.7, None)),
    Topic.TEST_RATE: (Part.BREATHLESSNESS, Measure(1, 0.08, 0.15, None)),
    Topic.TEST_AMPLITUDE: (Part.BREATHLESSNESS, Measure(-1, 0.2, 0.4, None)),
    Topic.ACTIVITY: (Part.WAKING_ACTIVITY, Measure(-1, 0.25, 0.4, 1.0)),
    Topic.BROKEN_SLEEP: (Part.SLEEP_QUALITY, Measure(1, 0.3, 0.5, 1.0, offset=15)),
}


@dataclass(frozen=True, slots=True)
class DatedTest:
    """A breathing test, with when and by what it was taken."""

    time_s: float
    # Amplitudes compare only within one source.
    source: str
    result: BreathingTest


@dataclass(frozen=True, slots=True)
class Finding:
    """One figure, judged. `reference` is the person's usual figure, or the limit."""

    part: Part
    topic: Topic
    level: Level
    value: float
    reference: float


@dataclass(frozen=True, slots=True)
class RespiratoryStatus:
    """All that could be judged. A level of `None` is unknown."""

    findings: tuple[Finding, ...] = ()

    @property
    def level(self) -> Level | None:
        """The worst of the parts."""
        return _worst(self.findings)

    @property
    def reasons(self) -> list[Finding]:
        """The findings that are not low, worst first."""
        return [
            finding
            for level in (Level.HIGH, Level.MEDIUM)
            for finding in self.findings
            if finding.level == level
        ]

    def part(self, part: Part) -> Level | None:
        """Return the level of one part."""
        return _worst(finding for finding in self.findings if finding.part == part)


def respiratory_status(
    now_s: float,
    nights: Iterable[Summary] = (),
    tests: Iterable[DatedTest] = (),
    activity: Iterable[tuple[float, float]] = (),
    usual_rate_per_min: tuple[float, float] = USUAL_RATE_PER_MIN,
) -> RespiratoryStatus:
    """Judge the last 7 days. `activity` is each finished day's end and its amount."""
    taken = sorted((t for t in tests if t.time_s <= now_s), key=lambda t: t.time_s)
    series = _night_series(nights) | _test_series(taken)
    series[Topic.ACTIVITY] = _floored(list(activity))

    recent = [test.result for test in taken if test.time_s > now_s - RECENT_S]
    findings = list(_against_limits(recent, *usual_rate_per_min))
    compared = {
        (part, topic): found
        for topic, (part, measure) in _MEASURES.items()
        if (found := compare(series[topic], measure, now_s))
    }
    together = corroborated(list(compared.values()))
    findings += [
        Finding(part, topic, found.level, found.latest, found.usual)
        for (part, topic), found in zip(compared, together, strict=True)
    ]
    return RespiratoryStatus(tuple(findings))


_Series = Sequence[tuple[float, float | None]]


def _night_series(nights: Iterable[Summary]) -> dict[Topic, _Series]:
    whole = [
        (night, _NIGHT_S / (night.total_sleep_s + night.awake_s))
        for night in nights
        if not night.is_nap
        and night.total_sleep_s >= _MIN_SLEEP_S
        and night.coverage >= _MIN_COVERAGE
    ]
    return {
        Topic.NIGHT_RATE: [(n.end_s, n.breaths_per_min) for n, _ in whole],
        Topic.NIGHT_DEPTH: [(n.end_s, n.breath_depth_mm) for n, _ in whole],
        Topic.NIGHT_COUGHS: [
            (n.end_s, n.coughs * scale) for n, scale in whole if n.coughs is not None
        ],
        Topic.BROKEN_SLEEP: [
            (
                n.end_s,
                (n.wake_after_onset_s / 60 + _AWAKENING_MIN * n.awakenings) * scale,
            )
            for n, scale in whole
        ],
    }


def _test_series(tests: Sequence[DatedTest]) -> dict[Topic, _Series]:
    # Repeating a test three times in a row is no sustained change.
    daily: list[DatedTest] = []
    for test in reversed(tests):
        if not daily or daily[-1].time_s - test.time_s > DAY_S / 2:
            daily.append(test)
    return {
        Topic.TEST_RATE: [(t.time_s, t.result.breaths_per_min) for t in daily],
        Topic.TEST_AMPLITUDE: [
            (t.time_s, t.result.amplitude) for t in daily if t.source == daily[0].source
        ],
    }


def _floored(days: Sequence[tuple[float, float]]) -> _Series:
    """Make a day without any activity a very low one, whatever the unit."""
    floor = max((amount for _, amount in days), default=0.0) / 1000
    return [(time_s, max(amount, floor)) for time_s, amount in days]


def _against_limits(
    tests: Sequence[BreathingTest], slowest: float, fastest: float
) -> Iterator[Finding]:
    if not tests:
        return
    coughs = sum(len(test.coughs_s) for test in tests)
    yield Finding(
        Part.COUGHS, Topic.TEST_COUGHS, list(Level)[min(coughs, 2)], coughs, 0
    )

    rate = round(fmean(test.breaths_per_min for test in tests), 1)
    level = Level.LOW if slowest <= rate <= fastest else Level.HIGH
    if rate < slowest:
        yield Finding(Part.BREATHLESSNESS, Topic.TEST_RATE_LOW, level, rate, slowest)
    else:
        yield Finding(Part.BREATHLESSNESS, Topic.TEST_RATE_HIGH, level, rate, fastest)


def _worst(findings: Iterable[Finding]) -> Level | None:
    levels = (finding.level for finding in findings)
    return max(levels, key=list(Level).index, default=None)
