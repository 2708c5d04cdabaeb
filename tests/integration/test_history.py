"""The history file: damage, other versions, a full disk, backups, erasure and size."""

import random
import shutil
import signal
import sqlite3
import subprocess
import sys
from contextlib import closing
from functools import partial
from itertools import count
from pathlib import Path
from unittest.mock import patch

import pytest
from homeassistant.config_entries import ConfigEntryState
from homeassistant.helpers import issue_registry as ir
from hypothesis import given
from hypothesis import strategies as st

from custom_components.sleep_radar import backup
from custom_components.sleep_radar.bed import recovery
from custom_components.sleep_radar.const import DOMAIN
from custom_components.sleep_radar.dsp.durations import DAY_S
from custom_components.sleep_radar.dsp.observation import (
    BreathingPause,
    Observation,
    Presence,
)
from custom_components.sleep_radar.dsp.room import (
    CauseKind,
    Quantity,
    RoomEvent,
    RoomReading,
)
from custom_components.sleep_radar.dsp.sleep.records import Cough, Exposure
from custom_components.sleep_radar.dsp.sleep.sensors import Reading, Signal
from custom_components.sleep_radar.history import (
    HistoryError,
    corrections,
    journal,
    nights,
    schema,
)
from custom_components.sleep_radar.history.database import Database
from custom_components.sleep_radar.repairs import async_create_fix_flow

from .bedroom import HOUR, MINUTE
from .nights import make_night, seconds

FORMAT_1 = Path(__file__).parent / "fixtures" / "history-format-1.db"
FORMAT_2 = FORMAT_1.with_name("history-format-2.db")
PAGE = 4096
# Migrates a file, and is killed before the statement with the given number.
KILLED_MIGRATION = """
import itertools, os, runpy, signal, sqlite3, sys
schema, path, last = sys.argv[1:]
db, begun = sqlite3.connect(path, isolation_level=None), itertools.count()
db.execute("PRAGMA journal_mode = WAL")
db.execute("PRAGMA cache_size = 1")
db.set_trace_callback(
    lambda _: next(begun) == int(last) and os.kill(os.getpid(), signal.SIGKILL)
)
runpy.run_path(schema)["migrate"](db)
"""


@pytest.fixture
def history_file(hass_config_dir):
    path = Path(hass_config_dir, DOMAIN, "history.db")
    path.parent.mkdir()
    return path


def issues(home):
    return {issue.translation_key for issue in ir.async_get(home).issues.values()}


def noisy_night(start_s, rng):
    """Every lane full of noise and twenty suspects: as large as a night gets."""
    lanes = {
        lane: tuple(rng.gauss(mean, spread) for _ in range(960))
        for lane, mean, spread in (
            ("movement", 0.5, 0.3),
            ("breaths_per_min", 14, 1.5),
            ("heart_bpm", 60, 5),
            ("snoring_s", 10, 5),
            ("sound_db", 35, 4),
            ("light_lx", 5, 2),
            ("temperature_c", 19, 0.5),
            ("humidity_percent", 50, 2),
        )
    }
    exposures = tuple(
        Exposure(f"switch.s{n}", CauseKind.APPLIANCE, f"S{n}", "on", 5, 1, rng.random())
        for n in range(20)
    )
    times_s = sorted(start_s + rng.uniform(0, 8 * HOUR) for _ in range(30))
    coughs = [Cough(t, t + 0.4, rng.gauss(60, 5), "soft", 0, False) for t in times_s]
    return make_night(start_s, lanes=lanes, exposures=exposures, coughs=coughs)


async def test_a_file_of_format_1_opens_with_its_nights_and_its_night_under_way(
    history_file, evening, set_up_bed
):
    shutil.copy(FORMAT_1, history_file)
    evening.move_to("2026-11-02 22:41:00+00:00")

    bedroom = await set_up_bed(entry_id="bed")
    await bedroom.lie_still(5)

    report = await bedroom.call("get_report")
    assert report["night"]["total_sleep_s"] == 28200
    assert report["night"]["wakings"][0]["causes"][0]["name"] == "Boiler"
    assert report["under_way"]["bedtime"] == "2026-11-02T22:00:00+00:00"
    assert bedroom.state("switch.bed_sound_detection") == "off"
    assert bedroom.source.resumed_from == {"delivered": 7}


