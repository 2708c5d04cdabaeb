"""Listens for our sentences while any bed answers voice questions."""

import asyncio
from dataclasses import replace
from functools import partial
from typing import Any

from homeassistant.core import CALLBACK_TYPE, Context, HassJob, HomeAssistant, callback
from homeassistant.helpers.event import async_call_later
from homeassistant.util import dt as dt_util

from ..bed import Bed
from ..const import DOMAIN, LOGGER
from ..languages import LANGUAGES, words
from .answers import async_answer
from .question import Question, async_visible, names_of
from .sentences import expand, name_in
from .triggers import async_attach
from .understanding import understand

CONVERSATION = "conversation"
# How long a bare name counts as the answer to "Who do you mean?".
NAME_WAIT_S = 30


class Listener:
    """One for all beds, since a question does not say which bed it is for."""

    def __init__(self, hass: HomeAssistant) -> None:
        self.beds: list[Bed] = []
        self._hass = hass
        self._names: set[str] | None = None
        self._detachers: list[CALLBACK_TYPE] = []
        self._name_wait: list[CALLBACK_TYPE] = []
        self._turn = asyncio.Lock()

    async def async_refresh(self, *_: object) -> None:
        """Bring the sentences into line with the beds and their sleepers' names."""
        if CONVERSATION not in self._hass.config.components:
            return
        async with self._turn:
            sleepers = async_visible(self._hass, self.beds, None)
            names = set[str]().union(*map(names_of, sleepers)) if sleepers else None
            if names == self._names:
                return
            _call_all(self._detachers)
            self._async_stop_waiting()
            self._names = names
            if names is None:
                return
            try:
                for code in LANGUAGES:
                    await self._async_listen(code, names)
            except Exception:  # noqa: BLE001
                LOGGER.exception("Assist will not understand questions about sleep")

    async def _async_listen(self, code: str, names: set[str]) -> None:
        language = words("questions", code)
        # In one trigger, so that a sentence which fits two templates is answered once.
        sentences = expand(language["sentences"], language, names)
        respond = partial(self._async_hear, code)
        self._detachers.append(await async_attach(self._hass, sentences, respond))

    async def _async_hear(self, code: str, heard: dict[str, Any]) -> str:
        question = await self._hass.async_add_executor_job(
            understand, heard["sentence"], code, self._names or (), dt_util.now()
        )
        return await self._async_reply(question, heard)

    async def _async_hear_name(self, question: Question, heard: dict[str, Any]) -> str:
        name = name_in(heard["sentence"], self._names or ())
        return await self._async_reply(replace(question, name=name), heard)

    async def _async_reply(self, question: Question, heard: dict[str, Any]) -> str:
        self._async_stop_waiting()
        asked_by = heard["user_input"]["context"]
        question = replace(
            question,
            context=Context(asked_by["user_id"], parent_id=asked_by["id"]),
            device_id=heard["device_id"],
            satellite_id=heard["satellite_id"],
        )
        reply = await async_answer(self._hass, self.beds, question)
        if reply.wants_name and self._names:
            await self._async_wait_for_name(question, self._names)
        return reply.text

    async def _async_wait_for_name(self, question: Question, names: set[str]) -> None:
        language = words("questions", question.language)
        sentences = expand(language["naming"], language, names)
        respond = partial(self._async_hear_name, question)
        self._name_wait.append(await async_attach(self._hass, sentences, respond))
        stop = HassJob(self._async_stop_waiting, DOMAIN, cancel_on_shutdown=True)
        self._name_wait.append(async_call_later(self._hass, NAME_WAIT_S, stop))

    @callback
    def _async_stop_waiting(self, *_: object) -> None:
        _call_all(self._name_wait)


def _call_all(callbacks: list[CALLBACK_TYPE]) -> None:
    while callbacks:
        callbacks.pop()()
