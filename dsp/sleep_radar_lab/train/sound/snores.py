"""Synthetic snores, for the teacher to choose from.

A snore is one breath through a flapping palate: a train of pulses that booms in the
chest and throat, and chops the hiss of the air. The ranges are wider than real
snoring, and YAMNet picks the part that sounds right.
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
    unit,
    wander,
    white,
)
from ...sound.clips import FS, Span
from ...sound.yamnet import PATCH_HOP_S, PATCH_SAMPLES, SNORING, Yamnet

# Each trait's range. Those in hertz or seconds are spread evenly in their logarithm.
TRAITS = {
    "length_s": (0.5, 2.6),
    "out_breath_s": (0.4, 2.0),
    "rest_s": (0.03, 2.0),
    "peak_at": (0.2, 0.85),
    "swell": (0.15, 1.5),
    "unsteadiness": (0.0, 0.8),
    "flap_hz": (15.0, 420.0),
    "glide": (-0.7, 0.7),
    "roughness": (0.0, 1.0),
    "puff_s": (0.002, 0.02),
    "flaps_from": (-0.3, 0.6),
    "flaps_to": (0.8, 1.3),
    "body_low_hz": (30.0, 450.0),
    "body_high_hz": (110.0, 1800.0),
    "body_order": (1.5, 4.0),
    "body_peak_hz": (70.0, 900.0),
    "hiss_db": (-36.0, 14.0),
    "hiss_chopped": (0.0, 0.9),
    "hiss_low_hz": (100.0, 1200.0),
    "hiss_high_hz": (1000.0, 7500.0),
    "hiss_order": (0.6, 2.0),
    "formant_gap_hz": (750.0, 1400.0),
    "formant_db": (3.0, 20.0),
    "formant_width_hz": (50.0, 220.0),
    "out_breath_db": (-25.0, 3.0),
    "room_db": (-50.0, 0.0),
}
FORMANTS = 7
MARGIN_S = 0.5

Traits = dict[str, float]


def snoring_score(teacher: Yamnet, wave: Wave, span: Span) -> float:
    """Ask the teacher about the two patches in the middle of a sound."""
    length = PATCH_SAMPLES + int(PATCH_HOP_S * FS)
    start = max(0, int(sum(span) / 2 * FS) - length // 2)
    heard = wave[start : start + length] * 0.4 / (np.abs(wave).max() + 1e-9)
    return float(teacher.scores(heard.astype(np.float32))[:, SNORING].max())


def snoring(rng: Rng, *, flapping: bool = True) -> tuple[Wave, list[Span]]:
    """Make two breaths of one random sleeper, and say when the palate flaps."""
    trait = {
        name: log_uniform(rng, *ends)
        if name.endswith(("_hz", "_s"))
        else rng.uniform(*ends)
        for name, ends in TRAITS.items()
    }
    throat_in, throat_out = _throat(rng, trait), _throat(rng, trait)
    parts: list[Wave] = [np.zeros(int(MARGIN_S * FS))]
    spans = []
    for _ in range(2):
        start_s = sum(map(len, parts)) / FS
        length_s = trait["length_s"] * rng.uniform(0.75, 1.2)
        first, last = max(0.1, trait["flaps_from"]), min(0.9, trait["flaps_to"])
        spans.append((start_s + first * length_s, start_s + last * length_s))
        out = int(trait["out_breath_s"] * FS)
        out_db = trait["out_breath_db"] + flapping * min(0, trait["hiss_db"] + 8)
        out_flow = swell(out, rng.uniform(0.1, 0.5), rng.uniform(0.4, 1.5))
        parts += [
            _in_breath(rng, trait, throat_in, int(length_s * FS), flapping)
            * gain(rng.normal(0, 2)),
            np.zeros(int(rng.uniform(0, 0.3) * FS)),
            _hiss(trait, throat_out, white(rng, out)) * out_flow * gain(out_db),
            np.zeros(int(trait["rest_s"] * FS)),
        ]
    wave = np.concatenate(parts)
    return wave + coloured(rng, white(rng, len(wave))) * gain(trait["room_db"]), spans


def snore_from(rng: Rng, recording: Wave) -> tuple[Wave, list[Span]]:
    """Give a slowed piece of a real recording the shape, and maybe the flutter, of a snore.

    These keep the network from learning that whatever swells and fades is a snore.
    """
    length_s, speed = rng.uniform(0.7, 2.2), log_uniform(rng, 0.3, 1.1)
    piece = at_speed(loud_piece(rng, recording, length_s * speed), speed)
    if rng.random() < 0.3:
        flap_hz = log_uniform(rng, 15, 120) * 2 ** (0.2 * wander(rng, len(piece), 20))
        piece = piece * np.exp(-rng.uniform(1, 5) * (np.cumsum(flap_hz / FS) % 1))
    piece = unit(piece * swell(len(piece), rng.uniform(0.25, 0.8), rng.uniform(0.5, 2)))
    wave = np.pad(piece, int(MARGIN_S * FS))
    room = coloured(rng, white(rng, len(wave))) * gain(rng.uniform(*TRAITS["room_db"]))
    return wave + room, [(MARGIN_S + 0.1, MARGIN_S + len(piece) / FS - 0.1)]


def rumble(rng: Rng) -> Wave:
    """Make thunder, a passing lorry or a lowing animal: as deep as a snore, with no breath."""
    length = int(rng.uniform(1.0, 3.5) * FS)
    if rng.random() < 0.5:
        source = white(rng, length) * np.exp(
            rng.uniform(0, 1) * wander(rng, length, log_uniform(rng, 3, 40))
        )
        high_hz, peaks = log_uniform(rng, 80, 900), []
    else:
        octaves = 0.2 * wander(rng, length, 1.5) + 0.01 * wander(rng, length, 100)
        turns = np.cumsum(log_uniform(rng, 70, 320) * 2**octaves / FS)
        source = np.exp(40 * (np.cos(2 * np.pi * turns) - 1))
        high_hz = log_uniform(rng, 500, 3000)
        peaks = [log_uniform(rng, 250, 3500) for _ in range(4)]
    order = rng.uniform(1, 2.5)
    sound = filtered(
        source,
        lambda hz: (
            band_db(hz, 40, high_hz, order)
            + sum(peak_db(hz, at, 0.2, 12) for at in peaks)
        ),
    )
    sound = sound * swell(length, rng.uniform(0.05, 0.7), rng.uniform(0.3, 2))
    wave = np.pad(sound, int(MARGIN_S * FS))
    return wave + coloured(rng, white(rng, len(wave))) * gain(
        rng.uniform(*TRAITS["room_db"])
    )


def swell(length: int, peak_at: float, power: float) -> Wave:
    """Return the flow of one breath, from 0 to 1 and back."""
    angle = np.interp(np.linspace(0, 1, length), [0, peak_at, 1], [0, np.pi / 2, np.pi])
    return np.asarray(np.abs(np.sin(angle)) ** power)


def _in_breath(
    rng: Rng, trait: Traits, throat: Wave, length: int, flapping: bool
) -> Wave:
    progress = np.linspace(0, 1, length)
    flow = swell(length, trait["peak_at"], trait["swell"])
    flow = flow * np.exp(trait["unsteadiness"] * wander(rng, length, 6))
    if not flapping:
        return unit(_hiss(trait, throat, white(rng, length)) * flow)

    rough = trait["roughness"] ** 2
    octaves = trait["glide"] * (progress - 0.5) + 0.12 * wander(rng, length, 4)
    octaves += 0.35 * rough * wander(rng, length, trait["flap_hz"])
    flaps = np.flatnonzero(np.diff(np.cumsum(trait["flap_hz"] * 2**octaves / FS) // 1))
    pulses = np.zeros(length)
    pulses[flaps] = np.exp(0.6 * rough * rng.standard_normal(len(flaps)))
    latest = np.maximum.accumulate(np.where(pulses > 0, np.arange(length), 0))
    puffs = pulses[latest] * np.exp(
        (latest - np.arange(length)) / (trait["puff_s"] * FS)
    )
    inside = np.minimum(progress - trait["flaps_from"], trait["flaps_to"] - progress)
    flapping_now = np.clip(12 * inside, 0, 1)
    body = filtered(
        (unit(pulses) + rough * unit(puffs) * white(rng, length)) * flapping_now,
        lambda hz: (
            band_db(
                hz, trait["body_low_hz"], trait["body_high_hz"], trait["body_order"]
            )
            + peak_db(hz, trait["body_peak_hz"], 0.3, 12)
            + _formants_db(throat, hz)
        ),
    )
    body = body * np.exp(trait["unsteadiness"] * wander(rng, length, 4))
    chopped = trait["hiss_chopped"] * flapping_now
    air = white(rng, length) * (1 - chopped + chopped * unit(puffs))
    sound = unit(body + _hiss(trait, throat, air) * gain(trait["hiss_db"]))
    # The throat changes shape as the breath goes on.
    change = _hiss(trait, _throat(rng, trait), air) * gain(trait["hiss_db"] - 8)
    return unit((sound + change * wander(rng, length, 2)) * flow)


def _throat(rng: Rng, trait: Traits) -> Wave:
    """Return each formant's centre, width and height, roughly those of an open tube."""
    return np.stack(
        [
            trait["formant_gap_hz"]
            * (np.arange(FORMANTS) + rng.uniform(0.15, 0.85, FORMANTS)),
            trait["formant_width_hz"]
            * rng.uniform(0.6, 1.6, FORMANTS)
            * (1 + np.arange(FORMANTS) / 5),
            trait["formant_db"] * rng.uniform(0.5, 1.3, FORMANTS),
        ]
    )


def _formants_db(throat: Wave, hz: Wave) -> Wave:
    centres_hz, widths_hz, heights_db = throat
    return np.asarray(
        (heights_db / (1 + ((hz[:, None] - centres_hz) / widths_hz) ** 2)).sum(axis=1)
    )


def _hiss(trait: Traits, throat: Wave, air: Wave) -> Wave:
    return filtered(
        air,
        lambda hz: (
            band_db(
                hz, trait["hiss_low_hz"], trait["hiss_high_hz"], trait["hiss_order"]
            )
            + _formants_db(throat, hz)
        ),
    )
