"""Named triggers and conditions, as the automation editor writes them."""

from dataclasses import replace
from unittest.mock import patch

import pytest
from homeassistant.helpers import area_registry as ar
from homeassistant.helpers import condition, trigger
from homeassistant.setup import async_setup_component
from pytest_homeassistant_custom_component.common import async_mock_service

from custom_components.sleep_radar.bed import BedEvent
from custom_components.sleep_radar.dsp.causes.records import Cause, Certainty
from custom_components.sleep_radar.dsp.room import CauseKind

from ..bedroom import MINUTE

BOILER = Cause(0, "climate.boiler", CauseKind.CLIMATE, "Boiler", "heating")


@pytest.fixture
def automate(home):
    """Make one automation per keyword. Returns a function that tells which have run."""

    async def make(**automations):
        config = [
            parts | {"actions": {"action": "test.act", "data": {"name": name}}}
            for name, parts in automations.items()
        ]
        calls = async_mock_service(home, "test", "act")
        assert await async_setup_component(home, "automation", {"automation": config})

        async def ran():
            await home.async_block_till_done()
            names = sorted(call.data["name"] for call in calls)
            calls.clear()
            return names

        return ran

    return make


def on(name, options=None, **target):
    config = {"trigger": f"sleep_radar.{name}", "target": target}
    return {"triggers": config | ({"options": options} if options else {})}


async def test_a_trigger_targets_a_sleeper_a_bed_or_an_area(home, set_up_bed, automate):
    attic = ar.async_get(home).async_create("Attic")
    bedroom = await set_up_bed("Left", "Right", area=attic.id)
    spare = await set_up_bed("Guest", title="Spare")
    ran = await automate(
        left=on("fell_asleep", device_id=bedroom.device_id(0)),
        right=on("fell_asleep", entity_id="binary_sensor.right_asleep"),
        bed=on("fell_asleep", device_id=bedroom.device_id()),
        area=on("fell_asleep", area_id=attic.id),
        spare=on("fell_asleep", device_id=spare.device_id()),
    )

    await bedroom.go_to_bed()
    await bedroom.lie_still(30 * MINUTE)
    assert await ran() == ["area", "bed", "left"]
    await bedroom.restart()
    assert await ran() == []


async def test_each_moment_of_a_night_has_its_trigger(bedroom, automate):
    names = ["coughed", "fell_asleep", "got_up", "left_bed", "woke_up"]
    ran = await automate(**{n: on(n, device_id=bedroom.device_id(0)) for n in names})

    await bedroom.go_to_bed()
    await bedroom.lie_still(60 * MINUTE)
    assert await ran() == ["fell_asleep"]
    await bedroom.cough()
    assert await ran() == ["coughed"]
    await bedroom.leave_bed()
    assert await ran() == ["left_bed", "woke_up"]
    await bedroom.stay_away(12 * MINUTE)
    assert await ran() == ["got_up"]


async def test_wakings_can_be_chosen_by_cause_and_sureness(bedroom, automate):
    choices = {
        "climate": {"cause": "climate"},
        "boiler": {"cause_entity_id": "climate.boiler"},
        "unknown": {"cause": ["light", "unknown"]},
        "sure": {"only_sure": True},
        "surely_climate": {"cause": "climate", "only_sure": True},
    }
    device_id = bedroom.device_id(0)
    ran = await automate(
        **{name: on("woke_up", c, device_id=device_id) for name, c in choices.items()}
    )

    async def wake(confidence, *causes):
        now = bedroom.now
        event = BedEvent(0, "woke_up", now, now, causes, {"confidence": confidence})
        bedroom.bed.events.async_notify(event)
        return await ran()

    likely = replace(BOILER, certainty=Certainty.LIKELY)
    assert await wake(0.6) == ["unknown"]
    assert await wake(0.6, likely) == ["boiler", "climate"]
    assert await wake(0.95, BOILER) == ["boiler", "climate", "sure"]
    assert await wake(0.95, likely) == ["boiler", "climate", "sure", "surely_climate"]


async def test_conditions_ask_about_any_or_all(home, set_up_bed, automate):
    bedroom = await set_up_bed("Left", "Right")

    def provided(name, behavior):
        return {
            "triggers": {"trigger": "event", "event_type": "check"},
            "conditions": {
                "condition": f"sleep_radar.{name}",
                "target": {"device_id": bedroom.device_id()},
                "options": {"behavior": behavior},
            },
        }

    ran = await automate(
        any_asleep=provided("is_asleep", "any"),
        all_asleep=provided("is_asleep", "all"),
        all_in_bed=provided("is_in_bed", "all"),
    )
    await bedroom.go_to_bed()
    await bedroom.lie_still(30 * MINUTE)
    home.bus.async_fire("check")
    assert await ran() == ["any_asleep"]
    await bedroom.go_to_bed(who=1)
    home.bus.async_fire("check")
    assert await ran() == ["all_in_bed", "any_asleep"]


async def test_the_editor_is_offered_them_all(home, bedroom):
    triggers = await trigger.async_get_all_descriptions(home)
    conditions = await condition.async_get_all_descriptions(home)

    causes = triggers["sleep_radar.woke_up"]["fields"]["cause"]["selector"]["select"]
    assert causes["options"] == [*CauseKind, "unknown"]
    assert triggers["sleep_radar.coughed"]["target"]
    assert conditions["sleep_radar.is_in_bed"]["target"]


async def test_a_bed_loads_even_if_the_trigger_api_has_changed(set_up_bed, caplog):
    target = "custom_components.sleep_radar.automation.async_import_module"
    with patch(target, side_effect=TypeError):
        bedroom = await set_up_bed()

    assert bedroom.entry.state.value == "loaded"
    assert "Named triggers are unavailable" in caplog.text


async def test_a_bed_says_whether_anybody_is_in_it_and_everybody_sleeps(
    home, set_up_bed
):
    bedroom = await set_up_bed("Left", {"name": "Right", "person": "person.right"})

    def states():
        keys = ("anybody_in_bed", "everybody_asleep")
        return [bedroom.state(f"binary_sensor.bed_{key}") for key in keys]

    assert states() == ["unavailable", "unavailable"]
    await bedroom.stay_away(MINUTE, who=None)
    assert states() == ["off", "off"]
    await bedroom.go_to_bed()
    await bedroom.lie_still(30 * MINUTE)
    assert states() == ["on", "off"]
    home.states.async_set("person.right", "not_home")
    await bedroom.lie_still(5)
    assert states() == ["on", "on"]
    home.states.async_set("person.right", "home")
    await bedroom.go_to_bed(who=1)
    await bedroom.lie_still(30 * MINUTE, who=1)
    assert states() == ["on", "on"]
