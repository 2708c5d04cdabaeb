"""Whole nights of a real chest belt, turns included, through the simulated radar."""

from collections.abc import Iterable
from dataclasses import dataclass
from itertools import groupby
from pathlib import Path

from sleep_radar_dsp.observation import Observation
from sleep_radar_lab.simulator import Scenario, recordings

from ...datasets import dataset
from .runs import SETTLING_S, is_there, observe

# A pause that begins this soon after a movement may be only a shallower posture.
AFTER_MOVEMENT_S = 20


@dataclass(slots=True)
class BeltScore:
    """Nobody leaves these beds."""

    seconds: int = 0
    turns: int = 0
    false_exits: int = 0
    # Told as a dropout, which is no exit.
    faded_s: int = 0
    breathing_s: int = 0
    pauses: int = 0
    pauses_after_movement: int = 0
    longest_pause_s: float = 0.0

    def __str__(self) -> str:
        return (
            f"{self.seconds / 3600:.0f} h with {self.turns} turns: {self.false_exits} false exits, "
            f"{self.faded_s} s of dropout, breathing in {self.breathing_s / max(self.seconds, 1):.0%}; "
            f"{self.pauses} pauses, {self.pauses_after_movement} of them just after a movement, "
            f"the longest {self.longest_pause_s:.0f} s"
        )


def belt_nights(data_dir: Path) -> tuple[list[Path], list[Path]]:
    """Return the nights that the chain was tried on while it was made, and the others."""
    paths = sorted(dataset(data_dir, "bedrooms/belts").glob("*.csv.gz"))
    return paths[::2], paths[1::2]


def belt_room(path: Path, seed: int) -> Scenario:
    """Return a sleeper who breathes and moves as a belt's wearer did."""
    belt = recordings.belt(path)
    assert belt.breaths_s is not None
    room = Scenario(belt.breaths_s[-1], seed)
    room.sleeper().falls_asleep(0).follows(belt)
    return room


def driven_by_belts(paths: Iterable[Path], first_seed: int) -> BeltScore:
    """Score whole nights."""
    score = BeltScore()
    for seed, path in enumerate(paths, first_seed):
        room = belt_room(path, seed)
        told, truth = observe(room.echoes())[0][SETTLING_S:], room.truth().sleepers[0]
        score.seconds += len(told)
        score.turns += sum(move.size >= 1 for move in truth.movements)
        score.false_exits += sum(empty for empty, _ in groupby(told, _is_empty))
        score.faded_s += sum(not is_there(o) and not o.quality for o in told)
        score.breathing_s += sum(o.breaths_per_min is not None for o in told)
        for pause in (o.pause for o in told if o.pause):
            start = int(pause.start_s)
            score.pauses += 1
            score.pauses_after_movement += bool(
                truth.movement[start - AFTER_MOVEMENT_S : start].any()
            )
            score.longest_pause_s = max(
                score.longest_pause_s, pause.end_s - pause.start_s
            )
    return score


def _is_empty(observation: Observation) -> bool:
    return not is_there(observation) and observation.quality > 0
