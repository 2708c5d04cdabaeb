"""The exports of Polar Sensor Logger, Sensor Logger and Home Assistant."""

import json
import zipfile
from zoneinfo import ZoneInfo

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from sleep_radar_dsp.errors import InputError
from sleep_radar_dsp.formats.tables import history, read_tables, text
from sleep_radar_dsp.room import CauseKind, RoomEvent

from .helpers import collected, opened, read

# 2026-01-31 22:00 UTC.
START_S = 1_769_896_800
POLAR = {
    "H10_ECG.txt": "Phone timestamp;sensor timestamp [ns];timestamp [ms];ecg [uV] \n"
    "2026-01-31T23:00:00.000;599616050000000000;0.0;85\n"
    "2026-01-31T23:00:00.000;599616050008000000;8.0;-12\n"
    "2026-01-31T23:00:00.560;599616050016000000;16.0;7\n",
    "H10_ACC.txt": "Phone timestamp;sensor timestamp [ns];X [mg];Y [mg];Z [mg]\n"
    "2026-01-31T23:00:02.000;599616052000000000;-953;63;425\n"
    "2026-01-31T23:00:02.300;599616052040000000;0;0;1000\n",
    "H10_RR.txt": "Phone timestamp;RR-interval [ms]\n2026-01-31T23:00:01.000;987\n",
    "H10_HR.txt": "Phone timestamp;HR [bpm];HRV [ms];Breathing [rpm];\n2026-01-31T23:00:01.000;61\n",
    "H10_MAGN.txt": "Phone timestamp;sensor timestamp [ns];X [G];Y [G];Z [G]\n2026-01-31T23:00:01;1;1;1;1\n",
    "notes.txt": "slept well",
}
POLAR_ECG = ([0, 0.008, 0.016], [85, -12, 7])


def saved(folder, files, packed=False):
    if packed:
        with zipfile.ZipFile(
            folder / "export.zip", "w", zipfile.ZIP_DEFLATED
        ) as archive:
            for name, content in files.items():
                archive.writestr(f"night/{name}", content)
        return folder / "export.zip"
    for name, content in files.items():
        (folder / name).write_text(content)
    return folder


def test_polar_files_are_timed_by_the_straps_own_clock(tmp_path):
    assert read(tmp_path, POLAR["H10_ECG.txt"]) == {"ecg": POLAR_ECG}
    assert read(tmp_path, POLAR["H10_RR.txt"]) == {"rr_ms": ([0], [987])}
    assert read(tmp_path, POLAR["H10_HR.txt"]) == {"heart_rate": ([0], [61])}


def test_a_polar_file_that_a_spreadsheet_saved_again_is_still_read(tmp_path):
    content = (
        "Phone timestamp;sensor timestamp [ns];timestamp [ms];ecg [uV]\n"
        "31.01.2026 23:00;5,99616E+17;0;8.575\n31.01.2026 23:00;5,99616E+17;7,5;-12\n"
    )

    assert read(tmp_path, content) == {"ecg": ([0, 0.0075], [8575, -12])}


def test_a_strap_that_restarts_is_timed_by_the_phone_again(tmp_path):
    content = (
        POLAR["H10_ACC.txt"]
        + "2026-01-31T23:10:02.000;1000;0;0;1\n2026-01-31T23:10:02.000;40001000;0;0;1\n"
    )

    assert read(tmp_path, content)["acc"][0] == [0, 0.04, 600, 600.04]


@pytest.mark.parametrize("packed", [False, True])
def test_a_polar_folder_is_one_recording_with_the_finest_heart_signal(tmp_path, packed):
    (signals,) = read_tables(
        saved(tmp_path, POLAR, packed), zone=ZoneInfo("Europe/Berlin")
    )

    assert signals.start == (START_S, True)
    assert collected(signals) == {
        "ecg": POLAR_ECG,
        "acc": ([2, 2.04], [[-0.953, 0.063, 0.425], [0, 0, 1]]),
    }


def phone_file(z, x=0.0):
    rows = (f"{START_S * 10**9 + n * 10**8},{5 + n / 10},{z},0,{x}\n" for n in range(3))
    return "time,seconds_elapsed,z,y,x\n" + "".join(rows)


LYING_FLAT = ([0, 0.1, 0.2], [[0.1, 0, 1]] * 3)
IPHONE = {
    "Accelerometer.csv": phone_file(0, 0.980665),
    "Gravity.csv": phone_file(9.80665),
    "Magnetometer.csv": phone_file(48),
    "HeartRate.csv": "",
    "Metadata.csv": "version,device name\n3,phone\n",
}


@pytest.mark.parametrize("packed", [False, True])
@pytest.mark.parametrize(
    "files",
    [
        IPHONE,
        IPHONE
        | {
            "TotalAcceleration.csv": phone_file(9.80665, 0.980665),
            "Gravity.csv": phone_file(5),
        },
        {"AccelerometerUncalibrated.csv": phone_file(1, 0.1)},
    ],
)
def test_sensor_logger_gives_acceleration_with_gravity_on_any_phone(
    tmp_path, files, packed
):
    (signals,) = read_tables(saved(tmp_path, files, packed))

    assert signals.start.time_s == pytest.approx(START_S, abs=1e-3)
    assert collected(signals) == {"acc": LYING_FLAT}


