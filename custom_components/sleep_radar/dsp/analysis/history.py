"""A Home Assistant history's way through the engine, which is the way of live states."""

from collections.abc import Callable, Iterator
from dataclasses import replace

from ..formats.signals import WINDOW_S
from ..formats.tables.history import History
from ..sleep.inputs import BedInput, Silence
from ..sleep.settings import BedSettings
from .bed import BedRun
from .records import Analysis, Source


def analyze_history(
    history: History,
    settings: BedSettings,
    origin_s: float,
    progress: Callable[[float, float | None], None],
) -> Analysis:
    """Return the nights of a history that is taken to begin at `origin_s`."""
    length_s = history.length_s

    def inputs() -> Iterator[BedInput]:
        due_s = origin_s
        for item in history.inputs(origin_s):
            if item.time_s >= due_s:
                progress(item.time_s - origin_s, length_s)
                due_s = item.time_s + WINDOW_S
            yield item
        yield Silence(origin_s + length_s)

    bed = BedRun(replace(settings, sensors=history.sensors), origin_s)
    bed.run(inputs())
    return Analysis(
        Source.TABLE, origin_s, length_s, bed.sleepers(length_s, has_wave=False)
    )
