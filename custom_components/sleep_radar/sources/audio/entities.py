"""Sounds from entities that already report them, such as Sleep as Android's and Frigate's."""

import asyncio
import re
from collections.abc import Sequence
from contextlib import suppress
from typing import Any, override

from homeassistant.components.event import ATTR_EVENT_TYPE, ATTR_EVENT_TYPES
from homeassistant.config_entries import ConfigEntry
from homeassistant.const import STATE_OFF, STATE_ON, STATE_UNAVAILABLE, Platform
from homeassistant.core import (
    Event,
    EventStateChangedData,
    HomeAssistant,
    State,
    callback,
)
from homeassistant.helpers import entity_registry as er
from homeassistant.helpers.event import async_track_state_change_event
from homeassistant.util import dt as dt_util

from ...dsp.room import Sound, SoundKind
from ..base import Sink
from .base import SoundSource

KINDS = {
    **dict.fromkeys(("cough", "coughs", "coughing"), SoundKind.COUGH),
    **dict.fromkeys(("snore", "snores", "snoring"), SoundKind.SNORE),
    **dict.fromkeys(
        ("talk", "talking", "speech", "laugh", "laughter"), SoundKind.SPEECH
    ),
    **dict.fromkeys(("baby", "cry", "crying"), SoundKind.BABY),
    **dict.fromkeys(("dog", "bark", "barking"), SoundKind.DOG),
}
# A report comes up to this long after its sound.
LATE_S = 3.0
# While a snoring sensor stays on, a snore is assumed with each slow breath.
SNORE_EVERY_S = 5.0
# An event entity that comes back shows its last event again.
FRESH_S = 30.0
# Reports this close together are one sound, heard by two entities.
SAME_SOUND_S = 1.0


@callback
def async_reports_sounds(hass: HomeAssistant, entity_id: str) -> bool:
    """Whether an entity can report a sound that means something here."""
    if entity_id.startswith(f"{Platform.BINARY_SENSOR}."):
        return _kind_named_by(hass, entity_id) is not None
    state = hass.states.get(entity_id)
    types = state.attributes.get(ATTR_EVENT_TYPES, ()) if state else ()
    return any(map(_kind_in, types))


class ReportedSounds(SoundSource):
    """Follows event entities, and binary sensors that are named for one sound."""

    def __init__(
        self, hass: HomeAssistant, entry: ConfigEntry, entity_ids: Sequence[str]
    ) -> None:
        super().__init__(hass, entry)
        self._entity_ids = entity_ids

    @override
    def diagnostics(self) -> dict[str, Any]:
        """Return how many entities there are, but not which."""
        count = len(self._entity_ids)
        return {"kind": "entities", "entities": count, **super().diagnostics()}

    @override
    async def _async_listen(self, sink: Sink) -> None:
        changed = asyncio.Event()
        sounds: list[Sound] = []
        last_s: dict[SoundKind, float] = {}

        @callback
        def async_hear(kind: SoundKind | None, apart_s: float) -> None:
            now_s = sink.now_s()
            if kind is not None and abs(now_s - last_s.get(kind, 0.0)) >= apart_s:
                last_s[kind] = now_s
                sounds.append(Sound(now_s - LATE_S, now_s, kind, None))

        @callback
        def async_changed(event: Event[EventStateChangedData]) -> None:
            old, new = event.data["old_state"], event.data["new_state"]
            if old is not None and new is not None and old.state != new.state:
                async_hear(self._kind_begun(old, new), SAME_SOUND_S)
            changed.set()

        stop = async_track_state_change_event(
            self._hass, self._entity_ids, async_changed
        )
        try:
            while True:
                changed.clear()
                states = list(
                    filter(None, map(self._hass.states.get, self._entity_ids))
                )
                self._async_set_failing(
                    sink, all(state.state == STATE_UNAVAILABLE for state in states)
                )
                if any(map(self._says_snoring, states)):
                    async_hear(SoundKind.SNORE, SNORE_EVERY_S / 2)
                heard, sounds[:] = sounds[:], []
                await self._async_send(sink, heard)
                with suppress(TimeoutError):
                    async with asyncio.timeout(SNORE_EVERY_S):
                        await changed.wait()
        finally:
            stop()

    def _kind_begun(self, old: State, new: State) -> SoundKind | None:
        if new.domain == Platform.BINARY_SENSOR:
            begun = (old.state, new.state) == (STATE_OFF, STATE_ON)
            return _kind_named_by(self._hass, new.entity_id) if begun else None
        fired = dt_util.parse_datetime(new.state)
        if fired is None or old.state == STATE_UNAVAILABLE:
            return None
        is_fresh = (dt_util.utcnow() - dt_util.as_utc(fired)).total_seconds() <= FRESH_S
        return _kind_in(new.attributes.get(ATTR_EVENT_TYPE)) if is_fresh else None

    def _says_snoring(self, state: State) -> bool:
        return (
            state.state == STATE_ON
            and _kind_named_by(self._hass, state.entity_id) is SoundKind.SNORE
        )


def _kind_named_by(hass: HomeAssistant, entity_id: str) -> SoundKind | None:
    """Return a sensor's sound, by the name that its integration gave it if there is one."""
    entry = er.async_get(hass).async_get(entity_id)
    names = (entry.translation_key, entry.original_name) if entry else ()
    return next(filter(None, map(_kind_in, (*names, entity_id))), None)


def _kind_in(name: object) -> SoundKind | None:
    """Return the sound that a name ends on. A camera called "baby" may hear a cough."""
    words = re.findall(r"[a-z]+", str(name).lower())
    while words and words[-1] in ("sound", "detected", "detection", "sensor"):
        words.pop()
    return KINDS.get(words[-1]) if words else None