def test_a_lone_accelerometer_file_takes_gravity_from_beside_it_or_says_so(tmp_path):
    path = saved(tmp_path, IPHONE) / "Accelerometer.csv"
    assert collected(read_tables(path)[0]) == {"acc": LYING_FLAT}

    (tmp_path / "Gravity.csv").unlink()
    with pytest.raises(InputError, match="gravity taken out"):
        read_tables(path)


def test_sensor_loggers_json_is_read_in_pieces(tmp_path, monkeypatch):
    monkeypatch.setattr(text, "CHUNK_CHARS", 150)
    records = [
        {
            "sensor": sensor,
            "time": str(START_S * 10**9 + n * 10**8),
            "seconds_elapsed": str(n / 10),
        }
        | values
        for sensor, values in (
            ("Annotation", {"text": 'a "}" and a {'}),
            ("TotalAcceleration", {"z": "9.80665", "y": "0", "x": "0.980665"}),
            ("HeartRate", {"bpm": "61"}),
        )
        for n in range(3)
    ]

    assert read(tmp_path, json.dumps(records, indent=1)) == {
        "acc": LYING_FLAT,
        "heart_rate": ([0, 0.1, 0.2], [61] * 3),
    }


@pytest.mark.parametrize(
    ("files", "cause"),
    [
        ({"a.txt": "one", "b.txt": "two"}, "holds no recording or export"),
        ({"H10_MAGN.txt": POLAR["H10_MAGN.txt"]}, "holds no ECG"),
        ({"Magnetometer.csv": phone_file(48)}, "holds no acceleration"),
        (
            {"H10_ECG.txt": POLAR["H10_ECG.txt"].replace("85", "x"), "a.txt": "one"},
            "'H10_ECG.txt': line 2",
        ),
        (IPHONE | {"Gravity (2).csv": phone_file(9.8)}, "comes twice"),
        ({"xl/workbook.xml": ""}, "save it as CSV"),
        ({"huge.csv": " " * 20_000_000}, "larger than the limit"),
        ({f"{n}.csv": "" for n in range(101)}, "more than 100 tables"),
    ],
)
def test_a_bad_export_gets_its_cause_named(tmp_path, files, cause):
    with pytest.raises(InputError, match=cause):
        collected(read_tables(saved(tmp_path, files, packed=True))[0])


@settings(max_examples=100)
@given(st.dictionaries(st.integers(0, 2000), st.integers(0, 255), max_size=4))
def test_a_damaged_zip_is_read_or_refused_in_one_line(tmp_path_factory, damage):
    path = saved(tmp_path_factory.getbasetemp(), IPHONE, packed=True)
    content = bytearray(path.read_bytes())
    for place, byte in damage.items():
        content[place % len(content)] = byte
    path.write_bytes(content)
    try:
        outcome = " ".join(collected(read_tables(path)[0]))
    except InputError as error:
        outcome = str(error)

    assert outcome
    assert outcome.isprintable()


def test_links_in_a_folder_are_not_followed(tmp_path):
    (tmp_path / "export").mkdir()
    (tmp_path / "export" / "H10_ECG.txt").symlink_to(
        saved(tmp_path, POLAR) / "H10_ECG.txt"
    )

    with pytest.raises(InputError, match="holds no"):
        read_tables(tmp_path / "export")


def downloaded(entities):
    rows = (
        f"{entity},{state},2026-01-31T22:{minute:02}:00.000Z\n"
        for entity, states in entities.items()
        for minute, state in enumerate(states.split())
    )
    return "entity_id,state,last_changed\n" + "".join(rows)


def test_a_history_gives_the_beds_signals_and_the_rooms_events(tmp_path):
    signals = opened(
        tmp_path,
        downloaded(
            {
                "sensor.mr60bha2_real_time_heart_rate": "61.5 62",
                "sensor.mr60bha2_real_time_respiratory_rate": "14",
                "sensor.mr60bha2_distance": "80",
                "binary_sensor.mr60bha2_person_information": "off on",
                "sensor.bedroom_temperature": "20 68 unavailable",
                "light.hall": "on unavailable on off on",
            }
        ),
    )

    assert signals.start == (START_S, True)
    assert collected(signals) == {
        "in_bed": ([0, 60], [0, 1]),
        "heart_rate": ([0, 60], [61.5, 62]),
        "breathing_rate": ([0], [14]),
    }
    assert not signals.absence_is_certain
    assert [reading.value for reading in signals.room[:-1]] == [20, 20, None]
    assert signals.room[-1] == RoomEvent(
        240, "light.hall", CauseKind.LIGHT, "Hall", "on", operable=True
    )


def test_a_history_of_two_sides_needs_two_sleepers(tmp_path):
    content = downloaded(
        {"binary_sensor.right_in_bed": "off", "binary_sensor.left_in_bed": "on"}
    )
    with pytest.raises(InputError, match="one such entity for each sleeper"):
        opened(tmp_path, content)

    sides = read_tables(tmp_path / "table.csv", sleepers=2)
    assert [collected(side)["in_bed"][1] for side in sides] == [[1], [0]]


def test_a_history_without_a_bed_or_beyond_the_limit_is_refused(tmp_path, monkeypatch):
    with pytest.raises(InputError, match="no entity's id shows presence"):
        opened(tmp_path, downloaded({"light.hall": "on off"}))
    monkeypatch.setattr(history, "MOST_ROWS", 1)
    with pytest.raises(InputError, match="at most 1 rows"):
        opened(tmp_path, downloaded({"light.hall": "on off"}))
