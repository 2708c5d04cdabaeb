"""Activities, stretches of them, and the body that does them."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from enum import StrEnum

from ..errors import InputError

# Wide enough for any person, and narrow enough to catch pounds as grams or metres as cm.
_BODY_LIMITS = {"age_years": (0, 130), "weight_kg": (2, 500), "height_cm": (30, 280)}


class Activity(StrEnum):
    """What a person is doing."""

    LYING = "lying"
    SITTING = "sitting"
    STANDING = "standing"
    WALKING = "walking"
    STAIRS = "stairs"
    RUNNING = "running"
    CYCLING = "cycling"
    OTHER = "other"


POSTURES = (Activity.LYING, Activity.SITTING, Activity.STANDING)


@dataclass(frozen=True, slots=True)
class Body:
    """A person's build. What is `None` is taken from a typical adult."""

    age_years: float | None = None
    weight_kg: float | None = None
    height_cm: float | None = None
    # "female" or "male".
    sex: str | None = None

    def __post_init__(self) -> None:
        for name, (low, high) in _BODY_LIMITS.items():
            value = getattr(self, name)
            if value is not None and not low <= value <= high:
                raise InputError(f"{name} must be from {low} to {high}, not {value}")


@dataclass(frozen=True, slots=True)
class Stretch:
    """A time spent on one activity."""

    start_s: float
    end_s: float
    activity: Activity
    # The time integral of |gravity-free acceleration|, summed over three axes.
    count_g_s: float
    # The root mean square of gravity-free acceleration.
    rms_g: float = 0.0

    @property
    def duration_s(self) -> float:
        """How long it lasted."""
        return self.end_s - self.start_s


def merged(stretches: Iterable[Stretch], longest_s: float = math.inf) -> list[Stretch]:
    """Join neighbours of the same activity that touch."""
    joined: list[Stretch] = []
    for stretch in stretches:
        last = joined[-1] if joined else None
        if (
            last is None
            or last.activity != stretch.activity
            or last.end_s != stretch.start_s
            or stretch.end_s - last.start_s > longest_s
        ):
            joined.append(stretch)
            continue
        power = sum(part.rms_g**2 * part.duration_s for part in (last, stretch))
        joined[-1] = replace(
            last,
            end_s=stretch.end_s,
            count_g_s=last.count_g_s + stretch.count_g_s,
            rms_g=math.sqrt(power / (stretch.end_s - last.start_s)),
        )
    return joined


def clipped(
    stretches: Iterable[Stretch], start_s: float, end_s: float
) -> list[Stretch]:
    """Return what lies between two times, with counts shared out by duration."""
    parts = []
    for stretch in stretches:
        first_s, last_s = max(stretch.start_s, start_s), min(stretch.end_s, end_s)
        if first_s < last_s:
            count = stretch.count_g_s * (last_s - first_s) / stretch.duration_s
            parts.append(
                replace(stretch, start_s=first_s, end_s=last_s, count_g_s=count)
            )
    return parts


def overlaid(below: Sequence[Stretch], above: Sequence[Stretch]) -> list[Stretch]:
    """Return both in order of time, with `above` replacing whatever it covers."""
    edges = [-math.inf]
    for stretch in above:
        edges += [stretch.start_s, stretch.end_s]
    edges.append(math.inf)
    kept = [
        part
        for start_s, end_s in zip(edges[::2], edges[1::2], strict=True)
        if start_s < end_s
        for part in clipped(below, start_s, end_s)
    ]
    return sorted([*kept, *above], key=lambda stretch: stretch.start_s)
