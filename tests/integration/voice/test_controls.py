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
