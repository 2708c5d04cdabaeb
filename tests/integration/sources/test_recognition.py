"""Each product of the catalogue, as Home Assistant's registries show it."""

from typing import NamedTuple

import pytest

from custom_components.sleep_radar.dsp.home.catalogue import OTHER, PRODUCTS
from custom_components.sleep_radar.sources.entities import EntitySource, async_recognise

from .devices import Entity, add_device, binary, sensor


class Row(NamedTuple):
    product: str
    device: tuple
    entities: list
    # For each sleeper: presence, movement, heart rate and breathing rate, by name.
    sides: list
    asks: tuple = ()
    disabled: tuple = ()
    inverted: tuple = ()
    room: tuple = ()


ESP = ("esphome", "Espressif", "esp32dev")
LD24XX = [
    binary("Moving Target", "motion"),
    binary("Out pin presence status", "presence"),
    binary("Presence"),
    binary("Still Target"),
]
MR60BHA2 = [
    binary("Person Information"),
    sensor("Real-time respiratory rate"),
    sensor("Real-time heart rate"),
    sensor("Distance to detection object", "distance"),
    sensor("Target Number"),
    sensor("Seeed MR60BHA2 Illuminance", "illuminance"),
]
MR60BHA2_SIDE = (
    "Person Information",
    "Distance to detection object",
    "Real-time heart rate",
    "Real-time respiratory rate",
)
LITE = ("esphome", "EverythingSmartTechnology", "Everything Presence Lite")
LITE_ENTITIES = [
    binary("Occupancy"),
    sensor("Target 1 Speed"),
    sensor("Target 2 Speed"),
]
ELEVATED = [
    *(binary(f"Bed Occupied {s}") for s in ("Both", "Either", "Left", "Right")),
    *(binary(f"Bed Occupied {s} (Fast)", enabled=False) for s in ("Left", "Right")),
    *(sensor(f"{s} Pressure") for s in ("Left", "Right")),
]
FP2 = ("homekit_controller", "Aqara", "PS-S02D")


def zigbee(domain, name, key, device_class=None):
    return Entity(domain, name, device_class, f"0x00158d_{key}_zigbee2mqtt")


def sleep_number(name, number):
    return [
        binary(f"SleepNumber Bed {name} Is In Bed", unique_id=f"{number}_is_in_bed"),
        sensor(f"SleepNumber Bed {name} Pressure", unique_id=f"{number}_pressure"),
        sensor(f"SleepNumber Bed {name} Heart Rate", unique_id=f"{number}_heart_rate"),
    ]


