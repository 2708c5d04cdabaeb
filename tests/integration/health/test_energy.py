import sqlite3
from unittest.mock import patch

import numpy as np
import pytest
from homeassistant.exceptions import ServiceValidationError

from custom_components.sleep_radar.dsp.activity.records import Activity, Stretch
from custom_components.sleep_radar.health import health_of
from tests.dsp.activity.gaits import gait

from ..bedroom import HOUR, MINUTE
from ..nights import make_night, seconds
from .steps import open_health, push, submit, switch_on, webhook_path

ENERGY = "sensor.left_active_energy"
DAY_STARTED = "sensor.left_day_started"


def kcal(bedroom, entity_id=ENERGY):
    return float(bedroom.state(entity_id))


def minutes(bedroom):
    activities = bedroom.hass.states.get(ENERGY).attributes["activities"]
    return {name: figures["minutes"] for name, figures in activities.items()}


async def test_a_phones_walk_counts_once_for_its_owner(set_up_bed, hass_client_no_auth):
    bedroom = await set_up_bed("Left", "Right")
    await switch_on(bedroom, "active_energy", who=1)
    path = await switch_on(bedroom, "active_energy")
    client, start_s = await hass_client_no_auth(), bedroom.now - 10 * MINUTE
    for minute in (0, 2, 1, 1, 4, 3):
        await push(client, path, *gait(MINUTE, start_s + minute * MINUTE))
    await bedroom.wait(MINUTE)
    walked = kcal(bedroom)
    assert (minutes(bedroom), kcal(bedroom, "sensor.right_active_energy")) == (
        {"walking": 5},
        0,
    )
    assert 7 < walked < 15

    await bedroom.restart()
    await push(client, path, *gait(MINUTE, start_s))
    await bedroom.wait(MINUTE)
    assert kcal(bedroom) == walked
    assert health_of(bedroom.bed).overview(0)["energy"]["stretches"] == [
        {"activity": "walking", "start_s": start_s, "end_s": start_s + 5 * MINUTE}
    ]

    await bedroom.call(
        "log_activity",
        device_id=bedroom.device_id(0),
        activity="stairs",
        start="2026-11-02 21:50",
        duration={"minutes": 2},
    )
    assert minutes(bedroom) == {"stairs": 2, "walking": 3}
    assert kcal(bedroom) > 1.5 * walked


async def test_bad_pushes_are_refused_and_change_nothing(bedroom, hass_client_no_auth):
    path = await switch_on(bedroom, "active_energy")
    client = await hass_client_no_auth()
    answers = [
        await client.post(path, data=b"{"),
        await client.post(path, data=b" " * 8_000_001),
        await client.get(path),
    ]
    with patch("custom_components.sleep_radar.sources.phone.MAX_WAITING_MESSAGES", 0):
        answers.append(await client.post(path, json={"payload": []}))
    assert [answer.status for answer in answers] == [400, 413, 405, 429]
    await push(client, path, *gait(MINUTE, bedroom.now - MINUTE))
    await bedroom.restart()
    assert minutes(bedroom) == {"walking": 1}


async def test_a_new_address_ends_the_old_one(bedroom, hass_client_no_auth):
    old, flows = (
        await switch_on(bedroom, "active_energy"),
        bedroom.hass.config_entries.options,
    )
    form = await submit(flows, await open_health(bedroom), {"active_energy": True})
    assert webhook_path(form) == old
    form = await submit(flows, form, {"new_address": True})
    await submit(flows, form, {})
    client = await hass_client_no_auth()
    await push(client, old, *gait(MINUTE, bedroom.now - HOUR))
    await push(client, webhook_path(form), *gait(2 * MINUTE, bedroom.now - 2 * MINUTE))
    await bedroom.wait(MINUTE)
    assert minutes(bedroom) == {"walking": 2}


