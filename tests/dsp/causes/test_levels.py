import numpy as np
import pytest

from sleep_radar_dsp.causes.room_log import RoomLog
from sleep_radar_dsp.room import Quantity, RoomReading


def events(quantity, values, every_s):
    room = RoomLog()
    for index, value in enumerate(values):
        room.add_reading(
            RoomReading(index * every_s, "sensor.x", quantity, float(value))
        )
    return room.events_for(0, 0, 1e9)


def test_a_room_cooling_overnight_is_no_event():
    assert events(Quantity.TEMPERATURE, np.linspace(22, 17, 96), 300) == []


@pytest.mark.parametrize("every_s", [1, 60, 300])
def test_a_quick_rise_is_one_event_at_any_reporting_rate(every_s):
    values = np.interp(np.arange(0, 7200, every_s), [3000, 3600], [18, 21])
    (event,) = events(Quantity.TEMPERATURE, values, every_s)
    assert 3000 < event.time_s <= 3600
    assert event.action == "rose"


def test_a_sunrise_is_one_event_however_slow():
    flicker = np.random.default_rng(0).normal(0, 0.5, 3600)
    (event,) = events(Quantity.LIGHT, np.linspace(0, 300, 3600) + flicker, 1)
    assert event.time_s == pytest.approx(1200, abs=30)


def test_a_washing_cycle_starts_once():
    drum = np.tile([300, 20, 350, 15], 60)
    (event,) = events(Quantity.POWER, [1] * 50 + list(drum) + [1] * 50, 10)
    assert (event.time_s, event.kind) == (500, "appliance")


@pytest.mark.parametrize("scale", [0.001, 1, 5000])
def test_a_sensor_in_any_unit_fires_on_its_step_and_not_on_its_noise(scale):
    values = np.random.default_rng(1).normal(10, 0.4, 400)
    values[300:] += 15
    assert [e.time_s for e in events(Quantity.OTHER, scale * values, 30)] == [9000]
