"""Names that the whole integration shares."""

import logging
from typing import Final

DOMAIN: Final = "sleep_radar"
LOGGER: Final = logging.getLogger(__package__)

# A config entry's data says where the bed's signals come from.
CONF_SOURCE: Final = "source"
SOURCE_NODE: Final = "node"
SOURCE_ENTITIES: Final = "entities"
# What the guided set-up learnt before the bed had a history to keep it in.
CONF_RADAR_MEMORY: Final = "radar_memory"

# Its options say who sleeps there, and what surrounds them.
CONF_AREA: Final = "area"
CONF_LLM_TOOLS: Final = "llm_tools"
CONF_RETENTION_DAYS: Final = "retention_days"
CONF_ROOM_SENSORS: Final = "room_sensors"
CONF_SEARCH_EXCLUDED: Final = "search_excluded"
CONF_SEARCH_HOUSE: Final = "search_house"
CONF_SIDEBAR: Final = "sidebar"
CONF_SLEEPERS: Final = "sleepers"
CONF_SUSPECTS: Final = "suspects"
CONF_VOICE: Final = "voice"
CONF_WAKE_EVENTS: Final = "wake_events"
CONF_ZONE: Final = "zone_m"

CONF_AGE: Final = "age"
CONF_HEIGHT: Final = "height_cm"
CONF_PERSON: Final = "person"
CONF_SEX: Final = "sex"
CONF_WEIGHT: Final = "weight_kg"

EVENT_SMART_ALARM: Final = "smart_alarm"
