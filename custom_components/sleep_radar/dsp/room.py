"""What happens around the sleepers: levels, events and sounds."""

from dataclasses import dataclass
from enum import StrEnum

# Sources of the node's own sensors. Any other source is a sleeper or an entity id.
NODE_SOUND = "node:sound"
NODE_LIGHT = "node:light"
NODE_TEMPERATURE = "node:temperature"
NODE_HUMIDITY = "node:humidity"
NODE_MOTION = "node:motion"
_SLEEPER = "sleeper:"


def sleeper_source(sleeper: int) -> str:
    """Return the source of events that a sleeper makes."""
    return f"{_SLEEPER}{sleeper}"


def sleeper_of_source(source: str) -> int | None:
    """Return the sleeper behind a source, if it is one."""
    return int(source.removeprefix(_SLEEPER)) if source.startswith(_SLEEPER) else None


class Quantity(StrEnum):
    """What a reading measures, which also fixes its unit."""

    SOUND = "sound"  # dB
    LIGHT = "light"  # lx
    TEMPERATURE = "temperature"  # °C
    HUMIDITY = "humidity"  # %
    POWER = "power"  # W
    OTHER = "other"  # the source's own unit
    CO2 = "co2"  # ppm


class CauseKind(StrEnum):
    """The sort of thing that can wake somebody."""

    SOUND = "sound"
    LIGHT = "light"
    TEMPERATURE = "temperature"
    HUMIDITY = "humidity"
    MOTION = "motion"
    PARTNER = "partner"
    COUGH = "cough"
    DOOR = "door"
    COVER = "cover"
    CLIMATE = "climate"
    MEDIA = "media"
    APPLIANCE = "appliance"
    DOORBELL = "doorbell"
    OTHER = "other"


class SoundKind(StrEnum):
    """The sounds that the model tells apart."""

    COUGH = "cough"
    SNORE = "snore"
    SPEECH = "speech"
    BABY = "baby"
    DOG = "dog"
    OTHER = "other"


@dataclass(frozen=True, slots=True)
class RoomReading:
    """One sample of a level. The engine finds the events in it."""

    time_s: float
    source: str
    quantity: Quantity
    # None says that the source went away or changed its unit: the next value
    # starts afresh instead of looking like a change.
    value: float | None
    # The user's name for the source; empty for the node's own sensors.
    name: str = ""
    # False for a suspect elsewhere in the house, which says nothing about the bedroom.
    in_bedroom: bool = True


@dataclass(frozen=True, slots=True)
class RoomEvent:
    """Something that happened and might wake a sleeper."""

    time_s: float
    source: str
    kind: CauseKind
    name: str = ""
    # What it did, as a key: "on", "opened", "rose", "fell", "heating", "dog".
    action: str = ""
    # The size of a change in level, in the unit of its Quantity.
    change: float | None = None
    # A sensor that reports seldom only knows that it happened up to this much earlier.
    earlier_by_s: float = 0.0
    # A person could have done it by hand, so it only counts if it came before the waking.
    operable: bool = False
    # Operable, and usually worked by hand though its kind does not say so: a flush, a tap.
    by_hand: bool = False


@dataclass(frozen=True, slots=True)
class Sound:
    """One cough, snore or other sound. The audio itself is never kept."""

    start_s: float
    end_s: float
    kind: SoundKind
    # None from a microphone that is not calibrated.
    level_db: float | None
    confidence: float = 1.0


@dataclass(frozen=True, slots=True)
class OwnedSound:
    """A sound and whose it was; `None` is the room's."""

    sound: Sound
    sleeper: int | None
