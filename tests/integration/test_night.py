"""A night, from observations to entities and events."""

import pytest

from .bedroom import HOUR, MINUTE


async def test_a_night_shows_live_and_then_as_last_night(bedroom):
    assert bedroom.state("binary_sensor.left_in_bed") == "unavailable"
    assert bedroom.state("sensor.left_total_sleep") == "unknown"

    await bedroom.go_to_bed()
    assert bedroom.state("binary_sensor.left_in_bed") == "on"
    assert bedroom.state("sensor.left_sleep_state") == "awake"

    await bedroom.lie_still(7 * HOUR)
    assert bedroom.state("binary_sensor.left_asleep") == "on"
    assert bedroom.state("sensor.left_heart_rate") == "58"
    assert bedroom.state("sensor.left_breathing_rate") == "14.0"

    await bedroom.leave_bed(12 * MINUTE)
    assert bedroom.state("sensor.left_sleep_state") == "out_of_bed"
    assert bedroom.state("sensor.left_heart_rate") == "unknown"
    assert bedroom.state("sensor.left_bedtime") == "2026-11-02T22:00:00+00:00"
    assert float(bedroom.state("sensor.left_total_sleep")) == pytest.approx(7, abs=0.3)
    assert bedroom.event_types() == [
        "went_to_bed",
        "fell_asleep",
        "woke_up",
        "left_bed",
        "got_up",
        "report_ready",
    ]
