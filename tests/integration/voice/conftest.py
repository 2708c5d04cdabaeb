"""Assist, with its own agent."""

import pytest
from homeassistant.core import Context
from homeassistant.setup import async_setup_component


@pytest.fixture
async def ask(evening, home):
    """Return a function that says a sentence to Assist and gives back its speech."""
    assert await async_setup_component(home, "homeassistant", {})
    assert await async_setup_component(home, "conversation", {})

    async def say(text, language="en", user=None):
        await home.async_block_till_done()
        result = await home.services.async_call(
            "conversation",
            "process",
            {"text": text, "language": language},
            blocking=True,
            context=Context(user.id if user else None),
            return_response=True,
        )
        return result["response"]["speech"]["plain"]["speech"]

    return say
