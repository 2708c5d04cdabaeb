"""`sleep-radar analyze`, as a user and as a script see it."""

import io
import json
import sys

import numpy as np
import pytest
import soundfile
from matplotlib.image import imread

from sleep_radar_dsp.activity.records import Body
from sleep_radar_dsp.analysis import Analysis, SleeperAnalysis, Source, analyze
from sleep_radar_dsp.room import Sound, SoundKind
from sleep_radar_lab.analyze import command
from sleep_radar_lab.analyze.contract import as_contract
from sleep_radar_lab.analyze.plot import draw
from sleep_radar_lab.analyze.report import as_report
from sleep_radar_lab.cli import main
from tests.dsp.analysis.recordings import history, table
from tests.dsp.formats.exports.samples import apple_records, apple_xml

NO_NOTES = {"used": {}, "ignored": [], "warnings": []}


@pytest.fixture(autouse=True)
def no_monitor_thread(monkeypatch):
    monkeypatch.setattr(command.tqdm, "monitor_interval", 0)


def run(capsys, *words):
    capsys.readouterr()
    status = main(["analyze", *map(str, words)])
    return status, *capsys.readouterr()


def clip(folder, scenario):
    path = folder / f"{scenario}.npz"
    assert (
        main(["simulate", str(path), "--scenario", scenario, "--duration", "45"]) == 0
    )
    return path


def test_json_has_a_line_for_each_good_input_in_order_and_bad_ones_cost_nothing(
    tmp_path, capsys
):
    (tmp_path / "bad\nname.csv").write_text("time,ecg\n0,x\n")
    soundfile.write(tmp_path / "quiet.flac", np.zeros(8000), 8000)
    inputs = [
        clip(tmp_path, "resting"),
        tmp_path / "bad\nname.csv",
        tmp_path / "quiet.flac",
        "gone.npz",
        history(tmp_path),
    ]
    status, out, err = run(capsys, "--json", *inputs)
    radar, audio, night = map(json.loads, out.splitlines())

    assert status == 2
    assert err.splitlines() == [
        f"sleep-radar: {tmp_path}/bad\\nname.csv: line 2: ecg 'x' is not a number",
        "sleep-radar: gone.npz: no such file or folder",
    ]
    assert audio == {"file": str(inputs[2]), "duration_s": 1, "sounds": []} | NO_NOTES
    assert list(radar) == ["file", "duration_s", *NO_NOTES, "sleepers"]
    assert list(radar["sleepers"][0]) == [
        "distance_m", "present_fraction", "breaths_per_min", "heart_bpm",
        "total_sleep_s", "stages", "nights", "events", "disturbers", "awakenings", "breathing_pauses",
    ]  # fmt: skip
    assert list(night["sleepers"][0]) == list(radar["sleepers"][0])[1:-1]
    assert (pytest.approx(3602, abs=3), "light") in [
        (a["time_s"], a["source"] and a["cause"])
        for a in night["sleepers"][0]["awakenings"]
    ]


def test_nobody_seen_is_an_entry_without_figures(tmp_path, capsys):
    path = clip(tmp_path, "empty")
    status, out, err = run(capsys, path, "--json", "--sleepers", "2")
    nobody = {"nights": [], "events": [], "disturbers": [],
        "distance_m": None, "present_fraction": 0, "breaths_per_min": None, "heart_bpm": None,
        "total_sleep_s": 0, "stages": ["out_of_bed"] * 2, "awakenings": [], "breathing_pauses": [],
    }  # fmt: skip

    assert (status, err, json.loads(out)["sleepers"]) == (0, "", [nobody, nobody])
    assert run(capsys, path)[1].splitlines()[:2] == [
        f"{path}: radar echoes, 45 s",
        "  Nobody seen",
    ]


def test_sleepers_are_listed_nearest_first():
    sleepers = tuple(SleeperAnalysis(distance_m=m) for m in (None, 1.2, 0.5))
    line = as_contract("", Analysis(Source.ECHO_FILE, 0, 1, sleepers), Body())

    assert [sleeper["distance_m"] for sleeper in line["sleepers"]] == [0.5, 1.2, None]


