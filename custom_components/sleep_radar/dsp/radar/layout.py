"""Where the bed is, and which side a distance belongs to."""

import math

from .frames import Frames
from .settings import RadarSettings, is_zone
from .side import Side

# Without a zone, sleepers are looked for up to here. One sleeper usually lies within
# the first of these distances, and two lie either side of the second.
DEFAULT_REACH_M = 2.0
ONE_SLEEPER_M = 1.0
DEFAULT_MIDPOINT_M = 0.95
# Somebody found this near to where somebody was is the same person.
SAME_PLACE_M = 0.28
# A body and its movements reach this far behind its chest.
BEHIND_M = 0.4


class Layout:
    """The two sides. With one sleeper, the second holds a bedfellow who is not told of."""

    def __init__(
        self,
        frames: Frames,
        settings: RadarSettings,
        learnt_zone_m: tuple[float, ...],
        sides: list[Side],
    ) -> None:
        self._sleepers = settings.sleepers
        self._sides = sides
        zone_m = settings.zone_m or (learnt_zone_m if is_zone(learnt_zone_m) else ())
        homes_m = [side.home_m for side in sides if side.home_m is not None]
        self._zone_m = zone_m or (-math.inf, math.inf)
        self.is_default = not zone_m and not homes_m
        self.reach_m = max(
            DEFAULT_REACH_M,
            *zone_m,
            *(home_m + BEHIND_M for home_m in homes_m),
            # A recording may look only at a place that lies farther away.
            math.inf if frames.distance_m[0] > DEFAULT_REACH_M else 0.0,
        )
        if settings.zone_m:
            # The gate has already left out all else.
            self.reach_m, self._zone_m = math.inf, (-math.inf, math.inf)

    def partner_of(self, side: Side) -> Side:
        """Return the other side."""
        return self._sides[side is self._sides[0]]

    def has_room(self, mover: Side) -> bool:
        """Tell whether movement on a side may be, or may hide, somebody getting in."""
        partner = self.partner_of(mover)
        return not mover.occupied or (
            not partner.occupied and partner.index < self._sleepers
        )

    def room_of(self, side: Side) -> tuple[float, float]:
        """Return the distances that are a sleeper's: up to the midpoint, or all."""
        own_m, theirs_m = side.distance_m, self.partner_of(side).distance_m
        if own_m is None or theirs_m is None:
            return -math.inf, self.reach_m
        midpoint_m = (own_m + theirs_m) / 2
        return (
            (-math.inf, midpoint_m) if own_m < theirs_m else (midpoint_m, self.reach_m)
        )

    def side_for(self, distance_m: float, empty: list[Side]) -> Side | None:
        """Return the one of the empty sides that a newcomer takes, if any."""
        for side in empty:
            was = side.remembered
            if was and was.in_bed and abs(was.distance_m - distance_m) < SAME_PLACE_M:
                return side
        if not self._zone_m[0] <= distance_m <= self._zone_m[1]:
            return next((side for side in empty if side.index >= self._sleepers), None)
        if len(empty) < 2:
            return empty[0] if empty else None
        first, second = sorted(empty, key=lambda side: side.index)
        if first.home_m is not None and second.home_m is not None:
            nearer = abs(distance_m - first.home_m) <= abs(distance_m - second.home_m)
            return first if nearer else second
        if self._sleepers == 1:
            return first
        for side in empty:
            if side.home_m is not None and abs(distance_m - side.home_m) < SAME_PLACE_M:
                return side
        return first if distance_m < DEFAULT_MIDPOINT_M else second

    def settle(self, side: Side, distance_m: float) -> None:
        """Note that somebody has taken a side. The first time, put the nearer first."""
        self.reach_m = max(self.reach_m, distance_m + BEHIND_M)
        partner = self.partner_of(side)
        theirs_m = partner.distance_m
        if theirs_m is not None and None in (side.home_m, partner.home_m):
            in_order = (distance_m < theirs_m) == (side.index < partner.index)
            may_swap = self._sleepers == 2 or max(distance_m, theirs_m) > ONE_SLEEPER_M
            if may_swap and not in_order:
                side.index, partner.index = partner.index, side.index
                side.vitals.rates, partner.vitals.rates = (
                    partner.vitals.rates,
                    side.vitals.rates,
                )
        if side.home_m is None and side.index < self._sleepers:
            side.home_m = distance_m

    def note_homes(self) -> None:
        """Remember where the two lie, if they have shared the bed for a while."""
        first, second = sorted(self._sides, key=lambda side: side.index)
        if first.distance_m is None or second.distance_m is None:
            return
        places_m = [first.distance_m, second.distance_m]
        first.home_m, second.home_m = (
            sorted(places_m) if self._sleepers == 2 else places_m
        )
