"""What any source says about one sleeper during one second."""

from dataclasses import dataclass
from enum import StrEnum

# Nights are scored in epochs of this length.
EPOCH_S = 30


class Presence(StrEnum):
    """Whether somebody is in the bed, and whether they keep still."""

    ABSENT = "absent"
    STILL = "still"
    MOVING = "moving"


@dataclass(frozen=True, slots=True)
class BreathingPause:
    """A stretch of 10 s or more in which a chest was seen and did not move."""

    start_s: float
    end_s: float


@dataclass(frozen=True, slots=True)
class Observation:
    """One sleeper in the second that begins at `time_s`, a whole number.

    A source that cannot know sends nothing, which makes a gap. `ABSENT` means
    that it looked and found nobody. A value that is not trusted is `None`.
    """

    time_s: float
    sleeper: int
    presence: Presence
    # 0 is rest, about 0.1 a twitch, 0.3 a cough, 1 turning over or more.
    # None if the source cannot sense it. Nobody leaves a bed without moving, so `ABSENT`
    # with a number and no movement before it is most likely a dropout.
    movement: float | None = None
    breaths_per_min: float | None = None
    heart_bpm: float | None = None
    # From 0 (useless) to 1 (clean).
    quality: float = 1.0
    distance_m: float | None = None
    breath_depth_mm: float | None = None
    # The breathing wave, evenly spaced over this second; it rises on breathing in.
    chest_mm: tuple[float, ...] = ()
    # Intervals that became known in this second, in order.
    beat_intervals_ms: tuple[float, ...] = ()
    # Set once per pause, when it is known to have ended.
    pause: BreathingPause | None = None
    # With `ABSENT`: the presence that was reported since this time was a phantom.
    empty_since_s: float | None = None
    # A chest wearable's staging features, once per epoch.
    wearable_features: tuple[float | None, ...] = ()
    # From a sensor on the body, which cannot tell whether that body is in the bed.
    worn: bool = False
