"""What a bed leaves in the recorder: statistics, and not too many states."""

import random
import sys
from datetime import UTC, datetime

import pytest
from homeassistant.components.recorder.statistics import (
    async_import_statistics,
    statistics_during_period,
)
from homeassistant.const import EVENT_STATE_CHANGED
from homeassistant.helpers.json import json_bytes
from pytest_homeassistant_custom_component.common import async_capture_events
from pytest_homeassistant_custom_component.components.recorder.common import (
    async_wait_recording_done,
)

from custom_components.sleep_radar.dsp.observation import Observation, Presence
from custom_components.sleep_radar.dsp.room import Sound, SoundKind
from custom_components.sleep_radar.dsp.sleep.records import LiveState
from custom_components.sleep_radar.dsp.sleep.stages import SleepState, Stage

from .bedroom import HOUR, MINUTE
from .nights import make_night

TOTAL_SLEEP = "sleep_radar:bed_left_total_sleep"


async def points(home, statistic_id=TOTAL_SLEEP):
    await async_wait_recording_done(home)
    since = datetime(2026, 1, 1, tzinfo=UTC)
    found = await home.async_add_executor_job(
        statistics_during_period,
        home,
        since,
        None,
        {statistic_id},
        "hour",
        None,
        {"mean"},
    )
    return {
        f"{datetime.fromtimestamp(row['start'], UTC):%d %H:%M}": row["mean"]
        for row in found.get(statistic_id, [])
    }


async def test_each_main_sleep_is_one_point_also_in_a_half_hour_zone(
    recorder_mock, home, bedroom
):
    await home.config.async_set_time_zone("Asia/Kolkata")
    await bedroom.seed(
        make_night("2026-10-31 23:00", 8),
        make_night("2026-11-01 14:00", 1),
        make_night("2026-11-01 23:00", 6),
    )
    assert await points(home) == {"01 01:00": 7.833, "01 23:00": 5.833}


async def test_a_night_that_goes_on_after_a_break_is_one_night_and_one_point(
    recorder_mock, home, bedroom
):
    await bedroom.sleep_a_night(5 + 7 / 60)
    assert list(await points(home)) == ["03 03:00"]
    await bedroom.stay_away(43 * MINUTE)
    await bedroom.sleep_a_night(4 + 31 / 60)

    assert await points(home) == {"03 08:00": pytest.approx(9 + 38 / 60, abs=0.4)}
    assert len(bedroom.events("report_ready")) == 1


async def test_deleting_a_night_or_the_bed_erases_its_statistics(
    recorder_mock, home, bedroom
):
    await bedroom.seed(make_night("2026-10-31 23:00"), make_night("2026-11-01 23:00"))
    pulse = "sensor.left_heart_rate"
    metadata = {
        "has_sum": False,
        "mean_type": 1,
        "name": None,
        "source": "recorder",
        "statistic_id": pulse,
        "unit_class": None,
        "unit_of_measurement": "bpm",
    }
    hours = [
        {"start": datetime(2026, 11, day, 3, tzinfo=UTC), "mean": 58} for day in (1, 2)
    ]
    async_import_statistics(home, metadata, hours)

    await bedroom.call("delete_nights", start="2026-11-02 00:00")
    assert list(await points(home)) == ["01 07:00"]
    assert list(await points(home, pulse)) == ["01 03:00"]

    await home.config_entries.async_remove(bedroom.entry.entry_id)
    assert not await points(home)
    assert not await points(home, pulse)


async def test_a_bed_keeps_its_nights_even_if_the_recorder_has_changed(
    recorder_mock, home, set_up_bed, monkeypatch, caplog
):
    monkeypatch.setitem(
        sys.modules, "custom_components.sleep_radar.reports.recorder", None
    )

    bedroom = await set_up_bed()
    await bedroom.seed(make_night("2026-11-01 23:00"))

    assert bedroom.state("sensor.left_sleep_score") == "85"
    assert "cannot be given sleep statistics" in caplog.text


async def test_eight_hours_of_ever_changing_vitals_make_few_states(
    home, evening, bedroom
):
    changes = async_capture_events(home, EVENT_STATE_CHANGED)
    rng = random.Random(1)

    # Straight into the live state: 28,800 trips through the executor would take a minute.
    for second in range(8 * HOUR):
        evening.tick(1)
        moving = rng.random() < 0.1
        state = LiveState(
            SleepState.ASLEEP,
            [Stage.N2, Stage.N3, Stage.REM][second // 120 % 3],
            breaths_per_min=None if moving else rng.gauss(14, 2),
            heart_bpm=None if moving else rng.gauss(60, 9),
            snoring=second // 120 % 2 == 0,
            coughs=second // 60,
        )
        bedroom.bed.live.async_update(
            [state], [Observation(bedroom.now, 0, Presence.STILL)]
        )

    pulses = [c for c in changes if c.data["entity_id"] == "sensor.left_heart_rate"]
    assert len(pulses) > 500
    # Each of the 480 coughs would also be an event.
    assert len(changes) + 480 <= 3000


async def test_attributes_stay_small_after_the_worst_of_nights(home, evening, bedroom):
    start_s, inputs = bedroom.now, []
    # Every twelve minutes, a coughing fit and a minute and a half of tossing.
    for second in range(14 * HOUR):
        in_cycle, time_s = second % 720, start_s + second
        coughs = in_cycle in range(2, 56, 6)
        if coughs:
            inputs.append(Sound(time_s, time_s + 0.4, SoundKind.COUGH, 60.0))
        moving = in_cycle < 90 and second > 20 * MINUTE
        presence = Presence.MOVING if moving else Presence.STILL
        inputs.append(Observation(time_s, 0, presence, float(moving), 14.0, 58.0))
    evening.tick(14 * HOUR)
    await bedroom.feed(*inputs)
    await bedroom.leave_bed(12 * MINUTE)

    night = (await bedroom.call("get_report"))["night"]
    assert night["awakenings"] > 60
    assert night["coughs"] > 500
    assert max(len(json_bytes(s.attributes)) for s in home.states.async_all()) < 600
