"""The 21 features against AntroPy, SciPy's Lomb-Scargle periodogram and known waves."""

import numpy as np
import pytest
from scipy import signal

from sleep_radar_dsp.sleep.staging.signals import WEARABLE_FEATURES
from sleep_radar_dsp.wearable.beats import Beats
from sleep_radar_dsp.wearable.complexity import dfa_exponent, sample_entropy
from sleep_radar_dsp.wearable.features import FEATURE_NAMES, wearable_features

pytestmark = pytest.mark.filterwarnings("error::RuntimeWarning")

RNG = np.random.default_rng(0)
TIMES_S = np.cumsum(RNG.normal(0.9, 0.02, 330))
INTERVALS_MS = (
    900
    + 40 * np.sin(2 * np.pi * 0.09 * TIMES_S)
    + 25 * np.sin(2 * np.pi * 0.25 * TIMES_S)
    + RNG.normal(0, 5, 330)
)
HEIGHTS = (
    2
    + 0.2 * np.sin(2 * np.pi * 0.25 * TIMES_S)
    + 0.1 * np.sin(2 * np.pi * 0.05 * TIMES_S)
    + RNG.normal(0, 0.02, 330)
)
MOTION = np.column_stack(
    [
        signal.lfilter([1], [1, -memory], RNG.normal(size=300))
        for memory in (0, 0.3, 0.5, 0.7, 0.9, 1)
    ]
)


def features(motion=MOTION):
    values = wearable_features(TIMES_S, INTERVALS_MS, Beats(TIMES_S, HEIGHTS), motion)
    return dict(zip(FEATURE_NAMES, values, strict=True))


def band_power(values, low_hz, high_hz):
    hz = np.arange(low_hz, high_hz, 1 / 3000)
    power = signal.lombscargle(TIMES_S, values - values.mean(), 2 * np.pi * hz)
    return 2 * power.sum() * 0.9 / 3000


def test_spectral_and_counting_features():
    found, shares = features(), HEIGHTS / np.median(HEIGHTS)
    turns = len(signal.argrelmax(HEIGHTS)[0]) + len(signal.argrelmin(HEIGHTS)[0])
    assert len(found) == WEARABLE_FEATURES
    assert found["interval_lf_ms2"] == pytest.approx(40**2 / 2, rel=0.05)
    assert found["interval_lf_ms2"] == pytest.approx(
        band_power(INTERVALS_MS, 0.04, 0.15), rel=0.05
    )
    assert found["interval_hf_ms2"] == pytest.approx(
        band_power(INTERVALS_MS, 0.15, 0.4), rel=0.05
    )
    assert found["height_breathing_share"] == pytest.approx(
        band_power(HEIGHTS, 0.1, 0.5) / HEIGHTS.var(), rel=0.05
    )
    assert found["height_turning_points"] == pytest.approx(turns / 328)
    assert found["height_step_mean"] == pytest.approx(
        np.linalg.norm(shares[1:] - shares[:-1], 1) / 329
    )


@pytest.mark.slow  # AntroPy compiles itself on import.
def test_entropies_and_exponents_match_antropy():
    import antropy

    expected = {
        "interval_dfa": antropy.detrended_fluctuation(INTERVALS_MS),
        "interval_entropy_1": antropy.sample_entropy(INTERVALS_MS, 1),
        "interval_entropy_2": antropy.sample_entropy(INTERVALS_MS, 2),
        "height_step_entropy": antropy.sample_entropy(np.diff(HEIGHTS), 2),
    }
    for place, axis in enumerate(MOTION.T.copy()):
        dfa, entropy = FEATURE_NAMES[9 + 2 * place : 11 + 2 * place]
        expected[dfa] = antropy.detrended_fluctuation(axis)
        expected[entropy] = antropy.sample_entropy(axis, 2)
    found = features()
    assert {name: found[name] for name in expected} == pytest.approx(expected, rel=1e-3)


def test_noise_and_a_walk_have_their_known_values():
    noise = np.random.default_rng(1).normal(size=1200)
    assert dfa_exponent(noise) == pytest.approx(0.5, abs=0.1)
    assert dfa_exponent(np.cumsum(noise)) == pytest.approx(1.5, abs=0.1)
    assert sample_entropy(noise, 2) == pytest.approx(2.19, abs=0.1)


def test_a_flat_or_missing_axis_has_no_features():
    motion = np.c_[np.ones((300, 3)), np.full((300, 3), np.nan)]
    assert list(features(motion).values())[9:] == [None] * 12
