"""Looking a device up in the catalogue, by what the registries say about it."""

from dataclasses import dataclass

from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers import device_registry as dr
from homeassistant.helpers import entity_registry as er

from ...dsp.home.catalogue import (
    Candidate,
    Device,
    Product,
    Recognition,
    product_of,
    recognise_device,
)
from ...dsp.home.names import is_the_rooms, slug

ROOM_CLASSES = frozenset(
    {"carbon_dioxide", "humidity", "illuminance", "sound_pressure", "temperature"}
)


@dataclass(frozen=True, slots=True)
class Recognised:
    """What a device seems to be, and the entities to suggest for it."""

    product: Product
    entities: Recognition
    room_sensors: list[str]


@callback
def async_recognise(hass: HomeAssistant, device_id: str) -> Recognised:
    """Return what a device's entities offer. The user confirms or corrects it."""
    registry = er.async_get(hass)
    entries = _entries_of(hass, device_id)
    product = async_product_of(hass, device_id)
    if product.whole_entry and entries and entries[0].config_entry_id:
        others = er.async_entries_for_config_entry(registry, entries[0].config_entry_id)
        entries += [entry for entry in others if entry.device_id != device_id]
    candidates = [async_candidate(hass, entry) for entry in entries]
    room_sensors = [
        entry.entity_id
        for entry, candidate in zip(entries, candidates, strict=True)
        if product.room
        and entry.domain == "sensor"
        and not (entry.entity_category or entry.disabled)
        and candidate.device_class in ROOM_CLASSES
        and is_the_rooms(candidate.name)
    ]
    return Recognised(
        product, recognise_device(product, candidates), sorted(room_sensors)
    )


@callback
def async_product_of(hass: HomeAssistant, device_id: str) -> Product:
    """Return a device's row of the catalogue."""
    entries = _entries_of(hass, device_id)
    device = dr.async_get(hass).async_get(device_id)
    # A child device has neither a maker nor a model.
    maker, *model = (
        getattr(device, fact, None) or ""
        for fact in ("manufacturer", "model", "model_id")
    )
    return product_of(
        Device(
            entries[0].platform if entries else "", slug(maker), slug(" ".join(model))
        ),
        [async_candidate(hass, entry) for entry in entries],
    )


@callback
def async_candidate(hass: HomeAssistant, entry: er.RegistryEntry) -> Candidate:
    """Describe an entity without its device's name, which would only mislead."""
    device = dr.async_get(hass).async_get(entry.device_id or "")
    device_class = entry.device_class or entry.original_device_class or ""
    name = slug(
        entry.original_name or device_class or entry.entity_id.partition(".")[2]
    )
    label = slug(entry.name or "")
    if device is not None:
        for prefix in filter(None, (device.name_by_user, device.name)):
            label = label.removeprefix(f"{slug(prefix)}_")
            if not entry.has_entity_name:
                name = name.removeprefix(f"{slug(prefix)}_")
    return Candidate(
        entry.entity_id,
        name,
        (entry.translation_key or "", slug(str(entry.unique_id))),
        label,
        device_class,
        entry.device_id or "",
        not entry.disabled,
    )


def _entries_of(hass: HomeAssistant, device_id: str) -> list[er.RegistryEntry]:
    entries = er.async_entries_for_device(
        er.async_get(hass), device_id, include_disabled_entities=True
    )
    return sorted(entries, key=lambda entry: entry.entity_id)
