"""The health features of one bed, as the rest of the integration sees them."""

from collections.abc import Sequence
from dataclasses import asdict
from typing import Any

from homeassistant.util.hass_dict import HassKey

from ..bed import Bed
from ..common.sleeper import Sleeper
from ..const import DOMAIN
from ..dsp.activity.records import Stretch
from ..dsp.health.motion_sleep import MotionSleep
from ..dsp.health.respiratory import Part
from .diary import Diary
from .person import PersonHealth
from .wording import wording_for


class Health:
    """One `PersonHealth` for each sleeper, idle unless they have switched something on."""

    def __init__(self, bed: Bed) -> None:
        self.people = [PersonHealth(bed, sleeper) for sleeper in bed.sleepers]

    async def async_load(self) -> None:
        """Read the history, or raise `HistoryError`."""
        for person in self.people:
            await person.async_load()

    async def async_start(self) -> None:
        """Begin to keep up to date."""
        for person in self.people:
            await person.async_start()

    async def async_stop(self) -> None:
        """Stop, and store what has not been stored."""
        for person in self.people:
            await person.async_stop()

    async def async_import(
        self, sleeper: Sleeper, stretches: Sequence[Stretch]
    ) -> None:
        """Store a recording's activities, as `ActivityTracker` gave them, in Unix time."""

        def write(diary: Diary) -> None:
            sleep = MotionSleep()
            diary.add_sensed(stretches, sleep.push(stretches) + sleep.finish())

        await self.people[sleeper.index].async_write(write)

    def overview(self, sleeper_index: int, language: str = "en") -> dict[str, Any]:
        """Return what the card shows, with a key for each feature that is on."""
        person = self.people[sleeper_index]
        overview: dict[str, Any] = {}
        if person.settings.respiratory_status:
            overview["respiratory"] = {
                "status": person.status.level,
                "parts": {part.value: person.status.part(part) for part in Part},
                "reasons": list(
                    map(wording_for(language).reason, person.status.reasons)
                ),
            }
        if energy := person.energy:
            overview["energy"] = {
                "day_started_s": energy.since_s,
                "active_kcal": energy.active_kcal,
                "activities": [asdict(total) for total in energy.profile],
                "stretches": [
                    {"activity": s.activity, "start_s": s.start_s, "end_s": s.end_s}
                    for s in energy.stretches
                ],
            }
        return overview


_HEALTH: HassKey[dict[str, Health]] = HassKey(f"{DOMAIN}_health")


async def async_load_health(bed: Bed) -> Health:
    """Give a bed its health features until it unloads, or raise `HistoryError`."""
    health = Health(bed)
    await health.async_load()
    loaded, entry_id = bed.hass.data.setdefault(_HEALTH, {}), bed.entry.entry_id
    loaded[entry_id] = health

    def forget() -> None:
        del loaded[entry_id]

    bed.entry.async_on_unload(forget)
    return health


def health_of(bed: Bed) -> Health:
    """Return the health features of a loaded bed."""
    return bed.hass.data[_HEALTH][bed.entry.entry_id]
