"""Whether a month of nights convicts the true disturbers, and only them."""

from collections.abc import Iterable
from dataclasses import dataclass

from sleep_radar_dsp.causes.evidence import weigh
from sleep_radar_dsp.room import CauseKind
from sleep_radar_dsp.sleep.engine import BedEngine
from sleep_radar_dsp.sleep.records import Exposure, Night

from ...simulator import HOUR, Scenario, stories

NIGHTS = 30
INNOCENTS = 18
# Each disturber's kind, events a night and chance of waking the sleeper.
GUILTY = {
    "climate.boiler": (CauseKind.CLIMATE, 1.0, 0.5),
    "binary_sensor.front_door": (CauseKind.DOOR, 0.7, 0.5),
}
BUSY_INNOCENT_TIMES = 40


@dataclass
class EvidenceFigures:
    """Counts of households."""

    households: int = 0
    both_found: int = 0
    innocent_accused: int = 0


def measure_evidence(seeds: Iterable[int]) -> EvidenceFigures:
    """Live through a month in one household for each seed."""
    figures = EvidenceFigures()
    for seed in seeds:
        month = (
            e for night in range(NIGHTS) for e in _exposures(seed * NIGHTS + night)
        )
        accused = {disturber.source for disturber in weigh(month) if disturber.passes}
        figures.households += 1
        figures.both_found += accused >= GUILTY.keys()
        figures.innocent_accused += bool(accused - GUILTY.keys())
    return figures


def _exposures(seed: int) -> list[Exposure]:
    room = Scenario(8 * HOUR, seed)
    stories.ordinary_night(room)
    for source, (kind, times, wake_chance) in GUILTY.items():
        room.suspect(source, times, wake_chance, kind)
    room.suspect("switch.fridge", BUSY_INNOCENT_TIMES)
    for number in range(1, INNOCENTS):
        room.suspect(f"switch.innocent_{number}", times=0.3 * number)
    engine = BedEngine()
    outputs = [output for item in room.bed_inputs() for output in engine.push(item)]
    nights = {
        o.summary.start_s: o for o in outputs + engine.finish() if isinstance(o, Night)
    }
    return [
        exposure for night in nights.values() for exposure in night.summary.exposures
    ]
