"""Exporting nights, and importing them and recordings."""

import csv
import json

import probatio
import pytest
from homeassistant.exceptions import HomeAssistantError
from hypothesis import given
from hypothesis import strategies as st

from custom_components.sleep_radar.actions import night_files
from custom_components.sleep_radar.dsp.errors import InputError
from custom_components.sleep_radar.dsp.formats.plain import to_plain
from custom_components.sleep_radar.dsp.room import CauseKind
from custom_components.sleep_radar.dsp.sleep.records import Awakening, Cause
from custom_components.sleep_radar.reports.night import summary_report
from tests.dsp.formats.exports.samples import fitbit_sleep

from .nights import make_night, seconds
from .test_actions import refused

ONSET_S = seconds("2026-11-02 03:00+00:00")
NOISE = Cause(ONSET_S - 4, "node:sound", CauseKind.SOUND, change=20.0)
PARTNER = Cause(ONSET_S - 1, "sleeper:1", CauseKind.PARTNER, via=NOISE)
NIGHT = make_night(
    "2026-11-01 23:00+00:00",
    wakings=[Awakening(ONSET_S, ONSET_S + 60, (PARTNER,))],
    lanes={"heart_bpm": (58.25, None) * 480},
)
EVER = {"start": "2000-01-01 00:00", "end": "2100-01-01 00:00"}


@pytest.fixture
def media(home, tmp_path):
    folder = tmp_path / "media"
    folder.mkdir()
    home.config.allowlist_external_dirs = {str(folder)}
    return folder


def export_of(*nights, name="Left"):
    sleeper = {"name": name, "nights": [to_plain(night) for night in nights]}
    return {"format": "sleep_radar_nights", "version": 1, "sleepers": [sleeper]}


async def test_an_export_restores_each_sleeper_and_twice_changes_nothing(
    set_up_bed, media
):
    bedroom = await set_up_bed("Left", "Right")
    await bedroom.seed(NIGHT, make_night("2026-10-31 23:00"))
    await bedroom.seed(make_night("2026-11-01 22:00", 6), who=1)
    path, left = str(media / "nights.json"), bedroom.device_id(0)
    before = await bedroom.call("get_report", device_id=left)

    assert (await bedroom.call("export_nights", path=path))["nights"] == 3
    assert await bedroom.call("delete_nights", **EVER) == {"deleted": 3}
    assert bedroom.state("sensor.left_total_sleep") == "unknown"

    assert await bedroom.call("import_recording", path=path) == {
        "imported": 3,
        "skipped": 0,
    }
    assert await bedroom.call("import_recording", path=path) == {
        "imported": 0,
        "skipped": 3,
    }
    assert await bedroom.call("get_report", device_id=left) == before
    assert bedroom.state("sensor.right_bedtime") == "2026-11-01T22:00:00+00:00"
    assert not bedroom.event_types()


async def test_an_import_never_replaces_a_stored_night(bedroom, media):
    await bedroom.seed(NIGHT)
    overlapping = make_night("2026-11-02 01:00", score=10)
    (media / "other.json").write_text(json.dumps(export_of(overlapping, name="Other")))

    result = await bedroom.call("import_recording", path=str(media / "other.json"))

    assert result == {"imported": 0, "skipped": 1}
    assert bedroom.state("sensor.left_sleep_score") == "85"


async def test_a_spreadsheet_gets_figures_and_keeps_a_name_as_text(set_up_bed, media):
    name = '=SUM(A1), "Zoë"'
    bedroom = await set_up_bed(name)
    await bedroom.seed(NIGHT, make_night("2026-10-20 23:00"))

    path = media / "nights.CSV"
    await bedroom.call("export_nights", path=str(path), start="2026-11-01 00:00")

    (row,) = csv.DictReader(path.read_text("utf-8-sig").splitlines())
    assert row["sleeper"] == f"'{name}"
    assert row["bedtime"] == "2026-11-01T23:00:00+00:00"
    assert float(row["total_sleep_s"]) == 28200
    assert row["breathing_pauses"] == ""
    assert list(media.iterdir()) == [path]


async def test_only_allowed_paths_are_read_or_written(bedroom, media, tmp_path):
    outside = tmp_path / "outside.json"
    outside.write_text(json.dumps(export_of(NIGHT)))
    (media / "link.json").symlink_to(outside)

    for path in (
        outside,
        media / ".." / "outside.json",
        media / "link.json",
        "a\0.json",
    ):
        for action in ("import_recording", "export_nights"):
            assert (
                await refused(bedroom.call(action, path=str(path)))
                == "path_not_allowed"
            )
    assert json.loads(outside.read_text()) == export_of(NIGHT)


