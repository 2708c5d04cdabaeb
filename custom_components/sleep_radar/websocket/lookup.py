"""From the device id that the card knows to a sleeper whom its user may see."""

from homeassistant.auth.models import User
from homeassistant.core import HomeAssistant, callback
from homeassistant.exceptions import HomeAssistantError, Unauthorized

from ..bed import async_loaded_beds
from ..bed.devices import async_device_of, async_may_read
from ..reports.recall import Recall


@callback
def async_find(hass: HomeAssistant, user: User, device_id: str) -> Recall:
    """Return the sleeper behind a device, or raise the error to send back."""
    for bed in async_loaded_beds(hass):
        for sleeper in bed.sleepers:
            if async_device_of(bed, sleeper).id != device_id:
                continue
            if not async_may_read(hass, user, sleeper):
                raise Unauthorized(user_id=user.id)
            return Recall(bed, sleeper, user)
    raise HomeAssistantError("No running bed has this sleeper")
