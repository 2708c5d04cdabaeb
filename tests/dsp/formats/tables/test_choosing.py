"""Which column is taken for what, and the account that is given of it."""

import numpy as np
import pytest

from sleep_radar_dsp.errors import InputError
from sleep_radar_dsp.formats.notes import Notes, parse_choices
from sleep_radar_dsp.formats.tables import read_tables

from .helpers import collected, read
from .test_exports import IPHONE, POLAR, POLAR_ECG, phone_file, saved


def noted(folder, columns, *use, step_s=5):
    notes = Notes(parse_choices(use))
    rows = (
        ",".join(
            map(str, [n * step_s, *(np.resize(v, 40)[n] for v in columns.values())])
        )
        for n in range(40)
    )
    found = read(folder, "\n".join([",".join(["time", *columns]), *rows]), notes=notes)
    notes.check_choices()
    return notes, found


@pytest.mark.parametrize(
    ("name", "values", "role", "first"),
    [
        ("fft_hr", [60, 61], "heart_rate", 60),
        ("beats per minute", [60, 61], "heart_rate", 60),
        ("RR Interval in seconds", [0.9, 1], "beat_intervals", 900),
        ("rr", [0.9, 1], "beat_intervals", 900),
        ("rr", [900, 1000], "beat_intervals", 900),
        ("rr", [14, 15], "breathing_rate", 14),
        ("resp", [14, 15], "breathing_rate", 14),
        ("breathing_bpm", [14, 15], "breathing_rate", 14),
        ("left_in_bed", ["on", "off"], "presence", 1),
    ],
)
def test_the_name_and_the_values_decide_together(tmp_path, name, values, role, first):
    notes, found = noted(
        tmp_path, {name: values, "hr_var": [60, 70], "hr_source": ["watch"]}
    )

    assert notes.used == {"time": ["time"], role: [name]}
    assert notes.ignored == ["hr_var", "hr_source"]
    assert [values[0] for _, values in found.values()] == [first]


@pytest.mark.parametrize(
    ("values", "why"),
    [
        ([0.3, 2000], "is typically"),
        ([50, 150], "jumps about"),
        ([0], "shows no change"),
    ],
)
def test_a_column_whose_values_belie_its_name_gives_way(tmp_path, values, why):
    notes, _ = noted(tmp_path, {"pulse": values, "watch_hr": [60, 61]})

    assert (notes.used["heart_rate"], notes.ignored) == (["watch_hr"], ["pulse"])
    assert why in notes.warnings[0]


def test_of_two_rivals_the_other_is_named(tmp_path):
    notes, _ = noted(tmp_path, {"hr_left": [60, 61], "hr_right": [70, 71]})

    assert notes.warnings == ["'hr_right' may hold heart_rate too; 'hr_left' was used"]


def test_rows_of_two_people_are_not_mixed_in_silence(tmp_path):
    notes, _ = noted(tmp_path, {"side": ["left", "right"], "hr": [60, 70]})

    assert "'side' suggests several people" in notes.warnings[0]


def test_the_user_can_set_any_role(tmp_path):
    columns = {
        "heart_rate": [60, 61],
        "A": [300, 301],
        "in_bed": [1],
        "when": range(100, 140),
    }
    notes, found = noted(
        tmp_path, columns, "heart_rate=a", "ignore=in_bed", "time=when"
    )

    assert found == {"heart_rate": (list(range(40)), [300, 301] * 20)}
    assert notes.ignored == ["time", "heart_rate", "in_bed"]
    assert "must be from 25 to 250" in notes.warnings[0]


@pytest.mark.parametrize(
    ("use", "cause"),
    [
        ("movement=typo", "nothing in it is called 'typo'; it has 'time', 'hr', 'a'"),
        ("colour=a", "'a' cannot be used as colour"),
        ("a", "not ROLE=NAME"),
    ],
)
def test_a_choice_that_cannot_be_followed_is_refused(tmp_path, use, cause):
    with pytest.raises(InputError, match=cause):
        noted(tmp_path, {"hr": [60, 61], "a": [1]}, use)


def test_gravity_in_columns_of_its_own_is_added_only_where_it_is_missing(tmp_path):
    header = (
        "time,accelerationX,accelerationY,accelerationZ,gravityX,gravityY,gravityZ\n"
    )
    for z in (0, -1):
        found = read(tmp_path, header + f"0,0.1,0,{z},0,0,-1\n")
        assert found == {"acc": ([0], [[0.1, 0, -1]])}


def test_one_bad_file_does_not_refuse_its_folder(tmp_path):
    notes = Notes()
    files = POLAR | {
        "H10_ACC.txt": POLAR["H10_ACC.txt"].replace("-953", "x"),
        "copy_ECG.txt": POLAR["H10_ECG.txt"],
    }
    (signals,) = read_tables(saved(tmp_path, files), notes=notes)

    assert collected(signals) == {"ecg": POLAR_ECG}
    assert notes.used["ecg"] == ["H10_ECG.txt: ecg [uV]"]
    assert {"H10_ACC.txt", "H10_RR.txt", "H10_MAGN.txt", "notes.txt"} < set(
        notes.ignored
    )
    assert [warning.split(":")[0] for warning in notes.warnings] == [
        "H10_ACC.txt was left out",
        "copy_ECG.txt was left out",
    ]


@pytest.mark.parametrize(
    ("use", "name"),
    [
        ([], "Accelerometer.csv"),
        (["acceleration=WatchTotalAcceleration.csv"], "WatchTotalAcceleration.csv"),
    ],
)
def test_a_phone_comes_before_a_watch_unless_the_user_says_so(tmp_path, use, name):
    notes = Notes(parse_choices(use))
    read_tables(
        saved(tmp_path, IPHONE | {"WatchTotalAcceleration.csv": phone_file(9.8)}),
        notes=notes,
    )

    assert notes.used["acceleration"][-1] == name
