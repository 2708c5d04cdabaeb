from statistics import fmean

import pytest

from sleep_radar_dsp.activity.records import Activity
from sleep_radar_dsp.activity.tracker import ActivityTracker
from sleep_radar_lab.health.activity_score import score_activities
from sleep_radar_lab.health.compendium import score_energy
from sleep_radar_lab.health.dsads import load_recordings
from sleep_radar_lab.health.respiratory_people import (
    DECLINES,
    false_alarms,
    share_flagged,
)
from sleep_radar_lab.health.video_score import score_videos

pytestmark = pytest.mark.slow


@pytest.fixture(scope="module")
def recordings(data_dir):
    return load_recordings(data_dir)


def test_a_decline_is_flagged_by_its_fourth_day():
    assert share_flagged(DECLINES["all four parts"], runs=200) >= 0.9


def test_steady_people_go_high_less_than_once_a_year():
    alarms = false_alarms(people=10)
    assert alarms.high_per_year < 1
    assert alarms.raised_share_of_days < 0.05


def test_activities_of_unseen_people(recordings):
    scores = score_activities(recordings)
    for score in (scores.as_worn, scores.turned):
        assert min(score.accuracy(), score.balanced_accuracy) >= 0.9
        assert score.moving_accuracy >= 0.95


def test_the_shipped_weights_fit_the_features_as_they_are_now(recordings):
    for recording in recordings[:19]:
        if recording.activity in (Activity.RUNNING, Activity.CYCLING, Activity.STAIRS):
            tracker = ActivityTracker()
            found = tracker.push(recording.time_s, recording.acc_g) + tracker.finish()
            assert sum(s.activity == recording.activity for s in found) > 0.9 * len(
                found
            )


def test_every_activity_is_near_the_compendium_for_people_left_out(recordings):
    scores = score_energy(recordings)
    for activity in Activity:
        assert fmean(scores.activities[activity]) == pytest.approx(1, abs=0.15), (
            activity
        )
    assert scores.activities[Activity.RUNNING] == pytest.approx([1] * 6, abs=0.2)


def test_videos_of_real_breathing_are_within_one_breath_a_minute(data_dir):
    results = score_videos(data_dir, people=slice(2, None, 4))
    assert sum(result.is_right for result in results) >= 0.9 * len(results)
