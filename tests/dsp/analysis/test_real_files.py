"""Files as real devices and apps saved them."""

import pytest

from sleep_radar_dsp.analysis import analyze

pytestmark = pytest.mark.slow

# The median heart rate or breathing rate, and a name that must be among those used.
RATES = {
    "resmed_PLD.edf": ("breaths_per_min", 14, "RespRate.2s"),
    "resmed_BRP.edf": ("breaths_per_min", 14, "Flow.40ms"),
    "resmed_SA2_with_pulse.edf": ("heart_bpm", 58, "Pulse.1s"),
    "polar_verity_folder": ("heart_bpm", 51, "Polar_Sense_PPI.txt: PP-interval [ms]"),
    "polar_new_ppi_header": ("heart_bpm", 51, "Polar_Sense_PPI.txt: PP-interval [ms]"),
    "elitehrv_rr.txt": ("heart_bpm", 81, "column 1"),
    "apple_health_HeartRate.csv": ("heart_bpm", 93, "HeartRate"),
    "fitbit_heart_rate.json": ("heart_bpm", 82, "fitbit_heart_rate.json"),
    "free_sleep.csv": ("heart_bpm", 60, "fft_hr"),
}
LENGTHS_S = {
    "polar_h10_ECG_clock_glitch.txt": 37,
    "belt_with_one_time.csv": 300,
    "hrvlogger_RRIntervals.csv": 333,
    "sensorlogger_WristMotion.csv": 29.5,
    "sensorlogger_phone_and_watch": 6,
    "audio.m4a": 4.4,
    "android_audio.3gp": 6.9,
}


@pytest.mark.parametrize("name", RATES)
def test_rates(data_dir, name):
    figure, rate, signal = RATES[name]
    analysis = analyze(data_dir / "files" / name)

    assert getattr(analysis.sleepers[0], figure) == pytest.approx(rate, rel=0.04)
    assert any(signal in names for names in analysis.used.values())


@pytest.mark.parametrize("name", LENGTHS_S)
def test_lengths(data_dir, name):
    assert analyze(data_dir / "files" / name).duration_s == pytest.approx(
        LENGTHS_S[name], abs=0.5
    )


@pytest.mark.parametrize(
    ("name", "vendor"),
    [("withings_export", "Withings"), ("somnofy_epochs.csv", "Somnofy")],
)
def test_vendors_nights(data_dir, name, vendor):
    assert {n.summary.vendor for n in analyze(data_dir / "files" / name).nights} == {
        vendor
    }


@pytest.mark.parametrize(
    "name",
    ["daytime_heart_rate.csv", "fitbit_heart_rate.json", "apple_health_HeartRate.csv"],
)
def test_a_waking_day_is_not_sleep(data_dir, name):
    assert analyze(data_dir / "files" / name).nights == []
