"""Building blocks of synthetic sound, and what a bedroom and a microphone do to it."""

from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray
from scipy import fft, signal

from .clips import FS
from .codecs import through_aac, through_g711

Wave = NDArray[np.floating]
Rng = np.random.Generator


def log_uniform(rng: Rng, low: float, high: float) -> float:
    """Draw a value whose ratio to `low` is as likely to be 2 as 4 is to 8."""
    return float(low * (high / low) ** rng.random())


def gain(decibels: float) -> float:
    """Return the amplitude ratio."""
    return float(10 ** (decibels / 20))


def unit(wave: Wave) -> Wave:
    """Scale to a root mean square of 1."""
    return np.asarray(wave / (np.sqrt(np.mean(wave**2)) + 1e-12), np.float32)


def white(rng: Rng, length: int) -> Wave:
    """Return white noise."""
    return rng.standard_normal(length, np.float32)


def wander(rng: Rng, length: int, per_s: float) -> Wave:
    """Return a slow random curve of about unit size."""
    knots = rng.standard_normal(int(length / FS * per_s) + 2)
    return np.asarray(
        np.interp(np.arange(length) * (per_s / FS), np.arange(len(knots)), knots)
    )


def filtered(wave: Wave, response_db: Callable[[Wave], Wave]) -> Wave:
    """Apply a response that is given in decibels by frequency."""
    size = fft.next_fast_len(len(wave) + 256, real=True)
    coarse_hz = np.geomspace(15, FS / 2, 300)
    gains = np.interp(
        fft.rfftfreq(size, 1 / FS), coarse_hz, 10 ** (response_db(coarse_hz) / 20)
    )
    spectrum = fft.rfft(wave.astype(np.float32), size) * gains.astype(np.float32)
    return unit(fft.irfft(spectrum, size)[: len(wave)])


def band_db(hz: Wave, low_hz: float, high_hz: float, order: float = 2) -> Wave:
    """Return a band-pass response, falling by 6 dB an octave for each order."""
    return np.asarray(
        -5 * order * np.log10((1 + (low_hz / hz) ** 4) * (1 + (hz / high_hz) ** 4))
    )


def peak_db(hz: Wave, centre_hz: float, octaves: float, height_db: float) -> Wave:
    """Return one resonance."""
    return np.asarray(height_db / (1 + (np.log2(hz / centre_hz) / octaves) ** 2))


def coloured(rng: Rng, wave: Wave) -> Wave:
    """Pass through a random band with a few resonances."""
    low_hz = log_uniform(rng, 20, 2500)
    high_hz = low_hz * log_uniform(rng, 1.5, 100)
    order = rng.uniform(0.5, 2.5)
    peaks = [
        (log_uniform(rng, 80, 7000), log_uniform(rng, 0.04, 0.5), rng.uniform(0, 20))
        for _ in range(rng.integers(6))
    ]
    return filtered(
        wave,
        lambda hz: (
            band_db(hz, low_hz, high_hz, order) + sum(peak_db(hz, *p) for p in peaks)
        ),
    )


def at_speed(wave: Wave, speed: float) -> Wave:
    """Play faster and higher, or slower and lower."""
    size = fft.next_fast_len(len(wave), real=True)
    new_size = fft.next_fast_len(round(size / speed), real=True)
    played = fft.irfft(fft.rfft(wave, size), new_size)
    return np.asarray(played[: round(len(wave) * new_size / size)], np.float32)


def reverberate(rng: Rng, wave: Wave, longest_s: float = 0.7) -> Wave:
    """Add a room's echoes, from close by to across the room."""
    decay_s = rng.uniform(0.12, longest_s)
    time_s = np.arange(int(decay_s * FS)) / FS
    tail = white(rng, len(time_s)) * 1000 ** (-time_s / decay_s)
    tail = signal.lfilter([1], [1, -rng.uniform(0, 0.7)], tail)
    response = tail / np.linalg.norm(tail) * gain(rng.uniform(-15, 5))
    response[0] += 1
    heard = signal.fftconvolve(wave.astype(np.float32), response.astype(np.float32))
    return np.asarray(heard[: len(wave)], np.float32)


def in_bedroom(rng: Rng, wave: Wave) -> Wave:
    """Record at some distance, with a microphone that may clip, round or compress."""
    if rng.random() < 0.65:
        wave = reverberate(rng, wave)
    wave = wave / (np.abs(wave).max() + 1e-9)
    if rng.random() < 0.15:
        wave = np.clip(wave * rng.uniform(1.5, 6), -1, 1)
    draw = rng.random()
    if draw < 0.2:
        steps = log_uniform(rng, 30, 400)
        wave = np.round(wave * steps) / steps
    elif draw < 0.36:
        stream = through_g711 if draw < 0.3 else through_aac
        wave = stream(np.asarray(wave * gain(rng.uniform(-30, 0)), np.float32))
    return np.asarray(wave, np.float32)


def loud_piece(rng: Rng, recording: Wave, length_s: float) -> Wave:
    """Cut a piece from around a moment at which something can be heard."""
    length = int(length_s * FS)
    energy = np.cumsum(recording[::16].astype(np.float64) ** 2)
    middle = 16 * int(np.searchsorted(energy, rng.random() * energy[-1]))
    start = max(0, min(middle - length // 2, len(recording) - length))
    return recording[start : start + length]


def room_noise(rng: Rng, length: int) -> Wave:
    """Return the steady rush of a fan."""
    return filtered(white(rng, length), lambda hz: band_db(hz, 60, 400, order=0.8))
