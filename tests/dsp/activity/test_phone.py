import json
import random

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from sleep_radar_dsp.activity.records import merged
from sleep_radar_dsp.activity.sensor_logger import MAX_MESSAGE_BYTES, parse_message
from sleep_radar_dsp.errors import InputError
from sleep_radar_dsp.health.phone import PhoneFeed

from .gaits import UPRIGHT, gait, pushed

START_S = 1_790_000_000
NOW_S = START_S + 120


def message(readings):
    return parse_message(json.dumps({"messageId": 0, "payload": readings}).encode())


def seconds_of_walking():
    readings = pushed(*gait(120, START_S))
    return [message(readings[first : first + 25]) for first in range(0, 3000, 25)]


def receive(messages, advance_every=10):
    feed, found = PhoneFeed(), []
    for count, each in enumerate(messages, start=1):
        feed.add(each, NOW_S)
        if count % advance_every == 0:
            found += feed.advance(NOW_S)[0]
    found += feed.advance(NOW_S + 60)[0]
    return sorted(found, key=lambda stretch: stretch.start_s)


def test_an_iphones_two_sensors_make_the_same_total_as_androids_one():
    time_s, acc_g = gait(1, START_S)
    gravity = np.tile(UPRIGHT, (25, 1))
    apart = pushed(time_s, acc_g - gravity, "accelerometer") + pushed(
        time_s, gravity, "gravity"
    )
    assert message(apart).acc_g[:, 1:] == pytest.approx(acc_g)
    assert message(apart + pushed(time_s, acc_g)).acc_g[:, 1:] == pytest.approx(acc_g)


def test_speed_and_pulse_are_read_and_other_sensors_skipped():
    found = message(
        [
            {"name": "location", "time": 2e9, "values": {"speed": 5, "latitude": 1}},
            {"name": "heart rate", "time": 3e9, "values": {"bpm": 120}},
            {"name": "barometer", "time": 3e9, "values": {"pressure": 1000}},
        ]
    )
    assert (found.speed_m_s.tolist(), found.heart_bpm.tolist()) == (
        [[2, 5]],
        [[3, 120]],
    )
    assert not len(found.acc_g)


@pytest.mark.parametrize(
    ("body", "cause"),
    [
        (b"\xff{", "not JSON"),
        (b"[" * 200_000, "not JSON"),
        (b'{"payload": 3}', "no payload"),
        (b" " * (MAX_MESSAGE_BYTES + 1), "at most"),
    ],
    ids=["bytes", "nested", "payload", "size"],
)
def test_bad_messages_name_their_fault(body, cause):
    with pytest.raises(InputError, match=cause):
        parse_message(body)


ANYTHING = st.none() | st.floats() | st.integers() | st.text(max_size=3) | st.just([])
READING = ANYTHING | st.fixed_dictionaries(
    {
        "name": st.sampled_from(["gravity", "accelerometer", "location"]) | ANYTHING,
        "time": st.just(START_S * 10**9) | ANYTHING,
        "values": st.fixed_dictionaries(
            dict.fromkeys(["x", "y", "z", "speed"], ANYTHING)
        )
        | ANYTHING,
    }
)


@given(st.lists(READING, max_size=8))
def test_no_payload_gives_anything_but_finite_rows(readings):
    found = message(readings)
    assert np.isfinite(found.acc_g).all()
    assert receive([found]) == []


def test_repeats_and_overtaking_change_nothing():
    in_order = seconds_of_walking()
    rng = random.Random(0)
    jumbled = sorted(
        2 * list(enumerate(in_order)), key=lambda m: m[0] + rng.uniform(0, 6)
    )
    (walk,) = merged(receive(in_order))
    assert (walk.activity, walk.duration_s) == ("walking", 120)
    assert receive([each for _, each in jumbled] + in_order) == receive(in_order)


def test_messages_that_come_much_later_fill_their_hole_once():
    messages = seconds_of_walking()
    late = messages[:20] + messages[60:] + 2 * messages[20:60]
    (walk,) = merged(receive(late))
    assert walk.count_g_s == pytest.approx(merged(receive(messages))[0].count_g_s)


def test_a_wrong_clock_does_not_block_what_follows():
    wrong = [message(pushed(*gait(10, start_s))) for start_s in (2 * START_S, 100)]
    assert receive(wrong + seconds_of_walking(), 1) == receive(seconds_of_walking())


def test_a_phones_speed_and_pulse_reach_the_classifier():
    def activities(hints):
        readings = pushed(*gait(20, START_S, bounce_g=0.06)) + [
            {"name": name, "time": (START_S + second) * 10**9, "values": values}
            for second in range(20)
            for name, values in hints.items()
        ]
        return {stretch.activity for stretch in receive([message(readings)])}

    riding = {"location": {"speed": 8}, "heart rate": {"bpm": 135}}
    assert activities({}) != activities(riding) == {"cycling"}
