"""Other makers' exports give their nights as they scored them."""

import re
import zipfile
from dataclasses import replace
from itertools import cycle

import pytest

from sleep_radar_dsp.analysis import Options, Source, analyze, analyze_dated
from sleep_radar_dsp.errors import InputError
from sleep_radar_dsp.formats.tables import text

from ..tables.test_exports import saved
from . import samples
from .samples import BEDTIME, BERLIN, apple_records, apple_xml, at

IN_BERLIN = Options(zone=BERLIN)
STAGED = {
    "Withings": samples.withings(),
    "Somnofy": {"epochs.csv": samples.somnofy()},
    "Apple Health": {
        "Exportieren.xml": apple_xml(),
        "export_cda.xml": "<ClinicalDocument/>",
    },
    "Apple Health, as a table": {"health.csv": samples.apple_csv()},
    "Fitbit": {
        "sleep-2026-01-31.json": samples.fitbit_sleep(),
        "sleep-2026-02-01.json": samples.fitbit_sleep(),
        "heart_rate-2026-01-31.json": samples.fitbit_heart(),
    },
    "Fitbit, from its API": samples.fitbit_api(),
    "Garmin": {"night.json": samples.garmin_api()},
}
SUMMED = {
    "Withings": {"sleep.csv": samples.withings_sums()},
    "Fitbit": {"export.csv": samples.fitbit_sums()},
    "Garmin": {"2026_sleepData.json": samples.garmin_sums()},
}


def figures(summary):
    lengths_s = (
        summary.light_sleep_s,
        summary.deep_sleep_s,
        summary.rem_s,
        summary.awake_s,
    )
    return [
        summary.start_s,
        summary.awakenings,
        summary.score,
        *(s / 60 for s in lengths_s),
    ]


NIGHT = [BEDTIME.timestamp(), 1, None, 110, 60, 55, 25]


@pytest.mark.parametrize("packed", [False, True])
@pytest.mark.parametrize("name", STAGED)
def test_stages_are_taken_as_they_are_and_marked(tmp_path, monkeypatch, name, packed):
    monkeypatch.setattr(text, "CHUNK_CHARS", 700)
    analysis = analyze_dated(saved(tmp_path, STAGED[name], packed), IN_BERLIN)
    (night,) = analysis.nights

    assert (analysis.source, analysis.warnings) == (Source.EXPORT, ())
    assert figures(night.summary) == NIGHT
    assert (night.summary.vendor, night.summary.heart_bpm) == (name.split(",")[0], 58)
    assert [(a.onset_s, a.last) for a in night.awakenings] == [
        (at(180).timestamp(), False),
        (at(240).timestamp(), True),
    ]
    assert sum(stage.is_sleep for stage in analysis.sleepers[0].stages) == 450


@pytest.mark.parametrize("vendor", SUMMED)
def test_sums_give_figures_without_inventing_stages(tmp_path, vendor):
    (night,) = analyze_dated(saved(tmp_path, SUMMED[vendor]), IN_BERLIN).nights

    assert (night.summary.vendor, figures(night.summary)) == (vendor, NIGHT)
    assert set(night.timeline.stages) <= {"awake", "asleep"}


def test_the_report_names_each_series_once_and_a_bad_file_costs_only_itself(tmp_path):
    files = STAGED["Fitbit"] | {
        "steps-2026-01-31.json": "[]",
        "steps-2026-02-01.json": "[]",
        "heart_rate-2026-02-01.json": samples.fitbit_heart().replace("58", '"x"', 1)[
            :-20
        ],
    }
    analysis = analyze(saved(tmp_path, files), IN_BERLIN)

    assert analysis.used == {
        "heart_rate": ("heart_rate-*.json",),
        "stages": ("sleep-*.json",),
    }
    assert (analysis.ignored, len(analysis.nights)) == (("steps-*.json",), 1)
    assert analysis.warnings == (
        "heart_rate-2026-02-01.json was not read to its end: the JSON is damaged or cut off",
        "records that could not be read were left out: 1",
    )
    assert "line them up" in analyze(tmp_path).warnings[-1]


