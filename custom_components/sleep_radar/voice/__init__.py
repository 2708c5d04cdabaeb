"""Voice answers through Assist's own agent, with no file in the user's configuration."""

from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers.event import async_track_device_registry_updated_event
from homeassistant.helpers.singleton import singleton
from homeassistant.helpers.start import async_at_started
from homeassistant.setup import async_when_setup
from homeassistant.util.hass_dict import HassKey

from ..bed import SleepRadarConfigEntry
from ..bed.devices import async_device_of
from ..const import CONF_VOICE, DOMAIN
from .listener import CONVERSATION, Listener

_LISTENER: HassKey[Listener] = HassKey(f"{DOMAIN}_voice")


@callback
def async_setup_entry(hass: HomeAssistant, entry: SleepRadarConfigEntry) -> None:
    """Answer questions about a bed until it is unloaded, if its options allow."""
    if not entry.options.get(CONF_VOICE, True):
        return
    bed, listener = entry.runtime_data, async_get_listener(hass)
    listener.beds.append(bed)

    async def async_leave() -> None:
        listener.beds.remove(bed)
        await listener.async_refresh()

    devices = [async_device_of(bed, sleeper).id for sleeper in bed.sleepers]
    entry.async_on_unload(async_leave)
    # By then the people whose names the sleepers also answer to have been loaded.
    entry.async_on_unload(async_at_started(hass, listener.async_refresh))
    entry.async_on_unload(
        async_track_device_registry_updated_event(hass, devices, listener.async_refresh)
    )


@callback
@singleton(_LISTENER)
def async_get_listener(hass: HomeAssistant) -> Listener:
    """Return the listener that all beds share."""
    listener = Listener(hass)
    if CONVERSATION not in hass.config.components:
        async_when_setup(hass, CONVERSATION, listener.async_refresh)
    return listener
