"""The opt-in health features, switched on for the first sleeper."""

import time
from datetime import UTC, datetime
from typing import Any

from .bedside import BACKLOG_S
from .client import Client
from .furnish import DOMAIN, device_of, wait_until_loaded

# What the sleeper did today: its start as a share of the day so far, and minutes.
DAY = (
    ("cycling", 0.06, 25),
    ("sitting", 0.14, 170),
    ("walking", 0.40, 35),
    ("sitting", 0.47, 150),
    ("stairs", 0.68, 6),
    ("cycling", 0.72, 25),
    ("standing", 0.80, 40),
    ("walking", 0.90, 20),
)
# The minutes above fit a day of this length, and shrink to fit a shorter one.
FULL_DAY_S = 14 * 3600


async def switch_on(client: Client, entry_id: str, name: str) -> None:
    """Go through the bed's options, and then log a day's activities."""

    def choose_sleeper(step: Any) -> dict[str, Any]:
        options = step["data_schema"][0]["selector"]["select"]["options"]
        return {"sleeper": next(o["value"] for o in options if o["label"] == name)}

    features = ("respiratory_status", "personal_day", "active_energy")
    await client.options_flow(
        entry_id,
        {"next_step_id": "health"},
        choose_sleeper,
        dict.fromkeys(features, True),
        {},
        {},
        {},
    )
    await wait_until_loaded(client, entry_id)

    device_id = await device_of(client, entry_id, name)
    night = (await client.command(f"{DOMAIN}/night", sleeper=device_id))["night"]
    up_s = night["summary"]["end_s"]
    day_s = time.time() - BACKLOG_S - up_s
    for activity, share, minutes in DAY:
        await client.action(
            f"{DOMAIN}.log_activity",
            device_id=device_id,
            activity=activity,
            start=datetime.fromtimestamp(up_s + share * day_s, UTC).isoformat(),
            duration=max(1, round(60 * minutes * min(1, day_s / FULL_DAY_S))),
        )