async def test_what_cannot_be_done_with_a_file_is_named(set_up_bed, media):
    bedroom = await set_up_bed("Left", "Right")

    async def importing(content):
        (media / "in.json").write_text(json.dumps(content))
        return await refused(
            bedroom.call("import_recording", path=str(media / "in.json"))
        )

    assert await importing(export_of(NIGHT) | {"version": 2}) == "cannot_import"
    assert await importing(export_of(NIGHT, name="Neither")) == "cannot_import"
    assert await importing(export_of(make_night("2027-01-01 23:00"))) == "in_the_future"
    missing = bedroom.call("import_recording", path=str(media / "missing.json"))
    assert await refused(missing) == "cannot_import"
    unknown = bedroom.call("export_nights", path=str(media / "nights.xls"))
    assert await refused(unknown) == "unknown_export_format"
    with pytest.raises(HomeAssistantError, match="cannot be written"):
        await bedroom.call("export_nights", path=str(media / "no" / "nights.csv"))


def test_an_export_over_the_size_limit_is_refused_unread(tmp_path):
    path = tmp_path / "huge.json"
    with path.open("wb") as file:
        file.truncate(night_files.MAX_JSON_BYTES + 1)
    with pytest.raises(InputError, match="shorter spans"):
        night_files.read_json(path)


JSON = st.recursive(
    st.none() | st.floats() | st.integers() | st.sampled_from(["nan", "inf", "x", ""]),
    lambda inner: (
        st.lists(inner, max_size=2) | st.dictionaries(st.text(), inner, max_size=2)
    ),
    max_leaves=3,
)


@given(data=st.data(), value=JSON)
def test_any_damage_to_an_export_is_refused_or_harmless(tmp_path_factory, data, value):
    export = place = export_of(make_night(ONSET_S - 600, 0.2, wakings=NIGHT.awakenings))
    for _ in range(data.draw(st.integers(1, 8))):
        if not place or not isinstance(place, dict | list):
            break
        keys = (
            sorted(place, reverse=True)
            if isinstance(place, dict)
            else range(len(place))
        )
        parent, key = place, data.draw(st.sampled_from(keys))
        place = parent[key]
    parent[key] = value
    path = tmp_path_factory.getbasetemp() / "damaged.json"
    path.write_text(json.dumps(export))

    try:
        sleepers = night_files.read_json(path)
    except InputError:
        return
    for _name, nights in sleepers:
        json.dumps([summary_report(night.summary) for night in nights], allow_nan=False)


def write_table(path, times):
    rows = [
        f"{time},{3 if row < 10 else 0},{58 + row % 3}"
        for row, time in enumerate(times)
    ]
    path.write_text("\n".join(["time,movement,heart_rate", *rows]))
    return str(path)


async def test_a_recording_becomes_a_night_of_the_chosen_sleeper(set_up_bed, media):
    bedroom = await set_up_bed("Left", "Right")
    path = write_table(media / "night.csv", range(0, 4 * 3600, 5))
    call = {"path": path, "start": "2026-11-01 23:00"}
    assert await refused(bedroom.call("import_recording", **call)) == "choose_sleeper"

    call["device_id"] = bedroom.device_id(1)
    first, second = [await bedroom.call("import_recording", **call) for _ in range(2)]
    assert (first["imported"], second["imported"], second["skipped"]) == (1, 0, 1)
    assert first["used"] == {
        "time": ["time"],
        "movement": ["movement"],
        "heart_rate": ["heart_rate"],
    }
    assert bedroom.state("sensor.right_bedtime") == "2026-11-01T23:00:00+00:00"
    assert bedroom.state("sensor.left_bedtime") == "unknown"


async def test_a_recording_without_a_date_or_a_night_is_refused(bedroom, media):
    path = write_table(media / "minute.csv", range(60))
    with pytest.raises(HomeAssistantError, match="give its start time"):
        await bedroom.call("import_recording", path=path)
    short = bedroom.call("import_recording", path=path, start="2026-11-01 23:00")
    assert await refused(short) == "nothing_to_import"


@pytest.mark.parametrize(
    "use", ["ignore=movement", ["ignore=movement"], {"ignore": "movement"}]
)
async def test_the_user_can_set_roles_and_a_refusal_says_what_was_read(
    bedroom, media, use
):
    call = {
        "path": write_table(media / "minute.csv", range(60)),
        "start": "2026-11-01 23:00",
    }
    with pytest.raises(HomeAssistantError) as caught:
        await bedroom.call("import_recording", **call, use=use)

    assert caught.value.translation_placeholders["ignored"] == "movement"
    with pytest.raises(probatio.Invalid, match="not ROLE=NAME"):
        await bedroom.call("import_recording", **call, use="movement")


async def test_a_vendors_json_is_stored_as_that_vendors_night(bedroom, media):
    (path := media / "sleep.json").write_text(fitbit_sleep())
    response = await bedroom.call("import_recording", path=str(path))

    assert (response["imported"], response["used"]) == (1, {"stages": ["sleep.json"]})
    bed = bedroom.entry.runtime_data
    assert bed.nights.last(bed.sleepers[0]).vendor == "Fitbit"
