"""Short texts for the calendar and the logbook, out of the integration's translations."""

from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers.translation import async_get_cached_translations

from ..bed import Bed
from ..const import DOMAIN
from ..dsp.sleep.records import Cause
from .night import cause_attributes


@callback
def async_label(hass: HomeAssistant, key: str) -> str:
    """Return a translation, such as `common.nap`, in Home Assistant's language."""
    category = key.partition(".")[0]
    texts = async_get_cached_translations(hass, hass.config.language, category, DOMAIN)
    return texts.get(f"component.{DOMAIN}.{key}", key.rpartition(".")[2])


@callback
def async_waking_label(bed: Bed, causes: tuple[Cause, ...]) -> str:
    """Return "Woke up: Boiler", with the kind of cause where it has no name."""
    attributes = "entity.event.sleep.state_attributes"
    cause = cause_attributes(bed, causes)
    woke_up = async_label(bed.hass, f"{attributes}.event_type.state.woke_up")
    kind = async_label(bed.hass, f"{attributes}.cause.state.{cause['cause']}")
    return f"{woke_up}: {cause['cause_name'] or kind}"
