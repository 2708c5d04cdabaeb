"""Answers about one night or nap. Each yields its sentences, what was asked for first."""

from collections.abc import Iterator
from statistics import median

from ...dsp.sleep.records import Summary
from ...reports.recall import Sleep
from ..question import Question
from ..speech import Speech, Unit
from .causes import chief_cause
from .figures import FIGURES, NOTABLE_GAP_S

_STAGES = ("deep_sleep", "rem_sleep", "light_sleep")


def summary(sleep: Sleep, question: Question, speech: Speech) -> Iterator[str]:
    """Say how long and how well, and the chief cause of waking."""
    figures = sleep.night.summary
    duration = speech.duration(figures.total_sleep_s)
    score = None if sleep.in_progress else figures.score
    if question.figure == "score" and score is None:
        yield speech.say("no_score")
    elif question.figure in ("score", "efficiency", "time_in_bed"):
        yield _figure(question.figure, figures, speech)
        score = None
    if sleep.in_progress:
        yield speech.say("slept_so_far", duration=duration)
    elif score is None:
        yield speech.say("slept", duration=duration)
    else:
        yield speech.say("slept_with_score", duration=duration, score=score)
    yield from chief_cause([w for w in sleep.night.awakenings if not w.last], speech)
    if figures.gap_s >= NOTABLE_GAP_S:
        yield speech.say("gap", duration=speech.duration(figures.gap_s))


def wakings(sleep: Sleep, question: Question, speech: Speech) -> Iterator[str]:
    """Say how often they woke in the night, and for how long."""
    figures = sleep.night.summary
    times = speech.times(figures.awakenings)
    duration = speech.duration(figures.wake_after_onset_s)
    if not figures.awakenings:
        yield speech.say("no_waking_seen")
    else:
        reply = "awake_for" if question.figure == "time_awake" else "woke_times"
        yield speech.say(reply, times=times, duration=duration)


def exits(sleep: Sleep, question: Question, speech: Speech) -> Iterator[str]:
    """Say how often they left the bed in the night, and for how long."""
    figures = sleep.night.summary
    times, duration = speech.times(figures.exits), speech.duration(figures.out_of_bed_s)
    if not figures.exits:
        yield speech.say("no_exits")
    else:
        reply = "up_for" if question.figure == "time_out_of_bed" else "left_bed_times"
        yield speech.say(reply, times=times, duration=duration)


def fell_asleep(sleep: Sleep, question: Question, speech: Speech) -> Iterator[str]:
    """Say when they went to bed and to sleep."""
    figures = sleep.night.summary
    replies = {"sleep_onset": "fell_asleep_at", "latency": "fell_asleep_after"}
    yield speech.say(
        replies.get(question.figure or "", "fell_asleep"),
        bedtime=speech.time(figures.start_s),
        time=speech.time(figures.fell_asleep_s),
        duration=speech.duration(figures.latency_s),
    )


def woke_up(sleep: Sleep, question: Question, speech: Speech) -> Iterator[str]:
    """Say when they woke and got up, as far as they have."""
    figures = sleep.night.summary
    time = speech.time(figures.woke_s)
    if not sleep.in_progress:
        reply = "got_up" if question.figure == "rise_time" else "woke_up"
        yield speech.say(reply, time=time, up=speech.time(figures.end_s))
    elif any(waking.last for waking in sleep.night.awakenings):
        yield speech.say("woke_in_bed", time=time)
    else:
        yield speech.say("not_woken_yet")


def stages(sleep: Sleep, question: Question, speech: Speech) -> Iterator[str]:
    """Say how much of each stage."""
    figures = sleep.night.summary
    if figures.deep_sleep_s is None:
        yield speech.say("no_stages")
        return
    first, second, third = (
        speech.phrase(stage, duration=speech.duration(FIGURES[stage].of(figures) or 0))
        for stage in sorted(_STAGES, key=lambda stage: stage != question.figure)
    )
    yield speech.say("stages", first=first, second=second, third=third)
    if figures.rough_stages:
        yield speech.say("rough_stages")


