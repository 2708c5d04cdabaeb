"""Correcting nights with the action: what follows, who may, and what outlasts."""

import json
from dataclasses import replace

import pytest
from homeassistant.core import Context
from homeassistant.exceptions import ServiceValidationError, Unauthorized

from custom_components.sleep_radar.dsp.room import CauseKind
from custom_components.sleep_radar.dsp.sleep.records import (
    Awakening,
    Cause,
    Doubt,
    Exposure,
)
from custom_components.sleep_radar.history import nights

from .bedroom import HOUR, MINUTE
from .nights import make_night, seconds
from .test_recorder import points
from .users import user_who_sees_only, user_with

EVER = {"start": "2000-01-01 00:00", "end": "2100-01-01 00:00"}
ONSET_S = seconds("2026-11-02 03:00+00:00")
BOILER = ("climate.boiler", CauseKind.CLIMATE, "Boiler", "heating")
NIGHT = make_night(
    "2026-11-01 23:00+00:00",
    wakings=[Awakening(ONSET_S, ONSET_S + 20, (Cause(ONSET_S - 5, *BOILER),))],
    exposures=(Exposure(*BOILER, 3, 1, 0.1),),
)
NAP = make_night("2026-11-02 08:00+00:00", 1)
EDITS = [
    {"edit": "move_start", "start": "2026-11-02 00:00"},
    {"edit": "move_end", "end": "2026-11-02 07:30"},
    {"edit": "mark_awake", "start": "2026-11-02 01:00", "end": "2026-11-02 02:00"},
    {"edit": "mark_asleep", "start": "2026-11-02 01:30", "end": "2026-11-02 02:00"},
    {"edit": "reject_cause", "waking": "2026-11-02 03:00"},
    {"edit": "name_cause", "waking": "2026-11-02 01:00", "cause_name": "The cat"},
    {"edit": "join"},
    {"edit": "give"},
]


@pytest.fixture
async def couple(set_up_bed):
    """Left, who is linked to a person, has a night and a nap. Right has none."""
    bedroom = await set_up_bed({"name": "Left", "person": "person.left"}, "Right")
    await bedroom.seed(NIGHT, NAP)
    return bedroom


async def edit(bedroom, who=0, **data):
    answer = await bedroom.call("edit_night", device_id=bedroom.device_id(who), **data)
    return answer["nights"]


async def report(bedroom, who=0):
    return await bedroom.call("get_report", device_id=bedroom.device_id(who))


async def stored(bedroom):
    """Every night of every sleeper, in full."""
    known = bedroom.bed.nights
    return [
        [
            await known.async_night(each, s.start_s)
            for s in await known.async_summaries(each)
        ]
        for each in bedroom.bed.sleepers
    ]


def own_login(home, policy=None):
    user = user_with(home, policy or {"all": {"read": True}})
    home.states.async_set("person.left", "home", {"user_id": user.id})
    return Context(user_id=user.id)


async def test_sensors_statistics_calendar_and_trends_follow_an_edit_and_its_undo(
    recorder_mock, home, couple
):
    async def everywhere():
        calendar = await home.services.async_call(
            "calendar",
            "get_events",
            {
                "entity_id": "calendar.left_nights",
                "start_date_time": "2026-11-01 00:00",
                "end_date_time": "2026-11-02 07:00",
            },
            blocking=True,
            return_response=True,
        )
        trends = await couple.call("get_trends", device_id=couple.device_id(0))
        return (
            couple.state("sensor.left_total_sleep"),
            await points(home),
            [event["summary"] for event in calendar["calendar.left_nights"]["events"]],
            trends["total_sleep_s"],
        )

    before = await everywhere()
    await edit(couple, edit="move_end", end="2026-11-02 05:10")

    assert await everywhere() == (
        "6.0",
        {"02 05:00": 6},
        ["Night, 6 h 00, edited"],
        6 * HOUR,
    )
    await edit(couple, edit="give")
    assert await points(home) == {}
    assert await points(home, "sleep_radar:bed_right_total_sleep") == {"02 05:00": 6}
    await edit(couple, edit="undo_all")
    assert await everywhere() == before
    assert couple.state("sensor.right_total_sleep") == "unknown"
    assert couple.event_types() == []


async def test_a_doubted_night_counts_only_once_it_is_corrected(
    recorder_mock, home, bedroom
):
    await bedroom.seed(
        make_night("2026-11-01 22:00", 23, doubt=Doubt.TOO_LONG, score=None)
    )
    assert await points(home) == {}

    (night,) = await edit(bedroom, edit="move_end", end="2026-11-02 06:10")

    assert (night["doubt"], night["score"] > 80) == (None, True)
    assert await points(home) == {"02 06:00": 8}


