"""Running the radar chain, and scoring what it told."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from statistics import fmean, median
from typing import NamedTuple

import numpy as np

from sleep_radar_dsp.echo import EchoBlock
from sleep_radar_dsp.observation import Observation, Presence
from sleep_radar_dsp.radar import RadarPipeline, RadarSettings
from sleep_radar_lab.simulator import SleeperTruth

# A rate is scored against the true mean over the seconds before it that it stands for.
BREATHING_SPAN_S = 22.0
HEART_SPAN_S = 12.0
# The chain's first minute, in which evidence is still being gathered, is not scored.
SETTLING_S = 60


def observe(blocks: Iterable[EchoBlock], sleepers: int = 1) -> list[list[Observation]]:
    """Return each sleeper's observations of a whole recording."""
    chain = RadarPipeline(RadarSettings(sleepers))
    told = [o for block in blocks for o in chain.push(block)] + chain.finish()
    return [[o for o in told if o.sleeper == index] for index in range(sleepers)]


def median_of(rates: Iterable[float | None]) -> float | None:
    """Return the median of the rates that were told, as `sleep-radar analyze` does."""
    known = [rate for rate in rates if rate is not None]
    return median(known) if known else None


def octave_errors(rates: Iterable[float], true: float) -> int:
    """Count the rates that are nearer to half or twice the true one than to itself."""
    return sum(abs(math.log2(rate / true)) > 0.5 for rate in rates)


def is_there(observation: Observation) -> bool:
    """Tell whether an observation says that somebody is in bed."""
    return observation.presence is not Presence.ABSENT


def has_vitals(observation: Observation) -> bool:
    """Tell whether an observation holds a rate."""
    return observation.breaths_per_min is not None or observation.heart_bpm is not None


class Tally(NamedTuple):
    """Seconds in all, with somebody still, and with a rate."""

    seconds: int
    still_s: int
    vitals_s: int

    @classmethod
    def of(cls, told: list[Observation]) -> "Tally":
        """Count some observations."""
        still_s = sum(o.presence is Presence.STILL for o in told)
        return cls(len(told), still_s, sum(map(has_vitals, told)))

    def __str__(self) -> str:
        return f"{self.seconds}, somebody still in {self.still_s}, vitals in {self.vitals_s}"


@dataclass(slots=True)
class RateScore:
    """How often a rate was told, and how far off it was."""

    seconds: int = 0
    errors: list[float] = field(default_factory=list)
    # Of each recording's median, which is what a report shows.
    median_errors: list[float] = field(default_factory=list)

    @property
    def coverage(self) -> float:
        """The share of the seconds that have a rate."""
        return len(self.errors) / max(self.seconds, 1)

    @property
    def error(self) -> float:
        """The mean absolute error."""
        return fmean(self.errors) if self.errors else float("nan")

    def share_within(self, error: float) -> float:
        """Return the share of all seconds that have a rate this near to the truth."""
        return sum(own <= error for own in self.errors) / max(self.seconds, 1)

    def add(self, told: Sequence[float | None], true: Sequence[float]) -> None:
        """Score some seconds."""
        self.seconds += len(told)
        pairs = zip(told, true, strict=True)
        self.errors += [abs(rate - truth) for rate, truth in pairs if rate is not None]
        if (usual := median_of(told)) is not None:
            self.median_errors.append(abs(usual - median(true)))

    def __str__(self) -> str:
        whole = fmean(self.median_errors) if self.median_errors else float("nan")
        return f"error {self.error:.2f} ({whole:.2f}), coverage {self.coverage:.0%}"


@dataclass(slots=True)
class VitalsScore:
    """Both rates of sleepers who lie still."""

    breathing: RateScore = field(default_factory=RateScore)
    heart: RateScore = field(default_factory=RateScore)

    def add(self, told: Sequence[Observation], truth: SleeperTruth) -> None:
        """Score one sleeper's scenario, which must start at time 0."""
        told = [o for o in told if o.time_s >= SETTLING_S]
        end_s = np.array([o.time_s + 1 for o in told])
        self.breathing.add(
            [o.breaths_per_min for o in told],
            truth.breaths_per_min(end_s - BREATHING_SPAN_S, end_s).tolist(),
        )
        self.heart.add(
            [o.heart_bpm for o in told],
            truth.heart_bpm(end_s - HEART_SPAN_S, end_s).tolist(),
        )

    def __str__(self) -> str:
        return f"breathing {self.breathing}; heart {self.heart}"
