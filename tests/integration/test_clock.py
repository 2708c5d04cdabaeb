"""Steps of Home Assistant's clock."""

from unittest.mock import patch

import pytest
from homeassistant.util import dt as dt_util

from custom_components.sleep_radar.dsp.room import CauseKind, RoomEvent

from .bedroom import HOUR, MINUTE


@pytest.fixture
def step_clock(evening):
    """Set the time of day, as NTP does, and leave the monotonic clock alone."""
    stepped_s = 0

    def monotonic():
        return dt_util.utcnow().timestamp() - stepped_s

    def step(by_s):
        nonlocal stepped_s
        stepped_s += by_s
        evening.tick(by_s)

    with (
        patch("custom_components.sleep_radar.bed.clock.monotonic", monotonic),
        patch("custom_components.sleep_radar.bed.watchdog.monotonic", monotonic),
    ):
        yield step


@pytest.mark.parametrize("step_s", [3 * HOUR, -20 * MINUTE, -3 * HOUR])
async def test_a_step_in_the_night_changes_nothing_about_it(
    step_clock, bedroom, step_s
):
    await bedroom.go_to_bed()
    await bedroom.lie_still(29 * MINUTE)

    step_clock(step_s)
    await bedroom.lie_still(MINUTE)
    await bedroom.wait(10)
    await bedroom.restart()
    await bedroom.lie_still(19 * MINUTE)
    bell = RoomEvent(dt_util.utcnow().timestamp(), "event.bell", CauseKind.DOORBELL)
    bedroom.source.sink.async_push(bell)
    await bedroom.leave_bed(12 * MINUTE)

    assert bedroom.events("woke_up")[0]["cause"] == "doorbell"
    (nap,) = (await bedroom.call("get_report"))["naps"]
    assert (nap["bedtime"][11:16], nap["end"][11:16]) == ("22:00", "22:50")

    await bedroom.stay_away(2 * HOUR)
    await bedroom.go_to_bed()
    assert bedroom.now == dt_util.utcnow().timestamp()
    assert len(bedroom.events("went_to_bed")) == 2


async def test_a_step_just_after_starting_is_believed(step_clock, bedroom):
    await bedroom.go_to_bed()
    step_clock(HOUR)
    assert bedroom.now == dt_util.utcnow().timestamp()
