import numpy as np
import pytest
from scipy.spatial.transform import Rotation

from sleep_radar_dsp.activity.hints import Hints
from sleep_radar_dsp.activity.records import Activity, merged
from sleep_radar_dsp.activity.tracker import ActivityTracker
from sleep_radar_dsp.errors import InputError

from .gaits import FLAT, RECLINED, UPRIGHT, gait, one_after_another, running, still

MORNING = one_after_another(
    still(FLAT, 60), still(RECLINED, 60, 60), gait(60, 120), still(UPRIGHT, 60, 180)
)
MORNING_SPANS = [
    ("lying", 0, 60),
    ("sitting", 60, 120),
    ("walking", 120, 180),
    ("standing", 180, 240),
]


def track(time_s, acc_g, tracker=None):
    tracker = tracker or ActivityTracker()
    return tracker.push(time_s, acc_g) + tracker.finish()


def spans(stretches):
    return [(s.activity, s.start_s, s.end_s) for s in merged(stretches)]


def test_a_morning_is_told_in_order():
    assert spans(track(*MORNING)) == MORNING_SPANS


@pytest.mark.parametrize("angles", [(90, 0, 0), (10, 100, 200), (0, 180, 0)])
def test_turning_the_sensor_changes_neither_labels_nor_counts(angles):
    turn = Rotation.from_euler("xyz", angles, degrees=True).as_matrix()
    turned = track(MORNING[0], MORNING[1] @ turn)
    assert spans(turned) == MORNING_SPANS
    counts = [stretch.count_g_s for stretch in track(*MORNING)]
    assert [stretch.count_g_s for stretch in turned] == pytest.approx(counts)


@pytest.mark.parametrize("rate_hz", [10, 52, 400])
def test_any_rate_gives_the_same_walk(rate_hz):
    (walk,) = merged(track(*gait(30, rate_hz=rate_hz)))
    assert walk.activity == Activity.WALKING
    assert walk.count_g_s == pytest.approx(0.245 * 30, rel=0.12)


@pytest.mark.parametrize("size", [7, 125, 1000])
def test_chunking_changes_nothing(size):
    tracker, found = ActivityTracker(), []
    for first in range(0, len(MORNING[0]), size):
        found += tracker.push(*(part[first : first + size] for part in MORNING))
    assert found + tracker.finish() == track(*MORNING)


def test_dropouts_and_bad_samples_do_not_count_as_movement():
    time_s, acc_g = still(UPRIGHT, 60)
    acc_g[100:125], acc_g[300], acc_g[400], acc_g[500] = 0, np.nan, np.inf, 1e30
    time_s[[600, 700, 800]] = np.nan, np.inf, -5
    (rest,) = merged(track(time_s, acc_g))
    assert (rest.activity, rest.duration_s) == (Activity.STANDING, 60)
    assert rest.rms_g < 0.01


def test_a_gap_stays_a_gap():
    found = track(*one_after_another(gait(30), gait(30, 3600)))
    assert spans(found) == [("walking", 0, 30), ("walking", 3600, 3630)]


def test_samples_too_sparse_to_show_a_rhythm_give_nothing():
    assert track(*gait(60, rate_hz=4)) == []


def test_a_walk_is_found_with_gravity_taken_out():
    time_s, acc_g = one_after_another(gait(30), still(UPRIGHT, 30, 30))
    assert spans(track(time_s, acc_g - UPRIGHT)) == [
        ("walking", 0, 30),
        ("sitting", 30, 60),
    ]


def test_violent_movement_is_never_a_walk_and_sensor_noise_never_cycling():
    assert {s.activity for s in track(*running(30))} <= {
        Activity.RUNNING,
        Activity.OTHER,
    }
    noisy = still(FLAT, 60, rate_hz=10, noise_g=0.02)
    assert spans(track(*noisy)) == [("lying", 0, 60)]


def test_a_few_steps_between_rests_are_kept():
    steps = one_after_another(still(UPRIGHT, 30), gait(5, 30), still(UPRIGHT, 30, 35))
    assert ("walking", 30, 35) in spans(track(*steps))


def test_a_guess_at_upright_makes_postures_come_at_once():
    resting = still((0, -1, 0), 60)
    assert ActivityTracker().push(*resting) == []
    assert ActivityTracker((0, 1, 0)).push(*resting)[0].activity == Activity.STANDING


def test_speed_and_pulse_settle_doubts_only():
    doubtful = np.array([0.2, 0.35, 0.05, 0.05, 0.3, 0.05])
    hints = Hints()
    hints.add(0, speed_m_s=7.5, heart_bpm=140)
    hints.add(100, speed_m_s=25, heart_bpm=65)
    hints.add(200, speed_m_s=-1, heart_bpm=np.nan)
    assert [hints.weigh(t, doubtful).argmax() for t in (5, 100, 200, 50)] == [
        4,
        0,
        1,
        1,
    ]


def test_wrong_shapes_are_refused():
    with pytest.raises(InputError, match="three axes"):
        ActivityTracker().push([0, 1], [[1, 0], [1, 0]])
