"""One device for a bed and one for each sleeper."""

from homeassistant.auth.models import User
from homeassistant.auth.permissions.const import POLICY_READ
from homeassistant.const import Platform
from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers import area_registry as ar
from homeassistant.helpers import device_registry as dr
from homeassistant.helpers import entity_registry as er

from ..common.sleeper import Sleeper
from ..const import CONF_AREA, DOMAIN
from .bed import Bed

MANUFACTURER = "Sleep Radar"


@callback
def async_register_devices(bed: Bed) -> None:
    """Create or update the devices of a bed and its sleepers."""
    entry, hardware = bed.entry, bed.source.hardware
    registry = dr.async_get(bed.hass)
    area = ar.async_get(bed.hass).async_get_area(entry.options.get(CONF_AREA) or "")
    suffix = " (simulated)" if hardware.simulated else ""
    bed_device = registry.async_get_or_create(
        config_entry_id=entry.entry_id,
        identifiers={(DOMAIN, entry.entry_id)},
        manufacturer=MANUFACTURER,
        model=f"{hardware.model}{suffix}",
        name=entry.title,
        suggested_area=area.name if area else None,
        sw_version=hardware.version,
    )
    for sleeper in bed.sleepers:
        registry.async_get_or_create(
            config_entry_id=entry.entry_id,
            identifiers={(DOMAIN, sleeper.id)},
            manufacturer=MANUFACTURER,
            model=f"Sleeper{suffix}",
            name=sleeper.name,
            suggested_area=area.name if area else None,
            via_device_id=bed_device.id,
        )


@callback
def async_device_of(bed: Bed, sleeper: Sleeper | None = None) -> dr.DeviceEntry:
    """Return a sleeper's device, or without one the bed's."""
    entry_id = bed.entry.entry_id
    device = dr.async_get(bed.hass).async_get_device_by_identifier(
        (DOMAIN, sleeper.id if sleeper else entry_id), entry_id
    )
    assert device is not None
    return device


@callback
def async_entity_id(
    hass: HomeAssistant, owner_id: str, platform: Platform, key: str
) -> str | None:
    """Return the present id of an entity, given its sleeper's id or its bed's entry id."""
    return er.async_get(hass).async_get_entity_id(platform, DOMAIN, f"{owner_id}_{key}")


@callback
def async_may_read(hass: HomeAssistant, user: User, sleeper: Sleeper) -> bool:
    """Whether a user may see a sleeper's nights, which hold what all their entities do."""
    if user.is_admin:
        return True
    theirs = [
        entity.entity_id
        for entry in hass.config_entries.async_entries(DOMAIN)
        for entity in er.async_entries_for_config_entry(
            er.async_get(hass), entry.entry_id
        )
        if entity.unique_id.startswith(f"{sleeper.id}_") and not entity.disabled
    ]
    return bool(theirs) and all(
        user.permissions.check_entity(entity_id, POLICY_READ) for entity_id in theirs
    )
