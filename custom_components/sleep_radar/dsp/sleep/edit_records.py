"""What a sleeper has corrected in a night, kept apart from what was measured."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, fields, replace
from enum import StrEnum

from .records import Cause, Night


class EditKind(StrEnum):
    """The ways in which a night can be corrected."""

    MOVE_START = "move_start"
    MOVE_END = "move_end"
    MARK_AWAKE = "mark_awake"
    MARK_ASLEEP = "mark_asleep"
    JOIN = "join"
    ADD = "add"
    GIVE = "give"
    # Given in exchange for the other sleeper's, and taken back with it.
    SWAP = "swap"
    REJECT_CAUSE = "reject_cause"
    NAME_CAUSE = "name_cause"

    @property
    def changes_sleeper(self) -> bool:
        """Whether the night goes to the other sleeper of its bed."""
        return self in (EditKind.GIVE, EditKind.SWAP)


class EditError(Exception):
    """An edit that cannot be made. `reason` is a key, and `times_s` are what it is about."""

    def __init__(self, reason: str, **times_s: float) -> None:
        super().__init__(reason)
        self.reason = reason
        self.times_s = times_s


@dataclass(frozen=True, slots=True)
class Edit:
    """One correction. It names times and no epochs, so it also fits a revised night."""

    kind: EditKind
    # The stretch, or the night's ends after a move. For a cause, `start_s` is the waking.
    start_s: float | None = None
    end_s: float | None = None
    # Where the night ended before its end was moved.
    former_end_s: float | None = None
    # The cause that is named, and the source that is rejected; None rejects them all.
    cause: Cause | None = None
    source: str | None = None
    # The sleep that is joined.
    other: "Correction | None" = None


@dataclass(frozen=True, slots=True)
class Correction:
    """A measured night and its edits, oldest first. An added night was never measured."""

    measured: Night | None
    edits: tuple[Edit, ...] = ()

    def then(self, edit: Edit) -> "Correction":
        """Return it with one more edit."""
        return Correction(self.measured, (*self.edits, edit))

    def origins(self, given: bool = False) -> Iterator[tuple[Night, bool]]:
        """Yield each measured night in it, and whether it was the other sleeper's."""
        for edit in reversed(self.edits):
            given ^= edit.kind.changes_sleeper
            if edit.other is not None:
                yield from edit.other.origins(given)
        if self.measured is not None:
            yield self.measured, given

    def with_origins(self, change: Callable[[Night], Night]) -> "Correction":
        """Return it with each measured night changed."""
        edits = (
            replace(edit, other=edit.other.with_origins(change)) if edit.other else edit
            for edit in self.edits
        )
        return Correction(self.measured and change(self.measured), tuple(edits))


@dataclass(frozen=True, slots=True)
class EditedNight(Night):
    """A night as corrected, which carries all that is needed to undo that."""

    correction: Correction = field(kw_only=True)


def correction_of(night: Night) -> Correction:
    """Return how any night came to be as it is."""
    return night.correction if isinstance(night, EditedNight) else Correction(night)


def with_correction(night: Night, correction: Correction | None) -> Night:
    """Return the same night carrying this correction, or none."""
    parts = {part.name: getattr(night, part.name) for part in fields(Night)}
    if correction is None:
        return Night(**parts)
    return EditedNight(**parts, correction=correction)
