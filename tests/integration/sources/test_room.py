from datetime import timedelta

import pytest
from homeassistant.const import EntityCategory
from homeassistant.core import Context, CoreState, Event
from homeassistant.util import dt as dt_util
from pytest_homeassistant_custom_component.common import (
    MockConfigEntry,
    async_fire_time_changed,
)

from custom_components.sleep_radar.common.sleeper import Sleeper
from custom_components.sleep_radar.dsp.causes.room_log import RoomLog
from custom_components.sleep_radar.sources.room import RoomSource
from custom_components.sleep_radar.sources.suspects import async_default_suspects

DOOR = {"device_class": "door"}
METER = {"state_class": "total_increasing", "unit_of_measurement": "L"}


@pytest.fixture
async def watch(hass, freezer):
    """Report states of one entity ten minutes apart, and return what was pushed."""

    async def report(entity_id, *states, in_bedroom=False):
        pushed = []
        rooms = [entity_id] if in_bedroom else []
        stop = RoomSource(hass, rooms, [entity_id], pushed.append).async_start()
        for state in states:
            freezer.tick(600)
            value, attributes = state if isinstance(state, tuple) else (state, None)
            if value == "now":
                value = dt_util.utcnow().isoformat()
            hass.states.async_set(entity_id, value, attributes)
            await hass.async_block_till_done()
        stop()
        return pushed

    return report


def events_in(readings):
    room = RoomLog()
    for reading in readings:
        room.add_reading(reading)
    return room.events_for(0, 0, float("inf"))


def heating(action):
    return "heat", {"hvac_action": action}


@pytest.mark.parametrize(
    ("entity_id", "states", "expected"),
    [
        ("light.lamp", ["off", "on", "off"], ["light on"]),
        ("light.lamp", [("on", {"brightness": b}) for b in (5, 20, 200)], ["light on"]),
        (
            "binary_sensor.x",
            [(s, DOOR) for s in ("off", "on", "off")],
            ["door opened", "door closed"],
        ),
        (
            "binary_sensor.x",
            [(s, {"device_class": "lock"}) for s in ("off", "on")],
            ["door unlocked"],
        ),
        ("binary_sensor.x", ["off", "on", "off"], ["other on"]),
        (
            "cover.blind",
            ["closed", "opening", "open", "closed"],
            ["cover opened", "cover closed"],
        ),
        (
            "climate.boiler",
            [*map(heating, ("idle", "heating", "heating", "idle"))],
            ["climate heating"],
        ),
        ("climate.boiler", ["off", "heat", "off"], ["climate on"]),
        (
            "media_player.tv",
            ["idle", "buffering", "playing", "buffering", "playing", "off"],
            ["media playing"],
        ),
        ("media_player.tv", ["off", "on", "playing"], ["media on", "media playing"]),
        (
            "event.bell",
            ["unknown", ("now", {"device_class": "doorbell"})],
            ["doorbell triggered"],
        ),
        ("scene.morning", ["unknown", "now"], ["other triggered"]),
        ("vacuum.robot", ["docked", "cleaning", "returning"], ["appliance started"]),
        (
            "sensor.water",
            [("10", METER), ("16", METER), ("0", METER)],
            ["appliance started"],
        ),
        ("sensor.washer", ["idle", "spinning"], ["other changed"]),
        ("light.lamp", ["off", "unavailable", "on"], ["light on"]),
        ("switch.fan", ["on", "unknown", "off"], []),
        ("switch.fan", ["on", ("on", {"mode": 2})], []),
        ("event.bell", ["unavailable", "2026-01-01T00:00:00+00:00"], []),
    ],
)
async def test_each_kind_of_entity_is_understood(watch, entity_id, states, expected):
    pushed = await watch(entity_id, *states)
    assert [f"{event.kind} {event.action}" for event in pushed] == expected


async def test_an_event_has_the_users_name_for_it(watch):
    (event,) = await watch(
        "light.lamp", "off", ("on", {"friendly_name": "<b>Hall</b>"})
    )
    assert (event.name, event.operable) == ("<b>Hall</b>", True)