def test_an_older_file_is_migrated_whole_or_not_at_all(history_file):
    shutil.copy(FORMAT_1, history_file)
    database = Database(history_file, on_damage=pytest.fail)
    step = "ALTER TABLE nights ADD COLUMN note TEXT;"
    released = schema.MIGRATIONS

    with (
        patch.object(schema, "MIGRATIONS", [*released, f"{step} DROP TABLE missing;"]),
        pytest.raises(HistoryError),
    ):
        database.run(schema.format_of)
    with patch.object(schema, "MIGRATIONS", [*released, step]):
        assert database.run(schema.format_of) == len(released) + 1
    assert len(database.run(lambda db: nights.summaries(db, "bed_left"))) == 1
    database.close()


def test_a_migration_that_is_killed_at_any_step_loses_nothing(tmp_path):
    def rows(db):
        tables = ("nights", "details", "journal", "facts", "records")
        return [db.execute(f"SELECT * FROM {table}").fetchall() for table in tables]

    with closing(sqlite3.connect(shutil.copy(FORMAT_1, tmp_path))) as db:
        before = rows(db)
    for step in count():
        path = Path(shutil.copy(FORMAT_1, tmp_path / f"{step}.db"))
        command = [sys.executable, "-I", "-c", KILLED_MIGRATION, schema.__file__]
        ended = subprocess.run([*command, path, str(step)], check=False).returncode
        with closing(Database(path, on_damage=pytest.fail)) as database:
            assert database.run(rows) == before
            assert database.run(schema.format_of) == 2
            assert database.run(lambda db: corrections.last_s(db, "bed_left")) == 0
        if ended != -signal.SIGKILL:
            break

    assert ended == 0
    assert step >= 4


async def test_a_night_from_format_1_can_be_edited(history_file, set_up_bed):
    shutil.copy(FORMAT_1, history_file)
    bedroom = await set_up_bed(entry_id="bed")
    before = (await bedroom.call("get_report"))["night"]

    await bedroom.call(
        "edit_night", edit="reject_cause", waking=before["wakings"][0]["onset"]
    )
    assert (await bedroom.call("get_report"))["night"]["wakings"][0]["causes"] == []
    await bedroom.call("edit_night", edit="undo")
    assert (await bedroom.call("get_report"))["night"] == before


async def test_a_file_of_format_2_opens_with_edits_that_can_be_undone(
    history_file, set_up_bed
):
    shutil.copy(FORMAT_2, history_file)
    bedroom = await set_up_bed("Left", "Right", entry_id="bed")
    right = bedroom.device_id(1)

    night = (await bedroom.call("get_report", device_id=right))["night"]
    assert (len(night["edits"]), night["total_sleep_s"]) == (8, 28200)
    undone = await bedroom.call("edit_night", device_id=right, edit="undo_all")
    assert sorted((n["sleeper"], n["total_sleep_s"]) for n in undone["nights"]) == [
        ("Left", 3000),
        ("Left", 28200),
    ]


def test_edits_are_salvaged_and_damaged_ones_leave_their_night(history_file, tmp_path):
    with (
        closing(sqlite3.connect(shutil.copy(FORMAT_2, tmp_path))) as damaged,
        closing(Database(history_file, on_damage=pytest.fail)) as database,
    ):
        database.run(lambda db: nights.salvage(damaged, db))
        (summary,) = database.run(lambda db: nights.summaries(db, "bed_right"))
        read = partial(nights.get, owner="bed_right", start_s=summary.start_s)
        assert database.run(read) == read(damaged)
        assert database.run(lambda db: corrections.last_s(db, "bed_left")) > 0

        database.run(lambda db: db.execute("UPDATE corrections SET correction = x'00'"))
        assert database.run(read).summary == summary


