"""Who is in a simulated bed: nobody, a dog, or a couple who come and go."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field

import numpy as np

from sleep_radar_dsp.observation import Observation, Presence
from sleep_radar_lab.simulator import Scenario, SleeperTruth

from .runs import Tally, VitalsScore, has_vitals, is_there, observe

EMPTY_S = 600
COUPLE_S = 900
# Presence is not scored this near to an entry or an exit.
DOOR_S = 20
# Smaller movements than this are twitches, which may go unseen.
CLEAR_MOVEMENT = 0.25


def _left(room: Scenario) -> None:
    room.sleeper().leaves_bed(0)


EMPTY_BEDS: dict[str, Callable[[Scenario], object]] = {
    "empty": lambda room: None,
    "fan": lambda room: room.fan(distance_m=0.8),
    "oscillating fan": lambda room: room.fan(distance_m=0.8, oscillating=True),
    "curtain": lambda room: room.curtain(distance_m=0.8),
    "just left": _left,
    "dog": lambda room: room.dog(at=30),
}


def empty_bed(name: str, seeds: Iterable[int]) -> Tally:
    """Count what is told of a bed with nobody in it."""
    told = []
    for seed in seeds:
        room = Scenario(EMPTY_S, seed)
        EMPTY_BEDS[name](room)
        told += observe(room.echoes())[0]
    return Tally.of(told)


@dataclass(slots=True)
class CoupleScore:
    """Two sleepers who turn, cough, and each leave the bed once."""

    seconds: int = 0
    wrong_presence_s: int = 0
    vitals_while_away_s: int = 0
    # From being gone to the first second that says so.
    exit_delays_s: list[float] = field(default_factory=list)
    movements: int = 0
    timely_onsets: int = 0
    bedfellow_moved_s: int = 0
    leaked_s: int = 0
    vitals: tuple[VitalsScore, VitalsScore] = field(
        default_factory=lambda: (VitalsScore(), VitalsScore())
    )


def couple_room(seed: int) -> Scenario:
    """Return a couple at some distances, of whom either may leave first."""
    rng = np.random.default_rng(seed)
    room = Scenario(COUPLE_S, seed)
    near_m = rng.uniform(0.45, 0.75)
    places_m = (near_m, near_m + rng.uniform(0.55, 0.85))
    for index, distance_m in enumerate(places_m):
        turn = (index + seed) % 2
        sleeper = room.sleeper(distance_m=distance_m).falls_asleep(0)
        sleeper.turns_over(90 + 40 * turn).coughs(170 + 20 * turn)
        sleeper.leaves_bed(240 + 300 * turn, for_s=150).falls_asleep(420 + 300 * turn)
    return room


def couples(seeds: Iterable[int]) -> CoupleScore:
    """Score a couple for each seed."""
    score = CoupleScore()
    for seed in seeds:
        room = couple_room(seed)
        truths = room.truth().sleepers
        for told, truth, other, rates in zip(
            observe(room.echoes(), 2), truths, truths[::-1], score.vitals, strict=True
        ):
            _score_presence(score, told, truth)
            _score_movement(score, told, truth, other)
            resting = truth.in_bed & (truth.movement == 0)
            rates.add([o for o in told if resting[int(o.time_s)]], truth)
    return score


def _near(marked: np.ndarray, within_s: int) -> np.ndarray:
    return np.convolve(marked, np.ones(2 * within_s + 1), "same") > 0


def _score_presence(
    score: CoupleScore, told: list[Observation], truth: SleeperTruth
) -> None:
    at_the_door = _near(np.diff(truth.in_bed, prepend=truth.in_bed[0]), DOOR_S)
    for o in told:
        second = int(o.time_s)
        score.vitals_while_away_s += has_vitals(o) and not truth.in_bed[second]
        if not at_the_door[second]:
            score.seconds += 1
            score.wrong_presence_s += is_there(o) != bool(truth.in_bed[second])
    for _, gone_s in truth.stays[:-1]:
        absent = (o.time_s for o in told if o.time_s >= gone_s and not is_there(o))
        score.exit_delays_s.append(next(absent, np.inf) - gone_s)


def _score_movement(
    score: CoupleScore, told: list[Observation], own: SleeperTruth, other: SleeperTruth
) -> None:
    moving = np.array([o.presence is Presence.MOVING for o in told])
    for move in own.movements:
        start = int(move.start_s)
        quiet_before = start > 5 and not own.movement[start - 5 : start].any()
        if move.size >= CLEAR_MOVEMENT and quiet_before and own.in_bed[start - 1]:
            score.movements += 1
            score.timely_onsets += bool(moving[start : start + 2].any())
    exposed = (other.movement >= CLEAR_MOVEMENT) & ~_near(own.movement > 0, 1)
    score.bedfellow_moved_s += int(exposed.sum())
    score.leaked_s += int((exposed & moving).sum())
