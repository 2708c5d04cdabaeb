"""Short texts for the calendar and the logbook, out of the integration's translations."""

from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers.translation import async_get_cached_translations

from ..bed import Bed
from ..const import DOMAIN
from ..dsp.sleep.records import Cause
from ..languages import words
from .night import cause_attributes


@callback
def async_label(hass: HomeAssistant, key: str) -> str:
    """Return a translation, such as `common.nap`, in Home Assistant's language."""
    category = key.partition(".")[0]
    texts = async_get_cached_translations(hass, hass.config.language, category, DOMAIN)
    return texts.get(f"component.{DOMAIN}.{key}", key.rpartition(".")[2])


@callback
def async_waking_label(bed: Bed, causes: tuple[Cause, ...]) -> str:
    """Return "Woken by: Boiler" for a likely cause, and less for a possible one."""
    cause = cause_attributes(bed, causes)
    kinds = "entity.event.sleep.state_attributes.cause.state"
    name = cause["cause_name"] or async_label(bed.hass, f"{kinds}.{cause['cause']}")
    template: str = words("advice", bed.hass.config.language)["waking"][
        causes[0].certainty
    ]
    return template.format(cause=name)
