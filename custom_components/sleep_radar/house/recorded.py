"""What entities did in a night, out of the recorder."""

from collections.abc import AsyncIterator, Iterator, Sequence
from dataclasses import replace
from itertools import islice
from typing import Any, cast

from homeassistant.const import (
    ATTR_UNIT_OF_MEASUREMENT,
    COMPRESSED_STATE_ATTRIBUTES,
    COMPRESSED_STATE_LAST_UPDATED,
    COMPRESSED_STATE_STATE,
    STATE_OFF,
    STATE_ON,
)
from homeassistant.core import HomeAssistant, State
from homeassistant.helpers.recorder import get_instance
from homeassistant.util import dt as dt_util

from ..dsp.causes.levels import Levels
from ..dsp.causes.records import Suspect
from ..dsp.causes.suspects import gather
from ..dsp.home import EntityState, RoomEntity
from ..dsp.room import RoomEvent

type _Rows = dict[str, list[dict[str, Any]]]

# What these do shows in an attribute. For the rest, attributes would only slow the query.
ATTRIBUTE_DOMAINS = frozenset({"climate", "light"})
# Larger answers live through Python's young garbage collections, and so bring on full ones,
# which stop the event loop. Small ones also keep the recorder's threads free for others.
ROWS_PER_QUERY = 400
MAX_ENTITIES_PER_QUERY = 50
# A level needs a background before its changes mean anything.
LEAD_IN_S = 1800
# What acts more often than every few minutes all night leaves no time to compare with.
MAX_EVENTS = 200


class RecorderError(Exception):
    """The recorder's database could not be read."""


async def async_has_recorder(hass: HomeAssistant) -> bool:
    """Whether there is a recorder, once it is ready to be asked."""
    return (
        "recorder" in hass.config.components and await get_instance(hass).async_db_ready
    )


async def async_recorded_suspects(
    hass: HomeAssistant, entities: Sequence[State], start_s: float, end_s: float
) -> AsyncIterator[list[Suspect]]:
    """Yield what some entities did between two times, a few entities at a time."""
    for with_attributes in (True, False):
        alike = (
            e for e in entities if (e.domain in ATTRIBUTE_DOMAINS) == with_attributes
        )
        # Entities with the same unit report about equally often.
        waiting = iter(
            sorted(
                alike,
                key=lambda e: (
                    str(e.attributes.get(ATTR_UNIT_OF_MEASUREMENT)),
                    e.domain,
                ),
            )
        )
        size = 1
        while batch := list(islice(waiting, size)):
            rows = await get_instance(hass).async_add_executor_job(
                _query, hass, batch, start_s - LEAD_IN_S, end_s, with_attributes
            )
            fitting = ROWS_PER_QUERY * size // max(sum(map(len, rows.values())), 1)
            size = max(min(fitting, 2 * size, MAX_ENTITIES_PER_QUERY), 1)
            yield await hass.async_add_executor_job(_suspects, batch, rows, start_s)


def _query(
    hass: HomeAssistant,
    entities: Sequence[State],
    start_s: float,
    end_s: float,
    with_attributes: bool,
) -> _Rows:
    # Importing these takes long, and a house without a recorder never needs them.
    from homeassistant.components.recorder import history
    from sqlalchemy.exc import SQLAlchemyError

    try:
        rows = history.get_significant_states(
            hass,
            dt_util.utc_from_timestamp(start_s),
            dt_util.utc_from_timestamp(end_s),
            [entity.entity_id for entity in entities],
            significant_changes_only=not with_attributes,
            minimal_response=not with_attributes,
            no_attributes=not with_attributes,
            compressed_state_format=True,
        )
    except SQLAlchemyError as error:
        raise RecorderError(error) from error
    return cast(_Rows, rows)


def _suspects(entities: Sequence[State], rows: _Rows, start_s: float) -> list[Suspect]:
    return [
        replace(
            suspect, times_s=tuple(round(t, 1) for t in suspect.times_s), searched=True
        )
        for entity in entities
        for suspect in gather(
            event
            for event in _events(entity, rows.pop(entity.entity_id, []), start_s)
            if event.time_s >= start_s
        )
        if len(suspect.times_s) <= MAX_EVENTS
    ]


def _events(
    entity: State, rows: list[dict[str, Any]], start_s: float
) -> Iterator[RoomEvent]:
    reader, levels = RoomEntity(entity.entity_id), Levels()
    if (
        rows
        and rows[0][COMPRESSED_STATE_STATE] == STATE_ON
        and (rows[0][COMPRESSED_STATE_LAST_UPDATED] > start_s)
    ):
        # Of something that seldom acts, the recorder may have purged the state before.
        reader.read(EntityState(start_s, STATE_OFF, entity.attributes))
    for row in rows:
        state = EntityState(
            row[COMPRESSED_STATE_LAST_UPDATED],
            row[COMPRESSED_STATE_STATE] or "",
            row.get(COMPRESSED_STATE_ATTRIBUTES) or entity.attributes,
        )
        for item in reader.read(state):
            if isinstance(item, RoomEvent):
                yield item
            elif event := levels.push(item, item.value):
                yield event
