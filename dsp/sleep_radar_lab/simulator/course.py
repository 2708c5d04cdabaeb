"""A sleeper's story worked out: the stage of each second, and every movement."""

import math
from dataclasses import dataclass
from enum import StrEnum

import numpy as np

from sleep_radar_dsp.sleep.stages import EPOCH_S

from .hypnogram import AWAKE, AWAY, N1, Codes, is_sleep, runs, sleep_cycles
from .randomness import Floats, Seed, poisson_times
from .sleeper import Act, Sleeper

ENTERING_S = 15
LEAVING_S = 10
# Whoever falls asleep again passes through N1 first.
_DOZING_S = 60
# Unasked movements per hour, by stage code. Sleepers turn about twice an hour.
_TWITCHES = np.array([20, 8, 4, 1, 14, 0])
_SHIFTS = np.array([80, 5, 2, 0.4, 1.5, 0])
_TURNS = np.array([10, 4, 2, 0.4, 0.8, 0])
# A wrist's activity count in an epoch that is spent turning over.
_COUNTS_OF_A_TURN = 60.0


class Motion(StrEnum):
    """The ways in which a body moves."""

    SHIFT = "shift"
    COUGH = "cough"
    TURN = "turn"
    ENTER = "enter"
    LEAVE = "leave"


@dataclass(frozen=True, slots=True)
class Movement:
    """One movement, with its size on the scale of an Observation."""

    start_s: float
    end_s: float
    size: float
    kind: Motion = Motion.SHIFT
    # Where the chest ends up, if the story says.
    to_distance_m: float | None = None


def stages_of(
    sleeper: Sleeper, seed: Seed, duration_s: int
) -> tuple[Codes, dict[int, str]]:
    """Return the stage of each second, and the cause of each waking by its second."""
    codes = _sleep_as_planned(sleeper, seed, duration_s)
    causes = {}
    for cue in sleeper.told(Act.WAKE):
        onset = int(cue.at)
        if onset >= duration_s or not is_sleep(codes[onset : onset + 1])[0]:
            continue
        again = (c.at for c in sleeper.told(Act.SLEEP) if c.at > cue.at)
        end = math.ceil(min(cue.until, next(again, duration_s), duration_s))
        waking, dozing = codes[onset:end], codes[end : end + _DOZING_S]
        waking[waking != AWAY] = AWAKE
        dozing[is_sleep(dozing)] = N1
        if cue.cause:
            causes[onset] = cue.cause
    for cue in sleeper.told(Act.STAGE):
        part = codes[int(cue.at) : int(min(cue.until, duration_s))]
        part[is_sleep(part)] = cue.value
    return codes, causes


def _sleep_as_planned(sleeper: Sleeper, seed: Seed, duration_s: int) -> Codes:
    doors = sleeper.told(Act.ENTER, Act.LEAVE)
    bedtime = int(doors[0].at) if doors and doors[0].act is Act.ENTER else 0
    codes = np.full(duration_s, AWAKE, np.int8)
    codes[:bedtime] = AWAY
    cycles = np.full(duration_s, AWAKE, np.int8)
    if (real := sleeper.recorded("stages")) and real.stages is not None:
        scored = np.repeat(np.maximum(real.stages, AWAKE), EPOCH_S)
        scored = scored[: max(duration_s - bedtime, 0)]
        cycles[bedtime : bedtime + len(scored)] = scored
        codes[bedtime:] = cycles[bedtime:]
    elif sleeps := sleeper.told(Act.SLEEP):
        first = min(int(sleeps[0].at), duration_s)
        cycles[first:] = sleep_cycles(seed.rng("cycles"), duration_s - first)
    for cue in sleeper.told(Act.ENTER, Act.LEAVE, Act.SLEEP):
        second = int(cue.at)
        if second >= duration_s:
            break
        away = codes[second] == AWAY
        if cue.act is Act.ENTER and away:
            codes[second:] = AWAKE
        elif cue.act is Act.LEAVE and not away:
            codes[second:] = AWAKE
            codes[second + LEAVING_S :] = AWAY
        elif cue.act is Act.SLEEP and not away:
            codes[second:] = cycles[second:]
    return codes


