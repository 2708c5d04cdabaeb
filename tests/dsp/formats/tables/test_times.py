"""Time columns: every spelling gives the same seconds and the same start."""

from datetime import UTC, datetime, timedelta
from zoneinfo import ZoneInfo

import pytest

from sleep_radar_dsp.errors import InputError
from sleep_radar_dsp.formats.signals import Start

from .helpers import collected, opened

BERLIN = ZoneInfo("Europe/Berlin")
# Over a midnight at which day and month could be swapped.
FIRST = datetime(2026, 3, 4, 23, 59, 30, tzinfo=BERLIN)
MOMENTS = [FIRST + timedelta(seconds=seconds) for seconds in (0, 30, 60, 90)]


def timed(folder, cells, header="time", zone=BERLIN):
    content = f"{header};heart_rate\n" + "".join(f"{cell};60\n" for cell in cells)
    signals = opened(folder, content, zone=zone)
    return signals.start, collected(signals)["heart_rate"][0]


@pytest.mark.parametrize(
    "spelling",
    [
        "%Y-%m-%dT%H:%M:%S", "%Y-%m-%d %H:%M:%S.%f%z", "%Y/%m/%d %H:%M:%S", "%d.%m.%Y %H:%M:%S,000",
        "%d/%m/%Y %H:%M:%S", "%m/%d/%Y %I:%M:%S %p", "%m/%d/%y %H:%M:%S", "%d-%b-%Y %H:%M:%S",
        "%B %d, %Y at %I:%M:%S %p", "%a, %d %b %Y %H:%M:%S %z", "%H:%M:%S %d.%m.%y", "%Y%m%dT%H%M%S",
    ],
)  # fmt: skip
def test_dates(tmp_path, spelling):
    cells = [moment.strftime(spelling) for moment in MOMENTS]

    assert timed(tmp_path, cells) == (Start(FIRST.timestamp(), True), [0, 30, 60, 90])


@pytest.mark.parametrize(
    ("header", "spell"),
    [
        ("time", lambda m: m.timestamp()),
        ("timestamp", lambda m: int(m.timestamp()) * 1000),
        ("time", lambda m: int(m.timestamp()) * 10**9),
        ("time_ms", lambda m: int(m.timestamp()) * 1000),
        ("time", lambda m: f"{(m.timestamp() + 3600) / 86400 + 25569:.6f}"),
        ("time [UTC]", lambda m: f"{m.astimezone(UTC):%F %T}"),
        ("date;time", lambda m: f"{m:%d.%m.%Y;%T}"),
    ],
)
def test_unix_time_spreadsheet_days_and_other_headers(tmp_path, header, spell):
    start, times = timed(tmp_path, map(spell, MOMENTS), header)

    assert (start.time_s, times) == (
        pytest.approx(FIRST.timestamp(), abs=1e-3),
        [0, 30, 60, 90],
    )


@pytest.mark.parametrize(
    ("header", "cells"),
    [
        ("time", [46000, 46030, 46060]),
        ("time", [-30, 0, 30]),
        ("time [min]", [0, 0.5, 1]),
        ("time", ["23:59:30", "00:00:00", "00:00:30"]),
        ("time", ["01/02/2026 10:00:00", "01/02/2026 10:00:30", "01/02/2026 10:01"]),
    ],
)
def test_times_that_give_no_certain_date_still_give_seconds(tmp_path, header, cells):
    assert timed(tmp_path, cells, header) == (None, [0, 30, 60])


def test_the_hour_that_comes_twice_needs_the_zone(tmp_path):
    cells = [
        f"2026-10-25 {time}"
        for time in ("01:50", "02:10", "02:50", "02:10", "02:50", "03:10")
    ]

    assert timed(tmp_path, cells)[1] == [0, 1200, 3600, 4800, 7200, 8400]
    with pytest.raises(InputError, match=r"line 5: .* give the time zone"):
        timed(tmp_path, cells, zone=None)


def test_the_hour_that_is_skipped_is_no_gap(tmp_path):
    assert timed(tmp_path, ["2027-03-28 01:59", "2027-03-28 03:00"])[1] == [0, 60]


def test_jitter_is_not_disorder(tmp_path):
    assert timed(tmp_path, [0, 2, 1.5, 3])[1] == [0, 2, 2, 3]


@pytest.mark.parametrize(
    ("cells", "cause"),
    [
        ([0, 200, 400, 600, 800, 100, 300, 500], "out of order; sort the rows by time"),
        ([0, 1e7], "line 3: .* more than 31 days"),
        (["1.79E+18"] * 3, "every row has the same time"),
        (["2026-01-31 23:00", "bedtime"], "line 3: the time 'bedtime' cannot be read"),
        (["2026-02-30 23:00"], "line 2: .* cannot be read"),
        (
            ["2026-01-31 23:00Z", "2026-01-31 23:01"],
            "line 3: .* written unlike those above",
        ),
    ],
)
def test_bad_times_are_named_with_their_line(tmp_path, cells, cause):
    with pytest.raises(InputError, match=cause):
        timed(tmp_path, cells)
