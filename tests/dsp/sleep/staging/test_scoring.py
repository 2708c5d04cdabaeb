import math
from dataclasses import replace
from statistics import mode

import numpy as np
import pytest

from sleep_radar_dsp.observation import Observation, Presence
from sleep_radar_dsp.sleep.stages import SleepState, Stage
from sleep_radar_dsp.sleep.staging import (
    EpochSignals,
    NightStaging,
    final_stages,
    live_stage,
    stage_chances,
    stages_are_rough,
    summarize,
)
from sleep_radar_dsp.sleep.staging.intervals import MEASURES, interval_measures

from .nights import AWAKE, ERRATIC, STEADY, night

pytestmark = pytest.mark.filterwarnings("error::RuntimeWarning")


def changed(epochs, span, **signals):
    epochs[span] = [
        replace(epoch, signals=replace(epoch.signals, **signals))
        for epoch in epochs[span]
    ]
    return epochs


def reported(epochs, device):
    for index, epoch in enumerate(epochs[:]):
        if device == "once a minute" and index % 2 == 0:
            held = (float(np.mean(epoch.signals.heart_trace)),) * 6
            changed(epochs, slice(index, index + 2), heart_trace=held)
        elif device == "in a sixth" and index % 6:
            changed(epochs, slice(index, index + 1), heart_trace=())
    return epochs


def with_intervals(epochs):
    """Add beats of which one in 16 was missed, making an interval twice as long."""
    rng = np.random.default_rng(0)
    for index in range(len(epochs)):
        beats_ms = rng.normal(1000, 40, 30) * (1 + (rng.random(30) < 0.06))
        measures = interval_measures(beats_ms.tolist())
        changed(epochs, slice(index, index + 1), interval_measures=measures)
    return epochs


@pytest.mark.parametrize(
    "signals",
    [{}, {"movement": False}, {"heart": False, "breathing": True}],
    ids=["heart and movement", "heart", "breathing and movement"],
)
def test_a_plain_night_has_its_stages(signals):
    stages = final_stages(night(**signals))
    assert [mode(stages[span]) for span in (AWAKE, STEADY, ERRATIC)] == [
        Stage.AWAKE,
        Stage.N3,
        Stage.REM,
    ]


def test_a_faster_heart_sleeps_the_same():
    assert final_stages(night(bpm=85)) == final_stages(night(bpm=50))


def test_movement_alone_gives_sleep_and_wake_only():
    epochs = night(heart=False)
    stages = final_stages(epochs)
    assert set(stages) == {Stage.AWAKE, Stage.ASLEEP}
    assert (mode(stages[AWAKE]), mode(stages[STEADY])) == (Stage.AWAKE, Stage.ASLEEP)
    assert live_stage(epochs) is Stage.ASLEEP


def test_presence_alone_follows_the_tracker():
    epochs = night(heart=False, movement=False)
    assert final_stages(epochs) == [Stage(epoch.state.value) for epoch in epochs]


def test_sleep_has_no_depth_where_the_vitals_are_gone():
    stages = final_stages(changed(night(), slice(170, 250), heart_trace=()))
    assert set(stages[192:228]) == {Stage.ASLEEP}


def test_nobody_is_asleep_straight_after_lying_down():
    epochs = changed(night(heart=False), slice(None), activity=0.0)
    assert final_stages(epochs)[:4] == [Stage.AWAKE] * 4


def test_a_motionless_nap_that_was_announced_is_kept():
    epochs = changed(night(36), slice(4, None), activity=0.0)
    epochs[8:] = [replace(epoch, state=SleepState.ASLEEP) for epoch in epochs[8:]]
    assert sum(stage.is_sleep for stage in final_stages(epochs)) >= 24


def test_exits_gaps_and_announced_wakings_stay():
    epochs = night()
    epochs[90] = replace(epochs[90], woke=True)
    epochs[100] = replace(epochs[100], state=SleepState.OUT_OF_BED)
    epochs[110] = replace(epochs[110], state=SleepState.UNKNOWN)
    assert final_stages(epochs)[90:111:10] == [
        Stage.AWAKE,
        Stage.OUT_OF_BED,
        Stage.UNKNOWN,
    ]


@pytest.mark.parametrize("breathing", [False, True])
def test_a_frozen_heart_rate_is_never_deep_sleep(breathing):
    epochs = changed(night(breathing=breathing), slice(80, 92), heart_trace=(58.0,) * 6)
    epochs = changed(epochs, slice(92, 120), heart_trace=())
    assert Stage.N3 not in final_stages(epochs)[80:120]
    assert Stage.N3 not in [live_stage(epochs[:end]) for end in range(84, 120, 3)]


def test_the_live_stage_follows_the_night():
    epochs = night()
    assert live_stage(epochs[:110]) is Stage.N3
    assert live_stage(epochs[:555]) is Stage.REM
    assert live_stage(epochs[:20]).is_sleep


