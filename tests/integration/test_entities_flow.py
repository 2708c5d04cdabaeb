"""Adding a bed out of sensors that are already there."""

import pytest
from homeassistant.helpers import area_registry as ar
from homeassistant.helpers import device_registry as dr
from homeassistant.helpers import entity_registry as er
from pytest_homeassistant_custom_component.common import MockConfigEntry

from .bedroom import Bedroom
from .paired import choose, describe_bed, reconfigure, submit, suggested
from .sources import devices
from .sources.devices import binary, sensor

LEFT_MAT = {"presence": "binary_sensor.left_mat"}
RIGHT_MAT = {"presence": "binary_sensor.right_mat"}


def add_device(home, name, *entities):
    """A device in the bedroom. An entity is its domain, name and device class."""
    owner = MockConfigEntry(domain="test")
    owner.add_to_hass(home)
    area = ar.async_get(home).async_get_or_create("Bedroom")
    registry = dr.async_get(home)
    device = registry.async_get_or_create(
        config_entry_id=owner.entry_id, identifiers={("test", name)}, name=name
    )
    registry.async_update_device(device.id, area_id=area.id)
    for domain, entity_name, device_class in entities:
        entity = er.async_get(home).async_get_or_create(
            domain,
            "test",
            entity_name,
            config_entry=owner,
            device_id=device.id,
            original_name=entity_name,
            original_device_class=device_class,
            suggested_object_id=entity_name,
        )
        home.states.async_set(entity.entity_id, "0", {"device_class": device_class})
    return device.id


async def test_a_device_brings_its_signals_its_area_and_the_areas_suspects(home):
    lamp = add_device(
        home, "Lamp", ("light", "Lamp", None), ("sensor", "Warmth", "temperature")
    )
    radar = add_device(
        home,
        "Radar",
        ("binary_sensor", "Person information", "occupancy"),
        ("sensor", "Real-time heart rate", None),
        ("sensor", "Lux", "illuminance"),
    )
    form = await choose(home, "device")
    step = await submit(home, form, device_id=lamp)
    assert step["errors"] == {"device_id": "nothing_recognised"}

    step = await submit(home, form, device_id=radar)
    step = await submit(home, step, **suggested(step))
    assert (await submit(home, step, name=""))["errors"] == {"name": "invalid_name"}
    step = await submit(home, step, **suggested(step))
    step = await submit(home, step, name="Left")
    assert suggested(step) == {
        "room_sensors": ["sensor.lux", "sensor.warmth"],
        "suspects": ["light.lamp"],
        "signs": ["light.lamp"],
    }
    entry = (await submit(home, step, **suggested(step)))["result"]
    await home.async_block_till_done(wait_background_tasks=True)

    assert "backfill" not in entry.data
    keys = {
        entity.translation_key
        for entity in er.async_entries_for_config_entry(
            er.async_get(home), entry.entry_id
        )
    }
    assert "heart_rate" in keys
    assert not keys & {"breathing_rate", "coughs", "calibrate"}
    devices = dr.async_entries_for_config_entry(dr.async_get(home), entry.entry_id)
    assert {device.area_id for device in devices} == {"bedroom"}


async def test_two_mats_make_a_couple_and_can_be_changed_later(home):
    form = await choose(home, "entities")
    assert (await submit(home, form))["errors"] == {"base": "no_signal"}
    step = await submit(home, form, **LEFT_MAT, second_side=True, backfill=False)
    assert (await submit(home, step, **LEFT_MAT))["errors"] == {"base": "shared_sensor"}
    step = await submit(home, step, **RIGHT_MAT)
    entry = (await describe_bed(home, step, "Left", "Right"))["result"]
    await home.async_block_till_done()
    assert home.states.get("sensor.left_heart_rate") is None

    again = await submit(
        home, await choose(home, "entities"), **LEFT_MAT, second_side=True
    )
    assert (await submit(home, again, **RIGHT_MAT))["reason"] == "already_configured"

    step = await reconfigure(home, entry)
    assert suggested(step) == LEFT_MAT
    step = await submit(home, step, **LEFT_MAT, heart_rate="sensor.pulse")
    assert suggested(step) == RIGHT_MAT
    assert (await submit(home, step, **RIGHT_MAT))["reason"] == "reconfigure_successful"
    await home.async_block_till_done()
    assert home.states.get("sensor.left_heart_rate")
    assert home.states.get("sensor.right_heart_rate") is None


