"""Files of every kind, through the engine."""

import os
import shutil
import zipfile
from pathlib import Path
from zoneinfo import ZoneInfo

import numpy as np
import pytest
import soundfile
from edfio import Edf, EdfSignal

from sleep_radar_dsp.analysis import (
    Options,
    Source,
    analyze,
    analyze_dated,
    read_observations,
)
from sleep_radar_dsp.errors import InputError
from sleep_radar_dsp.formats.echo_file import write_echo_file
from sleep_radar_dsp.formats.mr60_capture import CaptureHeader, encode_piece
from sleep_radar_dsp.sleep.settings import BedSettings
from sleep_radar_dsp.sleep.stages import Stage
from sleep_radar_lab.emulators.mr60 import Module, Scene
from sleep_radar_lab.simulator import HOUR, Scenario

from ..video.films import film
from .recordings import START_S, history, mat_table, table

BERLIN = Options(zone=ZoneInfo("Europe/Berlin"))


def test_a_table_gives_its_night_on_a_grid_from_its_first_row(tmp_path):
    analysis = analyze(mat_table(tmp_path))
    (sleeper,) = analysis.sleepers
    (night,) = analysis.nights

    assert (analysis.source, analysis.duration_s, len(sleeper.stages)) == (
        Source.TABLE,
        2 * HOUR,
        240,
    )
    assert (sleeper.stages[0], sleeper.stages[12], sleeper.stages[-1]) == (
        Stage.OUT_OF_BED,
        Stage.AWAKE,
        Stage.OUT_OF_BED,
    )
    assert (
        sleeper.total_sleep_s
        == night.summary.total_sleep_s
        == pytest.approx(5400, abs=700)
    )
    assert sleeper.present_fraction == pytest.approx(6610 / 7200, abs=0.005)
    assert (sleeper.heart_bpm, sleeper.breaths_per_min) == pytest.approx(
        (60, 14), rel=0.05
    )
    assert (sleeper.pauses, analysis.sounds, analysis.beats_s, analysis.stretches) == (
        None,
    ) * 4


def test_dated_nights_follow_the_files_clock_or_the_given_start(tmp_path):
    path = mat_table(tmp_path)
    plain = analyze(path).nights[0].summary

    own = analyze_dated(path, BERLIN)
    assert own.nights[0].summary.start_s == START_S + plain.start_s
    assert own == analyze_dated(path, BERLIN)
    assert (
        analyze_dated(path, start_s=3e6).nights[0].summary.woke_s == 3e6 + plain.woke_s
    )
    with pytest.raises(InputError, match="name no time zone"):
        analyze_dated(path)
    with pytest.raises(InputError, match="give its start time"):
        analyze_dated(table(tmp_path, time=[0, 30], in_bed=[1, 1]))


def test_a_history_blames_the_light_that_came_before_a_waking(tmp_path):
    (night,) = analyze_dated(history(tmp_path)).nights
    blamed = [
        (a.onset_s - START_S, a.causes[0].source) for a in night.awakenings if a.causes
    ]

    assert blamed == [(pytest.approx(3602, abs=3), "light.hall")]


def test_a_short_stay_is_awake_a_gap_unknown_and_a_doze_not_scored(tmp_path):
    time_s = np.r_[0:540:5, 1800:1860:5]
    path = table(
        tmp_path,
        time=time_s,
        in_bed=time_s < 1000,
        heart_rate=60 + time_s % 7,
        movement=time_s < 20,
    )
    (sleeper,) = analyze(path).sleepers

    assert sleeper.total_sleep_s == 0
    assert [sleeper.stages[n] for n in (0, 15, 50, 61)] == [
        Stage.AWAKE,
        Stage.UNKNOWN,
        Stage.UNKNOWN,
        Stage.OUT_OF_BED,
    ]


def test_a_table_that_says_out_of_bed_is_believed_without_any_movement(tmp_path):
    time_s = np.arange(0, 3600, 10)
    in_bed = (time_s < 1800) | (time_s >= 2100)
    path = table(tmp_path, time=time_s, in_bed=in_bed, movement=0 * time_s)

    assert analyze(path).sleepers[0].stages[61:69] == (Stage.OUT_OF_BED,) * 8


def chest_signals(fs=125, seconds=120):
    time_s = np.arange(fs * seconds) / fs
    ecg = np.exp(-(((time_s % 0.8 - 0.4) / 0.015) ** 2))
    chest = np.sin(2 * np.pi * time_s / 5) * ((time_s < 60) | (time_s > 80))
    return time_s, ecg, chest + 0.02 * ecg


def test_a_wearable_gives_the_same_from_a_table_and_from_edf(tmp_path):
    time_s, ecg, chest = chest_signals()
    Edf([EdfSignal(ecg, 125, label="ECG"), EdfSignal(chest, 125, label="Thor")]).write(
        tmp_path / "psg"
    )

    for path in (table(tmp_path, time=time_s, ecg=ecg, chest=chest), tmp_path / "psg"):
        analysis = analyze(path)
        (sleeper,) = analysis.sleepers
        assert analysis.duration_s == pytest.approx(120)
        assert analysis.beats_s == pytest.approx(0.4 + 0.8 * np.arange(150), abs=0.02)
        assert (sleeper.heart_bpm, sleeper.breaths_per_min) == pytest.approx(
            (75, 12), abs=0.5
        )
        assert [(p.start_s, p.end_s) for p in sleeper.pauses] == [
            pytest.approx((60, 80), abs=3)
        ]


