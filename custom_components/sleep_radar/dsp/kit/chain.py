"""From the module's bytes to observations of the one sleeper that it follows."""

import math
from collections.abc import Iterator
from pathlib import Path

from ..errors import InputError
from ..formats.mr60 import DEFAULT_ZONE_M, FrameParser, Report
from ..formats.mr60_capture import read_header, read_pieces
from ..observation import Observation, Presence
from ..radar.vitals import Vitals, VitalsMonitor
from ..radar.vitals.ages import supported_rates, within
from .life import SignsOfLife
from .movement import MOVING_FROM, MovementMeter
from .pulse import PulseCheck
from .seconds import WAVE_FS, Second, SecondsReader, Sight
from .status import STUCK_S, ModuleStatus

# Its distance flicks by a step of 6 cm, so it takes more to leave the zone.
ZONE_MARGIN_M = 0.12
# Echoes that fall still are a held breath for this long, unless the sleeper has just moved.
HELD_BREATH_S, LEAVING_S = 90, 20
# The module's own rates stand in once ours have been missing for this long.
BREATHING_FALLBACK_S, HEART_FALLBACK_S = 120, 30
FALLBACK_QUALITY = 0.5
# Arrivals that go back further than this come from a clock that was set.
CLOCK_STEP_S = 5.0


class KitChain:
    """Observes one sleeper, two to four seconds after the fact."""

    def __init__(
        self, zone_m: tuple[float, float] | None = None, age: float | None = None
    ) -> None:
        self.seconds = SecondsReader()
        self._zone_m, self._rates = zone_m or DEFAULT_ZONE_M, supported_rates(age)
        self._vitals = VitalsMonitor(WAVE_FS, age=age)
        self._meter = MovementMeter()
        self._pulse = PulseCheck(WAVE_FS)
        self._start_afresh()

    def _start_afresh(self) -> None:
        self._status = ModuleStatus()
        self._life = SignsOfLife(WAVE_FS)
        self._in_zone = False
        self._arrival_s = self._stirred_s = self._moved_s = -math.inf
        self._own_breathing_s = self._own_heart_s = -math.inf

    def push(self, arrival_s: float, reports: list[Report]) -> list[Observation]:
        """Take reports that arrived together, and return the seconds now complete."""
        if arrival_s < self._arrival_s - CLOCK_STEP_S:
            self.seconds = SecondsReader()
            self._start_afresh()
        self._arrival_s = max(arrival_s, self._arrival_s)
        return list(map(self._observe, self.seconds.push(self._arrival_s, reports)))

    def _observe(self, second: Second) -> Observation:
        time_s = second.time_s
        self._status.push(time_s, second.reports)
        movement = self._movement(second)
        if not self._is_in_bed(second):
            self._life.lose()
            return Observation(float(time_s), 0, Presence.ABSENT, 0.0)
        # A module that has never shown breathing may only ever give its rates.
        if movement is not None or self._life.breathed_s > -math.inf:
            was_ghost = self._life.is_ghost
            self._life.push(time_s, second.wave_mm, movement or 0.0)
            if self._life.is_ghost:
                since_s = None if was_ghost else self._life.alive_s
                return Observation(
                    float(time_s), 0, Presence.ABSENT, 0.0, empty_since_s=since_s
                )
        moving = movement is not None and movement >= MOVING_FROM
        readable = second.sight is not Sight.UNREAD
        vitals = self._vitals.push(
            time_s, second.wave_mm if readable else (), moving=moving
        )
        # Five frames a second cannot show a pulse.
        own_bpm = None if self.seconds.collecting else vitals.heart_bpm
        if self._pulse.push(time_s, second.wave_mm, own_bpm) is None:
            vitals = vitals._replace(heart_bpm=None, beat_intervals_ms=())
        breaths_per_min, heart_bpm = self._with_fallback(second, vitals, moving)
        distance_m = self._status.distance_m.at(time_s)
        return Observation(
            float(time_s),
            0,
            Presence.MOVING if moving else Presence.STILL,
            movement,
            breaths_per_min,
            heart_bpm,
            round(max(vitals.clarity, FALLBACK_QUALITY), 2),
            distance_m and round(distance_m, 2),
            vitals.breath_depth_mm,
            vitals.chest_mm,
            vitals.beat_intervals_ms,
            vitals.pause,
        )

    def _movement(self, second: Second) -> float | None:
        if not len(second.steps_mm):
            self._meter.interrupt()
            return None
        movement = self._meter.push(second.steps_mm, second.period_s)
        if movement >= MOVING_FROM:
            self._moved_s = second.time_s
        return movement

    def _is_in_bed(self, second: Second) -> bool:
        time_s = second.time_s
        if second.sight is Sight.STILLNESS:
            had_settled = self._stirred_s - self._moved_s > LEAVING_S
            return had_settled and time_s - self._stirred_s < HELD_BREATH_S
        if second.sight in (Sight.CHEST, Sight.UNREAD):
            self._stirred_s = time_s
        elif not self._status.has_target(time_s):
            return False
        if (distance_m := self._status.distance_m.at(time_s)) is None:
            # Only a near target has a waveform or rates.
            return True
        margin_m = ZONE_MARGIN_M * self._in_zone
        nearest_m, farthest_m = self._zone_m
        self._in_zone = nearest_m - margin_m <= distance_m <= farthest_m + margin_m
        return self._in_zone

    def _with_fallback(
        self, second: Second, vitals: Vitals, moving: bool
    ) -> tuple[float | None, float | None]:
        """Return our breathing and heart rates, or else the module's."""
        time_s, status, rates = second.time_s, self._status, self._rates
        breaths_per_min, heart_bpm = vitals.breaths_per_min, vitals.heart_bpm
        if breaths_per_min is not None:
            self._own_breathing_s = time_s
        if heart_bpm is not None:
            self._own_heart_s = time_s
        if moving:
            return breaths_per_min, heart_bpm
        if time_s - self._own_heart_s > HEART_FALLBACK_S:
            heart_bpm = within(status.heart_bpm.at(time_s, STUCK_S), rates.heart_bpm)
        # The module goes on counting over a chest that is plainly at rest.
        may_breathe = (
            not len(second.steps_mm)
            or time_s - self._life.breathed_s < BREATHING_FALLBACK_S
        )
        if may_breathe and time_s - self._own_breathing_s > BREATHING_FALLBACK_S:
            breaths_per_min = within(
                status.breaths_per_min.at(time_s), rates.breaths_per_min
            )
        return breaths_per_min, heart_bpm


def observe_capture(
    path: Path, start_s: float = 0.0, age: float | None = None
) -> Iterator[Observation]:
    """Yield a raw recording's observations as if it had begun at `start_s`."""
    parser, chain = FrameParser(), KitChain(read_header(path).zone_m, age)
    for time_s, received in read_pieces(path):
        yield from chain.push(start_s + time_s, parser.reports(received))
    if not parser.frames:
        raise InputError("the radar recording holds no frame of an MR60BHA2")
