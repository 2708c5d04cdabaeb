"""Things in the house that show that a sleeper is awake, or away."""

from ..sleep.sensors import Signal
from . import names

SIGNS = (Signal.AWAKE, Signal.AWAY)
AWAY_DOMAINS = ("device_tracker", "person")
SIGN_DOMAINS = [
    "binary_sensor",
    "input_boolean",
    "light",
    "media_player",
    "switch",
    *AWAY_DOMAINS,
]


def sign_of(
    entity_id: str, name: str, device_class: str | None = None
) -> Signal | None:
    """Return what an entity in the bedroom is a sign of, if of anything."""
    domain = entity_id.partition(".")[0]
    if domain == "person":
        return Signal.AWAY
    if domain == "media_player":
        # A speaker may play all night, to help somebody sleep.
        is_sign = device_class == "tv" or bool(names.TELEVISION.search(name))
    elif domain == "binary_sensor":
        is_sign = bool(names.PHONE_IN_USE.search(name))
    else:
        is_lamp = domain == "light" or (domain == "switch" and names.LAMP.search(name))
        is_sign = bool(is_lamp and not names.NIGHT_LIGHT.search(name))
    return Signal.AWAKE if is_sign else None


def sign_in_id(entity_id: str) -> Signal | None:
    """Return the same for an entity of which only its id says where it is."""
    domain, _, name = entity_id.partition(".")
    if names.ELSEWHERE.search(name):
        return None
    is_lamp = domain in ("light", "switch")
    return (
        None if is_lamp and not names.BEDROOM.search(name) else sign_of(entity_id, name)
    )
