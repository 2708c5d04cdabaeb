import pytest

from sleep_radar_dsp.home import BedEntity, Binding, EntityState
from sleep_radar_dsp.sleep.sensors import Sensor, Signal


def entity(signal, **more):
    return BedEntity(Binding(Sensor("sensor.x", Signal(signal)), **more))


def read(entity, states, unit=None):
    attributes = {"unit_of_measurement": unit}
    return [
        reading
        for time_s, state in enumerate(states.split(","))
        for reading in entity.read(EntityState(time_s, state, attributes))
    ]


@pytest.mark.parametrize(
    ("signal", "states", "unit", "values"),
    [
        ("presence", "on,on,unavailable,off", None, [1, None, 0]),
        ("presence", "none,sit,sedentary,Out of bed,Motionless", None, [0, 1, 0, 1]),
        ("presence", "0,1.0,2,0", None, [0, 1, 0]),
        ("movement", "none,static,small,medium,large", None, [0, 0.2, 0.5, 1]),
        ("movement", "move,no_movement,Movement", None, [1, 0, 1]),
        ("movement", "-80,nan,inf", "mm/s", [80, None]),
        ("breathing_rate", "0.25,none", "Hz", [15, None]),
        ("distance", "57.4,0", "cm", [0.574, 0]),
        ("distance", "80,0.9", None, [0.8, 0.9]),
        ("awake", "off,playing,buffering,paused", None, [0, 1, 0]),
        ("away", "home,not_home,Work,unknown", None, [0, 1, None]),
    ],
)
def test_states_become_values_at_each_change(signal, states, unit, values):
    assert [r.value for r in read(entity(signal), states, unit)] == values


def test_an_inverted_sensor_is_turned_round():
    contact = read(entity("presence", inverted=True), "off,on,unavailable")
    assert [reading.value for reading in contact] == [1, 0, None]
    empty, loaded = read(entity("load", inverted=True), "3.1,0.4")
    assert loaded.value > empty.value


def test_a_products_codes_stand_for_its_states():
    motion = entity("movement", codes=(("1", 0.0), ("2", 1.0)))
    assert [reading.value for reading in read(motion, "1.0,2,7")] == [0, 1, None]
    assert motion.unknown_words == ["7"]


def test_unknown_words_are_unavailable_and_a_few_are_kept():
    movement = entity("movement")
    words = ",".join(f"word {number}" for number in range(100))
    assert [r.value for r in read(movement, f"large,{words}")] == [1, None]
    assert movement.unknown_words == [f"word {number}" for number in range(5)]


def test_presence_that_turns_out_to_be_a_weight_goes_on_as_one():
    readings = read(entity("presence"), "0,74.2,1")
    assert [(r.signal, r.value) for r in readings] == [
        ("presence", 0),
        ("presence", None),
        ("load", 74.2),
        ("load", 1),
    ]
