"""What is gathered from going to bed until the night is over."""

import math
from dataclasses import dataclass, field

from ..causes.records import Onset
from ..observation import BreathingPause
from ..room import Sound
from .records import Summary


@dataclass(slots=True)
class Stay:
    """One night or nap while it is still open."""

    start_s: float
    # Whether they have slept since the night was last reported.
    has_slept: bool = False
    # A short sleep after the night waits to see whether more follows.
    has_dozed: bool = False
    # Going back to bed before this continues the night.
    open_until_s: float = -math.inf
    reported: bool = False
    # The figures as last reported.
    summary: Summary | None = None
    wakings: list[Onset] = field(default_factory=list)
    exits_s: list[float] = field(default_factory=list)
    # The onset of every bout of movement.
    stirs: list[Onset] = field(default_factory=list)
    coughs: list[Sound] = field(default_factory=list)
    snores: list[Sound] = field(default_factory=list)
    # Coughs and snores that were nobody's.
    room_sounds: list[Sound] = field(default_factory=list)
    pauses: list[BreathingPause] = field(default_factory=list)
    has_breathing_wave: bool = False
