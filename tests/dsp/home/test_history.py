"""Downloads from the history panel, which hold nothing but ids and states."""

import random
from datetime import UTC, datetime

import pytest

from sleep_radar_dsp.errors import InputError
from sleep_radar_dsp.formats.notes import Notes
from sleep_radar_dsp.formats.tables.grid import Grid
from sleep_radar_dsp.formats.tables.history import read_history, time_column
from sleep_radar_dsp.formats.tables.text import file_text
from sleep_radar_dsp.room import RoomEvent
from sleep_radar_dsp.sleep.sensors import Reading

START_S = 1_793_660_400 + 7
MAT = {"binary_sensor.bed_occupancy": "off on"}


@pytest.fixture
def read(tmp_path):
    """Entities' states are a minute apart, or pairs of a time and a state."""

    def read(entities, sleepers=1, shuffle=False, **chosen):
        rows = [
            f"{entity_id},{state},{datetime.fromtimestamp(time_s, UTC).isoformat()}\n"
            for entity_id, states in entities.items()
            for time_s, state in (
                [(START_S + 60 * n, s) for n, s in enumerate(states.split())]
                if isinstance(states, str)
                else states
            )
        ]
        if shuffle:
            random.Random(0).shuffle(rows)
        path = tmp_path / "history.csv"
        path.write_text("entity_id,state,last_changed\n" + "".join(rows))
        notes = Notes(chosen)
        grid = Grid(file_text(path), time_column)
        history = read_history(grid, sleepers, None, notes)[0].history
        return history, list(history.inputs(0.0)), notes

    return read


@pytest.mark.parametrize(
    ("entity_id", "states", "role"),
    [
        ("binary_sensor.second_strip", "on", "presence"),
        ("binary_sensor.bedroom_presence", "on", "presence"),
        ("sensor.bed_weight", "0.3 74", "presence"),
        ("sensor.radar_movement_state", "none large", "movement"),
        ("binary_sensor.bedroom_motion", "on", "movement"),
        ("sensor.watch_pulse", "58 61", "heart_rate"),
        ("sensor.bed_respiration_rate", "0 14", "breathing_rate"),
        ("light.bedside_lamp", "on", "awake suspect"),
        ("media_player.television", "playing", "awake suspect"),
        ("person.sam", "home", "away"),
        ("sensor.bedroom_temperature", "20", "temperature"),
        ("sensor.bedroom_co2", "800", "co2"),
        ("light.bathroom", "on", "suspect"),
        ("light.bedroom_night_light", "on", "suspect"),
        ("media_player.bedroom_speaker", "playing", "suspect"),
        ("binary_sensor.kitchen_motion", "on", "suspect"),
        ("binary_sensor.sofa_pressure", "on", "suspect"),
        ("sensor.outdoor_temperature", "3", "suspect"),
        ("sensor.washing_machine_power_pulse", "0.3 80", "suspect"),
        ("sensor.dishwasher_state", "idle running", "suspect"),
        ("sensor.meter_pulse", "0.3 0.4", ""),
        ("sensor.resting_heart_rate", "52", ""),
        ("sensor.bed_temperature", "31", ""),
        ("sensor.bedroom_temperature_deviation", "4", ""),
        ("sensor.radar_g0_move_energy", "4", ""),
        ("binary_sensor.radar_still_target", "on", ""),
        ("sun.sun", "below_horizon", ""),
    ],
)
def test_an_entity_is_used_for_what_it_is_or_named_as_ignored(
    read, entity_id, states, role
):
    *_, notes = read(MAT | {entity_id: states})
    assert [r for r, ids in notes.used.items() if entity_id in ids] == role.split()
    assert notes.ignored == ([] if role else [entity_id])


def test_a_product_is_known_by_its_ids(read):
    history, _, notes = read(
        MAT
        | {
            "binary_sensor.kit_person_information": "on",
            "sensor.kit_distance_to_detection_object": "57.4",
            "sensor.kit_target_number": "1",
            "sensor.kit_real_time_heart_rate": "60",
        }
    )
    assert [(s.signal, s.kind, s.reach_m) for s in history.sensors] == [
        ("presence", "contact", None),
        ("presence", "radar", None),
        ("distance", "radar", 2.0),
        ("heart_rate", "radar", None),
    ]
    assert notes.ignored == ["sensor.kit_target_number"]