async def test_a_file_from_a_later_release_is_refused_untouched(
    history_file, set_up_bed
):
    with closing(sqlite3.connect(history_file)) as db:
        db.execute("PRAGMA user_version = 99")
    before = history_file.read_bytes()

    bedroom = await set_up_bed()
    assert bedroom.entry.state is ConfigEntryState.SETUP_ERROR
    assert "later release" in bedroom.entry.reason
    await bedroom.hass.config_entries.async_remove(bedroom.entry.entry_id)

    assert history_file.read_bytes() == before


async def test_a_file_that_cannot_be_opened_is_tried_again(history_file, set_up_bed):
    history_file.mkdir()
    bedroom = await set_up_bed()
    assert bedroom.entry.state is ConfigEntryState.SETUP_RETRY

    history_file.rmdir()
    await bedroom.wait(MINUTE)
    assert bedroom.entry.state is ConfigEntryState.LOADED


async def test_a_damaged_file_is_set_aside_and_never_overwritten(
    home, history_file, set_up_bed
):
    earlier = history_file.with_name("history.damaged-1.db")
    earlier.write_bytes(b"earlier")
    history_file.write_bytes(b"no database" * 1000)

    bedroom = await set_up_bed()
    await bedroom.seed(make_night("2026-11-01 23:00"))

    assert bedroom.state("sensor.left_sleep_score") == "85"
    assert earlier.read_bytes() == b"earlier"
    assert (
        earlier.with_name("history.damaged-2.db").read_bytes() == b"no database" * 1000
    )
    assert issues(home) == {"damaged_history"}
    flow = await async_create_fix_flow(home, "damaged_history", None)
    assert (await flow.async_step_confirm({}))["type"] == "create_entry"


async def test_damage_met_while_running_costs_only_the_nights_it_hit(
    home, history_file, bedroom
):
    rng, first_s = random.Random(1), seconds("2026-10-10 23:00")
    await bedroom.seed(*(noisy_night(first_s + n * DAY_S, rng) for n in range(20)))
    database = bedroom.bed.history.database
    database.close()
    with closing(sqlite3.connect(history_file)) as db:
        (page,) = db.execute(
            "SELECT max(pageno) FROM dbstat WHERE name = 'nights' AND pagetype = 'leaf'"
        ).fetchone()
    with history_file.open("r+b") as file:
        file.seek((page - 1) * PAGE)
        file.write(b"\xff" * PAGE)

    trends = await bedroom.call("get_trends")

    assert 14 <= trends["nights"] < 20
    assert issues(home) == {"damaged_history"}


async def test_a_damaged_row_does_not_stop_the_bed(bedroom):
    await bedroom.seed(make_night("2026-10-31 23:00"), make_night("2026-11-01 23:00"))
    await bedroom.go_to_bed()
    await bedroom.bed.async_flush()
    for damage in (
        "UPDATE nights SET summary = x'00' WHERE id = 2",
        "UPDATE journal SET inputs = x'00' WHERE id = 1",
        "REPLACE INTO facts SELECT owner, 'controls', x'00' FROM facts",
    ):
        await bedroom.bed.history.async_run(lambda db, sql=damage: db.execute(sql))

    await bedroom.restart()

    assert bedroom.state("sensor.left_bedtime") == "2026-10-31T23:00:00+00:00"
    assert bedroom.state("switch.bed_tracking") == "on"


async def test_a_backlog_is_journalled_in_small_rows(bedroom):
    backlog = [
        Observation(bedroom.now - s, 0, Presence.STILL) for s in range(900, 0, -1)
    ]
    await bedroom.source.sink.async_send(backlog)
    await bedroom.bed.async_flush()

    bed_id = bedroom.bed.entry.entry_id
    rows = await bedroom.bed.history.async_run(lambda db: journal.rows(db, bed_id))
    inputs = [list(journal.decode([row])) for row in rows]
    assert max(map(len, inputs)) <= 100
    assert [i for row in inputs for i in row if isinstance(i, Observation)] == backlog


