"""Changing a bed."""

from homeassistant.helpers import (
    device_registry as dr,
)

from custom_components.sleep_radar.history import nights

from .bedroom import HOUR
from .nights import make_night
from .paired import change_options, pair_with


async def menu_of(home, entry):
    return (await home.config_entries.options.async_init(entry.entry_id))[
        "menu_options"
    ]


async def test_a_renamed_sleeper_keeps_their_nights_and_the_night_under_way(
    home, bedroom
):
    await bedroom.seed(make_night("2026-11-01 23:00"))
    await bedroom.go_to_bed()

    step = await change_options(home, bedroom.entry, "first_sleeper", name="  ")
    assert step["errors"] == {"name": "invalid_name"}
    await change_options(
        home, bedroom.entry, "first_sleeper", name="Sleeper 1", age=40.0
    )
    await bedroom.lie_still(5)

    (sleeper,) = bedroom.bed.sleepers
    assert (sleeper.name, sleeper.age) == ("Sleeper 1", 40)
    assert dr.async_get(home).async_get(bedroom.device_id(0)).name == "Sleeper 1"
    assert bedroom.state("sensor.left_sleep_score") == "85"
    assert bedroom.event_types() == ["went_to_bed"]


async def test_a_couple_that_swaps_sides_takes_their_nights_along(home, set_up_bed):
    bedroom = await set_up_bed("Left", "Right")
    step = await change_options(home, bedroom.entry, "second_sleeper", name="left")
    assert step["errors"] == {"name": "name_taken"}
    await bedroom.go_to_bed(who=0)
    await bedroom.lie_still(4 * HOUR, who=0)

    await change_options(home, bedroom.entry, "swap_sides")
    await bedroom.go_to_bed(who=0)

    assert float(bedroom.state("sensor.left_total_sleep")) > 3.8
    assert bedroom.state("sensor.right_total_sleep") == "unknown"
    assert bedroom.state("binary_sensor.right_in_bed") == "on"
    assert bedroom.state("binary_sensor.left_in_bed") == "off"


async def test_a_sleeper_who_is_removed_is_erased(home, node):
    entry = await pair_with(home, node.host, node.port, node.new_code())
    assert "remove_sleeper" not in await menu_of(home, entry)
    await change_options(home, entry, "add_sleeper", name="Right")
    assert "add_sleeper" not in await menu_of(home, entry)
    bed = entry.runtime_data
    left, right = bed.sleepers
    for sleeper in bed.sleepers:
        await bed.nights.async_add(sleeper, [make_night("2026-01-01 23:00")])

    await change_options(home, entry, "remove_sleeper", sleeper=left.id)

    assert home.states.get("sensor.left_sleep_score") is None
    assert home.states.get("sensor.right_sleep_score").state == "85"
    assert not await bed.history.async_run(lambda db: nights.summaries(db, left.id))
    assert [sleeper.id for sleeper in entry.runtime_data.sleepers] == [right.id]


async def test_the_zone_is_two_distances_or_none(home, node):
    entry = await pair_with(home, node.host, node.port, node.new_code())
    for wrong in ({"nearest_m": 0.4}, {"nearest_m": 1.0, "farthest_m": 0.4}):
        step = await change_options(home, entry, "zone", **wrong)
        assert step["errors"] == {"base": "invalid_zone"}

    await change_options(home, entry, "zone", nearest_m=0.4, farthest_m=1.2)
    assert entry.options["zone_m"] == [0.4, 1.2]
    await change_options(home, entry, "zone")
    assert entry.options["zone_m"] is None


async def test_each_form_keeps_what_the_others_saved(home, set_up_bed):
    bedroom = await set_up_bed(suspects=["light.hall"], room_sensors=["sensor.lux"])
    entry = bedroom.entry

    await change_options(home, entry, "privacy", retention_days=30, llm_tools=True)
    await change_options(home, entry, "room", suspects=["climate.boiler"])
    assert entry.options["retention_days"] == 30
    assert (entry.options["suspects"], entry.options["room_sensors"]) == (
        ["climate.boiler"],
        [],
    )

    await change_options(home, entry, "privacy")
    assert entry.options["retention_days"] is None
    assert entry.options["suspects"] == ["climate.boiler"]


async def test_nights_expire_when_they_are_older_than_the_retention(set_up_bed):
    bedroom = await set_up_bed(retention_days=2)
    await bedroom.seed(make_night("2026-10-30 23:00"), make_night("2026-11-01 23:00"))

    await bedroom.wait(10)
    assert (await bedroom.call("get_trends"))["nights"] == 1
    await bedroom.wait(48 * HOUR)
    assert bedroom.state("sensor.left_total_sleep") == "unknown"
