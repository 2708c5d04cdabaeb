"""An MR60BHA2 that watches a given chest, and the Wi-Fi that carries its bytes."""

import asyncio
import math
import os
import select
import struct
import time
import tty
from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import NDArray

from .streams import module_frame

Piece = tuple[float, bytes]

RAD_PER_MM = 4 * math.pi / 4.9965
COLLECTION_HZ = 4.882
STATUS_HZ = 8
DISTANCE_STEP_CM = 5.74


@dataclass
class Scene:
    """What is in front of the module, sampled at `fs`.

    `chest_mm` rises on breathing in. `distance_m` is NaN while there is no target.
    """

    fs: float
    chest_mm: NDArray[np.float64]
    distance_m: NDArray[np.float64]

    @classmethod
    def of(cls, chest_mm: NDArray[np.float64], fs: float, at_m: float = 0.7) -> "Scene":
        """Return a chest that is in sight throughout."""
        return cls(fs, chest_mm, np.full(len(chest_mm), at_m))

    @classmethod
    def breathing(
        cls, duration_s: float, per_min: float = 14.0, depth_mm: float = 4.0
    ) -> "Scene":
        """Return a sleeper whose breaths vary a little in length and depth."""
        time_s = np.arange(0, duration_s, 0.05)
        cycles = per_min / 60 * time_s + 0.05 * np.sin(time_s / 3.7) * np.cos(
            time_s / 23
        )
        depths_mm = depth_mm * (1 + 0.08 * np.sin(time_s / 5.3))
        return cls.of(depths_mm / 2 * np.sin(math.tau * cycles), 20)

    def span(self, at_s: float, for_s: float = math.inf) -> slice:
        """Return the samples of a stretch of time."""
        end = min((at_s + for_s) * self.fs, len(self.chest_mm))
        return slice(round(at_s * self.fs), round(end))

    def moves(self, at_s: float, for_s: float, mm_per_s: float = 60.0) -> "Scene":
        """Add a movement of the body, which ends in a new position."""
        span = self.span(at_s, for_s)
        steps_mm = np.zeros(len(self.chest_mm))
        random = np.random.default_rng(span.start)
        steps_mm[span] = random.normal(0, mm_per_s / self.fs, span.stop - span.start)
        self.chest_mm = self.chest_mm + steps_mm.cumsum()
        return self

    def jolts(self, at_s: float) -> "Scene":
        """Add a cough: the chest jerks in by 3 mm, and comes back."""
        span = self.span(at_s, 0.5)
        self.chest_mm[span] -= 3 * np.hanning(span.stop - span.start)
        return self

    def rests(self, at_s: float, for_s: float = math.inf) -> "Scene":
        """Hold the chest still, while the module keeps its target."""
        span = self.span(at_s, for_s)
        steps_mm = np.diff(self.chest_mm, prepend=0.0)
        steps_mm[span] = 0.0
        self.chest_mm = steps_mm.cumsum()
        return self

    def lost(self, at_s: float, for_s: float = math.inf) -> "Scene":
        """Take the target away."""
        self.distance_m[self.span(at_s, for_s)] = math.nan
        return self


