"""What a bed asks of the source of its signals."""

from abc import ABC, abstractmethod
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from enum import StrEnum
from typing import Any, Protocol

from ..dsp.echo import EchoBlock
from ..dsp.observation import Observation
from ..dsp.room import RoomEvent, RoomReading
from ..dsp.sleep.inputs import BedInput, Silence
from ..dsp.sleep.sensors import Reading, Sensor

SourceInput = BedInput | EchoBlock
SystemTimed = Observation | Reading | RoomReading | RoomEvent | Silence


class Feed(StrEnum):
    """What a source can supply beyond presence. Entities follow from these."""

    MOVEMENT = "movement"
    BREATHING = "breathing"
    HEART = "heart"
    # The intervals between heartbeats.
    BEATS = "beats"
    # The breathing wave, with its depth, its pauses and the chest's distance.
    WAVE = "wave"
    # Raw echoes, which need the guided set-up.
    RADAR = "radar"
    # Coughs, snores and other sounds.
    SOUND = "sound"
    # A calibrated level, in dB.
    SOUND_LEVEL = "sound_level"
    LIGHT = "light"
    TEMPERATURE = "temperature"
    HUMIDITY = "humidity"


# Without one of these there is only sleep and wake.
STAGING_FEEDS = (Feed.BREATHING, Feed.HEART)


@dataclass(frozen=True, slots=True)
class Hardware:
    """What the bed's device page says about its source."""

    model: str
    version: str | None = None
    simulated: bool = False


class Sink(Protocol):
    """Where a source sends what it has."""

    def now_s(self) -> float:
        """Return the bed's time, which ignores steps of the system's during a night."""

    def async_push(self, item: SystemTimed) -> None:
        """Take an input in the system's time, or drop it if the bed is far behind."""

    async def async_send(
        self, items: Sequence[SourceInput], resume: Any = None
    ) -> None:
        """Take inputs in the bed's time, waiting while the bed is behind.

        `resume` is a JSON value that says how far the source has got. It is stored
        in the same transaction as the inputs.
        """

    def async_source_changed(self) -> None:
        """Note that the source's availability has changed."""


class BedSource(ABC):
    """One kind of bed. Creating it must not need the hardware to be reachable."""

    feeds: frozenset[Feed]
    hardware: Hardware
    # Those of its feeds that are out of order for now.
    failing: frozenset[Feed] = frozenset()
    # How old an input can be that is still on its way.
    backlog_s: float = 0.0
    # What it sends `Reading`s from, if it does not send observations.
    sensors: tuple[Sensor, ...] = ()

    @property
    @abstractmethod
    def available(self) -> bool:
        """Whether the source can be reached."""

    @property
    def unknown_words(self) -> Mapping[str, list[str]]:
        """The states of its sensors that it did not understand."""
        return {}

    @abstractmethod
    async def async_start(self, sink: Sink, resume: Any) -> None:
        """Begin to send. `resume` is the last one that was stored, or None."""

    @abstractmethod
    async def async_stop(self) -> None:
        """Send nothing more."""

    def feeds_of(self, sleeper: int) -> frozenset[Feed]:
        """Return what there is for one side of the bed, if the sides differ."""
        return self.feeds

    def can_feed(self, sleeper: int, needs: Collection[Feed]) -> bool:
        """Whether a side has any one of these feeds, or none is needed."""
        return not needs or not self.feeds_of(sleeper).isdisjoint(needs)

    def sees(self, sleeper: int) -> bool:
        """Whether one side of the bed can be seen just now."""
        return self.available

    def async_resend(self) -> None:  # noqa: B027
        """Send every sensor's present reading again, since the bed has missed some."""

    def async_saved(self, resume: Any) -> None:  # noqa: B027
        """Note that everything up to `resume` is safely stored."""

    def async_set_listening(self, listening: bool) -> None:  # noqa: B027
        """Start or stop the microphone, now and after every reconnection."""

    def diagnostics(self) -> dict[str, Any]:
        """Return facts for a bug report, none of them private."""
        return {}
