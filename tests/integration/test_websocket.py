"""What the card is sent, and who may have it."""

from dataclasses import replace

import pytest
from homeassistant.helpers import device_registry as dr

from custom_components.sleep_radar.dsp.room import CauseKind
from custom_components.sleep_radar.dsp.sleep.records import (
    Awakening,
    Cause,
    Cough,
    Doubt,
    Exposure,
    SensorStatus,
    Trust,
)

from .bedroom import HOUR, MINUTE
from .nights import make_night, seconds
from .users import token_of, user_who_sees_only, user_with

BOILER = Cause(0, "climate.boiler", CauseKind.CLIMATE, "Boiler", "heating")
GUILTY = Exposure("climate.boiler", CauseKind.CLIMATE, "Boiler", "heating", 3, 3, 0.02)
INNOCENT = Exposure("switch.fridge", CauseKind.APPLIANCE, "Fridge", "on", 12, 0, 0.1)


class Card:
    """A browser's end of the websocket."""

    def __init__(self, socket):
        self.socket = socket

    async def send(self, command, **fields):
        await self.socket.send_json_auto_id(
            {"type": f"sleep_radar/{command}", **fields}
        )
        return await self.socket.receive_json()

    async def ask(self, command, **fields):
        reply = await self.send(command, **fields)
        assert reply["success"], reply
        return reply["result"]

    async def events(self):
        """Everything that subscriptions have sent since the last call."""
        await self.socket.send_json_auto_id({"type": "ping"})
        events = []
        while (message := await self.socket.receive_json())["type"] != "pong":
            events.append(message["event"])
        return events

    async def sleepers(self):
        return (await self.events())[-1]["sleepers"]


@pytest.fixture
def open_card(evening, home, hass_ws_client):
    async def open_as(user=None):
        token = await token_of(home, user or user_with(home, {"all": {"read": True}}))
        return Card(await hass_ws_client(home, token))

    return open_as


def woken_by(cause, bedtime="2026-11-01 23:00", **figures):
    onset_s = seconds(bedtime) + 3 * HOUR
    waking = Awakening(onset_s, onset_s + 180, (cause,))
    return make_night(bedtime, wakings=[waking], **figures)


async def test_there_is_no_night_at_first(bedroom, open_card):
    card = await open_card()

    assert await card.ask("night", sleeper=bedroom.device_id(0)) == {"night": None}


async def test_last_night_comes_first_and_the_others_can_be_stepped_to(
    bedroom, open_card
):
    earlier = [make_night(f"2026-10-{day} 23:00", 7) for day in range(28, 32)]
    last, nap = woken_by(BOILER), make_night("2026-11-02 14:00", 1)
    await bedroom.seed(*earlier, last, nap)
    card, sleeper = await open_card(), bedroom.device_id(0)

    shown = await card.ask("night", sleeper=sleeper)
    before = await card.ask("night", sleeper=sleeper, start_s=shown["previous_s"])
    after = await card.ask("night", sleeper=sleeper, start_s=shown["next_s"])

    assert [each["title"] for each in (before, shown, after)] == [
        "night",
        "last_night",
        "nap",
    ]
    assert shown["night"]["awakenings"][0]["causes"][0]["name"] == "Boiler"
    assert shown["usual_sleep_s"] == earlier[0].summary.total_sleep_s
    assert before["usual_sleep_s"] is None
    assert after["next_s"] is None


async def test_a_night_that_is_gone_gives_way_to_the_latest(bedroom, open_card):
    await bedroom.seed(make_night("2026-10-20 23:00"))
    card = await open_card()

    shown = await card.ask("night", sleeper=bedroom.device_id(0), start_s=1)

    assert shown["night"]["summary"]["start_s"] == seconds("2026-10-20 23:00")
    assert shown["title"] == "night"


async def test_a_night_under_way_follows_last_night_and_has_no_made_up_waking(
    bedroom, open_card
):
    await bedroom.seed(make_night("2026-11-01 23:00"))
    await bedroom.go_to_bed()
    await bedroom.lie_still(HOUR)
    card, sleeper = await open_card(), bedroom.device_id(0)

    last = await card.ask("night", sleeper=sleeper)
    tonight = await card.ask("night", sleeper=sleeper, start_s=last["next_s"])

    assert (last["title"], tonight["title"]) == ("last_night", "in_progress")
    assert tonight["night"]["awakenings"] == []


async def test_card_and_sensor_agree_on_the_final_stages(bedroom, open_card):
    await bedroom.sleep_a_night(hours=4)
    card = await open_card()

    night = (await card.ask("night", sleeper=bedroom.device_id(0)))["night"]

    stages = night["timeline"]["stages"]
    asleep_s = 30 * sum(s not in ("awake", "out_of_bed", "unknown") for s in stages)
    assert asleep_s == night["summary"]["total_sleep_s"]
    assert asleep_s == bedroom.bed.nights.last(bedroom.bed.sleepers[0]).total_sleep_s


