"""Synthetic snores, for the teacher to choose from.

A snore is one breath through a flapping palate: a train of pulses that booms in the
chest and throat, and chops the hiss of the air. The ranges are wider than real
snoring. YAMNet picks the sleepers who sound right, and later ones take after them.
"""

import numpy as np
from scipy import ndimage, signal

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
    "length_s": (0.4, 2.4),
    "out_breath_s": (0.4, 1.5),
    "rest_s": (0.03, 1.2),
    "peak_at": (0.2, 0.85),
    "swell": (0.05, 1.3),
    "unsteadiness": (0.0, 0.8),
    "flap_hz": (18.0, 300.0),
    "glide": (-0.7, 0.7),
    "roughness": (0.0, 1.0),
    "puff_s": (0.002, 0.02),
    "flaps_from": (-0.3, 0.6),
    "flaps_to": (0.8, 1.3),
    "body_low_hz": (30.0, 450.0),
    "body_high_hz": (110.0, 1800.0),
    "body_order": (1.5, 4.0),
    "body_peak_hz": (70.0, 900.0),
    "hiss_db": (-30.0, 10.0),
    "hiss_chopped": (0.0, 0.9),
    "hiss_low_hz": (100.0, 1200.0),
    "hiss_high_hz": (1000.0, 7500.0),
    "hiss_order": (0.6, 2.0),
    "formant_gap_hz": (750.0, 1400.0),
    "formant_db": (3.0, 20.0),
    "formant_width_hz": (50.0, 220.0),
    "notch_hz": (700.0, 3500.0),
    "notch_db": (-30.0, 0.0),
    "real_throat": (0.0, 1.0),
    "out_breath_db": (-25.0, 3.0),
    "room_db": (-55.0, -8.0),
}
FORMANTS = 7
MARGIN_S = 0.4
# The share of a parent's traits that are drawn anew.
MUTATION = 0.35
# Some sleepers snore on breathing out as well.
BOTH_WAYS = 0.3
THROAT_HZ = np.linspace(0, FS / 2, 257)

Traits = dict[str, float]


def snoring_score(teacher: Yamnet, wave: Wave, span: Span) -> float:
    """Ask the teacher about the two patches in the middle of a sound."""
    length = PATCH_SAMPLES + int(PATCH_HOP_S * FS)
    start = max(0, int(sum(span) / 2 * FS) - length // 2)
    heard = wave[start : start + length] * 0.4 / (np.abs(wave).max() + 1e-9)
    return float(teacher.scores(heard.astype(np.float32))[:, SNORING].max())


def sleeper(rng: Rng, parent: Traits | None = None) -> Traits:
    """Draw a sleeper's traits, most of them a parent's if there is one."""
    drawn = {
        name: log_uniform(rng, *ends)
        if name.endswith(("_hz", "_s"))
        else rng.uniform(*ends)
        for name, ends in TRAITS.items()
    }
    if parent is None:
        return drawn
    return {n: (drawn if rng.random() < MUTATION else parent)[n] for n in TRAITS}


def snoring(
    rng: Rng, trait: Traits, cough: Wave, *, flapping: bool = True
) -> tuple[Wave, list[Span]]:
    """Make one or two breaths, and say when the palate flaps.

    The recorded cough may lend the resonances of a real throat.
    """
    throat_in, throat_out = _throat(rng, trait), _throat(rng, trait)
    if trait["real_throat"] > 0.55:
        throat_in = 0.3 * throat_in + _resonances_db(rng, cough)
    both_ways = flapping and rng.random() < BOTH_WAYS
    parts: list[Wave] = [np.zeros(int(MARGIN_S * FS))]
    spans = []

    def breathe(throat: Wave, length_s: float, level_db: float) -> None:
        start_s = sum(map(len, parts)) / FS
        first, last = max(0.05, trait["flaps_from"]), min(0.95, trait["flaps_to"])
        spans.append((start_s + first * length_s, start_s + last * length_s))
        breath = _breath(rng, trait, throat, int(length_s * FS), flapping)
        parts.append(breath * gain(level_db))

    for _ in range(rng.choice([1, 1, 2])):
        breathe(throat_in, trait["length_s"] * rng.uniform(0.75, 1.2), rng.normal(0, 2))
        parts.append(np.zeros(int(rng.uniform(0, 0.35) * FS)))
        if both_ways:
            breathe(
                (throat_in + throat_out) / 2, trait["out_breath_s"], rng.normal(-3, 3)
            )
        else:
            out = int(trait["out_breath_s"] * FS)
            out_db = trait["out_breath_db"] + flapping * min(0, trait["hiss_db"] + 8)
            flow = swell(out, rng.uniform(0.1, 0.5), rng.uniform(0.4, 1.5))
            parts.append(
                _hiss(trait, throat_out, white(rng, out)) * flow * gain(out_db)
            )
        parts.append(np.zeros(int(trait["rest_s"] * FS)))
    wave = np.concatenate(parts)
    return wave + coloured(rng, white(rng, len(wave))) * gain(trait["room_db"]), spans


def snore_from(rng: Rng, recording: Wave) -> tuple[Wave, list[Span]]:
    """Give a slowed piece of a real recording the shape, and maybe the flutter, of a snore.

    These keep the network from learning that whatever swells and fades is a snore.
    """
    length_s, speed = rng.uniform(0.7, 2.2), log_uniform(rng, 0.3, 1.1)
    piece = at_speed(loud_piece(rng, recording, length_s * speed), speed)
    if rng.random() < 0.5:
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


def _breath(rng: Rng, trait: Traits, throat: Wave, length: int, flapping: bool) -> Wave:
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
    changed = (throat + _throat(rng, trait)) / 2
    change = _hiss(trait, changed, air) * gain(trait["hiss_db"] - 8)
    return unit((sound + change * wander(rng, length, 2)) * flow)


def _throat(rng: Rng, trait: Traits) -> Wave:
    """Return decibels at `THROAT_HZ`: an open tube's formants, less the nose's notches."""
    centres_hz, widths_hz, heights_db = np.stack(
        [
            trait["formant_gap_hz"]
            * (np.arange(FORMANTS) + rng.uniform(0.15, 0.85, FORMANTS)),
            trait["formant_width_hz"]
            * rng.uniform(0.6, 1.6, FORMANTS)
            * (1 + np.arange(FORMANTS) / 5),
            trait["formant_db"] * rng.uniform(0.5, 1.3, FORMANTS),
        ]
    )
    formants = heights_db / (1 + ((THROAT_HZ[:, None] - centres_hz) / widths_hz) ** 2)
    notches = sum(
        peak_db(THROAT_HZ + 1, trait["notch_hz"] * ratio, 0.12, trait["notch_db"])
        for ratio in (1, rng.uniform(1.8, 3.2))
    )
    return np.asarray(formants.sum(axis=1) + notches)


def _resonances_db(rng: Rng, cough: Wave) -> Wave:
    """Return a cough's spectrum at `THROAT_HZ`, without its overall slope."""
    _, power = signal.welch(loud_piece(rng, cough, 0.3), nperseg=256, nfft=512)
    level_db = 10 * np.log10(power + 1e-5 * power.max() + 1e-20)
    return np.asarray(level_db - ndimage.gaussian_filter1d(level_db, 30))


def _formants_db(throat: Wave, hz: Wave) -> Wave:
    return np.asarray(np.interp(hz, THROAT_HZ, throat))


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
