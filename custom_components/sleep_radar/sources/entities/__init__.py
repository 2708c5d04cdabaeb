"""A bed made of sensors that Home Assistant already has."""

from .backfill import Past, async_read_past
from .bindings import CONF_INVERTED, CONF_SIDES, CONF_SIGNS, entity_ids_of
from .recognition import Recognised, async_recognise
from .signs import async_default_signs
from .source import CONF_BACKFILL, EntitySource

__all__ = [
    "CONF_BACKFILL",
    "CONF_INVERTED",
    "CONF_SIDES",
    "CONF_SIGNS",
    "EntitySource",
    "Past",
    "Recognised",
    "async_default_signs",
    "async_read_past",
    "async_recognise",
    "entity_ids_of",
]