def test_a_mat_that_writes_nothing_for_a_while_shows_an_exit(tmp_path):
    rows = samples.withings()["raw_bed_sleep-state.csv"].splitlines(keepends=True)
    path = saved(tmp_path, {"raw_bed_sleep-state.csv": "".join(rows[:3] + rows[4:])})
    (night,) = analyze(path).nights

    assert (night.summary.exits, night.summary.out_of_bed_s) == (1, 300)


def test_years_give_every_night_and_report_progress(tmp_path):
    steps = []
    path = saved(tmp_path, {"export.xml": apple_xml(apple_records(days=400))})
    (sleeper,) = analyze(path, progress=lambda *step: steps.append(step)).sleepers

    assert (len(sleeper.nights), sleeper.total_sleep_s, sleeper.stages) == (
        400,
        400 * 13500,
        (),
    )
    assert steps[-1][0] == steps[-1][1]


def test_the_caller_can_stop_the_reading(tmp_path):
    def stop(*_):
        raise InputError("enough")

    with pytest.raises(InputError, match=r"^enough$"):
        analyze(saved(tmp_path, STAGED["Fitbit"]), progress=stop)


def test_rates_without_a_vendors_nights_are_scored_here(tmp_path):
    # A radar that shows no stirring and no change would be taken to watch an empty bed.
    living = cycle(
        [f",{14 + n % 3 / 3:.1f},{4 * (n == 0)},{57 + n % 3}," for n in range(25)]
    )
    content = re.sub(",14,0,58,", lambda _: next(living), samples.somnofy())
    path = saved(tmp_path, {"epochs.csv": content})
    analysis = analyze(path, replace(IN_BERLIN, use={"ignore": ["sleep_stage"]}))

    assert [night.summary.vendor for night in analysis.nights] == [None]
    assert "movement" in analysis.used


def test_rates_months_apart_are_scored_piece_by_piece(tmp_path):
    def records(day):
        for minute in range(0, 310, 2):
            yield (
                "HeartRate",
                "Watch",
                at(minute, day),
                at(minute, day),
                60 + minute % 5 + 900 * (minute == 2),
            )

    analysis = analyze(
        saved(tmp_path, {"export.xml": apple_xml([*records(0), *records(70)])})
    )

    assert (analysis.duration_s // 86400, analysis.sleepers[0].heart_bpm) == (70, 62)
    assert "impossible readings of heart_rate were left out: 2" in analysis.warnings


LAUGHS = '<!DOCTYPE HealthData [<!ENTITY a "aaaa"><!ENTITY b "&a;&a;">]><HealthData x="&b;"/>'


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (LAUGHS, "entities, which are never expanded"),
        ('<HealthData x="&b;"/>', "undefined entity"),
        ("<HealthData>" + "<a>" * 99, "nested more than"),
        ('<HealthData x="' + "a" * 4_000_000, "a tag of over"),
        (apple_xml(list(apple_records())[:1]), "holds no sleep.* it has 'StepCount'"),
        (samples.withings()["raw_bed_hr.csv"], "it has 'a.txt'"),
        (samples.fitbit_sums().replace("2026-01-31", "01/02/2026"), "read in two ways"),
    ],
    ids=lambda value: value[:25],
)
def test_a_bad_export_gets_its_cause_named(tmp_path, content, cause):
    with pytest.raises(InputError, match=cause):
        analyze(saved(tmp_path, {"a.txt": content}) / "a.txt")


def test_an_export_that_was_cut_off_keeps_its_nights(tmp_path):
    with zipfile.ZipFile(tmp_path / "export.zip", "w") as archive:
        archive.writestr("apple_health_export/export.xml", apple_xml()[:-10])
    analysis = analyze(tmp_path / "export.zip")

    assert len(analysis.nights) == 1
    assert "damaged or cut off" in analysis.warnings[0]