def test_presence_from_one_column_overrules_a_wearable_in_the_others(tmp_path):
    time_s, ecg, _ = chest_signals()
    in_bed = np.full(len(time_s), np.nan)
    in_bed[[0, 30 * 125]] = 0, 1
    seen = list(read_observations(table(tmp_path, time=time_s, in_bed=in_bed, ecg=ecg)))

    assert [o.time_s for o in seen] == list(range(120))
    assert (seen[20].presence, seen[20].heart_bpm) == ("absent", None)
    assert (seen[100].presence, seen[100].heart_bpm) == (
        "still",
        pytest.approx(75, abs=1),
    )


def test_acceleration_alone_is_activity_and_with_more_is_also_time_in_bed(tmp_path):
    time_s = np.arange(1500) / 25
    noise = np.random.default_rng(0).normal(0, 0.003, (3, 1500))
    motion = {
        "time": time_s,
        "acc_x": noise[0],
        "acc_y": noise[1],
        "acc_z": 1 + noise[2],
    }
    alone = analyze(table(tmp_path, **motion, gyro_x=noise[0]))
    worn = analyze(
        table(
            tmp_path, **motion, heart_rate=np.where(time_s % 5, np.nan, 60 + time_s % 3)
        )
    )

    assert (alone.sleepers, worn.sleepers[0].present_fraction) == (None, 1)
    for analysis in (alone, worn):
        assert sum(s.duration_s for s in analysis.stretches) == pytest.approx(60, abs=5)
    with pytest.raises(InputError, match="gyroscope alone"):
        analyze(table(tmp_path, time=time_s, gyro_x=noise[0]))


def test_a_radar_clip_gives_both_sleepers_rates_and_reports_progress(tmp_path):
    room = Scenario(70, seed=1)
    room.sleeper(restless=0, variability=0)
    room.sleeper(restless=0, variability=0)
    write_echo_file(tmp_path / "clip", room.echoes())
    steps = []
    options = Options(BedSettings(sleepers=2))
    near, far = analyze(
        tmp_path / "clip", options, lambda *step: steps.append(step)
    ).sleepers

    assert (near.distance_m, far.distance_m) == pytest.approx((0.6, 1.3), abs=0.15)
    assert (near.breaths_per_min, far.breaths_per_min) == pytest.approx(
        (14, 16.5), abs=0.5
    )
    assert (near.stages, near.pauses) == ((Stage.AWAKE,) * 3, ())
    assert steps[-1] == (70, 70)
    assert next(read_observations(tmp_path / "clip")).time_s == 0
    with pytest.raises(InputError, match="give its start time"):
        analyze_dated(tmp_path / "clip")


def test_a_kits_raw_recording_has_its_own_clock(tmp_path):
    pieces = Module(Scene.breathing(60, per_min=18)).pieces()
    (path := tmp_path / "night").write_bytes(
        CaptureHeader(START_S).encode()
        + b"".join(encode_piece(*piece) for piece in pieces)
    )
    analysis = analyze_dated(path)

    assert (analysis.source, analysis.start_s) == (Source.KIT, START_S)
    assert analysis.duration_s == pytest.approx(60, abs=3)
    assert analysis.sleepers[0].breaths_per_min == pytest.approx(18, abs=1)


def test_a_video_gives_its_breathing_rate_and_coughs(tmp_path):
    film(tmp_path / "test.mp4", 30, coughs_s=[12.5])
    analysis = analyze(tmp_path / "test.mp4")

    assert analysis.sleepers[0].breaths_per_min == pytest.approx(18, abs=1)
    assert [(s.kind, s.end_s) for s in analysis.sounds] == [
        ("cough", pytest.approx(12.5, abs=0.5))
    ]


def test_audio_gives_sounds_and_no_sleepers(tmp_path):
    soundfile.write(tmp_path / "quiet.wav", np.zeros((22050, 2)), 11025)
    analysis = analyze(tmp_path / "quiet.wav")

    assert (analysis.duration_s, analysis.sounds, analysis.sleepers) == (2, (), None)
    with pytest.raises(InputError, match="holds no night"):
        read_observations(tmp_path / "quiet.wav")


@pytest.mark.parametrize(
    ("name", "content", "cause"),
    [
        ("a.npz", b"", "the file is empty"),
        ("a.npz", b"time,ecg", "its name says an .npz archive"),
        ("a.npz", b"PK\x03\x04 cut off", "cannot be unpacked"),
        ("a.npy", b"\x93NUMPY", "a bare .npy array"),
        ("a.m4a", b"\0\0\0\x20ftypM4A ", "audio cannot be decoded"),
        ("a.mp4", b"\0\0\0\x20ftypisom", "video"),
    ],
)
def test_what_cannot_be_read_is_named(tmp_path, name, content, cause):
    (tmp_path / name).write_bytes(content)
    with pytest.raises(InputError, match=cause):
        analyze(tmp_path / name)


def test_packed_edf_files_are_explained(tmp_path):
    with zipfile.ZipFile(tmp_path / "cpap.zip", "w") as archive:
        archive.writestr("night/BRP.edf", "0")
    with pytest.raises(InputError, match="unpack it"):
        analyze(tmp_path / "cpap.zip")


def test_a_missing_file_and_a_pipe_are_refused_at_once(tmp_path):
    with pytest.raises(InputError, match="no such file"):
        analyze(tmp_path / "pipe")
    os.mkfifo(tmp_path / "pipe")
    with pytest.raises(InputError, match="not a regular file"):
        analyze(tmp_path / "pipe")


def test_static_reflectors_are_nobody_in_a_folder_and_in_a_zip_are_explained(
    data_dir, tmp_path
):
    folder = data_dir / "radar/bgt60_raw/reflectors_a"
    (nobody,) = analyze(folder).sleepers

    assert (nobody.present_fraction, nobody.distance_m, nobody.breaths_per_min) == (
        0,
        None,
        None,
    )
    with pytest.raises(InputError, match="unpack"):
        analyze(Path(shutil.make_archive(tmp_path / "packed", "zip", folder)))
