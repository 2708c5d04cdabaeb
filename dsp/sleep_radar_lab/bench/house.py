"""`sleep-radar bench house`: what searching a large house costs a real Home Assistant."""

import argparse
import asyncio
import json
import sqlite3
import time
import zlib
from collections.abc import Iterator, Sequence
from contextlib import closing
from datetime import UTC
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import numpy as np

from sleep_radar_dsp.durations import DAY_S
from sleep_radar_dsp.errors import InputError

from ..datasets import add_data_option
from ..demo import furnish, history
from ..demo.client import eventually
from ..demo.house import write_past
from .home_assistant.beds import PATIENCE_S, paired_bed
from .home_assistant.watched import WatchedHome

# Of every twenty entities: the id's start, the unit of a level, and the changes a day.
SORTS: Sequence[tuple[str, str | None, int]] = (
    *[("switch.socket", None, 12)] * 5,
    *[("light.lamp", None, 12)] * 3,
    *[("binary_sensor.motion", None, 48)] * 4,
    *[("sensor.temperature", "°C", 48)] * 4,
    *[("sensor.humidity", "%", 48)] * 2,
    *[("sensor.power", "W", 288)] * 2,
)


def configure(parser: argparse.ArgumentParser) -> None:
    """Add the options."""
    add_data_option(parser)
    parser.add_argument(
        "--entities", type=int, default=2000, help="default: %(default)s"
    )


def run(args: argparse.Namespace) -> int:
    """Measure and print."""
    if not 1 <= args.entities <= 20_000:
        raise InputError("--entities must be from 1 to 20000")
    with TemporaryDirectory() as folder:
        asyncio.run(_measure(Path(folder), args.entities))
    return 0


async def _measure(folder: Path, count: int) -> None:
    spans = history.spans(time.time(), UTC)
    sorts = {
        f"{SORTS[n % len(SORTS)][0]}_{n}": SORTS[n % len(SORTS)] for n in range(count)
    }
    nights = [
        n for ago, span in enumerate(spans) for n in history.couple_night(*span, ago)
    ]
    async with WatchedHome(folder) as home:
        await home.stop()
        write_past(home.folder, _past(sorts, spans))
        await home.start()
        client = home.client
        for entity_id, (_, unit, _) in sorts.items():
            attributes = {"unit_of_measurement": unit} if unit else {}
            await client.set_state(entity_id, "20" if unit else "off", **attributes)
        await client.set_state(history.UNLISTED, "off")
        async with paired_bed(client, folder, 1) as bed:
            history.write_export(folder / "nights.json", bed.sleepers, nights)

            async def search() -> None:
                await furnish.import_nights(
                    client, bed.entry_id, bed.title, folder / "nights.json"
                )
                await eventually(has_searched, "the search", PATIENCE_S)

            async def has_searched() -> bool:
                await asyncio.sleep(1)
                return await asyncio.to_thread(_searched_nights, home.folder) == len(
                    nights
                )

            cost = await home.cost_of(search(), heartbeat=True)
            month = await client.command(
                "sleep_radar/trends", sleeper=next(iter(bed.sleepers.values())), days=30
            )
        stored_kb = _stored_bytes(home.folder) / len(nights) / 1000
    found = [d for d in month["trends"]["disturbers"] if d["screened"]]
    print(f"A search of {count} simulated entities over a couple's {len(spans)} nights")
    print(f"  CPU time, with the import of the nights  {cost.cpu_s:6.1f} s")
    print(
        f"  longest callback of the event loop       {1000 * cost.callback_cpu_s:6.1f} ms  {cost.culprit}"
    )
    print(
        f"  longest garbage collection               {1000 * cost.collection_cpu_s:6.1f} ms"
    )
    print(f"  a stored night, with what the search adds{stored_kb:6.1f} kB")
    for each in found:
        print(f"  found {each['source']} among {each['suspects']} suspects")


def _past(
    sorts: dict[str, tuple[str, str | None, int]], spans: Sequence[tuple[float, float]]
) -> Iterator[tuple[str, float, str]]:
    rng = np.random.default_rng(0)
    end_s = sum(spans[0])
    for entity_id, (_, unit, daily) in sorts.items():
        times_s = np.sort(
            rng.uniform(end_s - len(spans) * DAY_S, end_s, daily * len(spans))
        )
        if unit == "W":
            levels = rng.choice([2, 800], len(times_s), p=[0.95, 0.05]) + rng.random(
                len(times_s)
            )
        else:
            levels = 20 + rng.normal(0, 0.4, len(times_s))
        for number, (time_s, level) in enumerate(
            zip(times_s.tolist(), levels.tolist(), strict=True)
        ):
            yield (
                entity_id,
                time_s,
                f"{level:.1f}" if unit else ("on", "off")[number % 2],
            )
    yield from (
        row for row in history.house_states(spans) if row[0] == history.UNLISTED
    )


def _stored(folder: Path) -> list[tuple[bytes, bytes]]:
    uri = f"{(folder / 'sleep_radar' / 'history.db').as_uri()}?mode=ro"
    with closing(sqlite3.connect(uri, uri=True)) as db:
        return db.execute(
            "SELECT summary, detail FROM nights JOIN details ON night = id"
        ).fetchall()


def _searched_nights(folder: Path) -> int:
    return sum(
        bool(_unpacked(detail)["evidence"]["screened"]) for _, detail in _stored(folder)
    )


def _stored_bytes(folder: Path) -> int:
    return sum(len(summary) + len(detail) for summary, detail in _stored(folder))


def _unpacked(packed: bytes) -> Any:
    return json.loads(zlib.decompress(packed))
