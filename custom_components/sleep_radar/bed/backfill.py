"""What the recorder remembers of a bed's entities: past nights, and how its sensors behave."""

from dataclasses import replace

from ..const import CONF_ROOM_SENSORS, CONF_SUSPECTS, LOGGER
from ..history import HistoryError
from ..sources.entities import CONF_BACKFILL, EntitySource, Past, async_read_past
from .bed import Bed


async def async_backfill(bed: Bed) -> None:
    """Learn from any new sensor, and add the past nights if they were asked for.

    If that is cut short, it begins again at the next start.
    """
    entry, source = bed.entry, bed.source
    if not isinstance(source, EntitySource):
        return
    wants_nights = bool(entry.data.get(CONF_BACKFILL))
    sensors = sorted({sensor.source for sensor in source.watching})
    if not wants_nights and set(sensors) <= set(
        bed.worker.pipeline.checkpoint.learnt_from
    ):
        return
    layout = source.layout
    if wants_nights:
        layout = replace(
            layout,
            room_sensors=tuple(entry.options.get(CONF_ROOM_SENSORS, ())),
            suspects=tuple(entry.options.get(CONF_SUSPECTS, ())),
        )
    try:
        past = await async_read_past(bed.hass, layout, len(bed.sleepers))
    except Exception:  # noqa: BLE001
        # The recorder's interface is its own, and its database can be anything.
        LOGGER.exception(
            "The recorder could not be read, so the bed starts without a past"
        )
        return
    try:
        if past is not None:
            await _async_adopt(bed, past, sensors, with_nights=wants_nights)
    except HistoryError as error:
        LOGGER.warning("The past nights wait for the next start: %s", error)
        return
    # Or else nights that the user deletes would come back.
    data = {key: value for key, value in entry.data.items() if key != CONF_BACKFILL}
    bed.hass.config_entries.async_update_entry(entry, data=data)


async def _async_adopt(
    bed: Bed, past: Past, sensors: list[str], *, with_nights: bool
) -> None:
    for sleeper in bed.sleepers if with_nights else ():
        theirs = [n for n in past.nights if n.summary.sleeper == sleeper.index]
        await bed.nights.async_add(sleeper, theirs)
    await bed.worker.async_run(lambda pipeline: pipeline.learn(past.memory, sensors))
