import pytest
from pytest_homeassistant_custom_component.common import MockConfigEntry

from custom_components.sleep_radar.sources.entities import async_recognise

MR60BHA2 = [
    ("binary_sensor", "Person Information", "occupancy"),
    ("sensor", "Real-time respiratory rate", None),
    ("sensor", "Real-time heart rate", None),
    ("sensor", "Distance to detection object", "distance"),
    ("sensor", "Target number", None),
    ("sensor", "Seeed MR60BHA2 Illuminance", "illuminance"),
]
LD24XX = [
    ("binary_sensor", "Moving Target", "motion"),
    ("binary_sensor", "Out pin presence status", "presence"),
    ("binary_sensor", "Presence", "occupancy"),
    ("binary_sensor", "Still Target", "occupancy"),
]
LD2410 = [*LD24XX, ("sensor", "G0 move energy", None), ("sensor", "Move Energy", None)]
LD2450 = [
    *LD24XX,
    ("sensor", "Target-1 Speed", "speed"),
    ("sensor", "Target-2 Speed", "speed"),
    ("sensor", "Zone-1 All Target Count", None),
]


@pytest.mark.parametrize(
    ("entities", "model", "names"),
    [
        (
            MR60BHA2,
            "Seeed MR60BHA2",
            {
                "presence": "Person Information",
                "movement": "Distance to detection object",
                "heart_rate": "Real-time heart rate",
                "breathing_rate": "Real-time respiratory rate",
            },
        ),
        (LD2410, "LD2410", {"presence": "Presence", "movement": "Move Energy"}),
        (LD2450, "LD2450", {"presence": "Presence", "movement": "Moving Target"}),
        ([("binary_sensor", "Mat", "occupancy")], None, {"presence": "Mat"}),
        ([("sensor", "Battery", "battery")], None, {}),
    ],
)
async def test_a_device_is_recognised(
    hass, device_registry, entity_registry, entities, model, names
):
    entry = MockConfigEntry(domain="esphome")
    entry.add_to_hass(hass)
    # The device's own name, which every entity id repeats, must not mislead.
    device = device_registry.async_get_or_create(
        config_entry_id=entry.entry_id,
        identifiers={("esphome", "1")},
        name="Heartbeat motion",
    )
    ids = {
        name: entity_registry.async_get_or_create(
            domain,
            "esphome",
            name,
            device_id=device.id,
            has_entity_name=True,
            original_name=name,
            original_device_class=device_class,
        ).entity_id
        for domain, name, device_class in entities
    }
    found = async_recognise(hass, device.id)
    assert found.model == model
    assert found.entity_ids == {signal: ids[name] for signal, name in names.items()}
    assert found.room_sensors == [ids[name] for name in ids if "Illuminance" in name]
