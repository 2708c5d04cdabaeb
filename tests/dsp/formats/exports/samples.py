"""One made-up night, as each vendor would export it."""

import json
from datetime import UTC, datetime, timedelta
from zoneinfo import ZoneInfo

BERLIN = ZoneInfo("Europe/Berlin")
BEDTIME = datetime(2026, 1, 31, 23, 0, tzinfo=BERLIN)
MINUTES = [
    ("wake", 10),
    ("light", 110),
    ("deep", 60),
    ("wake", 5),
    ("rem", 55),
    ("wake", 10),
]


def at(minute, day=0):
    return (BEDTIME.astimezone(UTC) + timedelta(days=day, minutes=minute)).astimezone(
        BERLIN
    )


def spans(day=0):
    minute = 0
    for stage, length in MINUTES:
        yield stage, at(minute, day), at(minute := minute + length, day)


def utc(moment, spelling="%FT%T.0"):
    return moment.astimezone(UTC).strftime(spelling)


def withings():
    def table(values):
        rows = (
            f'{start.isoformat()},"{[60] * count}","{[values[stage]] * count}"\n'
            for stage, start, end in reversed(list(spans()))
            for count in [(end - start).seconds // 60]
        )
        return "start,duration,value\n" + "".join(rows)

    states = {"wake": 0, "light": 1, "deep": 2, "rem": 3}
    return {
        "raw_bed_sleep-state.csv": table(states),
        "raw_bed_hr.csv": table(dict.fromkeys(states, 58)),
        "raw_bed_snoring.csv": table(dict.fromkeys(states, 0)),
        "sleep.csv": withings_sums(),
        "weight.csv": "Date,Weight (kg)\n2026-01-31 08:00:00,70\n",
    }


def withings_sums():
    return (
        'from,to,"light (s)","deep (s)","rem (s)","awake (s)","wake up","Duration to sleep (s)"\n'
        f"{at(0).isoformat()},{at(250).isoformat()},6600,3600,3300,1500,1,600\n"
    )


def somnofy():
    codes = {"deep": 1, "light": 2, "rem": 3, "wake": 4}
    rows = (
        f"{start.astimezone(UTC) + timedelta(seconds=second)},14,{3 * (stage == 'wake')},58,18.5,{codes[stage]}\n"
        for stage, start, end in spans()
        for second in range(0, (end - start).seconds, 30)
    )
    return (
        "timestamp,respiration_rate_mean,movement_fast_filtered_custom_mean,"
        "heart_rate_mean,temperature_ambient_mean,sleep_stage\n" + "".join(rows)
    )


def apple_records(days=1):
    words = {
        "wake": "Awake",
        "light": "AsleepCore",
        "deep": "AsleepDeep",
        "rem": "AsleepREM",
    }
    sleep = "HKCategoryTypeIdentifierSleepAnalysis"
    for day in range(days):
        yield "HKQuantityTypeIdentifierStepCount", "Phone", at(0, day), at(1, day), 12
        yield (
            sleep,
            "Phone",
            at(-20, day),
            at(260, day),
            "HKCategoryValueSleepAnalysisInBed",
        )
        yield (
            sleep,
            "App",
            at(5, day),
            at(245, day),
            "HKCategoryValueSleepAnalysisAsleep",
        )
        for stage, start, end in spans(day):
            yield "HKQuantityTypeIdentifierHeartRate", "Watch", start, start, 58
            yield (
                sleep,
                "Watch",
                start,
                end,
                f"HKCategoryValueSleepAnalysis{words[stage]}",
            )


def apple_xml(records=None):
    rows = (
        f' <Record type="{kind}" sourceName="{source}" device="&lt;&lt;HKDevice&gt;" '
        f'startDate="{start:%F %T %z}" endDate="{end:%F %T %z}" value="{value}"/>\n'
        for kind, source, start, end, value in records or apple_records()
    )
    # The DTD is as broken as one version of iOS wrote it.
    return (
        '<?xml version="1.0" encoding="UTF-8"?>\n<!DOCTYPE HealthData [\n<!ATTLIST Me\n<!ELEMENT Me EMPTY>\n]>\n'
        f'<HealthData locale="en_GB">\n{"".join(rows)}</HealthData>\n'
    )


def apple_csv():
    rows = (
        f"{kind},{source},{start:%F %T %z},{end:%F %T %z},{value}\n"
        for kind, source, start, end, value in apple_records()
    )
    return "sep=,\ntype,sourceName,startDate,endDate,value\n" + "".join(rows)


def fitbit_sleep():
    def span(level, start, end):
        return {
            "dateTime": f"{start:%FT%T}.000",
            "level": level,
            "seconds": (end - start).seconds,
        }

    long = [span("light" if n == 3 else s, a, b) for n, (s, a, b) in enumerate(spans())]
    levels = {"data": long, "shortData": [span("wake", at(180), at(185))]}
    return json.dumps([{"logId": 1, "dateOfSleep": "2026-02-01", "levels": levels}])


def fitbit_heart():
    return json.dumps(
        [
            {
                "dateTime": utc(at(minute), "%m/%d/%y %T"),
                "value": {"bpm": 58, "confidence": 2},
            }
            for minute in range(0, 250, 5)
        ],
        indent=1,
    )


def fitbit_api():
    day = [{"time": f"23:{minute:02}:00", "value": 58} for minute in range(60)]
    return {
        "sleep.json": f'{{"sleep": {fitbit_sleep()}}}',
        "heart.json": json.dumps(
            {
                "activities-heart": [{"dateTime": "2026-01-31"}],
                "activities-heart-intraday": {"dataset": day},
            }
        ),
    }


def fitbit_sums():
    return (
        "Sleep\nStart Time,End Time,Minutes Asleep,Minutes Awake,Number of Awakenings,"
        "Time in Bed,Minutes REM Sleep,Minutes Light Sleep,Minutes Deep Sleep\n"
        '"2026-01-31 11:00PM","2026-02-01 3:10AM","225","25","1","250","55","110","60"\n'
    )


def garmin_api():
    codes = {"deep": 0.0, "light": 1.0, "rem": 2.0, "wake": 3.0}
    return json.dumps(
        {
            "dailySleepDTO": {"sleepStartTimestampGMT": 1000 * at(0).timestamp()},
            "sleepLevels": [
                {
                    "startGMT": utc(start),
                    "endGMT": utc(end),
                    "activityLevel": codes[stage],
                }
                for stage, start, end in spans()
            ],
            "sleepHeartRate": [
                {"value": 58, "startGMT": 1000 * at(m).timestamp()}
                for m in range(0, 250, 2)
            ],
        }
    )


def garmin_sums():
    night = {
        "sleepStartTimestampGMT": utc(at(0)),
        "sleepEndTimestampGMT": utc(at(250)),
        "lightSleepSeconds": 6600,
        "deepSleepSeconds": 3600,
        "remSleepSeconds": 3300,
        "awakeSleepSeconds": 1500,
        "awakeCount": 1,
    }
    return json.dumps([{"retro": False}, night])
