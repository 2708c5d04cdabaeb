"""Logbook entries that say what woke somebody. The event entity's own rows do not."""

from homeassistant.components.logbook import async_log_entry
from homeassistant.const import Platform
from homeassistant.core import CALLBACK_TYPE, callback

from ..bed import Bed, BedEvent
from ..bed.devices import async_entity_id
from ..const import DOMAIN
from ..dsp.sleep.records import TransitionKind
from .labels import async_waking_label


@callback
def async_log_wakings(bed: Bed) -> CALLBACK_TYPE:
    """Write an entry for each waking with a cause, until the returned function is called."""

    @callback
    def async_happened(event: BedEvent) -> None:
        woke = event.type == TransitionKind.WOKE_UP
        if not woke or not event.causes or event.sleeper is None:
            return
        sleeper = bed.sleepers[event.sleeper]
        async_log_entry(
            bed.hass,
            sleeper.name,
            async_waking_label(bed, event.causes),
            DOMAIN,
            async_entity_id(bed.hass, sleeper.id, Platform.EVENT, "sleep"),
        )

    return bed.events.async_listen(async_happened)
