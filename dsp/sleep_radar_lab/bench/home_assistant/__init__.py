"""`sleep-radar bench home-assistant`: what the integration costs a real one."""

import argparse
import asyncio
from pathlib import Path
from tempfile import TemporaryDirectory

from sleep_radar_dsp.errors import InputError

from ...datasets import add_data_option
from . import flood, live, years
from .watched import Cost

_HEADING = (
    f"  {'':36}{'CPU s':>6}{'core':>8}{'loop':>8}{'MB':>5}"
    f"{'callback':>10}{'by wall':>9}{'garbage':>9}{'late':>7}"
)


def configure(parser: argparse.ArgumentParser) -> None:
    """Add the options."""
    add_data_option(parser)
    parser.add_argument("--only", choices=_PARTS, help="run one part")
    parser.add_argument(
        "--seconds",
        type=float,
        default=60,
        help="how long each live measurement lasts (default: %(default)s)",
    )


def run(args: argparse.Namespace) -> int:
    """Measure and print."""
    if not 5 <= args.seconds <= 600:
        raise InputError("--seconds must be from 5 to 600")
    for part in [args.only] if args.only else _PARTS:
        with TemporaryDirectory() as folder:
            asyncio.run(_PARTS[part](Path(folder), args.seconds))
    return 0


async def _print_live(folder: Path, duration_s: float) -> None:
    print("A real Home Assistant with simulated beds; the longest stalls are in ms")
    print(_HEADING, flush=True)
    async for name, cost in live.measure(folder, duration_s):
        _print_row(name, cost)


async def _print_flood(folder: Path, duration_s: float) -> None:
    cost = await flood.measure(folder, duration_s)
    print("A real Home Assistant with a simulated couple and a node that floods")
    print(_HEADING)
    _print_row("during the flood", cost)


async def _print_years(folder: Path, _duration_s: float) -> None:
    month, decade = await years.measure(folder)
    print("A couple's simulated history, in CPU time")
    print(f"  {'nights':20}{month.nights:8}   {decade.nights:8}")
    for job, month_s in month.cpu_s.items():
        decade_s = decade.cpu_s[job]
        print(
            f"  {job:20}{1000 * month_s:8.1f} ms{1000 * decade_s:8.1f} ms"
            f"  x{decade_s / month_s:.2f}"
        )
    print(f"  {'file':20}{month.file_mb:8.1f} MB{decade.file_mb:8.1f} MB")


def _print_row(name: str, cost: Cost) -> None:
    late = f"{1000 * cost.lateness_s:.0f}" if cost.lateness_s else ""
    print(
        f"  {name:36}{cost.cpu_s:6.2f}{cost.core_share:8.2%}{cost.loop_cpu_s / cost.wall_s:8.2%}"
        f"{cost.resident_mb:5.0f}{1000 * cost.callback_cpu_s:10.1f}"
        f"{1000 * cost.callback_wall_s:9.1f}{1000 * cost.collection_cpu_s:9.1f}"
        f"{late:>7}  {cost.culprit}",
        flush=True,
    )


_PARTS = {"live": _print_live, "flood": _print_flood, "years": _print_years}
