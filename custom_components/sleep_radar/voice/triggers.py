"""Sentence triggers, attached just as an automation attaches its own."""

import asyncio
from collections.abc import Awaitable, Callable
from typing import Any

from homeassistant.core import CALLBACK_TYPE, Context, HomeAssistant
from homeassistant.helpers import trigger
from homeassistant.helpers.script import ScriptRunResult
from homeassistant.helpers.typing import ConfigType

from ..const import DOMAIN, LOGGER

# Takes the trigger's data, and returns the speech.
type Respond = Callable[[dict[str, Any]], Awaitable[str]]


async def async_attach(
    hass: HomeAssistant, sentences: list[str], respond: Respond
) -> CALLBACK_TYPE:
    """Have Assist call `respond` for these sentences until the result is called."""

    async def action(
        variables: dict[str, Any], _context: Context | None = None
    ) -> ScriptRunResult:
        return ScriptRunResult(await respond(variables["trigger"]), None, {})

    # Parsing them all in one go would hold the event loop up.
    for sentence in sentences:
        await trigger.async_validate_trigger_config(hass, _config([sentence]))
        await asyncio.sleep(0)
    detach = await trigger.async_initialize_triggers(
        hass, _config(sentences), action, DOMAIN, "voice", LOGGER.log
    )
    return detach or (lambda: None)


def _config(sentences: list[str]) -> list[ConfigType]:
    return [{"platform": "conversation", "command": sentences}]
