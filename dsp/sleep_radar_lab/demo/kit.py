"""A bed made of an emulated radar kit on a serial port, and an emulated sound stream."""

import asyncio
import time
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager, closing
from typing import Any

from ..emulators import microphone
from ..emulators.microphone import CHUNK_S, FS, Audio, StreamServer
from ..emulators.mr60 import Module, Scene, Terminal
from .client import Client, HomeAssistantError, eventually
from .furnish import DOMAIN, add_bed, wait_until_loaded

TITLE = "Emulated radar kit"
SLEEPER = "Visitor"
NOTE = (
    f"{SLEEPER} sleeps in front of an emulated MR60BHA2 kit on a serial port, and coughs"
    " once a minute into an emulated HTTP microphone."
)
BREATHS_PER_MIN = 13
# The story repeats after this long.
STORY_S = 1800
COUGH_EVERY_S, COUGH_AT_S = 60, 45
TIMEOUT_S = 420


@asynccontextmanager
async def running_bed(client: Client) -> AsyncIterator[str]:
    """Add the bed through its flows, and keep its kit and microphone running."""
    start_s = time.time()
    minute = microphone.with_coughs(microphone.room(COUGH_EVERY_S + 1), COUGH_AT_S)

    def audio_at(time_s: float) -> Audio:
        first = round((time_s - start_s) % COUGH_EVERY_S * FS)
        return minute[first : first + round(CHUNK_S * FS)]

    async with StreamServer(lambda: microphone.live(audio_at)).running() as server:
        with closing(Terminal()) as terminal:
            radar = asyncio.create_task(_breathe(terminal, start_s))
            try:
                yield await _add(client, terminal.path, server.address)
            finally:
                radar.cancel()
                await asyncio.wait([radar])


async def check(client: Client, sleeper: str) -> str:
    """Wait for the breathing wave and a counted cough, and say what was seen.

    `sleeper` is the id of the sleeper's device.
    """

    async def wave_mm() -> list[float] | None:
        async with client.subscribe(f"{DOMAIN}/live", sleeper=sleeper) as events:
            live = await anext(events)
        wave = [mm for second in live["wave"] for mm in second["chest_mm"]]
        return wave if len(wave) >= 100 else None

    async def number(name: str) -> Any:
        state = (await client.states())[f"sensor.{SLEEPER.lower()}_{name}"]["state"]
        return state[0].isdigit() and float(state)

    wave = await eventually(wave_mm, "the kit's breathing wave", TIMEOUT_S)
    rate = await eventually(lambda: number("breathing_rate"), "its rate", TIMEOUT_S)
    if abs(rate - BREATHS_PER_MIN) > 1.5 or max(wave) - min(wave) < 2:
        raise HomeAssistantError(f"the kit's breathing is wrong: {rate}, {wave}")
    await eventually(lambda: number("coughs"), "a cough from the stream", TIMEOUT_S)
    return f"the kit shows {SLEEPER}'s breathing wave at {rate:g} a minute, and the stream a cough"


async def _add(client: Client, port: str, address: str) -> str:
    entry_id = await add_bed(
        client,
        {"next_step_id": "kit"},
        {"device": port},
        {},
        {"name": TITLE},
        {"name": SLEEPER},
        {},
    )
    await client.options_flow(
        entry_id, {"next_step_id": "sound"}, {"sound_address": address}
    )
    await wait_until_loaded(client, entry_id)
    return entry_id


async def _breathe(terminal: Terminal, start_s: float) -> None:
    scene = Scene.breathing(STORY_S, BREATHS_PER_MIN)
    for at_s in range(COUGH_AT_S, STORY_S, COUGH_EVERY_S):
        scene.jolts(at_s)
    while True:
        await terminal.play(Module(scene), start_s)
        start_s += STORY_S
