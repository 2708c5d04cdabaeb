"""Home Assistant's states as the engine reads them, with who brought them about."""

from collections.abc import Collection

from homeassistant.const import STATE_UNAVAILABLE
from homeassistant.core import Context, HomeAssistant, State, callback

from ...common.sleeper import Sleeper
from ...dsp.home import Actor, EntityState

# How an automation describes the triggers that no sleeper can set off.
_UNATTENDED = ("time", "sunrise", "sunset", "Home Assistant", "calendar")


def entity_state(
    state: State | None, time_s: float, actor: Actor = Actor.UNKNOWN
) -> EntityState:
    """Return a state as of a time. An entity that does not exist is unavailable."""
    if state is None:
        return EntityState(time_s, STATE_UNAVAILABLE)
    return EntityState(time_s, state.state, state.attributes, actor)


@callback
def async_actor_of(
    hass: HomeAssistant, context: Context, sleepers: Collection[Sleeper]
) -> Actor:
    """Return who caused a change, as far as its context proves it."""
    if context.user_id is not None:
        people = (hass.states.get(s.person_entity_id or "") for s in sleepers)
        users = [person and person.attributes.get("user_id") for person in people]
        if context.user_id in users:
            return Actor.SLEEPER
        # A sleeper without a known login could be anybody.
        return Actor.OTHER if users and all(users) else Actor.UNKNOWN
    origin = context.origin_event
    if origin is not None and origin.event_type == "automation_triggered":
        trigger = str(origin.data.get("source"))
        if trigger.startswith(_UNATTENDED) or trigger.startswith("state of sun."):
            return Actor.OTHER
    return Actor.UNKNOWN
