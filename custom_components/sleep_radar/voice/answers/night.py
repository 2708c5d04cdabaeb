"""Answers about one night or nap. Each yields its sentences."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from ...dsp.room import CauseKind
from ...dsp.sleep.records import Awakening
from ...reports.recall import Sleep
from ..speech import Speech

# More than this cannot be taken in by ear.
MAX_CAUSES = 3
MAX_TIMES = 3
# A shorter gap changes no figure enough to be worth a sentence.
NOTABLE_GAP_S = 300


def summary(sleep: Sleep, speech: Speech) -> Iterator[str]:
    """Say how long and how well, and the chief cause of waking."""
    figures = sleep.night.summary
    duration = speech.duration(figures.total_sleep_s)
    if sleep.in_progress:
        yield speech.say("slept_so_far", duration=duration)
    elif figures.score is None:
        yield speech.say("slept", duration=duration)
    else:
        yield speech.say("slept_with_score", duration=duration, score=figures.score)

    wakings = [waking for waking in sleep.night.awakenings if not waking.last]
    if groups := _by_cause(wakings):
        cause = speech.cause(groups[0][0].causes[0])
        yield speech.say("woken", cause=cause, times=speech.times(len(groups[0])))
    elif wakings:
        yield speech.say("woke_unexplained", times=speech.times(len(wakings)))
    if figures.gap_s >= NOTABLE_GAP_S:
        yield speech.say("gap", duration=speech.duration(figures.gap_s))


def wake_causes(sleep: Sleep, speech: Speech) -> Iterator[str]:
    """Say what woke them and when, the most frequent cause first."""
    # Waking by oneself at the end of the night needs no explanation.
    wakings = [
        waking
        for waking in sleep.night.awakenings
        if waking.causes or sleep.in_progress or not waking.last
    ]
    if not wakings:
        is_whole = not sleep.in_progress and sleep.night.summary.gap_s < NOTABLE_GAP_S
        yield speech.say("slept_through" if is_whole else "no_waking_seen")
    yield from explain(wakings, speech)


def explain(wakings: Sequence[Awakening], speech: Speech) -> Iterator[str]:
    """Say what caused some wakings."""
    groups = _by_cause(wakings)
    for group in groups[:MAX_CAUSES]:
        yield from _blame(group, speech)
    if others := sum(map(len, groups[MAX_CAUSES:])):
        yield speech.say("woken_by_more", times=speech.times(others))
    if unexplained := sum(not waking.causes for waking in wakings):
        reply = "also_unexplained" if groups else "woke_unexplained"
        yield speech.say(reply, times=speech.times(unexplained))


def fell_asleep(sleep: Sleep, speech: Speech) -> Iterator[str]:
    """Say when they went to bed and to sleep."""
    figures = sleep.night.summary
    yield speech.say(
        "fell_asleep",
        bedtime=speech.time(figures.start_s),
        time=speech.time(figures.fell_asleep_s),
        duration=speech.duration(figures.latency_s),
    )


def woke_up(sleep: Sleep, speech: Speech) -> Iterator[str]:
    """Say when they woke and got up, as far as they have."""
    figures = sleep.night.summary
    time = speech.time(figures.woke_s)
    if not sleep.in_progress:
        yield speech.say("woke_up", time=time, up=speech.time(figures.end_s))
    elif any(waking.last for waking in sleep.night.awakenings):
        yield speech.say("woke_in_bed", time=time)
    else:
        yield speech.say("not_woken_yet")


def stages(sleep: Sleep, speech: Speech) -> Iterator[str]:
    """Say how much of each stage."""
    figures = sleep.night.summary
    if figures.deep_sleep_s is None:
        yield speech.say("no_stages")
        return
    yield speech.say(
        "stages",
        deep=speech.duration(figures.deep_sleep_s),
        rem=speech.duration(figures.rem_s or 0),
        light=speech.duration(figures.light_sleep_s or 0),
    )


def coughs(sleep: Sleep, speech: Speech) -> Iterator[str]:
    """Say how often they coughed."""
    if (count := sleep.night.summary.coughs) is None:
        yield speech.say("not_listening")
    else:
        yield speech.say("coughed" if count else "no_coughs", times=speech.times(count))


def snoring(sleep: Sleep, speech: Speech) -> Iterator[str]:
    """Say how long they snored."""
    if (snoring_s := sleep.night.summary.snoring_s) is None:
        yield speech.say("not_listening")
    else:
        reply = "snored" if snoring_s else "no_snoring"
        yield speech.say(reply, duration=speech.duration(snoring_s))


def vitals(sleep: Sleep, speech: Speech) -> Iterator[str]:
    """Say the heart and breathing rates in sleep."""
    figures = sleep.night.summary
    known = rates(figures.heart_bpm, figures.breaths_per_min, speech)
    yield speech.say("vitals_asleep" if known else "no_vitals", rates=known)


def rates(
    heart_bpm: float | None, breaths_per_min: float | None, speech: Speech
) -> str:
    """Return "58 heartbeats and 14 breaths", or as much of it as is known."""
    pairs = (("heart", heart_bpm), ("breaths", breaths_per_min))
    known = [speech.say(key, rate=round(rate)) for key, rate in pairs if rate]
    return speech.join(known) if known else ""


def _by_cause(wakings: Iterable[Awakening]) -> list[list[Awakening]]:
    groups = defaultdict[object, list[Awakening]](list)
    for waking in wakings:
        for cause in waking.causes[:1]:
            # Whatever a named thing did, it is one culprit.
            groups[cause.source, cause.name or (cause.kind, cause.action)].append(
                waking
            )
    return sorted(groups.values(), key=len, reverse=True)


def _blame(group: list[Awakening], speech: Speech) -> Iterator[str]:
    cause, count = group[0].causes[0], len(group)
    yield speech.say(
        "woken_at"
        if count == 1
        else "woken_times_at"
        if count <= MAX_TIMES
        else "woken",
        cause=speech.cause(cause),
        times=speech.times(count),
        time=speech.join([speech.time(waking.onset_s) for waking in group[:MAX_TIMES]]),
    )
    if count == 1 and (via := cause.via) is not None:
        if via.kind is CauseKind.COUGH:
            # It was the partner's, so it must not be called "your cough".
            via = replace(via, kind=CauseKind.SOUND, action="cough")
        yield speech.say("woken_via", cause=speech.cause(via))
