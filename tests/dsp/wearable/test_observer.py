import numpy as np
import pytest

from sleep_radar_dsp.errors import InputError
from sleep_radar_dsp.observation import Presence
from sleep_radar_dsp.wearable import Channel, ChestObserver, channels
from sleep_radar_lab.bench.wearable import simulated_beats, simulated_ecg
from sleep_radar_lab.evaluate.beats import Matches, match

pytestmark = pytest.mark.filterwarnings("error::RuntimeWarning")

DURATION_S = 150
BEATS_S = simulated_beats(DURATION_S, np.random.default_rng(0))


def clock(fs):
    return np.arange(int(DURATION_S * fs)) / fs


def ecg(fs=250):
    return clock(fs), simulated_ecg(clock(fs), BEATS_S, np.random.default_rng(0))


def band(fs=10, per_min=12):
    noise = np.random.default_rng(0).normal(0, 0.01, len(clock(fs)))
    return clock(fs), np.sin(2 * np.pi * per_min / 60 * clock(fs)) + noise


def motion(fs=50):
    shaking = np.where((clock(fs) >= 70) & (clock(fs) < 75), 0.15, 0.003)[:, None]
    noise = np.random.default_rng(0).normal(size=(len(clock(fs)), 3))
    return clock(fs), [0, 0, 1] + shaking * noise


def observe(chunk_s=1e12, **streams):
    observer, outputs = ChestObserver(streams), []
    for start_s in np.arange(0, max(t[-1] for t, _ in streams.values()) + 1, chunk_s):
        for name, (times_s, values) in streams.items():
            now = (times_s >= start_s) & (times_s < start_s + chunk_s)
            outputs.append(observer.push(Channel(name), times_s[now], values[now]))
    outputs.append(observer.finish())
    seen = {int(o.time_s): o for output in outputs for o in output.observations}
    return seen, np.array([beat for output in outputs for beat in output.beats_s])


@pytest.mark.parametrize(
    ("fs", "unit", "offset"),
    [(100, 1, 0), (130, -1000, 0), (360, 1e-3, 0), (1000, 9, 2048)],
)
def test_beats_are_found_at_any_rate_polarity_and_unit(fs, unit, offset):
    times_s, mv = ecg(fs)
    np.testing.assert_allclose(
        observe(ecg=(times_s, unit * mv + offset))[1], BEATS_S, atol=0.004
    )


def test_hum_a_weak_beat_and_a_spike_change_nothing():
    times_s, mv = ecg()
    mv[np.abs(times_s - BEATS_S[40]) < 0.1] *= 0.3
    mv += 0.3 * np.sin(2 * np.pi * 50 * times_s)
    burst = np.abs(times_s - BEATS_S[80] - 0.5) < 0.06
    mv[burst] += 0.5 * np.sin(2 * np.pi * 22 * times_s[burst])
    assert match(observe(ecg=(times_s, mv))[1], BEATS_S) == Matches(len(BEATS_S), 0, 0)


@pytest.mark.parametrize("noise", [0, 1])
def test_a_loose_lead_has_no_heart(noise):
    wave = 5 + noise * np.random.default_rng(0).normal(size=len(clock(250)))
    seen, beats_s = observe(ecg=(clock(250), wave))
    assert (seen, len(beats_s)) == ({}, 0)


@pytest.mark.parametrize("fault", [np.nan, np.inf, 1e300, 40.0])
def test_a_fault_costs_only_its_own_seconds(fault):
    times_s, mv = ecg()
    mv[(times_s > 50) & (times_s < 95)] = fault
    seen, beats_s = observe(ecg=(times_s, mv))
    assert match(beats_s, BEATS_S[(BEATS_S < 48) | (BEATS_S > 97)]).missed == 0
    assert 75 not in seen
    assert seen[120].heart_bpm == pytest.approx(60, abs=3)


