"""What a story says is what the truth and the observations hold."""

import json

import numpy as np
import pytest

from sleep_radar_dsp.errors import InputError
from sleep_radar_dsp.observation import BreathingPause, Observation, Presence
from sleep_radar_dsp.room import (
    NODE_LIGHT,
    NODE_SOUND,
    NODE_TEMPERATURE,
    RoomEvent,
    RoomReading,
    SoundKind,
)
from sleep_radar_dsp.sleep.stages import Stage
from sleep_radar_lab.simulator import HOUR, MINUTE, Scenario, recordings
from sleep_radar_lab.simulator.room import known_at
from sleep_radar_lab.simulator.stories import STORIES, night
from sleep_radar_lab.simulator.truth import Waking


def test_a_night_happens_as_told():
    room = Scenario(HOUR, start_s=10_000)
    sleeper = room.sleeper().goes_to_bed(60).falls_asleep(300).wakes(900, for_s=100)
    sleeper.leaves_bed(1500, for_s=200).falls_asleep(2000).wakes(3000).leaves_bed(3300)
    (truth,) = room.truth().sleepers

    assert truth.stays == ((10_060, 11_510), (11_700, 13_310))
    assert truth.wakings == (
        Waking(10_900, 11_000, None),
        Waking(11_500, 12_000, None),
        Waking(13_000, None, None),
    )
    assert truth.total_sleep_s == 600 + 500 + 1000
    assert truth.stages[1:3] == (Stage.OUT_OF_BED, Stage.AWAKE)
    assert truth.stages[10] is Stage.N1


def test_events_wake_only_those_named_and_asleep():
    room = Scenario(HOUR)
    near, far = room.sleeper().falls_asleep(0), room.sleeper().falls_asleep(1000)
    room.light(500, wakes=[near, far]).noise(1500).device(
        "climate.boiler", 2000, wakes=far
    )
    room.temperature(2500, by_c=3, over_s=200, wakes=near)
    first, second = room.truth().sleepers

    assert [(w.onset_s, w.cause) for w in first.wakings] == [
        (502, NODE_LIGHT),
        (2702, NODE_TEMPERATURE),
    ]
    assert [(w.onset_s, w.cause) for w in second.wakings] == [(2002, "climate.boiler")]


def test_a_suspect_wakes_by_its_chance():
    room = Scenario(100 * HOUR)
    room.sleeper(restless=0).falls_asleep(0)
    room.suspect("climate.boiler", 100, wake_chance=0.5).suspect("switch.fridge", 300)
    causes = [waking.cause for waking in room.truth().sleepers[0].wakings]

    assert set(causes) == {"climate.boiler"}
    assert 30 < len(causes) < 70


@pytest.mark.parametrize("sparse", [False, True])
def test_the_room_reports_in_order_and_sees_each_change_at_once(sparse):
    room = (
        Scenario(600)
        .light(100, lx=80)
        .noise(200, level_db=70)
        .device("switch.washing_machine", 300)
    )
    inputs = list(room.room_inputs(sparse))
    levels = {
        (i.source, i.time_s): i.value for i in inputs if isinstance(i, RoomReading)
    }

    assert list(map(known_at, inputs)) == sorted(map(known_at, inputs))
    assert [levels[NODE_LIGHT, t] for t in (99, 100, 160)] == pytest.approx(
        [0.2, 80, 0.2], rel=0.1
    )
    assert [levels[NODE_SOUND, t] for t in (199, 200)] == pytest.approx([30, 70], abs=3)
    assert [(i.time_s, i.name) for i in inputs if isinstance(i, RoomEvent)] == [
        (300, "Washing machine")
    ]
    assert (len(levels) < 300) == sparse


def test_sounds_have_owners_and_snores_keep_time_with_breathing():
    room = Scenario(300)
    room.sleeper().coughs(20, times=2)
    room.sleeper().falls_asleep(100).snores(0, for_s=200)
    truth = room.noise(50, kind=SoundKind.COUGH).truth()
    snores = [o.sound for o in truth.sounds if o.sound.kind is SoundKind.SNORE]
    chest = np.concatenate(
        [o.chest_mm or [np.nan] * 5 for o in room.observations() if o.sleeper == 1]
    )

    assert [o.sleeper for o in truth.sounds] == [0, 0, None] + [1] * len(snores)
    assert len(snores) == pytest.approx(100 * 16.5 / 60, abs=3)
    assert (
        np.nanmin([chest[int(5 * s.end_s)] - chest[int(5 * s.start_s)] for s in snores])
        > 0
    )


def test_stages_differ_in_rates_and_in_their_variability():
    room = Scenario(3 * HOUR)
    sleeper = room.sleeper(restless=0).falls_asleep(0)
    sleeper.sleeps_in(Stage.N3, 0, HOUR).sleeps_in(Stage.REM, HOUR, HOUR).wakes(
        2 * HOUR
    )
    (truth,) = room.truth().sleepers
    from_s = HOUR * np.arange(3)[:, None] + np.arange(300, 3500, 20)
    deep, rem, awake = truth.heart_bpm(from_s, from_s + 20)
    breaths = truth.breaths_per_min(from_s, from_s + 20)

    assert deep.mean() + 2 < rem.mean() < awake.mean()
    assert np.diff(rem).std() > 2 * np.diff(deep).std()
    assert np.diff(breaths[1]).std() > 2 * np.diff(breaths[0]).std()


