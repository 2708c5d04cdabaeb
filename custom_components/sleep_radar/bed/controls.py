"""What is switched on and off in a bed, and since when."""

from dataclasses import dataclass


@dataclass(frozen=True, slots=True)
class Controls:
    """Stored in the history, so that it holds from the first input after a restart."""

    tracking: bool = True
    sound_detection: bool = True
    # A node's backlog from before this belongs to a pause.
    resumed_s: float = 0.0
    # Nights from before this say nothing about where the radar stands now.
    calibrated_s: float = 0.0

    @property
    def listening(self) -> bool:
        """Whether the microphone should be on."""
        return self.tracking and self.sound_detection
