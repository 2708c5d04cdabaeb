"""Which bed or sleeper an action is about."""

import probatio
from homeassistant.const import ATTR_DEVICE_ID
from homeassistant.core import ServiceCall, callback
from homeassistant.exceptions import Unauthorized, UnknownUser
from homeassistant.helpers import config_validation as cv
from homeassistant.helpers import device_registry as dr

from ..bed import Bed, async_loaded_beds
from ..bed.devices import async_may_read
from ..common.errors import refusal
from ..common.sleeper import Sleeper
from ..const import DOMAIN

TARGET_SCHEMA = probatio.Schema({probatio.Optional(ATTR_DEVICE_ID): cv.string})


@callback
def async_sleepers(call: ServiceCall) -> tuple[Bed, tuple[Sleeper, ...]]:
    """Return a sleeper's device as that sleeper, and a bed's as all who sleep in it."""
    beds = async_loaded_beds(call.hass)
    if ATTR_DEVICE_ID not in call.data:
        if len(beds) != 1:
            raise refusal("choose_device" if beds else "no_bed")
        return beds[0], beds[0].sleepers
    device = dr.async_get(call.hass).async_get(call.data[ATTR_DEVICE_ID])
    identifiers = device.identifiers if device else set()
    for bed in beds:
        if (DOMAIN, bed.entry.entry_id) in identifiers:
            return bed, bed.sleepers
        for sleeper in bed.sleepers:
            if (DOMAIN, sleeper.id) in identifiers:
                return bed, (sleeper,)
    raise refusal("unknown_device")


@callback
def async_one_sleeper(call: ServiceCall) -> tuple[Bed, Sleeper]:
    """Return the one sleeper that a call can mean."""
    bed, sleepers = async_sleepers(call)
    if len(sleepers) > 1:
        raise refusal("choose_sleeper")
    return bed, sleepers[0]


async def async_permitted_sleeper(call: ServiceCall) -> tuple[Bed, Sleeper]:
    """Return the one sleeper that a call can mean, if its user may see their data."""
    bed, sleeper = async_one_sleeper(call)
    if (user_id := call.context.user_id) is not None:
        if (user := await call.hass.auth.async_get_user(user_id)) is None:
            raise UnknownUser(context=call.context)
        if not async_may_read(call.hass, user, sleeper):
            raise Unauthorized(context=call.context)
    return bed, sleeper
