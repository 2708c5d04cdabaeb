"""A body as the radar sees it: a few glints that breathe, pulse and move."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from .breathing import breathing_of
from .course import Motion, Movement, movement_by_second, movements_of, stages_of
from .heart import heart_of
from .hypnogram import AWAY
from .radar import Scatterer
from .randomness import Floats, Seed, ease, spell, wander
from .sleeper import Act, Sleeper

# Per part: metres behind the chest, echo strength, and its share of the breathing,
# the pulse and a small movement.
_PARTS = np.array(
    [
        (0.00, 1.00, 1.00, 1.0, 0.4),  # chest
        (0.07, 0.55, 1.10, 0.4, 0.4),  # belly
        (-0.05, 0.35, 0.30, 0.5, 0.7),  # shoulder
        (-0.09, 0.20, 0.08, 0.3, 0.8),  # head
        (0.03, 0.25, 0.20, 0.1, 2.0),  # arm
        (0.30, 0.35, 0.03, 0.0, 2.0),  # legs
        (0.55, 0.15, 1.00, 1.0, 0.4),  # the chest again, by way of the wall
    ]
)
# The belly leads the chest by about this much, so their echoes are not one circle.
_BELLY = 1
_BELLY_LEAD_S = 0.2
# People come from, and go to, somewhere beyond the last range cell.
_DOOR_M = 3.0
_WALK_S = 5.0
# The RMS sway of a movement of size 1; a twitch is under a millimetre.
_SWAY_M = 0.03
_COUGH_M = 0.006
# Even a body at rest creeps, and trembles with muscle tone.
_CREEP_M = 1e-4
_TREMOR_M = 4e-6
# What a mattress passes on of a bedfellow's movement.
_MATTRESS_M = 2e-4
# A duvet that somebody has left sinks for a while.
_SINK_M = 0.004
_SINK_S = 12.0


@dataclass(frozen=True, slots=True)
class Posture:
    """How the bed looks once a movement has ended."""

    reached_by: Movement | None
    distance_m: float
    occupied: bool


class Body:
    """One sleeper's whole scenario, from which any stretch can be rendered."""

    def __init__(self, sleeper: Sleeper, seed: Seed, duration_s: int) -> None:
        self.sleeper = sleeper
        self.seed = seed
        self.codes, self.causes = stages_of(sleeper, seed, duration_s)
        self.movements = movements_of(sleeper, seed, self.codes)
        self.movement = movement_by_second(self.movements, duration_s)
        self.breathing = breathing_of(sleeper, seed, self.codes)
        self.heart = heart_of(sleeper, seed, self.codes, self.movement, self.breathing)
        self.postures = self._postures()
        self._posture_starts = [
            p.reached_by.start_s if p.reached_by else -np.inf for p in self.postures
        ]

    def distance_m(self) -> Floats:
        """Return where the chest is in each second."""
        seconds = np.arange(len(self.codes))
        index = np.searchsorted(self._posture_starts, seconds, "right") - 1
        return np.array([posture.distance_m for posture in self.postures])[index]

    def during(
        self, act: Act, time_s: Floats, edge_s: float
    ) -> Iterator[tuple[Floats, float]]:
        """Yield how far each cue of an act holds at these times, with its value."""
        for cue in self.sleeper.told(act):
            if cue.at <= time_s[-1] and cue.until >= time_s[0]:
                yield spell(time_s, cue.at or -edge_s, cue.until, edge_s), cue.value

    def scatterers(
        self, time_s: Floats, shaking: Floats, shade: Floats
    ) -> list[Scatterer]:
        """Return the glints, given a bedfellow's movement and what their body lets through."""
        first = max(bisect_right(self._posture_starts, time_s[0]) - 2, 0)
        last = bisect_right(self._posture_starts, time_s[-1])
        strength = self.sleeper.size * shade
        for holds, by_db in self.during(Act.FADE, time_s, 5.0):
            strength = strength * 10 ** (-by_db * holds / 20)
        sway_m = self._sway(time_s, shaking)
        points = []
        for index in range(first, last):
            share, travel_m = self._passage(index, time_s)
            if share.any():
                points += self._glints(
                    index, time_s, share * strength, travel_m + sway_m
                )
        return points

    def _postures(self) -> list[Posture]:
        rng = self.seed.rng("places")
        home_m = self.sleeper.distance_m
        enters = any(m.kind is Motion.ENTER and m.start_s == 0 for m in self.movements)
        postures = [Posture(None, home_m, self.codes[0] != AWAY and not enters)]
        for move in self.movements:
            if move.kind in (Motion.SHIFT, Motion.COUGH):
                continue
            home_m = move.to_distance_m or home_m
            stray_m = 0.0 if move.to_distance_m else rng.uniform(-0.04, 0.04)
            postures.append(
                Posture(move, home_m + stray_m, move.kind is not Motion.LEAVE)
            )
        return postures

    def _passage(self, index: int, time_s: Floats) -> tuple[Floats, Floats]:
        """Return how much of a posture shows, and how far it is from its place."""
        posture = self.postures[index]
        share, travel_m = np.ones(len(time_s)), np.zeros(len(time_s))
        if move := posture.reached_by:
            if move.kind is Motion.ENTER:
                done = ease(time_s, move.start_s, _WALK_S)
                share, from_m = ease(time_s, move.start_s, 0.5), _DOOR_M
            else:
                done = ease(time_s, move.start_s, move.end_s - move.start_s)
                share, from_m = done, self.postures[index - 1].distance_m
            travel_m += (1 - done) * (from_m - posture.distance_m)
        following = self.postures[index + 1 : index + 2]
        if following and (move := following[0].reached_by):
            if move.kind is Motion.LEAVE:
                done = ease(time_s, move.end_s - _WALK_S, _WALK_S)
                gone, to_m = ease(time_s, move.end_s - 0.5, 0.5), _DOOR_M
            else:
                done = ease(time_s, move.start_s, move.end_s - move.start_s)
                gone, to_m = done, following[0].distance_m
            share = share * (1 - gone)
            travel_m += done * (to_m - posture.distance_m)
        return share, travel_m

    def _glints(
        self, index: int, time_s: Floats, strength: Floats, offset_m: Floats
    ) -> list[Scatterer]:
        posture, sleeper = self.postures[index], self.sleeper
        rng = self.seed.rng("posture", index)
        behind_m, echo, breath, pulse, _ = _PARTS.T
        count = len(_PARTS)
        place_m = (
            posture.distance_m + sleeper.size * behind_m + rng.normal(0, 0.012, count)
        )
        echo = echo * rng.lognormal(0, 0.3, count)
        azimuth = sleeper.azimuth_deg + rng.normal(0, 7, count)
        elevation = sleeper.elevation_deg + rng.normal(0, 4, count)
        distance_m = place_m[:, None] + offset_m
        if posture.occupied:
            # On one's side or front, less of the chest's movement faces the radar.
            breath = breath * rng.uniform(0.5, 1) * rng.lognormal(0, 0.12, count)
            pulse = pulse * rng.uniform(0.5, 1) * rng.lognormal(0, 0.25, count)
            distance_m -= self._vitals(time_s, breath, pulse)
        else:
            count, echo = 3, 0.5 * echo
            left_s = posture.reached_by.end_s if posture.reached_by else -np.inf
            distance_m -= _SINK_M * np.exp(-np.maximum(time_s - left_s, 0) / _SINK_S)
        return [
            Scatterer(
                distance_m[part], echo[part] * strength, azimuth[part], elevation[part]
            )
            for part in range(count)
        ]

    def _vitals(self, time_s: Floats, breath: Floats, pulse: Floats) -> Floats:
        """Return how far each part comes towards the radar by being alive."""
        wave = self.breathing.wave(time_s)
        chest_mm = np.outer(breath, wave)
        chest_mm[_BELLY] = breath[_BELLY] * self.breathing.wave(time_s + _BELLY_LEAD_S)
        # Full lungs cushion the heart.
        beat = self.heart.wave(time_s) * (1.1 - 0.25 * np.clip(wave, 0, 1.5))
        for holds, _ in self.during(Act.HIDE_PULSE, time_s, 2.0):
            beat *= 1 - holds
        total_mm = self.sleeper.breath_depth_mm * chest_mm
        total_mm += self.sleeper.pulse_mm * np.outer(pulse, beat)
        creep, tremor = self._tracks
        rest_m = _CREEP_M * wander(time_s, 0.03, creep) + _TREMOR_M * wander(
            time_s, 6, tremor
        )
        return np.asarray(total_mm / 1000 + rest_m)

    def _sway(self, time_s: Floats, shaking: Floats) -> Floats:
        """Return each part's displacement by movements, its own and the mattress's."""
        sway_m = np.zeros((len(_PARTS), len(time_s)))
        if shaking.any():
            sway_m += _MATTRESS_M * shaking * wander(time_s, 2.5, self._tracks[0, 0])
        first = bisect_left(self._moved_until, time_s[0])
        for index in range(first, len(self.movements)):
            move = self.movements[index]
            if move.start_s > time_s[-1]:
                break
            holds = spell(time_s, move.start_s, move.end_s, 0.6)
            tracks = self.seed.rng("sway", index).random((len(_PARTS), 1))
            if move.kind is Motion.COUGH:
                jerk = 1 + 0.4 * wander(time_s, 5, tracks)
                sway_m += _COUGH_M * holds * jerk * np.maximum(_PARTS[:, 2:3], 0.3)
                continue
            # Small movements are quick and of the limbs; large ones take the trunk along.
            size = min(move.size, 1.2)
            reach = _PARTS[:, 4:] ** max(1 - size, 0.3)
            flail = wander(time_s, 0.8 if size > 0.2 else 2.0, tracks)
            sway_m += _SWAY_M * size**1.6 * reach * holds * flail
        return sway_m

    @cached_property
    def _tracks(self) -> Floats:
        return self.seed.rng("rest").random((2, len(_PARTS), 1))

    @cached_property
    def _moved_until(self) -> list[float]:
        return list(np.maximum.accumulate([move.end_s for move in self.movements]))
