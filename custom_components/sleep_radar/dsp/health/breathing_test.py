"""The breathing test: rate, amplitude and coughs from a few minutes of chest motion."""

from dataclasses import dataclass
from enum import StrEnum

from ..errors import InputError

# Three or four breaths, the least from which a rate means anything.
MIN_DURATION_S = 15
# Tests last 2 to 10 minutes. This bounds the memory that a long recording takes.
MAX_DURATION_S = 3600
# A cough swings the chest by this share of a normal breath more than that breath does.
COUGH_THRESHOLD = 0.5
# With more of the test spent moving than this, what is left is not a resting rate.
MAX_MOVING_SHARE = 0.25


class Reason(StrEnum):
    """Why a test has no result."""

    NO_BREATHING = "no_breathing"
    TOO_MUCH_MOVEMENT = "too_much_movement"
    TOO_DARK = "too_dark"
    TOO_SHORT = "too_short"


_MESSAGES = {
    Reason.NO_BREATHING: "no breathing was seen; the chest must be in view",
    Reason.TOO_MUCH_MOVEMENT: "there was too much movement; sit still, and fix the camera",
    Reason.TOO_DARK: "the picture is too dark to see breathing",
    Reason.TOO_SHORT: f"a breathing test needs {MIN_DURATION_S} s or more of signal",
}


class Refusal(InputError):  # noqa: N818
    """The input was read, but any figure from it would be a guess."""

    def __init__(self, reason: Reason) -> None:
        super().__init__(_MESSAGES[reason])
        self.reason = reason


@dataclass(frozen=True, slots=True)
class BreathingTest:
    """The result of one test."""

    duration_s: float
    breaths_per_min: float
    # Trough to peak: millimetres by radar, percent of the picture's height by video.
    amplitude: float
    cycle_s: float
    # Seconds from the start, each at the trough of its swing.
    coughs_s: tuple[float, ...] = ()
