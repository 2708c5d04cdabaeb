"""Lamps, televisions, phones and people, as signs that a sleeper is awake or away."""

from collections.abc import Iterable, Iterator, Sequence

from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers import entity_registry as er

from ...common.sleeper import Sleeper
from ...const import DOMAIN
from ...dsp.home import Binding
from ...dsp.home.names import any_word, side_named, slug
from ...dsp.home.signs import AWAY_DOMAINS, sign_of
from ...dsp.sleep.sensors import Sensor, Signal


@callback
def async_default_signs(
    hass: HomeAssistant, area_id: str | None, sleepers: Sequence[Sleeper]
) -> list[str]:
    """Return the area's lamps and televisions, and the sleepers with their phones."""
    phones = set().union(*(_devices_of(hass, sleeper) for sleeper in sleepers))
    found = [
        entry.entity_id
        for entry in er.async_get(hass).entities.values()
        if not (entry.disabled or entry.hidden or entry.entity_category)
        and entry.platform != DOMAIN
        and sign_of(
            entry.entity_id,
            f"{entry.entity_id} {slug(entry.name or entry.original_name or '')}",
            entry.device_class or entry.original_device_class,
        )
        is Signal.AWAKE
        and (
            entry.device_id in phones
            or (area_id and er.async_get_effective_area_id(hass, entry) == area_id)
        )
    ]
    # A person whom nothing tracks is never away.
    people = [s.person_entity_id for s in sleepers if _trackers_of(hass, s)]
    return sorted(found) + [person for person in people if person]


@callback
def async_sign_bindings(
    hass: HomeAssistant,
    entity_ids: Iterable[str],
    sleepers: Sequence[Sleeper],
    sensors: Sequence[Sensor],
) -> Iterator[Binding]:
    """Yield each sign for the sleeper whose it is. A shared lamp counts for both."""
    for entity_id in entity_ids:
        is_away = entity_id.partition(".")[0] in AWAY_DOMAINS
        owners = [s for s in sleepers if _owns(hass, s, entity_id, sensors)]
        # That somebody else is away says nothing about either of a couple.
        if not owners and (not is_away or len(sleepers) == 1):
            owners = list(sleepers)
        signal = Signal.AWAY if is_away else Signal.AWAKE
        yield from (Binding(Sensor(entity_id, signal, s.index)) for s in owners)


def _owns(
    hass: HomeAssistant, sleeper: Sleeper, entity_id: str, sensors: Sequence[Sensor]
) -> bool:
    entry = er.async_get(hass).async_get(entity_id)
    sides = {side_named(s.source) for s in sensors if s.sleeper == sleeper.index}
    name = slug(sleeper.name)
    return bool(
        entity_id in (sleeper.person_entity_id, *_trackers_of(hass, sleeper))
        or (entry and entry.device_id in _devices_of(hass, sleeper))
        or (name and any_word(f"{name}s?").search(entity_id))
        or side_named(entity_id) in sides - {None}
    )


def _trackers_of(hass: HomeAssistant, sleeper: Sleeper) -> list[str]:
    person = hass.states.get(sleeper.person_entity_id or "")
    return list(person.attributes.get("device_trackers", ())) if person else []


def _devices_of(hass: HomeAssistant, sleeper: Sleeper) -> set[str]:
    entries = map(er.async_get(hass).async_get, _trackers_of(hass, sleeper))
    return {entry.device_id for entry in entries if entry and entry.device_id}
