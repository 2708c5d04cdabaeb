"""The entities of a bed's settings, with what the catalogue knows about each."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any, Final

from homeassistant.const import ATTR_DEVICE_CLASS, ATTR_UNIT_OF_MEASUREMENT
from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers import entity_registry as er

from ...dsp.home import Binding, EntityState
from ...dsp.home.bed import signal_shown
from ...dsp.home.catalogue import OTHER, ROLES, Candidate, Match, recognise_ids
from ...dsp.sleep.sensors import Signal
from ..room.states import entity_state
from .recognition import async_candidate, async_product_of

# For each sleeper, a mapping of roles to an entity id or a list of them.
CONF_SIDES: Final = "sides"
# In such a mapping: those of its entities that are off with somebody in the bed.
CONF_INVERTED: Final = "inverted"
# In the options: lamps, televisions, phones and people.
CONF_SIGNS: Final = "signs"

type Side = Mapping[str, Any]


def entity_ids_of(side: Side, role: str) -> list[str]:
    """Return the entities that fill a role, of which there can be any number."""
    chosen = side.get(role) or []
    return [chosen] if isinstance(chosen, str) else list(chosen)


@callback
def async_bindings(hass: HomeAssistant, sides: Sequence[Side]) -> Iterator[Binding]:
    """Yield the sensors of each sleeper."""
    for sleeper, side in enumerate(sides):
        chosen = [(role, e) for role in ROLES for e in entity_ids_of(side, role)]
        by_id = {m.candidate.entity_id: m for m in recognise_ids(e for _, e in chosen)}
        for role, entity_id in chosen:
            match = _match(hass, entity_id, role, by_id.get(entity_id))
            binding = match.binding(sleeper)
            signal = binding.sensor.signal
            if not binding.codes:
                signal = signal_shown(signal, _described(hass, entity_id))
            yield Binding(
                replace(binding.sensor, signal=signal),
                entity_id in entity_ids_of(side, CONF_INVERTED),
                binding.codes,
            )


def _match(
    hass: HomeAssistant, entity_id: str, role: Signal, by_id: Match | None
) -> Match:
    entry = er.async_get(hass).async_get(entity_id)
    if entry is not None and entry.device_id:
        candidate = async_candidate(hass, entry)
        product = async_product_of(hass, entry.device_id)
        return Match(candidate, product.rule_for(candidate, role), product)
    # Without a device there is only its id, as in a history file.
    if by_id is not None and by_id.rule.role is role:
        return by_id
    device_class = _described(hass, entity_id).attributes.get(ATTR_DEVICE_CLASS) or ""
    name = entity_id.partition(".")[2]
    candidate = Candidate(entity_id, name, device_class=str(device_class))
    return Match(candidate, OTHER.rule_for(candidate, role), OTHER)


def _described(hass: HomeAssistant, entity_id: str) -> EntityState:
    """Return an entity's state. While starting, only the registry may know its unit."""
    state = entity_state(hass.states.get(entity_id), 0.0)
    if (entry := er.async_get(hass).async_get(entity_id)) is None:
        return state
    registered = {
        ATTR_UNIT_OF_MEASUREMENT: entry.unit_of_measurement,
        ATTR_DEVICE_CLASS: entry.device_class or entry.original_device_class,
    }
    return state._replace(attributes={**registered, **state.attributes})
