"""A new bed's past nights, built once from what the recorder remembers."""

from ..const import CONF_ROOM_SENSORS, CONF_SUSPECTS, LOGGER
from ..history import HistoryError
from ..sources.entities import CONF_BACKFILL, CONF_SIDES, async_build_past_nights
from .bed import Bed


async def async_backfill(bed: Bed) -> None:
    """Add the nights. If that is cut short, it begins again at the next start."""
    entry = bed.entry
    nights = await async_build_past_nights(
        bed.hass,
        entry.data[CONF_SIDES],
        entry.options.get(CONF_ROOM_SENSORS, []),
        entry.options.get(CONF_SUSPECTS, []),
    )
    try:
        for sleeper in bed.sleepers:
            theirs = [
                night for night in nights if night.summary.sleeper == sleeper.index
            ]
            await bed.nights.async_add(sleeper, theirs)
    except HistoryError as error:
        LOGGER.warning("The past nights wait for the next start: %s", error)
        return
    # Or else nights that the user deletes would come back.
    data = {key: value for key, value in entry.data.items() if key != CONF_BACKFILL}
    bed.hass.config_entries.async_update_entry(entry, data=data)
