"""`python -m sleep_radar_lab.emulators FRAMES.npy COMMAND...`: a node without a Pi.

It runs `sleep-radar-node COMMAND...` with an emulated radar chip that serves the
raw frames, a dim room at 18 °C, and a microphone that hears a noise every 4 s.
"""

import sys
from pathlib import Path

import numpy as np

from sleep_radar_node import cli

from .bgt60 import Bgt60Chip
from .room import I2cBus, SoundCard

_AUDIO_RATE_HZ = 16000


def install(frames_file: Path) -> None:
    """Stand in for every hardware library of this process."""
    loudness = np.full(4 * _AUDIO_RATE_HZ, 1e-4)
    # As often and as long as a snore, so that the sound model is never idle.
    loudness[_AUDIO_RATE_HZ : 2 * _AUDIO_RATE_HZ] = 3e-3
    audio = loudness * np.random.default_rng(0).normal(size=len(loudness))
    sys.modules |= Bgt60Chip(np.load(frames_file, mmap_mode="r")).modules()
    sys.modules |= I2cBus(lx=2.5).modules()
    sys.modules |= SoundCard(audio.astype(np.float32), _AUDIO_RATE_HZ).modules()


if __name__ == "__main__":
    install(Path(sys.argv[1]))
    sys.exit(cli.main(sys.argv[2:]))
