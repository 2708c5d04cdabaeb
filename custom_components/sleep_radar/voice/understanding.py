"""From a sentence, or the slots of an intent or tool, to a question. All of it blocks."""

from collections.abc import Collection, Mapping
from dataclasses import replace
from datetime import datetime
from typing import Any

from ..languages import FALLBACK, LANGUAGES, Words, words
from .answers.figures import FIGURES
from .dates import NoSuchTimeError, find_day, find_periods, find_time
from .question import Question
from .sentences import name_in
from .text import find, plain, speakable, with_digits, without

_TRENDS = {"coughs": "cough_trend", "snoring": "snoring_trend"}
_SPOKEN_OF_AS = {"sleep": "total_sleep", "stages": "deep_sleep", "vitals": "heart_rate"}


def understand(
    sentence: str, language: str, names: Collection[str], now: datetime
) -> Question:
    """Return the question in a sentence that Assist has found to be about sleep."""
    patterns = words("questions", language)
    text = without(patterns["fillers"], plain(sentence))
    name = name_in(text, names)
    if find(patterns["first_person"], text):
        name = name_in(text.partition(f" {patterns['for']} ")[2], names)
    if name is not None:
        text = _in_first_person(text, name, patterns)

    thing = _suspect(text, patterns)
    subject = "woken_by" if thing else _subject(text, patterns)
    question = Question(
        FIGURES[subject].topic if subject in FIGURES else subject,
        language,
        name=name,
        figure=subject if subject in FIGURES else None,
    )
    try:
        question = _with_dates(question, text, language, now)
    except NoSuchTimeError:
        return replace(question, names_no_such_time=True)
    if thing:
        question = replace(question, thing=_bare(thing, language, now))
    return _over_time(question, text, patterns)


def from_slots(question: Question, slots: Mapping[str, Any], now: datetime) -> Question:
    """Fill a question in. Nights, times and periods are words, also English ones."""
    question = replace(
        question,
        name=slots.get("sleeper"),
        figure=slots.get("figure"),
        thing=slots.get("device"),
    )
    code = (question.language or FALLBACK).partition("-")[0]
    try:
        for slot, field in (("night", "day"), ("time", "time"), ("period", "periods")):
            if slot in slots:
                question = _with_slot(question, field, slots[slot], code, now)
    except NoSuchTimeError:
        return replace(question, names_no_such_time=True)
    return replace(
        question, last_night=question.last_night or bool(slots.get("last_night"))
    )


def _with_slot(
    question: Question, field: str, value: str, code: str, now: datetime
) -> Question:
    # The preposition is what makes a bare "3" a time, and "May" a period.
    for language, lead in ((code, ""), (FALLBACK, ""), (FALLBACK, "for ")):
        if language in LANGUAGES:
            text = lead + plain(value.replace("_", " "))
            read = _with_dates(replace(question, last_night=False), text, language, now)
            if found := getattr(read, field):
                return replace(question, **{field: found})
            if field == "day" and read.last_night:
                return replace(question, last_night=True)
    raise NoSuchTimeError


def _with_dates(
    question: Question, text: str, language: str, now: datetime
) -> Question:
    patterns, today = words("questions", language), now.date()
    periods, rest = find_periods(with_digits(text, language), patterns, today)
    day, rest = find_day(rest, patterns, today, ahead=question.topic == "set_alarm")
    time, rest = find_time(rest, patterns, now)
    last_night = bool(find(patterns["last_night"], rest))
    return replace(
        question, periods=tuple(periods), day=day, time=time, last_night=last_night
    )


def _over_time(question: Question, text: str, patterns: Words) -> Question:
    """Turn a question about a night into one about many, if its words ask for that."""
    topic, periods = question.topic, question.periods
    one_night = question.last_night or question.day or find(patterns["one_sleep"], text)
    is_habit = bool(periods or (find(patterns["habit"], text) and not one_night))
    if topic in ("wake_causes", "woken_by") and is_habit:
        return replace(question, topic="disturbers")
    figure = question.figure or _SPOKEN_OF_AS.get(topic)
    if figure is None:
        return question
    if topic in _TRENDS and not periods and not one_night and _asks_how(text, patterns):
        return replace(question, topic=_TRENDS[topic])
    if find(patterns["comparing"], text):
        return replace(question, topic="compare", figure=figure)
    return replace(question, topic="week", figure=figure) if is_habit else question


def _asks_how(text: str, patterns: Words) -> bool:
    return bool(find(patterns["comparing"], text) or find(patterns["how_is"], text))


def _subject(text: str, patterns: Words) -> str:
    entries = (pair for entry in patterns["topics"] for pair in entry.items())
    return next((str(key) for key, pattern in entries if find(pattern, text)), "sleep")


def _suspect(text: str, patterns: Words) -> str | None:
    matches = filter(None, (find(pattern, text) for pattern in patterns["suspect"]))
    return next((found["thing"] for found in matches), None)


def _bare(thing: str, language: str, now: datetime) -> str:
    """Return "boiler" for "the boiler at three last night"."""
    patterns = words("questions", language)
    spelled = without(f"{patterns['articles']}|{patterns['last_night']}", thing)
    digits = with_digits(spelled, language)
    _, rest = find_day(digits, patterns, now.date())
    _, rest = find_time(rest, patterns, now)
    bare = spelled if rest == digits else without(patterns["prepositions"], rest)
    return bare or thing


def _in_first_person(text: str, name: str, patterns: Words) -> str:
    """Put "me" for a name, so that one set of patterns serves both."""
    spoken = speakable(text) if name not in text else text
    before, _, after = f" {spoken} ".partition(f" {name}")
    ending, _, after = after.partition(" ")
    return f"{before} {patterns['my' if ending else 'me']} {after}".strip()
