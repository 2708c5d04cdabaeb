"""Answers about what woke somebody. Only a likely cause is said to have woken them."""

import math
import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from homeassistant.util import dt as dt_util

from ...dsp.causes.records import Cause, Certainty, Exposure
from ...dsp.durations import DAY_S
from ...dsp.room import CauseKind
from ...dsp.sleep.records import Awakening
from ...reports.recall import Sleep
from ..dates import ClockTime
from ..question import Question
from ..speech import Speech
from ..text import speakable
from .figures import NOTABLE_GAP_S

# More than this cannot be taken in by ear.
MAX_CAUSES = 3
MAX_TIMES = 3
# People remember the time of a waking roughly.
NEAR_S = 45 * 60


def wake_causes(sleep: Sleep, question: Question, speech: Speech) -> Iterator[str]:
    """Say what woke them and when, the most frequent cause first."""
    if question.time is not None:
        yield from _at(sleep.night.awakenings, question.time, speech)
        return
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


def woken_by(sleep: Sleep, question: Question, speech: Speech) -> Iterator[str]:
    """Say whether one thing woke them."""
    if question.thing is None:
        yield from wake_causes(sleep, question, speech)
        return
    wakings = sleep.night.awakenings
    if question.time is not None:
        wakings = tuple(w for w in wakings if _off_s(w, question.time) <= NEAR_S)
    followed = [
        replace(waking, causes=causes)
        for waking in wakings
        if (causes := tuple(c for c in waking.causes if is_meant(c, question, speech)))
    ]
    if not followed:
        yield speech.say("not_woken_by", thing=question.thing)
        return
    yield speech.say("yes" if any(map(_is_likely, followed)) else "possibly")
    yield from explain(followed, speech)


def is_meant(suspect: Cause | Exposure, question: Question, speech: Speech) -> bool:
    """Whether the thing asked about is this suspect, by its name or by its kind."""
    asked = speakable(question.thing or "")
    if re.fullmatch(speech.language["kinds"].get(suspect.kind, ""), asked):
        return True
    words = set(asked.split())
    own = set(speakable(suspect.name).split())
    in_id = set(re.split(r"[._]", suspect.source)[1:])
    return bool(words) and (
        words <= own or words <= in_id or (bool(own) and own <= words)
    )


def chief_cause(wakings: Sequence[Awakening], speech: Speech) -> Iterator[str]:
    """Say in a sentence what woke them most."""
    if not (groups := _by_cause(wakings)):
        if wakings:
            yield speech.say("woke_unexplained", times=speech.times(len(wakings)))
        return
    cause, times = groups[0][0].causes[0], speech.times(len(groups[0]))
    if cause.certainty is Certainty.LIKELY:
        yield speech.say("woken", cause=speech.cause(cause), times=times)
    else:
        yield speech.say("preceded", deed=speech.deed(cause), times=times)


def explain(wakings: Sequence[Awakening], speech: Speech) -> Iterator[str]:
    """Say what caused some wakings, or what came just before them."""
    groups = _by_cause(wakings)
    for group in groups[:MAX_CAUSES]:
        yield from _blame(group, speech)
    if others := [waking for group in groups[MAX_CAUSES:] for waking in group]:
        reply = "woken_by_more" if all(map(_is_likely, others)) else "preceded_by_more"
        yield speech.say(reply, times=speech.times(len(others)))
    if unexplained := sum(not waking.causes for waking in wakings):
        reply = "also_unexplained" if groups else "woke_unexplained"
        yield speech.say(reply, times=speech.times(unexplained))


def _at(wakings: Sequence[Awakening], time: ClockTime, speech: Speech) -> Iterator[str]:
    nearest = min(wakings, key=lambda waking: _off_s(waking, time), default=None)
    if nearest is None or _off_s(nearest, time) > NEAR_S:
        yield speech.say("no_waking_then")
    elif nearest.causes:
        yield from _blame([nearest], speech)
    else:
        yield speech.say("woke_unexplained_at", time=speech.time(nearest.onset_s))


def _off_s(waking: Awakening, time: ClockTime) -> float:
    onset = dt_util.as_local(dt_util.utc_from_timestamp(waking.onset_s))
    minutes = 60 * (onset.hour - time.time.hour) + onset.minute - time.time.minute
    return abs(math.remainder(60 * minutes, DAY_S / 2 if time.is_ambiguous else DAY_S))


def _is_likely(waking: Awakening) -> bool:
    return waking.causes[0].certainty is Certainty.LIKELY


def _by_cause(wakings: Iterable[Awakening]) -> list[list[Awakening]]:
    groups = defaultdict[object, list[Awakening]](list)
    for waking in wakings:
        for cause in waking.causes[:1]:
            # Whatever a named thing did, it is one culprit; a mere event is told as it was.
            one = cause.name if _is_likely(waking) else ""
            key = cause.source, cause.certainty, one or (cause.kind, cause.action)
            groups[key].append(waking)
    return sorted(groups.values(), key=lambda g: (not _is_likely(g[0]), -len(g)))


def _blame(group: list[Awakening], speech: Speech) -> Iterator[str]:
    cause, count = group[0].causes[0], len(group)
    verb = "woken" if _is_likely(group[0]) else "preceded"
    when = "_at" if count == 1 else "_times_at" if count <= MAX_TIMES else ""
    yield speech.say(
        verb + when,
        cause=speech.cause(cause),
        deed=speech.deed(cause),
        times=speech.times(count),
        time=speech.join([speech.time(waking.onset_s) for waking in group[:MAX_TIMES]]),
    )
    if count == 1 and (via := cause.via) is not None:
        if via.kind is CauseKind.COUGH:
            # It was the partner's, so it must not be called "your cough".
            via = replace(via, kind=CauseKind.SOUND, action="cough")
        yield speech.say("woken_via", cause=speech.cause(via))
