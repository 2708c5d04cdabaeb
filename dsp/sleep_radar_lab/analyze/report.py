"""An analysis in words."""

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import islice

from sleep_radar_dsp.activity.energy import shipped_model
from sleep_radar_dsp.activity.records import Body, Stretch, merged
from sleep_radar_dsp.analysis import Analysis, SleeperAnalysis, Source
from sleep_radar_dsp.causes.records import Certainty
from sleep_radar_dsp.durations import DAY_S
from sleep_radar_dsp.room import Sound
from sleep_radar_dsp.sleep.records import Awakening, Night

from .contract import nearest_first

# Longer lists are for --json.
_MOST_LISTED = 8
_MOST_NIGHTS_IN_FULL = 14
# Longer times are told in days.
IN_DAYS_FROM_S = 3 * DAY_S


def as_report(name: str, analysis: Analysis, body: Body) -> str:
    """Return one input's report, with times as h:mm:ss from its start."""
    lines = [f"{name}: {analysis.source}, {length(analysis.duration_s)}"]
    sleepers = nearest_first(analysis)
    for number, sleeper in enumerate(sleepers, 1):
        if len(sleepers) > 1:
            lines.append(f"  Sleeper {number}")
        rows = _video(sleeper) if analysis.source is Source.VIDEO else _sleeper(sleeper)
        lines += [("    " if len(sleepers) > 1 else "  ") + row for row in rows]
    if analysis.beats_s is not None:
        lines.append(
            "  " + _row("Heartbeats", f"{len(analysis.beats_s)} found in the ECG")
        )
    if analysis.sounds is not None:
        lines += ["  " + row for row in _sounds(analysis.sounds)]
    if analysis.stretches is not None:
        lines += ["  " + row for row in _activities(analysis.stretches, body)]
    lines += ["  " + row for row in _what_was_read(analysis)]
    return "\n".join(map(printable, lines)) + "\n"


def printable(text: str) -> str:
    """Escape whatever in a name could break the line or steer a terminal."""
    return "".join(c if c.isprintable() else repr(c)[1:-1] for c in text)


def length(seconds: float) -> str:
    """Return a duration as people say it."""
    if seconds < 120:
        return f"{round(seconds, 1):g} s"
    if seconds > IN_DAYS_FROM_S:
        return f"{seconds / DAY_S:.1f} days"
    hours, minutes = divmod(round(seconds / 60), 60)
    return f"{hours} h {minutes:02} min" if hours else f"{minutes} min"


def _clock(seconds: float) -> str:
    if seconds >= IN_DAYS_FROM_S:
        return f"{seconds // DAY_S:.0f} d {_clock(seconds % DAY_S)}"
    minutes, second = divmod(int(seconds), 60)
    return f"{minutes // 60}:{minutes % 60:02}:{second:02}"


def _row(label: str, text: str) -> str:
    return f"{label:<17} {text}"


def _listed(items: Sequence[str]) -> str:
    more = f" and {len(items) - _MOST_LISTED} more" if len(items) > _MOST_LISTED else ""
    return ", ".join(items[:_MOST_LISTED]) + more


def _rate(value: float | None, unit: str) -> str:
    return "unknown" if value is None else f"{value:.1f} {unit}"


def _what_was_read(analysis: Analysis) -> Iterator[str]:
    for index, (role, names) in enumerate(analysis.used.items()):
        yield _row("" if index else "Used", f"{role}: {', '.join(names)}")
    if analysis.ignored:
        yield _row("Ignored", ", ".join(analysis.ignored))
    for sentence in analysis.warnings:
        yield _row("Warning", sentence)


def _video(person: SleeperAnalysis) -> Iterator[str]:
    yield _row("Breathing", _rate(person.breaths_per_min, "a minute"))


