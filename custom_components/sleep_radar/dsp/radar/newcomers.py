"""Finding people on the sides of the bed that are empty."""

import math

from .belief import EAGER_BELIEF, LIKELY, LOST_BELIEF, WARY_BELIEF, evidence
from .clutter import unpacked
from .layout import SAME_PLACE_M, Layout
from .pets import Pets
from .side import Side
from .survey import BODY_M, MAX_CANDIDATES, Survey, Target

# A survey needs this much stillness, and to confirm a newcomer this much.
MIN_WINDOW_S = 4
CONFIRMING_WINDOW_S = 9.5
# A few swings of a curtain can look like breaths. Short of this probability, a person
# must have been counted breathing, this evenly, in a window this long.
BEYOND_DOUBT = 0.998
MAX_UNEVENNESS = 0.11
BREATHING_WINDOW_S = 14
# A recording that ends before all that is known is given the benefit of the doubt if
# its last two rates agree this well.
SAME_RATE = 0.1
# Even the slowest breather turns round within this long.
BREATH_S = 6
# A pulse that shows at this many looks in a row proves a person who seemed a curtain.
PROVING_LOOKS = 2
# It proves nothing in what is this likely to be a fan, whose blades beat too.
MAYBE_A_MACHINE = 0.1
# Whatever has less than this share of a sleeper's strength is no bedfellow.
BEDFELLOW_SHARE = 0.04


class Newcomers:
    """Gives each empty side a candidate, until enough speaks for or against it."""

    def __init__(
        self, survey: Survey, layout: Layout, sides: list[Side], pets: Pets
    ) -> None:
        self._survey = survey
        self._layout = layout
        self._sides = sides
        self._pets = pets
        # Whether somebody may just have got in, and whether the echoes have just begun.
        self.eager = self.starting = True
        # Whether the echoes so far are too few to tell a swaying person from a curtain.
        self.brief = True

    def find(self, second: int, *, last: bool) -> None:
        """Survey the bed. `last` is set when no more echoes will come."""
        empty = [side for side in self._sides if not side.occupied]
        window_s = min(side.calm_s for side in self._sides)
        too_short = window_s < (1 if last else MIN_WINDOW_S)
        if too_short or not empty or any(side.sought for side in self._sides):
            return
        for target in self._candidates(window_s, len(empty)):
            taken = self._layout.side_for(target.distance_m, empty)
            if taken and not self._pets.is_pet(second, target, taken):
                empty.remove(taken)
                self._court(taken, target, last=last)
        for side in empty:
            side.vacate()
            side.undecided &= self.starting and (
                self.brief or window_s < CONFIRMING_WINDOW_S
            )

    def _candidates(self, window_s: float, most: int) -> list[Target]:
        """Return what may be a person and is not a sleeper already, likeliest first."""
        sleepers = [side.target for side in self._sides if side.target]
        found = self._examine(window_s, -math.inf, self._layout.reach_m, sleepers)
        nobody_near = not sleepers and all(t.scene.nobody > 0.5 for t in found)
        if self.starting and self._layout.is_default and nobody_near:
            found += self._examine(window_s, self._layout.reach_m, math.inf, sleepers)
        found = [
            target
            for target in found
            # What seems a curtain is followed for a while, since a pulse may yet show.
            if (target.scene.lifeless if self.eager else target.scene.nobody) < LIKELY
            and not any(target.echoes(other) for other in found if other is not target)
            and not any(self._survey.is_echo_of(target, other) for other in sleepers)
        ]
        found.sort(key=lambda target: (target.scene.nobody > 0.5, -target.power))
        return found[:1] + [t for t in found[1:most] if t.scene.still > 0.5]

    def _examine(
        self, window_s: float, low_m: float, high_m: float, sleepers: list[Target]
    ) -> list[Target]:
        survey, profile = self._survey, self._survey.profile(window_s)
        weakest = BEDFELLOW_SHARE * max((s.strength for s in sleepers), default=0.0)
        cells = [
            cell
            for cell in survey.peaks(window_s, low_m, high_m)
            if profile.strength(cell) >= weakest
            and all(
                survey.apart_m(cell, side.distance_m) > SAME_PLACE_M
                for side in self._sides
            )
        ]
        return [self._best_view(cell, window_s) for cell in cells[:MAX_CANDIDATES]]

    def _best_view(self, cell: int, window_s: float) -> Target:
        """Examine a cell afresh, or else with the beam of whoever used to lie there."""
        tries = [self._survey.examine(cell, window_s)]
        if tries[0].scene.still < 0.5:
            tries += [
                self._survey.examine(cell, window_s, unpacked(was.beam))
                for side in self._sides
                if (was := side.remembered)
                and self._survey.apart_m(cell, was.distance_m) < BODY_M
            ]
        return max(tries, key=lambda target: target.scene.still)

    def _court(self, side: Side, target: Target, *, last: bool) -> None:
        before = side.chest.target if side.chest else None
        if before and abs(before.distance_m - target.distance_m) > BODY_M:
            side.vacate()
        side.aim_at(target)
        window_s, step = target.trace.duration_s, evidence(target)
        if not target.trace.goes_back_and_forth(max(window_s / 2, BREATH_S)):
            step = min(step, 0.0)
        if not last:
            step *= min(window_s / CONFIRMING_WINDOW_S, 1.0)
        side.belief = max(side.belief + step, LOST_BELIEF)
        has_pulse = (
            self.eager
            and side.vitals.pulse_looks >= PROVING_LOOKS
            and target.scene.lifeless < MAYBE_A_MACHINE
        )
        spot_check = last and self.brief and _breathes_alike(target, before)
        if has_pulse or spot_check:
            side.belief = max(side.belief, EAGER_BELIEF)
        convinced = side.belief >= (EAGER_BELIEF if self.eager else WARY_BELIEF)
        shown = has_pulse or spot_check or _shows_enough(target)
        shown |= last and window_s < CONFIRMING_WINDOW_S
        partner = self._layout.partner_of(side).target
        if (
            convinced
            and shown
            and (partner is None or self._survey.stands_apart(target, partner))
        ):
            side.occupy()
            self._layout.settle(side, target.distance_m)
        elif not self.eager or (side.belief <= LOST_BELIEF and not self.starting):
            side.undecided = False


def _shows_enough(target: Target) -> bool:
    """Tell whether a target is beyond doubt, or else has been seen to breathe."""
    window_s, scene, breaths = target.trace.duration_s, target.scene, target.breaths
    if window_s >= CONFIRMING_WINDOW_S and scene.still > BEYOND_DOUBT:
        return True
    return (
        breaths is not None
        and window_s >= BREATHING_WINDOW_S
        and breaths.unevenness < MAX_UNEVENNESS
        and evidence(target) >= EAGER_BELIEF
    )


def _breathes_alike(target: Target, before: Target | None) -> bool:
    """Tell whether two surveys in a row counted the same rate in what may be a person."""
    if before is None or before.breaths is None or target.breaths is None:
        return False
    alike = abs(target.breaths.per_min / before.breaths.per_min - 1) < SAME_RATE
    return alike and min(target.scene.nobody, before.scene.nobody) < 0.5