# fmt: off
ROWS = [
    Row("Seeed MR60BHA2", ("esphome", "seeedstudio", "mr60bha2_kit"), MR60BHA2, [MR60BHA2_SIDE], room=("Seeed MR60BHA2 Illuminance",)),
    Row("Seeed MR60BHA2", ESP, MR60BHA2, [MR60BHA2_SIDE], room=("Seeed MR60BHA2 Illuminance",)),
    Row(
        "Apollo MSR-2", ("esphome", "ApolloAutomation", "MSR-2"),
        [binary("Radar Target"), binary("Radar Moving Target", "motion"), binary("Radar Still Target"), binary("Radar Zone 1 Occupancy"),
         sensor("Radar Move Energy"), sensor("g0 move energy"), sensor("ESP Temperature", "temperature"), sensor("CO2", "carbon_dioxide")],
        [("Radar Target", "Radar Move Energy")], room=("CO2",),
    ),
    Row(
        "Apollo MTR-1", ("esphome", "ApolloAutomation", "MTR-1"),
        [binary("LD2450 Presence"), binary("LD2450 Moving Target", "motion"), sensor("Zone-1 All Target Count")],
        [("LD2450 Presence", "LD2450 Moving Target")],
    ),
    Row(
        "Apollo R-PRO-1", ("esphome", "ApolloAutomation", "R_PRO-1-W"),
        [binary("LD2412 Presence"), binary("LD2450 Presence"), binary("Combined Presence"), binary("LD2412 Moving Target", "motion"),
         sensor("LD2412 g00 move energy"), sensor("LD2412 g13 move energy"), sensor("LD2412 Move Energy", enabled=False)],
        [("LD2412 Presence", "LD2412 Moving Target")], disabled=("LD2412 Move Energy",),
    ),
    Row(
        "Everything Presence One", ("esphome", "Everything Smart Technology", "Everything Presence One"),
        [binary("mmWave"), binary("PIR", "motion"), binary("Occupancy")], [("mmWave",)],
    ),
    Row(
        "Everything Presence Lite", LITE, [*LITE_ENTITIES, binary("Zone 1 Occupancy"), binary("Zone 2 Occupancy", enabled=False)],
        [(None, "Target 1 Speed")], asks=("Zone 1 Occupancy", "Occupancy"),
    ),
    Row(
        "Everything Presence Lite", LITE, [*LITE_ENTITIES, binary("Zone 1 Occupancy", renamed="Desk"), binary("Zone 2 Occupancy", renamed="Bed")],
        [("Zone 2 Occupancy", "Target 1 Speed")],
    ),
    Row(
        "Everything Presence Lite", LITE, [*LITE_ENTITIES, binary("Zone 1 Occupancy", renamed="Bed right"), binary("Zone 2 Occupancy", renamed="Bed left")],
        [("Zone 2 Occupancy",), ("Zone 1 Occupancy",)],
    ),
    Row("Screek 1U", ("esphome", "Screek", "Human_Presence_Sensor_1U"), [*LD24XX, sensor("Move Energy")], [("Presence", "Move Energy")]),
    Row(
        "Screek 2A", ("esphome", "Screek", "Human_Presence_Sensor_2A"),
        [binary("Any Presence"), binary("Zone1 Presence"), binary("Zone2 Presence"), sensor("Target1 Speed")],
        [(None, "Target1 Speed")], asks=("Zone1 Presence", "Zone2 Presence", "Any Presence"),
    ),
    Row(
        "Athom presence sensor", ("esphome", "Athom Technology", "Athom PS01C3 Presence Sensor"),
        [binary("mmWave Sensor", "motion"), binary("Pir Sensor", "motion"), binary("Occupancy")], [("mmWave Sensor",)],
    ),
    Row(
        "LD2410 by Bluetooth", ("ld2410_ble", None, None),
        [binary("Belegung", unique_id="AA:BB_is_static"), binary("Bewegung", "motion", unique_id="AA:BB_is_moving"),
         sensor("Energie", unique_id="AA:BB_moving_target_energy", enabled=False), sensor("Tor 0", unique_id="AA:BB_motion_energy_gate_0")],
        [("Belegung", "Bewegung")], disabled=("Energie",),
    ),
    Row("Aqara FP2 by HomeKit", FP2, [binary("Presence Sensor 1"), binary("Presence Sensor 2")], [()], asks=("Presence Sensor 1", "Presence Sensor 2")),
    Row("Aqara FP2 by HomeKit", FP2, [binary("Presence Sensor 1"), binary("Presence Sensor 2", renamed="Bett")], [("Presence Sensor 2",)]),
    Row(
        "Aqara FP2 in sleep mode (ha-fp2-sleep)", ("mqtt", "Aqara", "FP2 (Sleep Monitor)"),
        [sensor(name) for name in ("Heart rate", "Respiration rate", "Body movement", "Sleep state")],
        [("Sleep state", "Body movement", "Heart rate", "Respiration rate")],
    ),
    Row("Elevated Sensors Bed Presence", ("esphome", "ElevatedSensors", "BedPresenceMk1"), ELEVATED, [("Bed Occupied Left",), ("Bed Occupied Right",)]),
    Row(
        "Sleep Number (SleepIQ)", ("sleepiq", "SleepNumber", "C2"), [*sleep_number("Max", -91), *sleep_number("Sam", -92)],
        [("SleepNumber Bed Max Is In Bed",), ("SleepNumber Bed Sam Is In Bed",)],
    ),
    Row(
        "Withings Sleep", ("withings", "Withings", None),
        [binary("Im Bett", unique_id="withings_1_in_bed"), sensor("Heart pulse", unique_id="withings_1_heart_pulse_bpm"), sensor("Temperature", "temperature")],
        [("Im Bett",)],
    ),
    Row(
        "Eight Sleep", ("eight_sleep", "Eight Sleep", "Pod"),
        [binary("Bed Presence"), sensor("Heart Rate"), sensor("Breath Rate"), sensor("HRV"), sensor("Bed Temperature", "temperature"), sensor("Room Temperature", "temperature")],
        [("Bed Presence", None, "Heart Rate", "Breath Rate")], room=("Room Temperature",),
    ),
    Row(
        "Eight Sleep with Free Sleep", ("free_sleep", "Eight Sleep", "Pod 4"), [binary("Presence"), sensor("Heart Rate"), sensor("Respiration Rate")],
        [("Presence", None, "Heart Rate", "Respiration Rate")],
    ),
    Row(
        "Eight Sleep with Free Sleep", ("free_sleep", "Eight Sleep", "Pod 3"),
        [binary("Bed Presence"), *(sensor(f"{what} Rate") for what in ("Avg Heart", "Min Heart", "Max Heart", "Avg Breathing")), sensor("Current Temperature", "temperature")],
        [("Bed Presence",)],
    ),
    Row(
        "DFRobot C1001", ESP, [sensor(name) for name in ("Presence", "Motion", "Movement Range", "Respiration Rate", "Heart Rate")],
        [("Presence", "Movement Range", "Heart Rate", "Respiration Rate")],
    ),
    Row(
        "ZG-204ZM", ("mqtt", "HOBEIAN", "PIR 24Ghz human presence sensor (ZG-204ZM)"),
        [zigbee("binary_sensor", "Belegung", "presence", "occupancy"), zigbee("sensor", "Zustand", "motion_state")], [("Belegung", "Zustand")],
    ),
    Row(
        "Aqara FP1E", ("mqtt", "Aqara", "Presence sensor FP1E"),
        [zigbee("binary_sensor", "Presence", "presence", "presence"), zigbee("sensor", "Movement", "movement"), zigbee("sensor", "Target distance", "target_distance")],
        [("Presence", "Movement")],
    ),
    Row(
        "ZG-210Z strap", ("mqtt", "HOBEIAN", "ZG-210Z"),
        [zigbee("sensor", "Pressure state", "pressure_state"), zigbee("sensor", "Temperature", "temperature", "temperature")], [("Pressure state",)],
    ),
    Row("Sleep as Android", ("sleep_as_android", "Urbandroid", None), [Entity("event", "Sound recognition"), sensor("Next alarm")], []),
    Row("LD2410", ESP, [*LD24XX, sensor("G0 move energy"), sensor("Move Energy")], [("Presence", "Move Energy")]),
    Row("LD2450", ESP, [*LD24XX, sensor("Target-1 Speed"), sensor("Target-2 Speed"), sensor("Zone-1 All Target Count")], [("Presence", "Moving Target")]),
    Row(OTHER.name, ("zha", "LUMI", "lumi.sensor_magnet.aq2"), [binary("Opening", "opening")], [("Opening",)], inverted=("Opening",)),
    Row(OTHER.name, ESP, [binary("Mat")], [("Mat",)]),
    Row(OTHER.name, ESP, [binary("Right mat"), binary("Left mat")], [("Left mat",), ("Right mat",)]),
    Row(OTHER.name, ESP, [binary("Strip 1"), binary("Strip 2")], [()], asks=("Strip 1", "Strip 2")),
    Row(OTHER.name, ESP, [sensor("Weight", "weight"), sensor("Average heart rate")], [("Weight",)]),
    Row(OTHER.name, ESP, [sensor("Battery", "battery")], []),
]
# fmt: on
ROLES = ("presence", "movement", "heart_rate", "breathing_rate")


