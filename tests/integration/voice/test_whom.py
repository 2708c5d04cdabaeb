"""Who "I" is, and who may be asked about."""

import pytest
from homeassistant.components import conversation
from homeassistant.core import Context
from homeassistant.helpers import area_registry as ar
from homeassistant.helpers import device_registry as dr
from homeassistant.helpers import entity_registry as er
from pytest_homeassistant_custom_component.common import MockConfigEntry

from ..nights import make_night
from ..users import user_who_sees_only, user_with

WHO = "Who do you mean, Left or Right?"
NOT_UNDERSTOOD = "Sorry"


@pytest.fixture
async def couple(ask, set_up_bed):
    """Left slept 7 hours and Right 5. Right is the person `person.window_side`."""
    bedroom = await set_up_bed(
        "Left", {"name": "Right", "person": "person.window_side"}
    )
    for who, hours in enumerate((7, 5)):
        await bedroom.seed(make_night("2026-11-01 23:00", hours + 1 / 6), who=who)
    return bedroom


async def test_the_login_says_who_i_am(ask, home, couple):
    user = user_with(home, True)
    home.states.async_set("person.window_side", "home", {"user_id": user.id})

    assert (await ask("how did I sleep", user=user)).startswith("You slept 5 hours")
    assert (await ask("how did Left sleep", user=user)).startswith("Left slept 7 hours")


@pytest.mark.parametrize("area_is_set_on", ["device", "entity"])
async def test_the_satellites_room_says_who_i_am(
    home, couple, set_up_bed, area_is_set_on
):
    attic = ar.async_get(home).async_create("Attic")
    spare = await set_up_bed("Guest", title="Spare", area=attic.id)
    await spare.seed(make_night("2026-11-01 23:00", 9 + 1 / 6))
    entry = MockConfigEntry()
    entry.add_to_hass(home)
    devices, entities = dr.async_get(home), er.async_get(home)
    device = devices.async_get_or_create(
        config_entry_id=entry.entry_id, identifiers={("test", "speaker")}
    )
    satellite = entities.async_get_or_create(
        "assist_satellite", "test", "speaker", config_entry=entry, device_id=device.id
    )
    if area_is_set_on == "device":
        devices.async_update_device(device.id, area_id=attic.id)
    else:
        entities.async_update_entity(satellite.entity_id, name="Mic", area_id=attic.id)

    result = await conversation.async_converse(
        home, "how did I sleep", None, Context(), satellite_id=satellite.entity_id
    )

    assert result.response.speech["plain"]["speech"].startswith("You slept 9 hours")


async def test_otherwise_it_asks_and_takes_a_name_once(ask, couple):
    assert await ask("how did I sleep") == WHO
    assert (await ask("I'm Right")).startswith("Right slept 5 hours")
    assert (await ask("Right")).startswith(NOT_UNDERSTOOD)


async def test_it_stops_waiting_for_the_name(ask, couple):
    assert await ask("how did I sleep") == WHO
    await couple.wait(31)

    assert (await ask("Right")).startswith(NOT_UNDERSTOOD)


async def test_a_sleeper_answers_to_their_persons_and_devices_names(ask, home, couple):
    home.states.async_set(
        "person.window_side", "home", {"friendly_name": "Window Side"}
    )
    dr.async_get(home).async_update_device(couple.device_id(0), name_by_user="Door")

    assert (await ask("how was Window's night")).startswith("Right slept 5 hours")
    assert (await ask("how did door sleep")).startswith("Door slept 7 hours")


async def test_a_name_is_never_read_as_sentence_syntax(ask, set_up_bed):
    await set_up_bed("<b>Zoë (1|{x})?", {"name": "***", "id": "stars"})

    assert (
        await ask("how did b Zoë 1 x sleep")
        == "I haven't recorded any sleep for <b>Zoë (1|{x})? yet."
    )
    assert (await ask("how did anybody sleep")).startswith(NOT_UNDERSTOOD)


async def test_two_sleepers_of_one_name_are_not_guessed_between(ask, set_up_bed):
    await set_up_bed("Left")
    await set_up_bed("Left", title="Spare")

    assert (await ask("how did Left sleep")).startswith("More than one sleeper")


async def test_a_user_hears_only_of_sleepers_they_may_read(ask, home, couple):
    limited = user_who_sees_only(home, couple.device_id(0))

    assert (
        await ask("how did Right sleep", user=limited)
        == "I don't track anyone of that name. I know Left."
    )
    assert "Right" not in await ask("who is asleep", user=limited)
    assert (
        await ask("how did Left sleep", user=user_who_sees_only(home, "other"))
        == "There is no bed that I may tell you about."
    )


async def test_voice_can_be_switched_off_and_leaves_with_its_bed(ask, home, set_up_bed):
    await set_up_bed("Guest", title="Spare", voice=False)
    assert (await ask("how did I sleep")).startswith(NOT_UNDERSTOOD)

    bedroom = await set_up_bed()
    await bedroom.restart()
    assert await ask("who is asleep") == "I can't tell about Left just now."

    await home.config_entries.async_unload(bedroom.entry.entry_id)
    assert (await ask("how did I sleep")).startswith(NOT_UNDERSTOOD)
