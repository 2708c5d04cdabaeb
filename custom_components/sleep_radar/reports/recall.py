"""A sleeper's nights as the card and the voice tell them to one user."""

from dataclasses import dataclass, replace
from datetime import timedelta

from homeassistant.auth.models import User
from homeassistant.util import dt as dt_util

from ..bed import Bed
from ..bed.devices import async_device_of, async_may_read
from ..common.sleeper import Sleeper
from ..dsp.durations import DAY_S
from ..dsp.health.trends import Trends, trends
from ..dsp.sleep.edit_records import Edit, correction_of, with_correction
from ..dsp.sleep.nights import last_night, main_sleeps
from ..dsp.sleep.records import Awakening, Night, Summary
from ..dsp.sleep.stages import EPOCH_S, SleepState
from .permitted import permitted_disturber, permitted_night, permitted_waking

_IN_BED = (SleepState.AWAKE, SleepState.ASLEEP)


@dataclass(frozen=True, slots=True)
class Sleep:
    """A night or nap, and whether its sleeper is still in bed."""

    night: Night
    in_progress: bool = False
    # Without the causes that they name, oldest first.
    edits: tuple[Edit, ...] = ()

    @property
    def is_recent(self) -> bool:
        """Whether it ended lately enough to be called last night."""
        return dt_util.utcnow().timestamp() - self.night.summary.end_s < DAY_S


@dataclass(frozen=True, slots=True)
class Recall:
    """Leaves out the names of entities that `user` may not read."""

    bed: Bed
    sleeper: Sleeper
    user: User | None

    @property
    def name(self) -> str:
        """The sleeper's name, also if their device has been renamed."""
        return async_device_of(self.bed, self.sleeper).name_by_user or self.sleeper.name

    @property
    def is_the_user(self) -> bool:
        """Whether the sleeper is linked to the person whose login this is."""
        person = self.bed.hass.states.get(self.sleeper.person_entity_id or "")
        if person is None or self.user is None:
            return False
        return person.attributes.get("user_id") == self.user.id

    @property
    def may_read(self) -> bool:
        """Whether the user may see these nights."""
        return self.user is None or async_may_read(
            self.bed.hass, self.user, self.sleeper
        )

    @property
    def may_edit(self) -> bool:
        """Whether the user may correct these nights. An automation has no user, and may."""
        return self.user is None or self.user.is_admin or self.is_the_user

    async def async_open_sleep(self) -> Sleep | None:
        """Return the sleep that is under way, or too fresh to be in the history."""
        night = await self.bed.async_night_so_far(self.sleeper)
        if night is None:
            return None
        live = self.bed.live.state(self.sleeper)
        state = live.state if live else SleepState.UNKNOWN
        stored = {summary.start_s for summary in self.bed.nights.recent(self.sleeper)}
        if night.summary.start_s in stored and state not in _IN_BED:
            return None
        in_progress = state is not SleepState.OUT_OF_BED
        if in_progress and state is not SleepState.AWAKE:
            # The engine ends every night with a waking, and this one has not happened.
            real = tuple(waking for waking in night.awakenings if not waking.last)
            night = replace(night, awakenings=real)
        return Sleep(self._shown(night), in_progress)

    def latest_waking(self) -> Awakening | None:
        """Return the last waking of somebody in bed, however little they had slept."""
        live = self.bed.live.state(self.sleeper)
        if live is None or live.last_awakening is None or live.state not in _IN_BED:
            return None
        waking, stored = live.last_awakening, self.bed.nights.recent(self.sleeper)
        if stored and waking.onset_s <= stored[-1].end_s + EPOCH_S:
            # It belongs to the sleep before.
            return None
        return permitted_waking(self.user, waking)

    async def async_stored_sleep(self, start_s: float) -> Sleep | None:
        """Return a sleep from the history."""
        night = await self.bed.nights.async_night(self.sleeper, start_s)
        if night is None:
            return None
        edits = (Edit(e.kind, e.start_s, e.end_s) for e in correction_of(night).edits)
        return Sleep(self._shown(night), edits=tuple(edits))

    def last_night_start_s(self, open_sleep: Sleep | None) -> float | None:
        """Return when the latest main sleep began, or failing that the latest nap."""
        summaries = list(self.bed.nights.recent(self.sleeper))
        if open_sleep is not None:
            start_s = open_sleep.night.summary.start_s
            summaries = [summary for summary in summaries if summary.start_s != start_s]
            summaries.append(open_sleep.night.summary)
        if not summaries:
            return None
        return (last_night(summaries) or summaries[-1]).start_s

    async def async_sleep(
        self, start_s: float | None, open_sleep: Sleep | None
    ) -> Sleep | None:
        """Return the sleep with this start. An open one is newer than its stored self."""
        if open_sleep is not None and open_sleep.night.summary.start_s == start_s:
            return open_sleep
        return None if start_s is None else await self.async_stored_sleep(start_s)

    async def async_trends(self, days: int) -> tuple[list[Summary], Trends]:
        """Return the main sleeps of the last days, today included, and their trends."""
        summaries = await self.bed.nights.async_believed(self.sleeper, _since_s(days))
        found = await self.bed.hass.async_add_executor_job(
            trends, summaries, dt_util.get_default_time_zone()
        )
        disturbers = tuple(permitted_disturber(self.user, d) for d in found.disturbers)
        return main_sleeps(summaries), replace(found, disturbers=disturbers)

    async def async_doubted(self, days: int) -> int:
        """Return how many sleeps of the last days the trends leave out."""
        summaries = await self.bed.nights.async_summaries(self.sleeper, _since_s(days))
        return sum(summary.doubt is not None for summary in summaries)

    def _shown(self, night: Night) -> Night:
        # The measured night and the edits name entities, too.
        return permitted_night(self.user, with_correction(night, None))


def _since_s(days: int) -> float:
    first_day = dt_util.now().date() - timedelta(days=days - 1)
    return dt_util.start_of_local_day(first_day).timestamp()
