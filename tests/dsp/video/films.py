"""Short, small films of a torso that breathes 18 times a minute."""

import numpy as np

from sleep_radar_lab.health.torso_video import (
    Filming,
    pictures,
    with_coughs,
    write_video,
)

SMALL = {"size": (160, 120), "frames_per_s": 8, "lift_px": 1.0, "shake_px": 0.2}


def _wave(duration_s, coughs_s=()):
    time_s = np.arange(duration_s * 20) / 20
    return with_coughs(0.5 * np.sin(2 * np.pi * 0.3 * time_s), 20, coughs_s)


def film(path, duration_s=20, coughs_s=(), **filming):
    write_video(path, _wave(duration_s, coughs_s), 20, Filming(**SMALL | filming))
    return path


def stills(duration_s=20, **filming):
    return list(pictures(_wave(duration_s), 20, Filming(**SMALL | filming)))
