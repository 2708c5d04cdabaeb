"""The demo for a download from the history panel: its nights, in a bed of its entities."""

import asyncio
import json
import shutil
import time
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from dataclasses import dataclass
from datetime import UTC, datetime
from pathlib import Path
from typing import Any

from sleep_radar_dsp.analysis.recognition import recognise
from sleep_radar_dsp.analysis.records import Source
from sleep_radar_dsp.durations import DAY_S
from sleep_radar_dsp.errors import InputError
from sleep_radar_dsp.formats.tables import read_tables
from sleep_radar_dsp.formats.tables.history import History, HistorySignals
from sleep_radar_dsp.home.catalogue.products import role_of
from sleep_radar_dsp.home.names import display_name
from sleep_radar_dsp.home.signs import SIGNS
from sleep_radar_dsp.sleep.sensors import Signal

from . import furnish
from .client import HomeAssistantError
from .instance import HomeAssistant
from .run import INTEGRATION

TITLE = "Replayed history"
NOTES = (
    "These nights come from a recorded history, moved by whole days so that the last one"
    " is last night. Nothing is live.",
)
_ROOM_LANES = ("sound_db", "light_lx", "temperature_c", "humidity_percent")


@dataclass(frozen=True)
class Recorded:
    """A history file, and what is in it."""

    path: Path
    history: History
    sleepers: tuple[str, ...]


def recorded(path: Path) -> Recorded | None:
    """Return the history in a file, or None if it is another kind of recording."""
    if recognise(path) is not Source.TABLE:
        return None
    people = read_tables(path, zone=UTC)
    if not isinstance(first := people[0], HistorySignals):
        raise InputError("of tables, only a Home Assistant history can be replayed")
    names = ("Left", "Right") if len(people) > 1 else ("Sleeper",)
    return Recorded(path, first.history, names)


@asynccontextmanager
async def running_replay(
    folder: Path, past: Recorded, *, port: int = 0, time_zone: str = "UTC"
) -> AsyncIterator[HomeAssistant]:
    """Give a Home Assistant that holds a history's nights."""
    copy = folder / "exports" / past.path.name
    copy.parent.mkdir(parents=True)
    await asyncio.to_thread(shutil.copyfile, past.path, copy)
    allowed = f"allowlist_external_dirs: [{json.dumps(str(copy.parent))}]"
    async with HomeAssistant(
        folder / "config",
        integration=INTEGRATION,
        port=port,
        time_zone=time_zone,
        configuration=f"homeassistant:\n  {allowed}\n",
    ) as home:
        entry_id = await _add_bed(home, past)
        history = past.history
        days = (time.time() - history.first_s - history.length_s) // DAY_S
        start = datetime.fromtimestamp(history.first_s + days * DAY_S, UTC)
        await home.client.action(
            f"{furnish.DOMAIN}.import_recording",
            path=str(copy),
            device_id=await furnish.device_of(home.client, entry_id, TITLE),
            start=start.isoformat(),
        )
        await furnish.add_dashboard(home.client, TITLE, NOTES)
        yield home


async def check(home: HomeAssistant, past: Recorded) -> AsyncIterator[str]:
    """Yield what the card is given of each sleeper's last night, or raise."""
    devices = await home.client.command("config/device_registry/list")
    for device in (each for each in devices if each["name"] in past.sleepers):
        shown = await home.client.command(
            f"{furnish.DOMAIN}/night", sleeper=device["id"]
        )
        if (night := shown["night"]) is None:
            raise HomeAssistantError(f"the card has no night for {device['name']}")
        lanes = [lane for lane in _ROOM_LANES if night["timeline"][lane]]
        if past.history.layout.room_sensors and not lanes:
            raise HomeAssistantError("the card's night has none of the room's lanes")
        hours = night["summary"]["total_sleep_s"] / 3600
        yield f"{device['name']} slept {hours:.1f} h; room lanes: {', '.join(lanes) or 'none'}"


async def _add_bed(home: HomeAssistant, past: Recorded) -> str:
    layout = past.history.layout
    sides: list[dict[str, Any]] = [{} for _ in past.sleepers]
    for binding in (b for b in layout.bindings if b.sensor.signal not in SIGNS):
        sensor = binding.sensor
        sides[sensor.sleeper].setdefault(role_of(sensor.signal), []).append(
            sensor.source
        )
        # The bed is empty now, so that the card opens on the last recorded night.
        is_switch = sensor.source.startswith("binary_sensor.")
        empty = (
            "off"
            if is_switch
            else "0"
            if sensor.signal is not Signal.LOAD
            else "unknown"
        )
        await home.client.set_state(
            sensor.source, empty, friendly_name=display_name(sensor.source)
        )
    first, *others = ({"more": side} for side in sides)
    return await furnish.add_bed(
        home.client,
        {"next_step_id": "entities"},
        first | {"second_side": bool(others), "backfill": False},
        *others,
        {"name": TITLE},
        {"name": past.sleepers[0], "person": furnish.OWNER},
        *({"name": name} for name in past.sleepers[1:]),
        {},
    )