async def test_a_huge_night_travels_whole(bedroom, open_card):
    start_s = seconds("2026-11-01 20:00")
    wakings = [
        Awakening(start_s + 240 * n, start_s + 240 * n + 60, (BOILER,))
        for n in range(200)
    ]
    coughs = [
        Cough(start_s + 100 * n, start_s + 100 * n + 1, 60, "soft", n, False)
        for n in range(500)
    ]
    await bedroom.seed(make_night(start_s, 14, wakings=wakings, coughs=coughs))
    card = await open_card()

    night = (await card.ask("night", sleeper=bedroom.device_id(0)))["night"]

    assert (len(night["awakenings"]), len(night["coughs"])) == (200, 500)


async def test_trends_cover_the_days_asked_for_and_only_suspects_that_woke(
    bedroom, open_card
):
    await bedroom.seed(
        *(
            make_night(f"2026-10-{day} 23:00", exposures=(INNOCENT, GUILTY))
            for day in range(20, 32)
        ),
        make_night("2026-11-01 23:00"),
    )
    card = await open_card()

    week = await card.ask("trends", sleeper=bedroom.device_id(0), days=7)

    (boiler,) = week["trends"]["disturbers"]
    assert len(week["nights"]) == week["trends"]["nights"] == 7
    assert (boiler["name"], boiler["passes"], boiler["wakings"]) == ("Boiler", True, 18)


@pytest.mark.parametrize("days", [0, 367, "7", None])
async def test_a_silly_period_is_refused(bedroom, open_card, days):
    card = await open_card()

    reply = await card.send("trends", sleeper=bedroom.device_id(0), days=days)

    assert reply["error"]["code"] == "invalid_format"


async def test_the_list_follows_new_nights_reloads_and_new_beds(
    bedroom, set_up_bed, open_card
):
    card = await open_card()
    await card.ask("sleepers")
    (first,) = await card.sleepers()

    await bedroom.restart()
    (reloaded,) = await card.sleepers()
    await bedroom.seed(make_night("2026-11-01 23:00"))
    (with_night,) = await card.sleepers()
    await set_up_bed("Guest", title="Spare")

    assert first["revision"] < reloaded["revision"] < with_night["revision"]
    assert [sleeper["name"] for sleeper in await card.sleepers()] == ["Left", "Guest"]


async def test_the_users_own_sleeper_comes_first_under_their_chosen_name(
    home, set_up_bed, open_card
):
    user = user_with(home, True)
    home.states.async_set("person.me", "home", {"user_id": user.id})
    bedroom = await set_up_bed("Left", {"name": "Right", "person": "person.me"})
    dr.async_get(home).async_update_device(bedroom.device_id(1), name_by_user="Window")
    bedroom.source.hardware = replace(bedroom.source.hardware, simulated=True)
    card = await open_card(user)

    await card.ask("sleepers")

    listed = [(each["name"], each["simulated"]) for each in await card.sleepers()]
    assert listed == [("Window", True), ("Left", True)]


async def test_live_sends_each_second_of_the_wave_once(bedroom, open_card):
    await bedroom.go_to_bed()
    card = await open_card()
    await card.ask("live", sleeper=bedroom.device_id(0))

    await bedroom.lie_still(3, step_s=1, chest_mm=(0.0, 1.0), distance_m=0.6)

    events = await card.events()
    times_s = [second["time_s"] for event in events for second in event["wave"]]
    assert times_s == [bedroom.now - ago for ago in range(MINUTE + 3, 0, -1)]
    assert events[-1]["wave"][-1]["chest_mm"] == [0.0, 1.0]
    assert events[-1]["seen"] == [{"name": "Left", "distance_m": 0.6, "selected": True}]


async def test_live_says_when_it_cannot_know_and_outlasts_a_reload(bedroom, open_card):
    await bedroom.go_to_bed()
    card = await open_card()
    await card.ask("live", sleeper=bedroom.device_id(0))

    await bedroom.set_available(False)
    offline = (await card.events())[-1]
    await bedroom.set_available(True)
    await bedroom.restart()
    await bedroom.lie_still(5)
    back = (await card.events())[-1]
    await bedroom.switch("switch.bed_tracking", False)
    paused = (await card.events())[-1]

    assert (offline["state"], offline["tracking"]) == (None, True)
    assert back["state"]["state"] == "awake"
    assert paused["tracking"] is False


async def test_a_sleeper_is_hidden_from_a_user_who_may_not_read_them(
    home, set_up_bed, open_card
):
    bedroom = await set_up_bed("Left", "Right")
    await bedroom.lie_still(MINUTE, who=None, distance_m=0.6)
    card = await open_card(user_who_sees_only(home, bedroom.device_id(0)))

    for command, fields in {
        "night": {},
        "trends": {"days": 7},
        "health": {},
        "live": {},
    }.items():
        reply = await card.send(command, sleeper=bedroom.device_id(1), **fields)
        assert reply["error"]["code"] == "unauthorized"
    await card.ask("sleepers")
    assert [sleeper["name"] for sleeper in await card.sleepers()] == ["Left"]
    await card.ask("live", sleeper=bedroom.device_id(0))
    assert [each["name"] for each in (await card.events())[-1]["seen"]] == ["Left"]


