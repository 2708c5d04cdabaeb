"""Weeks of real bed mats against their owners' diaries."""

import csv
from dataclasses import dataclass
from datetime import UTC, datetime
from pathlib import Path

from sleep_radar_dsp.analysis import analyze_dated
from sleep_radar_dsp.sleep.nights import NIGHT_SLEEP_S
from sleep_radar_dsp.sleep.records import Summary
from sleep_radar_dsp.sleep.spans import SAME_NIGHT_S

CLEAN = ("ordonez_a", "aras_b")
PATCHY = ("aras_a",)
FAULTY = ("kasteren_b", "kasteren_b_stuck_mat")
WITHIN_S = 1800
# A scored night is absurd if less than this share of it lies in one of the diary's.
LEAST_OVERLAP = 0.5

Span = tuple[float, float]


@dataclass
class HomeFigures:
    """Counts of nights."""

    in_diary: int = 0
    # Both ends within `WITHIN_S` of the diary's.
    right: int = 0
    reported: int = 0
    marked: int = 0
    scored_wrong: int = 0
    absurd: int = 0


def measure_homes(folder: Path, names: tuple[str, ...]) -> HomeFigures:
    """Analyse each home's history as a user would, and compare its nights."""
    figures = HomeFigures()
    for name in names:
        diary = diary_nights(folder / f"{name.removesuffix('_stuck_mat')}.diary.csv")
        found = analyze_dated(folder / f"{name}.csv.gz").nights
        nights = [night.summary for night in found if not night.summary.is_nap]
        figures.in_diary += len(diary)
        figures.right += sum(any(_agree(n, span) for n in nights) for span in diary)
        figures.reported += len(nights)
        for night in nights:
            if night.score is None:
                figures.marked += 1
            elif not any(_agree(night, span) for span in diary):
                figures.scored_wrong += 1
                figures.absurd += all(_overlap(night, s) < LEAST_OVERLAP for s in diary)
    return figures


def diary_nights(path: Path) -> list[Span]:
    """Return a diary's nights: its sleeps joined over breaks of up to 3 h, without naps."""
    with path.open(encoding="utf-8") as file:
        sleeps = sorted(
            (_time_s(row["start"]), _time_s(row["end"])) for row in csv.DictReader(file)
        )
    nights: list[Span] = []
    for start_s, end_s in sleeps:
        if nights and start_s - nights[-1][1] <= SAME_NIGHT_S:
            nights[-1] = (nights[-1][0], end_s)
        else:
            nights.append((start_s, end_s))
    return [span for span in nights if span[1] - span[0] >= NIGHT_SLEEP_S]


def _time_s(text: str) -> float:
    return datetime.fromisoformat(text).replace(tzinfo=UTC).timestamp()


def _agree(night: Summary, span: Span) -> bool:
    return max(abs(night.start_s - span[0]), abs(night.end_s - span[1])) <= WITHIN_S


def _overlap(night: Summary, span: Span) -> float:
    shared_s = min(night.end_s, span[1]) - max(night.start_s, span[0])
    return shared_s / (night.end_s - night.start_s)
