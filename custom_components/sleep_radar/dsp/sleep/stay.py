"""What is gathered from going to bed until the night is over."""

from dataclasses import dataclass, field

from ..causes.records import Onset
from ..observation import BreathingPause
from ..room import Sound
from .records import Summary


@dataclass(slots=True)
class Stay:
    """One night or nap while it is still open."""

    start_s: float
    # When the sleeper last got up after sleeping; None until then, and once they sleep again.
    got_up_s: float | None = None
    reported: bool = False
    # The figures as last reported.
    summary: Summary | None = None
    wakings: list[Onset] = field(default_factory=list)
    exits_s: list[float] = field(default_factory=list)
    # The onset of every bout of movement.
    stirs_s: list[float] = field(default_factory=list)
    coughs: list[Sound] = field(default_factory=list)
    snores: list[Sound] = field(default_factory=list)
    pauses: list[BreathingPause] = field(default_factory=list)
    has_breathing_wave: bool = False
