"""What a sleeper's sensors are, and what they report."""

from dataclasses import dataclass
from enum import StrEnum


class Signal(StrEnum):
    """What a sensor measures."""

    # 0 for nobody.
    PRESENCE = "presence"
    # In any unit; 0 and 1 for a sensor that is on or off.
    MOVEMENT = "movement"
    HEART_RATE = "heart_rate"
    BREATHING_RATE = "breathing_rate"
    # A weight or pressure in any unit, which rises with somebody on the bed.
    LOAD = "load"
    # In metres, and 0 for no target.
    DISTANCE = "distance"
    # 1 while a lamp is lit, a television plays or a phone is in use.
    AWAKE = "awake"
    # 1 while the person is not at home.
    AWAY = "away"


class SensorKind(StrEnum):
    """How a sensor senses, which says how it is likely to err."""

    UNKNOWN = "unknown"
    # In or under the mattress: a mat, a strip, load cells, a vibration sensor.
    CONTACT = "contact"
    # Sees the room, and may lose somebody who keeps still.
    RADAR = "radar"
    # Sees only large movement in the room.
    PIR = "pir"
    # On the body, so it goes wherever the person goes.
    WORN = "worn"


@dataclass(frozen=True, slots=True)
class Sensor:
    """What is known of a sensor before it reports. Its history then corrects this."""

    source: str
    signal: Signal
    sleeper: int = 0
    kind: SensorKind = SensorKind.UNKNOWN
    # Sensors of one device fail together, so they do not vouch for each other.
    device: str = ""
    # How long it stays on after what it senses has ended.
    hold_s: float | None = None
    # For a distance: a target beyond this is not in the bed.
    reach_m: float | None = None


@dataclass(frozen=True, slots=True)
class Reading:
    """One report, which holds until the next. `None` is an unavailable sensor."""

    time_s: float
    signal: Signal
    value: float | None
    # An entity id or a column. A sleeper, a source and a signal identify a sensor.
    source: str = ""
    sleeper: int = 0
