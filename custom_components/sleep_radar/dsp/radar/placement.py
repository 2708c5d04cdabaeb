"""Whether the radar's view of the bed has gone bad, judged from whole nights."""

from collections.abc import Sequence

from ..sleep.records import Summary

# One poor night may be a posture or a pillow; this many in a row are the placement.
POOR_NIGHTS = 3
# A well-aimed radar gives a quality near 0.9 and sees nearly all of a night.
MIN_QUALITY = 0.45
MIN_COVERAGE = 0.7


def is_poorly_seen(night: Summary) -> bool:
    """Tell whether a night's signal was weak, often missing, or gave no breathing."""
    weak = night.signal_quality is not None and night.signal_quality < MIN_QUALITY
    return weak or night.coverage < MIN_COVERAGE or night.breaths_per_min is None


def placement_has_gone_bad(summaries: Sequence[Summary]) -> bool:
    """Tell whether any sleeper's latest nights were all poorly seen. Naps do not count."""
    nights = sorted((s for s in summaries if not s.is_nap), key=lambda s: s.start_s)
    for sleeper in {night.sleeper for night in nights}:
        latest = [night for night in nights if night.sleeper == sleeper][-POOR_NIGHTS:]
        if len(latest) == POOR_NIGHTS and all(map(is_poorly_seen, latest)):
            return True
    return False