def coughs(sleep: Sleep, _question: Question, speech: Speech) -> Iterator[str]:
    """Say how often they coughed."""
    figures = sleep.night.summary
    if (count := figures.coughs) is None:
        yield speech.say("not_listening")
    else:
        yield speech.say("coughed" if count else "no_coughs", times=speech.times(count))
    if figures.room_coughs:
        yield speech.say("room_coughs", times=speech.times(figures.room_coughs))


def snoring(sleep: Sleep, _question: Question, speech: Speech) -> Iterator[str]:
    """Say how long they snored."""
    figures = sleep.night.summary
    if (snoring_s := figures.snoring_s) is None:
        yield speech.say("not_listening")
    else:
        reply = "snored" if snoring_s else "no_snoring"
        yield speech.say(reply, duration=speech.duration(snoring_s))
    if room_s := figures.room_snoring_s:
        yield speech.say("room_snoring", duration=speech.duration(room_s))


def vitals(sleep: Sleep, question: Question, speech: Speech) -> Iterator[str]:
    """Say the heart and breathing rates in sleep."""
    figures = sleep.night.summary
    known = rates(figures.heart_bpm, figures.breaths_per_min, question, speech)
    yield speech.say("vitals_asleep" if known else "no_vitals", rates=known)


def rates(
    heart_bpm: float | None,
    breaths_per_min: float | None,
    question: Question,
    speech: Speech,
) -> str:
    """Return "58 heartbeats and 14 breaths", or as much of it as is known."""
    pairs = [("heart", heart_bpm), ("breaths", breaths_per_min)]
    if question.figure == "breathing_rate":
        pairs.reverse()
    known = [speech.say(key, rate=round(rate)) for key, rate in pairs if rate]
    return speech.join(known) if known else ""


def lowest_heart_rate(
    sleep: Sleep, question: Question, speech: Speech
) -> Iterator[str]:
    """Say the lowest heart rate, or its variability."""
    name = "variability" if question.figure == "variability" else "lowest_heart_rate"
    yield _figure(name, sleep.night.summary, speech)


def pauses(sleep: Sleep, _question: Question, speech: Speech) -> Iterator[str]:
    """Say how many pauses in breathing there were."""
    if (count := sleep.night.summary.breathing_pauses) is None:
        yield speech.say("pauses_not_seen")
    else:
        yield speech.say(
            "paused_breathing" if count else "no_pauses", times=speech.times(count)
        )


def temperature(sleep: Sleep, _question: Question, speech: Speech) -> Iterator[str]:
    """Say how warm the bedroom was."""
    yield _figure("room_temperature", sleep.night.summary, speech)
    lane = [value for value in sleep.night.timeline.temperature_c if value is not None]
    if lane and min(lane) < max(lane):
        lowest, highest = (speech.amount(f(lane), Unit.TEMPERATURE) for f in (min, max))
        yield speech.say("ranged", lowest=lowest, highest=highest)


def noise(sleep: Sleep, _question: Question, speech: Speech) -> Iterator[str]:
    """Say how loud the bedroom was."""
    if lane := [value for value in sleep.night.timeline.sound_db if value is not None]:
        yield speech.say("noise", usual=round(median(lane)), peak=round(max(lane)))
    else:
        yield speech.say("no_noise_level")


def caveats(figures: Summary, speech: Speech) -> Iterator[str]:
    """Say what makes a night's figures less than a measurement."""
    if figures.doubt is not None:
        yield speech.say(f"doubt_{figures.doubt}")
    elif figures.from_presence_only:
        yield speech.say("presence_only")
    if figures.vendor is not None:
        yield speech.say("vendor", vendor=figures.vendor)


def _figure(name: str, figures: Summary, speech: Speech) -> str:
    figure, label = FIGURES[name], speech.label(name)
    if (value := figure.of(figures)) is None:
        return speech.say("not_measured", label=label)
    return speech.say("figure", label=label, value=speech.amount(value, figure.unit))