def test_a_sensor_for_couples_gives_two_sleepers(read):
    ids = [
        f"binary_sensor.a1_bed_occupied_{s}"
        for s in ("both", "either", "left", "right")
    ]
    history, _, notes = read(dict.fromkeys(ids, "on off"))
    assert [(s.source, s.sleeper) for s in history.sensors] == [
        (ids[2], 0),
        (ids[3], 1),
    ]
    assert notes.ignored == ids[:2]


@pytest.mark.parametrize(("sleepers", "owners"), [(1, [0, 0]), (2, [0, 1])])
def test_two_mats_are_one_sleepers_unless_two_sleep_there(read, sleepers, owners):
    mats = {f"binary_sensor.bed_{side}_pressure": "on" for side in ("left", "right")}
    history, _, notes = read(mats, sleepers)
    assert [sensor.sleeper for sensor in history.sensors] == owners
    assert bool(notes.warnings) is (sleepers == 1)


def test_what_fits_neither_of_a_couple_is_left_out_or_refused(read):
    mats = {"binary_sensor.kim_in_bed": "on", "binary_sensor.sam_in_bed": "on"}
    history, _, notes = read(mats | {"sensor.heart_rate": "60"}, 2)
    assert [sensor.sleeper for sensor in history.sensors] == [0, 1]
    assert "sensor.heart_rate belongs to neither side" in notes.warnings[0]
    with pytest.raises(InputError, match=r"binary_sensor\.bed_occupancy; download one"):
        read(MAT, 2)


def test_any_role_can_be_chosen(read):
    entities = {"binary_sensor.a": "off on", "sensor.b": "66", "switch.c": "off on"}
    _, inputs, notes = read(
        MAT | entities | {"sensor.d": "x y", "light.e": "off on"},
        presence=["Binary_Sensor.A"],
        inverted=["binary_sensor.a"],
        temperature=["sensor.b"],
        awake=["switch.c"],
        suspect=["sensor.d"],
        ignore=["light.e"],
    )
    notes.check_choices()
    assert notes.ignored == ["binary_sensor.bed_occupancy", "light.e"]
    assert [i.value for i in inputs if i.source == "binary_sensor.a"] == [1, 0]
    assert [i.value for i in inputs if i.source == "sensor.b"][-1] == pytest.approx(
        18.9, abs=0.1
    )
    assert [i.source for i in inputs if isinstance(i, RoomEvent)] == [
        "sensor.d",
        "switch.c",
    ]


def test_a_mat_on_a_contact_is_inverted_and_said_to_be(read):
    _, inputs, notes = read({"binary_sensor.bed_mat_contact": "on off"})
    assert [reading.value for reading in inputs] == [0, 1]
    assert "off was taken as in bed" in notes.warnings[0]


def test_a_meter_named_pulse_is_no_sleeper(read):
    with pytest.raises(InputError, match=r"sensor\.meter_pulse was left out"):
        read({"sensor.meter_pulse": "0.32 0.3 2000"})


def test_an_unknown_word_is_reported(read):
    *_, notes = read(MAT | {"sensor.radar_movement": "small wiggle"})
    assert "sensor.radar_movement says 'wiggle'" in notes.warnings[0]


@pytest.mark.parametrize("days", [3, 90])
def test_hourly_statistics_before_the_states_are_left_out(read, days):
    first_s = START_S - 7 - 3600
    means = [(first_s - 3600 * hour, 58.123) for hour in range(24 * days, 0, -1)]
    _, inputs, notes = read({"sensor.heart_rate": [*means, (START_S, 70)]} | MAT)
    assert [r.value for r in inputs if r.signal == "heart_rate"] == [70]
    assert f"the first {24 * days} rows of sensor.heart_rate" in notes.warnings[0]


def test_the_order_of_the_rows_changes_nothing(read):
    rates = " ".join(str(50 + n % 7) for n in range(5000))
    entities = MAT | {"sensor.heart_rate": rates, "light.hall": "off on off on"}
    inputs = read(entities)[1]
    assert sum(isinstance(item, Reading) for item in inputs) == 5002
    assert [item.time_s for item in inputs] == sorted(item.time_s for item in inputs)
    assert read(entities, shuffle=True)[1] == inputs


def test_a_doorbells_ring_is_found_though_times_count_from_the_start(read):
    rung = datetime.fromtimestamp(START_S + 60, UTC).isoformat()
    event = read(MAT | {"event.doorbell": f"unknown {rung}"})[1][-1]
    assert (event.time_s, event.kind) == (60, "doorbell")
