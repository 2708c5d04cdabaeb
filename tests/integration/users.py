"""Users who may see only part of the house."""

from homeassistant.auth.models import Group
from homeassistant.auth.permissions import PermissionLookup
from homeassistant.helpers import device_registry as dr
from homeassistant.helpers import entity_registry as er
from pytest_homeassistant_custom_component.common import CLIENT_ID, MockUser


def user_with(hass, entities):
    """A user with this entity policy, such as `{"all": {"read": True}}`."""
    group = Group(name="Limited", policy={"entities": entities})
    user = MockUser(groups=[group])
    user.perm_lookup = PermissionLookup(er.async_get(hass), dr.async_get(hass))
    return user.add_to_hass(hass)


def user_who_sees_only(hass, *device_ids):
    return user_with(hass, {"device_ids": dict.fromkeys(device_ids, True)})


async def token_of(hass, user):
    refresh_token = await hass.auth.async_create_refresh_token(user, CLIENT_ID)
    return hass.auth.async_create_access_token(refresh_token)