async def test_a_walk_waits_while_the_history_cannot_be_written(
    bedroom, hass_client_no_auth, caplog
):
    path = await switch_on(bedroom, "active_energy")
    await push(await hass_client_no_auth(), path, *gait(2 * MINUTE, bedroom.now - HOUR))
    full = sqlite3.OperationalError("database or disk is full")
    with patch(
        "custom_components.sleep_radar.history.facts.put_records", side_effect=full
    ):
        for _ in range(2):
            await bedroom.wait(MINUTE)
    assert caplog.text.count("Health figures wait") == 1
    await bedroom.wait(MINUTE)
    assert minutes(bedroom) == {"walking": 2}


async def test_energy_resets_on_getting_up_and_not_at_midnight(bedroom):
    await bedroom.seed(make_night("2026-11-01 23:00"))
    await switch_on(bedroom, "active_energy", "personal_day")
    await bedroom.call("log_activity", activity="cycling", duration={"minutes": 30})
    # The Compendium's 7 MET, less the 1 of resting, for 70 kg and half an hour.
    assert kcal(bedroom) == pytest.approx(6 * 70 / 2, rel=0.1)
    await bedroom.wait_until("2026-11-03 01:00")
    await bedroom.seed(make_night("2026-11-02 14:00", 1.5))
    await bedroom.wait(MINUTE)
    assert bedroom.state(DAY_STARTED) == "2026-11-02T07:00:00+00:00"
    assert minutes(bedroom) == {"cycling": 30}

    await bedroom.sleep_a_night(3.5)
    assert bedroom.state(DAY_STARTED).startswith("2026-11-03T04:3")
    assert kcal(bedroom) == 0
    assert bedroom.hass.states.get(ENERGY).attributes["last_reset"] == bedroom.state(
        DAY_STARTED
    )


async def test_a_log_can_be_corrected_and_deleted_and_counts_as_it_passes(bedroom):
    await switch_on(bedroom, "active_energy")
    for activity, length in (("running", HOUR), ("walking", 20 * MINUTE)):
        await bedroom.call(
            "log_activity", activity=activity, start="2026-11-02 21:30", duration=length
        )
    assert minutes(bedroom) == {"walking": 20, "running": 10}
    await bedroom.wait(HOUR)
    assert minutes(bedroom) == {"walking": 20, "running": 40}
    await bedroom.call(
        "delete_nights", start="2026-11-02 21:00", end="2026-11-02 23:00"
    )
    assert kcal(bedroom) == 0


async def test_logs_that_cannot_count_are_refused(bedroom):
    with pytest.raises(ServiceValidationError, match="Switch on active energy"):
        await bedroom.call("log_activity", activity="walking", duration=60)
    await switch_on(bedroom, "active_energy")
    with pytest.raises(ServiceValidationError, match="future"):
        await bedroom.call(
            "log_activity", activity="walking", duration=60, start="2027-01-01 00:00"
        )


async def test_an_imported_recording_counts_once(bedroom, tmp_path):
    bedroom.hass.config.allowlist_external_dirs = {str(tmp_path)}
    path = tmp_path / "walk.csv"
    rows = np.column_stack(gait(3 * MINUTE, bedroom.now - HOUR))
    header = "time,acc_x [g],acc_y [g],acc_z [g]"
    np.savetxt(path, rows, "%.3f", ",", header=header, comments="")
    await switch_on(bedroom, "active_energy")
    for _ in range(2):
        await bedroom.call("import_recording", path=str(path))
    assert minutes(bedroom) == {"walking": 3}


async def test_sensed_sleep_starts_a_day_only_where_the_bed_saw_none(bedroom):
    await switch_on(bedroom, "personal_day")
    start_s = seconds("2026-11-02 01:00")
    asleep = [
        Stretch(
            start_s + n * MINUTE, start_s + (n + 1) * MINUTE, Activity.LYING, 0, 0.01
        )
        for n in range(8 * 60)
    ]
    await health_of(bedroom.bed).async_import(bedroom.bed.sleepers[0], asleep)
    assert bedroom.state(DAY_STARTED) == "2026-11-02T09:00:00+00:00"
    await bedroom.seed(make_night("2026-11-01 23:00"))
    await bedroom.hass.async_block_till_done()
    assert bedroom.state(DAY_STARTED) == "2026-11-02T07:00:00+00:00"
