"""A house with a culprit that nobody listed."""

from dataclasses import replace
from unittest.mock import patch

import pytest
from homeassistant.const import EntityCategory
from homeassistant.core import Context
from homeassistant.exceptions import Unauthorized
from homeassistant.helpers import entity_registry as er
from pytest_homeassistant_custom_component.components.recorder.common import (
    async_wait_recording_done,
)
from sqlalchemy.exc import OperationalError

from custom_components.sleep_radar.dsp.causes.records import Arousal, Evidence
from custom_components.sleep_radar.dsp.sleep.records import Awakening

from ..bedroom import HOUR, MINUTE
from ..nights import make_night, seconds
from ..test_actions import refused
from ..users import user_with

PUMP = "switch.pump"
DAYS = range(24, 31)


def onsets_s(day):
    return [seconds(f"2026-10-{day} 01:00") + n * 2 * HOUR + 97 * day for n in range(2)]


def night(day):
    wakings = [Awakening(onset_s, onset_s + 120) for onset_s in onsets_s(day)]
    arousals = tuple(Arousal(waking.onset_s, 30, 1.0) for waking in wakings)
    made = make_night(f"2026-10-{day - 1} 23:00", wakings=wakings)
    return replace(made, evidence=Evidence(arousals, lag_s=0.0))


async def finish(home):
    await home.async_block_till_done(wait_background_tasks=True)


@pytest.fixture
def with_past(recorder_mock, home, set_up_bed):
    """Record entities acting before each waking, then add a bed with those nights."""

    async def set_up(entities=None, **options):
        entities = entities or {PUMP: ("off", "on", {})}
        for day in DAYS:
            for onset_s in onsets_s(day):
                for entity_id, (rest, act, attributes) in entities.items():
                    for state, after_s in ((rest, -900), (act, -4), (rest, 600)):
                        shown = state if isinstance(state, dict) else {}
                        home.states.async_set(
                            entity_id,
                            "heat" if shown else state,
                            attributes | shown,
                            timestamp=onset_s + after_s,
                        )
                for state, after_s in (("on", 1000), ("off", 1500)):
                    home.states.async_set(
                        "switch.fridge", state, timestamp=onset_s + after_s
                    )
        await async_wait_recording_done(home)
        bedroom = await set_up_bed(**options)
        await bedroom.seed(*map(night, DAYS))
        await finish(home)
        return bedroom

    return set_up


async def accused(bedroom, context=None):
    trends = await bedroom.call("get_trends", context)
    return [each["entity_id"] for each in trends["disturbers"]]


async def test_a_culprit_is_found_named_in_past_nights_and_followed(home, with_past):
    bedroom = await with_past()
    (pump,) = (await bedroom.call("get_trends"))["disturbers"]
    assert (pump["entity_id"], pump["passes"], pump["wakings"]) == (PUMP, True, 14)
    assert (pump["found_by_search"], pump["suspects"]) == (True, 4)
    assert "about 14 more wakings a week (8 to 22), and 28 minutes" in pump["advice"]
    (cause,) = (await bedroom.call("get_report"))["night"]["wakings"][0]["causes"]
    assert (cause["entity_id"], cause["certainty"]) == (PUMP, "likely")

    with patch(
        "homeassistant.components.recorder.history.get_significant_states"
    ) as read:
        await bedroom.restart()
        await finish(home)
    read.assert_not_called()
    await bedroom.lie_still(20 * MINUTE)
    home.states.async_set(PUMP, "on")
    await bedroom.lie_still(3)
    await bedroom.wake_up()
    (woke,) = bedroom.events("woke_up")
    assert (woke["cause_entity_id"], woke["certainty"]) == (PUMP, "likely")


@pytest.mark.parametrize(
    ("entity_id", "states"),
    [
        ("climate.radiator", ({"hvac_action": "idle"}, {"hvac_action": "heating"}, {})),
        ("sensor.mains", ("40", "900", {"unit_of_measurement": "W"})),
    ],
)
async def test_attributes_and_levels_are_searched_too(with_past, entity_id, states):
    assert await accused(await with_past({entity_id: states})) == [entity_id]


async def test_peoples_locations_groups_and_diagnostics_are_left_out(home, with_past):
    register = er.async_get(home).async_get_or_create
    phone = register("binary_sensor", "mobile_app", "1").entity_id
    led = register(
        "switch", "hub", "2", entity_category=EntityCategory.CONFIG
    ).entity_id
    entities = {
        "person.kim": ("not_home", "home", {}),
        "device_tracker.car": ("work", "school", {}),
        "sensor.kim_location": ("Work", "Pub", {}),
        "sensor.car": ("1", "900", {"latitude": 51.5}),
        "binary_sensor.kim": ("off", "on", {"device_class": "presence"}),
        "switch.everything": ("off", "on", {"entity_id": [PUMP]}),
        phone: ("off", "on", {}),
        led: ("off", "on", {}),
    }
    assert await accused(await with_past(entities)) == []