def test_a_video_gives_a_breathing_rate_and_coughs():
    cough = Sound(0.7, 1.1, SoundKind.COUGH, 0)
    analysis = Analysis(
        Source.VIDEO, 0, 60, (SleeperAnalysis(breaths_per_min=15.0),), (cough,)
    )

    assert as_contract("test.mp4", analysis, Body()) == NO_NOTES | {
        "file": "test.mp4",
        "duration_s": 60,
        "sleepers": [{"breaths_per_min": 15.0}],
        "sounds": [{"kind": "cough", "start_s": 0.7, "end_s": 1.1}],
    }
    assert "Cough             1, at 0.7 s" in as_report("test.mp4", analysis, Body())
    assert [lane.get_ylabel() for lane in draw("$", analysis).axes] == ["Sounds"]


def test_energy_grows_with_the_body(tmp_path, capsys):
    time_s = np.arange(1500) / 25
    stride = np.sin(2 * np.pi * 1.8 * time_s)
    path = table(
        tmp_path,
        time=time_s,
        acc_x=1 + 0.25 * stride,
        acc_y=0.1 * stride,
        acc_z=0.1 * stride,
    )

    def kcal(weight):
        line = json.loads(
            run(
                capsys, path, "--json", "--age", 40, "--weight", weight, "--height", 175
            )[1]
        )
        assert list(line) == ["file", "duration_s", *NO_NOTES, "activities"]
        assert list(line["activities"][0]) == ["activity", "start_s", "end_s", "kcal"]
        return sum(activity["kcal"] for activity in line["activities"])

    assert 1 < kcal(55) < kcal(110) < 15
    assert "typical adult" in run(capsys, path)[1]
    assert run(capsys, path, "--height", 1.75) == (
        2,
        "",
        "sleep-radar: height_cm must be from 30 to 280, not 1.75\n",
    )


def test_the_report_and_the_picture_name_what_woke_the_sleeper(tmp_path, capsys):
    path = history(tmp_path)
    status, out, _ = run(capsys, path, "--plot", tmp_path / "night.png")
    hypnogram = draw("night", analyze(path)).axes[0]

    assert status == 0
    assert "just before: Hall" in out
    assert "Hall" in [label.get_text() for label in hypnogram.texts]
    assert imread(tmp_path / "night.png").shape[1] == 1320


def test_pictures_never_overwrite_each_other_or_an_input(tmp_path, capsys):
    names = command._pictures(
        ["a/night.csv", "b/Night.npz", "night-2.csv"], str(tmp_path)
    )
    path = table(tmp_path, time=[0, 30], in_bed=[1, 1])

    assert [name.name for name in names] == [
        "night.png",
        "Night-2.png",
        "night-2-2.png",
    ]
    assert "put --plot after the inputs" in run(capsys, "--plot", path, path)[2]
    assert "cannot write" in run(capsys, path, "--plot", path / "night.png")[2]


def test_only_a_terminal_gets_a_progress_bar(tmp_path, capsys, monkeypatch):
    class Terminal(io.StringIO):
        def isatty(self):
            return True

    monkeypatch.setattr(command, "_BAR_AFTER_S", 0)
    path = table(tmp_path, time=[0, 30], in_bed=[1, 1])
    assert run(capsys, path)[2] == ""
    monkeypatch.setattr(sys, "stderr", Terminal())
    run(capsys, path)
    assert "0%|" in sys.stderr.getvalue()


@pytest.mark.parametrize(
    ("error", "cause"),
    [
        (ModuleNotFoundError(name="av"), "pip install 'sleep-radar[video]'"),
        (ZeroDivisionError("oops"), "which is a bug: ZeroDivisionError"),
    ],
)
def test_a_missing_extra_or_a_bug_costs_only_that_input(
    capsys, monkeypatch, error, cause
):
    def fail(*_):
        raise error

    monkeypatch.setattr(command, "analyze", fail)
    status, _, err = run(capsys, "one", "two")

    assert (status, err.count(cause)) == (2, 2)


def test_a_long_export_is_told_and_drawn_by_the_day(tmp_path):
    (path := tmp_path / "export.xml").write_text(apple_xml(apple_records(days=40)))
    analysis = analyze(path)
    report = as_report("export.xml", analysis, Body())
    (lane,) = draw("export.xml", analysis).axes

    assert "39 d 0:20:00 to 39 d 4:30:00, as scored by Apple Health" in report
    assert "Ignored           StepCount" in report
    assert [bar.get_height() for bar in lane.patches] == [3.75] * 40


def test_use_sets_a_role(capsys, tmp_path):
    path = table(tmp_path, time=[0, 5, 10], hr=[60, 61, 62], b=[70, 71, 72])
    line = json.loads(run(capsys, path, "--use", "heart_rate=b", "--json")[1])

    assert (line["used"]["heart_rate"], line["ignored"]) == (["b"], ["hr"])