def test_the_ecg_alone_shows_heart_and_breathing():
    seen, _ = observe(ecg=ecg())
    assert seen[100].breaths_per_min == pytest.approx(15, abs=0.5)
    intervals_ms = [ms for o in seen.values() for ms in o.beat_intervals_ms]
    np.testing.assert_allclose(intervals_ms, 1000 * np.diff(BEATS_S), atol=3)


def test_a_strap_may_stamp_several_intervals_alike():
    intervals_ms = 1000 * np.diff(BEATS_S)
    seen, _ = observe(beat_intervals=(BEATS_S[1:] // 2 * 2, intervals_ms))
    assert [ms for o in seen.values() for ms in o.beat_intervals_ms] == list(
        intervals_ms
    )
    assert seen[100].heart_bpm == pytest.approx(60, abs=3)


@pytest.mark.parametrize("per_min", [7, 14, 40])
def test_a_band_gives_the_breathing_rate(per_min):
    seen, _ = observe(chest=band(per_min=per_min))
    assert seen[100].breaths_per_min == pytest.approx(per_min, rel=0.04)
    assert not any(o.pause for o in seen.values())


@pytest.mark.parametrize("end_s", [85, 90, 95])
def test_a_pause_is_reported_once(end_s):
    times_s, wave = band()
    wave[(times_s > end_s - 20) & (times_s < end_s)] *= 0.03
    (pause,) = (o.pause for o in observe(chest=(times_s, wave))[0].values() if o.pause)
    assert (pause.start_s, pause.end_s) == pytest.approx((end_s - 20, end_s), abs=2)


def test_a_band_with_only_noise_has_no_rate():
    noise = np.random.default_rng(0).normal(size=len(clock(10)))
    assert not any(
        o.breaths_per_min for o in observe(chest=(clock(10), noise))[0].values()
    )


@pytest.mark.parametrize("fs", [10, 50])
def test_acceleration_gives_movement(fs):
    seen, _ = observe(ecg=ecg(), acceleration=motion(fs))
    moving = [t for t, o in seen.items() if o.presence is Presence.MOVING]
    assert moving[-5:] == [70, 71, 72, 73, 74]
    assert moving[0] >= 69
    assert seen[100].movement == 0


def test_chunking_changes_nothing_and_all_21_features_come():
    streams = {
        "ecg": ecg(130),
        "chest": band(),
        "acceleration": motion(),
        "gyroscope": motion(25),
    }
    whole, beats_s = observe(**streams)
    in_pieces, beats_in_pieces_s = observe(chunk_s=0.7, **streams)
    assert whole == in_pieces
    assert list(beats_s) == list(beats_in_pieces_s)
    assert [type(value) for value in whole[149].wearable_features] == [float] * 21


def test_a_channel_that_stops_is_not_waited_for_for_ever():
    observer = ChestObserver([Channel.BEAT_INTERVALS, Channel.ACCELERATION])
    times_s = np.r_[np.arange(60), 1e9]
    output = observer.push(Channel.BEAT_INTERVALS, times_s, np.full(61, 1000))
    assert len(output.observations) == 60


def test_bad_input_is_refused_by_name(monkeypatch):
    with pytest.raises(InputError, match="at least one channel"):
        ChestObserver([])
    observer = ChestObserver([Channel.ACCELERATION])
    with pytest.raises(InputError, match="ecg is not one"):
        observer.push(Channel.ECG, [0], [0])
    with pytest.raises(InputError, match="do not fit"):
        observer.push(Channel.ACCELERATION, [0, 1], [0, 1])
    with pytest.raises(InputError, match="backwards by 500 s"):
        observer.push(Channel.ACCELERATION, [500, 0], np.zeros((2, 3)))
    monkeypatch.setattr(channels, "MAX_WAITING_SAMPLES", 10)
    with pytest.raises(InputError, match="more than 10 samples"):
        observer.push(Channel.ACCELERATION, *motion())
