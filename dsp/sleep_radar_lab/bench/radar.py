"""The radar chain's speed, beside the textbook transform and Acconeer's application."""

import argparse
import time
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from importlib.util import find_spec
from itertools import zip_longest
from types import SimpleNamespace

import numpy as np
from scipy import fft

from sleep_radar_dsp.echo import EchoBlock
from sleep_radar_dsp.errors import InputError
from sleep_radar_dsp.formats.echo_file import read_echo_file
from sleep_radar_dsp.radar import RadarPipeline, RadarSettings
from sleep_radar_lab.simulator import Scenario

from ..datasets import add_data_option, dataset

TEXTBOOK_WINDOW_S = 20
TEXTBOOK_POINTS = 2048
# A machine's speed drifts, so the jobs take turns after this many seconds of echoes.
# Each such part is run several times, and its best time counts.
PART_S, ROUNDS = 120, 5
REAL_CLIP = "a121_sitting_1.npz"
# What their application hands to its processor.
ACCONEER_SETTINGS = (
    "breathing_config",
    "distance_determination_duration",
    "num_distances_to_analyze",
    "presence_config",
    "use_presence_processor",
)


# Pauses between its parts.
Job = Callable[[], Iterator[None]]


def configure(parser: argparse.ArgumentParser) -> None:
    """Add the options."""
    add_data_option(parser)
    parser.add_argument("--minutes", type=int, default=20, help="of simulated echoes")


def run(args: argparse.Namespace) -> int:
    """Print the CPU time that each method needs for a second of echoes."""
    if not 1 <= args.minutes <= 240:
        raise InputError("--minutes must be 1 to 240")
    one, two = (simulated_seconds(60 * args.minutes, sleepers) for sleepers in (1, 2))
    ours_one, ours_two, by_scipy, by_numpy = best_times_s(
        lambda: run_chain(one, 1),
        lambda: run_chain(two, 2),
        lambda: run_textbook(one, fft.fft),
        lambda: run_textbook(one, np.fft.fft),
    )
    scale = 1000 / len(one)
    print(
        "Radar: CPU ms per second of echoes, 3 antennas x 32 cells at 20 frames a second"
    )
    print(f"  (b) textbook transform, scipy.fft: {scale * by_scipy:.3f}")
    print(f"  (b) textbook transform, numpy.fft: {scale * by_numpy:.3f}")
    for name, ours in (("one sleeper", ours_one), ("two sleepers", ours_two)):
        print(
            f"  (a) whole chain, {name}, simulated: {scale * ours:.3f}; "
            f"{by_scipy / ours:.1f}x as fast as scipy's, {by_numpy / ours:.1f}x as numpy's"
        )
    if find_spec("acconeer") is None:
        print("  (c) needs the package acconeer-exptool[algo], from the extra `peers`")
        return 0
    clip = list(read_echo_file(dataset(args.data, "radar/breathing") / REAL_CLIP))
    seconds = in_seconds(clip)
    ours, theirs = best_times_s(lambda: run_chain(seconds, 1), acconeer_job(clip))
    scale = 1000 / clip[-1].end_s
    print(
        f"  (c) real clip: Acconeer's breathing application {scale * theirs:.3f}, "
        f"ours {scale * ours:.3f}; {theirs / ours:.1f}x as fast"
    )
    return 0


def best_times_s(*jobs: Job) -> list[float]:
    """Return each job's CPU time, as the sum of the best times of its parts."""
    rounds = []
    for _ in range(ROUNDS):
        timed = zip_longest(*(_times_s(job()) for job in jobs), fillvalue=0.0)
        rounds.append(list(timed))
    return [float(total) for total in np.min(rounds, axis=0).sum(axis=0)]


def _times_s(parts: Iterator[None]) -> Iterator[float]:
    start_s = time.process_time()
    for _ in parts:
        yield time.process_time() - start_s
        start_s = time.process_time()
    yield time.process_time() - start_s


def simulated_seconds(duration_s: int, sleepers: int) -> list[EchoBlock]:
    """Return people asleep, who stir as usual, in blocks of a second as a node sends."""
    room = Scenario(duration_s, seed=1)
    for _ in range(sleepers):
        room.sleeper().falls_asleep(0)
    return list(room.echoes(block_s=1))


def in_seconds(blocks: Sequence[EchoBlock]) -> list[EchoBlock]:
    """Cut an unbroken recording into blocks of about a second."""
    first, iq = blocks[0], np.concatenate([block.iq for block in blocks])
    size = round(first.fs)
    return [
        replace(first, time_s=start / first.fs, iq=iq[start : start + size])
        for start in range(0, len(iq), size)
    ]


def run_chain(blocks: Sequence[EchoBlock], sleepers: int) -> Iterator[None]:
    """Run everything from echoes to observations."""
    chain = RadarPipeline(RadarSettings(sleepers))
    for count, block in enumerate(blocks, 1):
        chain.push(block)
        if count % PART_S == 0:
            yield
    chain.finish()


def run_textbook(
    blocks: Sequence[EchoBlock], transform: Callable[..., object]
) -> Iterator[None]:
    """Each second, remove the mean, window and transform every antenna and cell."""
    count = round(TEXTBOOK_WINDOW_S * blocks[0].fs)
    window = np.hanning(count).astype(np.float32)[:, None, None]
    recent = np.zeros((count, *blocks[0].iq.shape[1:]), np.complex64)
    for number, block in enumerate(blocks, 1):
        recent = np.concatenate([recent[len(block.iq) :], block.iq])
        transform((recent - recent.mean(axis=0)) * window, TEXTBOOK_POINTS, axis=0)
        if number % PART_S == 0:
            yield


def acconeer_job(clip: Sequence[EchoBlock]) -> Job:
    """Return a job that runs Acconeer's processor, as set up for somebody sitting."""
    from acconeer.exptool.a121.algo import breathing
    from acconeer.exptool.a121.algo.breathing._ref_app import get_sensor_config

    app = breathing.get_sitting_config()
    sensor = get_sensor_config(app)
    sensor.frame_rate, sensor.num_points = clip[0].fs, len(clip[0].distance_m)
    config = breathing.ProcessorConfig()
    for name in ACCONEER_SETTINGS:
        setattr(config, name, getattr(app, name))
    # The clip holds each frame's mean sweep, and their presence detector measures noise
    # between sweeps. So sweeps are made up, before the clock starts, around that mean.
    iq = np.concatenate([block.iq for block in clip])
    shape = (len(iq), sensor.sweeps_per_frame, 2 * sensor.num_points)
    noise = np.random.default_rng(0).normal(0, 20, shape).view(np.complex128)
    sweeps = iq + noise - noise.mean(1, keepdims=True)
    frames = [SimpleNamespace(frame=f, subframes=[f]) for f in sweeps]
    metadata = SimpleNamespace(base_step_length_m=0.0025)

    def job() -> Iterator[None]:
        processor = breathing.Processor(
            sensor_config=sensor, processor_config=config, metadata=metadata
        )
        results = [processor.process(frame).breathing_result for frame in frames]
        if not any(result and result.breathing_rate for result in results):
            raise InputError("Acconeer's application found no breathing in the clip")
        yield

    return job
