"""What ten years of a couple's nights cost, beside one month of them."""

import json
import sqlite3
import time
import zlib
from collections.abc import Awaitable, Callable
from contextlib import closing
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from statistics import median

from sleep_radar_dsp.durations import DAY_S
from sleep_radar_dsp.sleep.engine import BedSettings
from sleep_radar_dsp.sleep.records import Night

from ...demo import furnish, history, wellness
from ...demo.furnish import DOMAIN
from ...simulator import HOUR, Scenario
from ...simulator.stories import household
from .beds import Bed, paired_bed
from .watched import WatchedHome

MONTH_DAYS, DECADE_DAYS = 32, 3654
# The engine scores this many nights. The rest are copies of them on other days.
SCORED_DAYS = 2
DEVICES = 12
REPEATS = 7
_TIMES = ("start_s", "end_s", "fell_asleep_s", "woke_s")


@dataclass(frozen=True, slots=True)
class HistoryCost:
    """Home Assistant's CPU time for each job, and the size of the history."""

    cpu_s: dict[str, float]
    nights: int
    file_mb: float


async def measure(folder: Path) -> tuple[HistoryCost, HistoryCost]:
    """Return the cost with a month of nights, and with ten years."""
    nights = [night for ago in range(SCORED_DAYS) for night in _scored(ago)]
    async with WatchedHome(folder) as home, paired_bed(home.client, folder, 1) as bed:
        export = folder / "nights.json"
        history.write_export(export, bed.sleepers, nights)
        await furnish.import_nights(home.client, bed.entry_id, bed.title, export)
        for name in bed.sleepers:
            await wellness.switch_on(home.client, bed.entry_id, name)
        month = await _cost(home, bed, range(SCORED_DAYS, MONTH_DAYS, SCORED_DAYS))
        decade = await _cost(home, bed, range(MONTH_DAYS, DECADE_DAYS, SCORED_DAYS))
    return month, decade


def _scored(ago: int) -> list[Night]:
    """Return a couple's nights with every lane, and a dozen devices as suspects."""
    room = Scenario(8.5 * HOUR, seed=ago, start_s=time.time() - (ago + 0.8) * DAY_S)
    household(room)
    for number in range(DEVICES):
        room.suspect(f"switch.device_{number}", 3)
    return history.nights_of(room.bed_inputs(detail=True), BedSettings(2, True))


async def _cost(home: WatchedHome, bed: Bed, days_back: range) -> HistoryCost:
    path = home.folder / DOMAIN / "history.db"
    count, oldest_s = _copy_back(path, days_back)
    client, sleeper = home.client, next(iter(bed.sleepers.values()))

    def query(name: str, **fields: object) -> Callable[[], Awaitable[object]]:
        return partial(client.command, f"{DOMAIN}/{name}", sleeper=sleeper, **fields)

    async def cpu_s(job: Callable[[], Awaitable[object]]) -> float:
        return median([(await home.cost_of(job())).cpu_s for _ in range(REPEATS)])

    jobs = {
        "loading the bed": bed.reload,
        "last night": query("night"),
        "the oldest night": query("night", start_s=oldest_s),
        "trends of 30 days": query("trends", days=30),
    }
    # What connecting and measuring cost would flatter the ratios.
    idle_s = await cpu_s(partial(client.command, "auth/current_user"))
    costs = {name: await cpu_s(job) - idle_s for name, job in jobs.items()}
    return HistoryCost(costs, count, _size_mb(path))


def _copy_back(path: Path, days_back: range) -> tuple[int, float]:
    """Repeat the scored nights; return how many there are, and the first side's oldest.

    Importing them all would take minutes, and make rows of the same size.
    """
    with closing(sqlite3.connect(path)) as db:
        scored = db.execute(
            "SELECT owner, summary, detail FROM nights JOIN details ON night = id"
            " ORDER BY start_s DESC LIMIT ?",
            (2 * SCORED_DAYS,),
        ).fetchall()
        with db:
            for days in days_back:
                for owner, packed, detail in scored:
                    summary = json.loads(zlib.decompress(packed))
                    summary |= {key: summary[key] - days * DAY_S for key in _TIMES}
                    moved = json.dumps(summary, separators=(",", ":")).encode()
                    row = db.execute(
                        "INSERT INTO nights VALUES (NULL, ?, ?, ?, ?)",
                        (
                            owner,
                            summary["start_s"],
                            summary["end_s"],
                            zlib.compress(moved),
                        ),
                    )
                    db.execute(
                        "INSERT INTO details VALUES (?, ?)", (row.lastrowid, detail)
                    )
        db.execute("PRAGMA wal_checkpoint(TRUNCATE)")
        count, oldest_s = db.execute(
            "SELECT count(*), min(start_s) FILTER (WHERE owner = ?) FROM nights",
            (scored[0][0],),
        ).fetchone()
    return count, oldest_s


def _size_mb(path: Path) -> float:
    return sum(file.stat().st_size for file in path.parent.iterdir()) / 1e6
