"""Whether the engine slows down or grows as nights go by."""

import argparse
import time

from sleep_radar_dsp.durations import DAY_S
from sleep_radar_dsp.echo import EchoBlock
from sleep_radar_dsp.errors import InputError
from sleep_radar_dsp.radar import RadarPipeline
from sleep_radar_dsp.sleep.engine import BedEngine
from sleep_radar_dsp.sleep.inputs import BedInput

from ..datasets import add_data_option
from ..simulator import HOUR, Scenario, stories
from .memory import peak_mb


def configure(parser: argparse.ArgumentParser) -> None:
    """Add the options."""
    add_data_option(parser)
    parser.add_argument("--nights", type=int, default=10, help="one after another")
    parser.add_argument("--hours", type=int, default=8, help="of each night")


def run(args: argparse.Namespace) -> int:
    """Give one radar chain and one engine night after night, and print each one's cost."""
    if not (2 <= args.nights <= 100 and 1 <= args.hours <= 14):
        raise InputError("--nights must be 2 to 100, and --hours 1 to 14")
    print(f"Simulated nights of {args.hours} h, from echoes to the report")
    radar, engine = RadarPipeline(), BedEngine()
    costs_s = []
    for number in range(args.nights):
        # The same night each time, so that only the engine's age differs.
        room = Scenario(args.hours * HOUR, seed=1, start_s=number * DAY_S)
        stories.night(room)
        costs_s.append(sum(_cpu_s(radar, engine, item) for item in room.feed()))
        print(
            f"  night {number + 1}: {costs_s[-1]:.1f} CPU-s, peak {peak_mb():.0f} MB",
            flush=True,
        )
    print(
        f"  {args.nights} nights cost {sum(costs_s) / costs_s[0]:.1f} times the first"
    )
    return 0


def _cpu_s(
    radar: RadarPipeline, engine: BedEngine, item: EchoBlock | BedInput
) -> float:
    before_s = time.process_time()
    inputs = radar.push(item) if isinstance(item, EchoBlock) else [item]
    for each in inputs:
        engine.push(each)
    return time.process_time() - before_s
