"""Machines that sway like a chest, and people who breathe like a machine."""

from collections.abc import Iterable

import numpy as np

from sleep_radar_lab.simulator import Scenario

from .runs import Tally, observe

DURATION_S = 360
# A tenth of the usual unevenness is a quarter of a percent to one percent a breath.
STEADY_VARIABILITY = 0.1


def machine_room(seed: int) -> Scenario:
    """Return a pump or pendulum of any pace and size. Every third is switched on later."""
    rng = np.random.default_rng(seed)

    def spread(low: float, high: float) -> float:
        return float(np.exp(rng.uniform(np.log(low), np.log(high))))

    return Scenario(DURATION_S, seed).machine(
        distance_m=rng.uniform(0.5, 1.4),
        per_min=spread(8, 25) if seed % 2 else spread(3, 100),
        sway_mm=spread(1, 6) if seed % 4 else spread(0.5, 50),
        hum_mm=rng.uniform(0, 0.3),
        hum_hz=spread(1, 12),
        stroke=rng.choice([0.0, 1.0]),
        at=0 if seed % 3 else 70,
    )


def machines(seeds: Iterable[int]) -> list[Tally]:
    """Count what is told of each seed's machine in an empty bed."""
    return [Tally.of(observe(machine_room(seed).echoes())[0]) for seed in seeds]


def steady_breathers(seeds: Iterable[int]) -> Tally:
    """Count what is told of sleepers who never move and hardly vary."""
    told = []
    for seed in seeds:
        rng = np.random.default_rng(seed)
        room = Scenario(DURATION_S, seed)
        room.sleeper(
            distance_m=rng.uniform(0.5, 1.2),
            breaths_per_min=rng.uniform(9, 20),
            restless=0,
            variability=STEADY_VARIABILITY,
        ).falls_asleep(0)
        told += observe(room.echoes())[0]
    return Tally.of(told)
