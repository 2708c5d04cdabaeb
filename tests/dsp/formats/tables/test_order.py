"""Real clocks: late batches, wild times, one start with a rate, and no times at all."""

from zoneinfo import ZoneInfo

import numpy as np
import pytest

from sleep_radar_dsp.formats.notes import Notes
from sleep_radar_dsp.formats.tables import text

from .helpers import collected, opened, read
from .test_exports import START_S


@pytest.mark.parametrize("chunk", [200, 1 << 20])
@pytest.mark.parametrize("off_by_s", [-START_S, -400, 400, 1e9])
@pytest.mark.parametrize("first", [20, 97])
def test_a_stretch_of_wild_times_is_skipped(
    tmp_path, monkeypatch, chunk, off_by_s, first
):
    monkeypatch.setattr(text, "CHUNK_CHARS", chunk)
    wild, notes = range(first, first + 2), Notes()
    rows = "".join(
        f"{START_S + n + off_by_s * (n in wild):.0f},{n}\n" for n in range(120)
    )
    kept = [n for n in range(120) if n not in wild]

    assert read(tmp_path, "time,movement\n" + rows, notes=notes) == {
        "movement": (kept, kept)
    }
    assert notes.warnings == [
        f"wild times were skipped in 2 rows, from line {first + 2} on"
    ]


def test_a_clock_that_is_set_after_the_first_row_does_not_date_the_recording(tmp_path):
    rows = "".join(f"{START_S + n},{n}\n" for n in range(20))
    signals = opened(tmp_path, "time,movement\n0,0\n" + rows)

    assert (signals.start, len(collected(signals)["movement"][0])) == (
        (START_S, True),
        20,
    )


@pytest.mark.parametrize("header", ["Phone timestamp", "Phone Data RX timestamp"])
def test_beats_that_arrive_in_batches_are_timed_by_their_intervals(tmp_path, header):
    notes, arrivals = Notes(), [0, 1, 8, 9, 10, 5, 6, 7, 8, 9, 10, 11]
    rows = "".join(
        f"2026-01-31T23:00:{at:02}.000;1000;{int(n == 3)}\n"
        for n, at in enumerate(arrivals)
    )
    found = read(tmp_path, f"{header};PP-interval [ms];blocker\n" + rows, notes=notes)

    assert found["rr_ms"][0] == [0, 1, 2, *range(4, 12)]
    assert "steps back some seconds" in notes.warnings[0]


def test_beats_that_share_a_time_are_spread_and_a_pause_stays(tmp_path):
    rows = "".join(f"{START_S + at}000, 500, 0\n" for at in (0, 1, 1, 2, 2, 60))
    times, _ = read(tmp_path, "timestamp, rr, since_start \n\n" + rows)["rr_ms"]

    assert times == [0, 0.5, 1, 1.5, 2, 60]


@pytest.mark.parametrize(
    ("content", "start"),
    [
        (f"Resp,Timestamp,fs\n1,{START_S}000,20\n2\n3", START_S),
        (
            f"chest,time,sample_rate\n1,{START_S},20\n2,{START_S},20\n3,{START_S},20\n",
            START_S,
        ),
        ("# Sampling rate: 20 Hz\nchest\n1\n2\n3\n", None),
    ],
)
def test_one_start_and_a_rate(tmp_path, content, start):
    signals = opened(tmp_path, content)

    assert (signals.start and signals.start.time_s) == start
    assert collected(signals) == {"chest": ([0, 0.05, 0.1], [1, 2, 3])}


@pytest.mark.parametrize(
    "content",
    [
        "800\n1000\n900",
        "0,8\r\n1\r\n0,9\r\n",
        "RR (ms)\n800\n1000\n900\n",
        "duration,offline\n800,false\n1000,false\n900,false\n700,true\n",
    ],
)
def test_intervals_without_times_lie_end_to_end_from_the_date_in_the_name(
    tmp_path, content
):
    signals = opened(
        tmp_path, content, "2026-01-31 23-00-00.txt", zone=ZoneInfo("Europe/Berlin")
    )

    assert signals.start == (START_S, True)
    np.testing.assert_allclose(
        collected(signals)["rr_ms"], [[0.8, 1.8, 2.7], [800, 1000, 900]]
    )
