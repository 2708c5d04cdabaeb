"""The files of a folder as one recording. A bad file costs only itself."""

from collections.abc import Iterator, Mapping
from dataclasses import replace

from ..errors import InputError
from .notes import Notes
from .signals import Batch, Kind, Signals, joined

MOST_FILES = 100
# Where a folder holds the heart in several ways, the finest is used.
_HEARTS = (Kind.ECG, Kind.RR, Kind.HEART_RATE)
# Lengths are estimates, so a file may seem to begin just before the last has ended.
_SURE_SHARE = 0.8


def check_count(files: int) -> None:
    """Refuse a folder that is a collection rather than a recording."""
    if files > MOST_FILES:
        raise InputError(f"holds more than {MOST_FILES} tables; give them one by one")


def together(parts: Mapping[str, Signals], notes: Notes) -> Signals:
    """Join the signals of some files, by name, leaving out those that add nothing."""
    kinds = frozenset().union(*(part.kinds for part in parts.values()))
    hearts = [kind for kind in _HEARTS if kind in kinds]
    wanted = {*hearts[:1], *(kind for kind in hearts if kind.role in notes.chosen)}
    any_dated = any(part.start for part in parts.values())
    kept: dict[str, Signals] = {}
    for name, part in sorted(parts.items(), key=lambda p: -(p[1].length_s or 0)):
        if part.kinds <= set(_HEARTS) - wanted:
            notes.leave_out(name)
        elif any_dated and part.start is None:
            notes.skipped(name, InputError("it has no dates to place it by"))
        elif rival := next((n for n, k in kept.items() if _repeats(part, k)), None):
            notes.skipped(
                name, InputError(f"{rival} holds the same signals for that time")
            )
        else:
            kept[name] = replace(part, batches=_while_good(name, part, notes))
    if len({part.start.is_exact for part in kept.values() if part.start}) > 1:
        notes.warn("only some of its files name a time zone; give one to line them up")
    return joined(list(kept.values()))


def _repeats(part: Signals, longer: Signals) -> bool:
    if not (part.start and longer.start and part.kinds <= longer.kinds):
        return False
    delay_s = part.start.time_s - longer.start.time_s
    return -(part.length_s or 0) < delay_s / _SURE_SHARE < (longer.length_s or 0)


def _while_good(name: str, part: Signals, notes: Notes) -> Iterator[Batch]:
    try:
        yield from part.batches
    except InputError as error:
        notes.warn(f"{name} was read only in part: {error}")
