"""All of a bed's entities, read as the inputs of its engine."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from ..room import RoomEvent, RoomReading
from ..sleep.sensors import Reading, Sensor
from .bed import BedEntity, Binding
from .room import RoomEntity
from .states import EntityState


@dataclass(frozen=True, slots=True)
class Layout:
    """Which entities watch the sleepers, describe the bedroom, and might wake them."""

    bindings: tuple[Binding, ...] = ()
    room_sensors: tuple[str, ...] = ()
    suspects: tuple[str, ...] = ()

    @property
    def sensors(self) -> tuple[Sensor, ...]:
        """What the engine is told of the sleepers' sensors."""
        return tuple(binding.sensor for binding in self.bindings)

    @property
    def entity_ids(self) -> list[str]:
        """Every entity once, in the order in which states of one instant are read."""
        sources = (sensor.source for sensor in self.sensors)
        return sorted({*sources, *self.room_sensors, *self.suspects})


class HomeReader:
    """Follows the entities of a layout."""

    def __init__(self, layout: Layout) -> None:
        self.bed_entities = [BedEntity(binding) for binding in layout.bindings]
        self._entities: dict[str, list[BedEntity | RoomEntity]] = defaultdict(list)
        for entity_id in {*layout.room_sensors, *layout.suspects}:
            in_bedroom = entity_id in layout.room_sensors
            self._entities[entity_id].append(
                RoomEntity(entity_id, in_bedroom=in_bedroom)
            )
        for entity in self.bed_entities:
            self._entities[entity.binding.sensor.source].append(entity)

    def read(
        self, states: Iterable[tuple[str, EntityState]]
    ) -> Iterator[Reading | RoomReading | RoomEvent]:
        """Take entity ids with their states, in order of time."""
        for entity_id, state in states:
            for entity in self._entities.get(entity_id, ()):
                yield from entity.read(state)

    def start_afresh(self) -> None:
        """Take each entity's next state as its first."""
        for entities in self._entities.values():
            for entity in entities:
                entity.start_afresh()

    @property
    def unknown_words(self) -> dict[str, list[str]]:
        """The states that were not understood, by entity."""
        return {
            entity.binding.sensor.source: entity.unknown_words
            for entity in self.bed_entities
            if entity.unknown_words
        }
