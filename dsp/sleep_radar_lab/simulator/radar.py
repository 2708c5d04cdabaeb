"""An FMCW radar looking at point scatterers, as raw chirps or directly as echoes."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache

import numpy as np
from numpy.typing import NDArray

from sleep_radar_dsp.errors import InputError

from .randomness import Floats

LIGHT_M_S = 299_792_458.0
# The distance at which a chest's echo has amplitude 1 and `snr_db` applies.
REFERENCE_M = 0.6
# Across and up, in half wavelengths. The first three are the BGT60TR13C's L.
ANTENNA_PLACES = np.array([(1, 0), (0, 1), (0, 0), (1, 1)])
# A 12-bit converter whose rest level is, as on real boards, not mid-scale.
ADC_REST = 1985
ADC_TOP = 4095
ADC_COUNTS_PER_ECHO = 40.0
# Echoes are interpolated between this many places per range cell: within 0.3 %.
_STEPS_PER_CELL = 8
# Closer than this, a body is no longer in the far field and its echo stops growing.
_NEAREST_M = 0.3


@dataclass(frozen=True, slots=True, eq=False)
class Scatterer:
    """A reflecting point. Distance and strength hold one value, or one per frame."""

    distance_m: Floats | float
    # Its echo's amplitude if it stood straight ahead at REFERENCE_M.
    strength: Floats | float
    azimuth_deg: float
    elevation_deg: float


@dataclass(frozen=True, slots=True)
class Radar:
    """The sensor, and how it stands."""

    antennas: int = 3
    cells: int = 32
    fs: float = 20.0
    carrier_hz: float = 60.5e9
    bandwidth_hz: float = 2e9
    # Of one frame and cell, for a chest at 0.6 m. Real clips range from 8 to 45 dB.
    snr_db: float = 32.0
    # How far it points above, and to the right of, the bed.
    tilt_deg: float = 0.0
    turn_deg: float = 0.0

    def __post_init__(self) -> None:
        if not 1 <= self.antennas <= len(ANTENNA_PLACES):
            raise InputError(f"a radar has 1 to 4 antennas, not {self.antennas}")
        if not 8 <= self.cells <= 256:
            raise InputError(f"a radar has 8 to 256 range cells, not {self.cells}")
        if not 1 <= self.fs <= 200:
            raise InputError(f"a radar takes 1 to 200 frames a second, not {self.fs}")

    @property
    def cell_m(self) -> float:
        """The distance between two range cells."""
        return LIGHT_M_S / (2 * self.bandwidth_hz)

    @property
    def distance_m(self) -> Floats:
        """The middle of each range cell."""
        return np.arange(self.cells, dtype=np.float64) * self.cell_m

    @property
    def wavelength_m(self) -> float:
        """The wavelength in the middle of a chirp."""
        return LIGHT_M_S / self.carrier_hz

    @property
    def noise(self) -> float:
        """The RMS of the noise in one cell of an echo."""
        return float(10 ** (-self.snr_db / 20))


@dataclass(frozen=True, slots=True, eq=False)
class View:
    """All that a radar sees during a run of frames."""

    radar: Radar
    scatterers: Sequence[Scatterer]
    # The oscillator's phase error in each frame, which makes even walls flicker.
    drift_rad: Floats
    # No two receivers have quite the same gain and phase.
    antenna_gains: NDArray[np.complex128]

    def chirps(self, rng: np.random.Generator, per_frame: int) -> NDArray[np.uint16]:
        """Return the converter's samples, indexed [frame, antenna, chirp, sample]."""
        radar = self.radar
        size = 2 * radar.cells
        from_middle = np.arange(size) / size - 0.5
        beat = np.zeros((len(self.drift_rad), radar.antennas, size))
        for point in self.scatterers:
            cell, amplitude, phase = self._arrival(point)
            tone = np.exp(2j * np.pi * cell[:, None] * from_middle)
            tone = tone * (amplitude * np.exp(1j * (phase + self.drift_rad)))[:, None]
            beat += (tone[:, None, :] * self._steering(point)[:, None]).real
        # Averaging the chirps and a Hann transform bring this down to `radar.noise`.
        noise = radar.noise * np.sqrt(per_frame * size / 6)
        shape = (*beat.shape[:2], per_frame, size)
        signal = beat[:, :, None, :] + noise * rng.standard_normal(shape, np.float32)
        counts = np.rint(ADC_REST + ADC_COUNTS_PER_ECHO * signal)
        return np.asarray(np.clip(counts, 0, ADC_TOP), np.uint16)

    def echoes(self, rng: np.random.Generator) -> NDArray[np.complex64]:
        """Return what a Hann range transform makes of `chirps`, without making them."""
        radar, frames = self.radar, len(self.drift_rad)
        fixed = np.zeros(radar.antennas * radar.cells, np.complex64)
        weights, patterns = [np.ones((frames, 1), np.complex64)], [fixed[None]]
        for point in self.scatterers:
            weight, pattern = self._factors(point)
            if len(weight) == 1:
                fixed += weight[0] @ pattern
            else:
                weights.append(weight)
                patterns.append(pattern)
        mix = np.hstack(weights) * _turn(self.drift_rad)[:, None]
        iq = (mix @ np.vstack(patterns)).reshape(frames, radar.antennas, radar.cells)
        iq += self._echo_noise(rng)
        return np.asarray(iq, np.complex64)

    def _arrival(self, point: Scatterer) -> tuple[Floats, Floats, Floats]:
        """Return a point's range cell, and its echo's amplitude and phase."""
        distance_m, strength = np.broadcast_arrays(
            np.atleast_1d(point.distance_m), point.strength
        )
        cell = np.clip(distance_m / self.radar.cell_m, 0, self.radar.cells - 1)
        spreading = (REFERENCE_M / np.maximum(distance_m, _NEAREST_M)) ** 2
        # The receiver's filters cut off the first cell, and whatever would alias.
        passed = np.clip(np.minimum(cell, self.radar.cells - 1 - cell) / 2, 0, 1)
        phase = 4 * np.pi * distance_m / self.radar.wavelength_m
        return cell, strength * spreading * passed, phase

    def _steering(self, point: Scatterer) -> NDArray[np.complex128]:
        azimuth = np.radians(point.azimuth_deg - self.radar.turn_deg)
        elevation = np.radians(point.elevation_deg - self.radar.tilt_deg)
        direction = np.array([np.sin(azimuth) * np.cos(elevation), np.sin(elevation)])
        # There and back through antennas that are 90 degrees wide at half power.
        gain = max(np.cos(azimuth) * np.cos(elevation), 0.0) ** 2
        delay = np.pi * ANTENNA_PLACES[: self.radar.antennas] @ direction
        return np.asarray(gain * self.antenna_gains * np.exp(1j * delay))

    def _factors(
        self, point: Scatterer
    ) -> tuple[NDArray[np.complex64], NDArray[np.complex64]]:
        """Split an echo into [frame, place] weights and [place, antenna x cell] patterns."""
        cell, amplitude, phase = self._arrival(point)
        place = (cell * _STEPS_PER_CELL).astype(np.float32)
        places = np.arange(int(place.min()), int(place.max()) + 2)
        share = np.maximum(1 - np.abs(place[:, None] - places.astype(np.float32)), 0)
        weight = share * (amplitude.astype(np.float32) * _turn(phase))[:, None]
        spread = _range_spread(self.radar.cells)[places]
        pattern = self._steering(point)[None, :, None] * spread[:, None, :]
        return weight, pattern.reshape(len(places), -1).astype(np.complex64)

    def _echo_noise(self, rng: np.random.Generator) -> NDArray[np.complex64]:
        radar = self.radar
        shape = (len(self.drift_rad), radar.antennas, 2 * (radar.cells + 2))
        white = rng.standard_normal(shape, np.float32).view(np.complex64)
        # The window shares each cell's noise with its neighbours.
        noise = white[..., :-2] + white[..., 2:]
        noise += 2 * white[..., 1:-1]
        noise *= np.float32(radar.noise / np.sqrt(12))
        return np.asarray(noise, np.complex64)


def _turn(phase: Floats) -> NDArray[np.complex64]:
    """Return exp(j phase), several times faster than in double precision."""
    turns = phase / (2 * np.pi)
    angle = (2 * np.pi * (turns - np.rint(turns))).astype(np.float32)
    unit = np.empty(len(angle), np.complex64)
    unit.real, unit.imag = np.cos(angle), np.sin(angle)
    return unit


@cache
def _range_spread(cells: int) -> Floats:
    """Return the Hann window's response in each cell to a point at each place."""
    places = np.arange(cells * _STEPS_PER_CELL + 1) / _STEPS_PER_CELL
    off = places[:, None] - np.arange(cells)
    return np.asarray(np.sinc(off) + (np.sinc(off - 1) + np.sinc(off + 1)) / 2)
