"""`sleep-radar bench sound`: the detector's CPU time and memory, beside YAMNet."""

import argparse
import time
import tracemalloc
from collections.abc import Callable

import numpy as np

from sleep_radar_dsp.sound import SoundDetector
from sleep_radar_dsp.sound.network import SHIPPED_WEIGHTS
from sleep_radar_dsp.sound.spectrum import Floats

from ..datasets import add_data_option
from ..sound.clips import FS, read_clips
from ..sound.yamnet import Yamnet

AUDIO_S = 60
REPEATS = 3
STUDIO_FS = 48_000


def configure(parser: argparse.ArgumentParser) -> None:
    """Add the command's options."""
    add_data_option(parser)


def run(args: argparse.Namespace) -> int:
    """Time both models on the same minute of real audio."""
    clips = read_clips(args.data, "coughvid")[:20]
    audio = np.concatenate([clip.samples() for clip in clips])[: AUDIO_S * FS]
    studio_audio = np.repeat(audio, STUDIO_FS // FS)
    yamnet = Yamnet(args.data)
    jobs: dict[str, Callable[[], object]] = {
        "Sleep Radar, 16 kHz in blocks of 1 s": lambda: _stream(audio, FS),
        "Sleep Radar, 48 kHz in blocks of 1 s": lambda: _stream(
            studio_audio, STUDIO_FS
        ),
        "YAMNet in numpy, 16 kHz all at once": lambda: yamnet.scores(audio),
    }
    # In turns, so that a change in the machine's load falls on all alike.
    best_s = np.min(
        [[_cpu_s(job) for job in jobs.values()] for _ in range(REPEATS)], axis=0
    )
    print(f"Sound: CPU time for {AUDIO_S} s of real audio, best of {REPEATS}")
    for name, cpu_s in zip(jobs, best_s, strict=True):
        print(f"  {name:38}{1000 * cpu_s:6.0f} ms  {cpu_s / AUDIO_S:.2%} of one core")
    print(f"  {best_s[-1] / best_s[0]:.1f} times as fast as YAMNet (target: 5)")

    tracemalloc.start()
    _stream(audio, FS)
    _, peak = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    weights = SHIPPED_WEIGHTS.stat().st_size
    print(f"  Weights {weights / 1000:.0f} kB; working memory {peak / 1e6:.1f} MB")
    return 0


def _stream(audio: Floats, fs: int) -> None:
    detector = SoundDetector(fs)
    for start in range(0, len(audio), fs):
        detector.push(start / fs, audio[start : start + fs])
    detector.finish()


def _cpu_s(job: Callable[[], object]) -> float:
    before = time.process_time()
    job()
    return time.process_time() - before
