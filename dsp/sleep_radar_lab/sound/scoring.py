"""Hearing a clip, and counting what was right."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from sleep_radar_dsp.formats.audio import AudioBlock
from sleep_radar_dsp.room import Sound, SoundKind
from sleep_radar_dsp.sound.detector import detect_sounds
from sleep_radar_dsp.sound.network import SoundModel
from sleep_radar_dsp.sound.spectrum import Floats

from .clips import FS, Span

ONSET_TOLERANCE_S = 0.25


class Share(NamedTuple):
    """So many out of so many."""

    hits: int
    total: int

    @classmethod
    def of(cls, verdicts: Iterable[bool]) -> "Share":
        """Count the true ones."""
        listed = list(verdicts)
        return cls(sum(listed), len(listed))

    @property
    def value(self) -> float:
        """The share from 0 to 1; 0 of nothing is 0."""
        return self.hits / max(1, self.total)

    def __str__(self) -> str:
        return f"{100 * self.value:.1f} % ({self.hits}/{self.total})"


class Tally(NamedTuple):
    """Coughs that were marked, that were reported, and that were both."""

    marked: int
    reported: int
    matched: int

    @property
    def f1(self) -> float:
        """The harmonic mean of precision and recall."""
        return 2 * self.matched / max(1, self.marked + self.reported)


def hear(samples: Floats, model: SoundModel | None = None) -> list[Sound]:
    """Return the sounds in 16 kHz audio, as `sleep-radar analyze` finds them."""
    heard = detect_sounds([AudioBlock(0.0, FS, samples)], model)
    return [item for item in heard if isinstance(item, Sound)]


def onsets(sounds: Iterable[Sound], kind: SoundKind = SoundKind.COUGH) -> list[float]:
    """Return when each sound of one kind began."""
    return [sound.start_s for sound in sounds if sound.kind is kind]


def tally(clips: Iterable[tuple[Sequence[Span], Sequence[float]]]) -> Tally:
    """Match each clip's marked coughs one to one with its reported onsets."""
    marked = reported = matched = 0
    for coughs, onsets_s in clips:
        marked, reported = marked + len(coughs), reported + len(onsets_s)
        free = sorted(onsets_s)
        for start_s, _ in sorted(coughs):
            near = [
                time_s for time_s in free if abs(time_s - start_s) <= ONSET_TOLERANCE_S
            ]
            if near:
                free.remove(near[0])
                matched += 1
    return Tally(marked, reported, matched)
