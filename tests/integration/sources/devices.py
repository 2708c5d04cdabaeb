"""Devices in the registries, as their integrations put them there."""

from typing import NamedTuple

from homeassistant.helpers import device_registry as dr
from homeassistant.helpers import entity_registry as er
from homeassistant.util import slugify
from pytest_homeassistant_custom_component.common import MockConfigEntry


class Entity(NamedTuple):
    domain: str
    name: str
    device_class: str | None = None
    unique_id: str | None = None
    enabled: bool = True
    renamed: str | None = None


def binary(name, device_class="occupancy", **more):
    return Entity("binary_sensor", name, device_class, **more)


def sensor(name, device_class=None, **more):
    return Entity("sensor", name, device_class, **more)


def add_device(hass, integration, maker, model, entities, name="Heartbeat motion"):
    """Return its id, and its entities' ids by name. Its own name must not mislead."""
    entry = next(iter(hass.config_entries.async_entries(integration)), None)
    if entry is None:
        entry = MockConfigEntry(domain=integration)
        entry.add_to_hass(hass)
    device = dr.async_get(hass).async_get_or_create(
        config_entry_id=entry.entry_id,
        identifiers={(integration, name)},
        name=name,
        manufacturer=maker,
        model=model,
    )
    registry, ids = er.async_get(hass), {}
    for each in entities:
        entity_id = ids[each.name] = registry.async_get_or_create(
            each.domain,
            integration,
            each.unique_id or f"{name}-{each.domain}-{slugify(each.name)}",
            config_entry=entry,
            device_id=device.id,
            has_entity_name=True,
            original_name=each.name,
            original_device_class=each.device_class,
            suggested_object_id=f"{name} {each.name}",
            disabled_by=None if each.enabled else er.RegistryEntryDisabler.INTEGRATION,
        ).entity_id
        if each.renamed:
            registry.async_update_entity(entity_id, name=each.renamed)
    return device.id, ids