def test_live_chances_never_depend_on_the_future():
    epochs = with_intervals(reported(night(breathing=True), "in a sixth"))
    whole = stage_chances(epochs, live=True)
    for end in (50, 203):
        early = stage_chances(epochs[:end], live=True)
        np.testing.assert_allclose(early, whole[:end], atol=1e-4)


def test_wake_chances_are_unknown_without_a_signal():
    blind = NightStaging(night(heart=False, movement=False), None)
    assert np.isnan(blind.wake_chances()).all()
    assert len(stage_chances([])) == 0
    chances = NightStaging(night(movement=False), None).wake_chances()
    assert chances[AWAKE].mean() > 0.5 > 10 * chances[STEADY].mean()


def test_given_who_is_awake_only_depth_is_scored():
    awake = np.arange(640) // 10 == 9
    stages = final_stages(night(), awake=awake)
    assert [stage is Stage.AWAKE for stage in stages] == awake.tolist()


@pytest.mark.parametrize("device", ["once a minute", "in a sixth"])
def test_a_coarse_pulse_still_gives_stages(device):
    stages = final_stages(reported(night(), device))
    assert (mode(stages[STEADY]), mode(stages[ERRATIC])) == (Stage.N3, Stage.REM)
    assert stages.count(Stage.ASLEEP) < 20


def test_steady_breathing_speaks_for_deep_sleep_beside_a_pulse():
    plain, breathing = night(), night(breathing=True)
    changed(breathing, slice(200, 250), breathing_trace=(14.0, 14.1, 13.9) * 2)
    deep = [stage_chances(epochs)[205:245, 3].mean() for epochs in (plain, breathing)]
    assert deep[1] > 1.5 * deep[0]


@pytest.mark.parametrize(
    ("epochs", "rough"),
    [
        pytest.param(night(), False, id="pulse and movement"),
        pytest.param(night(movement=False), False, id="a detailed pulse"),
        pytest.param(reported(night(), "once a minute"), False, id="coarse, movement"),
        pytest.param(
            reported(night(movement=False), "once a minute"), True, id="coarse"
        ),
        pytest.param(reported(night(), "in a sixth"), True, id="seldom a pulse"),
        pytest.param(night(heart=False, breathing=True), True, id="no pulse"),
        pytest.param(night(150), True, id="a nap"),
        pytest.param(night(heart=False), False, id="no stages at all"),
    ],
)
def test_stages_from_weak_signals_are_called_rough(epochs, rough):
    assert stages_are_rough(epochs, final_stages(epochs)) is rough


def test_a_night_of_any_length_is_scored():
    epochs = night(100, breathing=True)
    for count in [*range(45), 90, 91]:
        assert len(final_stages(epochs[:count])) == count
        assert live_stage(epochs[:count]).is_sleep


@pytest.mark.parametrize("nonsense", [math.nan, math.inf, -5.0, 1e300])
def test_nonsense_in_one_epoch_spoils_no_other(nonsense):
    epochs = changed(
        night(), slice(300, 301), activity=nonsense, heart_trace=(nonsense,) * 6
    )
    stages = final_stages(epochs)
    assert (mode(stages[STEADY]), mode(stages[ERRATIC])) == (Stage.N3, Stage.REM)


def test_beat_intervals_have_a_say_but_cannot_tilt_a_night():
    plain = final_stages(night(movement=False))
    stages = final_stages(with_intervals(night(movement=False)))
    assert stages != plain
    for stage in (Stage.AWAKE, Stage.N3, Stage.REM):
        assert stages.count(stage) == pytest.approx(plain.count(stage), abs=12)


def test_an_epoch_is_summarised():
    seen = [
        Observation(60 + second, 0, Presence.STILL, 0.01, None, 60 + second // 5)
        for second in range(25)
    ]
    seen.append(Observation(85, 0, Presence.MOVING, wearable_features=(1.0,)))
    assert summarize(seen) == EpochSignals(
        movement=pytest.approx(1.25 / 26),
        heart_bpm=62,
        activity=1.0,
        heart_trace=(60, 61, 62, 63, 64, None),
        wearable_features=(1.0,),
    )
    assert summarize([]) == EpochSignals()


def test_intervals_show_the_breath_and_ignore_an_ectopic_beat():
    intervals_ms = 1000 + 40 * np.sin(2 * np.pi * 0.25 * np.arange(30))
    intervals_ms[15] = 500
    measures = dict(
        zip(MEASURES, interval_measures(intervals_ms.tolist()), strict=True)
    )
    assert measures["breathing_hz"] == pytest.approx(0.25, abs=0.02)
    assert math.exp(measures["log_spread"]) == pytest.approx(30, abs=3)
    assert measures["abnormal_share"] == pytest.approx(1 / 30)
    assert interval_measures([300, 2000, 900] * 5) == ()