@pytest.mark.parametrize("row", ROWS, ids=lambda row: row.product)
async def test_a_device_is_recognised(hass, row):
    device_id, ids = add_device(hass, *row.device, row.entities)
    found = async_recognise(hass, device_id)

    def of(names):
        return [ids[name] for name in names]

    assert found.product.name == row.product
    assert found.entities.sides == [
        {role: ids[name] for role, name in zip(ROLES, side, strict=False) if name}
        for side in row.sides
    ]
    assert found.entities.questions == ({"presence": of(row.asks)} if row.asks else {})
    assert found.entities.disabled == of(row.disabled)
    assert found.entities.inverted == of(row.inverted)
    assert found.room_sensors == of(row.room)


def test_every_product_has_a_row():
    assert {row.product for row in ROWS} == {p.name for p in (*PRODUCTS, OTHER)}


async def test_a_pods_sides_are_found_from_any_of_its_devices(hass):
    pod = ("eight_sleep", "Eight Sleep", "Pod")
    hub, _ = add_device(hass, *pod, [sensor("Room Temperature", "temperature")], "Hub")
    for side in ("right", "left"):
        presence = binary("Bed Presence", unique_id=f"1.2.{side}.bed_presence")
        add_device(hass, *pod, [presence], f"{side} side")
    assert async_recognise(hass, hub).entities.sides == [
        {"presence": "binary_sensor.left_side_bed_presence"},
        {"presence": "binary_sensor.right_side_bed_presence"},
    ]


async def test_the_engine_is_told_what_the_catalogue_knows(hass):
    _, kit = add_device(hass, *ESP, [*MR60BHA2, binary("PIR", "motion")], "Kit")
    hass.states.async_set("sensor.scale", "0.4")
    side = {
        "presence": [kit["Person Information"], "sensor.scale", "binary_sensor.mat"],
        "movement": [kit["Distance to detection object"], kit["PIR"]],
    }
    sensors = EntitySource(hass, {"sides": [side]}).sensors
    assert [(s.signal, s.kind, s.reach_m) for s in sensors] == [
        ("presence", "radar", None),
        ("load", "unknown", None),
        ("presence", "contact", None),
        ("distance", "radar", 2.0),
        ("movement", "pir", None),
    ]
    assert sensors[0].device == sensors[3].device != sensors[2].device