async def test_every_edit_outlasts_restart_and_export_and_is_then_undone(
    home, couple, tmp_path
):
    home.config.allowlist_external_dirs = {str(tmp_path)}
    path, steps = str(tmp_path / "nights.json"), []
    for each in EDITS:
        steps.append(await stored(couple))
        await edit(couple, **each)
    corrected = await stored(couple)

    await couple.restart()
    await couple.call("export_nights", path=path)
    await couple.call("delete_nights", **EVER)
    await couple.call("import_recording", path=path)

    assert await stored(couple) == corrected
    night = (await report(couple, who=1))["night"]
    assert (night["edited"], night["edits"]) == (True, [each["edit"] for each in EDITS])
    assert night["wakings"][0]["causes"][0]["name"] == "The cat"
    for before in reversed(steps):
        await edit(couple, edit="undo")
        assert await stored(couple) == before


async def test_an_export_whose_measured_night_is_unsound_is_refused(
    home, couple, tmp_path
):
    home.config.allowlist_external_dirs = {str(tmp_path)}
    path = tmp_path / "nights.json"
    await edit(couple, edit="join")
    await couple.call("export_nights", path=str(path))
    export = json.loads(path.read_text())
    (join,) = export["sleepers"][0]["nights"][0]["correction"]["edits"]
    join["other"]["measured"]["summary"]["end_s"] = 0
    path.write_text(json.dumps(export), encoding="utf-8-sig")

    with pytest.raises(ServiceValidationError, match="do not fit together"):
        await couple.call("import_recording", path=str(path))


async def test_a_missed_sleep_is_added_and_taken_away_again(couple):
    (added,) = await edit(
        couple, 1, edit="add", start="2026-11-01 22:00", end="2026-11-02 06:00"
    )

    assert (added["sleeper"], added["score"], added["edited"]) == ("Right", None, True)
    assert couple.state("sensor.right_total_sleep") == "8.0"
    assert await edit(couple, 1, edit="undo", night="2026-11-02 01:00") == []
    assert couple.state("sensor.right_total_sleep") == "unknown"


async def test_sleepers_who_changed_sides_swap_all_that_overlaps(couple):
    await couple.seed(make_night("2026-11-01 22:30", 10), who=1)
    before = await stored(couple)

    with pytest.raises(
        ServiceValidationError, match="overlap the sleep from 2026-11-01 22:30"
    ):
        await edit(couple, edit="give")
    await edit(couple, edit="swap")

    starts = [
        [night.summary.start_s for night in theirs] for theirs in await stored(couple)
    ]
    assert starts == [
        [night.summary.start_s for night in theirs] for theirs in before[::-1]
    ]
    await edit(couple, 1, edit="undo", night="2026-11-02 08:30")
    assert await stored(couple) == before


@pytest.mark.parametrize(
    ("fields", "cause"),
    [
        (
            {"cause_entity_id": "light.lamp", "cause": "light"},
            ("light", "Lamp", "light.lamp"),
        ),
        (
            {"cause_entity_id": "climate.boiler"},
            ("climate", "Boiler", "climate.boiler"),
        ),
        ({"cause": "partner"}, ("partner", "Right", None)),
        ({"cause": "sound"}, ("sound", None, None)),
    ],
)
async def test_a_named_cause_is_likely(home, couple, fields, cause):
    home.states.async_set("light.lamp", "off", {"friendly_name": "Lamp"})

    await edit(couple, edit="name_cause", waking="2026-11-02 03:02", **fields)

    (named,) = (await report(couple))["night"]["wakings"][0]["causes"]
    assert (named["kind"], named["name"], named["entity_id"]) == cause
    assert (named["certainty"], named["confirmed"]) == ("likely", True)


async def test_an_impossible_edit_says_why_and_changes_nothing(couple):
    before = await stored(couple)
    waking = {"edit": "name_cause", "waking": "2026-11-02 03:00"}

    for message, wrong in {
        "needs the field end": {"edit": "move_end"},
        "does not take the field start": {"edit": "give", "start": "2026-11-02 03:00"},
        "needs the field cause": waking,
        "no entity light.gone": waking | {"cause_entity_id": "light.gone"},
        "overlap the sleep from 2026-11-02 08:00": {
            "edit": "move_end",
            "night": "2026-11-02 03:00",
            "end": "2026-11-02 08:30",
        },
        "in the future": {
            "edit": "add",
            "start": "2026-11-02 21:00",
            "end": "2026-11-02 23:00",
        },
        "no finished night or nap at 2026-10-01 03:00": {
            "edit": "give",
            "night": "2026-10-01 03:00",
        },
        "no finished night or nap at 2026-11-02 12:00": {
            "edit": "join",
            "other": "2026-11-02 12:00",
        },
        "no other sleep": {"edit": "join", "other": "2026-11-02 03:00"},
        "from 2026-11-01 23:00 to 2026-11-02 07:00": {
            "edit": "mark_awake",
            "start": "2026-11-02 06:00",
            "end": "2026-11-02 07:30",
        },
        "no edit to undo": {"edit": "undo"},
    }.items():
        with pytest.raises(ServiceValidationError, match=message):
            await edit(couple, **wrong)
        assert await stored(couple) == before


