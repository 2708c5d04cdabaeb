"""Reports and trends, and who may call what."""

import pytest
from homeassistant.core import Context
from homeassistant.exceptions import ServiceValidationError, Unauthorized, UnknownUser
from homeassistant.util.unit_system import US_CUSTOMARY_SYSTEM

from custom_components.sleep_radar.dsp.room import CauseKind
from custom_components.sleep_radar.dsp.sleep.records import Awakening, Cause, Exposure

from .bedroom import HOUR, MINUTE
from .nights import make_night, seconds

BOILER = Exposure("climate.boiler", CauseKind.CLIMATE, "Boiler", "heating", 3, 2, 0.1)
FRIDGE = Exposure("switch.fridge", CauseKind.APPLIANCE, "Fridge", "on", 40, 1, 1.0)
WARMTH = Exposure(
    "node:temperature", CauseKind.TEMPERATURE, "", "rose", 1, 1, 0.01, 2.0
)


def ten_nights(*exposures, **figures):
    days = range(20, 30)
    return [
        make_night(f"2026-10-{d} 23:00", exposures=exposures, **figures) for d in days
    ]


async def refused(call):
    with pytest.raises(ServiceValidationError) as caught:
        await call
    assert str(caught.value) != caught.value.translation_key, "it has no text"
    return caught.value.translation_key


async def test_a_report_has_figures_wakings_and_stages(bedroom):
    assert (await bedroom.call("get_report"))["night"] is None
    onset_s = seconds("2026-11-02 03:00")
    cause = Cause(onset_s - 2, "climate.boiler", CauseKind.CLIMATE, "Boiler", "heating")
    waking = Awakening(onset_s, onset_s + 120, (cause,))
    await bedroom.seed(
        make_night("2026-10-31 23:00", 6),
        make_night("2026-11-01 23:00", wakings=[waking]),
        make_night("2026-11-02 14:00", 1),
    )

    report = await bedroom.call("get_report")
    night = report["night"]
    assert night["total_sleep_s"] == 8 * HOUR - 10 * MINUTE
    assert night["wakings"][0]["onset"] == "2026-11-02T03:00:00+00:00"
    assert night["wakings"][0]["causes"][0]["entity_id"] == "climate.boiler"
    assert [run["stage"] for run in night["stages"][:4]] == [
        "awake",
        "light_sleep",
        "deep_sleep",
        "rem",
    ]
    assert sum(run["duration_s"] for run in night["stages"]) == 8 * HOUR
    assert report == await bedroom.call("get_report", date="2026-11-02")
    earlier = await bedroom.call("get_report", date="2026-11-01")
    assert (earlier["night"]["time_in_bed_s"], earlier["naps"]) == (6 * HOUR, [])
    assert (await bedroom.call("get_report", date="2026-10-31"))["night"] is None


async def test_a_night_is_under_way_until_it_is_stored(bedroom):
    await bedroom.go_to_bed()
    await bedroom.lie_still(4 * HOUR)
    await bedroom.leave_bed()
    report = await bedroom.call("get_report")
    assert report["night"] is None
    assert report["under_way"]["total_sleep_s"] > 3.8 * HOUR

    await bedroom.stay_away(11 * MINUTE)
    report = await bedroom.call("get_report")
    assert report["night"]["total_sleep_s"] > 3.8 * HOUR
    assert report["under_way"] is None


async def test_trends_advise_only_against_a_suspect_that_passes(home, bedroom):
    await bedroom.seed(*ten_nights(BOILER, FRIDGE))

    trends = await bedroom.call("get_trends")

    assert trends["nights"] == 10
    assert [(d["name"], d["passes"]) for d in trends["disturbers"]] == [
        ("Boiler", True),
        ("Fridge", False),
    ]
    assert trends["advice"] == [
        "Boiler started heating 30 times while you slept, and you woke 20 times."
        " Chance would give 1."
        " That is about 13 more wakings a week (9 to 20)."
        " Try a schedule that keeps it from starting while you sleep."
    ]
    assert (await bedroom.call("get_trends", days=5))["nights"] == 2


async def test_advice_is_in_the_users_language_and_units(home, bedroom):
    await bedroom.seed(*ten_nights(WARMTH))
    (advice,) = (await bedroom.call("get_trends"))["advice"]
    assert advice.startswith("The temperature rose by 2 °C 10 times")

    home.config.units = US_CUSTOMARY_SYSTEM
    (advice,) = (await bedroom.call("get_trends"))["advice"]
    assert "rose by 3.6 °F" in advice

    home.config.language = "de-CH"
    (advice,) = (await bedroom.call("get_trends"))["advice"]
    assert advice.startswith("Die Temperatur ist 10-mal um 3,6 °F gestiegen")


async def test_trends_name_the_range_of_the_better_nights(home, bedroom):
    home.config.units = US_CUSTOMARY_SYSTEM
    first_s = seconds("2026-10-05 23:00")
    await bedroom.seed(
        *(
            make_night(
                first_s + day * 24 * HOUR,
                temperature_c=(15, 20, 25)[day % 3] + day % 2,
                co2_ppm=800 + 100 * (day % 4),
                wake_after_onset_s=(600 if day % 3 == 0 else 2400) + 20 * (day % 5),
            )
            for day in range(27)
        )
    )
    trends = await bedroom.call("get_trends")
    (cool,) = trends["conditions"]
    assert (cool["quantity"], cool["low"], cool["unit"]) == ("temperature", 59, "°F")
    assert "the temperature is between 59 and" in trends["advice"][0]


async def test_a_call_that_is_unclear_about_its_target_is_refused(set_up_bed):
    bedroom = await set_up_bed("Left", "Right")
    call = bedroom.call
    assert await refused(call("get_report")) == "choose_sleeper"
    assert await refused(call("get_report", device_id="gone")) == "unknown_device"
    backwards = {"start": "2026-11-02 00:00", "end": "2026-11-01 00:00"}
    assert await refused(call("delete_nights", **backwards)) == "end_before_start"
    report = await call("get_report", device_id=bedroom.device_id(1))
    assert report["sleeper"] == "Right"

    guest = await set_up_bed("Guest", title="Guest bed", feeds=())
    assert await refused(call("calibrate")) == "choose_device"
    assert (await call("get_report", device_id=guest.device_id()))["sleeper"] == "Guest"

    for room in (bedroom, guest):
        await room.hass.config_entries.async_unload(room.entry.entry_id)
    assert await refused(call("get_report")) == "no_bed"


async def test_only_an_admin_may_delete_import_or_export(bedroom, hass_read_only_user):
    context = Context(user_id=hass_read_only_user.id)
    for action, data in (
        ("delete_nights", {"start": "2026-11-02 03:00"}),
        ("export_nights", {"path": "nights.csv"}),
        ("import_recording", {"path": "nights.json"}),
    ):
        with pytest.raises(Unauthorized):
            await bedroom.call(action, context, **data)


async def test_nights_are_only_shown_to_those_who_may_see_the_entities(
    bedroom, hass_read_only_user
):
    context = Context(user_id=hass_read_only_user.id)
    assert (await bedroom.call("get_report", context))["sleeper"] == "Left"

    only_state = {"entity_ids": {"sensor.left_sleep_state": True}}
    hass_read_only_user.mock_policy({"entities": only_state})
    for action in ("get_report", "get_trends"):
        with pytest.raises(Unauthorized):
            await bedroom.call(action, context)
    with pytest.raises(UnknownUser):
        await bedroom.call("get_report", Context(user_id="nobody"))
