"""The module's reports, gathered into whole seconds."""

import math
from collections import deque
from dataclasses import dataclass
from enum import Enum, auto
from itertools import takewhile
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..formats.mr60 import Phase, Report, Tile
from .echoes import EchoReader
from .phases import MM_PER_RAD, PhaseReader
from .timing import GAP_S, FrameClock

WAVE_FS = 20
# If other frames go on for this long without a waveform, none is on its way.
NO_WAVEFORM_S = 3.0
# The wave is a Gaussian mean of the frames around, this many frames wide. Straight lines
# between frames would leave a ripple in the noise that passes for a pulse.
SMOOTHING_FRAMES = 0.6
MARGIN_S = 0.45
MAX_REPORTS_HELD = 4096

_WAVE_TIMES_S = np.arange(1, WAVE_FS + 1)[:, None] / WAVE_FS


class Sight(Enum):
    """What the waveform says of a frame or of a second."""

    CHEST = auto()
    # It moves, but it is not yet known how to read the phases.
    UNREAD = auto()
    # Echoes in which nothing stirs: an empty bed, or a held breath.
    STILLNESS = auto()
    NO_TARGET = auto()
    NO_WAVEFORM = auto()


class _Sample(NamedTuple):
    time_s: float
    sight: Sight
    step_mm: float
    position_mm: float


@dataclass(frozen=True, slots=True, eq=False)
class Second:
    """One second of the module. The arrays are empty unless something was in sight."""

    time_s: int
    sight: Sight
    # The chest's steps from frame to frame, and its position at `WAVE_FS`.
    steps_mm: NDArray[np.float64]
    period_s: float
    wave_mm: NDArray[np.float64]
    # All but the waveform.
    reports: tuple[Report, ...]


class SecondsReader:
    """Takes reports as they arrive, and gives each second once it is complete."""

    def __init__(self) -> None:
        self.phases = PhaseReader()
        self.collecting = False
        self.clock = FrameClock[Phase | NDArray[np.complex64]]()
        self._echoes = EchoReader()
        self._first_tile: Tile | None = None
        self._samples: deque[_Sample] = deque()
        self._last = _Sample(-math.inf, Sight.NO_WAVEFORM, 0.0, 0.0)
        self._reports: deque[tuple[float, Report]] = deque(maxlen=MAX_REPORTS_HELD)
        self._bare_since_s = math.inf
        self._next_s = -math.inf

    def push(self, arrival_s: float, reports: list[Report]) -> list[Second]:
        """Take reports that arrived together. Arrivals must not go back."""
        for report in reports:
            if isinstance(report, Phase):
                self._hold(arrival_s, report)
            elif not isinstance(report, Tile):
                self._reports.append((arrival_s, report))
                self._bare_since_s = min(self._bare_since_s, arrival_s)
            elif report.receiver == 0:
                self._first_tile = report
            elif first := self._first_tile:
                self._first_tile = None
                self._hold(arrival_s, np.concatenate((first.echoes, report.echoes)))
        for time_s, frame in self.clock.release(arrival_s):
            self._read(time_s, frame)
        if arrival_s - self._bare_since_s >= NO_WAVEFORM_S:
            return self._complete(arrival_s - NO_WAVEFORM_S)
        return self._complete(self._last.time_s - MARGIN_S)

    def _hold(self, arrival_s: float, frame: Phase | NDArray[np.complex64]) -> None:
        if self.collecting == isinstance(frame, Phase):
            # The two modes have rates of their own.
            self.collecting, self.clock = not self.collecting, FrameClock()
        self.clock.push(arrival_s, frame)
        self._bare_since_s = math.inf

    def _read(self, time_s: float, frame: Phase | NDArray[np.complex64]) -> None:
        if time_s - self._last.time_s > GAP_S:
            self.phases.interrupt()
        if not isinstance(frame, Phase):
            step_rad = self._echoes.push(frame)
            if not self._echoes.is_ready:
                return
            sight = Sight.STILLNESS if step_rad is None else Sight.CHEST
        elif frame.rad is None:
            self.phases.interrupt()
            sight, step_rad = Sight.NO_TARGET, None
        else:
            step_rad = self.phases.push(frame.rad)
            sight = Sight.CHEST if self.phases.reading else Sight.UNREAD
        # The phase grows with the distance, which shrinks as the chest fills.
        step_mm = -MM_PER_RAD * (step_rad or 0.0)
        self._last = _Sample(
            max(time_s, self._last.time_s),
            sight,
            step_mm,
            self._last.position_mm + step_mm,
        )
        self._samples.append(self._last)

    def _complete(self, until_s: float) -> list[Second]:
        """Return the seconds that end by then, leaving out those with no frame at all."""
        seconds: list[Second] = []
        samples, reports = self._samples, self._reports
        while True:
            while samples and samples[0].time_s < self._next_s - MARGIN_S:
                samples.popleft()
            first_s = min(
                next((s.time_s for s in samples if s.time_s >= self._next_s), math.inf),
                max(reports[0][0], self._next_s) if reports else math.inf,
            )
            if first_s == math.inf or (start_s := math.floor(first_s)) + 1 > until_s:
                return seconds
            self._next_s = start_s + 1
            if second := self._second(start_s):
                seconds.append(second)

    def _second(self, start_s: int) -> Second | None:
        reports = []
        while self._reports and self._reports[0][0] < start_s + 1:
            reports.append(self._reports.popleft()[1])
        until_s = start_s + 1 + MARGIN_S
        around = list(takewhile(lambda sample: sample.time_s < until_s, self._samples))
        inside = [sample for sample in around if start_s <= sample.time_s < start_s + 1]
        seen = [sample for sample in inside if sample.sight is not Sight.NO_TARGET]
        period_s, empty = self.clock.period_s or 1.0, np.zeros(0)
        if not seen:
            if not inside and self._samples and self._bare_since_s == math.inf:
                # Stray frames at the edge of an outage.
                return None
            sight = Sight.NO_TARGET if inside else Sight.NO_WAVEFORM
            return Second(start_s, sight, empty, period_s, empty, tuple(reports))
        times_s, _, _, positions_mm = zip(*around, strict=True)
        off_s = _WAVE_TIMES_S - (np.array(times_s) - start_s)
        exponents = 0.5 * (off_s / (SMOOTHING_FRAMES * period_s)) ** 2
        weights = np.exp(exponents.min(axis=1, keepdims=True) - exponents)
        wave_mm = weights @ positions_mm / weights.sum(axis=1)
        # A wave with a hole in it would look like a chest at rest.
        whole = len(seen) == len(inside) and len(inside) * period_s > 1 - GAP_S
        return Second(
            start_s,
            seen[-1].sight,
            np.array([sample.step_mm for sample in seen]),
            period_s,
            wave_mm if whole else empty,
            tuple(reports),
        )
