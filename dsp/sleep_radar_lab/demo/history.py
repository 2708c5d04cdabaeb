"""The demo's past nights: simulated, rendered without the radar, scored by the engine."""

import json
from collections.abc import Iterable, Iterator, Mapping
from datetime import datetime, time, timedelta, tzinfo
from pathlib import Path

import numpy as np

from sleep_radar_dsp.formats.plain import to_plain
from sleep_radar_dsp.room import CauseKind, SoundKind
from sleep_radar_dsp.sleep.engine import BedEngine, BedSettings
from sleep_radar_dsp.sleep.inputs import BedInput
from sleep_radar_dsp.sleep.records import Night

from ..simulator import HOUR, MINUTE, Scenario
from ..simulator.sleeper import Sleeper
from ..simulator.stories import BOILER, ordinary_night

NIGHTS = 14
SEED = 100
NIGHT_S = 8.5 * HOUR
MORNING = time(7, 20)
# From this time of day on, last night is the one that has just been cut short.
EARLIEST_MORNING = time(4, 30)
LIE_IN_S = 50 * MINUTE
# The hours by which each night starts later than usual, in turn.
LATE_H = (0.0, 0.3, -0.2, 0.6, 0.1, 1.0, -0.1, 0.4, 0.2)

# It wakes Left, and no bed has it on its list. It is one of the house's many switches.
UNLISTED = "switch.hot_water_pump"
HOUSE = (
    UNLISTED,
    *(
        f"switch.{room}_{device}"
        for room in ("attic", "cellar", "garage", "garden", "kitchen", "office")
        for device in ("charger", "fan", "heater", "socket")
    ),
)
RUNS_FOR_S = 8 * MINUTE
# It woke Left until it was put on a timer, so many nights ago.
CURED = "switch.dehumidifier"
CURED_NIGHTS = 7
CURE = "Put it on a daytime timer"


def spans(
    before_s: float, zone: tzinfo, count: int = NIGHTS
) -> list[tuple[float, float]]:
    """Return the start and length of each night that ends before a time, latest first."""
    before = datetime.fromtimestamp(before_s, zone)
    last_day = before.date() - timedelta(days=before.time() < EARLIEST_MORNING)
    found = []
    for ago in range(count):
        day = last_day - timedelta(days=ago)
        lie_in_s = LIE_IN_S if ago and day.weekday() >= 5 else 0
        end_s = min(
            datetime.combine(day, MORNING, zone).timestamp() + lie_in_s, before_s
        )
        length_s = NIGHT_S - LATE_H[ago % len(LATE_H)] * HOUR
        found.append((end_s - length_s, length_s))
    return found


def couple_night(start_s: float, length_s: float, ago: int) -> list[Night]:
    """Return the couple's nights, `ago` nights before the last."""
    room = Scenario(length_s, seed=SEED + ago, start_s=start_s)
    left, right = _last_night(room) if ago == 0 else _earlier_night(room)
    right.snores((1 + ago % 4) * HOUR, for_s=(25 + 3 * (ago % 5)) * MINUTE)
    if ago % 3 == 1:
        left.coughs(5.2 * HOUR, times=1 + ago % 4)
    for bout in range(1 + ago % 3):
        right.coughs((1.7 + 1.9 * bout) * HOUR, times=2 + bout)
    room.suspect("switch.fridge", 12).suspect("switch.dishwasher", 1)
    _culprits(room, left, ago)
    return nights_of(room.bed_inputs(), BedSettings(sleepers=2, hears_sound=True))


def house_states(
    nights: Iterable[tuple[float, float]],
) -> Iterator[tuple[str, float, str]]:
    """Yield what the switches that no bed follows did in `spans`, as a recorder has it."""
    for ago, (start_s, length_s) in enumerate(nights):
        rng = np.random.default_rng([SEED, ago])
        starts_s = {
            entity_id: rng.uniform(0, length_s, rng.poisson(2)).tolist()
            for entity_id in HOUSE
        }
        starts_s[UNLISTED] = [at_s for at_s, _ in _pump_starts(ago)]
        for entity_id, times_s in starts_s.items():
            for at_s in times_s:
                yield entity_id, start_s + at_s, "on"
                yield entity_id, start_s + at_s + RUNS_FOR_S, "off"


def _culprits(room: Scenario, left: Sleeper, ago: int) -> None:
    for at_s, wakes in _pump_starts(ago):
        if wakes:
            # The bed sees the waking, but only the recorder knows of the pump.
            left.wakes(at_s + 3, for_s=4 * MINUTE)
    if ago >= CURED_NIGHTS:
        for at_s in (1.2 * HOUR + 170 * ago, 4.4 * HOUR + 110 * ago):
            room.device(CURED, at_s, wakes=left, awake_s=5 * MINUTE)


def _pump_starts(ago: int) -> list[tuple[float, bool]]:
    """Return when the pump starts in a night, and whether it wakes."""
    first_s = 2.2 * HOUR + 7 * MINUTE * (ago * 5 % 11)
    return [(first_s, ago % 4 > 0), (first_s + 3.3 * HOUR, ago % 5 == 2)]


def _earlier_night(room: Scenario) -> tuple[Sleeper, Sleeper]:
    couple = ordinary_night(room), ordinary_night(room)
    room.suspect(BOILER, 1.5, 0.7, CauseKind.CLIMATE, "heating")
    return couple


def _last_night(room: Scenario) -> tuple[Sleeper, Sleeper]:
    """Script every waking, so that the demo knows the right answer."""
    left, right = room.sleeper(), room.sleeper()
    for sleeper, late_s in ((left, 0), (right, 5 * MINUTE)):
        up_s = room.duration_s - 20 * MINUTE + late_s
        sleeper.goes_to_bed(MINUTE + late_s).falls_asleep(12 * MINUTE + late_s)
        sleeper.wakes(up_s - 6 * MINUTE).leaves_bed(up_s)
    for at in (2.6 * HOUR, 5.7 * HOUR):
        room.device(BOILER, at, CauseKind.CLIMATE, "heating", left, 6 * MINUTE)
    room.noise(4.1 * HOUR, 62, kind=SoundKind.DOG, wakes=[left, right])
    room.light(7.1 * HOUR, wakes=right)
    left.coughs(3.4 * HOUR, times=2).stops_breathing(1.4 * HOUR, for_s=16)
    return left, right


def nights_of(inputs: Iterable[BedInput], settings: BedSettings) -> list[Night]:
    """Run the engine over one night's inputs, and keep the last word on each night."""
    engine = BedEngine(settings)

    def outputs() -> Iterator[object]:
        for item in inputs:
            yield from engine.push(item)
        yield from engine.finish()

    nights = (output for output in outputs() if isinstance(output, Night))
    return list({(n.summary.sleeper, n.summary.start_s): n for n in nights}.values())


def write_export(path: Path, names: Iterable[str], nights: list[Night]) -> None:
    """Write nights as `export_nights` does, which `import_recording` takes back."""
    sleepers: list[Mapping[str, object]] = [
        {
            "name": name,
            "nights": [to_plain(n) for n in nights if n.summary.sleeper == side],
        }
        for side, name in enumerate(names)
    ]
    export = {"format": "sleep_radar_nights", "version": 1, "sleepers": sleepers}
    path.write_text(json.dumps(export), encoding="utf-8")
