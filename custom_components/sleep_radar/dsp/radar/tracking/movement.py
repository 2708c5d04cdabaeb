"""One track's movement, from the share of its echo that each second stirs up."""

import math
from dataclasses import dataclass

# Less than this share of an echo is breathing or noise. From the next, its phase is lost.
TWITCH_SHARE, DISTURBING_SHARE = 0.015, 0.12
# This share means that the whole body moves. A cough does that too, so what tells a
# turn from a cough is how long it lasts: each second of a run may count for more.
WHOLE_BODY_SHARE = 0.5
MOST_BY_SECOND = (0.33, 0.45, 0.75, 1.0)
# A run of this many seconds may change the posture. Somebody walking by takes no longer.
LARGE_S = 3
# A run goes on through a lull shorter than this.
LULL_S = 2


@dataclass(slots=True)
class Movement:
    """One track's present run of movement, and the stillness since its last large one."""

    # On the scale of an Observation.
    size: float = 0.0
    run_s: int = 0
    # Since the last large movement, and since the last disturbance of any length.
    still_s: int = 0
    lull_s: int = LULL_S
    # How long ago a run began that may be somebody else's.
    doubted_s: int = 0
    # How many of the seconds before this one have just proved to be somebody else's.
    disowned_s: int = 0

    @property
    def is_large(self) -> bool:
        """Whether this second belongs to a movement that may change the posture."""
        return self.run_s >= LARGE_S and not self.lull_s and not self.doubted_s

    def push(self, share: float, *, others_move: bool = False) -> None:
        """Take the share of the echo that a second stirred up."""
        self.disowned_s, self.size = 0, 0.0
        self.doubted_s += bool(self.doubted_s)
        if share >= DISTURBING_SHARE:
            self.run_s, self.lull_s = self.run_s + 1, 0
            if self.run_s == 1 or self.run_s > LARGE_S:
                self.doubted_s = int(others_move and self.run_s == 1)
        else:
            self.lull_s += 1
            if self.lull_s == LULL_S:
                self.disowned_s = max(self.doubted_s - 1, 0)
                self.run_s = self.doubted_s = 0
        self.still_s = 0 if self.is_large else self.still_s + 1
        if share >= TWITCH_SHARE:
            most = MOST_BY_SECOND[min(max(self.run_s, 1), len(MOST_BY_SECOND)) - 1]
            self.size = most * math.sqrt(min(share / WHOLE_BODY_SHARE, 1.0))
