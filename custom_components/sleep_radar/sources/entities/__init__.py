"""A bed made of sensors that Home Assistant already has."""

from .backfill import async_build_past_nights
from .recognition import Recognised, async_recognise
from .source import CONF_BACKFILL, CONF_SIDES, EntitySource

__all__ = [
    "CONF_BACKFILL",
    "CONF_SIDES",
    "EntitySource",
    "Recognised",
    "async_build_past_nights",
    "async_recognise",
]