async def test_changes_while_starting_are_no_events(hass, watch):
    hass.set_state(CoreState.starting)
    assert await watch("light.lamp", "off", "on") == []


async def test_a_change_of_unit_is_no_event_and_a_true_rise_is(watch):
    celsius, fahrenheit = ({"unit_of_measurement": unit} for unit in ("°C", "°F"))
    states = (
        ("19", celsius),
        ("66.2", fahrenheit),
        ("66.2", fahrenheit),
        ("69.8", fahrenheit),
    )
    readings = await watch("sensor.t", *states, in_bedroom=True)
    (event,) = events_in(readings)
    assert (event.kind, event.change, event.time_s) == (
        "temperature",
        2,
        readings[-1].time_s,
    )
    assert all(reading.in_bedroom for reading in readings)


async def test_a_washing_machine_in_kilowatts_starts(watch):
    states = [(value, {"unit_of_measurement": "kW"}) for value in ("0.001", "0.4")]
    (event,) = events_in(await watch("sensor.washer", *states))
    assert (event.kind, event.change) == ("appliance", 399)


@pytest.mark.parametrize("away", ["unavailable", "unknown", "nan"])
async def test_a_sensor_coming_back_is_no_event(watch, away):
    lux = {"unit_of_measurement": "lx"}
    assert (
        events_in(await watch("sensor.lux", ("0", lux), (away, lux), ("300", lux)))
        == []
    )


async def test_a_steady_level_is_sent_again_now_and_then(hass, freezer):
    hass.states.async_set("sensor.lux", "0", {"device_class": "illuminance"})
    pushed = []
    stop = RoomSource(hass, ["sensor.lux"], [], pushed.append).async_start()
    freezer.tick(timedelta(minutes=26))
    async_fire_time_changed(hass)
    await hass.async_block_till_done()
    stop()
    assert [reading.value for reading in pushed] == [None, 0, 0]


async def test_default_suspects_are_the_sensible_ones_in_the_area(
    hass, area_registry, device_registry, entity_registry
):
    area_id = area_registry.async_create("Bedroom").id
    entry = MockConfigEntry()
    entry.add_to_hass(hass)
    device = device_registry.async_get_or_create(
        config_entry_id=entry.entry_id, identifiers={("test", "1")}
    )
    device_registry.async_update_device(device.id, area_id=area_id)
    for domain, name, options in [
        ("light", "lamp", {}),
        ("binary_sensor", "door", {"original_device_class": "door"}),
        ("binary_sensor", "motion", {"original_device_class": "motion"}),
        ("sensor", "battery", {"original_device_class": "battery"}),
        ("switch", "led", {"entity_category": EntityCategory.CONFIG}),
    ]:
        entity_registry.async_get_or_create(
            domain,
            "test",
            name,
            suggested_object_id=f"test_{name}",
            device_id=device.id,
            **options,
        )
    entity_registry.async_get_or_create("light", "test", "elsewhere")
    assert async_default_suspects(hass, area_id) == [
        "binary_sensor.test_door",
        "light.test_lamp",
    ]
    assert async_default_suspects(hass, None) == []


def automation(trigger):
    context = Context()
    Event("automation_triggered", {"source": trigger}, context=context)
    return context


@pytest.mark.parametrize(
    ("context", "login", "operable"),
    [
        (Context(), "kim", True),
        (Context(user_id="kim"), "kim", True),
        (Context(user_id="guest"), "kim", False),
        (Context(user_id="guest"), None, True),
        (automation("time"), "kim", False),
        (automation("state of binary_sensor.hall_motion"), "kim", True),
    ],
)
async def test_what_somebody_else_did_cannot_be_the_sleepers_doing(
    hass, context, login, operable
):
    hass.states.async_set("person.kim", "home", {"user_id": login})
    hass.states.async_set("light.hall", "off")
    pushed, kim = [], Sleeper("1", 0, "Kim", "person.kim")
    stop = RoomSource(hass, [], ["light.hall"], pushed.append, [kim]).async_start()
    hass.states.async_set("light.hall", "on", context=context)
    await hass.async_block_till_done()
    stop()
    assert [event.operable for event in pushed] == [operable]
