"""Join what readings and a chest wearable say about the same second."""

from dataclasses import replace

from ...observation import Observation, Presence


def combine(readings: Observation, chest: Observation) -> Observation:
    """Take presence from the readings, and each measure from them if they have it."""
    if readings.presence is Presence.ABSENT:
        return readings
    moved = chest if readings.movement is None else readings
    return replace(
        chest,
        presence=moved.presence,
        movement=moved.movement,
        heart_bpm=readings.heart_bpm or chest.heart_bpm,
        breaths_per_min=readings.breaths_per_min or chest.breaths_per_min,
    )