async def test_a_full_disk_loses_nothing_once_there_is_room(home, bedroom):
    async def limit_pages(pages):
        sql = f"PRAGMA max_page_count = {pages}"
        await bedroom.bed.history.async_run(lambda db: db.execute(sql).fetchone())

    await bedroom.feed(resume="before")
    await bedroom.bed.async_flush()
    await limit_pages(1)
    await bedroom.sleep_a_night(6.5)
    await bedroom.feed(resume="during")
    await bedroom.wait(10)

    assert issues(home) == {"cannot_save"}
    assert bedroom.source.saved == "before"
    assert len(bedroom.events("report_ready")) == 1
    report = await bedroom.call("get_report")
    assert report["night"]["total_sleep_s"] > 6 * HOUR

    await limit_pages(10**6)
    await bedroom.wait(10)
    assert not issues(home)
    assert bedroom.source.saved == "during"
    await bedroom.restart()
    assert await bedroom.call("get_report") == report


@pytest.mark.parametrize(("room_bytes", "is_whole"), [(None, True), (20_000, False)])
def test_unsaved_inputs_are_limited_by_their_size_and_the_oldest_go_first(
    tmp_path, monkeypatch, room_bytes, is_whole
):
    # As many rows as a chatty sensor fills in a night.
    monkeypatch.setattr(recovery, "_ROW_INPUTS", 1)
    if room_bytes:
        monkeypatch.setattr(recovery, "_MAX_UNSAVED_BYTES", room_bytes)
    readings = [Reading(float(n), Signal.MOVEMENT, 1.0, "a") for n in range(6000)]
    with closing(Database(tmp_path / "history.db", on_damage=pytest.fail)) as database:
        store = recovery.RecoveryStore(database, "bed")
        for reading in readings:
            store.add_input(reading)
        store.commit(durable=False)
        kept = list(store.replay())

    assert kept == readings[-len(kept) :]
    assert (len(kept) == len(readings)) is is_whole


async def test_a_backup_is_consistent_although_tracking_goes_on(
    home, history_file, bedroom, tmp_path
):
    rng, first_s = random.Random(2), seconds("2026-10-01 23:00")
    await bedroom.seed(make_night("2026-09-01 23:00"))
    copy = tmp_path / "history.db"

    await backup.async_pre_backup(home)
    before = history_file.read_bytes()
    await bedroom.seed(noisy_night(first_s, rng))
    shutil.copy(f"{history_file}-wal", f"{copy}-wal")
    # Each of these would otherwise rewrite the main file.
    await bedroom.bed.history.async_put("bed", "bulk", rng.randbytes(5_000_000).hex())
    await bedroom.call("delete_nights", start="2026-09-02 03:00")
    bedroom.bed.history.database.close()
    shutil.copy(history_file, copy)
    await backup.async_post_backup(home)

    assert copy.read_bytes() == before
    with closing(sqlite3.connect(copy)) as db:
        assert db.execute("PRAGMA integrity_check").fetchone() == ("ok",)
        assert len(nights.summaries(db, "bed_left")) == 2


async def test_the_backup_hooks_never_fail(home, bedroom, caplog):
    with patch.object(Database, "hold_still", side_effect=OSError):
        await backup.async_pre_backup(home)
        await backup.async_post_backup(home)
    assert "may be inconsistent" in caplog.text


async def test_no_byte_of_a_deleted_night_stays_on_disk(history_file, bedroom):
    def on_disk():
        return b"".join(file.read_bytes() for file in history_file.parent.iterdir())

    await bedroom.sleep_a_night(1)
    await bedroom.call("edit_night", edit="move_start", start="2026-11-02 22:20")
    history = bedroom.bed.history
    await history.async_put_records("bed_left", "note", {bedroom.now - HOUR: "x" * 99})
    blobs = await history.async_run(
        lambda db: db.execute(
            "SELECT summary FROM nights UNION SELECT detail FROM details"
            " UNION SELECT inputs FROM journal UNION SELECT value FROM records"
            " UNION SELECT correction FROM corrections"
        ).fetchall()
    )
    # The last bytes of a row are a checksum of what it says.
    traces = [blob[-8:] for (blob,) in blobs]
    assert sum(trace in on_disk() for trace in traces) > 10

    await bedroom.call(
        "delete_nights", start="2026-11-02 00:00", end="2026-11-04 00:00"
    )

    assert not [trace for trace in traces if trace in on_disk()]


