"""A bed in Home Assistant, scripted so that a test reads as a user's steps."""

import asyncio
import math

from homeassistant.const import EVENT_STATE_CHANGED
from homeassistant.core import callback
from pytest_homeassistant_custom_component.common import async_fire_time_changed

from custom_components.sleep_radar.bed.devices import async_device_of
from custom_components.sleep_radar.const import DOMAIN
from custom_components.sleep_radar.dsp.observation import Observation, Presence
from custom_components.sleep_radar.dsp.room import Sound, SoundKind
from custom_components.sleep_radar.house.inquiry import SEARCH_TASK
from custom_components.sleep_radar.sources.base import BedSource, Hardware

from .nights import seconds

MINUTE = 60
HOUR = 3600
# Events come early in a step. The rest of a long one is sent in one go, for speed.
PROMPT_S = 16 * MINUTE


class ScriptedSource(BedSource):
    """A source that sends only what the test gives it."""

    backlog_s = 30 * MINUTE
    hardware = Hardware("Scripted")
    available = True
    listening = sink = resumed_from = saved = None

    def __init__(self, feeds):
        self.feeds = frozenset(feeds)

    async def async_start(self, sink, resume):
        self.sink, self.resumed_from = sink, resume

    async def async_stop(self):
        self.sink = None

    def async_saved(self, resume):
        self.saved = resume

    def async_set_listening(self, listening):
        self.listening = listening


