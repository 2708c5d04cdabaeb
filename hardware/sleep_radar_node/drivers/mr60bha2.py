"""Seeed's MR60BHA2 on a serial port.

Its own rates are ignored. Its phase waveform becomes the echo of one range cell,
so that breathing, pulse and movement are judged as for any other radar.
"""

import math
from contextlib import suppress

import numpy as np

from sleep_radar_dsp.echo import EchoBlock
from sleep_radar_dsp.formats.mr60 import (
    BAUD,
    CARRIER_HZ,
    FrameParser,
    Phase,
    Report,
    Target,
)
from sleep_radar_dsp.formats.wire.records import Measurement
from sleep_radar_dsp.kit.phases import PhaseReader, Reading

from ..config import Mr60bha2Config
from .base import Clock, SensorError, cannot_open, library
from .frames import BLOCK_S

_POLL_S = 0.25
SILENCE_S = 5.0

# Its own rate is undocumented and may vary; reports say 8 to 17 Hz.
_RATE_HZ = 20.0
# A longer pause is a gap, which interpolation would turn into a still chest.
_MAX_PAUSE_S = 1.5


class PhaseResampler:
    """Turns phases that come at any rate into evenly spaced echoes."""

    def __init__(self, distance_m: float) -> None:
        self._distance_m = np.array([distance_m])
        self._last: tuple[float, float | None] | None = None
        self._origin_s = 0.0
        self._count = 0
        self._iq: list[complex] = []

    def push(self, time_s: float, phases_rad: list[float | None]) -> list[EchoBlock]:
        """Take the phases that arrived together. `None` says that nobody is there."""
        blocks = []
        if self._last is None or time_s - self._last[0] > _MAX_PAUSE_S:
            blocks = self._flush()
            self._origin_s, self._count = time_s, 0
            self._last = time_s, phases_rad[-1]
            return blocks
        # Several at once were held up on the way, so they are spread out again.
        times_s = np.linspace(self._last[0], time_s, len(phases_rad) + 1).tolist()
        before_rad = self._last[1]
        for from_s, to_s, phase_rad in zip(
            times_s, times_s[1:], phases_rad, strict=False
        ):
            while (due_s := self._origin_s + self._count / _RATE_HZ) < to_s:
                share = (due_s - from_s) / (to_s - from_s)
                self._iq.append(_echo_between(before_rad, phase_rad, share))
                self._count += 1
            before_rad = phase_rad
        self._last = time_s, before_rad
        return self._flush() if len(self._iq) >= BLOCK_S * _RATE_HZ else []

    def _flush(self) -> list[EchoBlock]:
        if not self._iq:
            return []
        iq, self._iq = np.array(self._iq, np.complex64).reshape(-1, 1, 1), []
        time_s = self._origin_s + (self._count - len(iq)) / _RATE_HZ
        return [EchoBlock(time_s, _RATE_HZ, iq, self._distance_m, CARRIER_HZ)]


def _echo_between(
    one_rad: float | None, other_rad: float | None, share: float
) -> complex:
    if one_rad is None or other_rad is None:
        return 0j
    # The short way round is right whether or not the module wraps its phase.
    phase_rad = one_rad + share * math.remainder(other_rad - one_rad, math.tau)
    return complex(math.cos(phase_rad), math.sin(phase_rad))


class Mr60bha2:
    """The module. It talks unasked, and nothing is ever sent to it."""

    def __init__(self, config: Mr60bha2Config, clock: Clock) -> None:
        self._clock = clock
        self._parser = FrameParser()
        self._reader = PhaseReader()
        self._phase_rad = 0.0
        self._resampler = PhaseResampler(config.distance_m)
        self._heard_s = clock()
        self._silence = "nothing comes from the module: check its power, and TX to RX"
        try:
            self._port = library("serial").Serial(
                config.device, BAUD, timeout=_POLL_S, exclusive=True
            )
        except OSError as error:
            raise cannot_open(
                config.device,
                error,
                group="dialout",
                if_absent="plug the module in, or switch the Pi's serial port on",
            ) from error

    def read(self) -> list[Measurement]:
        """Take what has arrived, and return the echoes once they fill a block."""
        try:
            received = self._port.read(1)
            received += self._port.read(self._port.in_waiting)
        except OSError as error:
            raise SensorError("the serial port went away: check the cable") from error
        now_s = self._clock()
        reports = self._parser.reports(received)
        if phases_rad := [phase for each in reports for phase in self._phase_in(each)]:
            self._heard_s = now_s
            return [*self._resampler.push(now_s, phases_rad)]
        if reports:
            self._silence = "the module sends no phase: check that it is an MR60BHA2"
        elif received and self._silence.startswith("nothing"):
            self._silence = (
                "the port carries something else: wire the radar module's own TX pin, "
                "and switch the Pi's serial console off"
            )
        if now_s - self._heard_s > SILENCE_S:
            raise SensorError(self._silence)
        return []

    def close(self) -> None:
        """Release the port."""
        with suppress(OSError):
            self._port.close()

    def _phase_in(self, report: Report) -> list[float | None]:
        if report in (Phase(None), Target(present=False)):
            self._reader.interrupt()
            return [None]
        if not isinstance(report, Phase) or report.rad is None:
            return []
        step_rad = self._reader.push(report.rad)
        are_changes = self._reader.reading is Reading.CHANGES
        self._phase_rad = self._phase_rad + step_rad if are_changes else report.rad
        return [self._phase_rad]
