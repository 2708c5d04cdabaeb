"""Facts for a bug report.

People post these in public, so everything is chosen here and nothing is redacted:
no secrets, addresses, names, entity ids, times of day or vitals.
"""

from dataclasses import asdict
from typing import Any

from homeassistant.config_entries import ConfigEntry
from homeassistant.core import HomeAssistant

from .bed import Bed
from .common.sleeper import Sleeper
from .const import (
    CONF_RETENTION_DAYS,
    CONF_ROOM_SENSORS,
    CONF_SOURCE,
    CONF_SUSPECTS,
    CONF_ZONE,
)
from .health.helper import is_helper
from .history.schema import format_of

_NIGHTS_SHOWN = 7


async def async_get_config_entry_diagnostics(
    hass: HomeAssistant, entry: ConfigEntry
) -> dict[str, Any]:
    """Return how a bed is set up and how well it works."""
    if is_helper(entry):
        return dict(entry.runtime_data.diagnostics())
    bed: Bed = entry.runtime_data
    options = entry.options
    return {
        "source": {
            "kind": entry.data[CONF_SOURCE],
            "available": bed.source.available,
            "feeds": sorted(bed.feeds),
            **asdict(bed.source.hardware),
            **bed.source.diagnostics(),
        },
        "sound": bed.sounds and bed.sounds.diagnostics(),
        "options": {
            CONF_RETENTION_DAYS: options.get(CONF_RETENTION_DAYS),
            CONF_ROOM_SENSORS: len(options.get(CONF_ROOM_SENSORS, [])),
            CONF_SUSPECTS: len(options.get(CONF_SUSPECTS, [])),
            CONF_ZONE: options.get(CONF_ZONE),
        },
        "tracking": bed.controls.tracking,
        "sound_detection": bed.controls.sound_detection,
        "dropped_inputs": bed.worker.dropped,
        "refused_inputs": dict(bed.worker.pipeline.refused),
        "history_format": await bed.history.async_run(format_of),
        "sleepers": [_signal_of(bed, sleeper) for sleeper in bed.sleepers],
    }


def _signal_of(bed: Bed, sleeper: Sleeper) -> dict[str, Any]:
    nights = bed.nights.recent(sleeper)[-_NIGHTS_SHOWN:]
    return {
        "observed": bed.live.state(sleeper) is not None,
        "sensors": [f"{s.role}: {s.trust}" for s in bed.live.sensors(sleeper)],
        "recent_coverage": [round(night.coverage, 2) for night in nights],
        "recent_signal_quality": [night.signal_quality for night in nights],
    }
