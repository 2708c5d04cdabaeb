"""EDF and EDF+."""

import datetime as dt
from zoneinfo import ZoneInfo

import numpy as np
import pytest
from edfio import Edf, EdfSignal, Recording
from hypothesis import given, settings
from hypothesis import strategies as st

from sleep_radar_dsp.analysis import analyze
from sleep_radar_dsp.errors import InputError
from sleep_radar_dsp.formats.edf import is_edf, read_edf
from sleep_radar_dsp.formats.notes import Notes

from .tables.helpers import collected

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning:edfio")


def channel(label, value, fs=10, unit="", seconds=4):
    return EdfSignal(
        np.full(fs * seconds, float(value)),
        fs,
        label=label,
        physical_dimension=unit,
        physical_range=(-2000, 2000),
    )


def written(folder, content):
    path = folder / "night.edf"
    path.write_bytes(content)
    return path


def edf_bytes(*signals, **header):
    return Edf(signals, annotations=[], **header).to_bytes()


def test_a_polysomnogram_gives_its_best_channel_for_each_signal(tmp_path):
    content = edf_bytes(
        channel("EEG Fpz-Cz", 1, seconds=700),
        channel("Resp oro-nasal", 2, seconds=700),
        channel("THOR RES", 3, seconds=700),
        channel("ECG II", 4, fs=100, seconds=700),
        channel("Pulse", 60, fs=1, unit="bpm", seconds=700),
        *(
            channel(f"Accelerometer_{a}", 1000 * (a == "Z"), unit="mg", seconds=700)
            for a in "XYZ"
        ),
        recording=Recording(startdate=dt.date(2026, 1, 31)),
        starttime=dt.time(23),
    )
    signals = read_edf(written(tmp_path, content), ZoneInfo("Europe/Berlin"))
    found = collected(signals)

    assert is_edf(content)
    assert (signals.start, signals.length_s) == ((1_769_896_800, True), 700)
    assert found.keys() == {"ecg", "chest", "acc"}
    assert found["ecg"][0] == pytest.approx(np.arange(70_000) / 100)
    assert [found["ecg"][1][-1], found["chest"][1][-1]] == pytest.approx(
        [4, 3], abs=0.1
    )
    assert found["acc"][1][-1] == pytest.approx([0, 0, 1], abs=0.001)


def test_an_anonymous_recording_has_no_start_and_gravity_shows_a_missing_unit(tmp_path):
    signals = read_edf(
        written(
            tmp_path, edf_bytes(channel("acc_z", 9.8), channel("HR", 60, unit="bpm"))
        )
    )
    found = collected(signals)

    assert signals.start is None
    assert found["heart_rate"][0] == [0, 1, 2, 3]
    assert found["acc"][1][0] == pytest.approx([0, 0, 1], abs=0.01)


def test_an_interrupted_recording_keeps_its_gap(tmp_path):
    content = edf_bytes(channel("Chest", 1, fs=1)).replace(b"EDF+C", b"EDF+D")
    later = content.replace(b"+3\x14\x14", b"+9\x14\x14")

    assert collected(read_edf(written(tmp_path, later)))["chest"][0] == [0, 1, 2, 9]
    with pytest.raises(InputError, match="run backwards"):
        read_edf(written(tmp_path, content.replace(b"+3\x14\x14", b"+1\x14\x14")))


def test_a_recording_that_was_cut_off_keeps_its_whole_records(tmp_path):
    assert read_edf(written(tmp_path, edf_bytes(channel("ECG", 1))[:-5])).length_s == 3


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (
            edf_bytes(channel("EEG C3", 1), channel("Pulse", 1, unit="mV")),
            "it has 'EEG C3', 'Pulse'",
        ),
        (edf_bytes(channel("ECG", 1))[:300], "ends before its first record"),
        (edf_bytes(channel("ECG", 1))[:770], "no whole record"),
        (edf_bytes(channel("ECG", 1, fs=20_000)), "samples a second"),
        (edf_bytes(channel("acc_x", 200)), "name the unit"),
        (b"0       " + b"x" * 1000, "header is damaged"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_bad_file_gets_its_cause_named(tmp_path, content, cause):
    with pytest.raises(InputError, match=cause):
        collected(read_edf(written(tmp_path, content)))


SOUND = edf_bytes(
    channel("ECG", 1), recording=Recording(startdate=dt.date(2026, 1, 31))
)
FIELDS = [
    88,
    168,
    176,
    184,
    192,
    236,
    244,
    252,
    256,
    272,
    464,
    480,
    496,
    512,
    688,
    696,
    788,
]


@settings(max_examples=150)
@given(
    st.dictionaries(
        st.sampled_from(FIELDS),
        st.sampled_from(
            [
                b"0   ",
                b"-1  ",
                b"nan ",
                b"inf ",
                b"1e99",
                b"1e-9",
                b"99999999",
                b"EDF+D",
                b"\xff\0",
                b"    ",
            ]
        ),
        max_size=3,
    )
)
def test_any_damage_gives_ordered_times_or_a_one_line_error(tmp_path_factory, damage):
    content = bytearray(SOUND)
    for place, field in damage.items():
        content[place : place + len(field)] = field
    try:
        found = collected(read_edf(written(tmp_path_factory.getbasetemp(), content)))
    except InputError as error:
        found = {str(error): ([], [])}
    for name, (times, _) in found.items():
        assert name.isprintable()
        assert times == sorted(times)


def varying(label, low, high, fs=1, unit=""):
    values = np.resize(np.linspace(low, high, 20), 60 * fs)
    return EdfSignal(
        values, fs, label=label, physical_dimension=unit, physical_range=(-100, 300)
    )


def test_a_cpap_machines_folder_gives_flow_and_rates_but_no_index_of_the_flow(tmp_path):
    files = {
        "BRP.edf": [varying("Flow.40ms", -1, 1, fs=25, unit="L/s")],
        "PLD.edf": [
            varying("FlowLim.2s", 0, 1),
            varying("RespRate.2s", 13, 15, unit="bpm"),
        ],
        "SA2.edf": [
            varying("SpO2.1s", 95, 97),
            varying("Pulse.1s", 57, 59, unit="bpm"),
        ],
        "EVE.edf": [varying("Crc16", 0, 1)],
    }
    for name, signals in files.items():
        (tmp_path / name).write_bytes(
            edf_bytes(*signals, recording=Recording(startdate=dt.date(2026, 1, 31)))
        )
    analysis = analyze(tmp_path)

    assert analysis.used == {
        "chest": ("BRP.edf: Flow.40ms",),
        "breathing_rate": ("PLD.edf: RespRate.2s",),
        "heart_rate": ("SA2.edf: Pulse.1s",),
    }
    assert set(analysis.ignored) == {
        "EVE.edf",
        "PLD.edf: FlowLim.2s",
        "SA2.edf: SpO2.1s",
    }


def test_a_belt_that_is_not_plugged_in_gives_way_unless_the_user_chose_it(tmp_path):
    path = written(
        tmp_path,
        edf_bytes(channel("Thor", 0, seconds=60), varying("Abdo", -1, 1, fs=10)),
    )
    guessed, chosen = Notes(), Notes({"chest": ["thor"]})
    for notes in (guessed, chosen):
        read_edf(path, notes=notes)

    assert (guessed.used, chosen.used) == ({"chest": ["Abdo"]}, {"chest": ["Thor"]})
    assert guessed.warnings == ["'Thor' shows no change, so it was left out"]
