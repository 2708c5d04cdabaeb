"""The `simulate` command: a named scenario as an echo file, or as a node."""

import argparse
import asyncio
import json
import math
import re
import shutil
import signal
import tempfile
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

import numpy as np
from tqdm import tqdm

from sleep_radar_dsp.echo import EchoBlock
from sleep_radar_dsp.errors import InputError
from sleep_radar_dsp.formats.echo_file import write_echo_file
from sleep_radar_dsp.formats.wire import DEFAULT_PORT

from .simulator import Radar, Scenario
from .simulator.stories import STORIES

_DURATION = re.compile(r"(\d{1,9}(?:\.\d+)?) ?(s|m|min|h|)")
_SECONDS_IN = {"": 1, "s": 1, "m": 60, "min": 60, "h": 3600}
_BAR = "{percentage:3.0f}%|{bar}| {elapsed}<{remaining}"


def configure(parser: argparse.ArgumentParser) -> None:
    """Add the command's options."""
    parser.formatter_class = argparse.RawDescriptionHelpFormatter
    parser.epilog = "scenarios:\n" + "\n".join(
        f"  {name:<11}{story.__doc__}" for name, story in STORIES.items()
    )
    target = parser.add_mutually_exclusive_group(required=True)
    target.add_argument(
        "file",
        nargs="?",
        type=Path,
        metavar="FILE",
        help="the echo file (.npz) to write; what really happened goes to NAME.truth.json",
    )
    target.add_argument(
        "--serve",
        action="store_true",
        help="be a node that Home Assistant can pair with",
    )
    add = parser.add_argument
    add(
        "--scenario",
        choices=STORIES,
        default="night",
        metavar="NAME",
        help="see below (default: night)",
    )
    add(
        "--duration",
        type=_duration_s,
        default="8h",
        help="such as 90, 20min or 8h (default: 8h)",
    )
    add(
        "--seed",
        type=int,
        default=0,
        help="the same seed gives the same recording (default: 0)",
    )
    add(
        "--antennas",
        type=int,
        choices=range(1, 5),
        default=3,
        metavar="N",
        help="1 to 4 (default: 3)",
    )
    serving = parser.add_argument_group("with --serve").add_argument
    serving(
        "--listen",
        metavar="ADDRESS",
        default="127.0.0.1",
        help="the address to listen on (default: %(default)s)",
    )
    serving(
        "--port",
        type=int,
        default=DEFAULT_PORT,
        help="0 takes any free one (default: %(default)s)",
    )
    serving(
        "--backlog",
        type=_duration_s,
        default="0",
        metavar="DURATION",
        help="deliver this much at once, as the recent past",
    )
    serving(
        "--state-dir",
        type=Path,
        metavar="DIR",
        help="keep the pairing here for the next run (default: forget it)",
    )


def run(args: argparse.Namespace) -> int:
    """Write or serve the scenario."""
    scenario = Scenario(args.duration, args.seed, radar=Radar(antennas=args.antennas))
    STORIES[args.scenario](scenario)
    if args.serve:
        _serve(scenario, args)
    else:
        _write(scenario, args)
    return 0


def _write(scenario: Scenario, args: argparse.Namespace) -> None:
    path: Path = args.file
    if path.suffix.casefold() != ".npz":
        raise InputError(f"{path}: an echo file's name ends in .npz")
    radar = scenario.radar
    size = (
        scenario.duration_s
        * radar.fs
        * radar.antennas
        * radar.cells
        * np.complex64().nbytes
    )
    truth_path = path.with_suffix(".truth.json")
    truth = {"scenario": args.scenario, "seed": args.seed} | scenario.truth().plain()
    try:
        # The frames pass through a second file of the same size.
        if 2 * size > shutil.disk_usage(path.parent).free:
            raise InputError(
                f"{path}: needs {math.ceil(2 * size / 1e6)} MB of free disk space"
            )
        write_echo_file(path, _with_bar(scenario))
        truth_path.write_text(json.dumps(truth) + "\n", encoding="utf-8")
    except OSError as error:
        raise InputError(f"{path}: cannot be written: {error.strerror}") from error
    print(
        f"Wrote {scenario.duration_s} s of simulated echoes to {path} ({size / 1e6:.1f} MB)"
    )
    print(f"and what really happened to {truth_path}")


def _with_bar(scenario: Scenario) -> Iterator[EchoBlock]:
    with tqdm(
        total=scenario.duration_s, bar_format=_BAR, delay=1, leave=False, disable=None
    ) as bar:
        for block in scenario.echoes():
            yield block
            bar.update(block.end_s - bar.n)


def _serve(scenario: Scenario, args: argparse.Namespace) -> None:
    # Writing a file should not wait for a web server to be imported.
    from sleep_radar_node.link import Identity, NodeServer, Origin, Sensor, serve_feed

    if not 0 <= args.port <= 65535:
        raise InputError(f"a port is 0 to 65535, not {args.port}")
    # Being told to stop is how serving ends, and the scratch folder must go either way.
    for stop in (signal.SIGINT, signal.SIGTERM):
        signal.signal(stop, signal.default_int_handler)
    with tempfile.TemporaryDirectory() as scratch, suppress(KeyboardInterrupt):
        server = NodeServer(
            Identity(args.state_dir or Path(scratch)),
            origin=Origin.SIMULATED,
            sensors=[
                Sensor.RADAR,
                Sensor.MICROPHONE,
                Sensor.LIGHT,
                Sensor.TEMPERATURE,
                Sensor.HUMIDITY,
            ],
            name="Simulated bedroom",
            model=f"Simulator ({args.scenario}, seed {args.seed})",
        )
        asyncio.run(
            serve_feed(
                server,
                scenario.feed(),
                args.listen,
                args.port,
                backlog_s=args.backlog,
                wait_for_client=not args.backlog,
            )
        )


def _duration_s(text: str) -> float:
    if (match := _DURATION.fullmatch(text.strip().casefold())) is None:
        raise argparse.ArgumentTypeError(
            f"{text!r} is not a length such as 90, 20min or 8h"
        )
    return float(match[1]) * _SECONDS_IN[match[2]]
