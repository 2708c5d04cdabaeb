import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from sleep_radar_dsp.errors import InputError
from sleep_radar_dsp.observation import Observation, Presence
from sleep_radar_dsp.sleep.engine import BedEngine
from sleep_radar_dsp.sleep.readings import Reading, ReadingsObserver, Signal, combine
from sleep_radar_dsp.sleep.records import Night
from sleep_radar_dsp.sleep.stages import Stage

PRESENCE, MOVEMENT, HEART, BREATHING, *_ = Signal
HOUR = 3600


def every(step_s, start_s, end_s, signal, value):
    """Reports on a timer, of a constant or of a function of time."""
    return [
        Reading(time_s, signal, value(time_s) if callable(value) else value)
        for time_s in np.arange(start_s, end_s, step_s).tolist()
    ]


def pulse(time_s):
    return 60 + 3 * math.sin(time_s / 17)


def breathing(time_s):
    return 14 + math.sin(time_s / 29)


def observe(readings, until_s=None):
    observer = ReadingsObserver({reading.signal for reading in readings})
    ordered = sorted(readings, key=lambda reading: reading.time_s)
    seen = [o for reading in ordered for o in observer.push(reading)]
    seen += observer.finish() if until_s is None else observer.advance(until_s)
    return {int(o.time_s): o for o in seen}


def nights(seen):
    engine = BedEngine()
    outputs = [output for o in seen.values() for output in engine.push(o)]
    return [output for output in outputs + engine.finish() if isinstance(output, Night)]


def test_presence_held_on_an_empty_bed_makes_no_night():
    seen = observe(
        [
            Reading(0, PRESENCE, 1),
            Reading(0, MOVEMENT, 1),
            Reading(120, MOVEMENT, 0),
            *every(5, 0, 6 * HOUR, HEART, pulse),
            *every(5, 0, 6 * HOUR, BREATHING, breathing),
        ]
    )
    assert nights(seen) == []
    assert seen[5 * HOUR] == Observation(
        5 * HOUR, 0, Presence.ABSENT, 0.0, empty_since_s=120
    )


def test_movement_ends_a_phantom():
    seen = observe(
        [
            Reading(0, PRESENCE, 1),
            Reading(0, MOVEMENT, 0),
            Reading(3 * HOUR, MOVEMENT, 1),
            Reading(3 * HOUR + 10, MOVEMENT, 0),
        ],
        until_s=4 * HOUR,
    )
    assert seen[2 * HOUR].presence is Presence.STILL
    assert seen[3 * HOUR - 1].presence is Presence.ABSENT
    assert seen[3 * HOUR + 60].presence is Presence.STILL


@pytest.mark.parametrize("stuck_bpm", [52, 0])
def test_a_frozen_or_zero_heart_rate_is_missing_and_never_deep_sleep(stuck_bpm):
    def heart(time_s):
        return stuck_bpm if 2400 <= time_s < 3600 else pulse(time_s)

    seen = observe(
        [
            Reading(0, PRESENCE, 1),
            *every(5, 0, 2 * HOUR, HEART, heart),
            *every(5, 0, 2 * HOUR, BREATHING, breathing),
        ]
    )
    assert all(seen[second].heart_bpm is None for second in range(2800, 3600))
    assert seen[3600].heart_bpm == pulse(3600)
    if stuck_bpm:
        assert Stage.N3 not in nights(seen)[-1].timeline.stages[80:120]


def test_warm_up_is_withheld_while_presence_works():
    def sinking(time_s):
        return max(121 - 22 * (time_s - 300) / 240, 99) + time_s % 2 / 10

    seen = observe([Reading(0, PRESENCE, 1), *every(1, 300, 900, HEART, sinking)])
    assert all(seen[second].presence is Presence.STILL for second in range(900))
    assert {round(o.heart_bpm) for o in seen.values() if o.heart_bpm} == {99}


def test_a_resting_heart_rate_shows_at_once():
    assert observe([Reading(0, PRESENCE, 1), Reading(0, HEART, 62)])[0].heart_bpm == 62


def test_losing_the_heart_rate_keeps_the_sleeper_in_bed():
    seen = observe(
        every(2, 0, 600, HEART, pulse) + every(2, 0, 1800, BREATHING, breathing)
    )
    assert seen[1500] == Observation(
        1500, 0, Presence.STILL, breaths_per_min=breathing(1500)
    )


@pytest.mark.parametrize("step_s", [0.25, 5, 60, 300])
def test_a_rate_holds_between_reports_at_any_pace(step_s):
    seen = observe(every(step_s, 0, HOUR, HEART, pulse))
    assert all(seen[second].heart_bpm for second in range(600, 3000))


def test_an_unavailable_spell_is_a_gap():
    seen = observe(
        [
            Reading(0, PRESENCE, 1),
            Reading(100, PRESENCE, None),
            Reading(200, PRESENCE, 1),
        ]
    )
    assert list(seen) == [*range(100), 200]


def test_silence_holds_a_state_but_not_a_timer():
    assert HOUR - 1 in observe([Reading(0, PRESENCE, 1)], until_s=HOUR)
    assert max(observe(every(10, 0, 600, PRESENCE, 1), until_s=HOUR)) < 720


def test_an_empty_bed_has_no_rates():
    seen = observe([Reading(0, PRESENCE, 0), Reading(0, HEART, 70)])
    assert seen[0] == Observation(0, 0, Presence.ABSENT)


