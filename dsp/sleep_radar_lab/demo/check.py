"""What `scripts/demo --check` verifies, all through Home Assistant's API."""

import re
from collections.abc import AsyncIterator, Callable
from typing import Any

from sleep_radar_node.link import Origin

from . import guest_bed, history, house, kit
from .bedside import Bedside
from .client import Client, HomeAssistantError, eventually
from .furnish import DASHBOARD, DOMAIN
from .instance import HomeAssistant

QUESTION = "What woke me up last night?"
RIGHT_ANSWER = "The boiler woke you twice"
# The story takes two minutes. The rest is for a machine that is busy with other things.
STORY_TIMEOUT_S = 420
# Sleeper, then the breathing and heart rates between which the simulator keeps them.
RATES = {"left": ((11, 17), (50, 75)), "right": ((13, 20), (58, 83))}


async def check(home: HomeAssistant, bedside: Bedside) -> AsyncIterator[str]:
    """Yield each finding, and raise at the first thing that is not as promised."""
    client = home.client
    yield await _dashboard(client)
    if bedside.origin is Origin.SIMULATED:
        async for finding in _simulation(client):
            yield finding
    else:
        rate = await _state(client, "sensor.sleeper_breathing_rate", _between(4, 60))
        yield f"the recording breathes {rate['state']} times a minute"

    ours = re.compile(
        rf"^.* (?:WARNING|ERROR) .*\[custom_components\.{DOMAIN}.*", re.MULTILINE
    )
    complaints = ours.findall(home.log.read_text(encoding="utf-8"))
    _require(not complaints, "the log holds complaints", complaints)
    yield "the integration logged no warning or error"


async def _simulation(client: Client) -> AsyncIterator[str]:
    async with client.subscribe(f"{DOMAIN}/sleepers") as events:
        sleepers = {each["name"]: each for each in (await anext(events))["sleepers"]}
    _require(sleepers["Left"]["simulated"], "the bed is not labelled", sleepers)
    yield await _past(client, {name: each["id"] for name, each in sleepers.items()})
    yield await house.check(client, sleepers["Left"]["id"])

    health = await client.command(f"{DOMAIN}/health", sleeper=sleepers["Left"]["id"])
    status, kcal = health["respiratory"]["status"], health["energy"]["active_kcal"]
    _require(status and kcal, "a health figure is missing", health)
    yield f"respiratory status {status}, active energy {kcal:.0f} kcal"

    answer = await client.ask(QUESTION)
    _require(answer.startswith(RIGHT_ANSWER), "Assist gave a wrong answer", answer)
    yield f'"{QUESTION}" "{answer}"'

    for name, (breathing, heart) in RATES.items():
        breaths = await _state(
            client, f"sensor.{name}_breathing_rate", _between(*breathing)
        )
        beats = await _state(client, f"sensor.{name}_heart_rate", _between(*heart))
        yield f"{name.title()} has {breaths['state']} breaths and {beats['state']} beats a minute"
    await _state(client, "binary_sensor.guest_in_bed", lambda state: state == "on")
    yield "Guest is in bed, by the module's entities"

    await _state(client, "sensor.right_coughs", _between(1, 2))
    await _state(client, "sensor.left_coughs", _between(0, 0))
    yield "Right coughed, and Left did not"
    await _state(client, "sensor.left_wake_cause", lambda state: state == "light")
    yield "a light woke Left"
    yield await kit.check(client, sleepers[kit.SLEEPER]["id"])


async def _dashboard(client: Client) -> str:
    opens_on = (await client.command("frontend/get_system_data", key="core"))["value"]
    config = await client.command("lovelace/config", url_path=opens_on["default_panel"])
    resources = await client.command("lovelace/resources")
    _require(
        "custom:sleep-radar-card" in str(config), f"{DASHBOARD} has no card", config
    )
    _require(DOMAIN in str(resources), "the card is not among the resources", resources)
    return "it opens on the card"


async def _past(client: Client, devices: dict[str, str]) -> str:
    month = {
        name: await client.command(f"{DOMAIN}/trends", sleeper=device_id, days=30)
        for name, device_id in devices.items()
    }
    counts = {name: len(each["nights"]) for name, each in month.items()}
    wanted = {
        "Left": history.NIGHTS,
        "Right": history.NIGHTS,
        "Guest": guest_bed.NIGHTS,
        kit.SLEEPER: 0,
    }
    _require(counts == wanted, "nights are missing", counts)
    night = (await client.command(f"{DOMAIN}/night", sleeper=devices["Guest"]))["night"]
    _require(
        night["summary"]["deep_sleep_s"], "the guest has no stages", night["summary"]
    )
    return f"{history.NIGHTS} nights each, the guest's nights staged"


async def _state(
    client: Client, entity_id: str, is_right: Callable[[str], bool]
) -> Any:
    state: Any = None

    async def probe() -> bool:
        nonlocal state
        state = await client.request("GET", f"/api/states/{entity_id}")
        return is_right(state["state"])

    try:
        await eventually(probe, entity_id, STORY_TIMEOUT_S)
    except HomeAssistantError as error:
        raise HomeAssistantError(f"{error}; its state is {state}") from None
    return state


def _between(lowest: float, highest: float) -> Callable[[str], bool]:
    return lambda state: state[0].isdigit() and lowest <= float(state) <= highest


def _require(condition: object, complaint: str, found: object) -> None:
    if not condition:
        raise HomeAssistantError(f"{complaint}: {found}")
