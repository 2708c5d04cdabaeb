"""Ready-made scenarios. Each fits itself to the length of the scenario it is given."""

from collections.abc import Callable

from sleep_radar_dsp.room import CauseKind, SoundKind

from .scenario import Scenario
from .sleeper import Sleeper

BOILER = "climate.boiler"


def ordinary_night(scenario: Scenario, **traits: float) -> Sleeper:
    """Add a sleeper who goes to bed, wakes now and then for no reason, and gets up."""
    rng = scenario.seed.rng("ordinary night", len(scenario.sleepers))
    length_s = scenario.duration_s
    # Shorter scenarios spend less time on going to bed and getting up.
    minute = 60 * min(length_s / (4 * 3600), 1)
    bedtime = rng.uniform(2, 10) * minute
    asleep = bedtime + 20 + rng.uniform(8, 22) * minute
    up = max(length_s - rng.uniform(20, 30) * minute, asleep)
    awake = max(up - rng.uniform(3, 10) * minute, asleep)
    sleeper = scenario.sleeper(**traits).goes_to_bed(bedtime).falls_asleep(asleep)
    for at in rng.uniform(asleep, awake, rng.poisson(length_s / (4 * 3600))).tolist():
        sleeper.wakes(at, for_s=rng.uniform(90, 480))
    return sleeper.wakes(awake).leaves_bed(up)


def night(scenario: Scenario) -> None:
    """One sleeper, woken by a noise and by a light, who snores, coughs and pauses."""
    length_s = scenario.duration_s
    sleeper = ordinary_night(scenario)
    sleeper.snores(0.15 * length_s, for_s=0.04 * length_s)
    sleeper.stops_breathing(0.22 * length_s, for_s=18).coughs(0.5 * length_s, times=3)
    scenario.noise(0.35 * length_s, wakes=sleeper).light(0.65 * length_s, wakes=sleeper)
    scenario.noise(0.8 * length_s, level_db=55, kind=SoundKind.DOG)


def couple(scenario: Scenario) -> None:
    """Two sleepers; a noise wakes the nearer, whose trip out of bed wakes the other."""
    length_s = scenario.duration_s
    near, far = ordinary_night(scenario), ordinary_night(scenario)
    trip = 0.4 * length_s
    away_s = min(300, 0.05 * length_s) + 15
    scenario.noise(trip, wakes=near)
    near.leaves_bed(trip + 40, for_s=away_s).falls_asleep(trip + 40 + 2 * away_s)
    far.wakes(trip + 43, for_s=150, cause="partner")
    far.snores(0.2 * length_s, for_s=0.06 * length_s)
    near.coughs(0.7 * length_s, times=2)


def household(scenario: Scenario) -> None:
    """Two sleepers among a boiler that often wakes them and devices that never do."""
    near, far = ordinary_night(scenario), ordinary_night(scenario)
    rng = scenario.seed.rng("household")
    length_s = scenario.duration_s
    far.snores(rng.uniform(0.1, 0.7) * length_s, rng.uniform(0.02, 0.1) * length_s)
    for at in rng.uniform(0, length_s, rng.poisson(2)).tolist():
        near.coughs(at, times=int(rng.integers(1, 4)))
    scenario.suspect(BOILER, 2, 0.7, CauseKind.CLIMATE, "heating")
    scenario.suspect("switch.fridge", 12).suspect("switch.dishwasher", 1)


def resting(scenario: Scenario) -> None:
    """One person asleep from the start, who never moves."""
    scenario.sleeper(restless=0).falls_asleep(0)


def empty(scenario: Scenario) -> None:
    """Nobody, and nothing that moves."""


def fan(scenario: Scenario) -> None:
    """Leave the bed empty, beside an oscillating fan."""
    scenario.fan(distance_m=0.8, oscillating=True)


def curtain(scenario: Scenario) -> None:
    """Leave the bed empty, beside a curtain in a draught."""
    scenario.curtain(distance_m=0.8)


def dog(scenario: Scenario) -> None:
    """Let a dog have the bed to itself."""
    scenario.dog(at=0.05 * scenario.duration_s, for_s=0.85 * scenario.duration_s)


STORIES: dict[str, Callable[[Scenario], None]] = {
    story.__name__: story
    for story in (night, couple, household, resting, empty, fan, curtain, dog)
}
