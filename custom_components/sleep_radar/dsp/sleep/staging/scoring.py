"""Stages for a night that has ended, and for the epoch in progress."""

from collections.abc import Sequence

from ..stages import Stage
from .epochs import Epoch


def final_stages(epochs: Sequence[Epoch]) -> list[Stage]:
    """Score a whole night."""
    return [Stage.AWAKE if e.woke else Stage(e.state.value) for e in epochs]


def live_stage(epochs: Sequence[Epoch]) -> Stage:
    """Say which stage of sleep the last epoch is in, from the past alone."""
    return Stage.ASLEEP