@pytest.mark.parametrize(("certain", "in_bed"), [(True, False), (False, True)])
def test_absence_without_movement_is_an_exit_only_if_certain(certain, in_bed):
    observer = ReadingsObserver([PRESENCE, MOVEMENT], absence_is_certain=certain)
    engine = BedEngine()
    for time_s, signal, value in [
        (0, MOVEMENT, 0),
        (0, PRESENCE, 1),
        (900, PRESENCE, 0),
        (960, MOVEMENT, 0),
    ]:
        for observation in observer.push(Reading(time_s, signal, value)):
            engine.push(observation)
    assert (engine.live(0).stage is not Stage.OUT_OF_BED) == in_bed


def test_one_glitch_does_not_shrink_later_movement():
    counts = dict.fromkeys(range(60, 3000, 240), 100) | {3000: 1e9, 3300: 100}
    seen = observe(every(30, 0, HOUR, MOVEMENT, lambda t: counts.get(t, 0)))
    assert seen[3300].presence is Presence.MOVING


def test_the_last_report_of_a_table_covers_its_period():
    assert max(observe(every(30, 0, 600, MOVEMENT, 0))) == 599


def restless_hour(unit, rest):
    rng = np.random.default_rng(0)
    sizes = np.abs(rest * rng.normal(1, 0.2, HOUR))
    sizes[:10], sizes[1800:1806], sizes[2400] = 1, 0.7, 0.25
    return [Reading(t, MOVEMENT, unit * size) for t, size in enumerate(sizes.tolist())]


@pytest.mark.parametrize("unit", [0.01, 100, -800])
@pytest.mark.parametrize("rest", [0, 0.05])
def test_movement_has_one_scale_in_any_unit(unit, rest):
    seen = observe(restless_hour(unit, rest))
    moving = [t for t in range(120, HOUR) if seen[t].presence is Presence.MOVING]
    assert moving == [*range(1800, 1806), 2400]
    assert seen[1800].movement == pytest.approx(1, abs=0.1)


def test_noise_alone_is_not_movement():
    noise = np.random.default_rng(0).normal(10, 2, HOUR).tolist()
    seen = observe([Reading(t, MOVEMENT, size) for t, size in enumerate(noise)])
    assert all(seen[t].presence is Presence.STILL for t in range(120, HOUR))


def test_a_small_count_is_a_short_movement():
    counts = {30: 2500, 600: 25, 900: 2000}
    seen = observe(every(30, 0, 1200, MOVEMENT, lambda t: counts.get(t, 0)))

    def moving_s(start):
        return sum(seen[start + i].presence is Presence.MOVING for i in range(30))

    assert moving_s(600) <= 2
    assert moving_s(900) >= 25


def test_a_flick_between_two_seconds_is_seen():
    flick = [
        Reading(0, MOVEMENT, 0),
        Reading(5.2, MOVEMENT, 1),
        Reading(5.6, MOVEMENT, 0),
    ]
    assert [o.movement for o in observe(flick, 8).values()] == [0, 0, 0, 0, 0, 1, 0, 0]


def test_a_motion_sensor_that_sticks_on_is_unknown():
    seen = observe([Reading(0, PRESENCE, 1), Reading(0, MOVEMENT, 1)], until_s=HOUR)
    assert (seen[60].movement, seen[HOUR - 1].movement) == (1, None)


def test_a_leap_in_time_is_a_gap():
    seen = observe([Reading(0, HEART, 60), Reading(1e11, HEART, 61)])
    assert len(seen) < 200
    assert seen[10**11].heart_bpm == 61


def test_bad_readings_are_refused_by_name():
    observer = ReadingsObserver([HEART])
    with pytest.raises(InputError, match="movement is not one"):
        observer.push(Reading(0, MOVEMENT, 1))
    with pytest.raises(InputError, match="time must be a number"):
        observer.push(Reading(math.nan, HEART, 60))
    assert observer.finish() == []


@settings(max_examples=60)
@given(
    st.lists(
        st.tuples(
            st.floats(-20, 90),
            st.sampled_from(Signal),
            st.none() | st.floats() | st.sampled_from([0.0, 1.0, 60.0]),
        ),
        max_size=80,
    )
)
def test_any_readings_give_sane_seconds_however_often_time_is_advanced(steps):
    plain, prodded = ReadingsObserver(Signal), ReadingsObserver(Signal)
    time_s, seen, seen_prodded = 0.0, [], []
    for step_s, signal, value in [(0, PRESENCE, 1), *steps]:
        seen_prodded += prodded.advance(time_s + min(step_s, step_s / 2))
        time_s += step_s
        seen += plain.push(Reading(time_s, signal, value))
        seen_prodded += prodded.push(Reading(time_s, signal, value))
    assert seen == seen_prodded
    assert [o.time_s for o in seen] == sorted({o.time_s for o in seen})
    assert all(0 <= (o.movement or 0) <= 1.5 for o in seen)
    assert all(25 <= (o.heart_bpm or 60) <= 220 for o in seen)


def test_readings_and_a_wearable_fill_each_others_gaps():
    chest = Observation(1, 0, Presence.MOVING, 1.0, 12, 70, beat_intervals_ms=(850,))
    assert combine(
        Observation(1, 0, Presence.STILL, heart_bpm=65), chest
    ) == Observation(1, 0, Presence.MOVING, 1.0, 12, 65, beat_intervals_ms=(850,))
    empty = Observation(1, 0, Presence.ABSENT)
    assert combine(empty, chest) == empty
