"""What ordinary sensors would report of a simulated sleeper."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from operator import attrgetter

import numpy as np

from sleep_radar_dsp.sleep.sensors import Reading, Sensor, SensorKind, Signal

from .faults import FELT_MOVEMENT, Faults, held
from .randomness import Floats
from .truth import SleeperTruth

_BODY_KG = 74.0
_DISTANCE_STEP_M = 0.0574
_NONE = Faults()


@dataclass(frozen=True, slots=True)
class Device:
    """Some sensors, and all that they report."""

    sensors: tuple[Sensor, ...]
    readings: tuple[Reading, ...]

    @classmethod
    def together(cls, devices: Iterable["Device"]) -> "Device":
        """Return several devices as one, with their readings in order of time."""
        devices = list(devices)
        readings = (reading for device in devices for reading in device.readings)
        return cls(
            tuple(sensor for device in devices for sensor in device.sensors),
            tuple(sorted(readings, key=attrgetter("time_s"))),
        )


class Fitter:
    """Fits sensors to one sleeper's bed. Times are seconds from the scenario's start."""

    def __init__(self, truth: SleeperTruth, rng: np.random.Generator) -> None:
        self._truth, self._rng = truth, rng
        self._count = len(truth.in_bed)

    def mat(self, faults: Faults = _NONE, name: str = "mat") -> Device:
        """Return a pressure mat or strip."""
        return self._presence(name, SensorKind.CONTACT, faults)

    def load_cells(self, faults: Faults = _NONE, tare_kg: float = 0.0) -> Device:
        """Return scales under the bed, which read to 100 g."""
        shares = self._truth.in_bed + faults.floor(self._count)
        kg = tare_kg + _BODY_KG * shares + self._rng.normal(0, 0.05, self._count)
        slow = replace(faults, every_s=max(faults.every_s, 10))
        return self.sensor("scales", Signal.LOAD, SensorKind.CONTACT, kg.round(1), slow)

    def vibration(self, faults: Faults = _NONE) -> Device:
        """Return a sensor on the mattress that is on or off."""
        on = held(self._truth.movement >= FELT_MOVEMENT, faults.hold_s).astype(float)
        prompt = replace(faults, every_s=1)
        return self.sensor("vibration", Signal.MOVEMENT, SensorKind.CONTACT, on, prompt)

    def energy(self, faults: Faults = _NONE) -> Device:
        """Return a radar's movement from 0 to 100, as a mean over its reporting interval."""
        every_s, count = faults.every_s, self._count
        felt = np.minimum(self._truth.movement / 1.5, 1)
        mean = np.convolve(felt, np.ones(every_s) / every_s)[:count]
        floor = faults.floor(count) * self._rng.uniform(0.9, 1.1, count)
        score = np.round(100 * (mean + floor * mean.max()), 0 if every_s == 1 else 1)
        return self.sensor("radar", Signal.MOVEMENT, SensorKind.RADAR, score, faults)

    def radar(self, faults: Faults = _NONE) -> Device:
        """Return a presence radar with its movement."""
        presence = self._presence("radar", SensorKind.RADAR, faults)
        return Device.together([presence, self.energy(faults)])

    def vital_radar(self, faults: Faults = _NONE, flick_every_s: int = 0) -> Device:
        """Return a module with presence, a stepped distance and rates, all 0 for nobody."""
        truth, count, rng = self._truth, self._count, self._rng
        on = faults.flag(truth.in_bed, truth.movement, rng)
        moving = truth.movement >= FELT_MOVEMENT
        # While somebody moves it follows a limb here and a shoulder there.
        steps = 12 + np.where(moving, 2 + 2 * (np.arange(count) // 2 % 2), 0)
        if flick_every_s:
            steps += ~moving & (np.arange(count) // flick_every_s % 2 == 1)
        ends: Floats = np.arange(count, dtype=float) // 10 * 10 + 10
        kind, prompt = SensorKind.RADAR, replace(faults, every_s=1)
        return Device.together(
            self.sensor("module", signal, kind, on * values, prompt)
            for signal, values in (
                (Signal.PRESENCE, np.ones(count)),
                (Signal.DISTANCE, np.round(steps * _DISTANCE_STEP_M, 3)),
                (Signal.HEART_RATE, truth.heart_bpm(ends - 10, ends).round()),
                (Signal.BREATHING_RATE, truth.breaths_per_min(ends - 10, ends).round()),
            )
        )

    def useless(self, signal: Signal, wait_s: float, start: float = 0.0) -> Device:
        """Return a sensor that switches at random, whoever is there. It may never switch."""
        switches = self._rng.random(self._count) < 1 / wait_s
        on: Floats = (np.cumsum(switches, dtype=float) + start) % 2
        return self.sensor("useless", signal, SensorKind.UNKNOWN, on, _NONE)

    @staticmethod
    def sensor(
        device: str, signal: Signal, kind: SensorKind, values: Floats, faults: Faults
    ) -> Device:
        """Return a sensor that has one of these values in each second."""
        source = f"{device}_{signal}"
        return Device(
            (Sensor(source, signal, kind=kind, device=device),),
            tuple(
                Reading(float(time_s), signal, value, source)
                for time_s, value in faults.reports(values)
            ),
        )

    def _presence(self, device: str, kind: SensorKind, faults: Faults) -> Device:
        on = faults.flag(self._truth.in_bed, self._truth.movement, self._rng)
        return self.sensor(device, Signal.PRESENCE, kind, on.astype(float), faults)
