"""Synthetic snores, for the teacher to choose from.

A snore is one breath through a flapping palate: a train of pulses that rings in
the throat and chops the hiss of the air. The ranges below are far wider than real
snoring. YAMNet picks the part that sounds right, and what it is sure is something
else teaches the network where snoring ends.
"""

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
from ...sound.clips import FS, Span
from ...sound.yamnet import PATCH_HOP_S, PATCH_SAMPLES, SNORING, Yamnet

# Each trait's range. Those in hertz or seconds are spread evenly in their logarithm.
TRAITS = {
    "length_s": (0.6, 2.2),
    "peak_at": (0.2, 0.85),
    "swell": (0.3, 2.0),
    "unsteadiness": (0.0, 0.5),
    "flap_hz": (14.0, 240.0),
    "glide": (-0.5, 0.5),
    "jitter": (0.01, 0.35),
    "shimmer": (0.0, 0.7),
    "puff_s": (0.001, 0.02),
    "flaps_from": (-0.3, 0.5),
    "flaps_to": (0.7, 1.3),
    "body_low_hz": (30.0, 300.0),
    "body_high_hz": (120.0, 1800.0),
    "body_order": (1.0, 3.0),
    "hiss_db": (-30.0, 10.0),
    "hiss_chopped": (0.3, 1.0),
    "hiss_low_hz": (60.0, 1200.0),
    "hiss_high_hz": (700.0, 7500.0),
    "hiss_order": (0.6, 2.5),
    "first_hz": (150.0, 900.0),
    "second_hz": (800.0, 2000.0),
    "third_hz": (2000.0, 3500.0),
    "fourth_hz": (3300.0, 6500.0),
    "resonance_db": (7.0, 24.0),
    "resonance_octaves": (0.07, 0.3),
    "out_breath_db": (-45.0, -5.0),
    "room_db": (-50.0, -15.0),
}
MARGIN_S = 0.5
OUT_BREATH_S = 1.4
# Without a flapping palate it is only a breath.
PLAIN_BREATH = {"hiss_db": 60.0, "hiss_chopped": 0.0}


