"""Which of one device's entities to suggest for a bed."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from ...sleep.sensors import SensorKind, Signal
from .. import names
from .products import OTHER, Candidate, Product, has_words

ROLES = (Signal.PRESENCE, Signal.MOVEMENT, Signal.HEART_RATE, Signal.BREATHING_RATE)
MOST_SIDES = 2
_PRESENCE_CLASSES = ("occupancy", "presence")


@dataclass(slots=True)
class Recognition:
    """What a device offers. The user confirms or corrects it."""

    # For each sleeper, the entity of each role.
    sides: list[dict[Signal, str]] = field(default_factory=list)
    # Roles that several entities could fill, of which the user must choose.
    questions: dict[Signal, list[str]] = field(default_factory=dict)
    inverted: list[str] = field(default_factory=list)
    # Entities that would do better than those suggested, once they are enabled.
    disabled: list[str] = field(default_factory=list)


def recognise_device(product: Product, candidates: Sequence[Candidate]) -> Recognition:
    """Return the entities to suggest. Those of the chosen device come first."""
    result = Recognition()
    found = {role: _best(product, role, candidates, result) for role in ROLES}
    if product.kind is SensorKind.RADAR or product is OTHER:
        found[Signal.PRESENCE] = (
            _zones(product, candidates, found[Signal.PRESENCE])
            or found[Signal.PRESENCE]
        )
    sides: dict[int | str | None, dict[Signal, list[str]]] = {}
    for role, matches in found.items():
        for each in matches:
            side = sides.setdefault(_side_of(product, each), {})
            side.setdefault(role, []).append(each.entity_id)
    if len(sides) > 1:
        # What sees the whole bed cannot tell whose movement or pulse it is.
        whole = sides.pop(None, {})
        if len(sides) == 1:
            sides = {None: whole | sides.popitem()[1]}
    order = sorted(sides, key=lambda side: side == 1)[:MOST_SIDES]
    for side in map(sides.__getitem__, order):
        if len(order) == 1:
            result.questions = {r: ids for r, ids in side.items() if len(ids) > 1}
        result.sides.append(
            {role: ids[0] for role, ids in side.items() if role not in result.questions}
        )
    return result


def _best(
    product: Product, role: Signal, candidates: Sequence[Candidate], result: Recognition
) -> list[Candidate]:
    for rule in product.entities:
        matches = rule.find(candidates) if rule.role is role else []
        if enabled := [each for each in matches if each.enabled]:
            if rule.inverted:
                result.inverted += [each.entity_id for each in enabled]
            return enabled
        result.disabled += [
            each.entity_id for each in matches if each.entity_id not in result.disabled
        ]
    return []


def _zones(
    product: Product, candidates: Sequence[Candidate], room: list[Candidate]
) -> list[Candidate]:
    """Return the zones that are named for the bed, or else all that could be its."""
    sensors = [
        each
        for each in candidates
        if each.enabled
        and each.domain == "binary_sensor"
        and (
            each.device_class in _PRESENCE_CLASSES
            or has_words(product.zones, each.name)
        )
    ]
    named = [each for each in sensors if names.BED.search(each.label or each.name)]
    if product is OTHER:
        return [each for each in named if each.label]
    if named and len(named) < len(sensors):
        return named
    zones = [each for each in sensors if has_words(product.zones, each.name)]
    return list(dict.fromkeys(zones + room))


def _side_of(product: Product, candidate: Candidate) -> int | str | None:
    if product.sides == "key":
        return candidate.keys[-1].partition("_")[0]
    texts = [candidate.label, candidate.name]
    if product.sides == "device":
        texts += candidate.keys
    sides = (side for text in texts if (side := names.side_named(text)) is not None)
    return next(sides, candidate.device if product.sides == "device" else None)
