"""The command behind `scripts/demo`."""

import argparse
import asyncio
import signal
import sys
import tempfile
import textwrap
import time
from collections.abc import Sequence
from functools import partial
from pathlib import Path

import aiohttp

from sleep_radar_dsp.errors import InputError

from ..cli import BAD_INPUT
from . import bedside, replay
from .check import check
from .client import HomeAssistantError
from .run import host_time_zone, notes_on, running_demo

DEFAULT_PORT = 8123
STOP_SIGNALS = (signal.SIGHUP, signal.SIGINT, signal.SIGTERM)


def main(argv: Sequence[str] | None = None) -> int:
    """Run the demo and return its exit status."""
    parser = argparse.ArgumentParser(
        prog="scripts/demo",
        description="Run a real Home Assistant on this machine with a simulated bedroom.",
    )
    parser.add_argument(
        "--replay",
        type=Path,
        metavar="FILE",
        help="show a Home Assistant history, or stream an echo file or an Infineon folder, instead",
    )
    parser.add_argument(
        "--check", action="store_true", help="verify the demo through the API and exit"
    )
    args = parser.parse_args(argv)
    try:
        feed = _feed(args.replay)
        with tempfile.TemporaryDirectory(prefix="sleep-radar-demo-") as folder:
            asyncio.run(_run(Path(folder), feed, args.check))
    except asyncio.CancelledError:
        print("Stopped.")
        # A check that was cut short has not passed.
        return int(args.check)
    except (InputError, HomeAssistantError, aiohttp.ClientError) as error:
        print(f"scripts/demo: {error}", file=sys.stderr)
        return BAD_INPUT if isinstance(error, InputError) else 1
    return 0


def _feed(path: Path | None) -> bedside.Bedside | replay.Recorded:
    if path is None:
        return bedside.couple()
    try:
        history = replay.recorded(path)
    except InputError as error:
        raise InputError(f"{path}: {error}") from error
    return history or bedside.replay(path)


async def _run(
    folder: Path, feed: bedside.Bedside | replay.Recorded, checks: bool
) -> None:
    started_s = time.monotonic()
    task = asyncio.current_task()
    assert task is not None
    for stop in STOP_SIGNALS:
        asyncio.get_running_loop().add_signal_handler(stop, task.cancel)

    print("Starting Home Assistant ...", flush=True)
    port = 0 if checks else DEFAULT_PORT
    zone = host_time_zone()
    notes: Sequence[str]
    if isinstance(feed, replay.Recorded):
        running = replay.running_replay(folder, feed, port=port, time_zone=zone)
        notes, verify = replay.NOTES, partial(replay.check, past=feed)
    else:
        running = running_demo(folder, feed, port=port, time_zone=zone)
        notes, verify = notes_on(feed), partial(check, bedside=feed)
    async with running as home:
        print(
            f"\nReady after {time.monotonic() - started_s:.0f} s.\n",
            f"  Address   {home.url}",
            f"  Username  {home.login.username}",
            f"  Password  {home.login.password}\n",
            *(textwrap.fill(note, 88) + "\n" for note in notes),
            sep="\n",
            flush=True,
        )
        if checks:
            async for finding in verify(home):
                print(
                    f"ok {time.monotonic() - started_s:4.0f} s  {finding}", flush=True
                )
        else:
            print("Press Ctrl-C to stop. Nothing is kept.", flush=True)
            await asyncio.sleep(bedside.LIVE_S)


if __name__ == "__main__":
    sys.exit(main())
