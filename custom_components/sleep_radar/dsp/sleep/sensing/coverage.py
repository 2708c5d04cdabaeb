"""What a sleeper's sensors can tell at one moment, taken together."""

from dataclasses import dataclass
from enum import IntEnum

from .movement import Motion

# The signs of life that a sensor is trusted to see: one that is part of the presence
# sensor, and one that may have been put anywhere.
OWN_SIGNS = 12.0
OTHER_SIGNS = 0.7


class Felt(IntEnum):
    """How readings would show a movement, from worst to best."""

    NOT_AT_ALL = 0
    AS_A_SUM = 1
    # A sensor showed it beginning and now holds on, so that more would not show.
    AS_A_HOLD = 2
    AS_IT_HAPPENS = 3


class Observed(IntEnum):
    """What a source of observations is sending."""

    NOTHING = 0
    NO_MOVEMENT = 1
    # It shows movement to the second, but has nobody in view just now.
    NOBODY = 2
    MOVEMENT = 3


@dataclass(slots=True)
class Coverage:
    """Which senses are working, and what they have felt since the last step."""

    felt: Felt = Felt.NOT_AT_ALL
    observed: Observed = Observed.NOTHING
    motion: Motion | None = None
    # Some sensor would not miss somebody getting up.
    sharp: bool = False
    # How much the lack of movement may count against presence.
    prior_signs: float = 0.0
    # Readings give a rate. A held one is from a sensor slower than epochs.
    vital: bool = False
    heart_bpm: float | None = None
    heart_held: bool = False
    # Nothing senses presence, and what there is goes wherever the person goes.
    on_body: bool = False

    @property
    def prompt(self) -> bool:
        """Whether a reading shows at once that a movement begins."""
        return self.felt >= Felt.AS_A_HOLD

    @property
    def exact(self) -> bool:
        """Whether observations show movement to the second."""
        return self.observed >= Observed.NOBODY

    @property
    def hidden(self) -> bool:
        """Whether a movement could go on without showing."""
        return self.felt is Felt.AS_A_HOLD and not self.exact