async def test_a_cause_is_nameless_for_a_user_who_may_not_read_its_entity(
    home, bedroom, open_card
):
    partner = Cause(0, "sleeper:1", CauseKind.PARTNER, action="moved", via=BOILER)
    await bedroom.seed(
        woken_by(BOILER, "2026-10-31 23:00", exposures=(GUILTY,)),
        woken_by(partner, exposures=(GUILTY,)),
    )
    sleeper = bedroom.device_id(0)
    card = await open_card(user_who_sees_only(home, sleeper))

    last = await card.ask("night", sleeper=sleeper)
    before = await card.ask("night", sleeper=sleeper, start_s=last["previous_s"])
    trends = await card.ask("trends", sleeper=sleeper, days=7)

    assert "boiler" not in str([last, before, trends]).lower()
    assert before["night"]["awakenings"][0]["causes"][0]["kind"] == "climate"


async def test_an_unknown_sleeper_is_an_error(bedroom, open_card):
    card = await open_card()

    reply = await card.send("night", sleeper=bedroom.device_id())

    assert reply["error"]["code"] == "home_assistant_error"


async def test_health_is_empty_until_it_is_switched_on(bedroom, open_card):
    card = await open_card()

    assert await card.ask("health", sleeper=bedroom.device_id(0)) == {}


async def test_an_edited_night_is_found_by_its_old_start_and_hides_what_it_must(
    home, set_up_bed, open_card
):
    bedroom = await set_up_bed({"name": "Left", "person": "person.left"}, "Right")
    sleeper, nap = bedroom.device_id(0), make_night("2026-11-01 09:00", 1)
    await bedroom.seed(woken_by(BOILER, "2026-10-31 23:00"), nap, woken_by(BOILER))
    for edit in (
        {"edit": "move_start", "start": "2026-10-31 22:00"},
        {
            "edit": "reject_cause",
            "waking": "2026-11-01 02:00",
            "cause_entity_id": BOILER.source,
        },
    ):
        await bedroom.call("edit_night", device_id=sleeper, **edit)
    user = user_who_sees_only(home, sleeper)
    home.states.async_set("person.left", "home", {"user_id": user.id})
    card = await open_card(user)

    shown = await card.ask(
        "night", sleeper=sleeper, start_s=seconds("2026-10-31 23:00")
    )
    await card.ask("sleepers")

    assert [edit["kind"] for edit in shown["edits"]] == ["move_start", "reject_cause"]
    assert [other["start_s"] for other in shown["neighbours"]] == [nap.summary.start_s]
    assert "boiler" not in str(shown).lower()
    (own,) = await card.sleepers()
    assert (own["may_edit"], own["partner"]) == (
        True,
        {"name": None, "may_edit": False},
    )


async def test_trends_leave_out_a_doubted_night_and_say_so(bedroom, open_card):
    doubted = make_night("2026-11-01 23:00", 20, doubt=Doubt.TOO_LONG, score=None)
    await bedroom.seed(make_night("2026-10-31 23:00"), doubted)
    card = await open_card()

    answer = await card.ask("trends", sleeper=bedroom.device_id(0), days=7)

    assert (answer["trends"]["nights"], len(answer["nights"]), answer["doubted"]) == (
        1,
        1,
        1,
    )


async def test_the_live_view_lists_the_sensors_and_names_those_the_user_may_read(
    home, bedroom, open_card, monkeypatch
):
    sleeper = bedroom.device_id(0)
    home.states.async_set(
        "sensor.scale", "81", {"friendly_name": "Scale", "unit_of_measurement": "kg"}
    )
    sensors = (
        SensorStatus("sensor.scale", "load", 81.0),
        SensorStatus("binary_sensor.secret", "presence", 1.0, Trust.STUCK),
        SensorStatus("", "heart_rate", 58.0),
    )
    await bedroom.lie_still(1)
    # Not set as a state, which the bed's next report would replace.
    monkeypatch.setattr(bedroom.bed.live, "sensors", lambda _sleeper: sensors)
    card = await open_card(
        user_with(
            home, {"device_ids": {sleeper: True}, "entity_ids": {"sensor.scale": True}}
        )
    )

    await card.ask("live", sleeper=sleeper)

    (live,) = await card.events()
    assert [
        (s["name"], s["value"], s.get("unit"), s["trust"]) for s in live["sensors"]
    ] == [
        ("Scale", 81, "kg", "trusted"),
        (None, None, None, "stuck"),
        (None, 58, None, "trusted"),
    ]
    assert "secret" not in str(live)


async def test_a_radars_own_signals_stand_in_the_list_of_sensors(bedroom, open_card):
    await bedroom.lie_still(3)
    card = await open_card()

    await card.ask("live", sleeper=bedroom.device_id(0))

    (live,) = await card.events()
    assert {sensor["role"]: sensor["value"] for sensor in live["sensors"]} == {
        "presence": 1,
        "movement": 0,
        "breathing_rate": 14,
        "heart_rate": 58,
    }
