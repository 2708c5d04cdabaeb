import json
import math

from hypothesis import given, settings
from hypothesis import strategies as st

from sleep_radar_dsp.formats.plain import from_plain, to_plain
from sleep_radar_dsp.observation import Observation, Presence
from sleep_radar_dsp.room import (
    CauseKind,
    Quantity,
    RoomEvent,
    RoomReading,
    Sound,
    SoundKind,
)
from sleep_radar_dsp.sleep.inputs import Silence
from sleep_radar_dsp.sleep.records import Night
from sleep_radar_dsp.sleep.sensors import Reading, Signal

from .bedroom import HOUR, MINUTE, Bedroom

STEPS = st.lists(
    st.one_of(
        st.tuples(st.just("lie_still"), st.integers(1, 1500)),
        st.tuples(st.sampled_from(["move", "fidget"]), st.integers(1, 100)),
        st.tuples(st.sampled_from(["leave", "vanish"]), st.integers(7, 700)),
        st.tuples(st.just("skip"), st.integers(1, 3 * HOUR)),
    ),
    max_size=10,
)


@settings(max_examples=15, derandomize=True)
@given(st.integers(0, 29), STEPS)
def test_a_nights_parts_add_up(start_s, steps):
    bed = Bedroom(start_s).lie_still(40 * MINUTE)
    for step, seconds in steps:
        getattr(bed, step)(seconds)
    assert bed.finish().nights
    previous_end_s = 0
    for night in bed.nights:
        s = night.summary
        assert s.time_in_bed_s == s.total_sleep_s + s.awake_s + s.gap_s
        assert s.end_s - s.start_s == s.time_in_bed_s + s.out_of_bed_s
        assert s.end_s - s.start_s == 30 * len(night.timeline.stages)
        assert previous_end_s <= s.start_s <= s.fell_asleep_s < s.woke_s <= s.end_s
        assert 0 <= s.exits <= s.awakenings
        assert s.arousals >= 0
        assert all(a.onset_s <= a.end_s for a in night.awakenings)
        previous_end_s = s.end_s


def test_replaying_the_inputs_rebuilds_the_engine():
    bed = Bedroom().lie_still(HOUR).leave(4 * HOUR).lie_still(HOUR)
    bed.push(RoomEvent(bed.now - 3, "binary_sensor.door", CauseKind.DOOR)).fidget(
        MINUTE
    )
    from_s = bed.engine.replay_from_s
    assert from_s > 2 * HOUR
    restarted = Bedroom(bed.now, memory=bed.engine.memory)
    restarted.push(*(i for i in bed.inputs if i.time_s >= from_s))
    assert restarted.live == bed.live
    for each in (bed, restarted):
        each.outputs.clear()
        each.lie_still(HOUR).leave(2 * HOUR)
    assert restarted.outputs == bed.outputs
    assert bed.night.awakenings[0].causes[0].source == "binary_sensor.door"


def test_observations_sent_twice_change_nothing():
    once = Bedroom().lie_still(HOUR)
    twice = Bedroom().lie_still(HOUR)
    twice.push(*twice.inputs[-1800:])
    assert twice.leave(HOUR).outputs == once.leave(HOUR).outputs


def test_a_clock_that_was_far_ahead_does_not_block_later_nights():
    bed = Bedroom(1e9).lie_still(20 * MINUTE)
    bed.now = 0
    assert len(bed.lie_still(HOUR).finish().nights) == 2


def test_nonsense_values_never_reach_a_night():
    bed = Bedroom().lie_still(10 * MINUTE, heart_bpm=60)
    bed.lie_still(MINUTE, heart_bpm=math.nan, quality=math.inf, chest_mm=(math.nan,))
    bed.push(
        Observation(math.nan, 0, Presence.STILL),
        Observation(bed.now, 5, Presence.STILL),
        RoomReading(bed.now, "sensor.lux", Quantity.LIGHT, math.inf),
    )
    night = bed.lie_still(30 * MINUTE, heart_bpm=60).finish().night
    assert night.summary.heart_bpm == 60
    stored = json.dumps(to_plain(night), allow_nan=False)
    assert from_plain(Night, json.loads(stored)) == night


def test_a_stay_of_more_than_a_day_is_closed():
    bed = Bedroom()
    for _ in range(14):
        bed.lie_still(10 * MINUTE).skip(110 * MINUTE)
    assert bed.night.summary.end_s <= 25 * HOUR


def test_a_night_begun_as_observations_goes_on_as_readings():
    bed = Bedroom().lie_still(HOUR)
    for second in range(40, HOUR, 20):
        bed.push(Reading(HOUR + second, Signal.HEART_RATE, 55 + second % 3, "heart"))
    assert (bed.live.state, bed.live.heart_bpm) == ("asleep", 55 + (HOUR - 20) % 3)
    assert bed.kinds == ["went_to_bed", "fell_asleep"]
    assert bed.finish().night.summary.end_s >= 2 * HOUR - MINUTE


def test_sounds_of_a_bed_made_of_readings_are_its_sleepers_or_the_rooms():
    def cough(at_s):
        return [Sound(at_s, at_s + 0.4, SoundKind.COUGH, None), Silence(at_s + 30)]

    bed = Bedroom(hears_sound=True).push(Reading(0, Signal.PRESENCE, 1), Silence(HOUR))
    bed.push(
        *cough(HOUR), Reading(2 * HOUR, Signal.PRESENCE, 0), Silence(2 * HOUR + 90)
    )
    bed.push(*cough(2 * HOUR + 90), Reading(2 * HOUR + 300, Signal.PRESENCE, 1))
    summary = bed.push(Silence(3 * HOUR)).finish().night.summary
    assert (summary.coughs, summary.room_coughs, summary.cough_level_db) == (1, 1, None)
