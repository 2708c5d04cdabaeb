"""Score the R-peak detector beside SleepECG's, and the rates from a chest wearable."""

import argparse
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from sleep_radar_dsp.wearable import Channel, ChestObserver, ChestOutput

from ..datasets import add_data_option, dataset

Floats = NDArray[np.float64]
Detector = Callable[[Floats, float], Floats]

# The customary distance within which a detection is the annotated beat.
MATCH_S = 0.15
# The other annotations mark flutter waves, rhythms and artefacts.
BEAT_TYPES = list("NLRBAaJSVrFejnE/fQ?")
RATE_WINDOW_S = 30
BREATHING_WITHIN = 2.0
HEART_WITHIN_BPM = 5.0


class Matches(NamedTuple):
    """Detections against annotated beats."""

    found: int
    false: int
    missed: int

    @property
    def f1(self) -> float:
        """The harmonic mean of precision and recall."""
        return 2 * self.found / (2 * self.found + self.false + self.missed)


class RateScore(NamedTuple):
    """Rates against a reference, over windows of 30 s."""

    answered: float
    mean_error: float
    close: float


def observe(channel: Channel, values: Floats, fs: float) -> ChestOutput:
    """Run one evenly sampled channel through the observer."""
    observer = ChestObserver([channel])
    first = observer.push(channel, np.arange(len(values)) / fs, values)
    rest = observer.finish()
    return ChestOutput(
        first.observations + rest.observations, first.beats_s + rest.beats_s
    )


def our_beats(ecg: Floats, fs: float) -> Floats:
    """Return the times of the beats that Sleep Radar finds."""
    return np.array(observe(Channel.ECG, ecg, fs).beats_s)


def sleepecg_beats(ecg: Floats, fs: float) -> Floats:
    """Return the times of the beats that SleepECG finds."""
    from sleepecg.heartbeats import detect_heartbeats

    return np.asarray(detect_heartbeats(ecg, fs) / fs)


def match(detected_s: Floats, annotated_s: Floats) -> Matches:
    """Pair each annotated beat with at most one detection."""
    found = place = 0
    for beat_s in annotated_s:
        while place < len(detected_s) and detected_s[place] < beat_s - MATCH_S:
            place += 1
        if place < len(detected_s) and detected_s[place] <= beat_s + MATCH_S:
            found, place = found + 1, place + 1
    return Matches(found, len(detected_s) - found, len(annotated_s) - found)


def score_detector(data_dir: Path, detector: Detector) -> dict[str, Matches]:
    """Return the matches in each whole MIT-BIH record, and in `all` together."""
    scores = {}
    for path in sorted(dataset(data_dir, "wearable/mitdb").glob("*.npz")):
        with np.load(path) as record:
            fs = float(record["fs"])
            beats = record["beat_sample"][np.isin(record["beat_type"], BEAT_TYPES)]
            ecg_mv = record["ecg"] / record["adu_per_mv"]
        scores[path.stem] = match(detector(ecg_mv, fs), beats / fs)
    return scores | {"all": Matches(*map(sum, zip(*scores.values(), strict=True)))}


def score_rates(data_dir: Path) -> dict[str, RateScore]:
    """Score heart and breathing rates on the BIDMC recordings."""
    pairs: dict[str, list[tuple[float, float]]] = {}
    for path in sorted(dataset(data_dir, "wearable/bidmc").glob("*.npz")):
        for name, ours, reference in _rate_windows(path):
            pairs.setdefault(name, []).append((ours, reference))
    scores = {}
    for name, rows in pairs.items():
        error = np.abs(np.subtract(*np.transpose(rows)))
        known = error[np.isfinite(error)]
        within = HEART_WITHIN_BPM if name.startswith("heart") else BREATHING_WITHIN
        scores[name] = RateScore(
            len(known) / len(error), known.mean(), float(np.mean(known <= within))
        )
    return scores


def _rate_windows(path: Path) -> Iterator[tuple[str, float, float]]:
    with np.load(path) as record:
        ecg = observe(Channel.ECG, record["ecg"], float(record["ecg_fs"]))
        band = observe(Channel.CHEST, record["resp"], float(record["resp_fs"]))
        breaths_s, monitor_bpm = record["breath_t_1"], record["monitor_hr"]
    for start in range(RATE_WINDOW_S, len(monitor_bpm) - RATE_WINDOW_S, RATE_WINDOW_S):
        end = start + RATE_WINDOW_S
        shown_bpm = monitor_bpm[start:end]
        if np.isfinite(shown_bpm).all():
            ours = _median(ecg, "heart_bpm", start)
            yield "heart rate from ECG", ours, float(np.median(shown_bpm))
        marked_s = breaths_s[(breaths_s >= start) & (breaths_s < end)]
        if len(marked_s) >= 3:
            rate = 60 / float(np.diff(marked_s).mean())
            yield "breathing from a band", _median(band, "breaths_per_min", start), rate
            yield "breathing from ECG", _median(ecg, "breaths_per_min", start), rate


def _median(output: ChestOutput, measure: str, start_s: int) -> float:
    values = [
        value
        for seen in output.observations
        if start_s <= seen.time_s < start_s + RATE_WINDOW_S
        and (value := getattr(seen, measure)) is not None
    ]
    return float(np.median(values)) if values else np.nan


def configure(parser: argparse.ArgumentParser) -> None:
    """Add the command's options."""
    add_data_option(parser)


def run(args: argparse.Namespace) -> int:
    """Print the figures."""
    columns = {"Sleep Radar": score_detector(args.data, our_beats)}
    try:
        columns["SleepECG"] = score_detector(args.data, sleepecg_beats)
    except ModuleNotFoundError:
        print("SleepECG is not installed; the `peers` extra brings it.")
    print("R peaks in MIT-BIH records (real): F1, false beats, missed beats")
    print(" " * 8 + "".join(f"{name:>24}" for name in columns))
    for record in columns["Sleep Radar"]:
        cells = (scores[record] for scores in columns.values())
        row = "".join(f"{m.f1:12.4f}{m.false:6}{m.missed:6}" for m in cells)
        print(f"  {record:6}{row}")
    print(f"\nRates in BIDMC recordings (real), per {RATE_WINDOW_S} s")
    for name, score in score_rates(args.data).items():
        within = HEART_WITHIN_BPM if name.startswith("heart") else BREATHING_WITHIN
        print(
            f"  {name:22} answered {score.answered:4.0%}, mean error "
            f"{score.mean_error:.2f} a minute, {score.close:.0%} within {within:.0f}"
        )
    return 0
