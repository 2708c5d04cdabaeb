"""The echoes, checked against radar physics and not against the engine."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from sleep_radar_dsp.errors import InputError
from sleep_radar_lab.simulator import Radar, Scenario
from sleep_radar_lab.simulator.radar import (
    ADC_COUNTS_PER_ECHO,
    ADC_REST,
    Scatterer,
    View,
)

CHEST_CELL = 8


def frames(scenario, **options):
    return np.concatenate([block.iq for block in scenario.echoes(**options)])


def transformed(scenario):
    chirps = np.concatenate([samples for _, samples in scenario.chirps()])
    size = chirps.shape[-1]
    beat = (chirps.mean(axis=2) - ADC_REST) / ADC_COUNTS_PER_ECHO
    spectrum = np.fft.rfft(beat * np.hanning(size + 1)[:-1])[..., : size // 2]
    return spectrum * (-1) ** np.arange(size // 2) * 4 / size


def unrest(iq):
    return iq.var(axis=0).mean(axis=0)


def point_echo(point, radar, count=1):
    view = View(radar, [point], np.zeros(count), np.ones(radar.antennas, complex))
    return view.echoes(np.random.default_rng(0))


def busy_room(radar):
    room = Scenario(60, seed=3, radar=radar)
    room.sleeper().goes_to_bed(2).coughs(25).turns_over(40, to_distance_m=0.9)
    room.sleeper().leaves_bed(30)
    return (
        room.fan(oscillating=True)
        .curtain()
        .furniture_moves(50)
        .radar_is_knocked(20, 25)
    )


def test_direct_echoes_are_the_range_transform_of_the_chirps():
    room = busy_room(Radar(snr_db=90))
    direct, slow = frames(room), transformed(room)

    assert np.linalg.norm(direct - slow) < 0.03 * np.linalg.norm(slow)
    changing = slow - slow.mean(axis=0)
    assert np.linalg.norm(
        direct - direct.mean(axis=0) - changing
    ) < 0.02 * np.linalg.norm(changing)


@pytest.mark.parametrize("render", [frames, transformed])
def test_noise_has_the_stated_level_on_both_paths(render):
    iq = render(Scenario(60, radar=Radar(snr_db=20)))[..., 3:-1]
    noise = iq - iq.mean(axis=0)

    assert np.sqrt(unrest(iq).mean()) == pytest.approx(0.1, rel=0.03)
    shared = np.mean(noise[..., 1:] * noise[..., :-1].conj()).real / noise.var()
    assert shared == pytest.approx(2 / 3, abs=0.02)


def test_a_point_shows_in_its_cell_and_turns_once_per_half_wavelength():
    radar = Radar(snr_db=200)
    step_m = radar.wavelength_m / 8
    iq = point_echo(Scatterer(1.2 + step_m * np.arange(4), 1.0, 0, 0), radar, 4)[:, 0]

    assert radar.distance_m[np.abs(iq[0]).argmax()] == pytest.approx(1.2, abs=0.01)
    assert np.abs(iq[0]).max() == pytest.approx((0.6 / 1.2) ** 2, rel=0.01)
    assert np.angle(iq[1:, 16] / iq[:-1, 16]) == pytest.approx(
        [np.pi / 2] * 3, abs=0.01
    )


def test_direction_and_tilt_show_between_the_antennas_of_the_l():
    def delays(point, **stance):
        across, up, corner = point_echo(point, Radar(snr_db=200, **stance))[
            0, :, CHEST_CELL
        ]
        return np.angle([across / corner, up / corner])

    assert delays(Scatterer(0.6, 1.0, 30, 0)) == pytest.approx([np.pi / 2, 0], abs=0.01)
    assert delays(Scatterer(0.6, 1.0, 0, 0), tilt_deg=30) == pytest.approx(
        [0, -np.pi / 2], abs=0.01
    )


@pytest.mark.parametrize("antennas", [1, 2, 3, 4])
def test_blocks_have_the_radars_shape_and_the_scenarios_clock(antennas):
    (block,) = Scenario(
        10, start_s=1_800_000_000, radar=Radar(antennas=antennas)
    ).echoes()

    assert (block.iq.shape, block.iq.dtype) == ((200, antennas, 32), np.complex64)
    assert (block.time_s, block.end_s) == (1_800_000_000, 1_800_000_010)


@settings(max_examples=5)
@given(block_s=st.floats(0.05, 100), from_s=st.integers(0, 69))
def test_echoes_do_not_depend_on_how_they_are_cut(block_s, from_s):
    room = Scenario(70, radar=Radar(antennas=1))
    room.sleeper().turns_over(57)

    assert np.array_equal(
        frames(room, block_s=block_s, from_s=from_s), frames(room)[20 * from_s :]
    )


def test_the_seed_decides_everything():
    def echoes(seed):
        room = Scenario(5, seed)
        room.sleeper()
        return frames(room)

    assert np.array_equal(echoes(1), echoes(1))
    assert not np.allclose(echoes(1), echoes(2), atol=0.1)


def test_the_chest_breathes_and_pulses_at_a_realistic_size():
    room = Scenario(120, seed=1, radar=Radar(snr_db=60))
    room.sleeper(
        breaths_per_min=12, heart_bpm=66, variability=0, restless=0
    ).stops_breathing(60, 40)
    echo = frames(room)[:, 0, CHEST_CELL].astype(complex)
    x, y = echo[:1200].real, echo[:1200].imag
    centre = np.linalg.lstsq(np.c_[x, y, x * 0 + 1], x * x + y * y)[0] @ [0.5, 0.5j, 0]
    chest_mm = (
        np.unwrap(np.angle(echo - centre))
        * 1000
        * room.radar.wavelength_m
        / (4 * np.pi)
    )
    breathing, holding = chest_mm[:1100], chest_mm[1240:1960]

    def strongest_per_min(wave, above):
        spectrum = np.abs(
            np.fft.rfft((wave - wave.mean()) * np.hanning(len(wave)), 24000)
        )
        return (above * 20 + spectrum[above * 20 :].argmax()) / 20

    assert strongest_per_min(breathing, above=4) == pytest.approx(12, abs=0.1)
    assert strongest_per_min(holding, above=30) == pytest.approx(66, abs=0.5)
    assert 1.5 < np.ptp(breathing) < 6
    assert 0.03 < np.median(np.ptp(holding.reshape(-1, 20), axis=1)) < 0.3


def test_movements_rank_from_twitch_to_turn():
    room = Scenario(60, seed=2)
    room.sleeper(restless=0).stops_breathing(5, 50).twitches(20).coughs(30).turns_over(
        40
    )
    change = (np.abs(np.diff(frames(room), axis=0)) ** 2).sum(axis=(1, 2))
    rest, twitch, cough, turn = (
        change[20 * at :][:120].mean() for at in (10, 20, 30, 40)
    )

    assert 1.05 * rest < twitch < cough < turn


def test_a_body_comes_rolls_fades_and_goes():
    room = Scenario(240, seed=1)
    sleeper = room.sleeper(restless=0).goes_to_bed(20).turns_over(60, to_distance_m=1.2)
    sleeper.fades(100, for_s=40).leaves_bed(160)
    iq = frames(room)
    empty, near, far, faded, gone = (
        unrest(iq[20 * at :][:300]) for at in (0, 40, 80, 110, 220)
    )

    assert room.radar.distance_m[[near.argmax(), far.argmax()]] == pytest.approx(
        [0.6, 1.2], abs=0.12
    )
    assert far.max() > 10 * room.radar.noise**2
    assert max(empty.max(), faded.max(), gone.max()) < 3 * room.radar.noise**2


@pytest.mark.parametrize("thing", ["fan", "curtain", "dog"])
def test_things_stir_at_their_own_distance_and_only_in_their_time(thing):
    room = Scenario(120, seed=1)
    getattr(room, thing)(distance_m=0.9, at=40)
    iq = frames(room)

    assert unrest(iq[:780]).max() < 3 * room.radar.noise**2
    assert room.radar.distance_m[unrest(iq[1600:]).argmax()] == pytest.approx(
        0.9, abs=0.12
    )
    assert unrest(iq[1600:]).max() > 8 * room.radar.noise**2


def test_moved_furniture_leaves_another_still_picture():
    iq = frames(Scenario(130).furniture_moves(59))
    before, after = iq[:1100], iq[1300:]

    assert np.abs(before.mean(axis=0) - after.mean(axis=0)).max() > 0.5
    assert unrest(after).max() < 0.01


def test_a_failing_radar_leaves_a_gap():
    room = Scenario(100).radar_fails(20, for_s=30).radar_fails(90)

    assert [(block.time_s, block.end_s) for block in room.echoes()] == [
        (0, 20),
        (50, 90),
    ]


@pytest.mark.parametrize("wrong", [{"antennas": 5}, {"cells": 1}, {"fs": 0}])
def test_an_impossible_radar_is_refused(wrong):
    with pytest.raises(InputError, match="a radar"):
        Radar(**wrong)
