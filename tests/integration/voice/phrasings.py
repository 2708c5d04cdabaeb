"""Model-written phrasings, and what the answer to each must say.

A line of `phrasings_*.txt` is a language, what is asked, and the sentence. It is asked
at 22:00 on Monday, 2 November 2026, of six weeks of nights that all differ in length.
"""

import re
from dataclasses import replace
from datetime import date, timedelta
from pathlib import Path

from custom_components.sleep_radar.dsp.causes.records import Cause, Certainty
from custom_components.sleep_radar.dsp.room import CauseKind
from custom_components.sleep_radar.dsp.sleep.records import Awakening

from ..nights import make_night, seconds

TODAY = date(2026, 11, 2)
BOILER = Cause(
    0, "climate.boiler", CauseKind.CLIMATE, "Boiler", certainty=Certainty.LIKELY
)
DOOR = replace(BOILER, source="binary_sensor.gate", kind=CauseKind.DOOR, name="Gate")

# The first sentence of the answer must match.
FIRST = {
    "summary": r"slept \d|hast \d.* geschlafen|hat \d.* geschlafen",
    "duration": r"slept \d|hast \d.* geschlafen",
    "score": r"^\D*85",
    "stages": r"deep sleep|Tiefschlaf",
    "cause": r"oiler.* (woke|geweckt)",
    "wakings": r"^\D*(3 times|dreimal)",
    "awake_time": r"^\D*17 [mM]in",
    "exits": r"(out of|nicht im) [bB]e|aufgestanden",
    "device": r"^(Yes|Ja|Not that I can show|Das kann ich nicht belegen)",
    "pauses": r"4 (times|Mal)",
    "lowest_heart": r"^\D*47",
    "heart": r"^\D*58",
    "breathing": r"^\D*14",
    "temperature": r"18[.,]5 °C",
    "noise": r"31 [dD]e",
    "in_bed": r"^(Left is in bed|Left ist im Bett)",
    "asleep": r"^Right is",
    "snoring": r"12 [mM]in",
    "coughs": r"5 (times|Mal)",
    "bedtime": r"(11|23):[01]5",
    "wake_time": r"(woke up|got up) at [67]|um [67]:\d\d Uhr auf",
    "average": r"average|im Schnitt",
    "usual_bedtime": r"(usually|meist).* (11|23):[01]5",
    "usual_wake_time": r"(usually|meist).* [67]:\d\d",
    "compare": r"up by|down by|stieg um|sank um",
    "disturbers": r"nothing woke|nichts öfter",
    "set_alarm": r"is set for|steht auf",
    "get_alarm": r"is set for|No smart alarm|steht auf|kein smarter",
    "cancel_alarm": r"cancelled|No smart alarm|ist aus|kein smarter",
}
NIGHTS = {"2": 1, "3": 2, "oct28": 5}
WEEKDAYS = ["monday", "sunday", "saturday", "friday", "thursday"]


def read(name):
    lines = (Path(__file__).parent / f"phrasings_{name}.txt").read_text().splitlines()
    return [line.split("|") for line in lines]


def six_weeks():
    nights = []
    for back in range(42):
        day = TODAY - timedelta(days=back)
        wakings = [
            Awakening(at_s := seconds(f"{day} {at}"), at_s + 180, (cause,))
            for at, cause in (("01:30", BOILER), ("03:05", DOOR), ("05:00", BOILER))
        ]
        night = make_night(
            f"{day - timedelta(days=1)} 23:05",
            8 - back / 60,
            wakings=wakings,
            lanes={"sound_db": (31.0, 31.0, 52.0)},
            wake_after_onset_s=1020,
            exits=1,
            out_of_bed_s=240,
            breathing_pauses=4,
            lowest_heart_bpm=47.0,
            temperature_c=18.5,
            snoring_s=720,
        )
        nights.append(replace(night, summary=replace(night.summary, coughs=5)))
    return nights


def is_right(asked, sentence, answer):
    kind, *details = asked.split()
    wanted = dict(detail.split("=") for detail in details)
    first = re.split(r"(?<=[^\d][.])\s|(?<=\d\d\.)\s(?=You|Du)", answer)[0]
    pattern = FIRST[kind]
    if "at" in wanted:
        pattern = {"3": r"[gG]ate.* 3:05", "1:30": r"oiler.* 1:30"}[wanted["at"]]
    if not re.search(pattern, first):
        return False
    if "time" in wanted and f" {wanted['time']} " not in first:
        return False
    if "who" in wanted and not answer.startswith("Right"):
        return False
    if (night := wanted.get("night")) is None:
        return not re.search("That was|Das war", answer)
    if night in WEEKDAYS:
        # "Friday night" ends on Saturday.
        began_then = bool(re.search("day night|tagnacht", sentence))
        back = (WEEKDAYS.index(night) - began_then) % 7
    else:
        back = NIGHTS[night]
    day = (TODAY - timedelta(days=back)).day
    return bool(re.search(rf"(ber {day}|den {day}\. \w+)\.$", answer))
