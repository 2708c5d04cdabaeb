"""Where the bed is, and who owns a track at some distance."""

import math
from dataclasses import dataclass, replace

from ..arrays import packed
from ..limits import MAX_DISTANCE_M
from ..settings import MAX_SLEEPERS, RadarMemory, RadarSettings, SideMemory, is_zone
from .gates import BEHIND_M
from .track import Status, Track

# Without a zone, sleepers are looked for up to here. One sleeper usually lies nearer
# than the second distance, and two lie either side of it.
DEFAULT_REACH_M, MIDPOINT_M = 2.0, 0.95
# Somebody found this near to where somebody was is the same person.
SAME_PLACE_M = 0.28


@dataclass(slots=True)
class Sides:
    """The two places. With one sleeper, the second is a bedfellow's who is not told of."""

    sleepers: int
    known: list[SideMemory | None]
    # Where the guided set-up found the bed, and how far anybody is looked for.
    zone_m: tuple[float, ...]
    reach_m: float

    @classmethod
    def recall(
        cls, settings: RadarSettings, memory: RadarMemory, nearest_m: float
    ) -> "Sides":
        """Begin with what is remembered, for a radar whose first cell is at `nearest_m`."""
        known = {
            side.sleeper: side
            for side in memory.sides
            if abs(side.home_m) + abs(side.distance_m) < MAX_DISTANCE_M
            and 0 <= side.strength < math.inf
        }
        zone_m = memory.zone_m if is_zone(memory.zone_m) and not settings.zone_m else ()
        behind_m = (side.home_m + BEHIND_M for side in known.values())
        reach_m = max([DEFAULT_REACH_M, *zone_m, *behind_m])
        # A set zone has left out all else, and a recording may look only farther away.
        if settings.zone_m or nearest_m > DEFAULT_REACH_M:
            reach_m = MAX_DISTANCE_M
        sides = [known.get(i) for i in range(MAX_SLEEPERS)]
        return cls(settings.sleepers, sides, zone_m, reach_m)

    def owner_for(self, distance_m: float, taken: list[Track]) -> int | None:
        """Return which of the places that no track has taken a newcomer gets, if any."""
        free = [i for i in range(MAX_SLEEPERS) if all(t.owner != i for t in taken)]
        known = [side for index in free if (side := self.known[index])]
        for side in known:
            if side.in_bed and abs(side.distance_m - distance_m) < SAME_PLACE_M:
                return side.sleeper
        if self.zone_m and not self.zone_m[0] <= distance_m <= self.zone_m[1]:
            free = [index for index in free if index >= self.sleepers]
        if len(free) < MAX_SLEEPERS:
            return free[0] if free else None
        nearest = min(known, key=lambda s: abs(s.home_m - distance_m), default=None)
        within_m = math.inf if len(known) > 1 else SAME_PLACE_M
        if nearest and abs(nearest.home_m - distance_m) < within_m:
            return nearest.sleeper
        return int(self.sleepers > 1 and distance_m >= MIDPOINT_M)

    def settle(self, track: Track, partner: Track | None) -> None:
        """Note that a track is about to be confirmed. The first time that two meet, the nearer is first."""
        self.reach_m = max(self.reach_m, track.distance_m + BEHIND_M)
        if partner and None in self.known:
            near, far = sorted((track, partner), key=lambda t: t.distance_m)
            is_double = self.sleepers > 1 or far.distance_m > MIDPOINT_M
            if near.owner > far.owner and is_double:
                track.owner, partner.owner = partner.owner, track.owner
                self.known = [None, None]
                self.note(partner)
        self.note(track)

    def note(self, track: Track, *, usual: bool = False, shared: bool = False) -> None:
        """Remember a sleeper's place; if `usual` their strength, and if `shared` their home."""
        at_m, was = track.distance_m, self.known[track.owner]
        if was is None and track.owner >= self.sleepers and not shared:
            return
        side = was or SideMemory(track.owner, at_m, at_m)
        strength = math.sqrt((side.strength or track.strength) * track.strength)
        self.known[track.owner] = replace(
            side,
            home_m=at_m if shared else side.home_m,
            distance_m=at_m,
            in_bed=track.status is not Status.LOST,
            strength=float(f"{strength:.4g}") if usual else side.strength,
            beam=packed(track.chest.beam.weights) if track.chest else side.beam,
        )
