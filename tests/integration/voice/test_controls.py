"""Pausing, resuming and setting up by voice."""

from unittest.mock import patch

import pytest
from homeassistant.components import conversation, persistent_notification
from homeassistant.core import Context
from pytest_homeassistant_custom_component.common import async_mock_service

from custom_components.sleep_radar.bed import CalibrationError
from custom_components.sleep_radar.sources.base import Feed

from ..users import user_with


async def set_up_from_a_satellite(home):
    await conversation.async_converse(
        home,
        "set up sleep tracking",
        None,
        Context(),
        satellite_id="assist_satellite.bedside",
    )
    await home.async_block_till_done(wait_background_tasks=True)


async def test_a_couples_bed_is_paused_and_resumed_without_a_name(ask, set_up_bed):
    bedroom = await set_up_bed("Left", "Right")

    assert await ask("Pause sleep tracking") == "Sleep tracking is paused."
    assert bedroom.state("switch.bed_tracking") == "off"
    assert (
        await ask("Setze die Schlafaufzeichnung fort", "de")
        == "Die Schlafaufzeichnung läuft."
    )
    assert bedroom.state("switch.bed_tracking") == "on"


async def test_of_two_beds_only_the_named_one_is_paused(ask, bedroom, set_up_bed):
    await set_up_bed("Guest", title="Spare")

    assert await ask("stop tracking my sleep") == "Who do you mean, Left or Guest?"
    assert await ask("Guest") == "Sleep tracking is paused."
    assert (
        bedroom.state("switch.bed_tracking"),
        bedroom.state("switch.spare_tracking"),
    ) == ("on", "off")


@pytest.mark.parametrize("verb", ["pause", "resume", "set up"])
async def test_a_read_only_user_changes_nothing(ask, home, bedroom, verb):
    reader = user_with(home, {"all": {"read": True}})

    assert "aren't allowed" in await ask(f"{verb} sleep tracking", user=reader)
    assert bedroom.state("switch.bed_tracking") == "on"


async def test_the_set_ups_result_is_announced_where_it_was_asked_for(
    ask, home, bedroom
):
    announcements = async_mock_service(home, "assist_satellite", "announce")

    with patch.object(bedroom.bed, "async_calibrate"):
        await set_up_from_a_satellite(home)

    assert [call.data for call in announcements] == [
        {
            "entity_id": "assist_satellite.bedside",
            "message": "Sleep tracking is set up.",
        }
    ]


async def test_a_failure_that_cannot_be_announced_becomes_a_notification(
    ask, home, bedroom
):
    failure = CalibrationError("no_radar")

    with patch.object(bedroom.bed, "async_calibrate", side_effect=failure):
        await set_up_from_a_satellite(home)

    (shown,) = persistent_notification._async_get_or_create_notifications(home).values()
    assert shown["message"].rstrip(".") == str(failure)
    assert "setup_" not in shown["message"]


async def test_a_bed_without_radar_needs_no_set_up(ask, set_up_bed):
    await set_up_bed(feeds=[Feed.HEART])

    assert "needs no set-up" in await ask("calibrate the sleep sensor")


async def test_the_smart_alarm_is_set_told_and_cancelled(ask, bedroom):
    told = "The smart alarm is set for 6:45 AM on November 3. It may ring in light sleep from 6:15 AM."

    assert await ask("when is my smart alarm") == "No smart alarm is set."
    assert (await ask("set my smart alarm")).startswith("Please include a time")
    assert "can't place" in await ask("set my smart alarm for 7:75")
    assert await ask("wake me gently at quarter to seven") == told
    assert await ask("when is my smart alarm") == told
    assert await ask("cancel the smart alarm") == "The smart alarm is cancelled."
    await bedroom.wait_until("2026-11-03 07:00")
    assert bedroom.events("smart_alarm") == []

    await ask("set a smart alarm in 2 hours")
    await bedroom.wait_until("2026-11-03 09:00")
    assert len(bedroom.events("smart_alarm")) == 1


@pytest.mark.parametrize(
    ("now", "words", "deadline"),
    [
        ("2026-11-02 22:00", "for 3 pm", "3:00 PM on November 3"),
        ("2026-11-02 22:00", "for 630 on Friday", "6:30 AM on November 6"),
        ("2026-11-02 22:00", "for Monday at six oh five", "6:05 AM on November 9"),
        ("2026-11-03 00:30", "for 7 tomorrow", "7:00 AM on November 3"),
        ("2026-11-03 06:00", "for 7 tomorrow", "7:00 AM on November 4"),
    ],
)
async def test_the_alarm_is_set_for_the_day_that_is_meant(
    ask, bedroom, now, words, deadline
):
    await bedroom.wait_until(now)

    assert deadline in await ask(f"set my smart alarm {words}")