@dataclass
class Module:
    """The module's side of the UART. Its fields are what is unknown about the device."""

    scene: Scene
    rate_hz: float = 16.0
    # What a phase frame holds: "phases", "wrapped" phases, "changes", or "nothing".
    sends: str = "changes"
    noise_rad: float = 0.02
    units_per_m: float = 100.0
    firmware: tuple[int, int, int] | None = (1, 6, 12)
    breaths_per_min: float = 17.0
    heart_bpm: float = 62.0
    seed: int = 0
    collecting: bool = False
    # Every frame that it was sent.
    commands: list[bytes] = field(default_factory=list)

    def __post_init__(self) -> None:
        self._random = np.random.default_rng(self.seed)
        self._received = self._replies = b""
        self._frame_id = 0
        self._last_rad: float | None = None
        turns = self._random.random((2, 16))
        self._room = 3000 * np.exp(1j * math.tau * turns[0])
        rows = np.tile(np.arange(8), 2)
        self._body = 8000 * np.exp(1j * math.tau * turns[1] - (rows - 4.5) ** 2 / 6)

    def receive(self, sent: bytes) -> None:
        """Take bytes from the host. All its commands are frames without data."""
        self._received += sent
        while len(self._received) >= 8:
            command, self._received = self._received[:8], self._received[8:]
            self.commands.append(command)
            if command == module_frame(0xFFFF, b"") and self.firmware:
                self._replies += self._frame(0xFFFF, bytes((0, *self.firmware)))
            elif command == module_frame(0x0A14, b""):
                self.collecting = (self.firmware or ()) >= (1, 6, 12)
            elif command == module_frame(0x0A15, b""):
                self.collecting = False

    def pieces(self) -> Iterator[Piece]:
        """Yield the bytes of each tick, with its time."""
        scene, time_s, before_s = self.scene, 0.0, -1.0
        chest_mm, distances_m = scene.chest_mm.tolist(), scene.distance_m.tolist()
        while (at := time_s * scene.fs) < len(chest_mm) - 1:
            index = int(at)
            mm = chest_mm[index] + (at - index) * (
                chest_mm[index + 1] - chest_mm[index]
            )
            seen = not math.isnan(distances_m[index])
            phase_rad = 1.0 - RAD_PER_MM * mm if seen else None
            sent, self._replies = self._replies, b""
            if self.collecting:
                sent += self._tiles(phase_rad)
            else:
                sent += self._phases(phase_rad)
                if int(time_s * STATUS_HZ) != int(before_s * STATUS_HZ):
                    sent += self._target(distances_m[index] if seen else 0.0)
                if int(time_s) != int(before_s):
                    sent += self._rates(time_s, seen)
            yield time_s, sent
            before_s = time_s
            time_s += 1 / (COLLECTION_HZ if self.collecting else self.rate_hz)

    def _phases(self, phase_rad: float | None) -> bytes:
        last_rad, value = self._last_rad, 0.0
        if phase_rad is not None:
            value = phase_rad = phase_rad + self.noise_rad * self._random.normal()
            if self.sends == "changes":
                value -= phase_rad - 1e-3 if last_rad is None else last_rad
            if self.sends != "phases":
                value = math.remainder(value, math.tau)
        self._last_rad = phase_rad
        if self.sends == "nothing":
            return b""
        return self._frame(0x0A13, struct.pack("<3f", value, value, 0))

    def _target(self, distance_m: float) -> bytes:
        steps = round(100 * distance_m / DISTANCE_STEP_CM)
        distance = steps * DISTANCE_STEP_CM / 100 * self.units_per_m
        return self._frame(0x0F09, struct.pack("<H", steps > 0)) + self._frame(
            0x0A16, struct.pack("<If", steps > 0, distance)
        )

    def _rates(self, time_s: float, seen: bool) -> bytes:
        bpm = self.heart_bpm + round(2 * math.sin(time_s / 40))
        return self._frame(
            0x0A14, struct.pack("<f", seen * self.breaths_per_min)
        ) + self._frame(0x0A15, struct.pack("<f", seen * bpm))

    def _tiles(self, phase_rad: float | None) -> bytes:
        echoes = self._room + 30 * self._random.normal(size=32).view(np.complex128)
        if phase_rad is not None:
            echoes = echoes + self._body * np.exp(1j * phase_rad)
        tiles = np.zeros((2, 8, 64), "<i2")
        tiles[:, :, :2] = echoes.view(np.float64).reshape(2, 8, 2)
        return self._frame(0x0A32, tiles[0].tobytes()) + self._frame(
            0x0A34, tiles[1].tobytes()
        )

    def _frame(self, kind: int, data: bytes) -> bytes:
        self._frame_id = (self._frame_id + 1) % 0x8000
        return module_frame(kind, data, self._frame_id)


def over_wifi(
    pieces: Iterable[Piece],
    *,
    seed: int = 0,
    stalls_per_min: float = 2.0,
    damaged: float = 0.002,
    outages: Iterable[tuple[float, float]] = (),
) -> Iterator[Piece]:
    """Deliver pieces in bursts, with stalls of up to 4 s, damage, and outages (at, for)."""
    random, outages = np.random.default_rng(seed), list(outages)
    due_s, burst = 0.0, b""
    for time_s, sent in pieces:
        if time_s > due_s:
            if burst:
                yield due_s, burst
            wait_s, burst = random.uniform(0.01, 0.4), b""
            if random.random() < stalls_per_min * 0.2 / 60:
                wait_s = random.uniform(1, 4)
            due_s = time_s + wait_s
        if any(0 <= time_s - at_s < for_s for at_s, for_s in outages):
            continue
        if random.random() < damaged:
            cut = random.integers(len(sent) + 1)
            burst += sent[:cut] + random.bytes(5) + sent[cut + 1 :]
        else:
            burst += sent
    yield due_s, burst


class Terminal:
    """A pseudo-terminal with a module at its far end. `path` is the serial port."""

    def __init__(self) -> None:
        self._far, self._near = os.openpty()
        tty.setraw(self._near)
        os.set_blocking(self._far, False)
        self.path = os.ttyname(self._near)

    def exchange(self, module: Module, sent: bytes) -> None:
        """Hand the module its commands and send its bytes, which a full port loses."""
        with suppress(BlockingIOError):
            module.receive(os.read(self._far, 4096))
        with suppress(BlockingIOError):
            os.write(self._far, sent)

    def is_drained(self) -> bool:
        """Whether all that was sent has been read."""
        return not select.select([self._near], [], [], 0)[0]

    async def play(self, module: Module, start_s: float | None = None) -> None:
        """Run the module in real time, from `start_s` in Unix time or from now."""
        start_s = time.time() if start_s is None else start_s
        for time_s, sent in module.pieces():
            await asyncio.sleep(start_s + time_s - time.time())
            self.exchange(module, sent)

    def close(self) -> None:
        """Pull the cable."""
        os.close(self._far)
        os.close(self._near)