def _sleeper(sleeper: SleeperAnalysis) -> Iterator[str]:
    if not (sleeper.present_fraction or sleeper.heart_bpm or sleeper.breaths_per_min):
        yield "Nobody seen"
        return
    place = f", at {sleeper.distance_m:.2f} m" if sleeper.distance_m else ""
    yield _row("Present", f"{100 * sleeper.present_fraction:.0f} % of the time{place}")
    yield _row("Breathing", _rate(sleeper.breaths_per_min, "a minute"))
    yield _row("Heart rate", _rate(sleeper.heart_bpm, "bpm"))
    if sleeper.pauses is not None:
        pauses = [
            f"{p.end_s - p.start_s:.0f} s at {_clock(p.start_s)}"
            for p in sleeper.pauses
        ]
        yield _row("Breathing pauses", _listed(pauses) or "none")
    if not sleeper.nights:
        yield _row("Sleep", "no night or nap")
    is_brief = len(sleeper.nights) > _MOST_NIGHTS_IN_FULL
    for night in sleeper.nights:
        yield from islice(_night(night), 2 if is_brief else None)
    for each in sleeper.disturbers:
        if each.passes:
            yield _row(
                "Disturbs sleep",
                f"{each.name or each.source}: {each.wakings} wakings after {each.occurrences} times, "
                f"where chance gives {each.expected:.1f}",
            )


def _night(night: Night) -> Iterator[str]:
    figures = night.summary
    score = "" if figures.score is None else f", score {figures.score}"
    span = f"{_clock(figures.start_s)} to {_clock(figures.end_s)}"
    vendor = f", as scored by {figures.vendor}" if figures.vendor else ""
    doubt = (
        f", not believed ({figures.doubt.replace('_', ' ')})" if figures.doubt else ""
    )
    yield _row("Nap" if figures.is_nap else "Night", span + score + vendor + doubt)
    yield _row(
        "  Asleep",
        f"{length(figures.total_sleep_s)} of {length(figures.time_in_bed_s)} in bed "
        f"({100 * figures.efficiency:.0f} %), after {length(figures.latency_s)}",
    )
    stages = {
        "light": figures.light_sleep_s,
        "deep": figures.deep_sleep_s,
        "REM": figures.rem_s,
    }
    known = [f"{name} {length(s)}" for name, s in stages.items() if s is not None]
    yield _row("  Stages", ", ".join(known) or "too little signal to tell")
    if figures.gap_s:
        yield _row("  Without signal", length(figures.gap_s))
    yield _row(
        "  Awakenings",
        f"{figures.awakenings}, with {length(figures.wake_after_onset_s)} awake",
    )
    for awakening in night.awakenings:
        yield _row(f"    {_clock(awakening.onset_s)}", _waking(awakening))


def _waking(awakening: Awakening) -> str:
    what = (
        "woke for good"
        if awakening.last
        else length(awakening.end_s - awakening.onset_s)
    )
    if awakening.left_bed and not awakening.last:
        what += ", left the bed"
    causes = [cause.name or cause.kind.value for cause in awakening.causes]
    is_sure = not causes or awakening.causes[0].certainty is Certainty.LIKELY
    return f"{what}; {'cause' if is_sure else 'just before'}: {', '.join(causes) or 'unknown'}"


def _sounds(sounds: Sequence[Sound]) -> Iterator[str]:
    if not sounds:
        yield _row("Sounds", "none")
    for kind, count in Counter(sound.kind for sound in sounds).most_common():
        times = [
            f"{s.start_s:.1f} s" if s.start_s < 120 else _clock(s.start_s)
            for s in sounds
            if s.kind is kind
        ]
        yield _row(kind.value.capitalize(), f"{count}, at {_listed(times)}")


def _activities(stretches: Sequence[Stretch], body: Body) -> Iterator[str]:
    totals: dict[str, tuple[float, float]] = {}
    for stretch in merged(stretches):
        seconds, kcal = totals.get(stretch.activity, (0.0, 0.0))
        totals[stretch.activity] = (
            seconds + stretch.duration_s,
            kcal + shipped_model().kcal(stretch, body),
        )
    for activity, (seconds, kcal) in sorted(
        totals.items(), key=lambda item: -item[1][0]
    ):
        yield _row(activity.capitalize(), f"{length(seconds)}, {kcal:.1f} kcal")
    if not totals:
        yield _row("Activity", "unknown: too few samples")
    elif None in (body.age_years, body.weight_kg, body.height_cm):
        yield "Energy assumes a typical adult unless --age, --weight and --height are given."