def snoring_score(teacher: Yamnet, wave: Wave, span: Span) -> float:
    """Ask the teacher about the two patches in the middle of a sound."""
    length = PATCH_SAMPLES + int(PATCH_HOP_S * FS)
    start = max(0, int(sum(span) / 2 * FS) - length // 2)
    heard = wave[start : start + length] * 0.4 / (np.abs(wave).max() + 1e-9)
    return float(teacher.scores(heard.astype(np.float32))[:, SNORING].max())


def snore(rng: Rng, *, flapping: bool = True) -> tuple[Wave, Span]:
    """Make one random snore and the breath after it."""
    trait = {
        name: log_uniform(rng, *ends)
        if name.endswith(("_hz", "_s"))
        else rng.uniform(*ends)
        for name, ends in TRAITS.items()
    } | ({} if flapping else PLAIN_BREATH)
    length, margin = int(trait["length_s"] * FS), int(MARGIN_S * FS)
    wave = np.zeros(length + 2 * margin + int(OUT_BREATH_S * FS), np.float32)
    wave[margin : margin + length] = _in_breath(rng, trait, length)

    out = int(rng.uniform(0.6, OUT_BREATH_S) * FS)
    start = margin + length + rng.integers(margin)
    breath = _hiss(trait, white(rng, out)) * swell(out, rng.uniform(0.15, 0.5), 1.5)
    wave[start : start + out] += breath * gain(trait["out_breath_db"])
    if rng.random() < 0.6:
        wave = np.asarray(reverberate(rng, wave, 0.5), np.float32)
    room = coloured(rng, white(rng, len(wave))) * gain(trait["room_db"])
    return wave + room, (MARGIN_S, MARGIN_S + trait["length_s"])


def snore_from(rng: Rng, recording: Wave) -> tuple[Wave, Span]:
    """Give a slowed piece of a real recording the shape, and maybe the flutter, of a snore.

    These keep the network from learning that whatever is synthetic is a snore.
    """
    length_s, speed = rng.uniform(0.7, 2.2), log_uniform(rng, 0.3, 1.1)
    piece = at_speed(loud_piece(rng, recording, length_s * speed), speed)
    if rng.random() < 0.5:
        flap_hz = log_uniform(rng, 15, 120) * 2 ** (0.2 * wander(rng, len(piece), 20))
        piece = piece * np.exp(-rng.uniform(1, 5) * (np.cumsum(flap_hz / FS) % 1))
    piece = unit(piece * swell(len(piece), rng.uniform(0.25, 0.8), rng.uniform(0.5, 2)))
    wave = np.pad(piece, int(MARGIN_S * FS))
    room = coloured(rng, white(rng, len(wave))) * gain(rng.uniform(*TRAITS["room_db"]))
    return wave + room, (MARGIN_S, MARGIN_S + len(piece) / FS)


def swell(length: int, peak_at: float, power: float) -> Wave:
    """Return the flow of one breath, from 0 to 1 and back."""
    angle = np.interp(np.linspace(0, 1, length), [0, peak_at, 1], [0, np.pi / 2, np.pi])
    return np.abs(np.sin(angle)) ** power


def _in_breath(rng: Rng, trait: dict[str, float], length: int) -> Wave:
    progress = np.linspace(0, 1, length)
    octaves = trait["glide"] * (progress - 0.5) + trait["jitter"] * (
        wander(rng, length, 5) + wander(rng, length, trait["flap_hz"])
    )
    flaps = np.flatnonzero(np.diff(np.cumsum(trait["flap_hz"] * 2**octaves / FS) // 1))
    pulses = np.zeros(length)
    pulses[flaps] = np.exp(trait["shimmer"] * rng.standard_normal(len(flaps)))
    latest = np.maximum.accumulate(np.where(pulses > 0, np.arange(length), 0))
    puffs = pulses[latest] * np.exp(
        (latest - np.arange(length)) / (trait["puff_s"] * FS)
    )
    flapping = np.clip(
        8 * np.minimum(progress - trait["flaps_from"], trait["flaps_to"] - progress),
        0,
        1,
    )
    body = filtered(
        pulses * flapping,
        lambda hz: (
            band_db(
                hz, trait["body_low_hz"], trait["body_high_hz"], trait["body_order"]
            )
            + _throat_db(trait, hz)
        ),
    )
    chopped = trait["hiss_chopped"] * flapping
    hiss = _hiss(
        trait, white(rng, length) * (0.6 * (1 - chopped) + chopped * unit(puffs))
    )
    # The throat changes shape as the breath goes on.
    sound = body + hiss * gain(trait["hiss_db"])
    sound = unit(sound) + coloured(rng, sound) * wander(rng, length, 2) * rng.uniform(
        0, 0.5
    )
    flow = swell(length, trait["peak_at"], trait["swell"])
    flow = flow * np.exp(trait["unsteadiness"] * wander(rng, length, 7))
    return unit(sound * flow)


def _hiss(trait: dict[str, float], noise: Wave) -> Wave:
    return filtered(
        noise,
        lambda hz: (
            band_db(
                hz, trait["hiss_low_hz"], trait["hiss_high_hz"], trait["hiss_order"]
            )
            + _throat_db(trait, hz)
        ),
    )


def _throat_db(trait: dict[str, float], hz: Wave) -> Wave:
    peaks = [
        peak_db(
            hz, trait[name], trait["resonance_octaves"] * width, trait["resonance_db"]
        )
        for name, width in (
            ("first_hz", 1.6),
            ("second_hz", 1),
            ("third_hz", 0.7),
            ("fourth_hz", 0.6),
        )
    ]
    return np.asarray(np.sum(peaks, axis=0))
