"""Faults of similar products, from a history file to the causes. 47 is in test_judging."""

from datetime import UTC, datetime

import numpy as np
import pytest

from sleep_radar_dsp.analysis import analyze
from sleep_radar_dsp.sleep.evidence import judge

from .nights import DAY, HOUR

BEDTIME_S = datetime(2026, 11, 2, 23, tzinfo=UTC).timestamp()
MAT, ENERGY = "binary_sensor.bed_occupancy", "sensor.radar_move_energy"
WAKING_S = 1.5 * HOUR


@pytest.fixture
def judged(tmp_path):
    def judge_rows(rows):
        lines = (
            f"{entity_id},{state},{datetime.fromtimestamp(BEDTIME_S + at_s, UTC).isoformat()}\n"
            for entity_id, at_s, state in sorted(rows)
        )
        path = tmp_path / "history.csv"
        path.write_text("entity_id,state,last_changed\n" + "".join(lines))
        return judge(analyze(path).nights)

    return judge_rows


def causes(nights):
    return [cause for n in nights for a in n.awakenings for cause in a.causes]


def radar_night():
    """Return the rows of 3 h with six turns and a waking, and when each movement began."""
    rng = np.random.default_rng(0)
    turns = [(s, 6) for s in range(1900, 3 * HOUR - 600, 1500)]
    moves = [
        (0, 40),
        *turns,
        (WAKING_S, 30),
        (WAKING_S + 45, 20),
        (WAKING_S + 90, 20),
        (3 * HOUR - 30, 30),
    ]
    rows = [
        (MAT, -600, "off"),
        (MAT, 0, "on"),
        (MAT, 3 * HOUR, "off"),
        (ENERGY, -600, "0"),
    ]
    for at_s, length_s in moves:
        rows += [
            (ENERGY, at_s + s, str(rng.integers(40, 100))) for s in range(length_s)
        ]
        rows.append((ENERGY, at_s + length_s, "0"))
    return [*rows, ("sun.sun", 4 * HOUR, "above_horizon")], [at_s for at_s, _ in moves]


@pytest.mark.parametrize("clears_s", [45, 280])
def test_37_own_lights_before_a_mat_that_clears_late(judged, clears_s):
    rows = [
        (each, -600, "off") for each in (MAT, "light.bathroom", "light.bedside_lamp")
    ]
    for day in range(4):
        up_s = day * DAY + 2 * HOUR + 500 * day
        rows += [
            (MAT, day * DAY, "on"),
            ("light.bedside_lamp", up_s - 22, "on"),
            ("light.bathroom", up_s + 12, "on"),
            (MAT, up_s + clears_s, "off"),
            ("light.bathroom", up_s + 400, "off"),
            (MAT, up_s + 460, "on"),
            ("light.bedside_lamp", up_s + 500, "off"),
            (MAT, day * DAY + 5 * HOUR, "off"),
        ]
    nights, disturbers = judged(rows)
    assert sum(night.summary.awakenings for night in nights) == 4
    assert (causes(nights), disturbers) == ([], ())


def test_38_a_bulb_that_reboots_lit(judged):
    rows, _ = radar_night()
    states = (
        (-600, "off"),
        (WAKING_S - 12, "unavailable"),
        (WAKING_S - 4, "on"),
        (WAKING_S + 60, "off"),
    )
    nights, _ = judged(rows + [("light.bedside_lamp", *each) for each in states])
    assert [cause.source for cause in causes(nights)] == ["light.bedside_lamp"]


def test_45_a_speaker_that_pauses_between_songs(judged):
    rows, _ = radar_night()
    rows.append(("media_player.speaker", -600, "playing"))
    for at_s in np.arange(WAKING_S % 200 - 5, 3 * HOUR, 200).tolist():
        rows += [
            ("media_player.speaker", at_s, "paused"),
            ("media_player.speaker", at_s + 2, "playing"),
        ]
    nights, disturbers = judged(rows)
    assert nights[0].summary.awakenings == 1
    assert (causes(nights), disturbers) == ([], ())


@pytest.mark.parametrize("sooner_s", [-2, 0, 4])
def test_46_a_sound_sensor_that_hears_only_rustling(judged, sooner_s):
    rows, moves_s = radar_night()
    rows += [("sensor.room_noise", at_s, "30") for at_s in (-600, -599)]
    for at_s in moves_s:
        rows += [
            ("sensor.room_noise", at_s - sooner_s, "52"),
            ("sensor.room_noise", at_s - sooner_s + 2, "30"),
        ]
    nights, disturbers = judged(rows)
    assert nights[0].summary.awakenings == 1
    assert causes(nights) == []
    assert not any(each.passes for each in disturbers)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("name", "blamed"),
    [
        ("37-own-lights", []),
        ("38-bulb-reboots", ["light.bedside_lamp"]),
        ("00-faultless-radar", ["switch.boiler"]),
    ],
)
def test_the_reported_files(data_dir, name, blamed):
    path = data_dir.parent / "field-cases" / f"{name}.csv"
    if not path.exists():
        pytest.skip("needs the field cases beside the public recordings")
    nights, disturbers = judge(analyze(path).nights)
    assert [cause.source for cause in causes(nights)] == blamed
    assert not any(each.passes for each in disturbers)
