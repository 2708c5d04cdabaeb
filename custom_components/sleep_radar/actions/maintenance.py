"""The actions that look after a bed: guided set-up and deletion."""

import probatio
from homeassistant.core import ServiceCall, ServiceResponse

from ..common.errors import refusal
from .fields import ATTR_END, ATTR_START, instant
from .targets import TARGET_SCHEMA, async_sleepers

DELETE_SCHEMA = TARGET_SCHEMA.extend(
    {probatio.Required(ATTR_START): instant, probatio.Optional(ATTR_END): instant}
)


async def async_calibrate(call: ServiceCall) -> None:
    """Run the guided set-up. A failure says what to try."""
    bed, _sleepers = async_sleepers(call)
    await bed.async_calibrate()


async def async_delete_nights(call: ServiceCall) -> ServiceResponse:
    """Erase the night or nap at one moment, or all that overlap a span."""
    bed, sleepers = async_sleepers(call)
    since_s = call.data[ATTR_START]
    until_s = call.data.get(ATTR_END, since_s)
    if until_s < since_s:
        raise refusal("end_before_start")
    counts = [await bed.async_delete_nights(s, since_s, until_s) for s in sleepers]
    return {"deleted": sum(counts)}
