"""Whatever a file holds, it gives a result or an InputError in one line."""

import gzip
import io
import os
import zipfile

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from sleep_radar_dsp.analysis import analyze
from sleep_radar_dsp.errors import InputError

from ..formats.exports import samples
from ..formats.phones import recorded
from ..formats.tables.test_exports import POLAR


def packed(files):
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w") as archive:
        for name, content in files.items():
            archive.writestr(zipfile.ZipInfo(name), content)
    return file.getvalue()


SEEDS = {
    "export.xml": samples.apple_xml(),
    "apple.csv": samples.apple_csv(),
    "sleep.json": samples.fitbit_sleep(),
    "heart.json": samples.fitbit_heart()[:600],
    "fitbit.csv": samples.fitbit_sums(),
    "garmin.json": samples.garmin_api(),
    "sleepData.json": samples.garmin_sums(),
    "raw_bed_sleep-state.csv": samples.withings()["raw_bed_sleep-state.csv"],
    "sleep.csv": samples.withings_sums(),
    "somnofy.csv": samples.somnofy()[:1500],
    "rr.txt": "800\n900\n1000\n" * 5,
    "belt.csv": "Resp,Timestamp,fs\n1,1769896800000,20\n2\n3\n",
    "table.csv.gz": gzip.compress(b"time,hr,rr\n0,60,0.9\n1,61,1.0\n", mtime=0),
    "worded.csv": "date;hr\n4 Mar 2026 23:00;60\n4 Mar 2026 23:01;61\n",
    "PPI.txt": "Phone timestamp;PP-interval [ms];blocker\n"
    + "2026-01-31T23:00:01.000;987;0\n" * 3,
    "polar.zip": packed(POLAR),
    **{f"sound.{kind}": recorded(kind, 0.1) for kind in ("m4a", "aac", "mp3", "caf")},
}
WORDS = [
    b"",
    b"-",
    b"0",
    b"9" * 12,
    b"1e308",
    b"NaN",
    b"null",
    b"[]",
    b"{}",
    b'"',
    b",",
    b"\n",
    b"\0",
    b"<",
    b"\xff",
]
EDITS = st.tuples(
    st.integers(0, 9999).map(lambda n: n * 0.618 % 1),
    st.integers(0, 4),
    st.sampled_from(WORDS) | st.binary(max_size=4),
)
EXAMPLES = int(os.environ.get("SLEEP_RADAR_EXAMPLES", "15"))


def check(path, content):
    path.write_bytes(content)
    try:
        analysis = analyze(path)
    except InputError as error:
        assert str(error).isprintable()  # noqa: PT017 (either outcome is right)
    else:
        assert np.isfinite(analysis.duration_s)
        assert all(n.summary.start_s < n.summary.end_s for n in analysis.nights)


@pytest.mark.parametrize("name", SEEDS)
@settings(max_examples=EXAMPLES, derandomize=True)
@given(edits=st.lists(EDITS, min_size=1, max_size=4))
def test_any_damage(tmp_path_factory, name, edits):
    seed = SEEDS[name]
    content = bytearray(seed if isinstance(seed, bytes) else seed.encode())
    for share, length, word in edits:
        place = int(share * len(content))
        content[place : place + length] = word
    check(tmp_path_factory.getbasetemp() / name, content)


@settings(max_examples=4 * EXAMPLES, derandomize=True)
@given(content=st.binary(max_size=300))
def test_any_bytes(tmp_path_factory, content):
    check(tmp_path_factory.getbasetemp() / "bytes", content)