def movements_of(sleeper: Sleeper, seed: Seed, codes: Codes) -> list[Movement]:
    """Return what the story asks for and what the sleeper adds, in order of time."""
    asked = _at_the_door(sleeper, codes) + _scripted(sleeper, codes)
    if (real := sleeper.recorded("counts")) and real.counts is not None:
        bedtime = int(np.argmax(codes != AWAY))
        added = _from_counts(real.counts, seed.rng("counts"), bedtime)
    elif (real := sleeper.recorded("movements")) and real.movements is not None:
        added = [_from_belt(*row) for row in real.movements.tolist()]
    elif sleeper.shows_stages:
        asked += _on_waking(seed, codes)
        added = _unasked(sleeper.restless, seed, codes)
    else:
        added = _unasked(sleeper.restless, seed, np.full_like(codes, N1))
    free = codes != AWAY
    for cue in sleeper.told(Act.KEEP_STILL, Act.PAUSE, Act.FADE):
        free[int(cue.at) : math.ceil(min(cue.until, len(codes)))] = False
    for move in asked:
        free[int(move.start_s) : math.ceil(move.end_s)] = False
    added = [
        move
        for move in added
        if move.start_s < len(codes)
        and free[int(move.start_s) : math.ceil(move.end_s)].all()
    ]
    return sorted(asked + added, key=lambda move: move.start_s)


def movement_by_second(movements: list[Movement], duration_s: int) -> Floats:
    """Return the size of the largest movement in each second."""
    sizes = np.zeros(duration_s)
    for move in movements:
        part = sizes[int(move.start_s) : math.ceil(move.end_s)]
        np.maximum(part, move.size, out=part)
    return sizes


def _given(value: float) -> float | None:
    return None if math.isnan(value) else value


def _at_the_door(sleeper: Sleeper, codes: Codes) -> list[Movement]:
    places = {int(cue.at): _given(cue.value) for cue in sleeper.told(Act.ENTER)}
    moves = []
    for start, end in runs(codes != AWAY):
        if start in places:
            moves.append(
                Movement(start, start + ENTERING_S, 2.0, Motion.ENTER, places[start])
            )
        if end < len(codes):
            moves.append(Movement(max(end - LEAVING_S, 0), end, 2.0, Motion.LEAVE))
    return moves


def _scripted(sleeper: Sleeper, codes: Codes) -> list[Movement]:
    moves = []
    for cue in sleeper.told(Act.TURN, Act.MOVE, Act.COUGH):
        if cue.at >= len(codes) or codes[int(cue.at)] == AWAY:
            continue
        if cue.act is Act.TURN:
            moves.append(
                Movement(cue.at, cue.until, 1.2, Motion.TURN, _given(cue.value))
            )
        elif cue.act is Act.COUGH:
            moves.append(Movement(cue.at, cue.at + 0.8, 0.3, Motion.COUGH))
        else:
            moves.append(Movement(cue.at, cue.until, cue.value))
    return moves


def _on_waking(seed: Seed, codes: Codes) -> list[Movement]:
    """Stir on waking, and go on stirring now and then for the first minute."""
    moves = []
    asleep = is_sleep(codes)
    for start, end in runs(codes == AWAKE):
        if start == 0 or not asleep[start - 1]:
            continue
        rng = seed.rng("waking", start)
        at, length_s = float(start), rng.uniform(6, 14)
        while at < min(end, start + 60):
            moves.append(Movement(at, min(at + length_s, end), rng.uniform(0.5, 1.1)))
            at += length_s + rng.uniform(3, 14)
            length_s = rng.uniform(2, 7)
    return moves


def _unasked(restless: float, seed: Seed, codes: Codes) -> list[Movement]:
    moves = []
    for name, per_hour, kind, lengths_s, sizes in (
        ("twitches", _TWITCHES, Motion.SHIFT, (0.4, 1.2), (0.06, 0.15)),
        ("shifts", _SHIFTS, Motion.SHIFT, (1.5, 5.0), (0.25, 0.8)),
        ("turns", _TURNS, Motion.TURN, (4.0, 8.0), (1.0, 1.4)),
    ):
        rng = seed.rng(name)
        for at in poisson_times(rng, restless * per_hour[codes] / 3600).tolist():
            end_s = at + rng.uniform(*lengths_s)
            moves.append(Movement(at, end_s, rng.uniform(*sizes), kind))
    return moves


def _from_belt(start_s: float, end_s: float, left_breaths: float) -> Movement:
    """Take a jump that leaves a belt two breaths tighter or slacker for a turn."""
    if left_breaths < 2:
        return Movement(start_s, end_s, 0.5)
    return Movement(start_s, max(end_s, start_s + 2), 1.2, Motion.TURN)


def _from_counts(
    counts: Floats, rng: np.random.Generator, bedtime: int
) -> list[Movement]:
    """Give each active epoch one movement, with size times length as its count says."""
    moves = []
    for epoch in np.flatnonzero(counts > 0).tolist():
        turns = math.sqrt(counts[epoch] / _COUNTS_OF_A_TURN)
        length_s, size = min(max(6 * turns, 0.5), EPOCH_S), min(max(turns, 0.08), 2.0)
        at = bedtime + epoch * EPOCH_S + rng.uniform(0, EPOCH_S - length_s)
        kind = Motion.TURN if turns >= 1 else Motion.SHIFT
        moves.append(Movement(at, at + length_s, size, kind))
    return moves
