"""The demo's house: a past in the recorder to be searched, and a change that was marked."""

import asyncio
import sqlite3
from collections.abc import Iterable, Sequence
from contextlib import closing
from datetime import datetime, tzinfo
from pathlib import Path
from typing import Any

from ..simulator.stories import BOILER
from . import history
from .client import Client, HomeAssistantError, eventually
from .instance import HomeAssistant

SEARCH_TIMEOUT_S = 300
# Of the story's thirteen; one can fall into another waking.
PUMP_WAKINGS = 9


def write_past(folder: Path, states: Iterable[tuple[str, float, str]]) -> None:
    """Put entity ids, times and states into a recorder's file, as no API can."""
    numbers: dict[str, int | None] = {}
    with (
        closing(sqlite3.connect(folder / "home-assistant_v2.db", timeout=60)) as db,
        db,
    ):

        def number_of(entity_id: str) -> int | None:
            if entity_id not in numbers:
                insert = "INSERT INTO states_meta (entity_id) VALUES (?)"
                numbers[entity_id] = db.execute(insert, (entity_id,)).lastrowid
            return numbers[entity_id]

        db.executemany(
            "INSERT INTO states (metadata_id, last_updated_ts, state) VALUES (?, ?, ?)",
            (
                (number_of(entity_id), time_s, state)
                for entity_id, time_s, state in states
            ),
        )


async def furnish(home: HomeAssistant, nights: Sequence[tuple[float, float]]) -> None:
    """Add the switches with their past. Do this before the nights are imported."""
    await asyncio.to_thread(write_past, home.folder, history.house_states(nights))
    for entity_id in (*history.HOUSE, history.CURED):
        name = entity_id.partition(".")[2].replace("_", " ").capitalize()
        await home.client.set_state(entity_id, "off", friendly_name=name)


async def mark_the_cure(
    client: Client, sleeper_id: str, nights: Sequence[tuple[float, float]], zone: tzinfo
) -> None:
    """Say "I changed this" of the day after the last night that the device disturbed."""
    day = datetime.fromtimestamp(sum(nights[history.CURED_NIGHTS]), zone).date()
    await client.action(
        "sleep_radar.mark_change",
        device_id=sleeper_id,
        suspect=history.CURED,
        date=day.isoformat(),
        note=history.CURE,
    )


async def check(client: Client, sleeper_id: str) -> str:
    """Return what the search and the cure show, or raise if it is not the story's truth."""
    month: Any = None

    async def has_searched() -> bool:
        nonlocal month
        month = await client.command("sleep_radar/trends", sleeper=sleeper_id, days=30)
        # The nights are revised one by one.
        return any(
            each["screened"] and each["wakings"] >= PUMP_WAKINGS
            for each in month["trends"]["disturbers"]
        )

    await eventually(has_searched, "the search of the house", SEARCH_TIMEOUT_S)
    guilty = {d["source"]: d for d in month["trends"]["disturbers"] if d["passes"]}
    verdicts = [outcome["verdict"] for outcome in month["changes"]]
    if guilty.keys() != {BOILER, history.UNLISTED, history.CURED}:
        raise HomeAssistantError(f"the wrong suspects pass: {sorted(guilty)}")
    if verdicts != ["helped"]:
        raise HomeAssistantError(f"the cure should have helped: {month['changes']}")
    return (
        f"the boiler is guilty, the search found the pump among "
        f"{guilty[history.UNLISTED]['suspects']} suspects, and the dehumidifier's timer helped"
    )
