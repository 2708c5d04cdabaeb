"""The MR60BHA2's driver, over a pseudo-terminal."""

import math
from contextlib import closing

import numpy as np
import pytest

from sleep_radar_lab.emulators.streams import module_frame, module_phase
from sleep_radar_node.config import Mr60bha2Config
from sleep_radar_node.drivers.base import SensorError
from sleep_radar_node.drivers.mr60bha2 import Mr60bha2, PhaseResampler
from tests.kit.test_frames import REAL


def chest_rad(time_s):
    return 1 + 5 * np.sin(2 * np.pi * 0.25 * time_s)


@pytest.fixture
def module(terminal, clock):
    """Return a function that sends pieces of bytes, 8 a second."""
    wire, path = terminal

    def send(pieces):
        blocks = []
        for piece in pieces:
            wire.write(piece)
            blocks += driver.read()
            clock.sleep(1 / 8)
        return blocks

    with closing(Mr60bha2(Mr60bha2Config(path), clock)) as driver:
        yield send


@pytest.mark.parametrize("wrapped", [False, True])
def test_the_phase_becomes_an_echo_despite_a_noisy_line(module, clock, wrapped):
    started_s, pieces = clock(), []
    for index in range(40):
        phase = chest_rad(index / 8)
        frame = module_phase(math.remainder(phase, math.tau) if wrapped else phase)
        bad_check = module_phase(99)[:-1] + b"\x55"
        # Each read ends in the middle of a frame.
        pieces.append(REAL[20:] + b"\x01\x01junk" + bad_check + frame + REAL[:20])
    blocks = module([*pieces, module_phase(math.nan)])

    iq = np.concatenate([block.iq for block in blocks])[:, 0, 0]
    assert len(iq) >= 80
    assert (blocks[0].time_s, blocks[0].fs) == (started_s, 20)
    assert blocks[1].time_s == pytest.approx(blocks[0].end_s)
    expected = np.exp(1j * chest_rad(np.arange(len(iq)) / 20))
    assert np.abs(iq - expected).max() < 0.05


def test_changes_of_the_phase_are_added_up(module):
    changes_rad = np.diff(chest_rad(np.arange(400) / 8))
    blocks = module(map(module_phase, changes_rad))
    iq = np.concatenate([block.iq for block in blocks])[-200:, 0, 0]
    assert np.ptp(np.unwrap(np.angle(iq))) == pytest.approx(10, abs=0.2)


@pytest.mark.parametrize("nobody", [module_phase(0), module_frame(0x0F09, bytes(2))])
def test_no_target_is_no_echo(module, nobody):
    (block,) = module([nobody] * 12)
    assert not block.iq.any()


def test_phases_that_were_held_up_are_spread_out_and_a_pause_is_a_gap():
    resampler = PhaseResampler(0.6)
    resampler.push(10.0, [0.0])
    (block,) = resampler.push(11.0, [0.25, 0.5, 0.75, 1.0])
    assert np.angle(block.iq.ravel()) == pytest.approx(np.arange(20) / 20, abs=1e-6)
    resampler.push(11.5, [1.0])
    (before,) = resampler.push(20.0, [1.0])
    (after,) = resampler.push(21.0, [1.0])
    assert (before.end_s, after.time_s) == (11.5, 20.0)


@pytest.mark.parametrize(
    ("piece", "advice"), [(REAL, "sends no phase"), (b"login: ", "something else")]
)
def test_a_port_without_phases_is_explained(module, piece, advice):
    with pytest.raises(SensorError, match=advice):
        module([piece] * 50)


def test_a_silent_port_is_explained(module, clock):
    clock.sleep(6)
    with pytest.raises(SensorError, match="nothing comes"):
        module([b""])


def test_a_port_that_is_absent_or_taken_is_explained(module, terminal, tmp_path, clock):
    with pytest.raises(SensorError, match="does not exist"):
        Mr60bha2(Mr60bha2Config(str(tmp_path / "tty")), clock)
    with pytest.raises(SensorError, match="is busy"):
        Mr60bha2(Mr60bha2Config(terminal[1]), clock)


def test_a_pulled_cable_is_explained(terminal, clock):
    wire, path = terminal
    with closing(Mr60bha2(Mr60bha2Config(path), clock)) as driver:
        wire.close()
        with pytest.raises(SensorError, match="went away"):
            driver.read()
