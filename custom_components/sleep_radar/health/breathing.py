"""Taking a breathing test, whatever watches the chest."""

import asyncio
from collections.abc import Awaitable, Callable, Sequence
from typing import Any

from homeassistant.core import callback
from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers.importlib import async_import_module
from homeassistant.util import dt as dt_util

from ..common.errors import refusal
from ..const import DOMAIN
from ..dsp.errors import InputError
from ..dsp.health.breathing_test import BreathingTest, Refusal
from ..dsp.health.respiratory import DatedTest
from ..dsp.observation import Observation
from ..reports.night import local_time
from ..sources.camera import Progress
from .person import PersonHealth

type Measurement = Callable[[Progress], Awaitable[BreathingTest]]

# Each step is a row in the recorder.
PERCENT_STEP = 5
# The radar's observations run some seconds behind the clock.
RADAR_GRACE_S = 30


async def async_take_test(
    person: PersonHealth, source: str, measure: Measurement
) -> DatedTest:
    """Run a measurement with progress, and store its result."""
    if person.test_percent is not None:
        raise refusal("test_running")

    @callback
    def async_show(share: float | None) -> None:
        percent = (
            None if share is None else int(100 * share / PERCENT_STEP) * PERCENT_STEP
        )
        if percent != person.test_percent:
            person.test_percent = percent
            person.changes.async_notify()

    async def async_measure() -> BreathingTest:
        return await measure(async_show)

    async_show(0)
    started_s = dt_util.utcnow().timestamp()
    # As the entry's task it ends with the entry, and so lets go of the camera.
    task = person.bed.entry.async_create_background_task(
        person.bed.hass, async_measure(), f"{DOMAIN} breathing test"
    )
    try:
        await asyncio.wait([task])
        if task.cancelled():
            raise _failure("test_interrupted")
        result = task.result()
    except Refusal as error:
        raise _failure(f"test_{error.reason}") from error
    except InputError as error:
        raise _failure("test_unreadable", error=str(error)) from error
    finally:
        task.cancel()
        async_show(None)
    test = DatedTest(started_s, source, result)
    await person.async_write(lambda diary: diary.add_test(test))
    return test


async def async_measure_radar(
    person: PersonHealth, duration_s: float, cough_threshold: float, progress: Progress
) -> BreathingTest:
    """Collect the radar's breathing wave for a time, and measure it."""
    hass, start_s = person.bed.hass, int(dt_util.utcnow().timestamp())
    seen: list[Observation] = []
    complete = asyncio.Event()

    @callback
    def async_take(observations: Sequence[Observation]) -> None:
        for observation in observations:
            share = (observation.time_s + 1 - start_s) / duration_s
            if observation.sleeper == person.sleeper.index and 0 < share <= 1:
                seen.append(observation)
                progress(share)
            if share >= 1:
                complete.set()

    stop = person.bed.live.observations.async_listen(async_take)
    try:
        async with asyncio.timeout(duration_s + RADAR_GRACE_S):
            await complete.wait()
    except TimeoutError:
        if len(seen) < duration_s / 2:
            raise _failure("test_no_radar") from None
    finally:
        stop()
    # It brings scipy's filters, which take a second to import.
    radar = await async_import_module(
        hass, f"{__package__.rpartition('.')[0]}.dsp.health.breathing_radar"
    )
    return await hass.async_add_executor_job(
        radar.measure_observations, seen, cough_threshold
    )


def result_of(test: DatedTest) -> dict[str, Any]:
    """Return a test as an action's response."""
    result = test.result
    return {
        "time": local_time(test.time_s),
        "source": test.source,
        "duration_s": round(result.duration_s),
        "breaths_per_min": round(result.breaths_per_min, 1),
        "cycle_s": round(result.cycle_s, 2),
        "amplitude": round(result.amplitude, 2),
        "amplitude_unit": "mm" if test.source == "radar" else "%",
        "coughs": len(result.coughs_s),
        "coughs_s": list(result.coughs_s),
    }


def _failure(key: str, **placeholders: str) -> HomeAssistantError:
    return HomeAssistantError(
        translation_domain=DOMAIN,
        translation_key=key,
        translation_placeholders=placeholders,
    )
