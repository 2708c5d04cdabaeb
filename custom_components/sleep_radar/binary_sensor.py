"""Whether a sleeper is in bed, asleep or snoring, and the same for a whole bed."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import override

from homeassistant.components.binary_sensor import (
    BinarySensorEntity,
    BinarySensorEntityDescription,
)
from homeassistant.const import STATE_HOME, STATE_UNAVAILABLE, STATE_UNKNOWN
from homeassistant.core import HomeAssistant
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback

from .bed import Bed, SleepRadarConfigEntry
from .common.sleeper import Sleeper
from .dsp.sleep.records import LiveState
from .dsp.sleep.stages import SleepState
from .entity import LiveEntity
from .sources.base import Feed

PARALLEL_UPDATES = 0


@dataclass(frozen=True, kw_only=True)
class SleeperBinarySensorDescription(BinarySensorEntityDescription):
    """Describes a yes or no about a sleeper."""

    is_on_fn: Callable[[LiveState], bool]
    needs_sound: bool = False


DESCRIPTIONS = [
    SleeperBinarySensorDescription(
        key="in_bed", is_on_fn=lambda live: live.state is not SleepState.OUT_OF_BED
    ),
    SleeperBinarySensorDescription(
        key="asleep", is_on_fn=lambda live: live.state is SleepState.ASLEEP
    ),
    SleeperBinarySensorDescription(
        key="snoring", is_on_fn=lambda live: live.snoring, needs_sound=True
    ),
]


@dataclass(frozen=True, kw_only=True)
class BedBinarySensorDescription(BinarySensorEntityDescription):
    """Describes a yes or no about all who could be in a bed tonight."""

    is_on_fn: Callable[[Sequence[SleepState]], bool | None]


def _anybody_in_bed(states: Sequence[SleepState]) -> bool | None:
    if SleepState.AWAKE in states or SleepState.ASLEEP in states:
        return True
    return None if SleepState.UNKNOWN in states else False


def _everybody_asleep(states: Sequence[SleepState]) -> bool | None:
    if not states or SleepState.AWAKE in states or SleepState.OUT_OF_BED in states:
        return False
    return None if SleepState.UNKNOWN in states else True


BED_DESCRIPTIONS = [
    BedBinarySensorDescription(key="anybody_in_bed", is_on_fn=_anybody_in_bed),
    BedBinarySensorDescription(key="everybody_asleep", is_on_fn=_everybody_asleep),
]


async def async_setup_entry(
    hass: HomeAssistant,
    entry: SleepRadarConfigEntry,
    async_add_entities: AddConfigEntryEntitiesCallback,
) -> None:
    """Set up a bed's binary sensors."""
    bed = entry.runtime_data
    async_add_entities(
        SleeperBinarySensor(bed, description, sleeper)
        for sleeper in bed.sleepers
        for description in DESCRIPTIONS
        if Feed.SOUND in bed.feeds or not description.needs_sound
    )
    async_add_entities(BedBinarySensor(bed, each) for each in BED_DESCRIPTIONS)


class LiveBinarySensor(LiveEntity[bool], BinarySensorEntity):
    """A yes or no that follows the bed."""

    @property
    @override
    def is_on(self) -> bool | None:
        """The answer as last written."""
        return self.value


class SleeperBinarySensor(LiveBinarySensor):
    """A yes or no about a sleeper just now."""

    entity_description: SleeperBinarySensorDescription

    def __init__(
        self, bed: Bed, description: SleeperBinarySensorDescription, sleeper: Sleeper
    ) -> None:
        super().__init__(bed, description, sleeper)
        self._sleeper = sleeper

    @override
    def read(self) -> tuple[bool, bool | None]:
        """Return whether it can be known, and the answer."""
        live = self.bed.live.state(self._sleeper)
        description = self.entity_description
        if live is None or (description.needs_sound and not self.bed.can_hear):
            return False, None
        known = live.state is not SleepState.UNKNOWN
        return True, description.is_on_fn(live) if known else None


class BedBinarySensor(LiveBinarySensor):
    """A yes or no about a bed's sleepers. Nobody waits for one who is away from home."""

    entity_description: BedBinarySensorDescription

    @override
    def read(self) -> tuple[bool, bool | None]:
        """Return whether anything is known of the bed, and the answer."""
        lives = {sleeper: self.bed.live.state(sleeper) for sleeper in self.bed.sleepers}
        if not any(lives.values()):
            return False, None
        states = []
        for sleeper, live in lives.items():
            state = live.state if live else SleepState.UNKNOWN
            if _anybody_in_bed([state]) or not self._is_away(sleeper):
                states.append(state)
        return True, self.entity_description.is_on_fn(states)

    def _is_away(self, sleeper: Sleeper) -> bool:
        person = self.hass.states.get(sleeper.person_entity_id or "")
        maybe_home = (STATE_HOME, STATE_UNAVAILABLE, STATE_UNKNOWN)
        return person is not None and person.state not in maybe_home
