"""The breathing test's accuracy on drawn torsos that move with real breathing."""

from dataclasses import dataclass, replace
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np

from sleep_radar_dsp.health.breathing_test import BreathingTest, Refusal
from sleep_radar_dsp.health.breathing_wave import Floats
from sleep_radar_dsp.video.decode import measure_video_file

from ..datasets import dataset
from .torso_video import Filming, with_coughs, write_video

# The thresholds were set on earlier minutes.
CLIP_START_S = 330
CLIP_S = 120
TOLERANCE_PER_MIN = 1.0
_COUGHS_S = [31.0, 74.5, 76.0]
_COUGH_TOLERANCE_S = 0.5


@dataclass(frozen=True, slots=True)
class VideoResult:
    """One person's video. `test` is `None` if it was refused."""

    person: str
    # The mean of the rates from the set's two annotators.
    true_per_min: float
    true_coughs_s: list[float]
    test: BreathingTest | None

    @property
    def is_right(self) -> bool:
        """Whether there is a rate, and it is within the tolerance."""
        if self.test is None:
            return False
        return abs(self.test.breaths_per_min - self.true_per_min) <= TOLERANCE_PER_MIN

    @property
    def coughs_found(self) -> int:
        """How many of the drawn coughs were reported at the right time."""
        reported = self.test.coughs_s if self.test else ()
        return sum(
            any(abs(time_s - true_s) <= _COUGH_TOLERANCE_S for time_s in reported)
            for true_s in self.true_coughs_s
        )


def score_videos(data_dir: Path, people: slice = slice(None)) -> list[VideoResult]:
    """Film each person of `bidmc` once, every fourth with coughs drawn in."""
    paths = sorted(dataset(data_dir, "wearable/bidmc").glob("*.npz"))
    results = []
    for index, path in list(enumerate(paths))[people]:
        wave, rate_hz, true_per_min = _clip(path)
        coughs_s = _COUGHS_S if index // 2 % 4 == 0 else []
        test = film_and_measure(
            with_coughs(wave, rate_hz, coughs_s), rate_hz, _filming(index)
        )
        results.append(VideoResult(path.stem, true_per_min, coughs_s, test))
    return results


def score_breathless_videos(count: int) -> int:
    """Return how many films of a torso that does not breathe are refused."""
    still = np.zeros(30)
    return sum(
        film_and_measure(still, 1, _filming(seed)) is None for seed in range(count)
    )


def film_and_measure(
    wave: Floats, rate_hz: float, filming: Filming
) -> BreathingTest | None:
    """Encode a video, and run the test on the file."""
    with TemporaryDirectory() as folder:
        path = Path(folder) / "torso.mp4"
        write_video(path, wave, rate_hz, filming)
        try:
            return measure_video_file(path)
        except Refusal:
            return None


def _filming(seed: int) -> Filming:
    rng = np.random.default_rng(seed)
    filming = Filming(
        seed=seed,
        frames_per_s=int(rng.choice([10, 15])),
        lift_px=rng.uniform(0.7, 2.5),
        torso_width=rng.uniform(0.18, 0.35),
        brightness=rng.uniform(0.5, 1.1),
        noise_levels=rng.uniform(2, 6),
        flicker=rng.uniform(0.01, 0.06),
        shake_px=rng.uniform(0.1, 0.8),
    )
    return replace(filming, codec="mpeg4") if seed % 3 == 0 else filming


def _clip(path: Path) -> tuple[Floats, float, float]:
    """Return a wave of size 1, its sample rate and its true breaths per minute."""
    with np.load(path) as arrays:
        rate_hz = float(arrays["resp_fs"])
        first = round(CLIP_START_S * rate_hz)
        wave = arrays["resp"][first : first + round(CLIP_S * rate_hz)].astype(float)
        marks = [arrays[f"breath_t_{number}"] - CLIP_START_S for number in (1, 2)]
    rates = [60 / np.diff(t[(t >= 0) & (t < CLIP_S)]).mean() for t in marks]
    low, middle, high = np.quantile(wave, [0.05, 0.5, 0.95])
    return (wave - middle) / (high - low), rate_hz, float(np.mean(rates))
