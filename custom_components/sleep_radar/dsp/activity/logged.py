"""What a person says they did, laid over what was sensed."""

from collections.abc import Sequence
from dataclasses import replace

from .energy import EnergyModel
from .records import POSTURES, Stretch, clipped, overlaid


def with_logged(
    sensed: Sequence[Stretch], logged: Sequence[Stretch], model: EnergyModel
) -> list[Stretch]:
    """Rename what was sensed during each logged stretch, keeping its intensity.

    Where the sensor was off or lay still, as in a locker, the usual intensity stands in.
    """
    told: list[Stretch] = []
    for entry in logged:
        moving = [
            replace(part, activity=entry.activity)
            for part in clipped(sensed, entry.start_s, entry.end_s)
            if part.activity not in POSTURES
        ]
        told += overlaid(
            [model.typical(entry.activity, entry.start_s, entry.end_s)], moving
        )
    return overlaid(sensed, told)
