"""`sleep-radar bench history`: what days of entity states cost, as a file and as a back-fill."""

import argparse
import asyncio
import compileall
import json
import os
import random
import subprocess
import sys
import time
from collections.abc import Iterator
from datetime import UTC, datetime
from pathlib import Path
from tempfile import TemporaryDirectory

from sleep_radar_dsp.durations import DAY_S, HOUR_S
from sleep_radar_dsp.errors import InputError

from ..datasets import add_data_option
from ..demo import furnish
from ..demo.client import eventually
from ..demo.house import write_past
from ..demo.run import INTEGRATION
from .home_assistant.beds import PATIENCE_S
from .home_assistant.watched import Cost, WatchedHome

RECORDER_DAYS = 10
SETTLING_S = 10
MAT, ENERGY, PULSE = "binary_sensor.in_bed", "sensor.move_energy", "sensor.heart_rate"
BOILER, WARMTH = "switch.boiler", "sensor.bedroom_temperature"
REAL = {"a real mat, 30 days": "bedrooms/homes/aras_a.csv.gz"}

# The peak that `getrusage` gives would include this process's, from before the child began.
_ANALYZE = """
import contextlib, io, json, re, sys, time
from sleep_radar_lab.cli import main
with contextlib.redirect_stdout(io.StringIO()):
    status = main(["analyze", sys.argv[1], "--json"])
peak_kb = int(re.search(r"VmHWM:\\s*(\\d+)", open("/proc/self/status").read())[1])
print(json.dumps([time.process_time(), peak_kb / 1000]))
sys.exit(status)
"""


def configure(parser: argparse.ArgumentParser) -> None:
    """Add the options."""
    add_data_option(parser)
    parser.add_argument("--only", choices=("file", "back-fill"), help="run one part")
    parser.add_argument(
        "--against",
        type=Path,
        metavar="CHECKOUT",
        help="also measure another checkout of the project, such as an earlier release",
    )


def run(args: argparse.Namespace) -> int:
    """Measure and print."""
    trees = {"this checkout": INTEGRATION.parents[1]}
    if args.against:
        trees[args.against.name] = args.against.resolve()
    for tree in trees.values():
        if not (tree / "custom_components" / INTEGRATION.name).is_dir():
            raise InputError(f"{tree} is not a checkout of this project")
    if not Path("/proc/self/status").exists():
        raise InputError("this benchmark reads /proc, so it needs Linux")
    # Or else one checkout might be timed with compiling, and the other without.
    for tree in trees.values():
        for part in ("custom_components", "dsp", "hardware"):
            compileall.compile_dir(tree / part, quiet=1)
    with TemporaryDirectory() as folder:
        if args.only != "back-fill":
            _print_files(Path(folder), trees, args.data)
        if args.only != "file":
            asyncio.run(_print_backfills(Path(folder), trees))
    return 0


def states(days: int, end_s: float) -> Iterator[tuple[str, float, str]]:
    """Yield a mat, a move energy, a pulse every 30 s, a boiler and a thermometer."""
    draw = random.Random(0)
    for day in range(days, 0, -1):
        noon_s = end_s - day * DAY_S
        bedtime_s = noon_s + 11 * HOUR_S + draw.uniform(-1800, 1800)
        up_s = bedtime_s + 8 * HOUR_S
        boiler_s = bedtime_s + draw.uniform(2, 6) * HOUR_S
        yield from ((MAT, noon_s, "off"), (MAT, bedtime_s, "on"), (MAT, up_s, "off"))
        yield from ((BOILER, boiler_s, "on"), (BOILER, boiler_s + 600, "off"))
        moves = [(bedtime_s, 60), (boiler_s + 4, 45), (up_s - 30, 30)]
        moves += [
            (bedtime_s + 1500 * n + draw.uniform(0, 600), 6) for n in range(1, 19)
        ]
        for start_s, length_s in moves:
            for step in range(length_s):
                yield ENERGY, start_s + step, str(draw.randint(40, 100))
            yield ENERGY, start_s + length_s, "0"
        for step in range(8 * HOUR_S // 30):
            yield PULSE, bedtime_s + 30 * step, f"{draw.gauss(58, 3):.1f}"
        yield PULSE, up_s, "unknown"
        for step in range(DAY_S // 600):
            yield WARMTH, noon_s + 600 * step + 7, f"{draw.gauss(19, 0.1):.1f}"


def _print_files(folder: Path, trees: dict[str, Path], data: Path) -> None:
    files = {f"simulated, {days} days": _written(folder, days) for days in (3, 30)}
    files |= {
        name: data / path for name, path in REAL.items() if (data / path).exists()
    }
    print("Histories through `sleep-radar analyze`, start-up included")
    print(f"  {'':28}{'':16}{'CPU s':>8}{'MB':>6}")
    for title, path in files.items():
        for name, tree in trees.items():
            paths = os.pathsep.join(str(tree / part) for part in ("dsp", "hardware"))
            output = subprocess.check_output(
                [sys.executable, "-P", "-c", _ANALYZE, str(path)],
                env=os.environ | {"PYTHONPATH": paths},
            )
            cpu_s, peak_mb = json.loads(output)
            print(f"  {title:28}{name:16}{cpu_s:8.1f}{peak_mb:6.0f}", flush=True)


def _written(folder: Path, days: int) -> Path:
    path = folder / f"{days}.csv"
    with path.open("w", encoding="utf-8") as file:
        file.write("entity_id,state,last_changed\n")
        for entity_id, time_s, state in sorted(states(days, 1.8e9)):
            moment = datetime.fromtimestamp(time_s, UTC).isoformat("T", "milliseconds")
            file.write(f"{entity_id},{state},{moment.replace('+00:00', 'Z')}\n")
    return path


async def _print_backfills(folder: Path, trees: dict[str, Path]) -> None:
    print(f"Adding a bed of those entities, with {RECORDER_DAYS} days in the recorder")
    print(f"  {'':24}{'CPU s':>8}{'of it, once loaded':>20}{'MB added':>10}")
    for number, (name, tree) in enumerate(trees.items()):
        async with WatchedHome(
            folder / str(number), tree / "custom_components" / INTEGRATION.name
        ) as home:
            await home.stop()
            write_past(home.folder, sorted(states(RECORDER_DAYS, time.time())))
            await home.start()
            before = await home.cost_of(asyncio.sleep(SETTLING_S))
            # The first step of any flow imports the integration.
            loading = await home.cost_of(home.client.config_flow(furnish.DOMAIN))
            filling = await _add_bed(home)
        print(
            f"  {name:24}{loading.cpu_s + filling.cpu_s:8.1f}{filling.cpu_s:20.1f}"
            f"{filling.resident_mb - before.resident_mb:10.0f}",
            flush=True,
        )


async def _add_bed(home: WatchedHome) -> Cost:
    client = home.client
    for entity_id, state in ((MAT, "off"), (ENERGY, "0"), (PULSE, "unknown")):
        await client.set_state(entity_id, state)

    async def has_nights() -> bool:
        await asyncio.sleep(1)
        state = await client.request("GET", "/api/states/sensor.kim_total_sleep")
        return state["state"] not in ("unknown", "unavailable")

    async def add() -> None:
        side = {"presence": MAT, "movement": ENERGY, "heart_rate": PULSE}
        await furnish.add_bed(
            client,
            {"next_step_id": "entities"},
            side | {"second_side": False, "backfill": True},
            {"name": "Bed"},
            {"name": "Kim"},
            {"room_sensors": [WARMTH], "suspects": [BOILER]},
        )
        await eventually(has_nights, "the past nights", PATIENCE_S)

    return await home.cost_of(add())
