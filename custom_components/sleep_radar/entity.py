"""Base entities of a bed and its sleepers."""

from math import inf
from typing import override

from homeassistant.core import callback
from homeassistant.helpers.device_registry import DeviceInfo
from homeassistant.helpers.entity import Entity, EntityDescription
from homeassistant.util import dt as dt_util

from .bed import Bed
from .common.sleeper import Sleeper
from .const import DOMAIN


class SleepRadarEntity(Entity):
    """An entity on a sleeper's device, or without a sleeper on the bed's."""

    _attr_has_entity_name = True
    _attr_should_poll = False

    def __init__(
        self, bed: Bed, description: EntityDescription, sleeper: Sleeper | None = None
    ) -> None:
        owner_id = sleeper.id if sleeper else bed.entry.entry_id
        self.bed = bed
        self.entity_description = description
        self._attr_device_info = DeviceInfo(identifiers={(DOMAIN, owner_id)})
        self._attr_translation_key = description.translation_key or description.key
        self._attr_unique_id = f"{owner_id}_{description.key}"
        bed.unique_ids.add(self._attr_unique_id)


class LiveEntity[T](SleepRadarEntity):
    """Follows a value that is checked every second, and writes only its changes."""

    # A change of value waits this long after the one before, to spare the recorder.
    min_interval_s = 0.0
    value: T | None = None
    _changed_s = -inf

    def read(self) -> tuple[bool, T | None]:
        """Return whether the value can be known, and the value."""
        raise NotImplementedError

    def cannot_wait(self) -> bool:
        """Whether the value shown has become so wrong that it must go at once."""
        return False

    @override
    async def async_added_to_hass(self) -> None:
        """Start to follow the bed."""
        await super().async_added_to_hass()
        self._attr_available, self.value = self.read()
        self.async_on_remove(self.bed.live.changes.async_listen(self._async_check))

    @callback
    def _async_check(self) -> None:
        available, value = self.read()
        if available == self._attr_available and value == self.value:
            return
        now_s = dt_util.utcnow().timestamp()
        if available != self._attr_available:
            # The first real value need not wait behind an unknown one.
            self._changed_s = -inf if value is None else now_s
        elif abs(now_s - self._changed_s) >= self.min_interval_s or self.cannot_wait():
            self._changed_s = now_s
        else:
            return
        self._attr_available, self.value = available, value
        self.async_write_ha_state()
