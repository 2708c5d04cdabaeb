"""One sleeper's movement, from the share of their echo that a second has stirred up."""

import math

# Less than this share is breathing or noise. From the next, the chest's phase is lost.
TWITCH_SHARE = 0.015
DISTURBING_SHARE = 0.12
# This share means that the whole body moves. A cough does that too, so what tells a
# turn from a cough is how long it lasts: each second of a run may count for more.
WHOLE_BODY_SHARE = 0.5
MOST_BY_SECOND = (0.33, 0.45, 0.75, 1.0)
# A run of this many seconds may have changed the posture.
LARGE_S = 3
# Somebody walking by crosses a sleeper's distance in at most this long.
PASSING_S = 3
# A run goes on through a lull shorter than this.
LULL_S = 2


class Stirring:
    """The present run of movement, and the stillness since the last large one."""

    def __init__(self) -> None:
        # On the scale of an Observation.
        self.movement = 0.0
        self.disturbed = False
        self.run_s = 0
        self.still_s = 0
        # Since the last disturbance of any length.
        self.undisturbed_s = 0
        # How many of the seconds before this one proved to be somebody else's movement.
        self.was_a_passer_by = 0
        self._lull_s = 0
        self._span_s = 0
        self._suspect = False

    @property
    def large(self) -> bool:
        """Whether this second belongs to a movement that may change the posture."""
        return self.disturbed and self.run_s >= LARGE_S and not self.in_doubt

    @property
    def in_doubt(self) -> bool:
        """Whether the present run may yet prove to be somebody else's."""
        return self._suspect and 0 < self.run_s <= PASSING_S

    def push(self, share: float, *, others_move: bool) -> None:
        """Take a second's stirred share, and whether something else moves in the room."""
        self.was_a_passer_by = 0
        self.disturbed = share >= DISTURBING_SHARE
        if self.disturbed:
            if self.run_s == 0:
                self._suspect, self._span_s = others_move, 0
            self.run_s += 1
            self._lull_s = 0
        elif self.run_s:
            self._lull_s += 1
            if self._lull_s >= LULL_S:
                self.was_a_passer_by = self._span_s if self.in_doubt else 0
                self.run_s = 0
        self._span_s += 1
        self.still_s = 0 if self.large else self.still_s + 1
        self.undisturbed_s = 0 if self.disturbed else self.undisturbed_s + 1
        self.movement = 0.0
        if share >= TWITCH_SHARE:
            most = MOST_BY_SECOND[min(max(self.run_s, 1), len(MOST_BY_SECOND)) - 1]
            self.movement = most * math.sqrt(min(share / WHOLE_BODY_SHARE, 1.0))
