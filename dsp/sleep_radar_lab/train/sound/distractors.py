"""Made-up household sounds that are neither coughs nor snores.

The training sets hold few kinds of sound, and a house makes many. Without these,
every short burst would be a cough.
"""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from ...sound.acoustics import (
    Rng,
    Wave,
    at_speed,
    band_db,
    coloured,
    filtered,
    gain,
    log_uniform,
    loud_piece,
    peak_db,
    reverberate,
    unit,
    wander,
    white,
)
from ...sound.clips import FS

LENGTH = 3 * FS


class Materials(NamedTuple):
    """Real recordings to cut up."""

    speech: Sequence[Wave]
    calls: Sequence[Wave]
    textures: Sequence[Wave]
    coughs: Sequence[Wave]


def pick(rng: Rng, waves: Sequence[Wave]) -> Wave:
    """Return one of the recordings."""
    return waves[int(rng.integers(len(waves)))]


def impacts(rng: Rng, _: Materials) -> Wave:
    """Knocks, steps, claps, clicks, drips, bells and bangs."""
    decay_s = log_uniform(rng, 0.003, 0.35)
    time_s = np.arange(int(min(6 * decay_s + 0.02, 1.5) * FS), dtype=np.float32) / FS
    pitch_hz, ringing = log_uniform(rng, 60, 3000), gain(rng.uniform(-30, 15))
    ring = sum(
        np.sin(2 * np.pi * min(pitch_hz * log_uniform(rng, 1, 6), 7500) * time_s)
        * np.exp(-time_s / (decay_s * rng.uniform(0.3, 1.3)))
        for _ in range(rng.integers(1, 7))
    )
    crackle = rng.uniform(1, 4) if rng.random() < 0.4 else 1

    def hit() -> Wave:
        noise = white(rng, len(time_s))
        noise = unit(np.sign(noise) * np.abs(noise) ** crackle)
        # High frequencies die away first.
        dull = np.convolve(noise, np.ones(16) / 4, "same") * np.exp(-time_s / decay_s)
        return unit(noise * np.exp(-2 * time_s / decay_s) + dull + ringing * ring)

    return coloured(rng, _repeated(rng, hit, log_uniform(rng, 0.07, 1.8)))


def tones(rng: Rng, _: Materials) -> Wave:
    """Alarms, horns, birds and the calls of animals."""
    length_s, pitch_hz = log_uniform(rng, 0.06, 2.2), log_uniform(rng, 90, 3000)
    glide, rough = log_uniform(rng, 0.005, 0.4), log_uniform(rng, 0.002, 0.15)
    tremble_hz, tremble = log_uniform(rng, 5, 90), rng.choice([0, rng.random()])
    breath, bright = gain(rng.uniform(-40, -3)), log_uniform(rng, 1, 60)

    def call() -> Wave:
        length = int(length_s * rng.uniform(0.7, 1.3) * FS)
        octaves = glide * wander(rng, length, 3 / length_s) + rough * wander(
            rng, length, 300
        )
        cycle = 2 * np.pi * np.cumsum(pitch_hz * 2**octaves / FS)
        voice = np.exp(min(bright, 4000 / pitch_hz) ** 2 / 4 * (np.cos(cycle) - 1))
        voice = unit(voice - voice.mean()) + breath * white(rng, length)
        voice *= 1 + tremble * np.sin(2 * np.pi * tremble_hz * np.arange(length) / FS)
        return voice * _envelope(rng, length)

    return coloured(rng, _repeated(rng, call, length_s * log_uniform(rng, 1.1, 6)))


def wails(rng: Rng, _: Materials) -> Wave:
    """Cats, sheep, sirens and hinges: a long, bright pitch that arches as a cry's does."""
    length_s, pitch_hz = log_uniform(rng, 0.35, 2.6), log_uniform(rng, 220, 1100)
    arch, rough = rng.uniform(-0.3, 0.9), log_uniform(rng, 0.002, 0.06)
    quaver, quaver_hz = rng.choice([0, rng.uniform(0, 0.4)]), log_uniform(rng, 1, 12)

    def wail() -> Wave:
        length = int(length_s * rng.uniform(0.7, 1.2) * FS)
        progress = np.linspace(0, 1, length)
        octaves = arch * np.sin(np.pi * progress ** rng.uniform(0.4, 1.5))
        octaves += quaver * np.sin(2 * np.pi * quaver_hz * length_s * progress)
        octaves += 0.05 * wander(rng, length, 6) + rough * wander(rng, length, 200)
        cycle = 2 * np.pi * np.cumsum(pitch_hz * 2**octaves / FS)
        voice = np.exp((2500 / pitch_hz) ** 2 * (np.cos(cycle) - 1))
        voice = unit(voice - voice.mean()) + 2 * rough * white(rng, length)
        return voice * _envelope(rng, length)

    wave = _repeated(rng, wail, length_s * log_uniform(rng, 1.1, 3))
    # A mouth opens and closes, so two colours take turns.
    turn = 0.5 + 0.5 * np.tanh(wander(rng, LENGTH, 3))
    return np.asarray(turn * coloured(rng, wave) + (1 - turn) * coloured(rng, wave))


