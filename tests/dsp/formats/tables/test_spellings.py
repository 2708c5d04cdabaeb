"""A table means the same however it was saved, or the message says what is wrong."""

import gzip

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from sleep_radar_dsp.errors import InputError
from sleep_radar_dsp.formats.tables import text, timing

from .helpers import opened, read

CLEAN = "time,in_bed,heart_rate,movement\n0,1,61.5,0\n30,1,,1200.5\n60,0,59.25,2\n"
HEADER, *ROWS = CLEAN.splitlines(keepends=True)
EUROPEAN = CLEAN.replace(",", ";").replace(".", ",")
MEANING = {
    "in_bed": ([0, 30, 60], [1, 1, 0]),
    "heart_rate": ([0, 60], [61.5, 59.25]),
    "movement": ([0, 30, 60], [0, 1200.5, 2]),
}
SAVED = {
    "clean": CLEAN,
    **{
        name: CLEAN.encode(name)
        for name in ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32")
    },
    "code page": ("Nuit à la maison\n" + CLEAN).encode("cp1252"),
    "gzip": gzip.compress(CLEAN.encode()),
    "windows": CLEAN.replace("\n", "\r\n"),
    "old mac": CLEAN.replace("\n", "\r"),
    "no last newline": CLEAN.strip(),
    "cut off": CLEAN + "9\0\0\0",
    "stray zero": CLEAN.replace("61.5", "61.5\0"),
    "tabs": CLEAN.replace(",", "\t"),
    "spaces after": CLEAN.replace(",", ", "),
    "spaces between": CLEAN.replace(",,", ",nan,").replace(",", "  "),
    "decimal commas": EUROPEAN,
    "thousands points": EUROPEAN.replace("1200", "1.200"),
    "thousands spaces": EUROPEAN.replace("1200", "1\N{NO-BREAK SPACE}200"),
    "thousands commas": CLEAN.replace("1200.5", '"1,200.5"'),
    "quoted commas": CLEAN.replace("61.5", '"61,5"'),
    "title": "Sleep, time and heart rate\nDate,2026-01-31\n\n" + CLEAN,
    "sep line": "sep=;\n" + EUROPEAN,
    "numpy header": "# " + CLEAN,
    "words": CLEAN.replace(HEADER, " Time (s),In Bed,HEART RATE [bpm],Movement \n"),
    "units row": CLEAN.replace(HEADER, HEADER + "s,,1/min,counts\n"),
    "blank rows": CLEAN.replace("\n", "\n\n  \n,,,\n"),
    "total": CLEAN + "Total,2,120.75,1202.5\n",
    "fence": f"```csv\n{CLEAN}```\n",
    "joined files": CLEAN.replace(ROWS[2], "\ufeff" + HEADER + ROWS[2]),
    "newest first": HEADER + "".join(ROWS[::-1]),
    "notes": CLEAN.replace("\n", ',"a note,\nin two lines"\n'),
    "truth words": CLEAN.replace("0,1,", "0,TRUE,").replace("60,0", "60,off"),
    **{
        word: CLEAN.replace(",,", f",{word},")
        for word in ("NaN", "n/a", "-", "inf", "#DIV/0!", "unavailable")
    },
}
SAVED["notes"] = SAVED["notes"].replace('"a note,\nin two lines"', "note", 1)


@pytest.mark.parametrize("name", SAVED)
def test_a_table_means_the_same_however_it_was_saved(tmp_path, name):
    assert read(tmp_path, SAVED[name]) == MEANING


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("", "the file is empty"),
        (" \n\n", "the file is empty"),
        (bytes(range(256)), "not a kind of recording"),
        ("a,b\n1,2\n", "needs a header with a time column"),
        (HEADER, "a header but no rows"),
        ("time,ecg\n0,\n1,\n", "no values under ecg"),
        (
            CLEAN.replace("61.5", "about 61"),
            "line 2: heart_rate 'about 61' is not a number",
        ),
        (CLEAN.replace("59.25", "59,25"), "line 4 has 5 cells, but the header has 4"),
        (CLEAN.replace("30,", ","), "line 3 has no time"),
        (
            "time;rr_ms\n0;987\n1;1,023\n",
            "line 3: rr_ms '1,023' may have a decimal comma",
        ),
        ("time;rr_ms\n0;987\n1;1.023\n", "line 3: a beat interval of 1.023 ms"),
        ("time,ecg" + ",x" * 999 + "\n0,1\n", "1,001 columns; the limit is 1,000"),
        (
            "time,ecg\n" + "".join(f"{n / 20_000},{n}\n" for n in range(500)),
            "more than 10000 samples",
        ),
        ('[{"time": 0, "hr": 60}]', "this JSON is not from"),
        ("time,watts\n0,1\n", "it has 'time', 'watts'"),
        ("time,pulse\n0,0.3\n", "'pulse' is typically 0.3"),
        ("chest\n1\n2\n", "the rows have no times"),
        ("chest,fs\n1,0\n2\n", "the rate must be above 0"),
        ("time,acc_x [furlongs]\n0,1\n", "not a unit for acc"),
        ("time,acc_x,acc_y,acc_z\n0,0,0,256\n", "name the unit"),
        ("time,ecg\n0," + "1" * 2_000_000 + "\n", "a line is longer"),
        ("time,ecg\n0," + "1" * 70_000 + "\n1,1\n", "a line is longer"),
        (gzip.compress(CLEAN.encode())[:-12], "cannot be unpacked"),
        (
            gzip.compress(b"time,ecg\n0,1\n" + (b" " * 9999 + b"\n") * 1000),
            "larger than the limit",
        ),
    ],
    ids=lambda value: str(value)[:25],
)
def test_a_bad_table_gets_its_cause_named(tmp_path, content, cause):
    with pytest.raises(InputError, match=cause):
        read(tmp_path, content)


