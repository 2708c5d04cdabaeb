"""Whose sound it was, in simulated double beds with real audio."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from sleep_radar_dsp.observation import Observation
from sleep_radar_dsp.radar import RadarPipeline, RadarSettings
from sleep_radar_dsp.room import OwnedSound, Sound, SoundKind
from sleep_radar_dsp.sound.ownership import SoundOwnership

from ..simulator import Scenario
from ..simulator.room import shifted
from .acoustics import gain, reverberate, room_noise
from .clip_figures import Hearings
from .clips import FS, Clip
from .scoring import ONSET_TOLERANCE_S, Share, hear

Observer = Callable[[Scenario], Iterable[Observation]]

# The radar needs a while to find both sleepers. Then a clip plays in each turn.
SETTLING_S = 120
TURN_S = 30
# Who coughs in successive turns; None is a television.
COUGHERS = (0, 1, 0, 1, None)
# Peak levels against full scale: the nearer sleeper, the farther, the television.
PEAK_DB = {0: -30.0, 1: -37.0, None: -40.0}
FAN_DB = -80.0
# The share of bouts after which the partner stirs, and how soon.
PARTNER_STIRS = 0.3
STIRS_AFTER_S = (1.0, 3.0)
# A detected sound reaches the engine this long after its end.
SOUND_DELAY_S = 3.0
SNORING_S = 240
ESC50_CLIP_S = 5


class Owners(NamedTuple):
    """Sounds that went to the right owner: the sleepers' own, and a television's."""

    sleepers: Share
    television: Share


class FalseRate(NamedTuple):
    """False sounds an hour: as heard, and as given to a sleeper."""

    before: float
    after: float


def through_radar(scenario: Scenario) -> Iterator[Observation]:
    """Render a scenario's echoes, and observe them as a real bed would."""
    radar = RadarPipeline(RadarSettings(sleepers=2))
    for block in scenario.echoes():
        yield from radar.push(block)
    yield from radar.finish()


def pooled(runs: Iterable[Owners]) -> Owners:
    """Add up several runs."""
    sleepers, television = np.sum(list(runs), axis=0).tolist()
    return Owners(Share(*sleepers), Share(*television))


def cough_owners(clips: Sequence[Clip], observe: Observer, seed: int) -> Owners:
    """Play marked coughs in a bed, and follow each one that the detector finds."""
    rng = np.random.default_rng(seed)
    scenario = _couple(SETTLING_S + TURN_S * len(clips), seed)
    truth: list[tuple[float, int | None]] = []
    sounds = []
    for turn, clip in enumerate(clips):
        at, who = SETTLING_S + TURN_S * turn, COUGHERS[(turn + seed) % len(COUGHERS)]
        wave = reverberate(rng, clip.samples(), longest_s=0.5)
        lead = int(rng.uniform(2, 3) * FS)
        wave = np.pad(wave / np.abs(wave).max() * gain(PEAK_DB[who]), lead)
        wave = wave + room_noise(rng, len(wave)) * gain(FAN_DB)
        sounds += [shifted(sound, at) for sound in hear(wave.astype(np.float32))]
        starts_s = [at + lead / FS + start_s for start_s, _ in clip.coughs]
        truth += [(start_s, who) for start_s in starts_s]
        if who is not None:
            for start_s in starts_s:
                scenario.sleepers[who].coughs(start_s)
            if rng.random() < PARTNER_STIRS:
                stirs_s = starts_s[-1] + rng.uniform(*STIRS_AFTER_S)
                scenario.sleepers[1 - who].moves(stirs_s)
    return _owners(
        (who, owned.sleeper)
        for owned in own(observe(scenario), sounds)
        for start_s, who in truth
        if owned.sound.kind is SoundKind.COUGH
        and abs(owned.sound.start_s - start_s) <= ONSET_TOLERANCE_S
    )


def snore_owners(observe: Observer, seed: int) -> Owners:
    """Have one snore, then both, then the other, then a television. No audio is made."""
    rng = np.random.default_rng(seed)
    scenario = _couple(SETTLING_S + 4 * SNORING_S + 120, seed)
    scenario.sleepers[0].snores(SETTLING_S, 2 * SNORING_S)
    scenario.sleepers[1].snores(SETTLING_S + SNORING_S, 2 * SNORING_S)
    gaps_s = rng.uniform(3, 6) * rng.normal(1, 0.08, SNORING_S // 6)
    for at in (SETTLING_S + 3 * SNORING_S + 90 + np.cumsum(gaps_s)).tolist():
        scenario.noise(at, 45, 1.2, SoundKind.SNORE)
    truth = {owned.sound: owned.sleeper for owned in scenario.truth().sounds}
    owned = own(observe(scenario), truth)
    return _owners((truth[each.sound], each.sleeper) for each in owned)


def false_rates(hearings: Hearings, kind: SoundKind, observe: Observer) -> FalseRate:
    """Play ESC-50 clips that hold none of a kind, back to back, beside a sleeping couple."""
    duration_s = ESC50_CLIP_S * len(hearings)
    order = np.random.default_rng(0).permutation(len(hearings)).tolist()
    sounds = [
        shifted(sound, SETTLING_S + ESC50_CLIP_S * place)
        for place, (_, heard) in zip(order, hearings, strict=True)
        for sound in heard
        if sound.kind is kind
    ]
    owned = own(_undisturbed(SETTLING_S + duration_s, observe), sounds)
    kept = sum(each.sleeper is not None for each in owned)
    return FalseRate(3600 * len(sounds) / duration_s, 3600 * kept / duration_s)


def own(
    observations: Iterable[Observation], sounds: Iterable[Sound]
) -> list[OwnedSound]:
    """Give sounds and observations to the engine in the order in which they would come."""

    def arrives_s(item: Observation | Sound) -> float:
        return (
            item.end_s + SOUND_DELAY_S if isinstance(item, Sound) else item.time_s + 1
        )

    ownership = SoundOwnership(sleepers=2)
    items: list[Observation | Sound] = [*observations, *sounds]
    items.sort(key=arrives_s)
    return [
        owned for item in items for owned in ownership.push(item)
    ] + ownership.finish()


@lru_cache(maxsize=1)
def _undisturbed(duration_s: float, observe: Observer) -> tuple[Observation, ...]:
    return tuple(observe(_couple(duration_s, seed=0)))


def _couple(duration_s: float, seed: int) -> Scenario:
    scenario = Scenario(duration_s, seed)
    for breaths_per_min in scenario.seed.rng("couple").uniform(12, 18, 2).tolist():
        scenario.sleeper(breaths_per_min=breaths_per_min).falls_asleep(0)
    return scenario


def _owners(pairs: Iterable[tuple[int | None, int | None]]) -> Owners:
    listed = list(pairs)
    return Owners(
        Share.of(given == who for who, given in listed if who is not None),
        Share.of(given is None for who, given in listed if who is None),
    )