async def test_a_lone_sleeper_has_nobody_to_give_a_night_to(bedroom):
    with pytest.raises(ServiceValidationError, match="no finished night"):
        await edit(bedroom, edit="give")
    await bedroom.seed(NIGHT)
    with pytest.raises(ServiceValidationError, match="no other sleeper"):
        await edit(bedroom, edit="give")


async def test_only_the_sleepers_own_user_or_an_administrator_may_edit(
    home, couple, hass_admin_user
):
    own, admin = own_login(home), Context(user_id=hass_admin_user.id)
    stranger = Context(user_id=user_with(home, {"all": True}).id)

    with pytest.raises(Unauthorized):
        await edit(couple, context=stranger, **EDITS[0])
    with pytest.raises(ServiceValidationError, match="only an administrator"):
        await edit(couple, context=own, edit="swap")
    await edit(couple, context=own, edit="give")
    with pytest.raises(Unauthorized):
        await edit(couple, 1, context=own, **EDITS[0])

    # Once it has been edited as the other's, the giver cannot take it back.
    await edit(couple, 1, context=admin, **EDITS[0])
    with pytest.raises(ServiceValidationError, match="no edit to undo"):
        await edit(couple, context=own, edit="undo")
    await edit(couple, 1, context=admin, edit="undo")
    assert (await edit(couple, context=own, edit="undo"))[0]["edited"] is False


async def test_whoever_was_given_a_night_cannot_undo_the_givers_edits(home, couple):
    await edit(couple, 1, edit="add", start="2026-11-02 14:00", end="2026-11-02 15:00")
    await edit(couple, 1, edit="give")

    (back,) = await edit(couple, context=own_login(home), edit="undo_all")

    assert (back["sleeper"], back["total_sleep_s"]) == ("Right", HOUR)


async def test_an_edit_tells_nothing_of_what_its_user_may_not_read(home, couple):
    user = user_who_sees_only(home, couple.device_id(0))
    home.states.async_set("person.left", "home", {"user_id": user.id})
    own = Context(user_id=user.id)

    with pytest.raises(Unauthorized):
        await edit(
            couple,
            context=own,
            edit="name_cause",
            waking="2026-11-02 03:00",
            cause_entity_id=BOILER[0],
        )
    assert await edit(couple, context=own, edit="give") == []


async def test_edits_hold_when_the_sleeper_goes_back_to_bed(bedroom):
    await bedroom.sleep_a_night(3.5)
    await edit(bedroom, edit="move_start", start="2026-11-02 23:00")
    assert (await report(bedroom))["under_way"] is None

    await bedroom.go_to_bed()
    await bedroom.lie_still(40 * MINUTE)
    assert (await report(bedroom))["under_way"][
        "bedtime"
    ] == "2026-11-02T23:00:00+00:00"
    await bedroom.leave_bed(12 * MINUTE)

    ((night,),) = await stored(bedroom)
    assert bedroom.state("sensor.left_bedtime") == "2026-11-02T23:00:00+00:00"
    assert night.summary.end_s > seconds("2026-11-03 02:15")
    (measured,) = await edit(bedroom, edit="undo")
    assert measured["bedtime"] < "2026-11-02T22:02"
    assert seconds(measured["end"]) == night.summary.end_s


async def engine_reports(bedroom, night, who=0):
    sleeper = bedroom.bed.sleepers[who]
    await bedroom.bed.history.async_run(lambda db: nights.put(db, sleeper.id, night))
    bedroom.bed.nights.async_produced(sleeper, night)
    await bedroom.hass.async_block_till_done()


async def test_a_given_night_comes_back_neither_from_the_engine_nor_from_a_file(couple):
    await edit(couple, edit="give")

    await couple.seed(NIGHT)
    await engine_reports(couple, make_night("2026-11-01 23:00", 8.5))

    assert couple.state("sensor.left_total_sleep") == "unknown"
    assert couple.state("sensor.right_total_sleep") == "8.333"


async def test_a_late_report_of_an_added_night_is_kept_and_not_counted_twice(bedroom):
    await edit(bedroom, edit="add", start="2026-11-01 23:30", end="2026-11-02 06:00")

    await engine_reports(bedroom, NIGHT)

    ((night,),) = await stored(bedroom)
    assert (night.summary.start_s, night.summary.end_s) == (
        NIGHT.summary.start_s,
        NIGHT.summary.end_s,
    )
    await edit(bedroom, edit="undo_all")
    assert await stored(bedroom) == [[NIGHT]]


async def test_what_is_learnt_about_an_edited_night_outlasts_the_undo(couple):
    await edit(couple, **EDITS[0])

    await couple.bed.nights.async_revise(
        couple.bed.sleepers[0],
        [seconds("2026-11-02 00:00")],
        lambda night: replace(night, summary=replace(night.summary, co2_ppm=900)),
    )

    assert (await report(couple))["night"]["co2_ppm"] == 900
    assert (await edit(couple, edit="undo"))[0]["co2_ppm"] == 900