async def test_a_sensor_for_couples_suggests_both_sides(home):
    sides = [binary(f"Bed Occupied {side}") for side in ("Both", "Left", "Right")]
    device, ids = devices.add_device(home, "esphome", "ElevatedSensors", "Mk1", sides)
    step = await submit(home, await choose(home, "device"), device_id=device)
    assert suggested(step) == {
        "presence": ids["Bed Occupied Left"],
        "second_side": True,
    }
    step = await submit(home, step, **suggested(step))
    assert suggested(step) == {"presence": ids["Bed Occupied Right"]}


async def test_an_unclear_match_is_asked_about_and_a_disabled_entity_named(home):
    entities = [
        binary("Occupancy"),
        binary("Zone 1 Occupancy"),
        sensor("Target 1 Speed", enabled=False),
    ]
    device, ids = devices.add_device(
        home, "esphome", "", "Everything Presence Lite", entities
    )
    step = await submit(home, await choose(home, "device"), device_id=device)
    assert step["step_id"] == "which_entity"
    step = await submit(home, step, presence=[ids["Zone 1 Occupancy"]])
    assert suggested(step) == {"presence": ids["Zone 1 Occupancy"]}
    assert ids["Target 1 Speed"] in step["description_placeholders"]["hint"]


@pytest.mark.parametrize(
    ("integration", "entity", "error"),
    [
        ("sleep_as_android", sensor("Next alarm"), "sounds_only"),
        ("esphome", binary("Mat", enabled=False), "all_disabled"),
    ],
)
async def test_a_device_that_cannot_watch_a_bed_says_why(
    home, integration, entity, error
):
    device, _ = devices.add_device(home, integration, "", "", [entity])
    step = await submit(home, await choose(home, "device"), device_id=device)
    assert step["errors"] == {"device_id": error}


async def test_a_sleeper_can_have_many_sensors_and_one_can_be_inverted(evening, home):
    contact = "binary_sensor.contact"
    for entity_id in (contact, LEFT_MAT["presence"]):
        home.states.async_set(entity_id, "off" if entity_id == contact else "on")
    form = await choose(home, "entities")
    step = await submit(home, form, **LEFT_MAT, more={"inverted": [contact]})
    assert step["errors"] == {"base": "inverted_unused"}
    more = {"presence": [contact], "inverted": [contact]}
    step = await describe_bed(home, await submit(home, form, **LEFT_MAT, more=more))
    await home.async_block_till_done(wait_background_tasks=True)
    bedroom = Bedroom(home, step["result"], None, evening)
    await bedroom.wait(60)
    assert bedroom.state("binary_sensor.left_in_bed") == "on"
    assert [s.value for s in bedroom.bed.live.sensors(bedroom.bed.sleepers[0])] == [
        1,
        1,
    ]

    step = await reconfigure(home, bedroom.entry)
    section = step["data_schema"].schema["more"]
    assert suggested({"data_schema": section.schema}) == more
    assert not section.options["collapsed"]


async def test_signs_are_suggested_from_the_area_and_go_to_their_sleeper(home):
    add_device(
        home,
        "Bedroom",
        ("binary_sensor", "Left mat", "occupancy"),
        ("light", "Ceiling", None),
        ("light", "Right lamp", None),
        ("light", "Night light", None),
        ("media_player", "Screen", "tv"),
        ("media_player", "Speaker", "speaker"),
    )
    phone = [devices.Entity("device_tracker", "Place"), binary("Interactive", None)]
    _, ids = devices.add_device(home, "mobile_app", "", "", phone, "Pixel")
    home.states.async_set("person.p", "home", {"device_trackers": [ids["Place"]]})
    step = await submit(
        home, await choose(home, "entities"), **LEFT_MAT, second_side=True
    )
    step = await submit(home, step, **RIGHT_MAT)
    step = await submit(home, step, **suggested(step))
    step = await submit(home, step, name="Kim", person="person.p")
    step = await submit(home, step, name="Sam")
    entry = (await submit(home, step, **suggested(step)))["result"]
    await home.async_block_till_done(wait_background_tasks=True)
    assert [
        (s.source, s.signal, s.sleeper) for s in entry.runtime_data.source.sensors[2:]
    ] == [
        (ids["Interactive"], "awake", 0),
        ("light.ceiling", "awake", 0),
        ("light.ceiling", "awake", 1),
        ("light.right_lamp", "awake", 1),
        ("media_player.screen", "awake", 0),
        ("media_player.screen", "awake", 1),
        ("person.p", "away", 0),
    ]
