"""How well a listener does on real clips that the shipped weights never saw."""

from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

import numpy as np

from sleep_radar_dsp.room import Sound, SoundKind
from sleep_radar_dsp.sound.spectrum import Floats

from .acoustics import gain, reverberate, room_noise, white
from .clips import FS, Clip
from .scoring import Share, Tally, onsets, tally

Listener = Callable[[Floats], list[Sound]]
Change = Callable[[Floats], Floats]
Hearings = Sequence[tuple[Clip, list[Sound]]]

QUIETER_DB = 30
# How far the loudest tenth of a second stands above the fan.
ABOVE_FAN_DB = 20
# Faint noise lies this far under a clip, and goes on for this long on either side.
ABOVE_NOISE_DB = 30
NOISE_AROUND_S = 2
# The kind that each label of the clips should be heard as.
KINDS = {
    "cough": SoundKind.COUGH,
    "coughing": SoundKind.COUGH,
    "snoring": SoundKind.SNORE,
    "speech": SoundKind.SPEECH,
    "crying_baby": SoundKind.BABY,
    "dog": SoundKind.DOG,
}


class ClipScore(NamedTuple):
    """The clips of a kind in which it was heard, and the others in which it was."""

    found: Share
    false: Share


def listen(
    listener: Listener, clips: Iterable[Clip], change: Change = np.asarray
) -> Hearings:
    """Return each clip with the sounds heard in it."""
    return [(clip, listener(change(clip.samples()))) for clip in clips]


def per_cough(hearings: Hearings) -> Tally:
    """Score single coughs by their onsets."""
    return tally((clip.coughs, onsets(sounds)) for clip, sounds in hearings)


def per_clip(hearings: Hearings, kind: SoundKind) -> ClipScore:
    """Score whether a kind is heard at all in each clip."""
    verdicts = [
        (KINDS.get(clip.label) is kind, bool(onsets(sounds, kind)))
        for clip, sounds in hearings
    ]
    return ClipScore(
        Share.of(heard for holds, heard in verdicts if holds),
        Share.of(heard for holds, heard in verdicts if not holds),
    )


def quieter(samples: Floats) -> Floats:
    """Turn down, and round to 16 bits as a recorder would."""
    steps = np.round(samples * gain(-QUIETER_DB) * 2**15)
    return np.asarray(steps / 2**15, np.float32)


def in_faint_noise(samples: Floats) -> Floats:
    """Set a clip into a longer stretch of a recorder's hiss."""
    longer = np.pad(samples, NOISE_AROUND_S * FS)
    hiss = white(np.random.default_rng(len(samples)), len(longer))
    return np.asarray(longer + hiss * samples.std() * gain(-ABOVE_NOISE_DB), np.float32)


def across_a_bedroom(samples: Floats) -> Floats:
    """Add a room's echoes and a fan, then turn down."""
    rng = np.random.default_rng(len(samples))
    heard = reverberate(rng, samples, longest_s=0.5)
    tenths = heard[: len(heard) // (FS // 10) * (FS // 10)].reshape(-1, FS // 10)
    fan = room_noise(rng, len(heard)) * tenths.std(axis=1).max() * gain(-ABOVE_FAN_DB)
    return quieter(np.asarray(heard + fan, np.float32))
