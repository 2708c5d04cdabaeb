"""Drawn acceleration of a chest sensor whose x axis points up."""

import numpy as np

UPRIGHT, RECLINED, FLAT = (0.95, 0, 0.3), (0.77, 0, 0.64), (-0.2, 0, 0.98)


def still(gravity, duration_s, start_s=0.0, rate_hz=25, noise_g=0.004):
    time_s = start_s + np.arange(round(duration_s * rate_hz)) / rate_hz
    noise = np.random.default_rng(0).normal(0, noise_g, (len(time_s), 3))
    return time_s, np.array(gravity) + noise


def gait(duration_s, start_s=0.0, rate_hz=25, steps_hz=1.8, bounce_g=0.22):
    time_s, acc_g = still(UPRIGHT, duration_s, start_s, rate_hz, noise_g=0.01)
    phase = 2 * np.pi * steps_hz * (time_s - start_s)
    up = np.cos(phase) + 0.35 * np.cos(2 * phase - 1) + 0.2 * np.cos(3 * phase)
    forward = 0.45 * np.sin(phase) + 0.2 * np.sin(2 * phase)
    sideways = 0.25 * np.sin(phase / 2) + 0.2 * np.sin(1.5 * phase)
    axes = np.array([UPRIGHT, (0, 1, 0), (-0.3, 0, 0.95)])
    return time_s, acc_g + bounce_g * np.column_stack([up, sideways, forward]) @ axes


def running(duration_s, start_s=0.0, rate_hz=25):
    return gait(duration_s, start_s, rate_hz, steps_hz=2.7, bounce_g=1.3)


def one_after_another(*parts):
    return tuple(np.concatenate(arrays) for arrays in zip(*parts, strict=True))


def pushed(time_s, acc_g, name="totalacceleration"):
    """Readings as Sensor Logger sends them."""
    return [
        {
            "name": name,
            "time": round(t * 1e9),
            "values": dict(zip("xyz", a, strict=True)),
        }
        for t, a in zip(time_s.tolist(), (acc_g * 9.80665).tolist(), strict=True)
    ]
