"""Setting Home Assistant up through its own flows, as a user would."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any

from . import guest_bed
from .bedside import Bedside
from .client import Client, HomeAssistantError, eventually
from .config_folder import LOOPBACK

DOMAIN = "sleep_radar"
DASHBOARD = "sleep-radar"
# The person that onboarding makes for the owner. It makes the first sleeper "I".
OWNER = "person.demo"
# Made-up bodies, which the energy figure needs.
BODY = {"age": 40, "sex": "female", "weight_kg": 68, "height_cm": 170}


async def add_node_bed(client: Client, bedside: Bedside, port: int, code: str) -> str:
    """Pair with the node and return the bed's entry id."""
    first, *others = bedside.sleepers
    return await add_bed(
        client,
        {"next_step_id": "node"},
        {"host": LOOPBACK, "port": port, "code": code},
        {
            "name": bedside.title,
            "sleepers": str(len(bedside.sleepers)),
        },
        {"name": first, "person": OWNER} | BODY,
        *({"name": name} for name in others),
        {},
        {"calibrate": False},
    )


async def add_guest_bed(client: Client) -> str:
    """Make a bed of the module's entities and return its entry id."""
    entities = {signal.value: row[0] for signal, row in guest_bed.ENTITIES.items()}

    async def have_reported() -> bool:
        return set(entities.values()) <= (await client.states()).keys()

    await eventually(have_reported, "the module's entities")
    return await add_bed(
        client,
        {"next_step_id": "entities"},
        entities | {"second_side": False, "backfill": False},
        {"name": guest_bed.TITLE},
        {"name": guest_bed.SLEEPER},
        {},
    )


async def device_of(client: Client, entry_id: str, name: str) -> str:
    """Return the id of an entry's device with this name."""
    devices = await client.command("config/device_registry/list")
    return str(
        next(
            d["id"]
            for d in devices
            if entry_id in d["config_entries"] and d["name"] == name
        )
    )


async def import_nights(client: Client, entry_id: str, title: str, path: Path) -> None:
    """Put an export into a bed's history."""
    device_id = await device_of(client, entry_id, title)
    await client.action(
        f"{DOMAIN}.import_recording", path=str(path), device_id=device_id
    )


async def add_dashboard(client: Client, title: str, notes: Sequence[str]) -> None:
    """Make a dashboard of the card and some notes the one that opens first."""
    cards = [
        {"type": "custom:sleep-radar-card", "grid_options": {"columns": "full"}},
        {
            "type": "markdown",
            "content": "\n\n".join(notes),
            "grid_options": {"columns": "full"},
        },
    ]
    view = {
        "title": title,
        "type": "sections",
        "max_columns": 2,
        "sections": [{"type": "grid", "column_span": 2, "cards": cards}],
    }
    await client.command(
        "lovelace/dashboards/create", url_path=DASHBOARD, title=title, icon="mdi:sleep"
    )
    await client.command(
        "lovelace/config/save", url_path=DASHBOARD, config={"views": [view]}
    )
    await client.command(
        "frontend/set_system_data", key="core", value={"default_panel": DASHBOARD}
    )


async def wait_until_loaded(client: Client, entry_id: str) -> None:
    """Return once an entry has been set up, for the first time or again."""

    async def is_loaded() -> bool:
        entry = (await client.command("config_entries/get_single", entry_id=entry_id))[
            "config_entry"
        ]
        if entry["state"] == "setup_error":
            raise HomeAssistantError(f"{entry['title']} failed: {entry['reason']}")
        return bool(entry["state"] == "loaded")

    await eventually(is_loaded, "the bed to start")


async def add_bed(client: Client, *answers: dict[str, Any]) -> str:
    """Answer the config flow's steps in turn, and return the loaded bed's entry id."""
    step = await client.config_flow(DOMAIN, *answers)
    if step["type"] != "create_entry":
        raise HomeAssistantError(f"the flow did not finish: {step}")
    entry_id = str(step["result"]["entry_id"])
    await wait_until_loaded(client, entry_id)
    return entry_id