def test_observations_show_what_a_radar_could():
    room = Scenario(20 * MINUTE).radar_fails(1000, for_s=50)
    sleeper = room.sleeper(restless=0, variability=0).goes_to_bed(30).turns_over(200)
    sleeper.stops_breathing(300, 20).hides_pulse(400, 60).fades(500, 100)
    sleeper.breathes_at(20, 700).heart_beats_at(80, 700).leaves_bed(1100)
    seen = {o.time_s: o for o in room.observations()}

    assert [seen[t].presence for t in (10, 35, 150, 203, 550, 1105, 1150)] == [
        "absent", "moving", "still", "moving", "absent", "moving", "absent",
    ]  # fmt: skip
    assert (seen[150].breaths_per_min, seen[900].breaths_per_min) == pytest.approx(
        (14, 20), abs=0.6
    )
    assert (seen[150].heart_bpm, seen[900].heart_bpm) == pytest.approx(
        (60, 80), abs=2.5
    )
    assert seen[150].beat_intervals_ms == (1000,)
    assert (seen[203].heart_bpm, seen[430].heart_bpm, seen[315].breaths_per_min) == (
        None,
    ) * 3
    assert [o.pause for o in seen.values() if o.pause] == [BreathingPause(300, 320)]
    assert set(range(1200)) - seen.keys() == set(range(1000, 1050))
    assert all(o.movement == 0 for o in seen.values() if o.presence is Presence.ABSENT)


def test_keeping_still_stops_the_fidgeting_of_somebody_awake():
    room = Scenario(HOUR)
    room.sleeper().keeps_still(1800)
    movement = room.truth().sleepers[0].movement

    assert 0.03 < (movement[:1800] > 0).mean() < 0.2
    assert not movement[1800:].any()


@pytest.mark.parametrize("duration_s", [1, 45, 600])
@pytest.mark.parametrize("name", STORIES)
def test_every_named_scenario_renders_at_any_length(name, duration_s):
    room = Scenario(duration_s, seed=duration_s)
    STORIES[name](room)
    observations = [
        i for i in room.bed_inputs(detail=True) if isinstance(i, Observation)
    ]

    assert len(observations) == duration_s * len(room.sleepers)
    assert np.isfinite(next(room.echoes()).iq).all()
    assert (
        json.loads(json.dumps(room.truth().plain(), allow_nan=False))["duration_s"]
        == duration_s
    )


def test_a_whole_night_has_a_usual_share_of_each_stage():
    room = Scenario(8 * HOUR)
    night(room)
    stages = [stage for stage in room.truth().sleepers[0].stages if stage.is_sleep]

    assert 0.1 < stages.count(Stage.N3) / len(stages) < 0.3
    assert 0.12 < stages.count(Stage.REM) / len(stages) < 0.3


def test_impossible_stories_are_refused():
    with pytest.raises(InputError, match="lasts from"):
        Scenario(float("nan"))
    with pytest.raises(ValueError, match="cannot wake"):
        Scenario(60).sleeper().wakes(-1)


def test_real_breathing_and_beats_keep_their_rates_however_long_they_repeat(data_dir):
    path = data_dir / "wearable/bidmc/bidmc01.npz"
    room = Scenario(HOUR)
    room.sleeper().follows(recordings.bidmc(path)).stops_breathing(1000, 30)
    (truth,) = room.truth().sleepers
    chest = [o.chest_mm for o in room.observations() if 1002 <= o.time_s < 1028]

    assert truth.heart_bpm(0, HOUR) == pytest.approx(
        np.load(path)["monitor_hr"].mean(), abs=1
    )
    assert truth.breaths_per_min(0, HOUR) == pytest.approx(
        np.load(path)["monitor_rr"].mean(), abs=1
    )
    assert np.ptp(chest) == 0


def test_real_nights_keep_their_stages_and_beats(data_dir):
    beats = recordings.slpdb(data_dir / "sleep/slpdb/slp01a.npz")
    scored = recordings.dod(data_dir / "sleep/dod/dodh.npz")[0]
    room = Scenario(2 * HOUR)
    room.sleeper().follows(beats)
    room.sleeper().follows(scored)
    first, second = room.truth().sleepers

    assert np.isin(beats.beats_s[:-1].round(3), first.beats_s.round(3)).all()
    assert [stage.is_sleep for stage in second.stages] == list(scored.stages[:240] > 0)


def test_with_a_real_night_nothing_made_up_gives_the_stage_away():
    def observed(stage):
        real = recordings.Recording(
            "night",
            stages=np.tile(np.array([2, stage], np.int8), 10),
            heart_bpm=np.array([[0, 600], [55, 65]], float),
            counts=np.array([0, 0, 90.0, np.nan, 5]),
        )
        room = Scenario(600)
        room.sleeper().follows(real)
        return list(room.observations())

    assert observed(0) == observed(3) == observed(4)
    assert {
        int(o.time_s // 30) for o in observed(0) if o.presence is Presence.MOVING
    } == {2, 4}
