"""What an entity in Home Assistant's history is, going by its id, which is all the file has."""

import re
from collections.abc import Iterable, Iterator, Sequence

import numpy as np

from ...errors import InputError
from ...room import CauseKind, Quantity, RoomEvent, RoomReading
from ..signals import Floats, Kind
from .text import quoted

# For each signal, the best sign first.
_ROLES = {
    Kind.IN_BED: (
        r"^binary_sensor\..*(?:in_bed|bed_(?:\w+_)?(?:occup|presence|sensor)|pressure|_mat\b)",
        r"^binary_sensor\.(?!.*(?:still|moving|zone)).*(?:presence|occupancy|has_target|person_information)",
    ),
    Kind.HEART_RATE: (
        r"^sensor\.(?!.*(?:variability|resting)).*(?:heart_?rate|heart_?beat|pulse\b|pulse_rate)",
    ),
    Kind.BREATHING_RATE: (
        r"^sensor\..*(?:breath(?:ing)?|respirat(?:ion|ory))_?(?:rate|\b)",
    ),
    Kind.MOVEMENT: (
        r"^sensor\.(?!.*_g\d).*(?:move_energy|moving_energy|movement|body_motion)",
        r"^binary_sensor\..*(?:moving_target|movement|motion)",
    ),
}
_LEVELS = {
    Quantity.LIGHT: "illuminance|lux|light_level",
    Quantity.TEMPERATURE: "temperature",
    Quantity.HUMIDITY: "humidity",
    Quantity.SOUND: "noise|sound|loudness",
    Quantity.POWER: "power",
}
# The pattern of an id, its kind, and the action that each new state stands for.
_SUSPECTS = (
    (r"^light\.", CauseKind.LIGHT, {"on": "on"}),
    (r"^binary_sensor\..*doorbell", CauseKind.DOORBELL, {"on": "triggered"}),
    (
        r"^binary_sensor\..*(?:door|window|contact)",
        CauseKind.DOOR,
        {"on": "opened", "off": "closed"},
    ),
    (r"^cover\.", CauseKind.COVER, {"opening": "opened", "closing": "closed"}),
    (r"^media_player\.", CauseKind.MEDIA, {"playing": "playing"}),
    (r"^climate\.", CauseKind.CLIMATE, {"heating": "heating", "cooling": "cooling"}),
    (
        r"^(?:switch|fan|vacuum|humidifier)\.",
        CauseKind.APPLIANCE,
        {"on": "on", "cleaning": "on"},
    ),
)
_BY_HAND = (
    CauseKind.LIGHT,
    CauseKind.DOOR,
    CauseKind.COVER,
    CauseKind.MEDIA,
    CauseKind.APPLIANCE,
)
_NO_STATE = ("unknown", "unavailable", "")
# No bedroom is this warm in °C, and hardly any is this cold in °F.
_FAHRENHEIT_FROM = 45


def bed_sensors(entities: Iterable[str], sleepers: int) -> list[dict[Kind, str]]:
    """Return each sleeper's entities. With two, the ids that sort first are the first's."""
    sides: list[dict[Kind, str]] = [{} for _ in range(sleepers)]
    ids = sorted(entities)
    for kind, patterns in _ROLES.items():
        matches = ([e for e in ids if re.search(pattern, e)] for pattern in patterns)
        found = next(filter(None, matches), [])
        if found and len(found) != sleepers:
            raise InputError(
                f"{kind} comes from {', '.join(map(quoted, found[:3]))}; "
                f"download one such entity for each sleeper, and say how many sleep there (now {sleepers})"
            )
        for side, entity in zip(sides, found, strict=False):
            side[kind] = entity
    if not sides[0]:
        raise InputError(
            "no entity's id shows presence, movement, heart rate or breathing rate; "
            "rename them in the file, for example to binary_sensor.in_bed and sensor.heart_rate"
        )
    return sides


def is_bed_sensor(entity: str) -> bool:
    """Tell presence that is felt in the bed from presence that is seen in the room."""
    return re.search(_ROLES[Kind.IN_BED][0], entity) is not None


def room_inputs(
    entity: str, time_s: Floats, states: Sequence[str], values: Floats
) -> Iterator[RoomReading | RoomEvent]:
    """Yield what an entity that is not one of the bed's says about the room."""
    domain, _, object_id = entity.partition(".")
    name = object_id.replace("_", " ").capitalize()
    quantity = next(
        (q for q, words in _LEVELS.items() if re.search(words, object_id)), None
    )
    if domain == "sensor" and quantity is not None:
        if quantity is Quantity.TEMPERATURE:
            values = np.where(values > _FAHRENHEIT_FROM, (values - 32) / 1.8, values)
        for at_s, value in zip(time_s.tolist(), values.tolist(), strict=True):
            yield RoomReading(
                at_s, entity, quantity, value if np.isfinite(value) else None, name
            )
    elif suspect := next((s for s in _SUSPECTS if re.search(s[0], entity)), None):
        _, kind, actions = suspect
        for at_s, before, state in zip(
            time_s[1:].tolist(), states, states[1:], strict=False
        ):
            if state in actions and before != state and before not in _NO_STATE:
                yield RoomEvent(
                    at_s, entity, kind, name, actions[state], operable=kind in _BY_HAND
                )