def creaks(rng: Rng, _: Materials) -> Wave:
    """Hinges, boards, zips and croaks: pulses of a restless rate in a ringing body."""
    length_s, rate_hz = log_uniform(rng, 0.15, 2.5), log_uniform(rng, 12, 500)

    def creak() -> Wave:
        length = int(length_s * FS)
        turns = np.cumsum(rate_hz * 2 ** (0.6 * wander(rng, length, 4)) / FS)
        pulses = np.diff(turns // 1, prepend=0) * np.exp(0.5 * wander(rng, length, 15))
        return np.asarray(pulses * _envelope(rng, length))

    modes = [(log_uniform(rng, 200, 6000), 0.04, rng.uniform(5, 25)) for _ in range(10)]
    return filtered(
        _repeated(rng, creak, length_s * log_uniform(rng, 1.2, 5)),
        lambda hz: band_db(hz, 200, 4000) + sum(peak_db(hz, *mode) for mode in modes),
    )


def strokes(rng: Rng, materials: Materials) -> Wave:
    """Sawing, brushing, rustling, spraying and splashing."""
    length_s = log_uniform(rng, 0.08, 1.0)
    real = rng.random() < 0.7
    texture = (
        pick(rng, materials.textures) if real else coloured(rng, white(rng, LENGTH))
    )

    def stroke() -> Wave:
        piece = loud_piece(rng, texture, length_s * rng.uniform(0.7, 1.3))
        return unit(piece * _envelope(rng, len(piece)))

    wave = _repeated(rng, stroke, length_s * log_uniform(rng, 1, 6))
    return coloured(rng, wave) if rng.random() < 0.5 else wave


def laughter(rng: Rng, materials: Materials) -> Wave:
    """Giggles and guffaws: short, breathy vowels in a row."""
    syllable_s, speed = log_uniform(rng, 0.08, 0.3), log_uniform(rng, 0.85, 1.7)
    voice = pick(rng, materials.speech if rng.random() < 0.75 else materials.calls)
    vowel = loud_piece(rng, voice, rng.uniform(1.3, 2) * syllable_s * speed)
    breath, aspirated = gain(rng.uniform(-18, 6)), rng.uniform(0, 0.4)

    def syllable() -> Wave:
        piece = loud_piece(rng, vowel, syllable_s * speed * rng.uniform(0.8, 1.3))
        voiced = unit(at_speed(piece, speed * rng.uniform(0.88, 1.12)))
        length = len(voiced)
        # Noise with the same broad spectrum is the vowel, whispered.
        spectrum = np.convolve(np.abs(np.fft.rfft(voiced)), np.hanning(41), "same")
        whisper = np.fft.irfft(spectrum**0.7 * np.fft.rfft(white(rng, length)), length)
        lead = int(aspirated * length)
        voiced *= np.pad(_envelope(rng, length - lead), (lead, 0))
        return voiced + breath * unit(whisper) * _envelope(rng, length)

    wave = _repeated(rng, syllable, syllable_s + rng.uniform(0.02, 0.12), least=3)
    return np.asarray(wave * np.exp(0.7 * wander(rng, LENGTH, 1.5)))


def clatter(rng: Rng, materials: Materials) -> Wave:
    """Things that break, drop, snap or are opened: a bang and what follows it."""
    time_s = np.arange(LENGTH) / FS - 0.3
    decay_s = log_uniform(rng, 0.04, 0.5)
    dying = (time_s >= 0) * np.exp(-np.abs(time_s) / decay_s)
    real = np.resize(pick(rng, materials.textures), LENGTH)
    bang = coloured(rng, real if rng.random() < 0.5 else white(rng, LENGTH)) * dying
    ticks = white(rng, LENGTH) * (rng.random(LENGTH) < log_uniform(rng, 5, 200) / FS)
    modes = [(log_uniform(rng, 500, 7500), 0.02, rng.uniform(10, 30)) for _ in range(8)]
    debris = filtered(
        ticks * dying**0.4,
        lambda hz: band_db(hz, 400, 8000) + sum(peak_db(hz, *mode) for mode in modes),
    )
    return unit(bang) + debris * gain(rng.uniform(-15, 10))


def exclamations(rng: Rng, materials: Materials) -> Wave:
    """Grunts, shouts and clucks: scraps of voices, at another pitch."""
    voice = pick(rng, materials.speech if rng.random() < 0.5 else materials.calls)
    length_s, speed = log_uniform(rng, 0.12, 0.7), log_uniform(rng, 0.5, 1.7)

    def scrap() -> Wave:
        piece = at_speed(loud_piece(rng, voice, length_s * speed), speed)
        return unit(piece * _envelope(rng, len(piece)))

    return _repeated(rng, scrap, length_s * log_uniform(rng, 1.1, 6))


def other_animals(rng: Rng, materials: Materials) -> Wave:
    """Real calls, much higher or lower, and sometimes backwards."""
    speed = log_uniform(rng, 0.35, 0.7) if rng.random() < 0.7 else rng.uniform(1.4, 2.2)
    wave = at_speed(loud_piece(rng, pick(rng, materials.calls), 3 * speed), speed)
    return wave[::-1] if rng.random() < 0.3 else wave


def machines(rng: Rng, _: Materials) -> Wave:
    """Fans, motors, traffic and wind."""
    length = 2 * LENGTH
    turns = np.cumsum(
        log_uniform(rng, 8, 300) * 2 ** (0.03 * wander(rng, length, 2)) / FS
    )
    beat = unit(np.exp(-log_uniform(rng, 1, 30) * (turns % 1)))
    noise = white(rng, length) * (1 + rng.choice([0, 0, rng.uniform(0, 3)]) * beat)
    wave = coloured(
        rng, unit(noise) + gain(rng.uniform(-30, 10)) * (beat - beat.mean())
    )
    gusts = rng.choice([0.03, rng.uniform(0.1, 0.8)])
    return np.asarray(
        wave * np.exp(gusts * wander(rng, length, log_uniform(rng, 0.5, 8)))
    )


Family = Callable[[Rng, Materials], Wave]
# How often each is drawn. Bursts come first, being the most like coughs.
FAMILIES: dict[Family, float] = {
    impacts: 0.17,
    laughter: 0.14,
    strokes: 0.13,
    tones: 0.1,
    exclamations: 0.1,
    wails: 0.1,
    clatter: 0.07,
    creaks: 0.06,
    other_animals: 0.07,
    machines: 0.06,
}
# These are cut from voices, and may still sound like them.
FROM_VOICES = (laughter, exclamations, other_animals)


def distractor(rng: Rng, materials: Materials) -> tuple[Wave, Family]:
    """Make a sound of a random family, indoors or with the long echo of outdoors."""
    family = list(FAMILIES)[rng.choice(len(FAMILIES), p=list(FAMILIES.values()))]
    wave = family(rng, materials)
    return reverberate(rng, wave, 1.5) if rng.random() < 0.2 else wave, family


def _envelope(rng: Rng, length: int) -> Wave:
    """Rise suddenly or slowly, then hold or die away."""
    progress = np.linspace(0, 1, length, dtype=np.float32)
    rise = np.minimum(1, progress / log_uniform(rng, 0.01, 0.6))
    fall = np.minimum(1, (1 - progress) / log_uniform(rng, 0.05, 0.8))
    return np.asarray(
        rise * fall * np.exp(-rng.choice([0, rng.uniform(0, 4)]) * progress)
    )


def _repeated(
    rng: Rng, make: Callable[[], Wave], every_s: float, least: int = 1
) -> Wave:
    wave = np.zeros(LENGTH, np.float32)
    irregular, start = rng.choice([0.03, 0.15, 0.6]), int(0.3 * FS)
    for _ in range(max(least, rng.choice([1, 2, 3, 5, 8, 30, 30]))):
        if start >= LENGTH:
            break
        sound = make()[: LENGTH - start]
        wave[start : start + len(sound)] += sound * gain(rng.normal(0, 3))
        start += int(every_s * np.exp(rng.normal(0, irregular)) * FS)
    return wave
