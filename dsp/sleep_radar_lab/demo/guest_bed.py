"""A second bed with no node: only the entities of a simulated Seeed MR60BHA2."""

import asyncio
import time
from collections.abc import Iterator
from contextlib import suppress
from itertools import islice

import aiohttp

from sleep_radar_dsp.home import EntityState, HomeReader, Layout
from sleep_radar_dsp.home.catalogue import recognise_ids
from sleep_radar_dsp.observation import Observation, Presence
from sleep_radar_dsp.sleep.engine import BedSettings
from sleep_radar_dsp.sleep.inputs import Silence
from sleep_radar_dsp.sleep.records import Night
from sleep_radar_dsp.sleep.sensors import Signal

from ..simulator import MINUTE, Scenario
from ..simulator.stories import ordinary_night
from .client import Client, HomeAssistantError
from .history import nights_of

TITLE = "Simulated MR60BHA2"
SLEEPER = "Guest"
NIGHTS = 5
REPORT_EVERY_S = 3
# The module has no movement sensor, but the distance that it reports jumps.
RESTING_CM = 62.0
CM_PER_MOVEMENT = 12.0

# As ESPHome's example names them: entity id, name and unit.
ENTITIES = {
    Signal.PRESENCE: ("binary_sensor.mr60bha2_person_information", "Person Information", None),
    Signal.HEART_RATE: ("sensor.mr60bha2_real_time_heart_rate", "Real-time heart rate", "bpm"),
    Signal.BREATHING_RATE: ("sensor.mr60bha2_real_time_respiratory_rate", "Real-time respiratory rate", None),
    Signal.MOVEMENT: ("sensor.mr60bha2_distance_to_detection_object", "Distance to detection object", "cm"),
}  # fmt: skip


def past_night(start_s: float, length_s: float, ago: int) -> list[Night]:
    """Return a night as the engine makes it from no more than the module's reports."""
    room = Scenario(length_s, seed=200 + ago, start_s=start_s)
    ordinary_night(room)
    matches = recognise_ids(entity_id for entity_id, _, _ in ENTITIES.values())
    layout = Layout(tuple(match.binding(0) for match in matches))
    states = (
        (ENTITIES[signal][0], EntityState(seen.time_s, _state(signal, value)))
        for seen in _reported(room)
        for signal, value in _report(seen).items()
    )
    inputs = [*HomeReader(layout).read(states), Silence(start_s + length_s)]
    return nights_of(inputs, BedSettings(sensors=layout.sensors))


async def report_live(client: Client, duration_s: float) -> None:
    """Write the module's states in real time, for a guest who has just lain down."""
    room = Scenario(duration_s, seed=2, start_s=time.time())
    room.sleeper(heart_bpm=64).falls_asleep(MINUTE)
    for seen in await asyncio.to_thread(_reported, room):
        await asyncio.sleep(seen.time_s - time.time())
        for signal, value in _report(seen).items():
            entity_id, name, unit = ENTITIES[signal]
            # Like a real module, it carries on while Home Assistant restarts.
            with suppress(aiohttp.ClientError, HomeAssistantError):
                await client.set_state(
                    entity_id,
                    _state(signal, value),
                    friendly_name=f"Simulated MR60BHA2 {name}",
                    **({"unit_of_measurement": unit} if unit else {}),
                )


def _reported(room: Scenario) -> Iterator[Observation]:
    return islice(room.observations(detail=False), 0, None, REPORT_EVERY_S)


def _report(seen: Observation) -> dict[Signal, float]:
    """Return whole numbers, and 0 for a rate that is not known, as the module does."""
    is_moving = seen.presence is Presence.MOVING
    return {
        Signal.PRESENCE: float(seen.presence is not Presence.ABSENT),
        Signal.HEART_RATE: round(seen.heart_bpm or 0),
        Signal.BREATHING_RATE: round(seen.breaths_per_min or 0),
        Signal.MOVEMENT: round(CM_PER_MOVEMENT * (seen.movement or 0) * is_moving),
    }


def _state(signal: Signal, value: float) -> str:
    if signal is Signal.PRESENCE:
        return "on" if value else "off"
    return f"{value + (RESTING_CM if signal is Signal.MOVEMENT else 0):g}"
