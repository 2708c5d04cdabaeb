"""Adding a bed out of sensors that are already there."""

from homeassistant.helpers import area_registry as ar
from homeassistant.helpers import device_registry as dr
from homeassistant.helpers import entity_registry as er
from pytest_homeassistant_custom_component.common import MockConfigEntry

from .paired import choose, describe_bed, reconfigure, submit, suggested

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