@pytest.mark.parametrize(
    "options", [{"search_house": False}, {"search_excluded": [PUMP]}]
)
async def test_it_can_be_switched_off_or_told_to_leave_an_entity_alone(
    with_past, options
):
    assert await accused(await with_past(**options)) == []


async def test_excluding_a_culprit_takes_it_out_of_the_nights(home, with_past):
    bedroom = await with_past()
    options = {**bedroom.entry.options, "search_excluded": [PUMP]}
    home.config_entries.async_update_entry(bedroom.entry, options=options)
    await bedroom.restart()
    await finish(home)
    assert await accused(bedroom) == []
    assert (await bedroom.call("get_report"))["night"]["wakings"][0]["causes"] == []


async def test_the_evidence_outlasts_the_recorders_purge(home, with_past):
    bedroom = await with_past()
    await home.services.async_call("recorder", "purge", {"keep_days": 0}, blocking=True)
    for _ in range(3):
        await async_wait_recording_done(home)
    await bedroom.restart()
    await bedroom.seed(make_night("2026-10-31 23:00"))
    await finish(home)
    assert await accused(bedroom) == [PUMP]


async def test_a_broken_recorder_costs_only_the_search(with_past, caplog):
    with patch(
        "homeassistant.components.recorder.history.get_significant_states",
        side_effect=OperationalError("SELECT", (), Exception("disk I/O error")),
    ):
        bedroom = await with_past()
    assert "The search of the house waits" in caplog.text
    assert (await bedroom.call("get_trends"))["nights"] == 7


async def test_a_user_learns_nothing_of_an_entity_that_they_may_not_read(
    home, with_past
):
    bedroom = await with_past()
    await bedroom.call("mark_change", suspect=PUMP, note="Moved the pump")
    ours = {"device_ids": {bedroom.device_id(0): True}}
    context = Context(user_id=user_with(home, ours).id)
    for action in ("get_trends", "get_report"):
        assert "pump" in str(await bedroom.call(action)).lower()
        assert "pump" not in str(await bedroom.call(action, context)).lower()
    with pytest.raises(Unauthorized):
        await bedroom.call("mark_change", context)


async def test_the_record_and_its_change_follow_a_rename(home, with_past):
    registry = er.async_get(home)
    registry.async_get_or_create("switch", "hub", "1", suggested_object_id="pump")
    bedroom = await with_past()
    await bedroom.call("mark_change", suspect=PUMP)
    registry.async_update_entity(PUMP, new_entity_id="switch.pond")
    registry.async_update_entity("switch.pond", new_entity_id="switch.fountain")
    await finish(home)
    trends = await bedroom.call("get_trends")
    assert [(d["entity_id"], d["wakings"]) for d in trends["disturbers"]] == [
        ("switch.fountain", 14)
    ]
    assert trends["changes"][0]["entity_id"] == "switch.fountain"
    night = (await bedroom.call("get_report"))["night"]
    assert night["wakings"][0]["causes"][0]["entity_id"] == "switch.fountain"


async def test_a_marked_change_is_judged_and_can_be_taken_back(home, with_past):
    bedroom = await with_past()
    marked = {"suspect": PUMP, "date": "2026-10-30"}
    await bedroom.call("mark_change", **marked)
    await bedroom.call("mark_change", **marked, note="Timer")
    (change,) = (await bedroom.call("get_trends"))["changes"]
    assert (change["note"], change["verdict"], change["nights_before"]) == (
        "Timer",
        "cannot_tell_yet",
        7,
    )

    await bedroom.wait_until("2026-11-07 12:00")
    await bedroom.seed(*(make_night(f"2026-11-0{day} 23:00") for day in range(1, 7)))
    await finish(home)
    trends = await bedroom.call("get_trends")
    assert trends["changes"][0]["verdict"] == "helped"
    assert trends["advice"][0].endswith("Your change on 2026-10-30 has helped.")

    await bedroom.call("mark_change", **marked, remove=True)
    assert (await bedroom.call("get_trends"))["changes"] == []
    for data, key in (
        (marked | {"remove": True}, "no_such_change"),
        ({"date": "2026-11-08"}, "change_in_the_future"),
        ({"suspect": "switch.nonsense"}, "unknown_suspect"),
    ):
        assert await refused(bedroom.call("mark_change", **data)) == key
