"""What a sleeper's sensors can tell at one moment, taken together."""

from dataclasses import dataclass

from .movement import Motion

# The signs of life that a sensor is trusted to see: one that is part of the presence
# sensor, and one that may have been put anywhere.
OWN_SIGNS = 12.0
OTHER_SIGNS = 0.7


@dataclass(slots=True)
class Coverage:
    """Which senses are working, and what they have felt since the last step."""

    motion: Motion | None = None
    heart_bpm: float | None = None
    # That rate is from a sensor slower than epochs, and not from this one.
    heart_held: bool = False
    # Readings give a rate; readings would show a movement; observations are coming.
    vital: bool = False
    senses_movement: bool = False
    observed: bool = False
    # Observations show movement, to the second. A second of them had nobody in it.
    exact: bool = False
    lost: bool = False
    # Some sensor shows movement as it happens; and would not miss somebody getting up.
    prompt: bool = False
    sharp: bool = False
    # Every such sensor is holding on, so that more movement would not show.
    hidden: bool = False
    # Nothing senses presence, and what there is goes wherever the person goes.
    on_body: bool = False
    # How much the lack of movement may count against presence.
    prior_signs: float = 0.0
