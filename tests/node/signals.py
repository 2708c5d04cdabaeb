"""Simple inputs for the emulated hardware."""

import numpy as np


class SteppedClock:
    """A clock that moves only when something sleeps on it."""

    def __init__(self):
        self.now_s = 1000.0

    def __call__(self):
        return self.now_s

    def sleep(self, duration_s):
        self.now_s += duration_s


def tone_frames(cell=8, frames=40, antennas=3, chirps=1, samples=128):
    """Raw frames of one target in a range cell, which turns 0.3 rad a frame."""
    frame, antenna, _, sample = np.ogrid[:frames, :antennas, :chirps, :samples]
    phase = 2 * np.pi * cell * sample / samples + 0.3 * frame + antenna
    tone = np.rint(2000 + 500 * np.cos(phase)).astype(np.uint16)
    return np.broadcast_to(tone, (frames, antennas, chirps, samples)).copy()


def read(driver, count):
    """Return a driver's next measurements."""
    found = []
    while len(found) < count:
        found += driver.read()
    return found
