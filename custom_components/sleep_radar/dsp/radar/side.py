"""One sleeper's side of the bed: its state, and the observations that follow from it."""

import math
from dataclasses import replace

from ..observation import Observation, Presence
from .chest import Chest
from .clutter import packed
from .frames import Frames
from .settings import SideMemory
from .side_vitals import LOOK_EVERY_S, Vitals
from .stirring import Stirring
from .survey import WINDOW_S, Target
from .vitals.ages import Rates

# Less than this is a twitch, during which a sleeper still counts as still.
MOVING_FROM = 0.15
# An echo that has been gone for this long has dropped out.
DROPOUT_S = 3
PROVING_CHECKS = 4
# A circle needs this much of one posture.
MIN_LOOK_S = 3
VOUCHING_S = 13
# Seconds that a later verdict may change are held back for at most this long.
MAX_HELD_S = 15
MAX_HELD_AT_START_S = 25


class Side:
    """A place for one person. Its chest is only a candidate until it is `occupied`."""

    def __init__(
        self, frames: Frames, index: int, rates: Rates, memory: SideMemory | None
    ) -> None:
        self._frames = frames
        self.index = index
        self.remembered = memory
        self.home_m = memory.home_m if memory else None
        self.stirring = Stirring()
        self.vitals = Vitals(frames, rates)
        self.chest: Chest | None = None
        self.occupied = False
        # Whether the sleeper has moved, and has not been found again since.
        self.sought = False
        # Up to which second of stillness they are sought, after a sign of them.
        self.hopeful_until_s = 0.0
        # Whether they have been found again, but have not yet been seen to breathe.
        self.on_trial = False
        # Whether the side is empty as far as is known, but somebody may just have come.
        self.undecided = True
        # Whether the last survey saw somebody move here all the time.
        self.restless = self.seemed_restless = False
        # The log odds that the chest is a person's.
        self.belief = 0.0
        # How many checks have shown a person's breathing, and their usual echo.
        self.good_checks = 0
        self.strength = memory.strength if memory else 0.0
        # Their distance and strength at the last such check.
        self.last_good: tuple[float, float] | None = None
        self.held: list[Observation] = []

    @property
    def distance_m(self) -> float | None:
        """Where the sleeper lies, if there is one."""
        return self.chest.target.distance_m if self.chest and self.occupied else None

    @property
    def target(self) -> Target | None:
        """The sleeper as last surveyed, if there is one and their echo is there."""
        seen = self.occupied and not self.dropped_out
        return self.chest.target if self.chest and seen else None

    @property
    def calm_s(self) -> float:
        """How much of the latest echoes a survey of this side can use."""
        return min(self.stirring.still_s, self._frames.held_s, WINDOW_S)

    @property
    def proven(self) -> bool:
        """Whether the sleeper has breathed like a person for some minutes."""
        return self.good_checks >= PROVING_CHECKS

    @property
    def dropped_out(self) -> bool:
        """Whether the echo has gone without any movement."""
        return self.chest is not None and self.chest.unseen_s >= DROPOUT_S

    @property
    def memory(self) -> SideMemory | None:
        """What is worth keeping."""
        if self.home_m is None:
            return None
        if self.chest is None or not self.occupied:
            return self.remembered and replace(self.remembered, sleeper=self.index)
        target = self.chest.target
        return SideMemory(
            sleeper=self.index,
            home_m=round(self.home_m, 3),
            distance_m=round(target.distance_m, 3),
            in_bed=True,
            strength=float(f"{self.strength:.4g}"),
            beam=packed(target.beam.weights),
        )

    def aim_at(self, target: Target) -> None:
        """Follow a target from now on."""
        if self.chest is None:
            self.chest = Chest(self._frames, target)
        self.chest.adopt(target)
        self.chest.unseen_s = 0
        self.sought = False

    def note_good_check(self, target: Target) -> None:
        """Count a check that showed a person breathing."""
        self.good_checks += 1
        self.on_trial, self.last_good = False, (target.distance_m, target.strength)
        if self.proven:
            self.strength = math.sqrt(
                (self.strength or target.strength) * target.strength
            )

    def occupy(self) -> None:
        """Take the candidate for the sleeper, who has then been here for a while."""
        self.occupied, self.undecided = True, False
        self.held = [self._as_present(observation) for observation in self.held]

    def call_restless(self) -> None:
        """Take it that somebody has been moving about in the seconds that are held."""
        self.restless = True
        self.held = [
            replace(o, presence=Presence.MOVING, movement=MOVING_FROM, quality=0.0)
            if o.presence is Presence.ABSENT
            else o
            for o in self.held
        ]

    def vacate(self) -> None:
        """Take it that nobody is here, and has not been since the last movement."""
        if self.occupied:
            memory = self.memory
            self.remembered = memory and replace(memory, in_bed=False)
            self.held = [
                o if o.presence is Presence.MOVING else self._absent(o.time_s)
                for o in self.held
            ]
        self.occupied = self.sought = self.on_trial = False
        self.restless = self.seemed_restless = False
        self.chest, self.belief, self.good_checks = None, 0.0, 0
        self.last_good = None
        self.vitals = Vitals(self._frames, self.vitals.rates)

    def follow(self, second: int) -> None:
        """Follow the chest through the latest second."""
        vitals, chest = self.vitals, self.chest
        vitals.pause, vitals.intervals_ms = None, ()
        if chest is None:
            return
        if self.stirring.disturbed or self.sought:
            chest.wave_mm = ()
            vitals.stir(second)
            if self.stirring.large:
                self.sought, chest.unseen_s = self.occupied, 0
                vitals.restart()
            return
        chest.follow()
        vitals.follow(second, chest)
        if self.dropped_out:
            vitals.restart()
            vitals.rested_s = second

    def look(self, second: int, *, last: bool) -> None:
        """Measure the vital signs, if it is time to or if no more will come."""
        due = last or (second + 1) % LOOK_EVERY_S == 0
        still_s = self.stirring.still_s
        if self.chest is None or self.sought or self.dropped_out:
            return
        if due and still_s >= MIN_LOOK_S:
            self.vitals.look(second, self.chest, still_s)
        if last:
            self.vitals.pause = self.vitals.pause or self.vitals.pauses.interrupt()

    def observe(self, second: int) -> None:
        """Add the latest second to those that are held."""
        if self.stirring.was_a_passer_by:
            self._take_back(self.stirring.was_a_passer_by)
        self.held.append(self._observation(float(second)))

    def certain_before_s(self, second: int, *, starting: bool) -> float:
        """Return the time before which no held second will change any more."""
        if not (self.undecided or self.sought or self.stirring.in_doubt):
            return math.inf
        if self.sought and self.stirring.large:
            return math.inf
        oldest_s = second + 1 - (MAX_HELD_AT_START_S if starting else MAX_HELD_S)
        if self.undecided and self.belief > 0:
            self.held = [
                self._as_present(o) if o.time_s < oldest_s else o for o in self.held
            ]
        return oldest_s

    def _observation(self, time_s: float) -> Observation:
        movement, vitals, chest = self.stirring.movement, self.vitals, self.chest
        if self.restless and not vitals.pulse_looks:
            movement = max(movement, MOVING_FROM)
        moving = movement >= MOVING_FROM
        if not moving and (chest is None or not self.occupied or self.dropped_out):
            return self._absent(time_s)
        distance_m = self.distance_m
        # Until a whole look lies after the movement, its pulse may be from before they left.
        vouched = not self.on_trial or (
            vitals.pulse_looks > 0 and self.stirring.still_s >= VOUCHING_S
        )
        trusted = not moving and self.belief > 0 and vouched
        return Observation(
            time_s,
            self.index,
            Presence.MOVING if moving else Presence.STILL,
            movement=round(movement, 3),
            breaths_per_min=vitals.breaths_per_min if trusted else None,
            heart_bpm=vitals.heart_bpm if trusted else None,
            quality=vitals.quality,
            distance_m=None if distance_m is None else round(distance_m, 3),
            breath_depth_mm=vitals.depth_mm if trusted else None,
            chest_mm=chest.wave_mm if chest and not moving else (),
            beat_intervals_ms=vitals.intervals_ms if trusted else (),
            pause=vitals.pause if self.occupied else None,
        )

    def _absent(self, time_s: float) -> Observation:
        quality = 0.0 if self.occupied and self.dropped_out else 1.0
        return Observation(time_s, self.index, Presence.ABSENT, 0.0, quality=quality)

    def _as_present(self, observation: Observation) -> Observation:
        if observation.presence is not Presence.ABSENT or self.chest is None:
            return observation
        return replace(
            observation,
            presence=Presence.STILL,
            quality=self.vitals.quality,
            distance_m=round(self.chest.target.distance_m, 3),
        )

    def _take_back(self, seconds: int) -> None:
        self.held[-seconds:] = [
            replace(o, presence=Presence.STILL, movement=0.0)
            if self.occupied and not self.dropped_out
            else self._absent(o.time_s)
            for o in self.held[-seconds:]
        ]