async def test_removing_a_bed_erases_it_and_the_last_takes_the_file_along(
    home, history_file, set_up_bed
):
    first, second = (
        await set_up_bed("Left"),
        await set_up_bed("Guest", title="Guest bed"),
    )
    await first.sleep_a_night(1)
    await second.seed(make_night("2026-11-01 23:00"))
    history = first.bed.history

    await home.config_entries.async_remove(first.entry.entry_id)
    owners = await history.async_run(
        lambda db: db.execute(
            "SELECT owner FROM nights UNION SELECT owner FROM journal"
            " UNION SELECT owner FROM facts"
        ).fetchall()
    )
    assert {owner for (owner,) in owners} == {second.entry.entry_id, "guest_bed_guest"}

    await home.config_entries.async_remove(second.entry.entry_id)
    assert not history_file.parent.exists()


def test_ten_years_of_a_couple_are_small_and_as_quick_to_query_as_a_month(tmp_path):
    night = noisy_night(10 * DAY_S, random.Random(3))
    database = Database(tmp_path / "history.db", on_damage=pytest.fail)

    def fill(db, days):
        # Copies of one night: packing 7,300 would take a minute, and prove no more.
        for owner in ("left", "right"):
            for day in days:
                start_s = 10 * DAY_S * 400 - day * DAY_S
                db.execute(
                    "INSERT INTO nights SELECT NULL, ?, ?, ?, summary FROM nights WHERE id = 1",
                    (owner, start_s, start_s + 8 * HOUR),
                )
                db.execute(
                    "INSERT INTO details SELECT last_insert_rowid(), detail"
                    " FROM details WHERE night = 1"
                )

    def steps_to_start_and_show_a_month(db):
        steps = []
        db.set_progress_handler(lambda: steps.append(1), 1)
        assert len(nights.latest(db, "left", 30)) == 30
        assert len(nights.summaries(db, "left", (4000 - 29) * DAY_S)) == 30
        assert nights.get(db, "left", 4000 * DAY_S)
        db.set_progress_handler(None, 1)
        return len(steps)

    database.run(lambda db: nights.put(db, "original", night))
    database.run(lambda db: fill(db, range(30)))
    with_a_month = database.run(steps_to_start_and_show_a_month)
    database.run(lambda db: fill(db, range(30, 3653)), durable=False)
    with_ten_years = database.run(steps_to_start_and_show_a_month)
    database.close()

    assert with_ten_years <= 1.2 * with_a_month
    assert database.path.stat().st_size < 200e6
    database.destroy()


NUMBERS = st.floats(allow_nan=False, allow_infinity=False)
MAYBE = st.none() | NUMBERS
INPUTS = st.one_of(
    st.builds(
        Observation,
        NUMBERS,
        st.integers(0, 1),
        st.sampled_from(Presence),
        movement=MAYBE,
        heart_bpm=MAYBE,
        quality=NUMBERS,
        chest_mm=st.lists(NUMBERS, max_size=3).map(tuple),
        pause=st.none() | st.builds(BreathingPause, NUMBERS, NUMBERS),
    ),
    st.builds(
        RoomReading, NUMBERS, st.text(), st.sampled_from(Quantity), MAYBE, st.text()
    ),
    st.builds(RoomEvent, NUMBERS, st.text(), st.sampled_from(CauseKind), change=MAYBE),
)


@given(st.lists(INPUTS, min_size=1, max_size=4))
def test_the_journal_gives_back_exactly_what_it_took(inputs):
    _latest_s, packed = journal.row_of(inputs)
    assert list(journal.decode([packed])) == inputs