@pytest.mark.parametrize(
    "content",
    [
        "time;rr_ms\n0;987\n1,5;1.023\n",
        'time,rr_ms\n0,987\n1.5,"1,023"\n',
        "time,rr [s]\n0,0.987\n1.5,1.023\n",
    ],
)
def test_other_cells_settle_whether_a_mark_means_thousands(tmp_path, content):
    assert read(tmp_path, content) == {"rr_ms": ([0, 1.5], [987, 1023])}


@pytest.mark.parametrize(
    ("unit", "one_g"),
    [
        ("", 1),
        ("", 9.80665),
        ("", 1000),
        (" [mg]", 1000),
        (" (m/s²)", 9.80665),
        ("_g", 1),
    ],
)
def test_acceleration_comes_in_g(tmp_path, unit, one_g):
    content = (
        f"time,acc_z{unit},acc_y{unit},acc_x{unit}\n0,{one_g},0,0\n1,0,0,0\n2,,1,1\n"
    )

    assert read(tmp_path, content.encode("cp1252")) == {
        "acc": ([0, 1], [[0, 0, 1], [0, 0, 0]])
    }


def test_a_column_without_values_counts_as_absent(tmp_path):
    assert opened(tmp_path, "time,in_bed,ecg\n0,,1\n").kinds == {"ecg"}


def test_samples_that_share_a_coarse_time_are_spread_out(tmp_path):
    content = "time,ecg\n" + "".join(f"{second},1\n" * 4 for second in (0, 1, 2, 60))

    assert read(tmp_path, content)["ecg"][0] == [
        *np.arange(0, 3, 0.25),
        60,
        60.25,
        60.5,
        60.75,
    ]


def test_a_large_table_with_its_newest_row_first_is_refused(tmp_path, monkeypatch):
    monkeypatch.setattr(timing, "MOST_REVERSED_CHARS", 10)
    with pytest.raises(InputError, match="newest row comes first"):
        read(tmp_path, SAVED["newest first"])


@settings(max_examples=15)
@given(chunk=st.integers(60, 3000))
def test_the_result_does_not_depend_on_where_the_text_is_cut(tmp_path_factory, chunk):
    folder = tmp_path_factory.mktemp("cut")
    rows = (f'{t * 7};{t},5;{"" if t < 150 else 60};"a\nb"\n' for t in range(200))
    content = "time;chest;heart_rate;note\n" + "".join(rows)
    whole = read(folder, content)
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(text, "CHUNK_CHARS", chunk)
        assert read(folder, content) == whole
    assert [len(times) for times, _ in whole.values()] == [200, 50]


HEADERS = [
    "time,in_bed,rr_ms,ecg",
    "date;time;acc_x;acc_y",
    "entity_id,state,last_changed\nsensor.heart_rate,60,2026-01-31T23:00:00Z",
    "Phone timestamp;sensor timestamp [ns];ecg [uV]",
    "time,seconds_elapsed,z,y,x",
    '[{"sensor":"Accelerometer","time":',
]
PIECES = [
    *',,,;;\n\n\n"-.:/ 0019eT+{}\0',
    "1e999",
    "1e308",
    "nan",
    "2026-01-31",
    "01/02/26",
    "23:59",
    "Z",
    "on",
    "Mar",
]


@settings(max_examples=150)
@given(st.sampled_from(HEADERS), st.lists(st.sampled_from(PIECES), max_size=40))
def test_any_text_gives_ordered_times_or_a_one_line_error(
    tmp_path_factory, header, pieces
):
    try:
        signals = read(tmp_path_factory.getbasetemp(), header + "\n" + "".join(pieces))
    except InputError as error:
        signals = {str(error): ([], [])}
    for name, (times, _) in signals.items():
        assert name.isprintable()
        assert times == sorted(times)
        assert np.isfinite(times).all()