class Bedroom:
    """The steps that take time move Home Assistant's clock, and need a `freezer`.

    They describe sleeper `who`, or with `who=None` everybody. Anybody else goes on
    lying still or being away, whichever they did last.
    """

    def __init__(self, hass, entry, source, freezer):
        self.hass, self.entry, self.source = hass, entry, source
        self._freezer = freezer
        self._resting = {}
        self._events = []
        hass.bus.async_listen(EVENT_STATE_CHANGED, self._note_event)

    @property
    def bed(self):
        return self.entry.runtime_data

    @property
    def now(self):
        return float(int(self.bed.clock.now_s()))

    def state(self, entity_id):
        return self.hass.states.get(entity_id).state

    def device_id(self, who=None):
        """A sleeper's device, or the bed's."""
        return async_device_of(
            self.bed, None if who is None else self.bed.sleepers[who]
        ).id

    def events(self, event_type, entity_id="event.left_sleep"):
        """The attributes of every such event so far."""
        return [
            state.attributes
            for state in self._events
            if state.entity_id == entity_id
            and state.attributes["event_type"] == event_type
        ]

    def event_types(self, entity_id="event.left_sleep"):
        return [
            s.attributes["event_type"] for s in self._events if s.entity_id == entity_id
        ]

    async def call(self, action, context=None, **data):
        """Call one of our actions, and return its response if it has one."""
        services = self.hass.services
        response = await services.async_call(
            DOMAIN,
            action,
            data,
            blocking=True,
            context=context,
            return_response=services.supports_response(DOMAIN, action) != "none",
        )
        await self.finish_tasks()
        return response

    async def switch(self, entity_id, on):
        action = "turn_on" if on else "turn_off"
        await self.hass.services.async_call(
            "switch", action, {"entity_id": entity_id}, blocking=True
        )

    async def seed(self, *nights, who=0):
        """Put nights from `make_night` into the history."""
        await self.bed.nights.async_add(self.bed.sleepers[who], nights)
        await self.finish_tasks()

    async def feed(self, *items, resume=None):
        """Send engine inputs or echoes as they are, and wait for what follows."""
        await self.source.sink.async_send(items, resume)
        await self.settle()

    async def settle(self):
        """Wait for all work of the bed, also that which its timers have queued.

        Left running, that would find the next step's clock without its observations.
        """
        worker = self.bed.worker
        await worker.async_run(lambda _pipeline: None)
        await self.hass.async_block_till_done()
        await worker.async_idle()
        await self.finish_tasks()

    async def finish_tasks(self):
        """Wait for Home Assistant's tasks, and for the search of the house.

        A load and every new night set that off, and it reads and revises the history.
        """
        await self.hass.async_block_till_done()
        while tasks := [t for t in asyncio.all_tasks() if t.get_name() == SEARCH_TASK]:
            await asyncio.wait(tasks)
            await self.hass.async_block_till_done()

    async def observe(
        self, duration_s, presence, movement, who=0, step_s=None, **values
    ):
        """Send one observation a second. `values` may be functions of the time."""
        sleepers = range(len(self.bed.sleepers))
        actors = sleepers if who is None else [who]

        def observation(time_s, sleeper):
            if sleeper not in actors:
                rest, vitals = self._resting.get(sleeper, (Presence.ABSENT, {}))
                return Observation(time_s, sleeper, rest, 0.0, **at(time_s, vitals))
            return Observation(
                time_s, sleeper, presence, movement, **at(time_s, values)
            )

        def at(time_s, given):
            return {k: v(time_s) if callable(v) else v for k, v in given.items()}

        for step in _steps(int(duration_s), step_s):
            start_s = self.now
            self._freezer.tick(step)
            await self.feed(
                *(observation(start_s + i, s) for i in range(step) for s in sleepers)
            )
        rest = Presence.STILL if presence is Presence.MOVING else presence
        self._resting |= dict.fromkeys(actors, (rest, values))

    async def lie_still(self, duration_s, who=0, **values):
        vitals = {"breaths_per_min": 14.0, "heart_bpm": 58.0}
        await self.observe(duration_s, Presence.STILL, 0.0, who, **vitals | values)

    async def move(self, duration_s, who=0):
        await self.observe(duration_s, Presence.MOVING, 1.0, who)

    async def stay_away(self, duration_s, who=0, step_s=None):
        await self.observe(duration_s, Presence.ABSENT, 0.0, who, step_s)

    async def go_to_bed(self, who=0):
        """Takes a minute."""
        await self.move(15, who)
        await self.lie_still(45, who)

    async def wake_up(self, who=0):
        """Takes a minute."""
        await self.move(30, who)
        await self.lie_still(30, who)

    async def leave_bed(self, duration_s=MINUTE, who=0):
        await self.move(20, who)
        await self.stay_away(duration_s - 20, who)

    async def sleep_a_night(self, hours=8, who=0):
        """Be in bed for `hours`, and then up for 12 minutes."""
        await self.go_to_bed(who)
        await self.lie_still(hours * HOUR - 80, who)
        await self.leave_bed(12 * MINUTE + 20, who)

    async def cough(self, who=0):
        """Takes ten seconds."""
        await self.feed(Sound(self.now, self.now + 0.4, SoundKind.COUGH, 60.0))
        await self.observe(1, Presence.MOVING, 0.3, who)
        await self.lie_still(9, who)

    async def snore(self, duration_s, who=0):
        """Snore on each breath in, 15 times a minute."""

        def chest_mm(time_s):
            return tuple(math.sin(math.tau * (time_s + i / 5) / 4) for i in range(5))

        for _ in range(duration_s // 20):
            starts = [t for t in range(int(self.now), int(self.now) + 20) if t % 4 == 0]
            await self.feed(
                *(Sound(t - 0.5, t + 0.5, SoundKind.SNORE, 50.0) for t in starts)
            )
            await self.lie_still(20, who, breaths_per_min=15.0, chest_mm=chest_mm)

    async def wait(self, duration_s):
        """Let time pass with nothing from the source, and the timers fire once."""
        self._freezer.tick(duration_s)
        async_fire_time_changed(self.hass)
        await self.hass.async_block_till_done(wait_background_tasks=True)

    async def wait_until(self, when):
        await self.wait(seconds(when) - self.now)

    async def set_available(self, available):
        self.source.available = available
        self.source.sink.async_source_changed()
        await self.hass.async_block_till_done()

    async def restart(self, down_s=0):
        """Unload, let time pass, and load again."""
        assert await self.hass.config_entries.async_unload(self.entry.entry_id)
        if down_s:
            self._freezer.tick(down_s)
        assert await self.hass.config_entries.async_setup(self.entry.entry_id)
        await self.finish_tasks()

    @callback
    def _note_event(self, event):
        old, new = event.data["old_state"], event.data["new_state"]
        if not (old and new and new.domain == "event"):
            return
        if old.state != new.state and "unavailable" not in (old.state, new.state):
            self._events.append(new)


def _steps(duration_s, step_s):
    prompt_s = duration_s if step_s else min(duration_s, PROMPT_S)
    whole, part = divmod(prompt_s, step_s or 100)
    steps = [step_s or 100] * whole + [part, duration_s - prompt_s]
    return [step for step in steps if step]
